// spoken-math. Its numbers are checked against a speller of English, and its brackets against an
// Earley parser that reads the LaTeX by the usual conventions.
#include <gmock/gmock.h>

#include <array>
#include <aubade/aubade.hpp>

#include "cli/sandbox.hpp"
#include "examples/spoken_latex.hpp"
#include "support/parsing.hpp"

namespace aubade::test {
namespace {

std::string latex_of(const std::string& said) {
  static const mixfix::Language language{spoken_math::table()};
  return spoken_math::latex(language.parse(said));
}

void expect_latex(std::initializer_list<std::pair<const char*, const char*>> cases) {
  for (const auto& [said, printed] : cases) EXPECT_EQ(latex_of(said), printed) << said;
}

std::string in_english(std::uint64_t number, const std::string& conjunction) {
  static const std::array<std::string, 20> units{
      "zero",     "one",     "two",     "three",     "four",     "five",    "six",
      "seven",    "eight",   "nine",    "ten",       "eleven",   "twelve",  "thirteen",
      "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"};
  static const std::array<std::string, 8> tens{"twenty", "thirty",  "forty",  "fifty",
                                               "sixty",  "seventy", "eighty", "ninety"};
  using Scale = std::pair<std::uint64_t, const char*>;
  for (const auto& [size, word] :
       {Scale{1'000'000'000'000, " trillion"}, Scale{1'000'000'000, " billion"},
        Scale{1'000'000, " million"}, Scale{1000, " thousand"}, Scale{100, " hundred"}}) {
    if (number < size) continue;
    const std::string start = in_english(number / size, conjunction) + word;
    const std::uint64_t rest = number % size;
    return rest == 0 ? start
                     : start + (rest < 100 ? conjunction : " ") + in_english(rest, conjunction);
  }
  if (number < 20) return units[number];
  return tens[number / 10 - 2] + (number % 10 == 0 ? "" : ' ' + units[number % 10]);
}

TEST(SpokenMath, PrintsTheThesissExampleAndReachesItByItsEdit) {
  const Sandbox sandbox;
  EXPECT_EQ(
      sandbox.run("spoken-math 'alpha equals sine of capital charlie squared plus one end sine'")
          .out,
      "a = \\sin{(C^{2} + 1)}\n");
  const Ran ran = sandbox.run(
      "echo 'replace 4 5 capital charlie squared plus one' | spoken-math --edit 'alpha equals sine "
      "of capital bravo yankee end sine'");
  EXPECT_THAT(ran.out, testing::EndsWith("=> a = \\sin{(C^{2} + 1)}\n"));
}

TEST(SpokenMath, ReadsBackWhatASpellerSays) {
  std::mt19937 random(1);
  for (unsigned trial = 0; trial < 130 + trials(1000); ++trial) {
    std::uint64_t number = trial;
    for (auto digits = trial < 130 ? 0 : random() % 12; digits > 0; --digits)
      number = number * 10 + (random() % 2 == 0 ? 0 : random() % 10);
    const std::string said = in_english(number, trial % 2 == 0 ? " and " : " ");
    ASSERT_EQ(latex_of(said), std::to_string(number)) << said;
  }
}

TEST(SpokenMath, ReadsTheOtherWaysToSayANumber) {
  expect_latex({{"twenty-one", "21"},
                {"twenty - one", "20 - 1"},
                {"one two point five", "12.5"},
                {"zero zero seven", "007"},
                {"nineteen eighty four", "1984"},
                {"twelve hundred and ten", "1210"},
                {"a thousand and one", "1001"},
                {"two point five million", "2500000"},
                {"zero point zero one two five hundred", "1.25"},
                {"3 million 20", "3000020"},
                {"20 1", "201"},
                {"x less than one hundred and y", R"(x < 100 \land y)"},
                {"theta dx plus often", R"(\theta dx + \text{often})"}});
}

TEST(SpokenMath, ReadsHalfTheAndVector) {
  expect_latex({{"half x squared", R"(\frac{1}{2} x^{2})"},
                {"half of the square root of x", R"(\frac{1}{2} \sqrt{x})"},
                {"x to the power of a half", R"(x^{\frac{1}{2}})"},
                {"two and a half x", R"((2 + \frac{1}{2}) x)"},
                {"a hundred and one half", R"((100 + \frac{1}{2}))"},
                {"three halves", R"(\frac{3}{2})"},
                {"the log of the x squared", R"(\log x^{2})"},
                {"vector x sub one dot the vector theta", R"(\vec{x}_{1} \cdot \vec{\theta})"},
                {"two vector a b", R"(2 \vec{a} b)"},
                {"fraction partial vector over partial t", R"(\frac{\partial v}{\partial t})"}});
}

TEST(SpokenMath, PrintsTheBracketsThatTheTreeNeedsAndNoOthers) {
  expect_latex({{"begin a plus b end times c", R"((a + b) \times c)"},
                {"a plus begin b times c end", R"(a + b \times c)"},
                {"x sub begin t plus one end", "x_{t + 1}"},
                {"sine x end sine squared", R"((\sin{x})^{2})"},
                {"sine x end sine y", R"((\sin{x}) y)"},
                {"sine ( a ) b end sine", R"(\sin{((a) b)})"},
                {"sine ( a plus b ) end sine", R"(\sin{(a + b)})"},
                {"sum of a plus b end sum times c", R"((\sum{(a + b)}) \times c)"},
                {"sum of p(x) log p(x)", R"(\sum{p (x) \log p (x)})"},
                {"a times not b plus c", R"(a \times (\neg (b + c)))"},
                {"a divided by b c", "a / (b c)"},
                {"two begin three end", "2 (3)"},
                {"two half", R"(2 (\frac{1}{2}))"},
                {"x factorial factorial", "(x!)!"},
                {"x sub one squared", "x_{1}^{2}"},
                {"x squared sub one squared", "(x^{2})_{1}^{2}"},
                {"two squared cubed over", R"(\frac{(2^{2})^{3}}{\square})"},
                {"limit as x tends to zero end limit sub n", R"((\lim_{x \to 0})_{n})"}});
}

/// A formula as it is dictated, and as a tree in which every operation is in brackets.
std::pair<std::string, std::string> random_formula(std::mt19937& random, int depth) {
  constexpr std::array<std::array<const char*, 2>, 11> forms{
      {{"# plus #", "add"},
       {"# minus #", "subtract"},
       {"# times #", "multiply"},
       {"# divided by #", "divide"},
       {"# #", "juxtapose"},
       {"minus #", "negate"},
       {"# to the power of #", "power"},
       {"# factorial", "factorial"},
       {"fraction # over # end fraction", "fraction"},
       {"sine # end sine", "sine"},
       {"sum of # end sum", "sum"}}};
  if (depth == 0 || random() % 5 == 0) {
    const std::string leaf(1, "xy23"[random() % 4]);
    return {leaf, leaf};
  }
  const auto& form = forms[random() % forms.size()];
  std::string said, tree = std::string("(") + form[1];
  for (const char byte : std::string_view(form[0])) {
    if (byte != '#') {
      said += byte;
      continue;
    }
    const auto operand = random_formula(random, depth - 1);
    said += "begin " + operand.first + " end";
    tree += ' ' + operand.second;
  }
  return {said, tree + ')'};
}

std::string operations_of(Node node) {
  if (node.is_token()) return std::string(node.text());
  std::string operands;
  for (const Node child : node.children()) {
    if (!child.is_token() || child.name() == "LEAF") operands += ' ' + operations_of(child);
  }
  return node.alias().empty() ? operands.substr(1)
                              : '(' + std::string(node.alias()) + operands + ')';
}

TEST(SpokenMath, AReaderOfThePrintedFormFindsTheSameTree) {
  // Blanks and the braces of a function's argument cannot be seen, so they do not group here. A
  // function takes the factors after it, and a big operator the whole product.
  Parser reader{parse_grammar(R"lark(
    start: signed | start "+" signed -> add | start "-" signed -> subtract
    signed: product | "-" signed -> negate | big | plain "\\times" big -> multiply
          | factors big -> juxtapose
    big: "\\sum{" signed "}" -> sum
    product: plain | applied | plain "\\times" applied -> multiply
    plain: factors | plain "\\times" factors -> multiply | plain "/" factor -> divide
    applied: function | factors function -> juxtapose
    function: "\\sin{" (factors | applied) "}" -> sine
    factors: factor | factors factor -> juxtapose
    factor: base | base "^{" start "}" -> power | base "!" -> factorial
          | "\\frac{" start "}" "{" start "}" -> fraction
    base: LEAF | "(" start ")"
    LEAF: /[xy]|[0-9]( *[0-9])*/
    %ignore " "
  )lark")};
  for (unsigned seed = 0; seed < trials(2000); ++seed) {
    std::mt19937 random(seed);
    const auto [said, tree] = random_formula(random, 4);
    const std::string printed = latex_of(said);
    const Result result = reader.parse(printed);
    ASSERT_TRUE(result.ok()) << printed;
    ASSERT_EQ(operations_of(result.tree().root()), tree) << printed;
  }
}

}  // namespace
}  // namespace aubade::test
