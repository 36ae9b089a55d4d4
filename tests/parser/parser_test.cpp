#include <gmock/gmock.h>

#include <aubade/push_parser.hpp>
#include <thread>

#include "support/parsing.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using ::testing::ElementsAre;

constexpr std::string_view sums = R"g(
  start: sum
  sum: sum "+" atom | atom
  atom: NUMBER | "(" sum ")"
  NUMBER: /[0-9]+/
  %ignore /\s+/
)g";

std::vector<std::string_view> names(const std::vector<Symbol>& symbols) {
  std::vector<std::string_view> found;
  found.reserve(symbols.size());
  for (const Symbol symbol : symbols) found.push_back(symbol.name());
  return found;
}

TEST(SyntaxError, IsAValueThatPrintsAsACompilersDoes) {
  const Result result = Parser(parse_grammar(sums), strict()).parse("1 +\n(2 + + 3)", "sum.txt");
  ASSERT_EQ(result.diagnostics().size(), 1);
  EXPECT_THAT(result.diagnostics()[0].expected, ElementsAre("NUMBER", "("));
  EXPECT_EQ(to_string(result.diagnostics()[0]),
            "sum.txt:2:6: error: unexpected '+'; expected a number or '('\n"
            "  2 | (2 + + 3)\n"
            "    |      ^\n");
}

TEST(SyntaxError, LeavesATreeWithEveryToken) {
  EXPECT_EQ(sexpr(parse(sums, "1 + $$ 2", strict()).tree()), R"((ERROR "1" "+" "$$" "2"))");
  EXPECT_EQ(tree_of(sums, "(1"), "the text is unfinished; expected '+' or ')'");
  EXPECT_EQ(tree_of(sums, "1 2"), "unexpected '2'; expected '+' or the end of the text");
}

TEST(Parser, StartsFromAnyOfTheStartRules) {
  const Grammar grammar = parse_grammar(sums, {.start = {"sum", "atom"}});
  EXPECT_TRUE(Parser(grammar).parse("1+2").ok());
  EXPECT_FALSE(Parser(grammar, {.start = "atom"}).parse("1+2").ok());
  EXPECT_THROW(Parser(grammar, {.start = "start"}), std::invalid_argument);
}

TEST(Parser, AKeywordIsANameOnlyInContextualModeAndIfNotReserved) {
  const std::string grammar = "start: \"var\" NAME\nNAME: /[a-z]+/\n%ignore \" \"\n";
  EXPECT_TRUE(parse(grammar, "var var").ok());
  EXPECT_FALSE(parse(grammar, "var var", {.lexer = LexerMode::basic}).ok());
  EXPECT_FALSE(parse(grammar + "%reserved \"var\"", "var var").ok());
}

TEST(Parser, TextThatIsBothIgnoredAndUsedIsTriedBothWays) {
  const char* grammar = "start: \"a\" NL \"b\" \"c\"\nNL: \"\\n\"\n%ignore NL";
  EXPECT_EQ(tree_of(grammar, "\na\n\nb\nc\n"), R"((start "a" "\n" "b" "c"))");
  EXPECT_FALSE(parse(grammar, "abc").ok());
}

TEST(Parser, AHookCanRetypeAndDropTokens) {
  const Grammar grammar = parse_grammar(R"(start: TYPE NAME
                                           NAME: /\w+/
                                           %declare TYPE
                                           %ignore " ")");
  const auto hook = [&](const Token& token, std::string_view text) -> std::optional<Symbol> {
    const std::string_view word = text.substr(token.span.start, token.span.size());
    if (word == "const") return std::nullopt;
    return word == "int" ? grammar.terminal("TYPE") : token.terminal;
  };
  const Result result = Parser(grammar, {.hook = hook}).parse("int const x");
  ASSERT_TRUE(result.ok());
  EXPECT_EQ(result.tree().root().child(0).name(), "TYPE");
  EXPECT_EQ(result.tree().root().child(1).text(), "x");
}

TEST(Parser, AResultIsUntouchedByLaterParses) {
  Parser parser(parse_grammar(sums));
  const Result first = parser.parse("1+2");
  const std::string before = sexpr(first.tree());
  for (int i = 0; i < 3; ++i) EXPECT_TRUE(parser.parse(repeated("3+", 1000) + "4").ok());
  EXPECT_EQ(sexpr(first.tree()), before);
}

TEST(Parser, CountsTheSameWorkOnAColdAndOnAWarmGrammar) {
  Parser parser(parse_grammar(R"(start: "k" start | "k")"));
  const Statistics cold = parser.parse(repeated("k", 100)).statistics();
  const Statistics warm = parser.parse(repeated("k", 100)).statistics();
  EXPECT_EQ(cold.tokens, 100);
  EXPECT_EQ(cold.steps, warm.steps);
}

