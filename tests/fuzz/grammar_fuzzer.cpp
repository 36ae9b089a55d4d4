// Any text is a grammar that can be used, or else is refused with a `GrammarError`.
//
// Input: a notation (0 Lark, 1 yacc, 2 ABNF, 3 ANTLR), a grammar, a form feed, and a text to parse.
// For yacc and ABNF, another form feed and a terminals file may follow.
#include <array>
#include <aubade/import.hpp>

#include "fuzz/harness.hpp"

namespace aubade::fuzz {
namespace {

void use(const Grammar& grammar, const std::string& text) {
  Parser parser(grammar, {.limits = small_limits});
  const Result result = parser.parse(text);
  require(result.tree().text() == text, "a tree keeps its text", result.tree().text());
  require(result.forest().root().has_value() == result.ok(), "only a sentence has a forest");
  if (result.ok()) {
    require(result.is_ambiguous() == (result.forest().count().to_string() != "1"),
            "a text is ambiguous unless it has one tree", result.forest().count().to_string());
  }

  const Completion completion = parser.complete(text, text.size() / 2);
  require(completion.status() != Status::finished || completion.finish() == "",
          "a sentence needs no finish", text);
}

}  // namespace

void run(Input input) {
  constexpr std::array readers{&parse_grammar, &parse_yacc, &parse_abnf, &parse_antlr};
  const auto read = readers[input.choice(readers.size())];
  const std::string source = input.field();
  const std::string text = input.field();
  LoadOptions options{.allow_file_imports = false, .limits = small_grammar_limits};
  if (read != &parse_grammar && !input.empty()) options.terminals_file = file_with(input.rest());
  std::optional<Grammar> grammar;
  try {
    grammar = read(source, options);
  } catch (const GrammarError& error) {
    require(!error.diagnostics().empty(), "a refusal has a reason");
    return;
  }
  use(*grammar, text);
}

}  // namespace aubade::fuzz
