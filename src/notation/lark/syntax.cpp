// A recursive-descent parser for `.lark` files; the limit on nesting bounds the recursion.
//
// Slips that leave the meaning plain (`=` for `:`, single quotes, a final `;`) are reported and
// read as they were meant. Any other error abandons its statement.
#include "notation/lark/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <tuple>
#include <utility>

#include "notation/lark/literals.hpp"
#include "notation/lark/scanner.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::lark {
namespace {

using Kind = Word::Kind;

constexpr std::string_view directives[] = {
    "%import",   "%ignore",     "%declare", "%left", "%right",    "%nonassoc",
    "%reserved", "%lexer",      "%display", "%cost", "%brackets", "%override",
    "%extend",   "%indent",     "%bytes",   "%word", "%tight",    "%eof",
    "%yield",    "%terminator", "%mode",    "%on",   "%case",     "%prefer"};

/// Unwinds to the start of the next statement, once the error has been reported.
struct Abandon {};

bool is_definition_sign(std::string_view text) {
  return text == ":" || text == "::=" || text == ":=" || text == "=" || text == "->" ||
         text == "<-";
}

class FileParser {
 public:
  FileParser(std::shared_ptr<const Text> text, Report& report, Dialect dialect)
      : text_(std::move(text)), words_(scan(text_->whole())), report_(report), dialect_(dialect) {}

  std::vector<Statement> run() && {
    while (!at(Kind::file_end)) {
      try {
        if (!at(Kind::line_end)) statement();
        end_statement();
      } catch (const Abandon&) {
        skip_to_next_statement();
      }
    }
    return std::move(statements_);
  }

 private:
  // Words.

  [[nodiscard]] const Word& peek(std::size_t ahead = 0) const {
    return words_[std::min(next_ + ahead, words_.size() - 1)];
  }
  [[nodiscard]] bool at(Kind kind) const { return peek().kind == kind; }
  [[nodiscard]] bool at(std::string_view text) const { return peek().text == text; }
  [[nodiscard]] Origin here() const { return {text_, peek().span}; }
  /// From the start of `first` to the end of the last word taken.
  [[nodiscard]] Origin since(const Origin& first) const {
    return {text_, {first.span.start, std::max(first.span.start, words_[next_ - 1].span.end)}};
  }

  Origin take() { return {text_, words_[next_++].span}; }

  bool accept(std::string_view text) {
    if (!at(text)) return false;
    ++next_;
    return true;
  }

  Name name(std::string_view what) {
    if (!at(Kind::name)) fail_expecting(what);
    return {std::string(peek().text), take()};
  }

  template <class Number>
  Number number(std::string_view what) {
    if (!at(Kind::number)) fail_expecting(what);
    const std::string_view digits = peek().text.substr(peek().text.starts_with('+') ? 1 : 0);
    Number value{};
    const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (read.ec == std::errc{} && read.ptr != digits.data() + digits.size()) {
      fail(here(), fmt::format("{} must be a whole number", what));
    }
    if (read.ec != std::errc{}) {
      fail(here(), fmt::format("{} is out of range for {}", in_quotes(peek().text), what));
    }
    take();
    return value;
  }

  // Errors.

  [[noreturn]] void fail(const Origin& origin, std::string message, std::string help = {}) {
    report_.error(origin, std::move(message), {.help = std::move(help)});
    throw Abandon{};
  }

  [[noreturn]] void fail_expecting(std::string_view what, std::string help = {}) {
    const Origin opener{text_, {peek().span.start, peek().span.start + 1}};
    if (peek().text.starts_with("/*")) {
      fail(opener, "this is not how a comment is written", "start each comment line with '//'");
    }
    if (at(Kind::unclosed_string)) {
      fail(opener, "this string is never closed", "end it with '\"' on the same line");
    }
    if (at(Kind::unclosed_pattern)) {
      fail(opener, "this pattern is never closed",
           "end it with '/' on the same line, or give it the flag 'x' to span lines");
    }
    const std::string found = at(Kind::line_end) ? "the end of the line" : in_quotes(peek().text);
    fail(here(), fmt::format("expected {}, found {}", what, found), std::move(help));
  }

