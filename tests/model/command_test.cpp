// `aubade learn` and `--model`, through the shell.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "cli/sandbox.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class Learn : public testing::Test {
 protected:
  void SetUp() override {
    box.write("good.json", "[1, 2]");
    box.write("bad.json", "[1,\n 2 3]");
  }

  Sandbox box;
};

TEST_F(Learn, ReportsAndSkipsATextWithErrors) {
  const Ran ran = box.run("aubade learn json good.json bad.json -o both");

  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.out, "both: learnt from 1 text, and skipped 1 with errors\n");
  EXPECT_THAT(ran.err, StartsWith("bad.json:2:4: warning: skipped this text: "));
  EXPECT_EQ(box.run("aubade learn json good.json -o -").out, read_file(box.path("both")));
}

TEST_F(Learn, LeavesTheOutputAloneWhenItFails) {
  box.write("model", "old");

  EXPECT_EQ(box.run("aubade learn json bad.json -o model").status, 1);
  EXPECT_EQ(box.run("aubade learn json good.json absent.json -o model").status, 2);
  EXPECT_EQ(read_file(box.path("model")), "old");
  EXPECT_THAT(box.run("aubade learn json good.json -o ./good.json").err, HasSubstr("overwrite"));
  EXPECT_EQ(read_file(box.path("good.json")), "[1, 2]");
  EXPECT_EQ(box.run("aubade learn json good.json -o absent/model").err,
            "aubade: cannot write 'absent/model': No such file or directory\n");
}

TEST_F(Learn, WritesThroughALinkAndLeavesNoOtherFile) {
  const Ran ran = box.run(
      "umask 027 && mkdir out && aubade learn json --text 1 -o out/model && ln -s out/model link &&"
      " aubade learn json good.json -o link && test -L link && stat -c '%n %a' out/*");

  EXPECT_THAT(ran.out, testing::EndsWith("text\nout/model 640\n"));
  EXPECT_EQ(box.run("aubade learn json good.json -o -").out, read_file(box.path("out/model")));
}

TEST_F(Learn, EveryCommandThatTakesAModelRefusesAWrongOneByName) {
  ASSERT_EQ(box.run("aubade learn json good.json -o whole && head -c 30 whole > part").status, 0);
  EXPECT_EQ(box.run("aubade parse json good.json --model whole").status, 0);
  EXPECT_EQ(box.run("aubade complete json good.json --model whole").status, 0);

  for (const std::string command : {"parse", "complete", "test", "lsp", "serve --port 0"}) {
    const Ran other = box.run("timeout 20 aubade " + command + " lua --model whole");
    EXPECT_EQ(other.status, 2) << command;
    EXPECT_THAT(other.err, HasSubstr("the model 'whole' was learnt for another grammar"));
    EXPECT_THAT(box.run("timeout 20 aubade " + command + " json --model part").err,
                HasSubstr("the model 'part' is truncated"));
  }
}

}  // namespace
}  // namespace aubade::test
