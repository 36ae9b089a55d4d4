// Any text is a query, or else is refused with places in it. Its matches come in text order, it can
// be tried as a `locals` query, and as the rules of a formatter it is idempotent.
//
// Input: a shipped grammar, a query, a form feed, and a text.
#include <aubade/formatter.hpp>
#include <aubade/locals.hpp>

#include "fuzz/harness.hpp"

namespace aubade::fuzz {
namespace {

void require_text_order(const TreeQuery& query, const Tree& tree) {
  std::size_t start = 0;
  for (const QueryMatch& match : query.matches(tree, {.limits = small_limits})) {
    const Span first = match.captures.empty() ? match.node.span() : match.captures[0].span;
    require(std::exchange(start, first.start) <= first.start, "matches come in text order");
  }
}

void require_bindings_found(const TreeQuery& query, const Tree& tree) {
  const Locals locals(query, tree, small_limits);
  for (const Diagnostic& problem : locals.diagnostics()) {
    require(problem.span.end <= tree.text().size(), "a name lies within the text");
  }
  for (const NameBinding& binding : locals.bindings()) {
    for (const Span span : binding.references) {
      require(tree.text().substr(span.start, span.size()) == binding.name,
              "a reference is spelt as its definition is");
    }
  }
}

void require_idempotence(const TreeQuery& rules, Parser& parser, const std::string& text) try {
  const FormatterOptions options{.width = 12, .limits = small_limits};
  const std::string once = Formatter(rules).format(parser, text, options);
  require(Formatter(rules).format(parser, once, options) == once, "formatting is idempotent", once);
} catch (const FormatterError& error) {
  require(error.diagnostic().span.end <= text.size(), "a refusal lies within the text");
}

}  // namespace

void run(Input input) {
  Parser parser(shipped_grammar(input.choice(shipped_grammar_count)), {.limits = small_limits});
  const std::string source = input.field();
  const std::string text = input.rest();
  try {
    const TreeQuery query(parser.grammar(), source);
    const Tree tree = parser.parse(text).tree();
    require_text_order(query, tree);
    if (source.find("@local.") != std::string::npos) require_bindings_found(query, tree);
    // A predicate can see the blanks that formatting changes.
    if (source.find('#') == std::string::npos) require_idempotence(query, parser, text);
  } catch (const QueryError& error) {
    for (const Diagnostic& mistake : error.diagnostics()) {
      require(mistake.span.start <= mistake.span.end && mistake.span.end <= source.size(),
              "a mistake lies within the query", mistake.message);
    }
  }
}

}  // namespace aubade::fuzz
