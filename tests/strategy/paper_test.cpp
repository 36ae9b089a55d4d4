// The worked examples of Pasman (2007).
#include <gmock/gmock.h>

#include "strategy/scanning.hpp"

namespace aubade::strategy {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Chapter2, CBIsParsedARuleAtATime) {
  StrategyBuilder g;
  const auto s = g.rule("S");
  s <<= g.action("b") | g.action("c") >> s;
  const State state = g.build(s).start();
  EXPECT_EQ(after(state, "c").status(), Status::on_track);
  EXPECT_EQ(after(state, "c b").status(), Status::finished);
  EXPECT_EQ(after(state, "b c").status(), Status::dead);
}

TEST(Chapter2, AbaIsAnInterleavingOfAaAndB) {
  StrategyBuilder g;
  const auto s = g.rule("S"), n = g.rule("N"), m = g.rule("M");
  const auto a = g.action("a");
  s <<= n || m;
  n <<= a >> a;
  m <<= g.action("b");
  const State state = g.build(s).start();
  for (const char* word : {"a a b", "a b a", "b a a"})
    EXPECT_EQ(after(state, word).status(), Status::finished);
  EXPECT_EQ(after(state, "a b b").status(), Status::dead);
  EXPECT_EQ(actions_of(after(state, "a").next()), "a b");
  const Hint hint = after(state, "a b").hint().value();
  EXPECT_EQ(outline(hint), R"(S
  in any order
    N
      1. a (done)
      3. a
    M
      2. b (done)
)");
  EXPECT_THAT(outline(hint, Format::dot),
              testing::HasSubstr("n1 [label=\"in any order\", shape=diamond];\n  n0 -> n1;"));
}

TEST(Chapter2, AttributesAreInheritedSynthesisedOrLeftOpen) {
  const auto solution = [](const Term& call, const Term& head, bool with_code) {
    StrategyBuilder g;
    const auto t = g.rule("T");
    const Phrase set = g.code({"$y"}, [](Scope& scope) { return scope.bind("$y", 3); });
    t(head) <<= g.action("a") >> (with_code ? set : empty());
    return after(g.build(t(call)).start(), "a").solutions();
  };
  EXPECT_THAT(solution(3, "$x", false), ElementsAre("T[3]"));
  EXPECT_THAT(solution("$x", 3, false), ElementsAre("T[3]"));
  EXPECT_THAT(solution("$x", "$y", true), ElementsAre("T[3]"));
  EXPECT_THAT(solution(4, "$y", true), IsEmpty());
  EXPECT_EQ(solution("$x", "$x", false).at(0)[0].kind(), Term::Kind::variable);
}

TEST(Chapter2, NotSubsHoldsOnlyOnceNothingIsLeftToSubstitute) {
  StrategyBuilder g;
  const auto s = g.rule("S"), subs = g.rule("Subs"), exhaust = g.rule("RepExh");
  s <<= subs >> s | not(subs);
  subs <<= g.rewrite("SubsA", {"a", 1}) | g.rewrite("SubsB", {"b", 2});
  // The same with the strategy as an attribute, from Table 6.
  exhaust("$s") <<= "$s" >> exhaust("$s") | "not[$s]";
  for (const Phrase& start : {Phrase(s), Phrase(exhaust(subs)), Phrase(exhaust("SubsA | SubsB"))}) {
    const State state = g.build(start).start("a + b = 3");
    EXPECT_EQ(actions_of(state.completion().value()), "SubsA SubsB");
    EXPECT_EQ(after(state, "SubsA").status(), Status::on_track);
    EXPECT_EQ(after(state, "SubsA SubsA").status(), Status::dead);
    EXPECT_EQ(after(state, "SubsA SubsB").status(), Status::finished);
    EXPECT_EQ(after(state, "SubsB SubsA").problem(), "1 + 2 = 3");
  }
}

TEST(Figure18, ForRunsAStrategyWithEachValue) {
  StrategyBuilder g;
  const auto loop = g.rule("For");
  const auto head = loop("$var", "$start", "$end", "$strategy");
  head <<=
      g.code({"$start", "$end"}, [](Scope& s) { return s.number("$start") > s.number("$end"); });
  // The paper binds $var and clears it again; here each round gets a copy with the value in it.
  const Phrase round =
      g.code({"$var", "$start", "$end", "$strategy", "$body", "$next"}, [](Scope& s) {
        return s.number("$start") <= s.number("$end") &&
               s.bind("$body", s["$strategy"].replace(s["$var"], s["$start"])) &&
               s.bind("$next", s.number("$start") + 1);
      });
  head <<= round >> "$body" >> loop("$var", "$next", "$end", "$strategy");
  const auto cell = g.action("cell[$row, $column]");
  const State state = g.build(loop("$i", 1, 2, loop("$j", "$i", 3, cell("$i", "$j")))).start();
  EXPECT_EQ(actions_of(state.completion().value()),
            "cell[1, 1] cell[1, 2] cell[1, 3] cell[2, 2] cell[2, 3]");
  EXPECT_EQ(after(state, "cell[1,1] cell[1,3]").status(), Status::dead);
}