  /// What the author may have meant by the word at which an expression stopped.
  [[nodiscard]] std::string help_after_expression() const {
    if (at("{")) return "to repeat, write (item)* or item~3";
    if (at(",")) return "items follow each other with only spaces between them";
    if (at(":")) return "start each definition on a line of its own";
    if (at("*") || at("+") || at("?"))
      return "an operator follows one item: bracket it, as in (item+)?";
    if (at(")") || at("]")) return "no bracket is open here";
    return at(Kind::sign) ? "to match this text, put it in double quotes" : "";
  }

  /// Whether the line that starts here was meant as a statement, and not to continue the last one.
  [[nodiscard]] bool at_statement() const {
    const bool is_indented = text_->position(peek().span.start).column > 1;
    if (!is_indented && (at(Kind::name) || peek().text.starts_with("/*"))) return true;
    std::size_t ahead = 0;
    while (ahead < 2 && (peek(ahead).text == "?" || peek(ahead).text == "!")) ++ahead;
    const std::string_view after = peek(ahead + 1).text;
    return (at(Kind::directive) && !at("%prec") && !at("%weight")) ||
           (peek(ahead).kind == Kind::name &&
            (is_definition_sign(after) || after == "." || after == "{"));
  }

  void skip_to_next_statement() {
    while (!at(Kind::file_end)) {
      if (words_[next_++].kind == Kind::line_end && at_statement()) return;
    }
  }

  // Statements.

  void statement() {
    if (at(Kind::directive)) return directive();
    if (at(";")) return;
    if (!at_statement()) {
      fail_expecting(
          "a definition or a directive",
          "to continue a definition, start the line with '|' or end the one before with '\\'");
    }
    definition();
  }

  void end_statement() {
    if (at(";")) {
      report_.error(take(), "a definition does not end with ';'",
                    {.help = "remove it: the end of the line is enough"});
      if (!at(Kind::line_end)) return;
    }
    if (!at(Kind::line_end)) fail_expecting("the end of the line", help_after_expression());
    take();
  }

  void definition(Define::Mode mode = Define::Mode::fresh) {
    Define head{.mode = mode};
    head.keeps_tokens = accept("!");
    head.collapsible = accept("?");
    head.keeps_tokens = head.keeps_tokens || accept("!");
    head.name = name("a name");
    auto& define = std::get<Define>(statements_.emplace_back(std::move(head)));
    if (accept_brace()) {
      do define.parameters.push_back(name("a parameter's name").text);
      while (accept(","));
      if (!accept("}")) fail_expecting("',' or '}'");
    }
    if (accept(".")) define.priority = number<int>("a priority");
    if (!is_definition_sign(peek().text))
      fail_expecting("':' after " + in_quotes(define.name.text));
    if (!at(":")) {
      report_.error(here(),
                    fmt::format("a definition is written with ':', not {}", in_quotes(peek().text)),
                    {.help = fmt::format("write '{}:'", define.name.text)});
    }
    take();
    Term body = choice(0);
    if (at(Kind::line_end) || at(";")) define.body = std::move(body);
  }

  /// A brace after a space, or before a number, is a mistake that has a message of its own.
  bool accept_brace() {
    return at("{") && peek(1).kind != Kind::number &&
           peek().span.start == words_[next_ - 1].span.end && accept("{");
  }

