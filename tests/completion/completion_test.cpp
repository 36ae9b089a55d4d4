#include <gmock/gmock.h>

#include <set>
#include <thread>

#include "cli/sandbox.hpp"
#include "support/parsing.hpp"
#include "support/pitfalls.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::IsSupersetOf;

const Grammar& queries() {
  static const Grammar grammar = parse_grammar(R"g(
    start: "select"i value ("," value)* ["from"i table] ["order"i "by"i value]
    table: NAME
    value: value ("<" | "<=") atom | atom
    atom: column | STRING | call
    column: NAME
    call: NAME "(" [value ("," value)*] ")"
    NAME: /[a-z]+/i
    STRING: /'[^']*'/
    COMMENT: /--.*/ | /\/\*(.|\n)*?\*\//
    %reserved "select"i "from"i "order"i
    %ignore COMMENT
    %ignore /\s+/
  )g");
  return grammar;
}

/// `|` marks the cursor.
Completion complete(std::string text, ParserOptions options = {}) {
  const std::size_t offset = text.find('|');
  return Parser(queries(), std::move(options)).complete(text.erase(offset, 1), offset);
}

/// Each candidate as "start-end text", or with its terminal if it has no text.
std::vector<std::string> offers(const Completion& completion) {
  std::vector<std::string> found;
  for (const Candidate& candidate : completion.candidates()) {
    found.push_back(std::to_string(candidate.span.start) + "-" +
                    std::to_string(candidate.span.end) + " " +
                    candidate.text.value_or(std::string(candidate.terminal.name())));
  }
  return found;
}

std::set<std::string> names(const std::vector<Symbol>& symbols) {
  std::set<std::string> found;
  for (const Symbol symbol : symbols) found.emplace(symbol.name());
  return found;
}

/// Each open rule as "name:index".
std::string outline(const Context& context) {
  std::string text;
  for (const OpenRule& open : context) {
    text += std::string(open.rule.name()) + ":" + std::to_string(open.index()) + " ";
  }
  return text;
}

TEST(Completion, NextIsRightForEveryPitfall) {
  for (const Pitfall& pitfall : pitfalls()) {
    if (!pitfall.expected) continue;
    const Completion completion = Parser(parse_grammar(pitfall.grammar)).complete(pitfall.text);
    EXPECT_EQ(names(completion.next()),
              std::set(pitfall.expected->begin(), pitfall.expected->end()))
        << pitfall.id;
  }
}

TEST(Completion, AgreesWithBruteForceOnRandomGrammars) {
  const std::vector<std::string> endings = all_texts("ab", 3);
  for (unsigned seed = 0; seed < 400; ++seed) {
    std::mt19937 random(seed);
    const SmallGrammar small = SmallGrammar::random(random);
    const Parser parser(parse_grammar(small.lark()), {.lexer = static_cast<LexerMode>(seed % 3)});
    for (const std::string& text : endings) {
      SCOPED_TRACE(small.lark() + text);
      const Completion completion = parser.complete(text);
      const BruteForce oracle(small, text);
      const bool is_viable = oracle.is_viable(text.size());
      ASSERT_EQ(completion.status(), oracle.accepts() ? Status::finished
                                     : is_viable      ? Status::on_track
                                                      : Status::dead);
      if (!is_viable) continue;

      std::set<std::string> next;
      for (const std::string letter : {"a", "b"}) {
        if (BruteForce(small, text + letter).is_viable(text.size() + 1)) next.insert(letter);
      }
      ASSERT_EQ(names(completion.next()), next);
      ASSERT_TRUE(next.empty() || !completion.contexts().empty());
      for (const Context& context : completion.contexts())
        ASSERT_EQ(context.front().rule.name(), "ra");

      const std::string finish = completion.finish().value();
      ASSERT_TRUE(finish.size() > 20 || BruteForce(small, text + finish).accepts());
      for (const std::string& ending : endings) {
        ASSERT_TRUE(ending.size() >= finish.size() || !BruteForce(small, text + ending).accepts());
      }
    }
  }
}

