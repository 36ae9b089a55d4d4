// The statements of a `.lark` file: definitions and directives.
//
// Slips that leave the meaning plain (`=` for `:`, single quotes, a final `;`) are reported and
// read as they were meant. Any other error abandons its statement.
#include "notation/lark/syntax.hpp"

#include <fmt/format.h>

#include <utility>

#include "notation/lark/expressions.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::lark {
namespace {

constexpr std::string_view directives[] = {
    "%import",   "%ignore",     "%declare", "%left", "%right",    "%nonassoc",
    "%reserved", "%lexer",      "%display", "%cost", "%brackets", "%override",
    "%extend",   "%indent",     "%bytes",   "%word", "%tight",    "%eof",
    "%yield",    "%terminator", "%mode",    "%on",   "%case",     "%prefer"};

bool is_definition_sign(std::string_view text) {
  return text == ":" || text == "::=" || text == ":=" || text == "=" || text == "->" ||
         text == "<-";
}

class FileParser : ExpressionParser {
 public:
  using ExpressionParser::ExpressionParser;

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
  /// Whether the line that starts here was meant as a statement, and not to continue the last one.
  [[nodiscard]] bool at_statement() const {
    const bool is_indented = text().position(peek().span.start).column > 1;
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
      const bool ends_line = at(Kind::line_end);
      take();
      if (ends_line && at_statement()) return;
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
      report().error(take(), "a definition does not end with ';'",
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
      report().error(
          here(), fmt::format("a definition is written with ':', not {}", in_quotes(peek().text)),
          {.help = fmt::format("write '{}:'", define.name.text)});
    }
    take();
    Term body = choice(0);
    if (at(Kind::line_end) || at(";")) define.body = std::move(body);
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
      const bool is_first = accept("first");
      if (!is_first && !accept("shift")) fail_expecting("'shift' or 'first'");
      statements_.push_back(is_first ? Statement(PreferFirst{}) : Statement(PreferShift{}));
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
      import.module.origin = {first.text, { first.span.start, last.origin.span.end }};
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

  std::vector<Statement> statements_;
};

}  // namespace

std::vector<Statement> parse(const std::shared_ptr<const Text>& text, Report& report,
                             Dialect dialect) {
  return FileParser(text, report, dialect).run();
}

}  // namespace aubade::detail::lark
