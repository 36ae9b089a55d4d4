// Files as people save them. iconv and sed make the variants, so the decoder has an oracle.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>
#include <regex>

#include "cli/sandbox.hpp"

namespace aubade::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

struct Form {
  /// A filter from the clean file.
  const char* saving;
  const char* options;
};

constexpr std::array forms{
    Form{R"((printf '\357\273\277'; cat))", ""},
    Form{R"((printf '\377\376'; iconv -f utf-8 -t utf-16le))", ""},
    Form{R"((printf '\376\377'; sed 's/$/\r/' | iconv -f utf-8 -t utf-16be))", ""},
    Form{R"(sed 's/$/\r/')", ""},
    Form{R"(tr '\n' '\r')", ""},
    Form{"head -c -1", ""},
    Form{"iconv -f utf-8 -t utf-16le", "--encoding utf-16le"},
    Form{"iconv -f utf-8 -t cp1252", "--encoding windows-1252"},
};

class Files : public testing::Test {
 protected:
  void save(const Form& form, const std::string& from, const std::string& to) {
    ASSERT_EQ(sandbox.run(fmt::format("cat '{}' | {} > '{}'", from, form.saving, to)).status, 0);
  }
  Ran aubade(const std::string& arguments) { return sandbox.run("aubade " + arguments); }

  Sandbox sandbox;
};

TEST_F(Files, GrammarsInputsCorporaAndEditsGiveTheCleanFilesResult) {
  sandbox.write("g",
                "// Crème\nstart: (WORD | \"€\")+\n%import common.WS\n%import "
                "common.SH_COMMENT\nWORD: /\\w+/\n%ignore WS\n%ignore SH_COMMENT\n");
  sandbox.write("t", "# déjà\n\tthé €\ncafé\n");
  sandbox.write("c", "=== thé\n| thé €\n--- tree\n  start\n    WORD \"thé\"\n    \"€\"\n");
  sandbox.write("e", "{\"offset\": 0, \"insert\": \"où \"}\n{\"offset\": 0, \"insert\": \"€\"}\n");
  const auto run_all = [&](const std::string& options) {
    const Ran ran = sandbox.run(fmt::format(
        "cd 'à b' && aubade parse g t {0} && aubade parse g t --each-line --show ast {0}; "
        "aubade test g c {0} && aubade parse g --text x --edits e {0}",
        options));
    EXPECT_EQ(ran.status, 0) << ran.err;
    return ran.out;
  };
  ASSERT_EQ(sandbox.run("mkdir 'à b' && cp g t c e 'à b'").status, 0);
  const std::string clean = run_all("");
  ASSERT_THAT(clean, AllOf(HasSubstr("café"), HasSubstr("où"), HasSubstr("1 passed")));
  for (const Form& form : forms) {
    for (const std::string name : {"g", "t", "c", "e"}) save(form, name, "à b/" + name);
    EXPECT_EQ(run_all(form.options), clean) << form.saving;
  }
}

TEST_F(Files, ShippedGrammarsAndSamplesSurviveBeingSavedAgain) {
  // A token of several lines holds the line ends that it was saved with, and a missing last one is
  // supplied as an empty token.
  const auto tree = [&](const std::string& arguments) {
    const Ran ran = aubade("parse " + arguments);
    EXPECT_EQ(ran.status, 0) << ran.err;
    const std::string whole = std::regex_replace(ran.out, std::regex("_NL \"\""), R"(_NL "\n")");
    return std::regex_replace(whole, std::regex(R"(\\r(\\n)?)"), R"(\n)");
  };
  for (const auto& entry : std::filesystem::directory_iterator(sandbox.path("grammars/samples"))) {
    std::string grammar = fmt::format("grammars/{}.lark", entry.path().stem().string());
    if (!exists(sandbox.path(grammar)))
      grammar = fmt::format("grammars/{}.lark", entry.path().extension().string().substr(1));
    if (!exists(sandbox.path(grammar))) continue;
    const std::string clean = tree(fmt::format("{} '{}'", grammar, entry.path().string()));
    for (const Form& form : std::span(forms).first(6)) {
      save(form, grammar, "g.lark");
      save(form, entry.path(), "sample");
      EXPECT_EQ(tree("g.lark sample"), clean) << entry.path() << form.saving;
    }
  }
}