TEST(Completion, OffersBothReadingsOfTheLastToken) {
  EXPECT_THAT(offers(complete("sel|")), ElementsAre("0-3 select"));
  EXPECT_THAT(offers(complete("sel|ect a")), ElementsAre("0-6 select"));
  EXPECT_THAT(offers(complete("select a <|")),
              ElementsAre("9-10 <=", "10-10 NAME", "10-10 STRING"));
  EXPECT_THAT(offers(complete("select a|")), IsSupersetOf({"7-8 NAME", "8-8 ,", "8-8  from"}));
  EXPECT_EQ(complete("sel|").status(), Status::on_track);
}

TEST(Completion, KeywordsFollowTheCaseBeingTypedAndBringWhatMustFollow) {
  EXPECT_THAT(offers(complete("SEL|")), ElementsAre("0-3 SELECT"));
  EXPECT_THAT(offers(complete("Sel|")), ElementsAre("0-3 Select"));
  EXPECT_THAT(offers(complete("SELECT a |")), Contains("9-9 ORDER BY"));
  EXPECT_THAT(offers(complete("SELECT a or|")), ElementsAre("9-11 order by"));
  EXPECT_THAT(offers(complete("select a or| by b")), ElementsAre("9-11 order"));
}

TEST(Completion, OffersNothingInsideAStringOrAComment) {
  for (const auto& [text, terminal] : {std::pair("select 'a fr|om'", "STRING"),
                                       {"select -- sel|", "COMMENT"},
                                       {"select /* a\n fr| */ a", "COMMENT"}}) {
    const Completion completion = complete(text);
    EXPECT_EQ(completion.inside().value().terminal.name(), terminal) << text;
    EXPECT_THAT(completion.candidates(), IsEmpty()) << text;
    EXPECT_EQ(completion.status(), Status::on_track) << text;
  }
  EXPECT_FALSE(complete("select 'a'|").inside());
  EXPECT_FALSE(complete("select /* a */|").inside());
}

TEST(Completion, EndsALineCommentBeforeItFinishesInEveryLexerMode) {
  for (const LexerMode mode : {LexerMode::basic, LexerMode::contextual, LexerMode::dynamic}) {
    const Completion completion = complete("select f(a -- note|", {.lexer = mode});
    EXPECT_EQ(completion.inside().value().span, (Span{11, 18}));
    EXPECT_EQ(completion.finish(), "\n)");
  }
}

TEST(Completion, RepairsMistakesBeforeTheCursor) {
  const Completion completion = complete("selct a, , b fr|");
  EXPECT_EQ(completion.status(), Status::dead);
  EXPECT_THAT(offers(completion), Contains("13-15 from"));
  EXPECT_EQ(completion.finish(), std::nullopt);
  EXPECT_THAT(complete("selct a |", strict()).candidates(), IsEmpty());
}

TEST(Completion, RanksByTheTextAfterTheCursor) {
  EXPECT_EQ(offers(complete("select f(a | from t")).front(), "11-11 )");
  EXPECT_EQ(offers(complete("select a | by b")).front(), "9-9 order");
}

TEST(Completion, TheContextTellsWhichArgumentOfWhichCall) {
  const Completion completion = complete("select f(a, g(b), h(c, |");
  const Context& context = completion.contexts().at(0);
  EXPECT_EQ(outline(context), "start:1 value:0 atom:0 call:6 value:0 atom:0 call:4 ");
  EXPECT_EQ(context.back().children[0].text(), "h");
  EXPECT_EQ(context[3].children[4].text(), "g(b)");
  EXPECT_EQ(context[1].start, 7);
  EXPECT_EQ(outline(complete("select f(a, na|").contexts().at(0)),
            "start:1 value:0 atom:0 call:4 ");
  EXPECT_EQ(outline(complete("|").contexts().at(0)), "start:0 ");
}

TEST(Completion, HasAContextForEachLiveReading) {
  const Completion after =
      Parser(parse_grammar("s: a | b\na: \"(\" \"y\"\nb: \"(\" \"z\"")).complete("(");
  ASSERT_EQ(after.contexts().size(), 2);
  EXPECT_EQ(outline(after.contexts()[0]) + outline(after.contexts()[1]), "s:0 a:1 s:0 b:1 ");
}

