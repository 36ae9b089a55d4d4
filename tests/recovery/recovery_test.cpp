#include <gmock/gmock.h>

#include <aubade/evaluator.hpp>
#include <aubade/push_parser.hpp>
#include <random>

#include "cli/sandbox.hpp"
#include "support/parsing.hpp"
#include "support/pitfalls.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

Result lua(std::string text) {
  static const Grammar grammar = shipped("lua");
  return Parser(grammar).parse(std::move(text));
}

Result json(std::string text) { return Parser(shipped("json")).parse(std::move(text)); }

std::vector<std::string> messages(const Result& result) {
  std::vector<std::string> found;
  for (const Diagnostic& diagnostic : result.diagnostics()) found.push_back(diagnostic.message);
  return found;
}

ParserOptions only(RecoveryStrategy strategy) {
  return {.recovery = Recovery{.strategies = {std::move(strategy)}}};
}

/// The tree's tokens are in order and nested, only ignored text lies between them, and the fixes
/// make a sentence.
void check_repair(Parser& parser, const std::string& text) {
  const Result result = parser.parse(text);
  std::size_t end = 0;
  bool is_sound = true;
  walk(result.tree().root(), [&](Node node) {
    for (const Node child : node.children()) {
      is_sound &= node.span().start <= child.span().start && child.span().end <= node.span().end;
    }
    if (!node.is_token()) return;
    is_sound &= end <= node.span().start &&
                tokenize(parser.grammar(), text.substr(end, node.span().start - end)).empty();
    end = node.span().end;
  });
  ASSERT_TRUE(is_sound && tokenize(parser.grammar(), text.substr(end)).empty()) << text;
  const Result again = parser.parse(result.repaired());
  ASSERT_TRUE(again.ok()) << text << "\n" << result.repaired() << "\n" << again.diagnostics()[0];
}

TEST(Recovery, AMissingBracketIsReportedOnceAndTheNextStatementSurvives) {
  const Result result = lua("a = f(1 + 2;\nb = 3");
  EXPECT_THAT(messages(result), ElementsAre("missing ')' to close '(' at 1:6"));
  EXPECT_THAT(result.diagnostics()[0].fixes, ElementsAre(Edit{11, 11, ")"}));
  EXPECT_EQ(result.tree().root().child(0).children().back().text(), "b = 3");
}

TEST(Recovery, MarksMissingAndSkippedTokensInTheTree) {
  const char* grammar = "start: item+\nitem: \"(\" \"x\" \")\"\n%ignore \" \"";
  EXPECT_EQ(
      sexpr(parse(grammar, "(x) $ (x) (x (x)").tree()),
      R"t((start (item "(" "x" ")") (ERROR "$") (item "(" "x" ")") (item "(" "x" (MISSING ")")) (item "(" "x" ")")))t");
  EXPECT_EQ(sexpr(parse(grammar, "$ (x) $").tree()),
            R"t((start (ERROR "$") (item "(" "x" ")") (ERROR "$")))t");
  EXPECT_THAT(to_string(parse(grammar, "(x").tree(), Format::json),
              HasSubstr(R"t({"token":")","text":"","start":2,"end":2,"missing":true})t"));
}

TEST(Recovery, MendsSlipsOfTheFingers) {
  EXPECT_THAT(messages(lua("whlie x do f() end")),
              ElementsAre("unknown word 'whlie'; did you mean 'while'?"));
  EXPECT_EQ(lua("localfunction f() end").repaired(), "local function f() end");
  EXPECT_EQ(lua("if xthen f() end").repaired(), "if x then f() end");
  EXPECT_THAT(messages(lua("function local f() end")),
              ElementsAre("'function' and 'local' are the wrong way round"));
}

TEST(Recovery, NoFixIsSwallowedByACommentBeforeIt) {
  const char* cut_short = "start: \"a\" \"b\"\n%ignore /#[a-z ]*/\n%ignore /\\s+/";
  EXPECT_EQ(parse(cut_short, "a # note$b").repaired(), "a # note\nb");

  const char* formed = "start: \"-\" \"-\" \"x\"\n%ignore /--(?!\\[).*/\n%ignore \" \"";
  EXPECT_EQ(parse(formed, "--[x").repaired(), "- -x");

  const char* overlaid = "start: (\"#\" \"a\"+ \"!\")? \"b\"\n%ignore /#[a-z]*/\n%ignore /\\n/";
  EXPECT_EQ(parse(overlaid, "#aaaaz$b", {.lexer = LexerMode::dynamic}).repaired(), "#aaaaz\nb");
}

