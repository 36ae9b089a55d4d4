// `%prefer shift` against bison, and with everything else that a grammar must work with.
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>

#include "support/bison_tables.hpp"
#include "support/parsing.hpp"
#include "support/random_edits.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;

/// A random grammar with random precedence.
struct Ranked {
  explicit Ranked(unsigned seed) : suffix("_" + std::to_string(seed)) {
    std::mt19937 random(seed);
    small = SmallGrammar::random(random);
    for (const char* shape : {"AaA", "AbA", "AcA", "cA", "Ac", "AcbA", "AA"}) {
      if (random() % 6 == 0) small.rules[random() % small.rules.size()].emplace_back(shape);
    }
    for (const char letter : letters) {
      const std::size_t level = random() % (levels.size() + 2);
      if (level < levels.size()) levels[level] += letter;
    }
    for (auto& kind : kinds) kind = std::array{"%left", "%right", "%nonassoc"}[random() % 5 / 2];
  }

  template <class Spell>
  [[nodiscard]] std::string declarations(const Spell& spell) const {
    std::string text;
    for (std::size_t i = 0; i < levels.size(); ++i) {
      if (levels[i].empty()) continue;
      text += kinds[i];
      for (const char letter : levels[i]) text += " " + spell(letter);
      text += "\n";
    }
    return text;
  }

  [[nodiscard]] std::string lark() const {
    return small.lark() + "\n%prefer shift\n" + declarations([](char letter) {
             return std::string{'"', letter, '"'};
           });
  }

  [[nodiscard]] std::string name(char symbol) const {
    return (symbol < 'a' ? std::string{'r', static_cast<char>(symbol - 'A' + 'a')}
                         : std::string{symbol}) +
           suffix;
  }

  /// Bison looks at the very last terminal, and a `.lark` file at the last with a precedence.
  [[nodiscard]] std::string yacc_rules() const {
    std::string text;
    for (std::size_t rule = 0; rule < small.rules.size(); ++rule) {
      for (const std::string& alternative : small.rules[rule]) {
        text += name(static_cast<char>('A' + rule)) + ":";
        for (const char symbol : alternative) text += " " + name(symbol);
        const std::size_t last = alternative.find_last_of(levels[0] + levels[1] + levels[2]);
        if (last != std::string::npos) text += " %prec " + name(alternative[last]);
        text += ";\n";
      }
    }
    return text;
  }

  static constexpr std::string_view letters = "abc";
  std::string suffix;
  SmallGrammar small;
  std::array<std::string, 3> levels;
  std::array<std::string, 3> kinds;
};

/// One file for many grammars, each with symbols of its own and a first token that selects it.
BisonTables tables_of(const std::vector<Ranked>& grammars) {
  std::string head;
  std::string rules;
  for (const Ranked& grammar : grammars) {
    head += "%token";
    for (const char letter : {'a', 'b', 'c', 's'}) head += " " + grammar.name(letter);
    head += "\n" + grammar.declarations([&](char letter) { return grammar.name(letter); });
    rules += "top: " + grammar.name('s') + " " + grammar.name('A') + ";\n" + grammar.yacc_rules();
  }
  return {AUBADE_BISON, head + "%%\n" + rules};
}

/// Nothing if the choices leave no sentence.
std::optional<Grammar> load(const Ranked& ranked) {
  try {
    return parse_grammar(ranked.lark());
  } catch (const GrammarError& error) {
    EXPECT_THAT(error.what(), HasSubstr("can never match"));
    return std::nullopt;
  }
}

TEST(PreferShift, VerdictsAndTreesEqualBisons) {
  if (std::string_view(AUBADE_BISON).ends_with("NOTFOUND"))
    GTEST_SKIP() << "bison is not installed";
  constexpr unsigned batch = 250;
  const std::vector<std::string> texts = all_texts(Ranked::letters, 4);
  std::size_t accepted = 0;
  for (unsigned first = 0; first < trials(3000); first += batch) {
    std::vector<Ranked> grammars;
    for (unsigned seed = first; seed < first + batch; ++seed) grammars.emplace_back(seed);
    const BisonTables tables = tables_of(grammars);
    for (const Ranked& ranked : grammars) {
      std::optional<Parser> parser;
      if (const auto grammar = load(ranked)) parser.emplace(*grammar, strict());
      for (const std::string& text : texts) {
        std::vector<std::string> tokens{ranked.name('s')};
        for (const char letter : text) tokens.push_back(ranked.name(letter));
        std::optional<std::string> tree;
        if (const auto result = parser ? std::optional(parser->parse(text)) : std::nullopt;
            result && result->ok()) {
          ASSERT_FALSE(result->is_ambiguous()) << text << '\n' << ranked.lark();
          tree = sexpr(result->tree());
          ++accepted;
        }
        ASSERT_EQ(tree, tables.parse(tokens)) << text << '\n' << ranked.lark();
      }
    }
  }
  EXPECT_GT(accepted, trials(3000));
}