TEST_F(Files, AnExtensionMayBeInCapitals) {
  sandbox.write("G.Y", "%%\ns: 'a';\n");
  sandbox.write("G.ABNF", "s = \"a\"\n");
  EXPECT_EQ(aubade("parse G.Y --text a").status, 0);
  EXPECT_EQ(aubade("parse G.ABNF --text a").status, 0);
}

TEST_F(Files, AnUpdateKeepsTheFormOfACorpus) {
  sandbox.write("g", "start: /é+/");
  sandbox.write("stale", "=== one\n| é\n--- tree\n  wrong\n");
  sandbox.write("right", "=== one\n| é\n--- tree\n  start\n    /é+/ \"é\"\n");
  ASSERT_EQ(aubade("test g right").status, 0);
  for (const Form& form : forms) {
    if (std::string_view(form.saving).starts_with("head")) continue;
    save(form, "stale", "c");
    save(form, "right", "expected");
    EXPECT_EQ(aubade(fmt::format("test g c --update {}", form.options)).status, 0);
    EXPECT_EQ(read_file(sandbox.path("c")), read_file(sandbox.path("expected"))) << form.saving;
  }
}

TEST_F(Files, WhatIsNotUtf8IsOneErrorThatNamesTheByteAndTheLikelyEncoding) {
  sandbox.write("t", "[\"a\",\n \"caf\xE9\"]");
  const Ran ran = aubade("parse json t --show none");
  EXPECT_EQ(ran.status, 1);
  EXPECT_EQ(
      ran.err,
      R"(t:2:6: error: byte 0xE9 at offset 11 is not valid UTF-8; the text is probably Latin-1 or Windows-1252, where it is 'é'
  2 |  "caf\xe9"]
    |      ^~~~
help: save it as UTF-8, or read it with --encoding windows-1252
)");
  EXPECT_THAT(aubade("parse json t --format json").out,
              AllOf(HasSubstr("byte 0xE9"), HasSubstr("\"tree\"")));
  EXPECT_THAT(aubade("parse json t --encoding ISO-8859-1").out, HasSubstr("café"));
  sandbox.write("g", "start: \"\x80\"");
  EXPECT_THAT(aubade("parse g --text x").err, HasSubstr("g:1:9: error: byte 0x80"));
  EXPECT_THAT(aubade("test json t").err, HasSubstr("t:2: byte 0xE9"));
}

TEST(Decoding, NamesWhatItCannotRead) {
  using namespace std::string_literals;
  const auto error = [](std::string bytes) {
    return decode(std::move(bytes)).error.value().message;
  };
  EXPECT_THAT(error("a\0b\0"s), HasSubstr("UTF-16LE with no byte-order mark"));
  EXPECT_THAT(error("\xFF\xFE\0\0a\0\0\0"s), HasSubstr("UTF-32"));
  EXPECT_THAT(error("\xFF\xFE\x3D\xD8x\0"s), HasSubstr("half a character"));
  EXPECT_THAT(error("\xFF\xFEx\0y"s), HasSubstr("half a character"));
  EXPECT_THAT(error("\x93quoted\x94"), HasSubstr("Windows-1252, where it is '“'"));
  EXPECT_THAT(error("\xCF\xF0\xE8\xE2\xE5\xF2"), HasSubstr("Windows-1251"));
  EXPECT_THAT(error("é \xC3"), HasSubstr("damaged"));
  EXPECT_THAT(error("\x89PNG\0"s), HasSubstr("binary"));
  EXPECT_EQ(decode("\xFF\xFE\x3D\xD8\0\xDE"s).text, "😀");
  EXPECT_EQ(decode("\xEF\xBB\xBFé", Encoding::latin1).text, "é");
}

