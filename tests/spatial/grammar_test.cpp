// Definitions and files, their mistakes, and what a page refuses.
#include <gmock/gmock.h>

#include <aubade/spatial.hpp>
#include <cmath>

#include "cli/sandbox.hpp"
#include "support/small_stack.hpp"

namespace aubade::spatial {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::string mistakes_in(const std::string& text) try {
  (void)parse_grammar(text);
  return "none";
} catch (const GrammarError& error) {
  return error.what();
}

Relation always(std::string name, Order order = Order::left_to_right) {
  return {std::move(name), order, [](const Side&, const Side&) { return 1.0; }, {}, true};
}

Page row_of(const Grammar& grammar, std::size_t count, const Limits& limits = {}) {
  Page page(grammar, limits);
  for (double x = 0; page.elements().size() < count; x += 2) page.add({x, 0, x + 1, 1}, {{"a"}});
  return page;
}

TEST(SpatialGrammar, AllMistakesAreReportedWithTheirPlaces) {
  EXPECT_EQ(mistakes_in(R"(%shape smal "x"
power: bse supercript("2") -> latex "$3" tex ""
base: above("x"))"),
            R"(1:8: error: 'smal' is not a shape
  1 | %shape smal "x"
    |        ^~~~
help: did you mean 'small'?
2:8: error: rule 'bse' is not defined
  2 | power: bse supercript("2") -> latex "$3" tex ""
    |        ^~~
help: did you mean 'base'?
2:12: error: relation 'supercript' is not defined
  2 | power: bse supercript("2") -> latex "$3" tex ""
    |            ^~~~~~~~~~~~~~~
help: did you mean 'superscript'?
2:37: error: '$3' is none of the production's parts, which end at $2
  2 | power: bse supercript("2") -> latex "$3" tex ""
    |                                     ^~~~
help: write $$ for a dollar
2:42: error: 'tex' is not an output
  2 | power: bse supercript("2") -> latex "$3" tex ""
    |                                          ^~~
help: the outputs are latex and mathml
3:7: error: a production of 'base' has no head
  3 | base: above("x")
    |       ^~~~~~~~~~
help: the head is a part with no relation, which the others are placed against
)");
}

TEST(SpatialGrammar, WhatCannotWorkIsRefused) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "the grammar has no rules"},
           {"a: a 'x'", "1:1: error: rule 'a' can never match"},
           {"a: b | 'x'\nb: a", "rule 'a' derives itself"},
           {"%start b\na: 'x'", "1:8: error: rule 'b' is not defined"},
           {"a: 'x'\n%shape low 'x' 'x'", "2:16: error: 'x' has a shape already"},
           {"a: 'x' -> latex '' latex ''", "1:20: error: 'latex' is given twice"},
           {"a: 'x' -> latex '$'", "'$' is none of the production's parts"},
           {"a: below('x'", "1:13: error: "},
           {"a: 'x' -> '$1'", "help: a rule is like"},
           {"a: ''", "1:4: error: a label is empty"},
           {"a: 'x' -> grade 2", "1:17: error: a production of 'a' has the grade 2"},
           {"a: 'x' -> weight 1", "'weight' takes no number"},
           {"a: '\xE9'", "0xE9"}})
    EXPECT_THAT(mistakes_in(text), HasSubstr(message));

  const Definition definition{.productions = {{{"a"}, {}}},
                              .labels = {{"x"}, {"x"}},
                              .relations = {{"near"}, always("near")}};
  EXPECT_THAT([&] { Grammar{definition}; },
              ThrowsMessage<GrammarError>(testing::AllOf(
                  HasSubstr("'near' has no grade function"), HasSubstr("'near' is defined twice"),
                  HasSubstr("'x' is described twice"), HasSubstr("'a' has no head"))));
  EXPECT_THAT([] { (void)load_grammar("absent.spatial"); },
              ThrowsMessage<GrammarError>(HasSubstr("absent.spatial: error: cannot read")));
}

TEST(SpatialGrammar, AFileMayUseTheUsersRelationAndBeSavedOnWindows) {
  const test::Sandbox sandbox;
  sandbox.write("list.spatial",
                "\xEF\xBB\xBF// Lines.\r\nlist: 'a' | list next('a') -> latex '$1\\\\$$$2'\r\n");
  Page page(load_grammar(sandbox.path("list.spatial"), {always("next", Order::top_to_bottom)}));
  page.add({0, 5, 1, 6}, {{"a"}});
  page.add({3, 0, 4, 1}, {{"a"}});
  const Reading reading = page.readings().at(0).value();
  EXPECT_EQ(reading.latex(), R"(a\\$a)");
  EXPECT_THAT(reading.links(), testing::ElementsAre(Link{1, 0, "next", 1}));
}

