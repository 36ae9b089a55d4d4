// `aubade query` and `aubade format`: what they print, and what they do to files.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "sandbox.hpp"

namespace aubade::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

class Rewriting : public testing::Test {
 protected:
  Rewriting() {
    sandbox.write("g.lark", R"lark(
start: pair*
pair: key=NAME "=" value=(NAME | TEXT) ";"
NAME: /\w+/
TEXT: /<[^>]*>/
%ignore /\s+/
)lark");
    sandbox.write("a", "x = 1;\né = <p\tq\nr>;\n");
  }

  [[nodiscard]] Ran query(const std::string& arguments) const {
    return sandbox.run("aubade query g.lark " + arguments);
  }
  [[nodiscard]] std::string file(const std::string& name) const {
    return read_file(sandbox.path(name));
  }
  void expect_refusal(const std::string& command, const std::string& words) const {
    const Ran ran = sandbox.run("aubade " + command);
    EXPECT_EQ(ran.status, 2) << command;
    EXPECT_EQ(ran.out, "") << command;
    EXPECT_THAT(ran.err, HasSubstr(words)) << command;
  }

  Sandbox sandbox;
  const std::string pairs = " --query '(pair key: _ @k value: _ @v)'";
};

TEST_F(Rewriting, AQueryPrintsALineForEachCaptureAsGrepDoes) {
  EXPECT_EQ(query("a" + pairs).out,
            "a:1:1: @k: x\na:1:5: @v: 1\na:2:1: @k: é\na:2:5: @v: <p\\tq\n");
  EXPECT_EQ(query("a --query '(pair key: _ @_k value: (NAME) @v)'").out, "a:1:5: @v: 1\n");
  EXPECT_EQ(query("a --query '(pair (TEXT))'").out, "a:2:1: é = <p\\tq\n");
  EXPECT_EQ(query("a --query '(NAME) @n' --range 4:").out, "a:1:5: @n: 1\na:2:1: @n: é\n");
  EXPECT_EQ(query("--text 'a=b;' --query '(pair) @p' --range 9:12").out, "");
  EXPECT_EQ(query("--each-line --text 'a=b;\nc=d;' --query '(pair key: _ @k)'").out,
            "<text>:1:1: @k: a\n<text>:2:1: @k: c\n");

  const Ran nothing = query("--text ''" + pairs);
  EXPECT_EQ(nothing.status, 0);
  EXPECT_EQ(nothing.out, "");
  const Ran broken = query("--text 'a=b'" + pairs);
  EXPECT_EQ(broken.status, 1);
  EXPECT_EQ(broken.out, "<text>:1:1: @k: a\n<text>:1:3: @v: b\n");
  EXPECT_THAT(broken.err, HasSubstr("insert ';'"));
}

TEST_F(Rewriting, AQueryIsReadFromAFileHoweverItWasSaved) {
  sandbox.write("marked", "\xEF\xBB\xBF; texts\r\n(TEXT) @t\r\n");
  sandbox.write("old.scm", "; texts\r(TEXT) @t");
  for (const char* option : {"--query marked", "--query-file marked", "--query old.scm"})
    EXPECT_EQ(query("a "s + option).out, "a:2:5: @t: <p\\tq\n") << option;
}

TEST_F(Rewriting, ALineOfJsonIsWholeEvenAtALimit) {
  EXPECT_EQ(nlohmann::json::parse(query("--text 'a=b;' --format json" + pairs).out), R"({
    "file": "<text>", "ok": true, "diagnostics": [], "matches": [{"pattern": 0, "captures": [
      {"name": "k", "text": "a", "start": 0, "end": 1},
      {"name": "v", "text": "b", "start": 2, "end": 3}]}]})"_json);

  std::string many;
  for (int i = 0; i < 100; ++i) many += "a=b;";
  sandbox.write("many", many);
  const Ran ran =
      query("many --format json --max-work 20000 --query '(start (pair) @a (pair) @b (pair) @c)'");
  EXPECT_EQ(ran.status, 3);
  const auto answer = nlohmann::json::parse(ran.out);
  EXPECT_EQ(answer.at("ok"), false);
  EXPECT_TRUE(answer.at("matches").is_array());
  EXPECT_THAT(answer.at("error").get<std::string>(), HasSubstr("--max-work"));
}

