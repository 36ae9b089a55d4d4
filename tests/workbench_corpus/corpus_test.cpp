// Corpus files, diagrams and matchers.
#include <aubade/diagram.hpp>
#include <aubade/lark.hpp>
#include <aubade/matchers.hpp>

#include "cli/sandbox.hpp"
#include "grammars/motive_query.hpp"

namespace aubade::test {
namespace {

using namespace matchers;
using ::testing::HasSubstr;
using ::testing::Not;

Grammar shipped(const std::string& name) {
  return load_grammar(AUBADE_SOURCE_DIR "/grammars/" + name + ".lark");
}

Grammar grammar_of(const std::string& text) {
  const Sandbox sandbox;
  sandbox.write("g.lark", text);
  return load_grammar(sandbox.path("g.lark"));
}

TEST(Corpus, EveryShippedGrammarPassesItsOwn) {
  for (const auto& entry : std::filesystem::directory_iterator{AUBADE_SOURCE_DIR "/grammars"}) {
    if (entry.path().extension() != ".lark") continue;
    const Ran ran = Sandbox{}.run("aubade test " + entry.path().stem().string());
    EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  }
  Parser parser{grammars::motive_query()};
  const auto report =
      run_corpus_file(parser, AUBADE_SOURCE_DIR "/grammars/corpus/motive-query.corpus");
  EXPECT_TRUE(report.ok()) << report;
}

TEST(Corpus, AnInputCanHoldAnyText) {
  Parser parser{grammar_of(R"(start: "=== a\n\n# b " | "\r\t\x01\"")")};
  const auto report =
      run_corpus(parser, "=== a\n| === a\n|\n| # b \n=== b\n\"\\r\\t\"\n\"\\x01\\\"\"");
  EXPECT_THAT(report.updated, Not(HasSubstr("--- errors")));
  EXPECT_EQ(report.failures.size(), 2U);
  EXPECT_TRUE(run_corpus(parser, report.updated).ok());
}

TEST(Corpus, AMalformedOneIsRefusedAtItsLine) {
  Parser parser{shipped("json")};
  const std::pair<const char*, int> malformed[] = {{"", 1},
                                                   {"| 1", 1},
                                                   {"===\n| 1", 1},
                                                   {"=== a\n=== b\n| 1", 1},
                                                   {"=== a\n|1", 2},
                                                   {"=== a\n\"1", 2},
                                                   {"=== a\n\"\\x1\"", 2},
                                                   {"=== a\n\"1\"2", 2},
                                                   {"=== a\n| 1\n\"1\"", 3},
                                                   {"=== a\n| 1\n--- trees", 3},
                                                   {"=== a\n| 1\n=== a\n| 1", 3},
                                                   {"=== a\n| 1\n--- tree\nx", 4}};
  for (const auto& row : malformed) {
    EXPECT_THAT(
        [&] { (void)run_corpus(parser, row.first, "c"); },
        ::testing::ThrowsMessage<CorpusError>(HasSubstr("c:" + std::to_string(row.second) + ":")))
        << row.first;
  }
}

TEST(Corpus, AnUpdateKeepsCommentsLineEndsAndLinks) {
  const Sandbox sandbox;
  sandbox.write("g.lark", "start: \"a\"\n");
  const std::string head = "\xEF\xBB\xBF# one\r\n=== a\r\n| a\r\n--- tree\r\n";
  sandbox.write("real", head + "# two\r\n  old\r\n");
  EXPECT_EQ(sandbox.run("aubade test g.lark").status, 2);
  EXPECT_EQ(sandbox.run("ln -s real g.corpus; aubade test g.lark").status, 1);
  EXPECT_EQ(sandbox.run("aubade test g.lark --update && aubade test g.lark").status, 0);
  EXPECT_EQ(read_file(sandbox.path("real")), head + "  start\r\n    \"a\"\r\n# two\r\n");
  EXPECT_EQ(sandbox.run("ls -d real*").out, "real\n");
}

TEST(Corpus, SaysWhenOnlyTheWordingOfAMessageDiffers) {
  const Sandbox sandbox;
  sandbox.write("g.lark", "start: \"a\" NUMBER\nNUMBER: /[0-9]+/\n");
  // As the first release wrote it.
  const std::string head = "=== short\n| a\n--- errors\n";
  sandbox.write("g.corpus", head + "  1:2: missing NUMBER at the end of the text\n");
  const auto reworded = sandbox.run("aubade test g.lark");
  EXPECT_EQ(reworded.status, 1);
  EXPECT_THAT(reworded.out, HasSubstr("'short' differs only in wording"));
  EXPECT_THAT(reworded.out, HasSubstr("--update"));
  EXPECT_EQ(sandbox.run("aubade test g.lark --update && aubade test g.lark").status, 0);

  for (const char* other : {"  1:1: missing NUMBER\n", "  1:2: one\n  1:2: two\n"}) {
    sandbox.write("g.corpus", head + other);
    EXPECT_THAT(sandbox.run("aubade test g.lark").out, Not(HasSubstr("wording")));
  }
}

constexpr const char* shaped_sums = R"lark(
?start: atom | start "+" right=atom -> add
?atom: N | "(" start ")"
N: /[0-9]/
)lark";

TEST(Corpus, StatesTheAstAsAnOutlineOrAsAnSExpression) {
  Parser parser{grammar_of(shaped_sums)};
  const auto passes = [&](const std::string& expectation) {
    return run_corpus(parser, "=== a\n| (1)+2\n" + expectation).ok();
  };
  const std::string outline = "  add\n    N \"1\"\n    right=N \"2\"\n";
  EXPECT_TRUE(passes("--- ast\n" + outline));
  EXPECT_TRUE(passes("--- ast\n  ( add \"1\"\n# why\n       \"2\")\n"));
  EXPECT_FALSE(passes("--- tree\n" + outline));
  EXPECT_FALSE(passes("--- tree\n  (add \"1\" \"2\")\n"));
  EXPECT_FALSE(passes("--- ast\n  add\n    N \"1\"\n    N \"2\"\n"));
  EXPECT_FALSE(passes("--- ast\n  (add \"1\" \"2\"\n"));
  EXPECT_FALSE(passes("--- ast\n"));
}

TEST(Corpus, AnUpdateKeepsEachFormAndGivesNewCasesTheOneAskedFor) {
  const Sandbox sandbox;
  sandbox.write("g.lark", shaped_sums);
  const std::string old =
      "=== full\n| 1\n--- tree\n=== outline\n| 1\n--- ast\n=== brackets\n| 1+2\n--- ast\n  (x)\n"
      "=== token\n| 1\n--- ast\n  (x)\n=== new\n| 2\n";
  const std::string kept =
      "=== full\n| 1\n--- tree\n  start\n    atom\n      N \"1\"\n"
      "=== outline\n| 1\n--- ast\n  N \"1\"\n=== brackets\n| 1+2\n--- ast\n  (add \"1\" \"2\")\n"
      "=== token\n| 1\n--- ast\n  \"1\"\n=== new\n| 2\n";
  for (const auto& [option, added] : {std::pair{"", "--- tree\n  start\n    atom\n      N \"2\"\n"},
                                      std::pair{" --ast", "--- ast\n  N \"2\"\n"}}) {
    sandbox.write("g.corpus", old);
    EXPECT_EQ(sandbox.run(std::string("aubade test g.lark --update") + option).status, 0);
    EXPECT_EQ(read_file(sandbox.path("g.corpus")), kept + added);
    EXPECT_EQ(sandbox.run("aubade test g.lark").status, 0);
  }
}

TEST(Diff, ShowsChangesWithThreeLinesOfContext) {
  EXPECT_EQ(detail::diff_lines("1\n2\n3\n4\na\n5\nb", "1\n2\n3\n4\n5\nc"),
            "  ...\n  2\n  3\n  4\n- a\n  5\n- b\n+ c\n");
}

TEST(Diagram, EscapesTextAndEveryLinkHasATarget) {
  EXPECT_THAT(railroad_diagram(grammar_of("start: \"<script>\" A~2..3\nA: /<script>x/")),
              ::testing::AllOf(Not(HasSubstr("<script")), HasSubstr("2 to 3 times")));
  const std::string page = Sandbox{}.run("aubade diagram lua -o page && cat page").out;
  ASSERT_THAT(page, HasSubstr("href=\"#rule-exp\""));
  for (std::size_t at = 0; (at = page.find("href=\"#", at)) != std::string::npos;) {
    at += 7;
    const std::string target = page.substr(at, page.find('"', at) - at);
    EXPECT_NE(page.find("id=\"" + target + '"'), std::string::npos) << target;
  }
}

template <class Matcher>
std::string failure_of(const Grammar& grammar, const Matcher& matcher) {
  ::testing::StringMatchResultListener listener;
  return ::testing::ExplainMatchResult(matcher, grammar, &listener) ? "" : listener.str();
}

TEST(Matchers, HoldOrExplainWhyNot) {
  const Grammar sums = grammar_of("start: start \"+\" start | \"n\"");
  EXPECT_THAT(sums, Accepts("n+n"));
  EXPECT_THAT(Parser{sums}, RejectsAt("+", 1, 1));
  EXPECT_THAT(sums, ParsesAs("n", "( start\n \"n\" )"));
  EXPECT_THAT(sums, IsUnambiguousOn("n+n"));
  EXPECT_THAT(sums, CompletesTo("", {"n"}));
  EXPECT_THAT(failure_of(sums, Accepts("n+")), HasSubstr("error:"));
  EXPECT_THAT(failure_of(sums, RejectsAt("n", 1, 1)), HasSubstr("accepts it"));
  EXPECT_THAT(failure_of(sums, RejectsAt("+", 2, 1)), HasSubstr("1:1"));
  EXPECT_THAT(failure_of(sums, ParsesAs("n", "(x)")), HasSubstr("- (x)\n+ (start \"n\")"));
  EXPECT_THAT(failure_of(sums, IsUnambiguousOn("n+n+n")), HasSubstr("several"));
  EXPECT_THAT(failure_of(sums, CompletesTo("", {"+"})), HasSubstr("offers { \"n\" }"));
}

TEST(Matchers, ParsesAsStatesTheAstButNeverTakesOneFormForTheOther) {
  const Grammar sums = grammar_of(shaped_sums);
  EXPECT_THAT(sums, ParsesAs("(1)+2", R"((add "1" "2"))", TreeForm::ast));
  EXPECT_THAT(sums, ParsesAs("(1)+2", R"(
      add
        N "1"
        right=N "2"
  )"));
  EXPECT_THAT(sums, ParsesAs("1", "start\n  atom\n    N \"1\"", TreeForm::full));
  EXPECT_THAT(failure_of(sums, ParsesAs("1+2", R"((add "1" "2"))")), HasSubstr("TreeForm::ast"));
  EXPECT_THAT(failure_of(sums, ParsesAs("1", R"((start (atom "1")))", TreeForm::ast)),
              HasSubstr("TreeForm::full"));
  EXPECT_THAT(failure_of(sums, ParsesAs("1", "N \"2\"")), HasSubstr("- N \"2\"\n+ N \"1\""));
  EXPECT_THAT(sums, Not(ParsesAs("1", "")));
}

}  // namespace
}  // namespace aubade::test
