#include <fmt/format.h>
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>
#include <aubade/check.hpp>
#include <aubade/corpus.hpp>
#include <aubade/generate.hpp>
#include <sstream>

#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::string_view catalan = R"(s: s s | "a")";
const ParserOptions little_work{.limits = {.work = 200'000}};

auto Reaches(const std::string& limit) {
  return ThrowsMessage<LimitError>(HasSubstr("raise " + limit));
}

/// Rules from `r0` on, each twice the next, and the last one `base`.
std::string doubling(const std::string& base, int levels = 40) {
  std::string rules;
  for (int i = 0; i < levels; ++i) rules += fmt::format("r{0}: r{1} r{1}\n", i, i + 1);
  return fmt::format("{}r{}: {}\n", rules, levels, base);
}

/// What loading says, if the grammar is refused for a limit.
std::string refusal(const std::function<Grammar()>& load) {
  try {
    load();
  } catch (const GrammarError& error) {
    return error.limit_reached() ? error.what() : "a mistake";
  }
  return "accepted";
}

std::string refusal(std::string_view grammar, const GrammarLimits& limits = {}) {
  return refusal([&] { return parse_grammar(grammar, {.limits = limits}); });
}

TEST(Limits, EachIsNamedWithItsFlagAndTheParserGoesOn) {
  using std::chrono::milliseconds;
  for (const auto& [limits, name] : std::vector<std::pair<Limits, std::string>>{
           {{.input_bytes = 99}, "Limits::input_bytes (--max-input-bytes)"},
           {{.memory_bytes = 50'000}, "Limits::memory_bytes (--max-memory-bytes)"},
           {{.work = 10'000}, "Limits::work (--max-work)"}}) {
    Parser parser(parse_grammar(catalan), {.limits = limits});
    const std::string text(100, 'a');
    EXPECT_THAT([&] { return parser.parse(text); }, Reaches(name));
    EXPECT_THAT([&] { return parser.complete(text); }, Reaches(name));
    EXPECT_EQ(parser.parse("aaaa").forest().count().value(), 5);
  }
  const ParserOptions hurried{.limits = {.work = SIZE_MAX, .timeout = milliseconds(1)}};
  EXPECT_THAT([&] { return parse(catalan, std::string(100'000, 'a'), hurried); },
              Reaches("Limits::timeout"));
}

TEST(Limits, HoldInTheFastLaneToo) {
  const std::string text(300'000, 'a');
  EXPECT_THAT([&] { return parse(R"(s: "a"+)", text, little_work); }, Reaches("Limits::work"));
  EXPECT_THAT([&] { return parse(R"(s: "a"+)", text, {.limits = {.memory_bytes = 1 << 20}}); },
              Reaches("Limits::memory_bytes"));
}

TEST(Limits, WhereverOneStrikesTheNextParseIsRight) {
  const std::string text = "local t = {1, 2 3}\nif t then print(t[1] .. 'x' end\n";
  const Result expected = Parser(shipped("lua")).parse(text);
  const Grammar cold = shipped("lua");
  std::size_t refusals = 0;
  for (std::size_t work = 1;; work += 1 + work / 8) {
    try {
      const Result result = Parser(cold, {.limits = {.work = work}}).parse(text);
      EXPECT_EQ(sexpr(result.tree()), sexpr(expected.tree()));
      EXPECT_EQ(result.diagnostics(), expected.diagnostics());
      break;
    } catch (const LimitError&) {
      ++refusals;
    }
  }
  EXPECT_GT(refusals, 20);
}

TEST(Limits, ARefusedEditLeavesTheDocumentAsItWas) {
  Document document(parse_grammar(catalan), "aaa", little_work);
  EXPECT_THAT([&] { document.edit({1, 1, std::string(500, 'a')}); }, Reaches("Limits::work"));
  EXPECT_EQ(document.text(), "aaa");
  document.edit({0, 0, "a"});
  EXPECT_EQ(document.forest().count().value(), 5);
}

TEST(Limits, APushParserCanGoBackAfterOne) {
  const Grammar grammar = parse_grammar(catalan);
  PushParser parser(grammar, {.limits = {.memory_bytes = 50'000}});
  const Token token{grammar.terminal("a"), {}};
  for (int i = 0; i < 4; ++i) parser.feed(token);
  const auto checkpoint = parser.checkpoint();
  EXPECT_THAT(
      [&] {
        for (int i = 0; i < 500; ++i) parser.feed(token);
      },
      Reaches("Limits::memory_bytes"));
  parser.rollback(checkpoint);
  EXPECT_EQ(parser.finish("").forest().count().value(), 5);
}

TEST(Limits, AStopTokenCancelsAParseThatIsUnderWay) {
  std::stop_source source;
  std::size_t furthest = 0;
  Parser parser(parse_grammar(catalan), {.hook = [&](const Token& token, std::string_view) {
                  furthest = token.span.end;
                  if (furthest == 50) source.request_stop();
                  return std::optional(token.terminal);
                }});
  EXPECT_THROW(std::ignore = parser.parse(std::string(5000, 'a'), "", source.get_token()),
               Cancelled);
  EXPECT_LT(furthest, 100);
  EXPECT_THROW(std::ignore = parser.complete("a", 1, source.get_token()), Cancelled);
  EXPECT_TRUE(parser.parse("aa").ok());
}

TEST(Limits, ManyUnclosedOpenersAreCaught) {
  for (const char* comment : {R"(/<<.*?>>/s)", R"(/<(=*)<.*?>\1>/s)", R"(/<<[^>]*+(?=>>)/)"}) {
    const std::string grammar = fmt::format("start: \"<\"*\n%ignore {}", comment);
    EXPECT_TRUE(parse(grammar, std::string(200, '<'), little_work).ok()) << comment;
    EXPECT_THAT([&] { return parse(grammar, std::string(20'000, '<'), little_work); },
                Reaches("Limits::work"))
        << comment;
  }
}

TEST(Limits, ExponentialTreesCountsAndRepairsAreCaught) {
  EXPECT_THAT([] { return parse(doubling(""), "", little_work); }, Reaches("Limits::work"));
  EXPECT_THAT([] { return parse(doubling("\"a\"", 24), "", little_work); },
              Reaches("Limits::work"));
  const Result result = parse("start: | r0\n" + doubling("x | y\nx:\ny:"), "", little_work);
  EXPECT_THAT([&] { return result.forest().count(); }, Reaches("Limits::work"));
}

TEST(ForestLimits, AFarRankIsRefusedAndNearOnesAreStillFound) {
  const std::string text(30, 'a');
  const Readings readings = parse(catalan, text, little_work).forest().readings();
  EXPECT_THAT([&] { return readings.at(1'000'000'000); }, Reaches("Limits::work"));
  EXPECT_THAT([&] { return readings.at(SIZE_MAX); }, Reaches("Limits::work"));
  EXPECT_THAT([&] { return readings.best(SIZE_MAX); }, Reaches("Limits::work"));
  EXPECT_EQ(sexpr(readings.at(7)->tree()),
            sexpr(parse(catalan, text).forest().readings().at(7)->tree()));
  const Result cramped = parse(catalan, text, {.limits = {.memory_bytes = 1 << 20}});
  EXPECT_THAT([&] { return cramped.forest().readings().at(1'000'000'000); },
              Reaches("Limits::memory_bytes"));
  EXPECT_TRUE(cramped.forest().readings().at(7));
}

TEST(ForestLimits, ASearchGoesOnFromWhereverALimitStruck) {
  const std::string text(8, 'a');
  const std::vector<Reading> expected = parse(catalan, text).forest().readings().best(1000);
  ASSERT_EQ(expected.size(), 429);
  for (std::size_t work = 6000; work < 6100; work += 17) {
    const Readings readings = parse(catalan, text, {.limits = {.work = work}}).forest().readings();
    std::size_t refusals = 0;
    for (bool has_ended = false; !has_ended;) {
      try {
        has_ended = !readings.at(expected.size());
      } catch (const LimitError&) {
        ++refusals;
      }
    }
    EXPECT_GT(refusals, 2);
    for (std::size_t rank = 0; rank < expected.size(); ++rank)
      ASSERT_EQ(sexpr(readings.at(rank)->tree()), sexpr(expected[rank].tree())) << rank;
  }
}

TEST(ForestLimits, CountsAreDroppedOnceTheyAreUsed) {
  // All of them together take some 20 MB.
  const Result result = parse("s: (x | y)+\nx: \"a\"\ny: \"a\"", std::string(12'000, 'a'),
                              {.limits = {.memory_bytes = 16 << 20}});
  EXPECT_EQ(result.forest().count().to_string().size(), 3613);
}

TEST(ForestLimits, PrintingIsLimited) {
  // Each of the empty nodes is printed again for each place where it is found.
  const std::string grammar = "s: (x | y)+\nx: \"a\"\ny: \"a\" r0\n" + doubling("", 300);
  const Forest forest = parse(grammar, std::string(100, 'a'), little_work).forest();
  std::ostringstream out;
  EXPECT_THAT([&] { print(out, forest); }, Reaches("Limits::work"));
}

TEST(ForestLimits, EveryQuestionCanBeCancelled) {
  const Forest whole = parse(catalan, "aaaa").forest();
  const auto keep_all = [](const Derivation&) { return true; };
  std::stop_source source;
  const Forest forest = whole.cancelled_by(source.get_token()).filter(keep_all);
  auto reading = forest.readings().begin();
  source.request_stop();
  std::ostringstream out;
  EXPECT_THROW(print(out, forest), Cancelled);
  EXPECT_THROW(std::ignore = forest.count(), Cancelled);
  EXPECT_THROW(std::ignore = forest.ambiguities(), Cancelled);
  EXPECT_THROW(std::ignore = forest.readings().best(2), Cancelled);
  EXPECT_THROW(std::ignore = forest.lock(*reading), Cancelled);
  EXPECT_THROW(std::ignore = forest.lock({0, 2}, whole.root()->symbol()), Cancelled);
  EXPECT_THROW(std::ignore = forest.filter(keep_all), Cancelled);
  EXPECT_THROW(++reading, Cancelled);
  EXPECT_EQ(whole.count().value(), 5);
}

TEST(WorkbenchLimits, EachToolCanBeCancelled) {
  Parser parser(parse_grammar(catalan));
  std::stop_source source;
  source.request_stop();
  EXPECT_THROW(std::ignore = check(parser.grammar(), {.stop = source.get_token()}), Cancelled);
  EXPECT_THROW(std::ignore = generate(parser.grammar(), {.stop = source.get_token()}), Cancelled);
  EXPECT_THROW(std::ignore = run_corpus(parser, "=== one\n| a\n", "", source.get_token()),
               Cancelled);
}

TEST(WorkbenchLimits, GeneratedSentencesCountAsMemory) {
  const GenerateOptions endless{.count = SIZE_MAX, .parser = {.limits = {.memory_bytes = 20'000}}};
  EXPECT_THAT([&] { return generate(parse_grammar(R"(s: "a")"), endless); },
              Reaches("Limits::memory_bytes"));
}

TEST(GrammarLimits, EachIsNamedAndCanBeRaised) {
  const auto expect_between = [](const std::string& grammar, std::size_t GrammarLimits::*limit,
                                 std::size_t low, std::size_t high, const std::string& flag) {
    GrammarLimits limits;
    limits.*limit = low;
    EXPECT_THAT(refusal(grammar, limits), HasSubstr(flag));
    limits.*limit = high;
    EXPECT_EQ(refusal(grammar, limits), "accepted");
  };
  const std::string nested = repeated("(", 210) + "a" + repeated(")", 210);
  expect_between(R"(s: "a")", &GrammarLimits::source_bytes, 5, 6, "--max-source-bytes");
  expect_between("a: \"a\"\ns: " + nested, &GrammarLimits::nesting, 209, 210, "--max-nesting");
  expect_between("s: /" + nested + "/", &GrammarLimits::nesting, 209, 210, "--max-nesting");
  expect_between("s: t{\"a\"} t{\"b\"}\nt{x}: x", &GrammarLimits::templates, 1, 2,
                 "--max-templates");
  expect_between("s: /a{100}/", &GrammarLimits::pattern_size, 100, 200, "--max-pattern-size");
  expect_between("s: /a{1000}/", &GrammarLimits::table_bytes, 9999, 99'999, "--max-table-bytes");
  expect_between("s: /\\w{2}/", &GrammarLimits::load_work, 100, 99'999, "--max-load-work");
  EXPECT_EQ(refusal("s: undefined"), "a mistake");
}

TEST(GrammarLimits, ThousandsOfKeywordsLoadInLinearWork) {
  std::string keywords = R"("k")";
  for (int i = 0; i < 3000; ++i) keywords += fmt::format(R"(| "k{}")", i);
  EXPECT_EQ(refusal(fmt::format("start: ({})*", keywords), {.load_work = 1'000'000}), "accepted");
}

TEST(GrammarLimits, HoldInEveryNotation) {
  const LoadOptions options{.limits = {.source_bytes = 8}};
  EXPECT_THAT(refusal([&] { return parse_yacc("%%\ns: 'a';", options); }), HasSubstr("8 bytes"));
  EXPECT_THAT(refusal([&] { return parse_abnf("s = \"abc\"", options); }), HasSubstr("8 bytes"));
#ifndef _WIN32
  EXPECT_THAT(refusal([&] { return load_grammar("/dev/zero", options); }), HasSubstr("8 bytes"));
#endif
  GrammarBuilder g({.pattern_size = 8});
  auto start = g.rule("start");
  start <<= g.token("A", "a{9}");
  EXPECT_THAT(refusal([&] { return g.build(start); }), HasSubstr("GrammarLimits::pattern_size"));
}

TEST(GrammarLimits, PastItsStatesTheLexerGoesOnAndPaysInWork) {
  const char* grammar = "s: /[ab]*a[ab]{12}/";
  const std::string text = repeated("abbab", 10'000) + std::string(13, 'a');
  const ParserOptions options{.limits = {.work = 100'000}};
  EXPECT_TRUE(Parser(parse_grammar(grammar), options).parse(text).ok());
  const Grammar starved = parse_grammar(grammar, {.limits = {.dfa_states = 2}});
  EXPECT_TRUE(Parser(starved).parse(text).ok());
  EXPECT_THAT([&] { return Parser(starved, options).parse(text); }, Reaches("Limits::work"));
}

TEST(GrammarLimits, BacktrackingNamesTheTerminalAndThePlace) {
  const char* grammar = "s: \"x\" (SLOW | /a/+)\nSLOW: /(a|aa)+\\1(?=b)/";
  const std::string text = "x" + std::string(20, 'a');
  EXPECT_TRUE(parse(grammar, text).ok());
  Parser parser(parse_grammar(grammar, {.limits = {.backtracking = 100}}));
  EXPECT_THAT([&] { return parser.parse(text); },
              AllOf(Reaches("GrammarLimits::backtracking"),
                    ThrowsMessage<LimitError>(HasSubstr("SLOW backtracks too much at byte 1"))));
}

}  // namespace
}  // namespace aubade::test
