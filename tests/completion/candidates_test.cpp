#include <gmock/gmock.h>

#include <aubade/model.hpp>
#include <set>

#include "cli/sandbox.hpp"
#include "support/guarded_grammar.hpp"
#include "support/parsing.hpp"
#include "support/small_grammar.hpp"
#include "text/display.hpp"

namespace aubade::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::Not;
using testing::UnorderedElementsAre;

constexpr std::string_view search = R"g(
  start: clause ("and"i clause)* [ORDER BY field]
  clause: field OP value | "title" "~" STRING | "(" clause ")" | "is" COLOR
  field: NAME
  value: NAME | STRING
  COLOR: "red"i | "green"i | "grey"i
  OP: "=" | "<" | "<="
  ORDER: /order\b/i
  BY: /by\b/i
  NAME: /[a-z]+/i
  STRING: /"[^"]*"/
  %reserved "and"i
  %ignore " "
)g";

Provider giving(std::vector<std::string> texts, Matching matching = Matching::word) {
  return [=](const Inquiry&) {
    std::vector<ProvidedName> names;
    for (const std::string& text : texts) names.push_back({.text = text, .matching = matching});
    return names;
  };
}

ParserOptions statuses(const std::string& symbol = "value") {
  return {.providers = {{symbol, giving({"\"In Progress\"", "Open"})}}};
}

/// `|` marks the cursor.
Completion completion_at(std::string text, ParserOptions options = {},
                         std::string_view lark = search) {
  const std::size_t offset = text.find('|');
  return Parser(parse_grammar(lark), std::move(options)).complete(text.erase(offset, 1), offset);
}

/// What the text becomes with each candidate.
std::vector<std::string> results(std::string text, ParserOptions options = {}) {
  const Completion completion = completion_at(text, std::move(options));
  text.erase(text.find('|'), 1);
  std::vector<std::string> found;
  for (const Candidate& each : completion.candidates()) {
    if (each.text)
      found.push_back(std::string(text).replace(each.span.start, each.span.size(), *each.text));
  }
  return found;
}

std::vector<std::string> labels(const Completion& completion, CandidateKind kind) {
  std::vector<std::string> found;
  for (const Candidate& candidate : completion.candidates()) {
    if (candidate.kind == kind) found.push_back(candidate.label);
  }
  return found;
}

TEST(Candidates, ReplaceTheWholeTokenAndItsClosingQuote) {
  EXPECT_THAT(results(R"(a = "In P|")", statuses()), ElementsAre(R"(a = "In Progress")"));
  EXPECT_THAT(results(R"(a = "I|n x" and b = c)", statuses()),
              ElementsAre(R"(a = "In Progress" and b = c)"));
  EXPECT_THAT(results(R"(a = "In P| and b = "c")", statuses()),
              ElementsAre(R"(a = "In Progress" and b = "c")"));
}

TEST(Candidates, AreNotInsertedInsideATokenOrBeforeThemselves) {
  EXPECT_THAT(results("a = b|c"), IsEmpty());
  EXPECT_THAT(results("a <|= b", statuses()), UnorderedElementsAre("a < b", "a <= b"));
  EXPECT_THAT(results("(a = b |)"), IsEmpty());
  EXPECT_THAT(results("((a = b |)"), ElementsAre("((a = b ))"));
  EXPECT_THAT(results("a = b or| by c"), ElementsAre("a = b order by c"));
}

TEST(Candidates, AreKeptApartFromTheirNeighbours) {
  EXPECT_THAT(results("a = b |c = d"), Contains("a = b and c = d"));
  EXPECT_THAT(results("a = b|"), Contains("a = b and"));
}

TEST(Candidates, ATerminalThatListsItsWordsOffersThem) {
  EXPECT_THAT(results("is GR|"), UnorderedElementsAre("is GREEN", "is GREY"));
  EXPECT_THAT(results("a = b OR|"), ElementsAre("a = b ORDER BY"));
  EXPECT_THAT(labels(completion_at("a |"), CandidateKind::mark),
              UnorderedElementsAre("=", "<", "<="));
  EXPECT_THAT(
      labels(completion_at("|", {}, "start: DIGIT\nDIGIT: /[0-9]/"), CandidateKind::placeholder),
      ElementsAre("a digit"));
}

TEST(Candidates, AWordFindsANameInQuotes) {
  EXPECT_THAT(results("a = prog|", statuses()), Contains(R"(a = "In Progress")"));
  EXPECT_THAT(results("title ~ prog|", statuses("STRING")),
              ElementsAre(R"(title ~ "In Progress")"));
  EXPECT_THAT(results("a = z|", {.providers = {{"value", giving({"Open"}, Matching::always)}}}),
              Contains("a = Open"));
  EXPECT_THAT(results("a = b|", {.providers = {{"value", giving({"a_b"}, Matching::prefix)}}}),
              Not(Contains("a = a_b")));
}

TEST(Candidates, NamesAreValidAndComeOnce) {
  const Provider names = giving({"and", "two words", "12", "\"a b\"", "ok", "ok"});
  EXPECT_THAT(
      labels(completion_at("a = |", {.providers = {{"value", names}}}), CandidateKind::name),
      ElementsAre("a b", "ok"));
}

TEST(Candidates, APlaceholderSaysWhatIsWanted) {
  EXPECT_THAT(labels(completion_at("a = |"), CandidateKind::placeholder),
              ElementsAre("a value", "a string"));
  EXPECT_THAT(
      labels(completion_at("a|", {},
                           "start: \"a\" (_NL | FILE_PATH)\n_NL: /\\n+/\nFILE_PATH: /\\/.+/"),
             CandidateKind::placeholder),
      UnorderedElementsAre("a line break", "a file path"));
}

