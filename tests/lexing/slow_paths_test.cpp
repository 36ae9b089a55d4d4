// The short cuts of the dynamic lexer and of patterns change no result, and save work.
#include <gtest/gtest.h>

#include <aubade/aubade.hpp>
#include <random>

#include "support/parsing.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

const ParserOptions dynamic{.lexer = LexerMode::dynamic};

/// With a hook, every token goes through the lattice.
ParserOptions through_lattice(ParserOptions options) {
  options.hook = [](const Token& token, std::string_view) { return token.terminal; };
  return options;
}

std::string random_grammar(std::mt19937& random) {
  const auto pick = [&](std::initializer_list<const char*> options) {
    return options.begin()[random() % options.size()];
  };
  std::string grammar;
  for (const char* rule : {"!start:", "!x:", "!y:"}) {
    grammar += rule;
    for (int alternative = 0; alternative < 2; ++alternative) {
      for (auto parts = 1 + random() % 2; parts > 0; --parts) {
        grammar += pick({" x", " y", " start", " A", " B", " AB", " ANY", " RUN"});
        grammar += pick({"", "", "?", "*"});
      }
      grammar += " |";
    }
    grammar += std::string(pick({" A", " B"})) + "\n";
  }
  grammar += "A: \"a\"\nB: \"b\"\nAB: \"ab\"\nANY: /[a ]/\n";
  return grammar + pick({"RUN: /b+/\n", "RUN.2: /b+/\n"}) +
         pick({"", "%ignore \" \"\n", "%ignore / +/\n%ignore \" b\"\n", "%ignore B\n"});
}

TEST(LoneMatches, ReadAsTheLatticeDoes) {
  const std::vector<std::string> texts = all_texts("ab ", 4);
  std::size_t accepted = 0;
  for (unsigned seed = 0; seed < trials(100); ++seed) {
    std::mt19937 random(seed);
    const std::string source = random_grammar(random);
    const Grammar grammar = parse_grammar(source);
    ParserOptions options = dynamic;
    options.recovery.reset();
    Parser quick(grammar, options);
    Parser plain(grammar, through_lattice(options));
    for (const std::string& text : texts) {
      SCOPED_TRACE(source + '"' + text + '"');
      const Result found = quick.parse(text);
      const Result wanted = plain.parse(text);
      ASSERT_EQ(found.ok(), wanted.ok());
      if (!found.ok()) {
        ASSERT_EQ(found.diagnostics().front().message, wanted.diagnostics().front().message);
        ASSERT_EQ(found.diagnostics().front().span, wanted.diagnostics().front().span);
        continue;
      }
      ++accepted;
      ASSERT_EQ(sexpr(found.tree()), sexpr(wanted.tree()));
      ASSERT_EQ(found.forest().count().value(), wanted.forest().count().value());
    }
  }
  EXPECT_GT(accepted, trials(1000));
}

TEST(LoneMatches, AreRepairedAsInTheLattice) {
  const Grammar grammar = shipped("json");
  Parser quick(grammar, dynamic);
  Parser plain(grammar, through_lattice(dynamic));
  const std::string whole = "{ \"a\" : [ 1 , true ,\n  { \"b\" : null } ] , \"c\" : 2 } ";
  for (std::size_t cut = 0; cut < whole.size(); ++cut) {
    const std::string text = std::string(whole).erase(cut, 1);
    EXPECT_EQ(quick.parse(text).repaired(), plain.parse(text).repaired()) << text;
  }
}

TEST(LoneMatches, TakeNoMoreStepsThanTheOrdinaryLexer) {
  const Grammar grammar = shipped("json");
  const std::string text = "[" + repeated("{\"a\":[1,2]},", 1000) + "0]";
  const Result ordinary = Parser(grammar).parse(text);
  const Result found = Parser(grammar, dynamic).parse(text);
  EXPECT_LE(found.statistics().steps, ordinary.statistics().steps + 10);
}

TEST(Filters, OpenersThatNothingClosesTakeLinearWork) {
  constexpr std::string_view grammar = R"lark(
start: (LONG | "[")*
LONG: /\[(=*)\[.*?\]\1\]/s
)lark";
  constexpr std::size_t size = 50'000;
  ParserOptions options = strict();
  options.limits.work = 100 * size;
  EXPECT_TRUE(parse(grammar, repeated("[", size), options).ok());
}

}  // namespace
}  // namespace aubade::test