TEST(Recovery, NamesARuleInPlaceOfItsManyTokens) {
  EXPECT_THAT(messages(lua("if then f() end")),
              ElementsAre("unexpected 'then'; expected an expression"));
  EXPECT_THAT(messages(Parser(shipped("lua"), strict()).parse("f(1, )")),
              ElementsAre("unexpected ')'; expected an expression"));
  EXPECT_GT(lua("if then f() end").diagnostics()[0].expected.size(), 10);
}

TEST(Recovery, OffersTheRunnersUp) {
  const Result result = json("[1 2]");
  ASSERT_THAT(result.diagnostics(), SizeIs(1));
  std::vector<std::string> titles{result.diagnostics()[0].help};
  for (const Suggestion& other : result.diagnostics()[0].other_fixes) titles.push_back(other.title);
  EXPECT_THAT(titles, testing::UnorderedElementsAre("insert ','", "remove the '1' after '['",
                                                    "remove '2'", "put '1 2' in quotes"));
}

TEST(Recovery, FollowsTheHabitsOfTheText) {
  EXPECT_THAT(lua(repeated("x = a .. b\n", 40) + "x = a  b\n").repaired(), HasSubstr("a ..  b"));
  EXPECT_THAT(lua(repeated("x = a or b\n", 40) + "x = a  b\n").repaired(), HasSubstr("a or  b"));
}

TEST(Recovery, PutsAMissingCloserWhereTheIndentationSays) {
  const std::string before = "function f()\n  if a then\n    g()\n  elseif b then\n    h()";
  for (const std::size_t distance : {1U, 2000U}) {
    const std::string after = "\n  k()\nend\n" + repeated("x = 1\n", distance);
    const Result result = lua(before + after);
    EXPECT_THAT(messages(result), ElementsAre("missing 'end' for the 'if' at 2:3"));
    EXPECT_EQ(result.repaired(), before + "\n  end" + after);
  }
  EXPECT_THAT(lua("function f()\n  g()\n\nfunction h()\n  g()\n\nx = 1\n").diagnostics(),
              SizeIs(2));
}

TEST(Recovery, TextThatDoesNotLexIsOneDiagnostic) {
  EXPECT_THAT(messages(lua("x = 1 $@$ y = 2")), ElementsAre(HasSubstr("unexpected '$@$';")));
  EXPECT_EQ(lua("print(\"it is the end)\nx = 1").repaired(), "print(\"it is the end\")\nx = 1");
  EXPECT_THAT(messages(lua("x = 'if a then\ny = 2")),
              ElementsAre("missing \"'\" to close a string"));
  EXPECT_THAT(messages(lua("do --[[ not the\nend of it\n")),
              ElementsAre("missing ']]' to close a long comment"));
  EXPECT_THAT(lua("x = [[ some text\nand more of it").diagnostics(), SizeIs(1));
  EXPECT_THAT(messages(json(R"(["a\qb c", 1])")), ElementsAre(R"(a string cannot hold '\q')"));
}

TEST(Recovery, FollowsTheGrammarsHints) {
  const std::string grammar = R"(start: "{{" (A | B) "}}"
                                 A: /a+/
                                 B: /b+/
                                 %brackets "{{" "}}"
                                 %display B "some bees"
                                 %cost A 2)";
  EXPECT_THAT(messages(parse(grammar, "{{}}")),
              ElementsAre("unexpected '}}'; expected A or some bees"));
  EXPECT_THAT(messages(parse(grammar, "{{a")), ElementsAre("missing '}}' to close '{{' at 1:1"));
  EXPECT_THROW(static_cast<void>(parse_grammar(grammar + "\n%cost B 0")), GrammarError);
}

TEST(BurkeFisher, LooksNoFurtherBackThanItsWindow) {
  const char* grammar = R"(start: "a" "x" "x" "x" "b" "b" "b" | "c" "x" "x" "x" "d" "d" "d")";
  EXPECT_EQ(parse(grammar, "axxxddd", only(BurkeFisher{.window = 4})).repaired(), "cxxxddd");
  EXPECT_EQ(parse(grammar, "axxxddd", only(BurkeFisher{.window = 3})).repaired(), "axxxbbb");
}

