#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <aubade/document.hpp>
#include <aubade/model.hpp>
#include <boost/crc.hpp>
#include <cmath>
#include <random>

#include "compiled/compiled_grammar.hpp"
#include "model/model_data.hpp"
#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using detail::TokenKind;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

constexpr std::string_view calls = R"lark(
start: call*
call: NAME "(" (NAME | NUMBER)? ")" | "stop"
NAME: /[a-z]+/
NUMBER: /[0-9]+/
%ignore /\s+/
)lark";

Model learn(const Grammar& grammar, const std::vector<std::string>& texts,
            ParserOptions options = {}) {
  Parser parser(grammar, std::move(options));
  ModelLearner learner(grammar);
  for (const std::string& text : texts) learner.add(parser.parse(text).tree());
  return learner.model();
}

/// Kinds go by their terminals' names, and `^`, `$` and `/` for the start, the end and a line
/// break.
double probability(const Model& model, const Grammar& grammar,
                   const std::vector<std::string>& names) {
  std::vector<TokenKind> kinds;
  for (const std::string& name : names) {
    if (name == "^" || name == "$") {
      kinds.push_back(name == "^" ? TokenKind::start_of_text : TokenKind::end_of_text);
    } else if (name == "/") {
      kinds.push_back(TokenKind::line_break);
    } else {
      kinds.push_back(detail::Access::compiled(grammar)->signature.kind_of(grammar.terminal(name)));
    }
  }
  const auto before = std::span(kinds).first(kinds.size() - 1);
  return std::exp(detail::ngrams_of(model).log_probability(before, kinds.back()));
}

std::string refusal_of(std::string_view bytes) {
  try {
    static_cast<void>(Model::from_bytes(bytes, "m"));
  } catch (const ModelError& error) {
    return error.what();
  }
  return "";
}

std::string with_right_checksum(std::string bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size() - 4);
  for (std::size_t i = 0; i < 4; ++i)
    bytes[bytes.size() - 4 + i] = static_cast<char>(crc.checksum() >> (8 * i));
  return bytes;
}

constexpr std::size_t version_offset = 17;
constexpr std::size_t contents_offset = 21;

TEST(Model, GivesTheProbabilitiesOfKneserAndNey) {
  const Grammar grammar = parse_grammar(R"(start: "a" | "b")");
  const Model model = learn(grammar, {"a", "a", "a", "b"});

  // Of six kinds, 'a' and 'b' each followed one kind, and the end two.
  const double alone = (1 - 0.75 + 0.75 * 3 / 6) / 4;
  EXPECT_DOUBLE_EQ(probability(model, grammar, {"a"}), alone);
  EXPECT_DOUBLE_EQ(probability(model, grammar, {"^", "a"}), (3 - 0.75 + 0.75 * 2 * alone) / 4);
  EXPECT_DOUBLE_EQ(probability(model, grammar, {"b", "a"}), 0.75 * alone);
}

TEST(Model, ProbabilitiesAddUpToOneAfterAnyContext) {
  const Grammar grammar = parse_grammar(calls);
  const std::uint32_t count = detail::Access::compiled(grammar)->signature.kind_count();
  std::mt19937 random(1);
  for (const Model& model : {learn(grammar, {}), learn(grammar, {"", "f(x) g(1)\nstop f() f()"})}) {
    const detail::Ngrams& ngrams = detail::ngrams_of(model);
    for (unsigned trial = 0; trial < 2000; ++trial) {
      std::vector<TokenKind> before(random() % 7);
      for (TokenKind& kind : before) kind = static_cast<TokenKind>(random() % count);
      double sum = 0;
      double frequencies = 0;
      for (std::uint32_t kind = 0; kind < count; ++kind) {
        const double logarithm = ngrams.log_probability(before, TokenKind{kind});
        ASSERT_TRUE(std::isfinite(logarithm));
        sum += std::exp(logarithm);
        frequencies += ngrams.frequency(TokenKind{kind});
      }
      ASSERT_NEAR(sum, 1, 1e-9);
      ASSERT_NEAR(frequencies, 1, 1e-9);
    }
  }
}

TEST(Model, LooksFourKindsBackAndSeesLineBreaks) {
  const Grammar grammar = parse_grammar(calls);
  const Model model = learn(grammar, std::vector<std::string>(9, "\nf(1)\n\ng(x) stop\n"));

  EXPECT_GT(probability(model, grammar, {"^", "NAME"}), 0.9);
  EXPECT_GT(probability(model, grammar, {"NAME", "(", "NUMBER", ")", "/"}), 0.9);
  EXPECT_GT(probability(model, grammar, {"NUMBER", ")", "/", "NAME", "(", "NAME"}), 0.9);
  EXPECT_GT(probability(model, grammar, {"(", "NAME", ")", "stop", "$"}), 0.9);
}

TEST(Model, LearnsTheTokensOfAHookAndOfIndentation) {
  const Grammar grammar = parse_grammar(R"(
start: item+
item: (NAME | TYPE) _NL (_IN item+ _OUT)?
NAME: /[a-z]+/
_NL: /(\n *)+/
%declare TYPE _IN _OUT
%indent _NL _IN _OUT
)");
  const TokenHook hook = [&](const Token& token, std::string_view text) {
    return text.substr(token.span.start).starts_with("int") ? grammar.terminal("TYPE")
                                                            : token.terminal;
  };
  const Model model = learn(grammar, std::vector<std::string>(9, "a\n  int\n"), {.hook = hook});

  EXPECT_GT(probability(model, grammar, {"^", "NAME", "_NL", "_IN", "TYPE"}), 0.9);
}

