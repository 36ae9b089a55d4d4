// After any edits, a document's result is that of a fresh parse; an edit that fails leaves no
// trace.
//
// Input: a shipped grammar, options and a text; then, each after a form feed, edits. An edit is two
// bytes for its place, one for how much it removes, and the text that it inserts.
#include <aubade/document.hpp>

#include "fuzz/harness.hpp"

namespace aubade::fuzz {
namespace {

Edit choose_edit(Input& input, std::size_t size) {
  const std::size_t high = input.choice(256);
  const std::size_t start = (high * 256 + input.choice(256)) % (size + 1);
  const std::size_t end = std::min(size, start + input.choice(32));
  return {start, end, input.field()};
}

}  // namespace

void run(Input input) {
  const Grammar& grammar = shipped_grammar(input.choice(shipped_grammar_count));
  const ParserOptions options = choose_options(input);
  std::string text = input.field();

  Parser parser(grammar, options);
  Document document(grammar, text, options);
  for (int edits = 0; edits < 8 && !input.empty(); ++edits) {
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
    require(describe(document.result()) == describe(parser.parse(text)),
            "a document equals a fresh parse", text);
  }
}

}  // namespace aubade::fuzz
