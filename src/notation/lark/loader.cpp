#include "notation/lark/loader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <aubade/import.hpp>
#include <utility>

#include "notation/lark/dialect.hpp"
#include "notation/lark/library.hpp"
#include "notation/lark/modules.hpp"
#include "notation/source.hpp"
#include "notation/token_rules.hpp"
#include "text/letter_case.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::lark {
namespace {

std::optional<LexerMode> lexer_mode_named(std::string_view name) {
  if (name == "basic") return LexerMode::basic;
  if (name == "contextual") return LexerMode::contextual;
  if (name == "dynamic") return LexerMode::dynamic;
  return std::nullopt;
}

bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }

std::string in_capitals(std::string name) {
  for (char& byte : name) byte = is_lower(byte) ? static_cast<char>(byte - 'a' + 'A') : byte;
  return name;
}

void check_spelling(const Name& name, Report& report) {
  if (name.made_as_terminal) return;
  const std::string& text = name.text;
  const char first = text[text.starts_with('_') ? 1 : 0];
  if (!is_lower(first) && !is_upper(first)) {
    report.error(name.origin, fmt::format("{} is not a valid name", in_quotes(text)),
                 {.help = "start it with a letter, or with one '_' and a letter"});
  } else if (!name.is_terminal() && std::any_of(text.begin(), text.end(), is_upper)) {
    report.error(name.origin, fmt::format("{} mixes upper and lower case", in_quotes(text)),
                 {.help = "write a rule's name in lower case, and a terminal's in capitals"});
  }
}

class Translator {
 public:
  explicit Translator(Draft& draft) : draft_(draft), report_(draft.report) {
    for (const LibraryTerminal& terminal : library) {
      draft.help_for_undefined.emplace(
          terminal.name, fmt::format("add %import {}.{}", terminal.module, terminal.name));
    }
  }

  void operator()(Define& define) {
    const Name& name = define.name;
    check_spelling(name, report_);
    if (!name.is_terminal()) {
      const std::size_t rule = draft_.add_rule({.name = name.text,
                                                .priority = define.priority,
                                                .collapsible = define.collapsible,
                                                .keeps_tokens = define.keeps_tokens,
                                                .origin = name.origin});
      return draft_.add_alternatives(rule, std::move(define.body));
    }
    if (define.collapsible || define.keeps_tokens) {
      report_.error(
          name.origin,
          fmt::format("terminal {} cannot be marked with '?' or '!'", in_quotes(name.text)),
          {.help = "these marks shape rules, whose names are in lower case"});
    }
    draft_.add_terminal({.name = name.text,
                         .body = std::move(define.body),
                         .priority = define.priority,
                         .origin = name.origin});
  }

  void operator()(const Declare& declare) {
    for (const Name& name : declare.names) {
      check_terminal_name(name, report_);
      draft_.add_terminal({.name = name.text, .is_end = declare.is_end, .origin = name.origin});
    }
  }

  void operator()(const ChooseLexer& choice) {
    const Name& mode = choice.mode;
    const auto named = lexer_mode_named(mode.text);
    if (!named) {
      return report_.error(mode.origin, "unknown lexer " + in_quotes(mode.text),
                           {.help = "choose 'basic', 'contextual' or 'dynamic'"});
    }
    if (std::exchange(lexer_chosen_, true)) {
      report_.error(mode.origin, "the lexer is chosen twice", {.help = "keep one %lexer line"});
    }
    draft_.lexer = *named;
  }

  /// Linking has replaced these.
  void operator()(const Import& /*import*/) {}
  void operator()(Bytes /*directive*/) { draft_.bytes = true; }
  void operator()(Offside& offside) {
    draft_.offside = std::move(offside.terminals);
    draft_.offside_style = offside.style;
  }
  void operator()(Ignore& ignore) { draft_.ignore(std::move(ignore.terminal)); }
  void operator()(Reserve& reserve) { draft_.reserve(std::move(reserve.words)); }
  void operator()(AsciiCase /*directive*/) { draft_.ascii_case = true; }
  void operator()(PreferShift /*directive*/) { draft_.prefers_shift = true; }
  void operator()(PreferFirst /*directive*/) { draft_.dialect = Dialect::antlr; }
  void operator()(Trait& trait) { draft_.traits.push_back(std::move(trait)); }
  void operator()(Hint& hint) { draft_.hints.push_back(std::move(hint)); }
  void operator()(Level& level) { draft_.add_level(level.associativity, std::move(level.members)); }

