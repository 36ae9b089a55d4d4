#include "notation/antlr/syntax.hpp"

#include "notation/antlr/scanner.hpp"
#include "support/budget.hpp"

namespace aubade::detail::antlr {
namespace {

class FileReader {
 public:
  FileReader(std::string_view text, const std::string& name, Report& report)
      : words_(text, name), report_(report) {}

  File run() && {
    attempt([this] { read_head(); });
    while (!words_.at_end()) attempt([this] { read_statement(); });
    return std::move(file_);
  }

 private:
  using Kind = Element::Kind;
  struct TooDeep {};

  void attempt(const auto& read) try { read(); } catch (const importing::Mistake& mistake) {
    report_.error(mistake.origin, mistake.message, {.help = mistake.help});
    words_.skip_statement();
  } catch (const TooDeep&) {
    words_.skip_statement();
  }

  void read_head() {
    if (words_.accept_keyword("lexer")) {
      file_.kind = File::Kind::lexer;
    } else if (words_.accept_keyword("parser")) {
      file_.kind = File::Kind::parser;
    }
    if (!words_.accept_keyword("grammar")) words_.fail_expecting("'grammar' and its name");
    file_.name = words_.name("the grammar's name");
    words_.expect(";");
  }

  void read_statement() {
    if (read_prequel(file_.options)) return;
    if (words_.accept_keyword("tokens", "{")) {
      for (Word& token : read_names()) file_.tokens.push_back(std::move(token));
    } else if (words_.accept_keyword("channels", "{")) {
      read_names();
    } else if (words_.accept_keyword("import")) {
      read_imports();
    } else if (words_.accept_keyword("mode")) {
      mode_ = words_.name("the mode's name").text;
      words_.expect(";");
    } else {
      read_rule();
    }
  }

  /// Options, or a named action such as `@parser::members {...}`.
  bool read_prequel(Options& options) {
    if (words_.accept("@")) {
      do words_.name("the action's name");
      while (words_.accept("::"));
      skip_code("{");
      return true;
    }
    if (!words_.accept_keyword("options", "{")) return false;
    for (words_.expect("{"); !words_.accept("}"); words_.expect(";")) read_option(options);
    return true;
  }

  void read_option(Options& options) {
    Word& value = options[words_.name("an option").text];
    if (!words_.accept("=")) return;
    if (words_.at("'")) {
      const Element literal = words_.literal();
      value = {literal.text, literal.origin};
    } else if (words_.at("{")) {
      value = words_.code();
    } else {
      value = words_.name("the option's value");
      while (words_.accept(".")) value.text += '.' + words_.name("a name").text;
    }
  }

  Options read_element_options() {
    Options options;
    if (!words_.accept("<")) return options;
    do read_option(options);
    while (words_.accept(","));
    words_.expect(">");
    return options;
  }

  std::vector<Word> read_names() {
    std::vector<Word> names;
    for (words_.expect("{"); !words_.accept("}");) {
      names.push_back(words_.name("a name"));
      if (!words_.at("}")) words_.expect(",");
    }
    return names;
  }

  void read_imports() {
    do {
      Word name = words_.name("a grammar's name");
      file_.imports.push_back(words_.accept("=") ? words_.name("a grammar's name") : name);
    } while (words_.accept(","));
    words_.expect(";");
  }

  void note_action(const Word& code) {
    if (!file_.first_action && !code.text.empty()) file_.first_action = code.origin;
  }

  void skip_code(std::string_view opener) {
    if (!words_.at(opener)) words_.fail_expecting(in_quotes(opener));
    note_action(words_.code());
  }

  void read_rule() {
    Rule rule;
    rule.mode = mode_;
    for (const char* modifier : {"public", "private", "protected"}) words_.accept_keyword(modifier);
    rule.is_fragment = words_.accept_keyword("fragment");
    rule.name = words_.name("a rule");
    is_lexical_ = is_token_name(rule.name.text);
    read_signature(rule);
    rule.body = read_choice(0);
    if (is_lexical_ && words_.accept("->")) rule.commands = read_commands();
    words_.expect(";");
    while (words_.accept_keyword("catch", "[")) {
      skip_code("[");
      skip_code("{");
    }
    if (words_.accept_keyword("finally", "{")) skip_code("{");
    (is_lexical_ ? file_.lexer_rules : file_.parser_rules).push_back(std::move(rule));
  }

  void read_signature(Rule& rule) {
    if (words_.at("[")) skip_code("[");
    if (words_.accept_keyword("returns")) skip_code("[");
    if (words_.accept_keyword("throws")) {
      do words_.name("an exception");
      while (words_.accept(",") || words_.accept("."));
    }
    if (words_.accept_keyword("locals")) skip_code("[");
    Options options;
    while (read_prequel(options)) {
    }
    if (const auto found = options.find("caseInsensitive"); found != options.end())
      rule.is_caseless = found->second.text == "true";
    words_.expect(":");
  }

