#include <gmock/gmock.h>

#include <random>

#include "support/parsing.hpp"

namespace aubade::test {
namespace {

/// The text, with brackets round each node that has several children.
std::string bracketed(const Result& result) {
  if (!result.ok()) return "error";
  std::string text;
  walk(
      result.tree().root(),
      [&](Node node) { text += node.is_token()          ? node.text()
                               : node.child_count() > 1 ? "("
                                                        : ""; },
      [&](Node node) { text += node.child_count() > 1 ? ")" : ""; });
  return text;
}

std::string bracketed(std::string_view grammar, std::string text) {
  return bracketed(parse(grammar, std::move(text)));
}

/// Operators 'a' to 'c' are binary, 'p' and 'q' prefix, and 'y' and 'z' postfix.
struct Table {
  static constexpr std::string_view operators = "abcpqyz";

  explicit Table(std::mt19937& random) {
    for (auto& level : levels) level = random() % kinds.size();
    for (auto& kind : kinds) kind = std::array{"left", "right", "nonassoc"}[random() % 5 / 2];
  }

  [[nodiscard]] std::size_t level(char symbol) const { return levels[operators.find(symbol)]; }

  [[nodiscard]] std::string lark() const {
    std::string text = R"(e: "1" | e "a" e | e ("b" | "c") e | "p" e | "q" e | e "y" | e "z")";
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      std::string line;
      for (const char symbol : operators) {
        if (level(symbol) == i) line += std::string{' ', '"', symbol, '"'};
      }
      if (!line.empty()) text += "\n%" + kinds[i] + line;
    }
    return text;
  }

  /// Parses as yacc does.
  [[nodiscard]] std::string shift_reduce(std::string_view text) const {
    std::vector<std::pair<std::string, char>> waiting;
    std::string operand;
    const auto reduce = [&] {
      operand = "(" + waiting.back().first + waiting.back().second + operand + ")";
      waiting.pop_back();
    };
    for (const char symbol : text) {
      if (symbol == '1') {
        operand = "1";
        continue;
      }
      while (symbol != 'p' && symbol != 'q' && !waiting.empty()) {
        const std::size_t before = level(waiting.back().second);
        if (before == level(symbol) && kinds[before] == "nonassoc") return "error";
        if (before < level(symbol) || (before == level(symbol) && kinds[before] == "right")) break;
        reduce();
      }
      if (symbol >= 'y') {
        operand = "(" + operand + symbol + ")";
      } else {
        waiting.emplace_back(std::exchange(operand, ""), symbol);
      }
    }
    while (!waiting.empty()) reduce();
    return operand;
  }

  std::array<std::size_t, operators.size()> levels{};
  std::array<std::string, 5> kinds;
};

std::string random_expression(std::mt19937& random) {
  std::string text;
  for (;;) {
    while (random() % 3 == 0) text += "pq"[random() % 2];
    text += '1';
    while (random() % 3 == 0) text += "yz"[random() % 2];
    if (random() % 4 == 0) return text;
    text += "abc"[random() % 3];
  }
}

TEST(Precedence, AgreesWithAShiftReduceParserOnRandomTables) {
  for (unsigned seed = 0; seed < trials(200); ++seed) {
    std::mt19937 random(seed);
    const Table table(random);
    Parser parser(parse_grammar(table.lark()));
    for (int trial = 0; trial < 40; ++trial) {
      const std::string text = random_expression(random);
      ASSERT_EQ(bracketed(parser.parse(text)), table.shift_reduce(text)) << text << '\n'
                                                                         << table.lark();
    }
  }
}

TEST(Precedence, ALoosePrefixOperatorMayFollowATightOne) {
  const char* grammar = R"(e: e "^" e | e "-" e | "-" e %prec NEG | /\d/
                           %left "-"
                           %right NEG
                           %right "^")";
  EXPECT_EQ(bracketed(grammar, "2^-3-4"), "((2^(-3))-4)");
  EXPECT_EQ(bracketed(grammar, "-2^3"), "(-(2^3))");
}

TEST(Precedence, WorksThroughUnitRulesAndOperatorRules) {
  const char* grammar = R"(e: sum | e op e | /\d/
                           sum: e "+" e
                           op: "*" | "<"
                           %nonassoc "<"
                           %left "+"
                           %left "*")";
  EXPECT_EQ(bracketed(grammar, "1+2*3+4<5"), "(((1+(2*3))+4)<5)");
  EXPECT_EQ(bracketed(grammar, "1<2<3"), "error");
  EXPECT_EQ(tree_of(grammar, "1+2*3"), R"((e (sum (e "1") "+" (e (e "2") (op "*") (e "3")))))");
}

TEST(Precedence, GivesAnElseToTheNearestIf) {
  const char* grammar = R"(s: "i" s "e" s | "i" s | "w" s | "x"
                           %nonassoc "i"
                           %nonassoc "e")";
  EXPECT_EQ(bracketed(grammar, "iixex"), "(i(ixex))");
  EXPECT_EQ(bracketed(grammar, "iwixex"), "(i(w(ixex)))");
  EXPECT_EQ(bracketed(grammar, "iixexex"), "(i(ixex)ex)");
}

