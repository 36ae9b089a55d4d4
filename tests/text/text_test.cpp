#include "text/text.hpp"

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "text/spelling.hpp"

namespace aubade::detail {
namespace {

std::string shown(const std::string& text, Span span, const std::string& name = "in") {
  return "\n" + to_string(Text(text, name).diagnose(span, "oops"));
}

TEST(Text, EveryByteHasThePositionOfItsCharacter) {
  const std::vector<std::string> pieces{"a",    "\t",    "é",  "漢",   "😀",
                                        "\xff", "x\x80", "\n", "\r\n", "\ry"};
  std::mt19937 random(1);
  std::string bytes;
  std::vector<Position> expected;
  Position position;
  const auto add = [&](std::size_t size, bool ends_line) {
    expected.insert(expected.end(), size, position);
    position =
        ends_line ? Position{position.line + 1, 1} : Position{position.line, position.column + 1};
  };
  for (int count = 0; count < 5000; ++count) {
    const std::string& piece = pieces[random() % pieces.size()];
    bytes += piece;
    if (piece == "\r\n" || piece == "\ry" || piece == "x\x80") {
      add(1, piece == "\ry");
      add(1, piece == "\r\n");
    } else {
      add(piece.size(), piece == "\n");
    }
  }
  const Text text(bytes, "");
  for (std::size_t offset = 0; offset < bytes.size(); ++offset) {
    ASSERT_EQ(text.position(offset), expected[offset]) << offset;
  }
  EXPECT_EQ(text.position(SIZE_MAX), position);
}

TEST(Text, TheEndHasAPositionWhateverTheSize) {
  for (std::size_t size = 0; size < 600; ++size) {
    EXPECT_EQ(Text(std::string(size, 'a'), "").position(size), (Position{1, size + 1}));
  }
}

TEST(Text, QuotingEscapesAndCutsShort) {
  EXPECT_EQ(in_quotes("é\n\x1b\xff"), R"('é\n\x1b\xff')");
  EXPECT_EQ(in_quotes(std::string(41, 'a')), "'" + std::string(40, 'a') + "...'");
}

TEST(Diagnostic, TheCaretLinesUpUnderTabsAndWideAndCombiningCharacters) {
  EXPECT_EQ(shown("\t漢e\u0301 字x", {8, 12}),
            "\nin:1:6: error: oops\n  1 |     漢e\u0301 字x\n    |         ^~~\n");
}

TEST(Diagnostic, NothingInTheTextCanControlTheTerminal) {
  EXPECT_EQ(shown("\x1b[2J\xff\u200bx", {8, 9}), R"(
in:1:7: error: oops
  1 | \x1b[2J\xff\u200bx
    |                  ^
)");
}

TEST(Diagnostic, OnlyTheFirstLineOfASpanIsShown) {
  EXPECT_EQ(shown("a\r\nb cd\r\ne", {5, 10}, ""), R"(
2:3: error: oops
  2 | b cd
    |   ^~
)");
}

TEST(Diagnostic, TheEndOfATextHasACaret) {
  EXPECT_EQ(shown("ab", {2, 2}), "\nin:1:3: error: oops\n  1 | ab\n    |   ^\n");
  EXPECT_EQ(shown("", {0, 0}), "\nin:1:1: error: oops\n  1 |\n    | ^\n");
}

TEST(Diagnostic, ALongLineIsClippedAroundTheSpan) {
  const std::string side(5000, 'a');
  EXPECT_EQ(shown(side + "X" + side, {5000, 5001}),
            "\nin:1:5001: error: oops\n  1 | ..." + side.substr(0, 50) + "X" + side.substr(0, 49) +
                "...\n    | " + std::string(53, ' ') + "^\n");
}

TEST(Diagnostic, ColourWrapsEachPart) {
  const Diagnostic warning{.severity = Severity::warning,
                           .message = "m",
                           .file = "a.cpp",
                           .position = {7, 0},
                           .help = "h"};
  EXPECT_EQ(to_string(warning), "a.cpp:7: warning: m\nhelp: h\n");
  EXPECT_EQ(to_string(warning, Color::on),
            "\033[1ma.cpp:7: \033[0m\033[1;33mwarning:\033[0m "
            "\033[1mm\033[0m\n\033[1;36mhelp:\033[0m h\n");
}

TEST(Spelling, ASwapIsOneEditAndCaseIsNone) {
  EXPECT_EQ(edit_distance("kitten", "sitting"), 3U);
  EXPECT_EQ(edit_distance("whlie", "WHILE"), 1U);
  EXPECT_EQ(edit_distance("", "abc"), 3U);
}

TEST(Spelling, OnlyANearNameIsSuggested) {
  const std::vector<std::string_view> names{"x", "statement", "statements"};
  EXPECT_EQ(closest_name("statment", names), "statement");
  EXPECT_EQ(closest_name("y", names), std::nullopt);
  EXPECT_EQ(closest_name("expression", names), std::nullopt);
}

}  // namespace
}  // namespace aubade::detail
