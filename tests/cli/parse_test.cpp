// `aubade parse`, run as its users run it.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "cli/sandbox.hpp"

namespace aubade::test {
namespace {

using Json = nlohmann::json;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class Parse : public testing::Test, protected Sandbox {
 protected:
  Parse() {
    write("words.lark", "start: pair+\npair: WORD \"=\" WORD\nWORD: /[a-z]+/\n%ignore /\\s+/\n");
    write("good", "a = b");
    write("bad", "a = b\nc d");
  }

  Ran parse(const std::string& arguments) const {
    return run("aubade parse words.lark " + arguments);
  }

  static std::vector<Json> json_lines(const Ran& ran) {
    std::vector<Json> values;
    std::istringstream in{ran.out};
    for (std::string line; std::getline(in, line);) values.push_back(Json::parse(line));
    return values;
  }
};

TEST_F(Parse, AFileStandardInputAndTextGiveTheSameTree) {
  for (const char* input : {"good", "- <good", "<good", "--text 'a = b'", "--show tree good"}) {
    const Ran ran = parse(input);
    EXPECT_EQ(ran.out, "start\n  pair\n    WORD \"a\"\n    \"=\"\n    WORD \"b\"\n") << input;
    EXPECT_EQ(ran.err, "") << input;
    EXPECT_EQ(ran.status, 0) << input;
  }
}

TEST_F(Parse, AnAmbiguousTextGetsANoteAndEachViewAKey) {
  write("sum.lark", "e: e \"+\" e | \"1\"");
  const Ran ran =
      run("aubade parse sum.lark --text 1+1+1 --format json --best 5 --show count --show forest "
          "--show ast");
  const Json json = Json::parse(ran.out);
  EXPECT_EQ(json["count"], "2");
  EXPECT_EQ(json["forest"][0]["derivations"].size(), 2);
  ASSERT_EQ(json["best"].size(), 2);
  EXPECT_EQ(json["best"][0]["ast"], json["ast"]);
  EXPECT_THAT(ran.err, HasSubstr("ambiguous; '--show ambiguities'"));
  EXPECT_EQ(ran.status, 0);

  const Ran why = run("aubade parse sum.lark --text 1+1+1 --format json --show ambiguities");
  EXPECT_EQ(Json::parse(why.out)["ambiguities"][0]["readings"].size(), 2);
  EXPECT_EQ(why.err, "");
  EXPECT_EQ(Json::parse(parse("bad --show count --format json").out)["count"], "0");
}

TEST_F(Parse, EditsAreAppliedInOrderAndABadOneNamesItsLine) {
  write("edits", R"({"offset": 5, "delete": 0, "insert": " c"})"
                 "\n"
                 R"({"offset": 7, "insert": "=d"})");
  const Json json =
      Json::parse(parse("good --edits edits --verify --stats --show repaired --format json").out);
  EXPECT_EQ(json["repaired"], "a = b c=d");
  EXPECT_EQ(json["stats"]["edits"], 2);
  EXPECT_TRUE(json["stats"].contains("edit_p99_us"));

  for (const char* bad : {R"({"offset": 9, "delete": 1})", R"({"offset": -1})", "[",
                          R"({"offset": 0, "insert": 1})"}) {
    write("edits", std::string("\n") + bad);
    const Ran ran = parse("good --edits edits");
    EXPECT_THAT(ran.err, HasSubstr("edits:2: ")) << bad;
    EXPECT_EQ(ran.status, 2) << bad;
  }
}

TEST_F(Parse, TextIsTakenAsItIsWhateverItLooksLike) {
  for (const char* text : {"-1", "[1,2]", "[]", "{}"}) {
    const Ran ran = run("aubade parse json --format json --text '" + std::string{text} + "'");
    EXPECT_EQ(ran.status, 0) << text;
    EXPECT_EQ(Json::parse(ran.out)["tree"]["end"], std::string{text}.size());
  }
  EXPECT_EQ(parse("--text '' <good").status, 1);
}

TEST_F(Parse, ASyntaxErrorGoesToStandardErrorInColourOnlyIfAsked) {
  const Ran ran = parse("bad --show none --recovery none");
  EXPECT_EQ(ran.status, 1);
  EXPECT_EQ(ran.out, "");
  EXPECT_THAT(ran.err, StartsWith("bad:2:3: error: "));
  EXPECT_THAT(ran.err, Not(HasSubstr("\x1b[")));
  EXPECT_THAT(parse("bad --color always").err, HasSubstr("\x1b["));
}

TEST_F(Parse, JsonHasALineForEachInput) {
  const Ran ran = parse("good bad --format json --show none --recovery none");
  auto lines = json_lines(ran);
  ASSERT_EQ(lines.size(), 2);
  EXPECT_EQ(lines[0], Json::parse(R"({"file": "good", "ok": true, "diagnostics": []})"));
  EXPECT_EQ(lines[1]["ok"], false);
  EXPECT_EQ(lines[1]["diagnostics"][0]["start"], 8);
  EXPECT_EQ(lines[1]["diagnostics"][0]["expected"], Json::array({"="}));
  EXPECT_EQ(ran.err, "");
  EXPECT_EQ(ran.status, 1);
}

TEST_F(Parse, AViewAskedForTwiceIsShownOnce) {
  EXPECT_EQ(parse("--show tree --show none --show tree good").out, parse("good").out);
}

TEST_F(Parse, EachLineIsAnInputAndErrorsNameTheLineOfTheFile) {
  write("lines", "a = b\r\n\nc = d");
  auto lines = json_lines(parse("lines --each-line --format json"));
  ASSERT_EQ(lines.size(), 3);
  EXPECT_EQ(lines[1]["ok"], false);
  EXPECT_EQ(lines[2]["input_line"], 3);
  EXPECT_EQ(lines[2]["tree"]["end"], 5);
  EXPECT_THAT(parse("bad --each-line").err, StartsWith("bad:2:2: error: "));
}

TEST_F(Parse, AnUnreadableFileGetsOneLineAndTheOthersAreStillTried) {
  const Ran ran = parse("missing . bad good --format json");
  EXPECT_EQ(ran.err,
            "aubade: cannot read 'missing': No such file or directory\n"
            "aubade: cannot read '.': Is a directory\n");
  EXPECT_EQ(json_lines(ran).size(), 2);
  EXPECT_EQ(ran.status, 2);
}

TEST_F(Parse, AnyRuleCanBeTheStart) {
  EXPECT_THAT(parse("good --start pair").out, StartsWith("pair\n"));
  const Ran ran = parse("good --start triple");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err, HasSubstr("triple"));
}

TEST_F(Parse, TheLexerModeDecidesWhetherAKeywordCanBeAName) {
  write("let.lark", "start: \"let\" /[a-z]+/\n%ignore \" \"\n");
  EXPECT_EQ(run("aubade parse let.lark --text 'let let' --lexer contextual").status, 0);
  EXPECT_EQ(run("aubade parse let.lark --text 'let let' --lexer basic").status, 1);
}

TEST_F(Parse, GrammarMistakesAndWarningsGoToStandardError) {
  write("broken.lark", "start: missing\n");
  const Ran broken = run("aubade parse broken.lark good");
  EXPECT_EQ(broken.status, 2);
  EXPECT_THAT(broken.err, StartsWith("broken.lark:1:8: error: "));

  write("odd.lark", "start: \"a\" | loop\nloop: loop \"b\"\n");
  const Ran odd = run("aubade parse odd.lark --text a --format json");
  EXPECT_EQ(Json::parse(odd.out)["ok"], true);
  EXPECT_THAT(odd.err, HasSubstr("warning: "));
}

TEST_F(Parse, AShippedGrammarIsFoundByNameUnlessAFileHasThatName) {
  EXPECT_EQ(run("mkdir lua && aubade parse lua --text 'return 1'").status, 0);
  EXPECT_EQ(run("cp words.lark json && aubade parse json good").status, 0);
  EXPECT_THAT(run("aubade parse cobol good").err, HasSubstr("json, lua"));
  EXPECT_EQ(run("aubade parse missing.lark good").status, 2);
}

TEST_F(Parse, StatsCountTokensAndKeepTheBestTime) {
  auto report = Json::parse(parse("good --stats --repeat 3 --format json").out);
  EXPECT_EQ(report["stats"]["tokens"], 3);
  EXPECT_LE(report["stats"]["seconds"], report["stats"]["first_seconds"]);
  EXPECT_EQ(report["tree"]["end"], 5);
}

TEST_F(Parse, BadUsageIsNamedAndHasStatusTwo) {
  const std::pair<const char*, const char*> cases[] = {
      {"--format xml", "--format takes text or json or dot, not 'xml'"},
      {"--stats --repeat 0", "--repeat takes a whole number from 1 up, not '0'"},
      {"--stats --repeat -1", "not '-1'"},
      {"--repeat 2", "--stats"},
      {"good --text a", "excludes"},
      {"--frobnicate", "--frobnicate"}};
  for (const auto& [arguments, message] : cases) {
    const Ran ran = parse(arguments);
    EXPECT_EQ(ran.status, 2) << arguments;
    EXPECT_THAT(ran.err, HasSubstr(message));
  }
  EXPECT_EQ(run("aubade").status, 2);
  EXPECT_EQ(run("aubade parse").status, 2);
}

TEST_F(Parse, HelpAndVersionSucceed) {
  EXPECT_THAT(run("aubade parse --help && echo fine").out, HasSubstr("--each-line"));
  EXPECT_THAT(run("aubade --version && echo fine").out,
              testing::MatchesRegex("aubade [0-9.]+\nfine\n"));
}

TEST_F(Parse, AClosedPipeOrAFullDiskIsOnePlainLine) {
  const Ran ran = run("yes a=b | head -n 20000 >long; aubade parse words.lark long | head -n 1");
  EXPECT_EQ(ran.out, "start\n");
  EXPECT_THAT(ran.err, testing::EndsWith("aubade: cannot write the output: Broken pipe\n"));

  const Ran full = parse("good >/dev/full");
  EXPECT_EQ(full.err, "aubade: cannot write the output: No space left on device\n");
  EXPECT_EQ(full.status, 2);
}

}  // namespace
}  // namespace aubade::test
