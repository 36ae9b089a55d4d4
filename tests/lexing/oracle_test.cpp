// `%tight`, `!X`, `&` and `%eof` against brute force, on random grammars.
#include <gtest/gtest.h>

#include <aubade/aubade.hpp>
#include <functional>
#include <set>

#include "support/guarded_grammar.hpp"
#include "support/parsing.hpp"
#include "support/random_edits.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using Check =
    std::function<void(const GuardedGrammar&, const Grammar&, ParserOptions, unsigned seed)>;

/// Calls `check` with each random grammar that has a sentence, in some lexer mode.
void for_random_grammars(unsigned count, const Check& check) {
  unsigned loaded = 0;
  for (unsigned seed = 0; seed < trials(count) && !testing::Test::HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const GuardedGrammar small = GuardedGrammar::random(random);
    SCOPED_TRACE(small.lark() + "seed " + std::to_string(seed));
    std::optional<Grammar> grammar;
    try {
      grammar = in_every_tuning(parse_grammar(small.lark()))[seed % 7 == 0 ? 1 : 0];
    } catch (const GrammarError& error) {
      for (const std::string& text : all_texts("ab", 3))
        ASSERT_EQ(small.count(text), 0) << error.what();
      continue;
    }
    ++loaded;
    check(small, *grammar, ParserOptions{.lexer = static_cast<LexerMode>(seed % 3)}, seed);
  }
  EXPECT_GT(loaded, trials(count) / 2);
}

TEST(Guards, VerdictsAndCountsEqualBruteForce) {
  const std::vector<std::string> texts = all_texts("ab ", 4);
  for_random_grammars(800, [&](const GuardedGrammar& small, const Grammar& grammar,
                               ParserOptions options, unsigned) {
    options.recovery.reset();
    Parser parser(grammar, options);
    for (const std::string& text : texts) {
      const Result result = parser.parse(text);
      const auto count = small.count(text);
      ASSERT_EQ(result.ok(), count != 0) << '"' << text << '"';
      if (count > 0) {
        ASSERT_EQ(result.forest().count().value(), *count) << '"' << text << '"';
      }
    }
  });
}

/// A terminal is next if some sentence goes on with it. Brute force finds those with a short
/// sentence; for all others, the sentence that completion gives must be one.
TEST(Guards, NextEqualsBruteForce) {
  const std::vector<std::string> texts = all_texts("ab ", 2);
  for_random_grammars(400, [&](const GuardedGrammar& small, const Grammar& grammar,
                               const ParserOptions& options, unsigned) {
    const Parser parser(grammar, options);
    for (const std::string& text : texts) {
      const Completion completion = parser.complete(text);
      ASSERT_EQ(completion.status() == Status::finished, small.count(text) != 0)
          << '"' << text << '"';
      std::set<std::string> next;
      for (const Symbol terminal : completion.next()) {
        if (completion.status() != Status::dead) next.emplace(terminal.name());
      }
      for (const std::string letter : {"a", "b"}) {
        if (next.contains(letter)) {
          const std::string sentence =
              text + letter + parser.complete(text + letter).finish().value();
          ASSERT_TRUE(sentence.size() > 10 || small.count(sentence) != 0) << '"' << sentence << '"';
          continue;
        }
        for (const std::string& ending : all_texts("ab", 3)) {
          ASSERT_EQ(small.count(text + letter + ending), 0)
              << '"' << text << "\" " << letter << ending;
        }
      }
    }
  });
}

TEST(Guards, EveryRepairedTextParsesAndEveryGeneratedOne) {
  const std::vector<std::string> texts = all_texts("ab ?", 3);
  for_random_grammars(300, [&](const GuardedGrammar& small, const Grammar& grammar,
                               const ParserOptions& options, unsigned) {
    Parser parser(grammar, options);
    for (const std::string& text : texts) {
      const std::string repaired = parser.parse(text).repaired();
      ASSERT_TRUE(parser.parse(repaired).ok()) << '"' << text << "\" became \"" << repaired << '"';
    }
    if (parser.complete("").finish().value().size() > 4) return;
    for (const std::string& sentence :
         generate(grammar, {.count = 3, .size = 5, .parser = options})) {
      ASSERT_NE(small.count(sentence), 0) << '"' << sentence << '"';
    }
  });
}

TEST(Guards, EditsEqualFreshParses) {
  for_random_grammars(400, [&](const GuardedGrammar&, const Grammar& grammar, ParserOptions options,
                               unsigned seed) {
    if (seed % 4 == 0) options.recovery.reset();
    check_edits(grammar, options, "abab ba", "aabbab ba ", seed, 15);
  });
}

}  // namespace
}  // namespace aubade::test
