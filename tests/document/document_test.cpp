#include <gmock/gmock.h>

#include <aubade/document.hpp>
#include <map>
#include <thread>

#include "cli/sandbox.hpp"
#include "support/parsing.hpp"
#include "support/pitfalls.hpp"
#include "support/random_edits.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;

std::string sample(const std::string& name) {
  return read_file(AUBADE_SOURCE_DIR "/grammars/samples/" + name);
}

/// A sentence of the grammar, made by following what it expects.
std::string sentence(const Grammar& grammar, std::mt19937& random) {
  const Parser parser(grammar);
  std::string text;
  for (auto next = parser.complete(text).next(); !next.empty() && text.size() < 20;
       next = parser.complete(text).next()) {
    text += next[random() % next.size()].name();
  }
  return text + parser.complete(text).finish().value();
}

TEST(Document, EqualsAFreshParseAfterEveryEditOnRandomGrammars) {
  for (unsigned seed = 0; seed < trials(400) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string lark = SmallGrammar::random(random, seed % 5 == 0).lark() + "%ignore \" \"";
    SCOPED_TRACE(lark);
    const Grammar grammar = in_every_tuning(parse_grammar(lark))[seed % 7 == 0 ? 1 : 0];
    ParserOptions options{.lexer = static_cast<LexerMode>(seed % 3)};
    if (seed % 4 == 0) options.recovery.reset();
    check_edits(grammar, options, sentence(grammar, random), "aabbab ba", seed, 15);
  }
}

TEST(Document, EqualsAFreshParseWhereTerminalsOverlap) {
  for (unsigned seed = 0; seed < trials(600) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string lark = SmallGrammar::random(random).overlapping_lark(random);
    SCOPED_TRACE(lark);
    ParserOptions options{.lexer = static_cast<LexerMode>(seed % 3)};
    if (seed % 4 == 0) options.recovery.reset();
    if (seed % 5 == 0) {
      options.hook = [](const Token& token, std::string_view) {
        return token.span.size() == 3 ? std::nullopt : std::optional(token.terminal);
      };
    }
    const std::string text = overlapping_text(random, 10);
    check_edits(parse_grammar(lark), options, text, overlapping_text(random, 30), seed, 15);
  }
}

TEST(Document, EqualsAFreshParseAfterEveryEditOnTheShippedGrammars) {
  for (const auto& [name, file] : {std::pair("lua", "queue.lua"),
                                   {"json", "station.json"},
                                   {"sql", "managers.sql"},
                                   {"tasks", "build.tasks"}}) {
    const Grammar grammar = shipped(name);
    const std::string text = sample(file);
    for (unsigned seed = 0; seed < 6 && !HasFailure(); ++seed) {
      check_edits(grammar, {.lexer = static_cast<LexerMode>(seed % 3)}, text,
                  text + repeated("é\r\n😀", 10), seed, 40);
    }
  }
}

TEST(Document, EqualsAFreshParseWhereErrorsLieFarApart) {
  const std::string block = "function f(a)\n  if a then\n    g(a, {1})\n  end\nend\n";
  for (unsigned seed = 0; seed < 3 && !HasFailure(); ++seed) {
    check_edits(shipped("lua"), {}, repeated(block, 250), "end do (\"]] [[\n", seed, 15);
  }
}

TEST(Document, EqualsAFreshParseAfterEditsOfThePitfalls) {
  for (const Pitfall& pitfall : pitfalls()) {
    if (pitfall.text.empty() || pitfall.text.size() > 40 || pitfall.grammar.size() > 400) continue;
    SCOPED_TRACE(pitfall.id);
    const std::string text = pitfall.text + " ";
    for (const LexerMode mode : {LexerMode::contextual, LexerMode::dynamic}) {
      check_edits(parse_grammar(pitfall.grammar), {.lexer = mode}, pitfall.text, text, 1, 20);
    }
  }
}

// The two examples of Vilares and Alonso.

