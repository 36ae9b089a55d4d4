// The shipped grammar with the standard relations, and the program handwritten-math.
#include <gmock/gmock.h>

#include <cmath>
#include <set>

#include "cli/sandbox.hpp"
#include "spatial/typeset.hpp"

namespace aubade::spatial {
namespace {

using test::Typesetter;
using testing::HasSubstr;

const Grammar& mathematics() {
  static const Grammar grammar = load_grammar(AUBADE_SOURCE_DIR "/grammars/mathematics.spatial");
  return grammar;
}

Page written(std::string_view latex) {
  Page page(mathematics());
  test::write(page, latex);
  return page;
}

std::string best_of(Page& page, const Query& query = {}) {
  return page.readings(query).at(0).value().latex();
}

const std::string nineteen_symbols = R"(x^{2}+\frac{a+1}{2b}=\sqrt{y_{n}-4}+13z)";

TEST(Mathematics, NeatWritingIsReadAsWrittenAtAnyScale) {
  for (const std::string latex :
       {"x", "2x+3y=12.5", "e^{-x^{2}}", "x_{n+1}^{23}", "(a+b)^{2}", "[0,1)", "|x|-\\sin\\alpha x",
        R"(\frac{1}{1+\frac{a}{b}}-1)", R"(\sqrt{a}b+\sqrt[3]{ab})", R"(\sum_{k=0}^{n}a_{k})",
        nineteen_symbols.c_str()}) {
    Page page = written(latex), scaled(mathematics());
    EXPECT_EQ(best_of(page), latex);
    for (const auto& [label, box] : Typesetter::set(latex)) {
      scaled.add(
          {box.left * 900 - 7, box.top * 900 + 50, box.right * 900 - 7, box.bottom * 900 + 50},
          {{label}});
    }
    EXPECT_NEAR(scaled.readings().at(0)->grade(), page.readings().at(0)->grade(), 1e-4) << latex;
  }
}

TEST(Mathematics, EveryPrefixOfAFormulaHasAReading) {
  Page page(mathematics());
  for (const auto& [label, box] : Typesetter::set(R"((\frac{a}{b}+\sqrt{x^{2}-1})=y)")) {
    page.add(box, {{label}});
    EXPECT_TRUE(page.readings().at(0)) << label;
  }
  for (const char* latex : {"x+", "(x^{2}+", "=y+", R"(\frac{x+}{2})", R"(\sqrt{(x})",
                            R"(\frac{x}{})", R"(\sum_{k=})", "a)==b"}) {
    Page unfinished = written(latex);
    EXPECT_EQ(best_of(unfinished), latex);
  }
  EXPECT_EQ(written("a)==b").readings().at(0)->nodes()[0].name, "fragment");
}

TEST(Mathematics, NoTwoReadingsHaveTheSameLinks) {
  for (const char* latex : {"12.5x_{1}^{2}-|a|", R"(\sum_{k}\frac{1}{2}(a)3)", "(a_{1}2+",
                            "=-(a_{1}(b)-[", "a_{1})=="}) {
    const auto readings = written(latex).readings().best(200);
    std::set<std::string> layouts;
    for (const Reading& reading : readings) {
      std::string layout;
      for (const Link& link : reading.links())
        layout += std::to_string(link.parent) + link.relation + std::to_string(link.child) + ' ';
      EXPECT_TRUE(layouts.insert(layout).second) << reading.latex();
    }
    EXPECT_GT(readings.size(), 1) << latex;
  }
}

TEST(Mathematics, MathMLHasOneElementForEachArgument) {
  EXPECT_EQ(
      written(R"(\frac{12}{\alpha}\lt\sqrt[n]{x^{2}})").readings().at(0)->mathml(),
      R"(<math xmlns="http://www.w3.org/1998/Math/MathML">)"
      "<mfrac><mrow><mn>12</mn></mrow><mrow><mi>α</mi></mrow></mfrac><mo>&lt;</mo><mroot><mrow>"
      "<msup><mi>x</mi><mrow><mn>2</mn></mrow></msup></mrow><mrow><mi>n</mi></mrow></mroot>"
      "</math>");
}

// Figure 1 of MacLean and Labahn (2010).
TEST(Mathematics, TheRelationDependsOnWhichCandidateIsTaken) {
  Page page(mathematics());
  page.add({0, 0, 10, 17}, {{"A"}});
  const Element second = page.add({12, 7, 21, 24}, {{"p"}});
  EXPECT_EQ(best_of(page), "Ap");
  page.set_candidates({second}, {{"P"}});
  EXPECT_EQ(best_of(page), "A_{P}");
}

TEST(Mathematics, RivalGroupingsOfStrokesCompete) {
  Page page(mathematics());
  page.add({0, 0, 10, 10}, {{"x"}});
  const Element upper = page.add({14, 2, 24, 3}, {{"-", 0.9}});
  const Element lower = page.add({14, 7, 24, 8}, {{"-", 0.9}});
  page.add({28, -7, 38, 10}, {{"2"}});
  EXPECT_THAT(best_of(page), testing::Not(HasSubstr("=")));
  page.set_candidates({upper, lower}, {{"=", 0.8}});
  EXPECT_EQ(best_of(page), "x=2");
  EXPECT_EQ(page.readings().at(0)->symbols()[1].elements, (Elements{upper, lower}));
  page.set_candidates({upper, lower}, {{"=", 1e-9}});
  EXPECT_THAT(best_of(page), testing::Not(HasSubstr("=")));
  page.remove(upper);
  EXPECT_EQ(best_of(page), "x-2");
}

// The example of their section 4.3.
TEST(Mathematics, LocksCorrectAReadingAndSurviveLaterEdits) {
  Page page(mathematics());
  const Element x = page.add({0, -2, 10, 10}, {{"X", 0.9}, {"x", 0.1}});
  page.add({14, -2, 24, 10}, {{"t", 0.9}, {"+", 0.01}});
  page.add({28, 0, 38, 10}, {{"a"}});
  EXPECT_EQ(best_of(page), "Xta");
  page.lock(page.elements(), "addition");
  EXPECT_EQ(best_of(page), "X+a");
  page.lock(page.readings({Elements{x}}).at(1).value());
  EXPECT_EQ(best_of(page), "x+a");

  page.add({42, 2, 52, 8}, {{"="}});
  page.remove(page.add({56, 0, 66, 10}, {{"c"}}));
  page.add({56, -7, 66, 10}, {{"1"}});
  EXPECT_EQ(best_of(page), "x+a=1");
  page.unlock({x});
  EXPECT_EQ(best_of(page), "Xta=1");
}

TEST(Mathematics, ALockGoesOnlyWithItsElementsOrForALaterOneThatContradictsIt) {
  Page page(mathematics());
  page.add({0, 10, 10, 20}, {{"x"}});
  const Element script = page.add({12, 1, 18, 10}, {{"2", 0.8}, {"z", 0.2}});
  page.lock(page.readings().at(0).value());
  page.lock(page.readings({Elements{script}}).at(1).value());
  EXPECT_EQ(best_of(page), "x^{z}");
  const Element last = page.add({22, 10, 32, 20}, {{"x"}});
  page.lock(page.readings().at(0).value());
  page.remove(last);
  page.set_candidates({script}, {{"2"}});
  EXPECT_EQ(best_of(page), "x^{z}");
  page.unlock({script});
  EXPECT_EQ(best_of(page), "x^{2}");
}

TEST(Mathematics, ALockedExpressionCanGrow) {
  Page page(mathematics());
  page.add({0, 0, 10, 10}, {{"x"}});
  page.add({12, -8, 18, 3}, {{"2"}});
  EXPECT_EQ(best_of(page), "x^{2}");
  page.lock(page.readings({.rule = "open_factors"}).at(0).value());
  page.add({19, -14, 22, -9}, {{"n"}});
  EXPECT_EQ(best_of(page), "x2^{n}");
}

TEST(Mathematics, AnEditKeepsEveryEntryThatDoesNotHoldItsElement) {
  const auto symbols = Typesetter::set(nineteen_symbols + "^{2}");
  Page page = written(nineteen_symbols);
  EXPECT_EQ(best_of(page), nineteen_symbols);
  const Statistics before = page.statistics();
  const Element added = page.add(symbols.back().box, {{symbols.back().label}});
  EXPECT_EQ(page.statistics().entries, before.entries);
  EXPECT_EQ(best_of(page), nineteen_symbols + "^{2}");

  const Statistics grown = page.statistics();
  page.remove(added);
  EXPECT_GE(page.statistics().entries, before.entries);
  EXPECT_LT(page.statistics().entries, grown.entries);
  EXPECT_EQ(best_of(page), nineteen_symbols);
  EXPECT_EQ(page.statistics().steps, grown.steps);
}

TEST(Mathematics, TheLastOfTwentySymbolsCostsUnderHalfOfAFreshParse) {
  const auto symbols = Typesetter::set(nineteen_symbols + "^{2}");
  ASSERT_EQ(symbols.size(), 20);
  Page page = written(nineteen_symbols), fresh = written(nineteen_symbols + "^{2}");
  (void)page.readings();
  const std::size_t before = page.statistics().steps;
  page.add(symbols.back().box, {{symbols.back().label}});
  EXPECT_EQ(best_of(page), best_of(fresh));
  EXPECT_LT(page.statistics().steps - before, fresh.statistics().steps / 2);
}

TEST(Mathematics, SixtySymbolsTakeATenthOfTheDefaultWork) {
  const std::string latex =
      nineteen_symbols + "-" + nineteen_symbols + "+" + nineteen_symbols + "a";
  Page page(mathematics(), {.work = 5'000'000});
  test::write(page, latex);
  ASSERT_EQ(page.elements().size(), 60);
  EXPECT_EQ(best_of(page), latex);
}

/// Weights by which one relation has the same grade everywhere: the logistic of `bias` / 1000.
std::string constant_weights(const std::string& relation, int bias) {
  std::string text = "aubade-spatial-weights 1\nrelation " + relation + "\n";
  for (const auto& [key, rows] :
       {std::pair{"measure", 19}, {"parent", 14}, {"child", 14}, {"output", 1}}) {
    for (int row = 0; row < rows; ++row)
      text += std::string(key) + " 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\n";
  }
  return text + "bias " + std::to_string(bias) + "\nend\n";
}

Page written_with(const std::string& weights, std::string_view latex) {
  Page page(
      load_grammar(AUBADE_SOURCE_DIR "/grammars/mathematics.spatial", parse_relations(weights)));
  test::write(page, latex);
  return page;
}

TEST(Weights, ReplaceOnlyTheRelationsThatTheyName) {
  Page page = written_with(constant_weights("superscript", 1000), "x^{2}+a_{n}");
  ASSERT_EQ(best_of(page), "x^{2}+a_{n}");
  for (const Link& link : page.readings().at(0)->links()) {
    const bool is_constant = std::abs(link.grade - 1 / (1 + std::exp(-1.0))) < 1e-6;
    EXPECT_EQ(is_constant, link.relation == "superscript") << link.relation;
  }
}

TEST(Weights, CannotRuleOutARow) {
  Page page = written_with(constant_weights("right", -2'000'000'000), "ab");
  EXPECT_TRUE(page.readings().at(0));
}

std::string refusal_of(const std::string& weights) try {
  (void)parse_relations(weights);
  return "accepted";
} catch (const GrammarError& error) {
  const Diagnostic& mistake = error.diagnostics().at(0);
  return std::to_string(mistake.position.line) + ": " + mistake.message;
}

TEST(Weights, AMistakeIsRefusedWithItsLine) {
  const std::string good = constant_weights("above", 125);
  const auto with = [&](std::string_view old, std::string_view text) {
    return refusal_of(std::string(good).replace(good.find(old), old.size(), text));
  };
  const std::string damaged = ": the weights are damaged: expected ";
  EXPECT_EQ(with("end\n", "\r\n  end\r\n\r\n"), "accepted");
  EXPECT_EQ(with("weights 1", "weights 2"),
            "1: the weights are of version 2, and this Aubade reads only version 1");
  EXPECT_THAT(with("aubade", "{"), HasSubstr("1: this is not a file of weights"));
  EXPECT_EQ(with("above", "over"), "2" + damaged + "a standard relation, but found 'over'");
  EXPECT_EQ(with(" 0\n", "\n"), "3" + damaged + "a whole number, but found the end of the line");
  EXPECT_EQ(with(" 0\n", " 0 7\n"), "3" + damaged + "the end of the line, but found '7'");
  EXPECT_EQ(with("child", "parent"), "36" + damaged + "'child', but found 'parent'");
  EXPECT_EQ(with("125", "0.5"), "51" + damaged + "a whole number, but found '0.5'");
  EXPECT_EQ(with("end", "relation above"), "52: relation 'above' is given twice");
  EXPECT_EQ(refusal_of(good + good),
            "53" + damaged + "nothing after 'end', but found 'aubade-spatial-weights'");
  for (std::size_t length = 0; length + 1 < good.size();
       length += length + 40 < good.size() ? 13 : 1)
    EXPECT_NE(refusal_of(good.substr(0, length)), "accepted") << length;
}

constexpr std::string_view squared =
    R"({"id": "é", "symbols": [{"label": "2", "box": [11, -9, 16, 0]},)"
    R"( {"candidates": [{"label": "x", "grade": 0.9}], "box": [0, 0, 10, 10]}]})";

TEST(HandwrittenMath, PrintsTheBestReadingsAndDrawsThem) {
  const test::Sandbox sandbox;
  sandbox.write("in.jsonl", "\xEF\xBB\xBF" + std::string(squared) + "\r\n\r\n");
  const auto ran = sandbox.run("handwritten-math in.jsonl --best 2 --svg out.svg");
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_THAT(
      ran.out,
      testing::MatchesRegex(
          R"(\{"id":"\\u00e9","readings":\[\{"grade":0\.9[0-9]*,"latex":"x\^\{2\}",)"
          R"("relations":\[\[1,0,"sup"\]\]\},\{.*"x2","relations":\[\[1,0,"right"\]\]\}\]\})"
          "\n"));
  EXPECT_THAT(test::read_file(sandbox.path("out.svg")),
              testing::AllOf(HasSubstr("x^{2}</text>"), HasSubstr(">superscript</text>")));
}

TEST(HandwrittenMath, TakesAFileOfWeights) {
  const test::Sandbox sandbox;
  sandbox.write("in.jsonl", std::string(squared));
  sandbox.write("flat.weights", constant_weights("superscript", -20'000));
  sandbox.write("new.weights", "aubade-spatial-weights 2\n");
  const auto with = [&](const std::string& file) {
    return sandbox.run("handwritten-math in.jsonl --weights " + file);
  };
  EXPECT_THAT(with("flat.weights").out, HasSubstr(R"("latex":"x2")"));
  EXPECT_THAT(with("new.weights").err,
              HasSubstr("new.weights:1: error: the weights are of version"));
  EXPECT_THAT(with("absent").err, HasSubstr("absent: error: cannot read the weights"));
  EXPECT_EQ(with("absent").status, 2);
}

TEST(HandwrittenMath, ABadLineIsNamedAndTheOthersAreRead) {
  const test::Sandbox sandbox;
  sandbox.write("in.jsonl", R"({"id": 1, "symbols": [{"label": "\\alfa", "box": [0, 0, 1, 1]}]}
{"id": 2, "symbols": [{"label": "x", "box": [0, 0, 1]}]}
{"id": 3, "symb
{"id": 4, "symbols": [{"label": "\times", "box": [0, 0, 1, 1]}]}
{"id": 5, "symbols": [{"candidates": [{"label": "x", "score": 1}], "box": [0, 0, 1, 1]}]}
)"
                            "{\"id\": \"\xE9\"}\n" +
                                std::string(squared));
  const auto ran = sandbox.run("handwritten-math in.jsonl");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr("in.jsonl:1: error: symbol 0: the grammar has no label '\\alfa'"));
  EXPECT_THAT(ran.err, HasSubstr("in.jsonl:2: error: symbol 0: \"box\" should be [left, top,"));
  EXPECT_THAT(ran.err, HasSubstr("in.jsonl:3: error: not JSON"));
  EXPECT_THAT(ran.err, HasSubstr("in.jsonl:4: error: symbol 0: the label has a control character"));
  EXPECT_THAT(ran.err, HasSubstr("in.jsonl:5: error: symbol 0: \"grade\" should be a number"));
  EXPECT_THAT(ran.err, testing::ContainsRegex("in.jsonl:6: error: not JSON.*UTF-8"));
  EXPECT_EQ(std::ranges::count(ran.out, '\n'), 7);
  EXPECT_THAT(ran.out, HasSubstr("x^{2}"));

  for (const char* arguments : {"", "absent.jsonl", "in.jsonl --best 0", "in.jsonl --id 9"})
    EXPECT_EQ(sandbox.run(std::string("handwritten-math ") + arguments).status, 2) << arguments;
}

}  // namespace
}  // namespace aubade::spatial