 private:
  Draft& draft_;
  Report& report_;
  bool lexer_chosen_ = false;
};

std::vector<Term> choose_starts(Draft& draft, const LoadOptions& options) {
  const Origin whole_file{.cpp_file = options.name.c_str()};
  std::vector<std::string_view> rules;
  for (const RuleDraft& rule : draft.rules) rules.emplace_back(rule.name);
  const auto is_rule = [&](std::string_view name) {
    return std::find(rules.begin(), rules.end(), name) != rules.end();
  };
  if (rules.empty()) {
    if (!draft.report.has_errors()) {
      draft.report.error(whole_file, "the grammar has no rules",
                         {.help = "add one with a name in lower case, such as: start: \"hello\""});
    }
    return {};
  }

  std::vector<std::string> names = options.start;
  if (names.empty()) names.emplace_back(is_rule("start") ? "start" : rules.front());
  std::vector<Term> starts;
  for (const std::string& name : names) {
    if (is_rule(name)) {
      starts.push_back({.kind = Term::Kind::name, .text = name});
      continue;
    }
    draft.report.error(whole_file,
                       fmt::format("there is no rule {} to start from", in_quotes(name)),
                       {.help = did_you_mean(name, rules)});
  }
  return starts;
}

}  // namespace

void check_terminal_name(const Name& name, Report& report) {
  if (name.is_terminal()) return check_spelling(name, report);
  report.error(name.origin, "a terminal's name is written in capitals",
               {.help = "write " + in_capitals(name.text)});
}

void translate(std::vector<Statement> statements, Draft& draft) {
  Translator translator(draft);
  for (Statement& statement : statements) std::visit(translator, statement);
}

Definition read_definition(std::string_view text, const LoadOptions& options) {
  Draft draft;
  draft.report = Report(options.limits);
  draft.bytes = options.bytes;
  draft.prefers_shift = options.prefer_shift || options.lark_lalr;
  draft.dialect = dialect_of(options);
  if (options.lark_earley && !options.lark_lalr) {
    draft.lexer = options.indentation ? LexerMode::basic : LexerMode::dynamic;
  }
  std::vector<Statement> statements = link(text, options, draft.report);
  expand_templates(statements, draft.report);
  translate(std::move(statements), draft);
  for (RuleDraft& rule : draft.rules) rule.keeps_tokens |= options.keep_all_tokens;
  if (const auto& names = options.indentation) {
    draft.offside.clear();
    draft.offside_style = names->style;
    for (const std::string& name : {names->newline, names->indent, names->dedent}) {
      draft.offside.push_back(
          {.kind = Term::Kind::name, .text = name, .origin = {.cpp_file = options.name.c_str()}});
    }
  }
  if (!options.terminals_file.empty()) {
    draft.report.error({.cpp_file = options.name.c_str()},
                       "--terminals (LoadOptions::terminals_file) is for yacc and ABNF grammars",
                       {.help = "a .lark grammar takes terminals from another file with %import"});
  }
  std::vector<Term> starts = choose_starts(draft, options);
  read_rules_as_tokens(draft, starts, options);
  return check(draft, starts);
}

}  // namespace aubade::detail::lark

namespace aubade {

Grammar parse_grammar(std::string_view text, const LoadOptions& options) {
  return detail::within_limits(options.limits, options.name, [&] {
    return compile(detail::lark::read_definition(text, options));
  });
}

Grammar load_grammar(const std::filesystem::path& path, const LoadOptions& options) {
  LoadOptions named = options;
  if (named.name.empty()) named.name = path.string();
  const std::string text = detail::read_source(path, options);
  const std::string extension = detail::lower_case(path.extension().string());
  if (extension == ".y" || extension == ".yy") return parse_yacc(text, named);
  if (extension == ".abnf") return parse_abnf(text, named);
  if (extension == ".g4") return parse_antlr(text, named);
  return parse_grammar(text, named);
}

}  // namespace aubade