TEST(Model, DependsOnlyOnTheKindsOfTokensAndNotOnTheOrderOfTexts) {
  const Grammar grammar = parse_grammar(calls);
  const std::string bytes = learn(grammar, {"secret(1234)", "stop"}).to_bytes();

  EXPECT_EQ(bytes, learn(grammar, {"stop", "f( 0 )"}).to_bytes());
  EXPECT_NE(bytes, learn(grammar, {"stop", "f(x)"}).to_bytes());
  EXPECT_EQ(bytes, Model::from_bytes(bytes).to_bytes());
}

TEST(Model, LearnsNothingFromATreeWithErrorsOrOfAnotherGrammar) {
  const Grammar grammar = parse_grammar(calls);
  ModelLearner learner(grammar);

  EXPECT_THROW(learner.add(Parser(grammar).parse("stop f(x").tree()), std::invalid_argument);
  EXPECT_THROW(learner.add(Parser(grammar, strict()).parse(")").tree()), std::invalid_argument);
  EXPECT_THROW(learner.add(parse(R"(start: "a"?)", "").tree()), std::invalid_argument);
  EXPECT_EQ(learner.model().to_bytes(), learn(grammar, {}).to_bytes());
}

TEST(Model, OutlivesHarmlessEditsOfItsGrammar) {
  const Grammar grammar = parse_grammar(calls);
  const Grammar edited = parse_grammar(R"lark(
NUMBER: /[0-9_]+/  // With separators.
NAME: /[a-z]\w*/
call: "stop" -> halt
    | NAME "(" (NAME | NUMBER)? ")"
start: call*
%ignore /\s+/
%ignore /#.*/
%cost NAME 3
)lark");
  const Model model = learn(grammar, {"f(1) stop"});

  EXPECT_TRUE(model.fits(edited));
  EXPECT_EQ(model.to_bytes(), learn(edited, {"f(1) stop"}).to_bytes());
}

TEST(Model, IsRefusedByAParserOfOtherRules) {
  const Model model = learn(parse_grammar(R"(start: "a" "b")"), {"ab"});
  for (const char* rules : {R"(start: "b" "a")", R"(start: "a" "c")", R"(start: "a" "b"+)"}) {
    const Grammar other = parse_grammar(rules);
    EXPECT_FALSE(model.fits(other)) << rules;
    EXPECT_THROW(Parser(other, {.model = model}), std::invalid_argument);
    EXPECT_THROW(Document(other, "", {.model = model}), std::invalid_argument);
  }
}

TEST(ModelFile, VersionOneStaysAsItIs) {
  const Grammar grammar = parse_grammar("start: (A | \"b\"i | x)+ [A]\nx: /c/\nA: \"a\"");
  std::string hex;
  for (const char byte : learn(grammar, {"a"}).to_bytes())
    hex += fmt::format("{:02x}", static_cast<unsigned char>(byte));

  EXPECT_EQ(hex,
            "417562616465206d6f64656c002f0000000100000096dbae8acee397ca1e07000000000501000000050101"
            "2c377349");
}

TEST(ModelFile, EveryTruncationAndEveryChangedBitIsRefused) {
  const std::string bytes = learn(parse_grammar(calls), {"f(x) g(1)\nstop"}).to_bytes();
  for (std::size_t size = 1; size < bytes.size(); ++size)
    ASSERT_THAT(refusal_of(bytes.substr(0, size)), StartsWith("the model 'm' is truncated"));
  for (std::size_t bit = 0; bit < 8 * bytes.size(); ++bit) {
    std::string changed = bytes;
    changed[bit / 8] = static_cast<char>(changed[bit / 8] ^ (1 << bit % 8));
    ASSERT_THAT(refusal_of(changed), StartsWith("the model 'm' is "));
  }
  EXPECT_THAT(refusal_of(""), HasSubstr("is empty"));
  EXPECT_THAT(refusal_of(bytes + "\n"), HasSubstr("is damaged"));
  EXPECT_THAT(refusal_of("start: A"), HasSubstr("is not a file that 'aubade learn' made"));
}

TEST(ModelFile, ALaterVersionIsToldFromDamage) {
  std::string bytes = learn(parse_grammar(calls), {"stop"}).to_bytes();
  bytes[version_offset] = 2;

  EXPECT_THAT(refusal_of(bytes), Not(HasSubstr("version")));
  EXPECT_THAT(refusal_of(with_right_checksum(bytes)),
              HasSubstr("has version 2 of the format, and this Aubade reads version 1"));
}

TEST(ModelFile, AnyContentsAreRefusedOrGiveProbabilities) {
  const std::string bytes = learn(parse_grammar(calls), {"f(x) g(1)\nstop"}).to_bytes();
  std::mt19937 random(1);
  unsigned accepted = 0;
  for (unsigned trial = 0; trial < trials(5000); ++trial) {
    std::string changed = bytes;
    for (auto changes = 1 + random() % 3; changes > 0; --changes) {
      changed[contents_offset + random() % (bytes.size() - contents_offset)] =
          static_cast<char>(random() % (trial % 2 == 0 ? 256 : 10));
    }
    changed = with_right_checksum(changed);
    if (!refusal_of(changed).empty()) continue;
    ++accepted;
    const std::vector before{TokenKind::start_of_text};
    const double logarithm = detail::ngrams_of(Model::from_bytes(changed))
                                 .log_probability(before, TokenKind::first_terminal);
    ASSERT_TRUE(std::isfinite(logarithm) && logarithm <= 0) << trial;
  }
  EXPECT_GT(accepted, 0U);
}

}  // namespace
}  // namespace aubade::test