TEST(Reuse, IsTotalOnceTheParsesMeet) {
  const Grammar grammar = parse_grammar(R"g(e: e "+" e | "(" e ")" | "b"
                                            %ignore " ")g");
  Document document(grammar, "b + (b + b)" + repeated(" + b", 20));
  document.edit({4, 11, "b"});
  EXPECT_EQ(document.reuse().total, 1);
  EXPECT_LE(document.reuse().tokens_redone, 5);
  EXPECT_GE(document.reuse().sets_reused, 38);
  EXPECT_EQ(document.forest().count().to_string(), "24466267020");
}

const Grammar& english() {
  static const Grammar grammar = parse_grammar(R"(
    s: np "saw" np pp*
    np: "John" pp* | ("a" | "the") "old"* NOUN pp*
    pp: ("in" | "with") np
    NOUN: "man" | "room" | "park" | "telescope"
    %ignore " ")");
  return grammar;
}

TEST(Reuse, KeepsAllThatFollowsANewPhraseInTheTelescopeSentence) {
  Document document(english(), "John saw a man with a telescope");
  document.edit({4, 4, " in the room"});
  EXPECT_EQ(document.reuse().total, 1);
  EXPECT_EQ(document.reuse().tokens_reused, 4);
  EXPECT_EQ(document.forest().count().value(), 2);
}

TEST(Reuse, IsGroupedWhereAPhraseStandsButHangsElsewhere) {
  Document document(english(), "John saw a man with a " + repeated("old ", 50) + "telescope");
  document.edit({14, 14, " in a park"});
  EXPECT_GE(document.reuse().grouped, 1);
  EXPECT_EQ(document.reuse().total, 0);
  EXPECT_LE(document.reuse().tokens_redone, 10);
  EXPECT_GE(document.reuse().tokens_reused, 50);
  EXPECT_EQ(document.forest().count().value(), 5);
}

TEST(Reuse, KeepsAHalfTypedBlockFromCostingTheWholeText) {
  const std::string block = "function f()\n" + repeated("  g(a, b + 1)\n", 50) + "end\n";
  Document document(shipped("lua"), repeated(block, 100));
  std::size_t offset = 10 * block.size() + 13;
  for (const char typed : std::string_view("if x then f(1) end ")) {
    document.edit({offset, offset, {typed}});
    ++offset;
    EXPECT_LT(document.reuse().tokens_redone, 1500) << document.text().substr(offset - 20, 20);
  }
  EXPECT_TRUE(document.result().ok());
}

TEST(Reuse, HoldsForRightRecursion) {
  Document document(parse_grammar(R"(list: /[a-z]/ "," list | /[a-z]/)"),
                    repeated("k,", 5000) + "k");
  document.edit({2000, 2000, "x,"});
  EXPECT_LT(document.reuse().tokens_redone, 12);
}

TEST(Document, AnOldTreeStaysValidOnAnotherThread) {
  const std::string text = repeated("x = f(1)\n", 2000);
  Document document(shipped("lua"), text);
  const Tree old = document.tree();
  const std::string before = sexpr(old);
  std::jthread reader([&] { EXPECT_EQ(sexpr(old), before); });
  for (std::size_t i = 0; i < 200; ++i) document.edit({90 * i + 6, 90 * i + 7, "2"});
  EXPECT_EQ(old.text(), text);
  EXPECT_EQ(old.node_at(9 * 1500).position(), (Position{1501, 1}));
}

TEST(Document, UnchangedNodesKeepTheirIdsEvenAcrossACleanUp) {
  Document document(shipped("lua"), "a = 1\nb = {2}\nc = f(3)\n");
  const auto ids = [&] {
    std::vector<std::uint64_t> found;
    for (const Node statement : document.tree().root().child(0).children())
      found.push_back(statement.id());
    found.push_back(document.tree().node_at(6).id());
    return found;
  };
  const auto first = ids();
  bool was_cleaned = false;
  for (int i = 0; i < 500; ++i) {
    const auto before = ids();
    const std::size_t memory = document.memory();
    document.edit({11, 12, i % 2 == 0 ? "7" : "8"});
    was_cleaned |= document.memory() < memory;
    ASSERT_THAT(ids(), ElementsAre(first[0], testing::Ne(before[1]), first[2], first[3]));
  }
  EXPECT_TRUE(was_cleaned);
}