  void directive() {
    if (accept("%import")) return import();
    if (accept("%override")) return definition(Define::Mode::replace);
    if (accept("%extend")) return definition(Define::Mode::extend);
    if (accept("%left")) return level(Associativity::left);
    if (accept("%right")) return level(Associativity::right);
    if (accept("%nonassoc")) return level(Associativity::none);
    if (lexing_directive()) return;
    if (accept("%ignore")) {
      if (at(Kind::line_end)) fail_expecting("a terminal");
      statements_.emplace_back(Ignore{choice(0)});
    } else if (accept("%declare")) {
      auto& names = std::get<Declare>(statements_.emplace_back(Declare{})).names;
      do names.push_back(name("a terminal's name"));
      while (at(Kind::name));
    } else if (accept("%reserved")) {
      statements_.emplace_back(Reserve{symbols()});
    } else if (accept("%display")) {
      Term subject = symbol();
      if (!at(Kind::string)) fail_expecting("a name in double quotes");
      statements_.emplace_back(Hint{.subject = std::move(subject), .display = symbol().text});
    } else if (accept("%indent")) {
      offside();
    } else if (accept("%cost")) {
      statements_.emplace_back(Hint{.subject = symbol(), .cost = number<std::size_t>("a cost")});
    } else if (accept("%brackets")) {
      do {
        Term opener = symbol();
        statements_.emplace_back(Hint{.subject = symbol(), .opener = std::move(opener)});
      } while (at_symbol());
    } else if (accept("%bytes")) {
      statements_.emplace_back(Bytes{});
    } else if (accept("%lexer")) {
      statements_.emplace_back(ChooseLexer{name("'basic' or 'contextual'")});
    } else {
      refuse_directive();
    }
  }

  bool lexing_directive() {
    const auto for_each_symbol = [this](Trait::Kind kind, const Term& operand = {}) {
      for (Term& subject : symbols())
        statements_.emplace_back(Trait{kind, std::move(subject), operand});
    };
    if (accept("%word")) {
      statements_.emplace_back(Trait{Trait::Kind::word, symbol()});
    } else if (accept("%tight")) {
      do statements_.emplace_back(Trait{Trait::Kind::tight, name_term("a rule's name")});
      while (at(Kind::name));
    } else if (accept("%eof")) {
      statements_.emplace_back(Declare{{name("a terminal's name")}, true});
    } else if (accept("%yield")) {
      for_each_symbol(Trait::Kind::yields);
    } else if (accept("%terminator")) {
      Term subject = symbol();
      const bool is_lazy = accept("lazy");
      if (!is_lazy && !accept("eager") && !at(Kind::line_end)) fail_expecting("'eager' or 'lazy'");
      statements_.emplace_back(
          Trait{is_lazy ? Trait::Kind::lazy_terminator : Trait::Kind::eager_terminator,
                std::move(subject)});
    } else if (accept("%mode")) {
      const Term mode = name_term("a mode's name");
      if (!accept(":")) fail_expecting("':' and the mode's terminals");
      for_each_symbol(Trait::Kind::in_mode, mode);
    } else if (accept("%on")) {
      const Term subject = symbol();
      if (!accept(":")) fail_expecting("':' and what the lexer is to do");
      do statements_.emplace_back(lexer_command(subject));
      while (accept(","));
    } else if (accept("%case")) {
      if (!accept("ascii")) fail_expecting("'ascii'");
      statements_.emplace_back(AsciiCase{});
    } else if (accept("%prefer")) {
      if (!accept("shift")) fail_expecting("'shift'");
      statements_.emplace_back(PreferShift{});
    } else {
      return false;
    }
    return true;
  }

  Trait lexer_command(const Term& subject) {
    if (accept("push")) return {Trait::Kind::push_mode, subject, name_term("a mode's name")};
    if (accept("switch")) return {Trait::Kind::switch_mode, subject, name_term("a mode's name")};
    if (accept("pop")) return {Trait::Kind::pop_mode, subject};
    if (accept("retype")) return {Trait::Kind::retype, subject, symbol()};
    if (accept("join")) return {Trait::Kind::join_next, subject};
    fail_expecting("'push', 'pop', 'switch', 'retype' or 'join'");
  }

  Term name_term(std::string_view what) {
    Name found = name(what);
    return {.kind = Term::Kind::name, .text = std::move(found.text), .origin = found.origin};
  }

