// `aubade parse --jobs`, whose oracle is the same command with one job, and the progress line.
// A run that has to last reads a named pipe, so that no test depends on speed.
#include <gmock/gmock.h>

#include <csignal>

#include "sandbox.hpp"

namespace aubade::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

class Jobs : public testing::Test {
 protected:
  /// Returns the status. Both streams go to one file, which shows their order too.
  [[nodiscard]] int expect_as_with_one_job(const std::string& arguments) const {
    const Ran one = sandbox.run("aubade parse " + arguments + " 2>&1");
    EXPECT_NE(one.out, "");
    for (const char* jobs : {"2", "100000"}) {
      const Ran many = sandbox.run("aubade parse " + arguments + " --jobs " + jobs + " 2>&1");
      EXPECT_TRUE(many.out == one.out) << arguments << " --jobs " << jobs;
      EXPECT_EQ(many.status, one.status);
    }
    return one.status;
  }

  Sandbox sandbox;
};

TEST_F(Jobs, OutputAndStatusAreThoseOfOneJob) {
  std::string large = "[0";  // Its tree is too long to be kept until its turn.
  for (int i = 0; i < 60'000; ++i) large += ",[1]";
  for (int i = 100; i < 200; ++i)
    sandbox.write("t" + std::to_string(i), i % 3 == 0 ? "[1 2]" : std::to_string(i));
  sandbox.write("large", large + "]");
  EXPECT_EQ(expect_as_with_one_job("json large t1* large t10*"), 1);
  EXPECT_EQ(expect_as_with_one_job("json t10* absent t11* --format json"), 2);
  EXPECT_EQ(expect_as_with_one_job("json t10* large t11* --max-input-bytes 99 --format json"), 3);
  EXPECT_EQ(expect_as_with_one_job("lua grammars/samples/queue.lua t10* --show ast"), 1);

  const Ran apart = sandbox.run("aubade parse json t100 t102 --show none -j 2");
  EXPECT_EQ(apart.out, "");
  EXPECT_THAT(apart.err, HasSubstr("t102:1:"));
}

TEST_F(Jobs, LinesOfStandardInputAndTheirNotesKeepTheirOrder) {
  std::string lines;
  for (int i = 0; i < 200; ++i) lines += std::to_string(i) + (i % 2 == 0 ? "+1+2\n" : "\n");
  sandbox.write("lines", lines);
  EXPECT_EQ(expect_as_with_one_job("ambiguous-expression --each-line <lines"), 0);
}

TEST_F(Jobs, AFailureEndsTheOutputWhereItWouldWithOneJob) {
  sandbox.write("g.y", "%token NAME\n%%\nstart: 'a' | NAME;\n");
  sandbox.write("good", "a");
  sandbox.write("bad", "b");
  EXPECT_EQ(expect_as_with_one_job("g.y good good bad good good good good"), 2);

  const Ran full = sandbox.run("aubade parse g.y good good good --jobs 2 >/dev/full");
  EXPECT_EQ(full.status, 2);
  EXPECT_THAT(full.err, HasSubstr("cannot write the output: No space"));
}

TEST_F(Jobs, AnInterruptEndsTheRun) {
  sandbox.write("first", "1");
  // The answer to the first file comes while the second is still awaited.
  const Ran ran = sandbox.run(R"(mkfifo pipe answers
      env --default-signal=INT aubade parse json first pipe --jobs 2 >answers &
      head -n 1 answers; kill -INT $!; wait $!)");
  EXPECT_EQ(ran.out, "==> first <==\n");
  EXPECT_EQ(ran.status, 128 + SIGINT);
}

TEST_F(Jobs, ALongRunShowsItsProgressOnATerminalAndWipesIt) {
  sandbox.write("first", "1");
  const Ran ran = sandbox.run(R"(mkfifo pipe unseen; : >screen
      aubade parse json first unseen >/dev/null &
      TERM=xterm script -qfc 'aubade parse json first pipe' /dev/null >screen &
      timeout 60 sh -c 'until grep -q parsed screen; do sleep 0.1; done'
      echo 2 >pipe; echo 2 >unseen; wait; cat screen)");
  EXPECT_THAT(ran.out, HasSubstr("\r\x1b[Kparsed 1 of 2, "));
  EXPECT_THAT(ran.out, HasSubstr(" s\r\x1b[K==> pipe <=="));
  EXPECT_THAT(ran.out, Not(EndsWith(" s")));
  EXPECT_EQ(ran.err, "");
}

}  // namespace
}  // namespace aubade::test