TEST(PreferShift, RepairsCompletionsAndEditsKeepToTheChoices) {
  const std::vector<std::string> texts = all_texts("ab", 4);
  for (unsigned seed = 0; seed < trials(300) && !HasFailure(); ++seed) {
    const Ranked ranked(seed);
    const auto grammar = load(ranked);
    if (!grammar) continue;
    SCOPED_TRACE(ranked.lark());
    Parser parser(*grammar);
    for (const std::string& text : texts) {
      ASSERT_TRUE(parser.parse(parser.parse(text).repaired()).ok()) << text;
      const Completion completion = parser.complete(text);
      if (completion.status() == Status::dead) continue;
      ASSERT_TRUE(parser.parse(text + completion.finish().value()).ok()) << text;
    }
    check_edits(*grammar, {}, "abab", "aabbabc", seed, 10);
  }
}

TEST(PreferShift, AnOptionMakesNoConflictOfItsOwn) {
  const Grammar grammar =
      parse_grammar("s: [A] \"b\" \"c\" | \"b\" \"d\"\nA: \"a\"\n%prefer shift");
  EXPECT_EQ(to_string(Ast(Parser(grammar).parse("bc").tree()), Format::sexpr), "(s null)");
  EXPECT_TRUE(Parser(grammar).parse("bd").ok());
}

TEST(PreferShift, AHigherPriorityGoesBeforeAnEarlierRule) {
  EXPECT_EQ(tree_of("s: x | y\nx: \"a\"\ny: \"a\"\n%prefer shift", "a"), R"((s (x "a")))");
  EXPECT_EQ(tree_of("s: x | y\nx: \"a\"\ny.1: \"a\"\n%prefer shift", "a"), R"((s (y "a")))");
}

TEST(PreferShift, HeedsAGuardAtTheEndOfAnAlternative) {
  const char* grammar = "s: (x | y) (\"b\" | \"c\")\nx: \"a\" !\"b\"\ny: \"a\"\n%prefer shift";
  EXPECT_EQ(tree_of(grammar, "ab"), R"((s (y "a") "b"))");
  EXPECT_EQ(tree_of(grammar, "ac"), R"((s (x "a") "c"))");
}

TEST(PreferShift, WorksFromEachStartRuleAndInCpp) {
  GrammarBuilder g;
  auto list = g.rule("list");
  auto pair = g.rule("pair");
  list <<= +literal("a");
  pair <<= list >> -list >> "b";
  g.prefer_shift();
  const Grammar grammar = g.build({pair, list});
  EXPECT_EQ(sexpr(Parser(grammar).parse("aab").tree()), R"((pair (list "a" "a") "b"))");
  EXPECT_TRUE(Parser(grammar, {.start = "list"}).parse("aa").ok());
}

TEST(PreferShift, MakesTheWorkLinear) {
  Parser parser(parse_grammar("e: e \"+\" e | e e | \"-\" e | \"b\"\n%prefer shift"));
  const Statistics work = parser.parse(repeated("b+b-b", 2000)).statistics();
  EXPECT_LT(work.steps, 4 * work.tokens);
}

TEST(PreferShift, CheckListsTheConflictsThatPrecedenceDidNotSettle) {
  const Findings findings = check(parse_grammar(R"(s: "i" s | "i" s "e" s | s "+" s | x | y
                                                   x: "a"
                                                   y: "a"
                                                   %left "i" "+"
                                                   %prefer shift)"));
  std::vector<std::string> said;
  for (const Diagnostic& each : findings.diagnostics)
    said.push_back(each.message + "; " + each.help);
  EXPECT_THAT(said, testing::IsSupersetOf(
                        {"a shift/reduce conflict on 'e' is settled by going on with rule 's'; for "
                         "example, at the dot in: 'i' 'a' • 'e'",
                         "a reduce/reduce conflict on 'e', '+', the end of the text is settled by "
                         "ending rule 'x'; for example, at the dot in: 'a' • 'e'"}));
  EXPECT_FALSE(findings.ambiguous);
}

TEST(PreferShift, LeavesLargeGroupsAsTheyAre) {
  LoadOptions options{.prefer_shift = true};
  options.limits.load_work = 10'000'000;
  for (const char* rule : {R"(s: "a"~0..10000 "b")",
                           R"(s: "a"? & "b"? & "c"? & "d"? & "e"? & "f"? & "g"? & "h"? & "i"?)"}) {
    EXPECT_TRUE(Parser(parse_grammar(rule, options)).parse("ab").ok()) << rule;
  }
}

}  // namespace
}  // namespace aubade::test