TEST(Parser, ThreadsShareAColdGrammar) {
  const std::string text = "local t = {1, f(2 ^ -3)} if t[1] then t:g 'x' end";
  const std::string expected = sexpr(Parser(shipped("lua")).parse(text).tree());
  const Grammar grammar = shipped("lua");
  std::vector<std::jthread> threads;
  threads.reserve(4);
  for (int i = 0; i < 4; ++i) {
    threads.emplace_back([&] { EXPECT_EQ(sexpr(Parser(grammar).parse(text).tree()), expected); });
  }
}

TEST(PushParser, SaysWhatIsExpectedAndRefusesTheRest) {
  const Grammar grammar = parse_grammar(sums);
  PushParser parser(grammar);
  EXPECT_THAT(names(parser.expected()), ElementsAre("NUMBER", "("));
  EXPECT_FALSE(parser.feed({grammar.terminal("+"), {0, 1}}));
  EXPECT_TRUE(parser.feed({grammar.terminal("NUMBER"), {0, 2}}));
  EXPECT_THAT(names(parser.expected()), ElementsAre("+"));
  EXPECT_TRUE(parser.can_finish());
  EXPECT_EQ(sexpr(parser.finish("42").tree()), R"((start (sum (atom "42"))))");
  EXPECT_FALSE(parser.can_finish());
}

TEST(PushParser, GoesBackToACheckpointButNotForward) {
  const Grammar grammar = parse_grammar(sums);
  PushParser parser(grammar);
  const std::vector<Token> tokens = tokenize(grammar, "1 + (2)");
  parser.feed(tokens[0]);
  const auto early = parser.checkpoint();
  parser.feed(tokens[1]);
  const auto late = parser.checkpoint();
  parser.feed(tokens[3]);
  parser.rollback(early);
  for (std::size_t i = 1; i < tokens.size(); ++i) EXPECT_TRUE(parser.feed(tokens[i]));
  EXPECT_THROW(parser.rollback(late), std::invalid_argument);
  EXPECT_EQ(sexpr(parser.finish("1 + (2)").tree()), tree_of(sums, "1 + (2)"));
}

TEST(PushParser, TriesEveryTerminalOfAToken) {
  const Grammar grammar = parse_grammar("start: A \"x\" | B \"y\"\n%declare A B");
  PushParser parser(grammar);
  parser.feed(std::vector{grammar.terminal("A"), grammar.terminal("B")}, {0, 1});
  EXPECT_THAT(names(parser.expected()), ElementsAre("x", "y"));
  parser.feed({grammar.terminal("y"), {1, 2}});
  EXPECT_EQ(parser.finish("?y").tree().root().child(0).name(), "B");
}

TEST(PushParser, RefusesForeignSymbolsAndSpansOutOfOrder) {
  const Grammar grammar = parse_grammar(sums);
  const Grammar other = parse_grammar(sums);
  PushParser parser(grammar);
  EXPECT_THROW(parser.feed({other.terminal("NUMBER")}), std::invalid_argument);
  EXPECT_THROW(parser.feed({grammar.rule("sum")}), std::invalid_argument);
  parser.feed({grammar.terminal("NUMBER"), {2, 4}});
  EXPECT_THROW(parser.feed({grammar.terminal("+"), {3, 4}}), std::invalid_argument);
  EXPECT_THROW(static_cast<void>(parser.finish("1")), std::invalid_argument);
}

TEST(PushParser, ExpectsWhatBruteForceDoesAfterAnyRollback) {
  for (unsigned seed = 0; seed < trials(300); ++seed) {
    std::mt19937 random(seed);
    const SmallGrammar small = SmallGrammar::random(random);
    const Grammar grammar = parse_grammar(small.lark());
    PushParser parser(grammar);
    std::vector checkpoints{parser.checkpoint()};
    std::string text;
    for (int move = 0; move < 30; ++move) {
      std::vector<Symbol> viable;
      for (const Symbol terminal : grammar.terminals()) {
        const std::string longer = text + terminal.name()[0];
        if (BruteForce(small, longer).is_viable(longer.size())) viable.push_back(terminal);
      }
      ASSERT_EQ(names(parser.expected()), names(viable)) << small.lark() << text;
      if (viable.empty() || random() % 8 == 0) {
        text.resize(random() % (text.size() + 1));
        checkpoints.resize(text.size() + 1, checkpoints.front());
        parser.rollback(checkpoints.back());
      } else {
        const Symbol next = viable[random() % viable.size()];
        ASSERT_TRUE(parser.feed({next}));
        text += next.name();
        checkpoints.push_back(parser.checkpoint());
      }
    }
  }
}

}  // namespace
}  // namespace aubade::test
