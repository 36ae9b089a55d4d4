// Any text is a pattern, or else is refused with a place in it. A pattern matches the same by DFA,
// by a DFA with no memory, and by PCRE2.
//
// Input: a pattern, a form feed, and a text.
#include "fuzz/harness.hpp"
#include "lexer/terminals.hpp"
#include "support/budget.hpp"

namespace aubade::fuzz {
namespace {

using namespace detail;

Lexer lexer_for(const std::string& source, const LexerOptions& options = {}) {
  Definition definition = define({pattern("T", source)});
  definition.limits = small_grammar_limits;
  return Lexer(definition, options);
}

void require_same_tokens(const Lexer& first, const Lexer& second, std::string_view text,
                         std::string_view rule) {
  for (Offset offset = 0; offset < text.size();) {
    const Lexeme one = first.next(text, offset);
    const Lexeme other = second.next(text, offset);
    require(one.end > offset && one.end <= text.size(), "a token is a piece of the text");
    require(
        one.end == other.end && (one.kind == first.no_match()) == (other.kind == second.no_match()),
        rule, text.substr(offset));
    offset = one.end;
  }
}

}  // namespace

void run(Input input) {
  const std::string source = input.field();
  const std::string text = input.field();
  const Budget budget(small_limits, text.size());
  const PatternFacts facts = examine_pattern(source, small_grammar_limits);
  if (const auto& error = facts.error) {
    require(error->span.start <= error->span.end && error->span.end <= source.size(),
            "a mistake lies within the pattern", error->message);
    return;
  }
  if (facts.min_width == 0) return;  // No grammar may have such a terminal.

  const Lexer lexer = lexer_for(source);
  require_same_tokens(lexer, lexer_for(source, {.memory_limit = 0}), text,
                      "the DFA's memory changes no token");

  // This holds everywhere, but is not regular, so the pattern goes to PCRE2.
  const std::string irregular = source + "(?<![^\\s\\S]{2})";
  if (examine_pattern(irregular, small_grammar_limits).error) return;
  require_same_tokens(lexer, lexer_for(irregular), text, "the DFA agrees with PCRE2");
}

}  // namespace aubade::fuzz
