// Whether a grammar can take a list of names. Most names are one token, and the lexer judges them.
// Any other is parsed, with a copy of the grammar that starts from the names' rule.
#include <algorithm>
#include <aubade/names.hpp>
#include <aubade/parser.hpp>
#include <set>

#include "compiled/compiled_grammar.hpp"
#include "support/access.hpp"
#include "text/spelling.hpp"

namespace aubade {
namespace detail {
namespace {

using Words = std::set<std::string_view>;

Words symbol_names(const Definition& definition) {
  Words names;
  for (const RuleDefinition& rule : definition.rules) names.insert(rule.name);
  for (const TerminalDefinition& terminal : definition.terminals) names.insert(terminal.name);
  return names;
}

/// What a child can be called: by its symbol, its alias or its label.
Words child_names(const Definition& definition) {
  Words names = symbol_names(definition);
  std::vector<const Expression*> unseen;
  for (const RuleDefinition& rule : definition.rules) {
    for (const Alternative& alternative : rule.alternatives) {
      names.insert(alternative.alias);
      unseen.push_back(&alternative.body);
    }
  }
  while (!unseen.empty()) {
    const Expression& expression = *unseen.back();
    unseen.pop_back();
    names.insert(expression.label);
    for (const Expression& item : expression.items) unseen.push_back(&item);
  }
  names.erase("");
  return names;
}

std::string no_such(const std::string& kind, std::string_view name, const Words& known) {
  const std::string hint = did_you_mean(name, std::vector(known.begin(), known.end()));
  return "the grammar has no " + kind + " " + in_quotes(name) + (hint.empty() ? "" : "; " + hint);
}

class NameJudge {
 public:
  NameJudge(const CompiledGrammar& compiled, std::string_view symbol)
      : compiled_(compiled),
        id_(compiled.symbols_named(symbol).front()),
        first_(compiled.form.first[id_]) {
    const Definition& definition = compiled.definition;
    can_judge_ = definition.modes.empty();
    for (const Symbol terminal : compiled.vocabulary.symbols(first_)) {
      if (definition.terminals[make_id<SymbolId>(terminal.index())].pattern.empty())
        can_judge_ = false;
    }
  }

  bool takes(const std::string& text) {
    if (!can_judge_ || is_first_token(text)) return true;
    if (id_ < compiled_.form.bnf.end_of_text) return false;
    if (compiled_.definition.offside && text.find('\n') != std::string::npos) return true;
    if (!parser_) parser_.emplace(rooted_grammar(), ParserOptions{.recovery = std::nullopt});
    const Result result = parser_->parse(text);
    return result.ok() ||
           result.diagnostics().front().span.start > text.find_last_not_of(" \t\r\n");
  }

 private:
  [[nodiscard]] bool is_first_token(std::string_view text) const {
    const Lexeme lexeme = compiled_.lexer.next(text, 0, first_);
    return lexeme.end == text.size() &&
           std::ranges::any_of(compiled_.lexer.terminals(lexeme.kind),
                               [&](SymbolId terminal) { return first_[raw(terminal)]; });
  }

  [[nodiscard]] Grammar rooted_grammar() const {
    Definition definition = compiled_.definition;
    const RuleId rule = compiled_.form.bnf.symbols[id_].rule;
    std::erase(definition.starts, rule);
    definition.starts.insert(definition.starts.begin(), rule);
    return compile(std::move(definition));
  }

  const CompiledGrammar& compiled_;
  SymbolId id_;
  TerminalSet first_;
  bool can_judge_;
  std::optional<Parser> parser_;
};

}  // namespace
}  // namespace detail

std::optional<NameMistake> check_names(const Grammar& grammar, std::string_view symbol,
                                       std::span<const ListedName> names) {
  const detail::CompiledGrammar& compiled = *detail::Access::compiled(grammar);
  const detail::Words symbols = detail::symbol_names(compiled.definition);
  if (!symbols.contains(symbol))
    return NameMistake{detail::no_such("rule or terminal", symbol, symbols)};

  const detail::Words children = detail::child_names(compiled.definition);
  detail::NameJudge judge(compiled, symbol);
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string& text = names[index].text;
    if (text.empty()) return NameMistake{"a name cannot be empty", index};
    if (!judge.takes(text)) {
      const bool wants_quotes = judge.takes('"' + text + '"') || judge.takes('\'' + text + '\'');
      return NameMistake{"the grammar cannot take " + in_quotes(text) + " as " + in_quotes(symbol) +
                             (wants_quotes ? "; it could with quotes round it" : ""),
                         index};
    }
    for (const auto& [key, value] : names[index].when) {
      if (!children.contains(key))
        return NameMistake{detail::no_such("rule, terminal or label", key, children), index, key};
    }
  }
  return std::nullopt;
}

}  // namespace aubade