TEST(Bytes, AGrammarOfBytesMatchesCountsAndRepairsInBytes) {
  const Grammar grammar = parse_grammar(R"(%bytes
    start: "\x89PNG" (PAIR | /\w/ | /[\xc0-\xff]./s)* END
    PAIR.1: /([\x80-\x8f])\1/
    END: /[\x90-\x9f]/)");
  const std::string text = "\x89PNG\x81\x81z\xC3\xA9\x91";
  Parser parser(grammar);
  std::vector<std::size_t> ends;
  const Result result = parser.parse(text);
  for (const Node child : result.tree().root().children()) ends.push_back(child.span().end);
  EXPECT_THAT(ends, testing::ElementsAre(4, 6, 7, 9, 10));
  EXPECT_FALSE(parser.parse("\x89PNG\xAA\x91").ok());
  EXPECT_EQ(parser.parse("").repaired(), "\x89PNG\x90");
  Document document(grammar, text);
  document.edit({8, 9, "!"});
  EXPECT_TRUE(document.result().ok());
  EXPECT_THROW(std::ignore = parse_grammar("%bytes\nstart: \"€\""), GrammarError);
}

TEST_F(Files, AGrammarOfBytesGetsItsFileUndecoded) {
  sandbox.write("g", R"(start: "\xff\xfe" /./s)");
  sandbox.write("t", "\xFF\xFE\x80");
  EXPECT_EQ(aubade("parse g t --encoding bytes").status, 0);
  EXPECT_EQ(aubade("parse g t").status, 1);
}

TEST_F(Files, AGrammarThatKnowsOnlyLineFeedsSaysWhyItRefusesOthers) {
  sandbox.write("g", R"(start: ("a" "\n")+)");
  sandbox.write("t", "a\r\n");
  EXPECT_THAT(aubade("parse g t").err, HasSubstr("lines that end in CR LF or CR"));
}

TEST_F(Files, ALimitIsStatusThreeAndTheOtherInputsAreStillTried) {
  sandbox.write("t", "[1]");
  const Ran ran = aubade("parse json /dev/zero t --max-input-bytes 1000 --format json --show none");
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.err, HasSubstr("/dev/zero: the text is over the input limit of 1000 bytes"));
  EXPECT_THAT(ran.out,
              AllOf(HasSubstr(R"("error":"the text)"), HasSubstr(R"({"file":"t","ok":true)")));
  EXPECT_EQ(aubade("parse json /dev/zero --each-line --max-input-bytes 1000").status, 3);
  EXPECT_EQ(aubade("parse json t --max-source-bytes 10").status, 3);
}

TEST_F(Files, NoneIsOverwrittenOrPassedOverByMistake) {
  sandbox.write("g.lark", R"(start: "a")");
  EXPECT_EQ(aubade("diagram g.lark -o ./g.lark").status, 2);
  EXPECT_EQ(read_file(sandbox.path("g.lark")), R"(start: "a")");
  EXPECT_THAT(aubade("check g.lark text").err, HasSubstr("use parse"));
  EXPECT_THAT(aubade("parse g").err, HasSubstr("did you mean g.lark?"));
  EXPECT_THAT(aubade("pars g.lark").err, HasSubstr("no command 'pars'"));
}

TEST_F(Files, ControlCharactersNeverReachATerminal) {
  sandbox.write("g\x1b", "start: /[^!]+/ \"\\x1b!\"?\nother: \"\\x1b\"");
  sandbox.write("t\x1b", "a\x1b[2J\xC2\x9B!!");
  for (const char* command :
       {"parse g? t? t? --show tree --show ast --show forest", "parse g? t? --format dot",
        "parse g? t? --format json --show repaired", "complete g? t? t? --at 2", "check g?",
        "check g? --show automaton", "check g? t? --show sets", "diagram g?", "test g? t?"}) {
    const Ran ran = aubade(command);
    EXPECT_THAT(ran.out + ran.err,
                AllOf(Not(""), Not(HasSubstr("\x1b")), Not(HasSubstr("\xC2\x9B"))))
        << command;
  }
}

}  // namespace
}  // namespace aubade::test