TEST(Candidates, AProviderOnATerminalGetsEveryRuleThatItMayBegin) {
  std::set<std::string> rules;
  const auto note = [&](const Inquiry& inquiry) {
    for (const Context& context : inquiry.contexts) {
      for (const OpenRule& open : context) rules.emplace(open.rule.name());
    }
    return std::vector<ProvidedName>();
  };
  std::ignore = Parser(shipped("sql"), {.providers = {{"NAME", note}}}).complete("select ");
  EXPECT_THAT(rules, IsSupersetOf({"column_name", "function_name", "qualifier", "schema_name"}));
}

TEST(Candidates, AModelPutsTheLikelyFirst) {
  const Grammar grammar = parse_grammar(search);
  for (const auto& [text, first] :
       {std::pair("a = b order by c", "order by"), {"a = b and c = d", "and"}}) {
    ModelLearner learner(grammar);
    learner.add(Parser(grammar).parse(text).tree());
    EXPECT_EQ(Parser(grammar, {.model = learner.model()}).complete("x = y ").candidates()[0].label,
              first);
  }
}

TEST(Candidates, NamesOfOneScoreKeepTheirOrder) {
  const Grammar grammar = parse_grammar(search);
  std::vector<std::string> many;
  for (const std::string& text : all_texts("xyz", 5)) many.push_back("n" + text);
  const Parser parser(grammar, {.providers = {{"value", giving(many)}}});
  const std::vector<std::string> found =
      labels(parser.complete("a = n and b = c", 5), CandidateKind::name);
  EXPECT_EQ(found, many);
}

/// Takes every candidate at every `step`th cursor of a valid text, and returns how many there were.
std::size_t take_all(const Parser& parser, const std::string& text, std::size_t step = 1) {
  std::size_t taken = 0;
  for (std::size_t offset = 0; offset <= text.size(); offset += step) {
    const Completion completion = parser.complete(text, offset);
    const std::string finished =
        text.substr(0, detail::character_start(text, offset)) + completion.finish().value_or("?");
    EXPECT_EQ(parser.complete(finished).status(), Status::finished)
        << printable(finished) << " for " << printable(text) << " at " << offset;
    for (const Candidate& candidate : completion.candidates()) {
      EXPECT_FALSE(candidate.label.empty());
      if (!candidate.text) continue;
      const std::string result = text.substr(0, candidate.span.start) + *candidate.text;
      EXPECT_NE(parser.complete(result).status(), Status::dead)
          << printable(*candidate.text) << " at " << offset << " of " << printable(text);
      ++taken;
    }
  }
  return taken;
}

TEST(Candidates, LeaveTheTextOnTrackInRandomGrammars) {
  std::size_t taken = 0;
  for (unsigned seed = 0; seed < trials(360) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const SmallGrammar small = SmallGrammar::random(random);
    const bool overlaps = seed % 9 >= 3 && seed % 9 < 7;
    const std::string lark = overlaps       ? small.overlapping_lark(random)
                             : seed % 9 < 3 ? small.lark()
                                            : GuardedGrammar::random(random).lark();
    SCOPED_TRACE(lark);
    ParserOptions options = strict();
    options.lexer = static_cast<LexerMode>(seed / 9 % 3);
    std::optional<Parser> parser;
    try {
      parser.emplace(parse_grammar(lark), options);
    } catch (const GrammarError&) {
      continue;
    }
    std::vector<std::string> texts = all_texts("ab ", 3);
    for (std::size_t i = 0; overlaps && i < 20; ++i)
      texts.push_back(overlapping_text(random, i / 4));
    for (const std::string& text : texts) {
      if (!HasFailure() && parser->parse(text).ok()) taken += take_all(*parser, text);
    }
  }
  EXPECT_GT(taken, trials(360));
}

TEST(Candidates, LeaveTheSamplesOnTrack) {
  for (const auto& [name, sample] : {std::pair("lua", "queue.lua"),
                                     {"json", "station.json"},
                                     {"tasks", "build.tasks"},
                                     {"sql", "managers.sql"}}) {
    const std::string text =
        read_file(std::string(AUBADE_SOURCE_DIR "/grammars/samples/") + sample);
    EXPECT_GT(take_all(Parser(shipped(name)), text, 7), 0) << name;
  }
}

TEST(Finish, ClosesWhatOnlyABacktrackingPatternDescribes) {
  for (const auto& [pattern, text] : {std::pair("<(?P<t>[A-Z]+)>.*?<(?P=t)>", "<END>hello"),
                                      {"<(?P<t>[a-z]+)>.*?<\\/(?P=t)>", "<em>hello"},
                                      {"(?P<t>[a-z]+)=(?P=t)", "key=k"},
                                      {"(?P<q>#+)[a-z]*(?P=q)", "###ab#"},
                                      {"[a-z]+(?=;)", "abc"},
                                      {"[a-z]+(?<=ing)", "park"}}) {
    Parser parser(parse_grammar(std::string("start: T \";\"\nT: /") + pattern + "/"));
    const std::string whole = text;
    for (std::size_t size = 0; size <= whole.size(); ++size) {
      const std::string begun = whole.substr(0, size);
      const auto finish = parser.complete(begun).finish();
      EXPECT_TRUE(finish && parser.parse(begun + *finish).ok())
          << pattern << " " << begun << "|" << finish.value_or("?");
    }
  }
}

}  // namespace
}  // namespace aubade::test