TEST(Completion, ProvidersSupplyAndRankNames) {
  const auto columns = [](const Inquiry& inquiry) -> std::vector<ProvidedName> {
    return {
        {"name", 1}, {"Nation", 2, std::string(inquiry.contexts[0].back().rule.name())}, {"age"}};
  };
  const auto tables = [](const Inquiry&) { return std::vector<ProvidedName>{{"people"}}; };
  const ParserOptions options{.providers = {{"column", columns}, {"table", tables}}};
  const Completion completion = complete("select na|", options);
  EXPECT_THAT(offers(completion), IsSupersetOf({"7-9 Nation", "7-9 name"}));
  EXPECT_EQ(completion.candidates()[0].detail, "atom");
  EXPECT_THAT(offers(complete("select a from |", options)),
              ElementsAre("14-14 people", "14-14 NAME"));
  EXPECT_THROW(complete("|", {.providers = {{"colum", columns}}}), std::invalid_argument);
}

TEST(Completion, FinishesEveryPrefixOfTheSamples) {
  for (const auto& [name, sample] :
       {std::pair("lua", "queue.lua"), {"json", "station.json"}, {"tasks", "build.tasks"}}) {
    Parser parser(shipped(name));
    const std::string text =
        read_file(std::string(AUBADE_SOURCE_DIR "/grammars/samples/") + sample);
    for (std::size_t offset = 0; offset <= text.size(); ++offset) {
      if ((text[offset] & 0xC0) == 0x80) continue;
      const std::string prefix = text.substr(0, offset);
      const auto finish = parser.complete(text, offset).finish();
      EXPECT_TRUE(finish && parser.parse(prefix + *finish).ok())
          << prefix.substr(offset - std::min<std::size_t>(offset, 20)) << "|"
          << finish.value_or("?");
    }
  }
  EXPECT_EQ(complete("select f(a, 'b|").finished_tree().text(), "select f(a, 'b')");
}

TEST(Completion, IsSafeFromManyThreadsOnOneParser) {
  const Parser parser(shipped("lua"));
  const std::string expected = to_json(Parser(shipped("lua")).complete("if f(a, b) th"));
  std::vector<std::jthread> threads;
  threads.reserve(4);
  for (int i = 0; i < 4; ++i) {
    threads.emplace_back([&] { EXPECT_EQ(to_json(parser.complete("if f(a, b) th")), expected); });
  }
}

TEST(Completion, TellsACommentFromFreeTextThatLooksLikeOne) {
  const Parser parser(shipped("tasks"));
  EXPECT_EQ(parser.complete("a = \"b\" # c").inside().value().terminal.name(), "COMMENT");
  const Completion in_string = parser.complete("a = \"# c");
  EXPECT_FALSE(in_string.inside());
  EXPECT_THAT(offers(in_string), IsSupersetOf({"8-8 \"", "8-8 ${"}));
}

TEST(Completion, APrefixOfAValidTextIsNeverDeadWhereTerminalsOverlap) {
  unsigned tried = 0;
  for (unsigned seed = 0; seed < trials(600) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string lark = SmallGrammar::random(random).overlapping_lark(random);
    Parser parser(parse_grammar(lark), {.lexer = static_cast<LexerMode>(seed % 3)});
    for (std::size_t trial = 0; trial < 20; ++trial) {
      const std::string text = overlapping_text(random, trial / 4);
      const bool is_valid = parser.parse(text).ok();
      ASSERT_EQ(parser.complete(text).status() == Status::finished, is_valid) << lark << text;
      for (std::size_t offset = 0; is_valid && offset < text.size(); ++offset, ++tried) {
        ASSERT_NE(parser.complete(text, offset).status(), Status::dead)
            << lark << printable(text) << offset;
      }
    }
  }
  EXPECT_GT(tried, trials(600));
}

}  // namespace
}  // namespace aubade::test