  [[noreturn]] void refuse_directive() {
    const std::string_view word = peek().text;
    if (at("%prec") || at("%weight")) {
      fail(here(), in_quotes(word) + " belongs at the end of an alternative");
    }
    fail(here(), "unknown directive " + in_quotes(word), did_you_mean(word, directives));
  }

  void level(Associativity associativity) {
    statements_.emplace_back(Level{associativity, symbols()});
  }

  void offside() {
    Offside rule{{symbol(), symbol(), symbol()}};
    while (at(Kind::name)) {
      if (accept("contextual")) {
        rule.style.contextual = true;
      } else if (accept("tab") && accept("=")) {
        rule.style.tab_width = number<std::size_t>("a tab's width");
      } else {
        fail_expecting("'contextual' or 'tab=4'");
      }
    }
    statements_.emplace_back(std::move(rule));
  }

  void import() {
    const Origin first = here();
    Import import{.module = {.text = accept(".") ? "." : ""}};
    Name last = name("a module's name");
    const auto extend_module = [&] {
      if (import.module.origin.text) import.module.text += '.';
      import.module.text += last.text;
      import.module.origin = {text_, { first.span.start, last.origin.span.end }};
    };
    while (accept(".")) {
      extend_module();
      last = name("a name to import");
    }
    if (accept("(")) {
      extend_module();
      do {
        const Name item = name("a name to import");
        import.items.push_back({item, item});
      } while (accept(","));
      if (!accept(")")) fail_expecting("',' or ')'");
    } else {
      if (!import.module.origin.text)
        fail_expecting("'.' or '('", "say what to import, as in: %import common.WS");
      import.items.push_back({last, accept("->") ? name("a new name") : last});
    }
    statements_.emplace_back(std::move(import));
  }

  // Expressions.

  Term choice(std::size_t depth) {
    Term term = alternative(depth);
    while (accept("|")) term = join(Term::Kind::choice, std::move(term), alternative(depth));
    return term;
  }

  Term sequence(std::size_t depth) {
    const std::size_t end_of_last = words_[next_ - 1].span.end;
    Term term = at_item() ? item(depth) : Term{.origin = {text_, {end_of_last, end_of_last}}};
    while (at_item()) term = join(Term::Kind::sequence, std::move(term), item(depth));
    return term;
  }

  Term alternative(std::size_t depth) {
    const bool has_item = at_item();
    Term term = sequence(depth);
    while (has_item && accept("&")) {
      if (!at_item()) fail_expecting("an item after '&'");
      term = join(Term::Kind::any_order, std::move(term), sequence(depth));
    }
    for (;;) {
      if (term.prec.empty() && accept("%prec")) {
        term = with_precedence(std::move(term), symbol());
      } else if (!term.weight && accept("%weight")) {
        term.weight = number<double>("a weight");
      } else if (term.alias.empty() && accept("->")) {
        term.alias = alias();
      } else {
        return term;
      }
    }
  }

  std::string alias() {
    Name alias = name("an alias");
    if (alias.is_terminal()) {
      report_.error(alias.origin, fmt::format("alias {} must be in lower case, like a rule",
                                              in_quotes(alias.text)));
    }
    return std::move(alias.text);
  }

  [[nodiscard]] bool at_symbol() const {
    return at(Kind::name) || at(Kind::string) || at(Kind::single_quoted) ||
           (at(Kind::pattern) && !peek().text.starts_with("/*"));
  }
  [[nodiscard]] bool at_item() const { return at_symbol() || at("(") || at("[") || at("!"); }

  Term guard(std::size_t depth) {
    const Origin first = take();
    if (!at_symbol() && !at("(")) fail_expecting("a terminal after '!'");
    Term term = not_before(at_symbol() ? symbol() : group(depth + 1));
    term.origin = since(first);
    return term;
  }