TEST(InsertionOnly, CostsTheLeastThatBruteForceFinds) {
  const std::vector<std::string> insertions = all_texts("ab", 4);
  const auto cost = [](std::string_view text) {
    return text.size() + static_cast<std::size_t>(std::ranges::count(text, 'b'));
  };
  int compared = 0;
  for (unsigned seed = 0; seed < trials(400); ++seed) {
    std::mt19937 random(seed);
    const SmallGrammar small = SmallGrammar::random(random);
    const Grammar grammar = parse_grammar(small.lark() + "%cost \"b\" 2");
    Parser parser(grammar, only(InsertionOnly{.validation = 100}));
    for (const std::string& text : all_texts("ab", 3)) {
      const Result stopped = Parser(grammar, strict()).parse(text);
      if (stopped.ok()) continue;
      const std::size_t at = stopped.diagnostics()[0].span.start;
      std::size_t least = SIZE_MAX;
      for (const std::string& insertion : insertions) {
        if (cost(insertion) < least &&
            BruteForce(small, std::string(text).insert(at, insertion)).accepts()) {
          least = cost(insertion);
        }
      }
      if (least > 5) continue;
      const Result result = parser.parse(text);
      ASSERT_THAT(result.diagnostics(), SizeIs(1)) << small.lark() << text;
      ASSERT_EQ(cost(result.repaired()), cost(text) + least) << small.lark() << text;
      ++compared;
    }
  }
  EXPECT_GT(compared, trials(400));
}