TEST(SpatialGrammar, LabelsStayTextInMathMLAndCommandsStayWholeInLatex) {
  Page page(parse_grammar(R"(s: "\pi" "r" "<&")", {always("right")}));
  for (const char* label : {"\\pi", "r", "<&"}) page.add({}, {{label}});
  EXPECT_EQ(page.readings().at(0)->latex(), "\\pi r<&");
  EXPECT_THAT(page.readings().at(0)->mathml(),
              testing::EndsWith("><mi>\\pi</mi><mi>r</mi><mi>&lt;&amp;</mi></math>"));
}

TEST(SpatialGrammar, PartsWithAPlaceOfTheirOwnMayBeWrittenInAnyOrder) {
  for (const char* rule :
       {"s: 'x' subscript('1') superscript('2')", "s: 'x' superscript('2') subscript('1')"}) {
    Page page(parse_grammar(rule));
    page.add({0, 0, 10, 17}, {{"x"}});
    page.add({12, 12, 17, 21}, {{"1"}});
    page.add({12, -6, 17, 3}, {{"2"}});
    EXPECT_TRUE(page.readings().at(0)) << rule;
  }
  for (const std::string parts : {"'-' above('1') below('2')", "below('2') '-' above('1')"}) {
    Page page(parse_grammar("%shape line '-'\ns: " + parts));
    page.add({2, 0, 12, 17}, {{"1"}});
    page.add({0, 21, 14, 22}, {{"-"}});
    page.add({2, 26, 12, 43}, {{"2"}});
    EXPECT_TRUE(page.readings().at(0)) << parts;
  }
}

TEST(SpatialPage, BadArgumentsAreRefusedAndChangeNothing) {
  const Grammar grammar = parse_grammar("row: 'a' | 'alpha' | row row", {always("right")});
  Page page = row_of(grammar, 3), other = row_of(grammar, 1);
  const Reading stale = page.readings().at(0).value();
  page.remove(2);
  const auto refuses = [](const std::function<void()>& call, const std::string& message) {
    EXPECT_THAT(call, ThrowsMessage<std::invalid_argument>(HasSubstr(message)));
  };
  refuses([&] { page.add({}, {{"a"}, {"alpah"}}); }, "no label 'alpah'; did you mean 'alpha'?");
  refuses([&] { page.add({}, {{"a", 80}}); }, "the grade of 'a' is 80");
  refuses([&] { page.add({0, 1, 1, 0}); }, "y grows downward");
  refuses([&] { page.add({0, 0, HUGE_VAL, 1}); }, "is not a box");
  refuses([&] { page.remove(2); }, "element 2 is not on the page");
  refuses([&] { page.set_candidates({}, {}); }, "the group has no elements");
  refuses([&] { page.lock({0}, "rows"); }, "no rule 'rows'");
  refuses([&] { page.lock(stale); }, "element 2 is not on the page");
  refuses([&] { page.lock(*other.readings().at(0)); }, "another page");
  refuses([&] { (void)page.readings({Elements{7}}); }, "element 7");
  EXPECT_EQ(page.elements(), (Elements{0, 1}));
  EXPECT_EQ(page.readings().at(0)->latex(), "aa");
  EXPECT_EQ(stale.latex(), "aaa");
  EXPECT_FALSE(page.readings({Elements{}}).at(0));
}

