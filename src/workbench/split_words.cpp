// Without `%word`, `orange` may be read as `or` and `ange`.
#include <fmt/format.h>

#include <aubade/check.hpp>

#include "compiled/compiled_grammar.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

std::optional<Diagnostic> find_split_word(const Grammar& grammar, const Tree& tree) {
  const CompiledGrammar& compiled = *Access::compiled(grammar);
  const Definition& definition = compiled.definition;
  if (definition.word != none<SymbolId> || definition.lexer == LexerMode::basic ||
      definition.dialect == Dialect::lark) {
    return std::nullopt;
  }

  const std::string_view text = tree.text();
  std::optional<Diagnostic> found;
  const auto look_at = [&](Node token) {
    const Span span = token.span();
    const auto start = static_cast<Offset>(span.start);
    for (const SymbolId id : definition.terminals.ids()) {
      const TerminalDefinition& name = definition.terminals[id];
      if (name.literal || name.ignored || !compiled.free_text.closed()[raw(id)]) continue;
      const auto end = compiled.lexer.match(text, start, id);
      if (end <= span.end || compiled.lexer.match(token.text(), 0, id) != span.size()) continue;
      found = tree.diagnose(
          {start, *end},
          fmt::format("{} is read as {} and then {}", in_quotes(text.substr(start, *end - start)),
                      in_quotes(token.text()), in_quotes(text.substr(span.end, *end - span.end))));
      found->severity = Severity::warning;
      found->help =
          name.anonymous
              ? fmt::format(
                    "to end keywords where words end, give {} a name NAME and add: %word NAME",
                    name.name)
              : "to end keywords where words end, add: %word " + name.name;
      return;
    }
  };
  walk(tree.root(), [&](Node node) {
    if (found) return false;
    if (!node.is_token()) return true;
    const Span span = node.span();
    const bool is_glued = !span.empty() && span.end < text.size() &&
                          is_word_byte(text[span.end - 1]) && is_word_byte(text[span.end]);
    if (is_glued && node.symbol().literal()) look_at(node);
    return false;
  });
  return found;
}

}  // namespace aubade