TEST(Document, MemoryStaysWithinTwiceThatOfAFreshOne) {
  Document document(shipped("lua"), repeated("x = f(1)\n", 300));
  const std::size_t fresh = document.memory();
  std::mt19937 random(1);
  for (int i = 0; i < 3000; ++i) {
    const std::size_t offset = random() % 300 * 9 + 6;
    document.edit({offset, offset + 1, i % 2 == 0 ? "y" : "2"});
    ASSERT_LT(document.memory(), 2 * fresh);
  }
}

TEST(Document, TellsWhichRangesChanged) {
  Document document(shipped("lua"), "a = 1\nb = 2\nc = 3\n");
  document.edit({10, 11, "x + y"});
  EXPECT_THAT(document.changed_ranges(), ElementsAre(Span{10, 15}));
  document.edit(std::vector<Edit>{{4, 5, "7"}, {16, 16, "--"}});
  EXPECT_THAT(document.changed_ranges(), ElementsAre(Span{4, 5}, Span{15, 23}));
}

TEST(Document, ConvertsPositions) {
  const Document document(shipped("lua"), "x = 1\r\ns = '😀é' y = 2\n");
  EXPECT_EQ(document.position(20), (Position{2, 10}));
  EXPECT_EQ(document.position(20, ColumnUnit::utf16), (Position{2, 11}));
  EXPECT_EQ(document.position(20, ColumnUnit::bytes), (Position{2, 14}));
  for (const ColumnUnit unit : {ColumnUnit::characters, ColumnUnit::utf16, ColumnUnit::bytes}) {
    for (const std::size_t offset : {0U, 5U, 7U, 12U, 16U, 20U, 26U}) {
      EXPECT_EQ(document.offset(document.position(offset, unit), unit), offset);
    }
  }
  EXPECT_EQ(document.offset({1, 99}), 5);
  EXPECT_EQ(document.offset({99, 1}), 26);
  EXPECT_EQ(document.complete(10).status(), Status::on_track);
}

TEST(Document, ABadOrCancelledEditChangesNothing) {
  std::stop_source source;
  const auto hook = [&](const Token& token, std::string_view text) {
    if (text[token.span.start] == 'z') source.request_stop();
    return std::optional(token.terminal);
  };
  Document document(shipped("lua"), "s = 'é' t = 1", {.hook = hook});
  const std::string before = printed(document.result());
  EXPECT_THROW(document.edit({3, 99, ""}), std::out_of_range);
  EXPECT_THROW(document.edit({6, 6, "x"}), std::invalid_argument);
  EXPECT_THROW(document.edit(std::vector<Edit>{{0, 1, "q"}, {2, 1, ""}}), std::out_of_range);
  EXPECT_THROW(document.edit({0, 1, "z, a, b"}, source.get_token()), Cancelled);
  EXPECT_EQ(document.text(), "s = 'é' t = 1");
  EXPECT_EQ(printed(document.result()), before);

  const std::uint64_t id = document.tree().root().child(0).child(1).id();
  document.edit({0, 1, "r"});
  EXPECT_EQ(document.tree().root().child(0).child(1).id(), id);
}

TEST(Document, ExplainsAnErrorThatAnEditBringsWithinTheLimit) {
  const Grammar grammar = shipped("json");
  const ParserOptions options{.recovery =
                                  Recovery{.strategies = {BurkeFisher{}}, .max_diagnostics = 1}};
  Document document(grammar, "[1 2, " + repeated("3, ", 3000) + "4 5]", options);
  document.edit(Edit{2, 2, ","});
  EXPECT_EQ(document.diagnostics(),
            Parser(grammar, options).parse(std::string(document.text())).diagnostics());
}

}  // namespace
}  // namespace aubade::test