TEST(Precedence, MakesTheWorkLinear) {
  Parser parser(parse_grammar("e: e \"+\" e | e \"*\" e | \"b\"\n%left \"+\"\n%right \"*\""));
  const Statistics work = parser.parse(repeated("b+b*b*", 2000) + "b").statistics();
  EXPECT_LT(work.steps, 3 * work.tokens);
}

TEST(Precedence, ComparesAnAlternativeWithTheNextToken) {
  const char* grammar = R"(e: e "+" e | e "!" "L" e | e "L" e | /\d/
                           %left "L"
                           %left "+"
                           %left "!")";
  EXPECT_EQ(bracketed(grammar, "1+2!L3+4"), "(1+(2!L(3+4)))");
  EXPECT_EQ(bracketed(grammar, "1!L2L3"), "((1!L2)L3)");
}

TEST(Precedence, FindsTheNextTokenInARuleOrAfterAnOption) {
  const char* grammar = R"lark(e: e "+" e | e tail | e "!"? "~" e | /\d/
                               tail: "(" ")" | "?"
                               %left "?" "~"
                               %left "+"
                               %left "(" "!")lark";
  for (const auto& [text, tree] : {std::pair{"1+2()", "(1+(2(())))"},
                                   {"1+2?", "((1+2)?)"},
                                   {"1+2~3", "((1+2)~3)"},
                                   {"1+2!~3", "(1+(2!~3))"}}) {
    const Result result = parse(grammar, text);
    EXPECT_EQ(bracketed(result), tree);
    EXPECT_FALSE(result.is_ambiguous()) << text;
  }
}

TEST(Precedence, KeepsARepeatedOperatorFlat) {
  for (const std::string list : {R"(e ("&" e)+)", R"(e "&" e ("&" e)*)"}) {
    for (const std::string kind : {"%left", "%right", "%nonassoc"}) {
      Parser parser(parse_grammar("e: " + list + R"( | e ("|" e)+ | "!" e | e "=" e | /\d/
          %left "|"
          %right "!"
          )" + kind + " \"&\"\n%left \"=\""));
      const Result result = parser.parse("1|2&3=4&5&6|7&!8&9|0");
      EXPECT_EQ(bracketed(result), "(1|(2&(3=4)&5&6)|(7&(!(8&9)))|0)") << list << kind;
      EXPECT_FALSE(result.is_ambiguous()) << list << kind;
      const Statistics work = parser.parse(repeated("1&2&3|", 2000) + "4").statistics();
      EXPECT_LT(work.steps, 4 * work.tokens);
    }
  }
}

TEST(Precedence, SeesPastAGuardAndIntoAnOption) {
  EXPECT_FALSE(parse("e: e \"+\" e !\"x\" | \"1\" | \"x\"\n%left \"+\"", "1+1+1").is_ambiguous());
  EXPECT_FALSE(parse(R"(s: "i" s ("e" s)? | "x"
                        %nonassoc "i"
                        %nonassoc "e")",
                     "iixex")
                   .is_ambiguous());
}

TEST(Precedence, WarnsOfALevelThatDoesNothing) {
  const auto warnings = [](const std::string& levels) {
    const Grammar grammar = parse_grammar("e: e \"and\"i e | \"(\" e \")\" | \"x\"\n" + levels);
    std::vector<std::string> messages;
    for (const Diagnostic& warning : grammar.warnings()) messages.push_back(warning.message);
    return messages;
  };
  using testing::ElementsAre;
  EXPECT_THAT(warnings("%left \"and\"i"), ElementsAre());
  EXPECT_THAT(warnings("%left \"and\""),
              ElementsAre("no rule uses 'and', so its precedence settles nothing"));
  for (const std::string mode : {"", "\n%prefer shift"}) {
    EXPECT_THAT(warnings("%left \"and\"i\n%left \"(\"" + mode),
                ElementsAre("this level of precedence settles nothing"));
  }
}

TEST(LargeSets, CostAsMuchAsTheirSteps) {
  ParserOptions options = strict();
  options.limits.work = 3'000'000;
  EXPECT_TRUE(
      parse("s: \"[\" w w \"]\"\nw: \" \"*", "[" + repeated(" ", 1000) + "]", options).ok());
}

TEST(Precedence, ALongerOperatorSharesTheOperandOfTheShorter) {
  const char* grammar = R"(e: e "L" e | e "L" e "E" e %prec "L" | e "=" e | e "+" e | /\d/
                           %left "L" "="
                           %right "E"
                           %left "+")";
  EXPECT_EQ(bracketed(grammar, "1L2+3E4=5"), "((1L(2+3)E4)=5)");
  EXPECT_EQ(bracketed(grammar, "1L2L3E4"), "((1L2)L3E4)");
  EXPECT_EQ(bracketed(grammar, "1L2=3E4"), "error");
}

}  // namespace
}  // namespace aubade::test