  std::vector<Command> read_commands() {
    std::vector<Command> commands;
    do {
      commands.push_back({words_.name("a lexer command")});
      if (!words_.accept("(")) continue;
      commands.back().argument = words_.name("the command's argument");
      words_.expect(")");
    } while (words_.accept(","));
    return commands;
  }

  Element read_choice(std::size_t depth) {
    const std::size_t start = words_.offset();
    Element choice{Kind::choice};
    do choice.items.push_back(read_alternative(depth));
    while (words_.accept("|"));
    choice.origin = words_.since(start);
    return choice;
  }

  Element read_alternative(std::size_t depth) {
    const std::size_t start = words_.offset();
    Element sequence{Kind::sequence};
    const Word side = read_element_options()["assoc"];
    sequence.is_right_associative = side.text == "right";
    if (!side.text.empty() && side.text != "left" && side.text != "right")
      report_.error(side.origin, "assoc is 'left' or 'right'");
    const auto is_over = [this] {
      return words_.at_end() || words_.at("|") || words_.at(")") || words_.at(";") ||
             words_.at("#") || words_.at("->");
    };
    while (!is_over()) {
      Budget::spend(8);
      if (!words_.at("{")) {
        sequence.items.push_back(read_repeat(read_atom(depth)));
        continue;
      }
      Word code = words_.code();
      if (words_.accept("?")) {
        sequence.items.push_back({Kind::predicate, code.origin, std::move(code.text)});
      } else {
        note_action(code);
      }
      read_element_options();
    }
    sequence.origin = words_.since(start);
    if (depth == 0 && words_.accept("#")) sequence.alias = words_.name("a label").text;
    return sequence;
  }

  Element read_repeat(Element item) {
    Element repeat{Kind::repeat};
    repeat.min = words_.at("+") ? 1 : 0;
    repeat.max = words_.at("?") ? 1 : Term::unbounded;
    if (!words_.accept("?") && !words_.accept("*") && !words_.accept("+")) return item;
    repeat.is_lazy = words_.accept("?");
    repeat.origin = words_.since(item.origin.span.start);
    repeat.items.push_back(std::move(item));
    return repeat;
  }

  Element read_atom(std::size_t depth) {
    const std::size_t start = words_.offset();
    if (depth > report_.limits().nesting || 3 * depth >= max_expression_depth) {
      report_nesting(words_.since(start), report_);
      throw TooDeep{};
    }
    Element atom;
    if (words_.at_name()) {
      atom = read_name(depth);
    } else if (words_.at("'")) {
      atom = read_literal_or_range();
    } else if (is_lexical_ && words_.at("[")) {
      atom = words_.set();
    } else if (words_.accept("(")) {
      for (Options ignored; read_prequel(ignored);) {
      }
      words_.accept(":");
      atom = read_choice(depth + 1);
      words_.expect(")");
    } else if (words_.accept("~")) {
      atom.kind = Kind::negation;
      atom.items.push_back(read_atom(depth + 1));
    } else if (words_.accept(".")) {
      atom.kind = Kind::any;
    } else {
      words_.fail_expecting(words_.at("\"") ? "a literal in single quotes"
                                            : "a name, a literal or ';'");
    }
    if (atom.label.empty()) atom.origin = words_.since(start);
    read_element_options();
    return atom;
  }

  Element read_name(std::size_t depth) {
    Word name = words_.name("a name");
    if (words_.accept("=") || words_.accept("+=")) {
      Element labelled = read_atom(depth + 1);
      labelled.label = std::move(name.text);
      return labelled;
    }
    if (!is_lexical_ && words_.at("[")) skip_code("[");
    return {Kind::name, name.origin, std::move(name.text)};
  }

  Element read_literal_or_range() {
    Element first = words_.literal();
    if (first.text.empty()) report_.error(first.origin, "a literal cannot be empty");
    if (!words_.accept("..")) return first;
    if (!words_.at("'")) words_.fail_expecting("the last character of the range");
    const Element last = words_.literal();
    const auto only_character = [](const Element& end) {
      if (end.text.empty() || importing::in_utf8(end.set.ranges()[0].first) != end.text)
        throw importing::Mistake{end.origin, "a range needs one character at each end", {}};
      return end.set.ranges()[0].first;
    };
    const CharSet::Range range{only_character(first), only_character(last)};
    if (range.last < range.first)
      throw importing::Mistake{
          words_.since(first.origin.span.start), "this range runs backwards", {}};
    return {.kind = Kind::set, .set = {range}};
  }

  WordScanner words_;
  Report& report_;
  File file_;
  std::string mode_;
  bool is_lexical_ = false;
};

}  // namespace

bool is_token_name(std::string_view name) {
  const char32_t first = first_character(name).character;
  return first < 0x80 ? first >= 'A' && first <= 'Z'
                      : CharSet::category("Lu").value().contains(first);
}

File read_file(std::string_view text, const std::string& name, Report& report) {
  return FileReader(text, name, report).run();
}

}  // namespace aubade::detail::antlr