TEST_F(Rewriting, MistakesAreRefusedBeforeAnyInputIsRead) {
  const std::string command = "query g.lark absent";
  expect_refusal(command, "--query");
  expect_refusal(command + " --query '(piar) @p'", "<query>:1:2: error");
  expect_refusal(command + " --query ''", "no patterns");
  expect_refusal(command + " --query absent.scm", "neither a file nor a shipped query");
  expect_refusal(command + pairs + " --range 3:2", "START:END");
  expect_refusal(command + pairs + " --replace k", "CAPTURE=TEMPLATE");
  expect_refusal(command + pairs + " --replace k=@nobody", "nobody");
  expect_refusal(command + pairs + " --replace nobody=x", "nobody");
  expect_refusal(command + pairs + " --write", "--replace");
  expect_refusal("query g.lark a - --replace k=y --write" + pairs, "standard input");
  expect_refusal("query g.lark --text 'a=b;' --replace k=y --write" + pairs, "--text");
  expect_refusal("format g.lark a", "g.format.scm");
  sandbox.write("g.format.scm", "");
  expect_refusal("format g.lark a --write", "g.format.scm has no patterns");
  sandbox.write("g.format.scm", "(pair) @nonsense");
  expect_refusal("format g.lark absent", "g.format.scm:1:");
}

TEST_F(Rewriting, ReplacementsArePrintedExactlyAndMayNotOverlap) {
  EXPECT_EQ(query("--text ' a  =b;' --replace k=@v --replace '@v=<@{k}@@=>'" + pairs).out,
            " b  =<a@=>;");
  const Ran overlap = query("a --query '(pair value: _ @v) @p' --replace p=1 --replace v=2");
  EXPECT_EQ(overlap.status, 2);
  EXPECT_EQ(overlap.out, "");
  EXPECT_THAT(overlap.err, AllOf(HasSubstr("1:1"), HasSubstr("1:5")));
}

TEST_F(Rewriting, AFileIsWrittenAsItWasSavedAndOnlyIfItChangesAndParses) {
  const auto wide = [](const std::string& text) {
    std::string bytes = "\xFF\xFE";
    for (const char byte : text) bytes += {byte, '\0'};
    return bytes;
  };
  sandbox.write("wide", wide("a=b;\r\n"));
  sandbox.write("same", "a=z;");
  ASSERT_EQ(sandbox.run("chmod 640 wide; ln -s wide link; ln same twin").status, 0);
  const Ran ran = query("link same --replace v=z --write" + pairs);
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_EQ(ran.out, "");
  EXPECT_EQ(file("wide"), wide("a=z;\r\n"));
  EXPECT_THAT(sandbox.run("test -L link && test same -ef twin && ls -l wide").out,
              StartsWith("-rw-r-----"));

  const Ran broken = query("same --replace 'v=;' --write" + pairs);
  EXPECT_EQ(broken.status, 1);
  EXPECT_THAT(broken.err, HasSubstr("same: not written"));
  const Ran lacking = query("same --replace v=ж --write --encoding latin-1" + pairs);
  EXPECT_EQ(lacking.status, 2);
  EXPECT_THAT(lacking.err, HasSubstr("lacks a character"));
  EXPECT_EQ(file("same"), "a=z;");
}

TEST_F(Rewriting, FormatPrintsChecksAndWrites) {
  sandbox.write("t.json", "[1,2]");
  sandbox.write("fine.json", "[1, 2]\n");
  for (const char* rules : {"", "--rules json.format.scm", "--rules json"})
    EXPECT_EQ(sandbox.run("aubade format json t.json "s + rules).out, "[1, 2]\n") << rules;
  EXPECT_EQ(sandbox.run("aubade format json t.json --width 4 --indent-width 3").out,
            "[\n   1,\n   2\n]\n");
  EXPECT_EQ(sandbox.run("aubade format json t.json --width 4 --tabs").out, "[\n\t1,\n\t2\n]\n");
  EXPECT_EQ(nlohmann::json::parse(sandbox.run("aubade format json t.json --format json").out), R"({
    "file": "t.json", "ok": true, "diagnostics": [], "changed": true, "text": "[1, 2]\n"})"_json);

  const Ran checked = sandbox.run("aubade format json t.json fine.json --check");
  EXPECT_EQ(checked.status, 1);
  EXPECT_EQ(checked.out, "t.json\n");
  EXPECT_EQ(file("t.json"), "[1,2]");
  EXPECT_EQ(sandbox.run("aubade format json *.json --write").status, 0);
  EXPECT_EQ(file("t.json"), "[1, 2]\n");
  EXPECT_EQ(sandbox.run("aubade format json *.json --check").status, 0);
}

TEST_F(Rewriting, FormatLeavesABrokenTextAlone) {
  const Ran ran = sandbox.run("aubade format json --text '[1   2'");
  EXPECT_EQ(ran.status, 1);
  EXPECT_EQ(ran.out, "[1   2");
  EXPECT_THAT(ran.err, HasSubstr("error:"));
}

}  // namespace
}  // namespace aubade::test
