#include "fuzz/oracles.hpp"

#include <algorithm>
#include <aubade/document.hpp>
#include <tuple>
#include <vector>

#include "compiled/compiled_grammar.hpp"
#include "support/access.hpp"

namespace aubade::fuzz {
namespace {

constexpr int most_edits = 2;

/// Requires that nodes lie within their parents, and that tokens and trivia spell out the text.
void require_lossless(const Tree& tree, std::string_view text) {
  std::string spelled;
  std::optional<Node> last;
  walk(tree.root(), [&](Node node) {
    for (const Node child : node.children()) {
      require(node.span().start <= child.span().start && child.span().end <= node.span().end,
              "a node lies within its parent", child.name());
    }
    if (!node.is_token()) return;
    for (const Trivia& trivia : node.trivia_before()) spelled += trivia.text;
    spelled += node.text();
    if (!node.span().empty()) last = node;
  });
  require(tree.text() == text, "a tree keeps its text", tree.text());
  if (!last) return;
  for (const Trivia& trivia : last->trivia_after()) spelled += trivia.text;
  require(spelled == text, "tokens and trivia spell out the text", spelled);
}

auto facts_of(const Result& result) {
  const auto facts = [](Node node) {
    return std::tuple(node.symbol(), node.alternative(), node.label(), node.span(),
                      node.is_missing(), node.child_count());
  };
  std::vector<decltype(facts(result.tree().root()))> nodes;
  walk(result.tree().root(), [&](Node node) { nodes.push_back(facts(node)); });
  return std::tuple(std::move(nodes), result.diagnostics(), result.is_ambiguous());
}

Edit choose_edit(Input& input, std::size_t size) {
  const std::size_t start = input.choice(size + 1);
  const std::size_t end = std::min(size, start + input.choice(32));
  return {start, end, input.field()};
}

}  // namespace

void check_parse(const Grammar& grammar, const ParserOptions& options, Input input) {
  const std::string text = input.rest();
  Parser parser(grammar, options);
  const Result result = parser.parse(text);
  require_lossless(result.tree(), text);
  if (result.ok() || !options.recovery) return;
  // With the basic lexer, free text competes everywhere and can swallow any fix.
  const detail::CompiledGrammar& compiled = *detail::Access::compiled(grammar);
  if (options.lexer == LexerMode::basic &&
      compiled.free_text.closed().count() < compiled.definition.terminals.size())
    return;
  const std::string repaired = result.repaired();
  require(parser.parse(repaired).ok(), "a repaired text is a sentence", repaired);
}

void check_completion(const Grammar& grammar, const ParserOptions& options, Input input) {
  const std::size_t after_cursor = input.choice(256);
  const std::string text = input.rest();
  const std::size_t cursor = text.size() - std::min(text.size(), after_cursor);
  Parser parser(grammar, options);
  const Completion completion = parser.complete(text, cursor);
  for (const Candidate& candidate : completion.candidates()) {
    require(candidate.span.start <= cursor && candidate.span.end <= text.size(),
            "a candidate goes at the cursor", text);
  }
  if (!completion.finish()) return;
  const std::string finished(completion.finished_tree().text());
  require(parser.parse(finished).ok(), "a finished text is a sentence", finished);
}

void check_edits(const Grammar& grammar, const ParserOptions& options, Input input) {
  std::string text = input.field();
  Document document(grammar, text, options);
  for (int edits = 0; edits < most_edits && !input.empty(); ++edits) {
    const Edit edit = choose_edit(input, text.size());
    try {
      document.edit(edit);
      text.replace(edit.start, edit.end - edit.start, edit.text);
    } catch (const std::invalid_argument&) {
      // It would have split a character.
    } catch (const LimitError&) {
      // The document must be as it was.
    }
    require(document.text() == text, "a document has the edited text", document.text());
  }
  const Result fresh = Parser(grammar, options).parse(text);
  require(facts_of(document.result()) == facts_of(fresh), "a document equals a fresh parse", text);
}

}  // namespace aubade::fuzz