TEST(Figure19, ARunOfArgumentsMatchesInEveryWay) {
  StrategyBuilder g;
  const auto split =
      g.rewrite("split", {"aap[$a, $x..., $b, $y...]", "aap[X[$a, $x...], Y[$b, $y...]]"});
  EXPECT_THAT(
      g.build(split).moves(split, "aap[1, 2, 3, 4]"),
      ElementsAre(Move{split, "aap[X[1], Y[2, 3, 4]]"}, Move{split, "aap[X[1, 2], Y[3, 4]]"},
                  Move{split, "aap[X[1, 2, 3], Y[4]]"}));
}

TEST(Figure20, AnOpenPositionIsFilledInForEachMatch) {
  StrategyBuilder g;
  const auto rule = g.rewrite("rule[$posi]", {"aap[3]", "kat[3]", "$posi"});
  const Strategy strategy = g.build(rule("$p"));
  const Term term = "beer[aap[4], aap[5], aap[3], aap[6], aap[3], aap[4]]";
  const Move fifth{"rule[{5}]", "beer[aap[4], aap[5], aap[3], aap[6], kat[3], aap[4]]"};
  EXPECT_THAT(strategy.moves("rule[$p]", term),
              ElementsAre(Move{"rule[{3}]", "beer[aap[4], aap[5], kat[3], aap[6], aap[3], aap[4]]"},
                          fifth));
  EXPECT_THAT(strategy.moves("rule[{5}]", term), ElementsAre(fifth));
  EXPECT_THAT(strategy.moves("rule[{4}]", term), IsEmpty());
  EXPECT_THAT(strategy.moves("rule[{9, 1}]", term), IsEmpty());
}

TEST(Figure21, InnerMatchesComeBeforeOuterOnes) {
  StrategyBuilder g;
  const auto rule = g.rewrite("rulen[$at]", {"beer[$x...]", "kat[$x...]"});
  EXPECT_THAT(g.build(rule("_")).moves("rulen[_]", "beer[beer[kaas, aap, noot, mies]]"),
              ElementsAre(Move{"rulen[{1}]", "beer[kat[kaas, aap, noot, mies]]"},
                          Move{"rulen[{}]", "kat[beer[kaas, aap, noot, mies]]"}));
}

TEST(Figure22, CodeCanRefuseAPosition) {
  StrategyBuilder g;
  g.rewrite("rulebeer", {"beer[$x...]", "kat[$x...]"});
  const auto rule = g.rewrite("ruleaap", {"aap[$x, $xs...]", "kat[$pos]", "$pos", [](Scope& s) {
                                            return s["$pos"].arguments().size() <= 2;
                                          }});
  EXPECT_THAT(
      g.build(rule).moves(rule, "aap[beer[kaas, aap[4], noot, aap[aap[2]]]]"),
      ElementsAre(Move{rule, "aap[beer[kaas, kat[{1, 2}], noot, aap[aap[2]]]]"},
                  Move{rule, "aap[beer[kaas, aap[4], noot, kat[{1, 4}]]]"}, Move{rule, "kat[{}]"}));
}

TEST(Table7, TermsUnify) {
  EXPECT_EQ(unify("f[$x, $x]", "f[3, 3]"), (Bindings{{"$x", 3}}));
  EXPECT_EQ(unify("f[$x, $x]", "f[3, 5]"), std::nullopt);
  EXPECT_EQ(unify("f[3, $y]", "f[$h, f[3]]"), (Bindings{{"$h", 3}, {"$y", "f[3]"}}));
  EXPECT_EQ(unify("h[6, $y]", "h[$x, $y]"), (Bindings{{"$x", 6}}));
  EXPECT_EQ(unify("f[$x, f[$x]]", "f[$x, $z]"), (Bindings{{"$z", "f[$x]"}}));
}

}  // namespace
}  // namespace aubade::strategy