TEST(InsertionOnly, ClosesAnyDepthAtTheEnd) {
  const Result result =
      Parser(shipped("json"), only(InsertionOnly{})).parse(repeated("[{\"k\":", 20'000) + "1");
  ASSERT_THAT(result.diagnostics(), SizeIs(1));
  EXPECT_EQ(result.diagnostics()[0].fixes[0].text, repeated("}]", 20'000));
}

TEST(Recovery, RepairsEveryShortTextOfRandomGrammarsInEveryMode) {
  for (unsigned seed = 0; seed < trials(300) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string lark = SmallGrammar::random(random).lark() + "%ignore \" \"";
    SCOPED_TRACE(lark);
    Parser parser(parse_grammar(lark), {.lexer = static_cast<LexerMode>(seed % 3)});
    for (const std::string& text : all_texts("ab ?", 3)) check_repair(parser, text);
  }
}

TEST(Recovery, RepairsAnyBytesAndAnyDamageToTheSamples) {
  for (const auto& [name, sample] : {std::pair("lua", "queue.lua"), {"json", "station.json"}}) {
    Parser parser(shipped(name));
    const std::string clean =
        read_file(std::string(AUBADE_SOURCE_DIR "/grammars/samples/") + sample);
    for (unsigned seed = 0; seed < trials(400) && !HasFailure(); ++seed) {
      std::mt19937 random(seed);
      std::string text = clean;
      for (int damage = 0; damage < 4; ++damage) {
        text.replace(random() % text.size(), random() % 6, clean, random() % clean.size(),
                     random() % 6);
      }
      check_repair(parser, text);
      text.resize(random() % 100);
      for (char& byte : text)
        byte = static_cast<char>(seed % 2 == 0 ? random() : 32 + random() % 95);
      check_repair(parser, text);
    }
  }
}

TEST(Recovery, RepairsEveryPitfall) {
  for (const Pitfall& pitfall : pitfalls()) {
    if (pitfall.accept) continue;
    Parser parser(parse_grammar(pitfall.grammar));
    const Result result = parser.parse(pitfall.text);
    EXPECT_FALSE(result.ok()) << pitfall.id;
    EXPECT_TRUE(parser.parse(result.repaired()).ok())
        << pitfall.id << ": " << result.repaired().substr(0, 80);
  }
}

TEST(Recovery, TakesLinearWorkAndSumsUpWhatIsPastTheLimit) {
  std::mt19937 random(1);
  std::string noise(60'000, ' ');
  for (char& byte : noise) byte = "ab1 ()=,.+{}\n"[random() % 13];
  for (const std::string& text :
       {noise, repeated("and so, it goes. ", 4'000), repeated("(", 60'000)}) {
    const Result small = lua(text.substr(0, text.size() / 10));
    const Result large = lua(text);
    EXPECT_LE(large.statistics().steps, 12 * small.statistics().steps);
    EXPECT_LE(large.diagnostics().size(), 101);
    EXPECT_TRUE(lua(large.repaired()).ok());
  }
  EXPECT_THAT(lua(noise).diagnostics().back().message,
              testing::EndsWith(" more errors from here on"));
}

TEST(Strategies, ARepairOutOfPlaceIsRefused) {
  std::vector<bool> kept;
  const auto strategy = [&](ErrorSite& site) {
    const Insertion b{site.grammar().terminal("b")};
    for (const Span span : {Span{2, 2}, Span{1, 9}, Span{0, 0}, Span{1, 1}}) {
      kept.push_back(site.offer({span, {b}}));
    }
  };
  EXPECT_EQ(parse(R"(start: "a" "b" "c")", "ac", only(strategy)).repaired(), "abc");
  EXPECT_THAT(kept, ElementsAre(false, false, false, true));
}

TEST(Evaluation, TakesAMissingLiteralAsWrittenAndRefusesOtherRepairs) {
  const Grammar grammar = parse_grammar("?start: \"(\" start \")\" | N\nN: /[0-9]+/");
  Evaluator evaluator(grammar);
  evaluator.on("N", [](std::string_view digits) { return digits.size(); });
  const auto value = [&](const char* text) {
    return evaluator.evaluate<std::size_t>(Parser(grammar).parse(text).tree());
  };
  EXPECT_EQ(value("(((42"), 2);
  EXPECT_THAT([&] { value("()"); },
              testing::ThrowsMessage<EvaluationError>(HasSubstr("N is missing")));
  EXPECT_THAT([&] { value("(4$)"); },
              testing::ThrowsMessage<EvaluationError>(HasSubstr("syntax error")));
}

TEST(Recovery, SeparatorsThatAreMissingInARowAreAllInsertedAndNothingIsDeleted) {
  EXPECT_EQ(Parser(shipped("json")).parse(R"({"a": 1 "b": 2 "c": 3})").repaired(),
            R"({"a": 1, "b": 2, "c": 3})");
  EXPECT_EQ(Parser(shipped("lua")).parse("f(a b c)").repaired(), "f(a, b, c)");
  Parser json(shipped("json"));
  EXPECT_EQ(json.parse(R"([1 "a" 2 null])").repaired(), R"([1, "a", 2, null])");
  for (const std::string value : {"1", "\"a\"", "[]"}) {
    for (const std::size_t gaps : {2U, 3U, 4U, 40U}) {
      EXPECT_EQ(json.parse("[" + value + repeated(" " + value, gaps) + "]").repaired(),
                "[" + value + repeated(", " + value, gaps) + "]");
    }
  }
  const char* grammar = "start: (/[a-z]/ \"=\" /[0-9]/ \";\")*\n%ignore \"\\n\"";
  EXPECT_EQ(parse(grammar, repeated("a=1\n", 30)).repaired(), repeated("a=1;\n", 30));
}

TEST(Recovery, AnInsertedLineBreakIsNamedAndFitsTheText) {
  const Result result = parse("start: (\"a\" NEWLINE)+\n%import common.NEWLINE", "a\r\na");
  EXPECT_EQ(result.repaired(), "a\r\na\r\n");
  EXPECT_EQ(result.diagnostics().at(0).help, "insert a line break");
}

TEST(Recovery, AStrayBlankPointsToIgnore) {
  std::string notes;
  for (const Diagnostic& each : parse("start: \"a\"+", "a a").diagnostics()) notes += each.note;
  EXPECT_THAT(notes, testing::HasSubstr("%ignore"));
}

TEST(Recovery, RepairsAnyDamageAmongIndentationAndStringsWithHoles) {
  Parser parser(shipped("tasks"));
  const std::string clean = read_file(AUBADE_SOURCE_DIR "/grammars/samples/build.tasks");
  for (unsigned seed = 0; seed < trials(2000); ++seed) {
    std::mt19937 random(seed);
    std::string text = clean;
    for (unsigned damage = 0; damage <= seed % 3; ++damage) {
      text.replace(random() % text.size(), random() % 6, clean, random() % clean.size(),
                   random() % 6);
    }
    const std::string repaired = parser.parse(text).repaired();
    ASSERT_TRUE(parser.parse(repaired).ok()) << seed << '\n' << text << '\n' << repaired;
  }
}

TEST(Recovery, AFixNeverPadsAString) {
  Parser parser(shipped("tasks"));
  EXPECT_EQ(parser.parse("a = \"b ${c} d\nrun a\n").repaired(), "a = \"b ${c} d\"\nrun a\n");
  EXPECT_EQ(parser.parse("a = \"b ${c\"\n").repaired(), "a = \"b ${c}\"\n");
}

}  // namespace
}  // namespace aubade::test
