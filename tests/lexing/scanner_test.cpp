#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "here_documents.hpp"
#include "support/parsing.hpp"
#include "support/random_edits.hpp"
#include "typedef_names.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr const char* script = "cat <<A <<B | sort\n b | <\nA\nB\nls x\ncat <<C\nA\nC\n";
constexpr const char* program = "t * p; typedef int t; t * p; typedef t *u; u v; p * q;";

TEST(Scanner, ReadsHereDocumentsAfterTheRestOfTheirLine) {
  const Result result = parse(shell_grammar, script, {.scanner = here_documents()});
  ASSERT_TRUE(result.ok());
  const std::vector<Node> bodies = result.tree().root().child(0).children("BODY");
  ASSERT_EQ(bodies.size(), 2);
  EXPECT_EQ(bodies[0].text(), " b | <\nA\n");
  EXPECT_EQ(bodies[1].text(), "B\n");
}

TEST(Scanner, KeepsItsStateThroughEditsAndRepairs) {
  for (unsigned seed = 0; seed < 30 && !HasFailure(); ++seed) {
    check_edits(parse_grammar(shell_grammar), {.scanner = here_documents()}, script, script, seed,
                20);
    check_edits(parse_grammar(c_grammar), {.scanner = typedef_names()}, program, program, seed, 20);
  }
  const Result result = parse(c_grammar, "typedef int t t * p;", {.scanner = typedef_names()});
  EXPECT_EQ(result.repaired(), "typedef int t; t * p;");
  EXPECT_EQ(result.tree().root().child(2).alias(), "declaration");
}

TEST(Scanner, AnEditThatLeavesTheStateAsItWasCostsLittle) {
  Document document(parse_grammar(c_grammar), "typedef int t; a * b;" + repeated(" t * p;", 500),
                    {.scanner = typedef_names()});
  document.edit({15, 16, "c"});
  EXPECT_LT(document.reuse().tokens_redone, 10);
  document.edit({12, 13, "s"});
  EXPECT_EQ(document.tree().root().children("product").size(), 501);
}

TEST(Scanner, TakesPartInCompletion) {
  const Parser parser(parse_grammar(c_grammar), {.scanner = typedef_names()});
  EXPECT_EQ(parser.complete("typedef int t; t ").next().size(), 2);
  EXPECT_EQ(parser.complete("typedef int t; t v").finish(), ";");
  EXPECT_EQ(parser.complete("typedef int s; t v").status(), Status::dead);
}

struct Wild {
  std::size_t length;
  bool operator==(const Wild&) const = default;
  std::optional<ScannedToken> scan(ScanSite& /*site*/) const { return {{"X", length}}; }
  void advance(Symbol /*terminal*/, std::string_view /*text*/) {}
};

TEST(Scanner, ItsMistakesAreNamed) {
  const auto run = [](Scanner scanner, LexerMode mode = LexerMode::contextual) {
    return parse("start: X*\n%declare X", "ab",
                 {.lexer = mode, .limits = {.work = 100'000}, .scanner = scanner});
  };
  EXPECT_THAT(
      [&] {
        run({Wild{1}, {"Y"}});
      },
      ThrowsMessage<std::invalid_argument>(HasSubstr("no terminal 'Y'")));
  EXPECT_THAT(
      [&] {
        run({Wild{3}, {"X"}});
      },
      ThrowsMessage<std::invalid_argument>(HasSubstr("past the end")));
  EXPECT_THAT(
      [&] {
        run({Wild{1}, {"X"}}, LexerMode::dynamic);
      },
      ThrowsMessage<std::invalid_argument>(HasSubstr("does not support a scanner")));
  EXPECT_THROW(run({Wild{0}, {"X"}}), LimitError);
}

/// Gives each character to whichever of its two terminals the parser expects.
struct Obliging {
  bool operator==(const Obliging&) const = default;
  static std::optional<ScannedToken> scan(ScanSite& site) {
    if (site.text(0, 1).empty()) return std::nullopt;
    return {{site.expects("X") ? "X" : "Y", 1}};
  }
  static void advance(Symbol /*terminal*/, std::string_view /*text*/) {}
};

TEST(Scanner, CanAskWhichOfItsTerminalsIsExpected) {
  const char* grammar = "start: Y X X Y\n%declare X Y";
  EXPECT_TRUE(parse(grammar, "aaaa", {.scanner = Scanner(Obliging{}, {"X", "Y"})}).ok());
  EXPECT_THAT([&] { parse(grammar, "aaaa", {.scanner = Scanner(Obliging{}, {"Y"})}); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("'X' is not one of the scanner's")));
}

}  // namespace
}  // namespace aubade::test