  Term item(std::size_t depth) {
    if (at("!")) return guard(depth);
    std::string label;
    if (at(Kind::name) && peek(1).text == "=") {
      label = name("a label").text;
      take();
      if (!at_item() || at("!")) fail_expecting("an item after the label " + in_quotes(label));
    }
    const Origin first = here();
    Term term = at_symbol() ? symbol_or_use(depth) : group(depth + 1);
    if (const auto counts = repeat_counts()) {
      term = repeated(std::move(term), counts->first, counts->second);
      term.origin = since(first);
    }
    if (term.label.empty()) term.label = std::move(label);
    return term;
  }

  std::optional<std::pair<std::size_t, std::size_t>> repeat_counts() {
    if (accept("?")) return {{0, 1}};
    if (accept("*")) return {{0, Term::unbounded}};
    if (accept("+")) return {{1, Term::unbounded}};
    if (!accept("~")) return std::nullopt;
    const auto min = number<std::uint32_t>("a repeat count");
    return {{min, accept("..") ? number<std::uint32_t>("a repeat count") : min}};
  }

  void check_depth(std::size_t depth, const Origin& origin) {
    if (depth <= report_.limits().nesting) return;
    report_nesting(origin, report_);
    throw Abandon{};
  }

  Term group(std::size_t depth) {
    const bool is_maybe = at("[");
    const std::string_view closer = is_maybe ? "]" : ")";
    const Origin opener = take();
    check_depth(depth, opener);
    Term term = choice(depth);
    if (at(Kind::line_end)) {
      fail(
          opener, fmt::format("this {} is never closed", in_quotes(text_->view(opener.span))),
          fmt::format(
              "add '{}'; a definition only continues on a line that starts with '|', or after '\\'",
              closer));
    }
    if (!accept(closer))
      fail_expecting(in_quotes(closer), at(")") || at("]") ? "" : help_after_expression());
    if (is_maybe) term = optional_with_nulls(std::move(term));
    term.bracketed = term.kind == Term::Kind::choice || term.kind == Term::Kind::any_order;
    if (!term.is_symbol()) term.origin = since(opener);
    return term;
  }

  std::vector<Term> symbols() {
    std::vector<Term> terms;
    do terms.push_back(symbol());
    while (at_symbol());
    return terms;
  }

  Term symbol_or_use(std::size_t depth) {
    Term term = symbol();
    if (term.kind != Term::Kind::name || !accept_brace()) return term;
    check_depth(depth + 1, term.origin);
    do term.items.push_back(symbol_or_use(depth + 1));
    while (accept(","));
    if (!accept("}")) fail_expecting("',' or '}'");
    return term;
  }

  Term symbol() {
    if (!at_symbol()) fail_expecting("a terminal");
    if (at(Kind::pattern)) return read_pattern(take(), dialect_, report_);
    if (at(Kind::name)) return name_term("a name");
    if (at(Kind::single_quoted)) return single_quoted();
    const Origin first = take();
    if (!accept("..")) return read_string(first, dialect_, report_);
    if (!at(Kind::string)) fail_expecting("a string to end the range");
    return read_range(first, take(), dialect_, report_);
  }

  Term single_quoted() {
    std::string inside;
    for (const char byte : peek().text.substr(1, peek().text.size() - 2)) {
      if (byte == '"' && !inside.ends_with('\\')) inside += '\\';
      if (byte == '\'') inside.pop_back();
      inside += byte;
    }
    const Origin origin = take();
    report_.error(origin, "a string is written in double quotes",
                  {.help = fmt::format("write \"{}\"", inside)});
    if (at("..") && peek(1).kind == Kind::single_quoted) next_ += 2;
    return {.kind = Term::Kind::broken, .origin = origin};
  }

  std::shared_ptr<const Text> text_;
  std::vector<Word> words_;
  Report& report_;
  Dialect dialect_;
  std::size_t next_ = 0;
  std::vector<Statement> statements_;
};

}  // namespace

std::vector<Statement> parse(const std::shared_ptr<const Text>& text, Report& report,
                             Dialect dialect) {
  return FileParser(text, report, dialect).run();
}

}  // namespace aubade::detail::lark
