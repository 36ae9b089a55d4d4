// The tutor, run as a learner would. Its steps are checked against arithmetic in whole numbers.
#include <gmock/gmock.h>

#include <array>
#include <numeric>

#include "cli/sandbox.hpp"
#include "support/parsing.hpp"

namespace aubade::test {
namespace {

/// What it prints after its instructions.
std::string lesson(const std::string& problem, const std::string& lines = "") {
  const Sandbox sandbox;
  sandbox.write("in", lines);
  const std::string out = sandbox.run("tutor '" + problem + "' < in").out;
  return out.starts_with("Type the next") ? out.substr(out.find('\n') + 1) : out;
}

std::string over(int top, int bottom) { return std::to_string(top) + '/' + std::to_string(bottom); }

std::string lowest_terms(int top, int bottom) {
  const int common = std::gcd(top, bottom) * (bottom < 0 ? -1 : 1);
  return std::to_string(top / common) +
         (bottom == common ? "" : " / " + std::to_string(bottom / common));
}

TEST(Tutor, AnAnswerMayBeWrittenInAnyWay) {
  for (const char* answer : {"x = -4", "-4 = x", "x = -12/3", "12/-3 = x", "x = -(8/2)", "x = -4.0",
                             "divide[3]", "divide[-6 / -2]"}) {
    EXPECT_EQ(lesson("3x = -12", answer), "3x = -12\nGood: x = -4\nSolved.\n") << answer;
  }
}

TEST(Tutor, AProblemMayBeSolvedAlready) {
  EXPECT_EQ(lesson("-4 = x"), "-4 = x\nSolved.\n");
  EXPECT_EQ(lesson("x = -12/3"), "x = -4\nSolved.\n");
}

TEST(Tutor, TheUnknownMayStayOnTheRight) {
  EXPECT_EQ(lesson("-2 = 1/2x + 0.5", "subtract[2/4]\nhint\nx = -5\n"),
            "-2 = x / 2 + 1 / 2\nGood: -5 / 2 = x / 2\nTry divide[1 / 2], which gives -5 = x\n"
            "Good: -5 = x\nSolved.\n");
}

TEST(Tutor, SaysWhatIsWrong) {
  EXPECT_EQ(lesson("3x = -12",
                   "4 = x\n-12 = 3x\nx = 1/0\nx x = 16\n1/x = 1\nx = 99999999999999999999\n"
                   "x = 2000000000 * 2\ndivide[_]\ndivide[y]\n"),
            "3x = -12\nNo: no single good step gives that\nNo: that is the same equation\n"
            "No: cannot divide by zero\nNo: that equation is not linear\n"
            "No: that equation is not linear\nNo: the numbers are too large\n"
            "No: the numbers are too large\nNo: give the amount too\nNo: y is not a number\n");
  EXPECT_EQ(lesson("x/2 = 2x/4 + 1"), "Choose an equation that has exactly one solution.\n");
}

// With everything over one denominator n, (ax + b)/n = (cx + d)/n has the root (d - b)/(a - c).
TEST(Tutor, TakesTheExactStepsToEitherSideAndRefusesANearMiss) {
  for (unsigned seed = 0; seed < trials(40); ++seed) {
    std::mt19937 random(seed);
    const auto nonzero = [&] {
      const int size = static_cast<int>(random() % 30) + 1;
      return random() % 2 == 0 ? size : -size;
    };
    const auto [a, b, c, d, n] = std::array{nonzero(), nonzero(), nonzero(), nonzero(), nonzero()};
    if (a == c || a - c == n) continue;
    const bool ends_right = seed % 2 == 0, is_swapped = seed % 4 < 2;
    const auto written = [](bool swap, const std::string& left, const std::string& right) {
      return swap ? right + " = " + left : left + " = " + right;
    };
    const bool swap = ends_right != is_swapped;
    const std::string problem =
        written(ends_right, over(a, n) + "x + " + over(b, n), over(c, n) + "x - " + over(-d, n));
    const std::string steps =
        written(ends_right, over(a - c, n) + "x + " + over(b, n), over(d, n)) + '\n' +
        written(swap, over(a - c, n) + 'x', over(d - b, n)) + '\n' +
        written(swap, "x", over(d - b + 1, a - c)) + '\n' + written(swap, "x", over(d - b, a - c)) +
        '\n';
    const std::string out = lesson(problem, steps);
    const std::string end = "No: no single good step gives that\nGood: " +
                            written(ends_right, "x", lowest_terms(d - b, a - c)) + "\nSolved.\n";
    EXPECT_THAT(out, testing::EndsWith(end)) << problem << '\n' << steps;
    EXPECT_EQ(out.find("No:"), out.size() - end.size()) << out;
  }
}

}  // namespace
}  // namespace aubade::test
