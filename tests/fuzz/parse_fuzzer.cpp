// Any text has a tree that loses nothing and a repair that is a sentence, and can be completed.
//
// Input: a shipped grammar, options, a cursor, and a text.
#include <aubade/print.hpp>

#include "fuzz/harness.hpp"

namespace aubade::fuzz {
namespace {

void require_sentence(Parser& parser, const std::string& text, std::string_view rule) {
  require(parser.parse(text).ok(), rule, text);
}

void complete(Parser& parser, const std::string& text, std::size_t cursor) {
  const Completion completion = parser.complete(text, cursor);
  const std::string printed = to_json(completion);
  for (const Candidate& candidate : completion.candidates()) {
    require(candidate.span.start <= cursor && candidate.span.end <= text.size(),
            "a candidate goes at the cursor", printed);
  }
  if (completion.finish()) {
    require_sentence(parser, std::string(completion.finished_tree().text()),
                     "a finished text is a sentence");
  }
}

}  // namespace

void run(Input input) {
  const Grammar& grammar = shipped_grammar(input.choice(shipped_grammar_count));
  const ParserOptions options = choose_options(input);
  const std::size_t after_cursor = input.choice(256);
  const std::string text = input.field();

  Parser parser(grammar, options);
  const Result result = parser.parse(text);
  require_lossless(result.tree(), text);
  if (options.recovery)
    require_sentence(parser, result.repaired(), "a repaired text is a sentence");
  complete(parser, text, text.size() - std::min(text.size(), after_cursor));
}

}  // namespace aubade::fuzz
