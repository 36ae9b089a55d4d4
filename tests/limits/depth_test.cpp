// Nothing recurses on the depth of a text: everything here runs on a stack of 1 MB.
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>
#include <sstream>

#include "support/parsing.hpp"
#include "support/small_stack.hpp"

namespace aubade::test {
namespace {

#ifdef NDEBUG
constexpr std::size_t depth = 1'000'000;
#else
// Sanitizers are slow, and this is still more levels than the stack has frames.
constexpr std::size_t depth = 70'000;
#endif

Grammar brackets() {
  return parse_grammar("nest: \"[\" nest \"]\" | DIGIT -> leaf\nDIGIT: /[0-9]/");
}

std::string nested(const std::string& core) {
  return std::string(depth, '[') + core + std::string(depth, ']');
}

std::size_t depth_plus_digit(const Grammar& grammar, const Tree& tree) {
  Evaluator evaluator(grammar);
  evaluator.on("leaf",
               [](std::string_view digit) { return static_cast<std::size_t>(digit[0] - '0'); });
  evaluator.on("nest", [](std::size_t inner) { return inner + 1; });
  return evaluator.evaluate<std::size_t>(tree);
}

TEST(Depth, ADeepTextIsParsedPrintedEvaluatedAndDestroyed) {
  on_a_small_stack([] {
    const Grammar grammar = brackets();
    const Result result = Parser(grammar).parse(nested("7"));
    ASSERT_TRUE(result.ok());
    const std::string json = to_string(result.tree(), Format::json);
    EXPECT_EQ(std::count(json.begin(), json.end(), '{'), 3 * depth + 2);
    EXPECT_EQ(depth_plus_digit(grammar, result.tree()), depth + 7);
  });
}

TEST(Depth, ADeepDocumentIsEditedRepairedAndDestroyed) {
  on_a_small_stack([] {
    const Grammar grammar = brackets();
    Document document(grammar, nested("7"));
    document.edit({depth, depth + 1, ""});
    EXPECT_EQ(document.diagnostics().size(), 1);
    document.edit({depth, depth, "[2]"});
    EXPECT_EQ(depth_plus_digit(grammar, document.tree()), depth + 3);
    EXPECT_FALSE(document.changed_ranges().empty());
  });
}

#ifdef NDEBUG  // A sanitizer's frames are several times as large.
TEST(Depth, AGrammarAtTheLimitOfNestingFits) {
  on_a_small_stack([] {
    const std::size_t most = GrammarLimits{}.nesting;
    const std::string pattern = repeated("(", most) + "a" + repeated(")", most);
    EXPECT_TRUE(
        parse("s: " + repeated("(", most) + "/" + pattern + "/" + repeated(")", most), "a").ok());
  });
}
#endif

}  // namespace
}  // namespace aubade::test
