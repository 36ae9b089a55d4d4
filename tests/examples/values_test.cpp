// The examples that turn trees into values, run as a user would.
#include <gtest/gtest.h>

#include "cli/sandbox.hpp"

namespace aubade::test {
namespace {

TEST(Examples, TheCalculatorAndTheVariantBuilderPrintTheirResults) {
  const Sandbox sandbox;
  EXPECT_EQ(sandbox.run("calculator '-2 ^ 2 + 10 / (7 - 3) * 2'").out, "1\n");
  EXPECT_EQ(sandbox.run("calculator '1 +'").status, 1);
  EXPECT_EQ(sandbox.run("variant_ast").out, "((map@1 f@5 (g@8)) x@13)\n");
}

}  // namespace
}  // namespace aubade::test