TEST(SpatialPage, ReadingsAreFoundLazilyAmongVeryMany) {
  // There are 1.7 billion ways to bracket 20 symbols.
  Page page = row_of(parse_grammar("row: 'a' | row row", {always("right")}), 20, {.work = 100'000});
  const Readings readings = page.readings();
  std::size_t count = 0;
  for (auto next = readings.begin(); count < 50; ++next) count += next->nodes().size() == 59;
  EXPECT_THROW((void)readings.at(1'000'000), LimitError);
  EXPECT_TRUE(readings.at(60));
}

TEST(SpatialPage, ALimitEndsAParseAndLeavesThePageUsable) {
  const Grammar grammar = parse_grammar("row: 'a' | row row", {always("right")});
  for (const Limits& limits : {Limits{.work = 20'000}, Limits{.memory_bytes = 100'000}}) {
    Page page = row_of(grammar, 60, limits);
    EXPECT_THROW((void)page.readings(), LimitError);
    EXPECT_EQ(page.readings({Elements{0, 1}}).best(9).size(), 1);
  }
  Page doubling = row_of(parse_grammar("row: 'a' | row 'a' -> latex '$1$1'", {always("right")}), 60,
                         {.work = 100'000});
  EXPECT_THROW((void)doubling.readings().at(0)->latex(), LimitError);
}

TEST(SpatialPage, AStopEndsAParseOrASearch) {
  Page page = row_of(parse_grammar("row: 'a' | row row", {always("right")}), 5);
  std::stop_source source;
  const Readings readings = page.readings({.stop = source.get_token()});
  source.request_stop();
  EXPECT_THROW((void)readings.at(1), Cancelled);
  EXPECT_THROW((void)page.readings({.stop = source.get_token()}), Cancelled);
  EXPECT_EQ(page.readings().best(99).size(), 14);
}

TEST(SpatialPage, WhatWasHandedOutOutlivesTheLineThatAskedForIt) {
  Page page = row_of(parse_grammar("row: 'a' | row row", {always("right")}), 4);
  std::string relations;
  for (const Link& link : page.readings().at(1)->links()) relations += link.relation;
  EXPECT_EQ(relations, "rightrightright");
  const Readings readings = page.readings();
  const std::vector<Link>& links = readings.at(2)->links();
  const std::vector<Reading> best = readings.best(3);
  EXPECT_EQ(&links, &best[2].links());
}

TEST(SpatialPage, ListsItsLocksAndTellsWhichOfThemConflict) {
  Page page = row_of(parse_grammar("row: 'a' | row row", {always("right")}), 6);
  EXPECT_FALSE(page.why_no_reading());
  page.lock({0, 1}, "row");
  page.lock({4, 5}, "row");
  page.lock({1, 2}, "row");
  page.lock(*page.readings({Elements{3}}).at(0));
  const std::vector<Lock> locks = page.locks();
  ASSERT_EQ(locks.size(), 4);
  EXPECT_EQ(locks[0].reading->latex(), "a");
  EXPECT_EQ(locks[3].part, (Elements{1, 2}));
  EXPECT_EQ(locks[3].rule, "row");

  const Explanation why = page.why_no_reading().value();
  EXPECT_EQ(why.message,
            "no reading keeps the lock of elements 0, 1 as rule 'row' and the lock of elements 1, "
            "2 as rule 'row'");
  page.unlock(why.conflicts.at(0).part);
  EXPECT_FALSE(page.why_no_reading());
}

TEST(SpatialPage, TellsWhichElementsNoRuleTakesAndWhichPartsRead) {
  Page page(parse_grammar("%start sum\nsum: 'a' | sum '+' 'a'\nother: 'b'", {always("right")}));
  EXPECT_EQ(page.why_no_reading()->message, "there are no elements");
  double x = 0;
  for (const char* label : {"a", "+", "+", "a", "+", "a", "b"}) {
    page.add({x, 0, x + 1, 1}, {{label}});
    x += 2;
  }
  const Explanation why = page.why_no_reading().value();
  EXPECT_EQ(why.message,
            "no rule can take element 6; the largest part that reads is elements 3, 4, 5");
  EXPECT_EQ(why.unusable, Elements{6});
  ASSERT_EQ(why.parts.size(), 2);
  EXPECT_EQ(why.parts[0].latex(), "a+a");
  EXPECT_EQ(why.parts[1].nodes()[0].elements, Elements{0});
  page.remove(6);
  EXPECT_THAT(page.why_no_reading()->message, HasSubstr("no rule fits the elements"));
}

TEST(SpatialPage, ADeepReadingNeedsNoDeepStack) {
  Page page = row_of(parse_grammar("row: 'a' | row 'a'", {always("right")}), 1000);
  const auto read_and_destroy = [&] {
    Page mine = std::move(page);
    EXPECT_EQ(mine.readings().at(0)->latex(), std::string(1000, 'a'));
  };
  test::on_a_small_stack(read_and_destroy, std::size_t{64} << 10U);
}

}  // namespace
}  // namespace aubade::spatial
