// How terminals compete, and what the lexer tells editors.
#include <gmock/gmock.h>

#include <stdexcept>

#include "lexer/terminals.hpp"

namespace aubade::detail {
namespace {

/// Each lexeme as "text:TERMINAL,TERMINAL", with a '?' if it may be skipped. `allowed` is a binary
/// number, so the first terminal comes last.
std::string lex(const std::vector<TerminalDefinition>& terminals, std::string_view text,
                const std::string& allowed = {}) {
  const Lexer lexer(define(terminals));
  std::string result;
  for (Offset offset = 0;;) {
    const auto [start, end, kind] =
        allowed.empty() ? lexer.next(text, offset) : lexer.next(text, offset, TerminalSet(allowed));
    if (kind == lexer.end_of_text()) return result;
    if (!result.empty()) result += ' ';
    result += text.substr(start, end - start);
    char separator = ':';
    for (const SymbolId id : lexer.terminals(kind)) {
      result += std::exchange(separator, ',') + terminals[raw(id)].name;
    }
    if (lexer.skippable(kind)) result += '?';
    offset = end;
  }
}

const TerminalDefinition name = pattern("NAME", "[a-z]+");
const TerminalDefinition blank = ignored(pattern("BLANK", " +"));

TEST(Lexer, TheLongestMatchWinsAndThenALiteral) {
  EXPECT_EQ(lex({name, literal("let"), blank}, "let letter le "), "let:let letter:NAME le:NAME");
}

TEST(Lexer, PriorityBeatsLength) {
  EXPECT_EQ(lex({name, literal("let", 1)}, "letter"), "let:let ter:NAME");
  EXPECT_EQ(lex({name, pattern("A", "a(?=bc)", 1)}, "abc"), "a:A bc:NAME");
}

TEST(Lexer, TiesAreAllKept) {
  EXPECT_EQ(lex({pattern("TWICE", R"((.)\1)"), name, pattern("HEX", "[a-f]+"), blank}, "aa ab az"),
            "aa:TWICE,NAME,HEX ab:NAME,HEX az:NAME");
}

TEST(Lexer, AMatchThatComesToNothingFallsBackToAnEarlierOne) {
  EXPECT_EQ(lex({literal("."), literal("...")}, "....."), "...:... .:. .:.");
}

TEST(Lexer, OnlyAllowedTerminalsCompete) {
  EXPECT_EQ(lex({name, literal("let"), blank}, "let x", "001"), "let:NAME x:NAME");
  EXPECT_EQ(lex({name, literal("let"), blank}, "letlet", "11010"), "let:let let:let");
}

TEST(Lexer, AReservedWordIsNeverAnotherTerminal) {
  const TerminalDefinition word = reserved(literal("if"));
  EXPECT_EQ(lex({pattern("N", "[a-z]+", 5), word, blank}, "if iffy", "001"), "if:if iffy:N");
  EXPECT_EQ(lex({pattern("N", R"(\b[a-z]+)", 5), word, blank}, "if iffy"), "if:if iffy:N");
  EXPECT_EQ(lex({pattern("N", "[a-z]", 5), word}, "if"), "i:N f:N");
}

TEST(Lexer, IgnoredTextIsReturnedIfItCouldAlsoBeTaken) {
  EXPECT_EQ(lex({name, ignored(pattern("NL", "\n"), true), blank}, "a \n"), "a:NAME \n:NL?");
  EXPECT_EQ(lex({pattern("GAP", " "), blank}, " "), " :GAP,BLANK?");
}

TEST(Lexer, AtReadsIgnoredTextToo) {
  const Lexer lexer(define({name, blank}));
  const Lexeme lexeme = lexer.at("a  b", 1);
  EXPECT_EQ(lexeme.end, 3);
  EXPECT_GT(lexeme.kind, lexer.no_match());
  EXPECT_THAT(lexer.terminals(lexeme.kind), testing::ElementsAre(SymbolId{1}));
  EXPECT_EQ(lexer.next("a  ", 1), (Lexeme{3, 3, lexer.end_of_text()}));
}

TEST(Lexer, UnmatchedTextIsReadOneCharacterAtATime) {
  EXPECT_EQ(lex({name, pattern("DECLARED", "")}, "é$\xE2\x82z"), "é $ \xE2 \x82 z:NAME");
}

TEST(Lexer, LookbehindSeesEarlierTokens) {
  const std::vector terminals{literal("é"), pattern("AFTER", "(?<=é)a", 1), name};
  EXPECT_EQ(lex(terminals, "aéa"), "a:NAME é:é a:AFTER");
  EXPECT_EQ(Lexer(define(terminals)).max_lookbehind(), 4);
  EXPECT_EQ(Lexer(define({name})).max_lookbehind(), 0);
}

TEST(Lexer, RunawayBacktrackingIsAnErrorThatNamesTheTerminal) {
  const Lexer lexer(define({pattern("SLOW", R"((a|aa)+\1(?=b))")}));
  EXPECT_THAT([&] { return lexer.next(std::string(80, 'a'), 0); },
              testing::ThrowsMessage<std::length_error>(
                  testing::HasSubstr("terminal SLOW backtracks too much at byte 0")));
}

TEST(Lexer, ALongMatchIsNoRunaway) {
  const std::string text = "'" + std::string(1'000'000, 'a') + "'";
  EXPECT_EQ(Lexer(define({pattern("S", R"((')(?:\\.|.)*?\1)")})).next(text, 0).end, text.size());
}

TEST(Lexer, TheReachCoversAbandonedMatchesAndLittleMore) {
  const Lexer lexer(define({pattern("INT", R"(\d+)"), pattern("REAL", R"(\d+\.\d+e\d+)"),
                            pattern("LONG", R"(\[(=*)\[.*?\]\1\])"), blank}));
  EXPECT_EQ(lexer.next_traced(" 12 34", 0).reach, 4);
  EXPECT_EQ(lexer.next_traced("12.34e+5", 0).reach, 7);
  EXPECT_EQ(lexer.next_traced("12.34e", 0).reach, 7);
  EXPECT_LT(lexer.next_traced("[[ a long string ]]" + std::string(999, ' '), 0).reach, 40);
  EXPECT_EQ(lexer.next_traced("[[" + std::string(999, ' '), 0).reach, 1002);
}

TEST(Lexer, ATextMayEndInsideSeveralTerminals) {
  const Lexer lexer(
      define({literal("wh", 1), literal("while"), name, pattern("Q", R"((').*?\1)")}));
  EXPECT_EQ(lexer.in_progress("1 wh", 2), TerminalSet(4, 0b0111));
  EXPECT_EQ(lexer.in_progress("whi", 0), TerminalSet(4, 0b0110));
  EXPECT_EQ(lexer.in_progress("whi", 0, TerminalSet(4, 0b0011)), TerminalSet(4, 0b0010));
  EXPECT_EQ(lexer.in_progress("'a", 0), TerminalSet(4, 0b1000));
  EXPECT_EQ(lexer.in_progress("'a'", 0), TerminalSet(4, 0b1000));
  EXPECT_EQ(lexer.in_progress("'a'b", 0), TerminalSet(4, 0b0000));
  EXPECT_EQ(lexer.in_progress("wh", 2), TerminalSet(4, 0b1111));
}

TEST(Lexer, ATerminalWhoseLookbehindFailsIsNotInProgress) {
  const Lexer lexer(define({pattern("T", "(?<=x)abc")}));
  EXPECT_TRUE(lexer.in_progress("xab", 1)[0]);
  EXPECT_FALSE(lexer.in_progress("yab", 1)[0]);
}

TEST(ByteRun, EverySkipperStopsAtTheFirstByteOutsideTheSet) {
  RunSet set;
  for (unsigned byte = 0; byte < 128; byte += 3) set.add(byte);
  for (const RunSkipper skip : {RunSkipper::portable(), RunSkipper::best()}) {
    for (std::size_t length = 0; length < 70; ++length) {
      for (unsigned byte = 0; byte < 256; ++byte) {
        std::vector<char> text(70, 'c');
        text[length] = static_cast<char>(byte);
        const bool member = byte < 128 && byte % 3 == 0;
        ASSERT_EQ(skip(set, text.data(), text.data() + 70) - text.data(), member ? 70 : length);
        ASSERT_EQ(skip(set, text.data(), text.data() + length) - text.data(), length);
      }
    }
  }
}

}  // namespace
}  // namespace aubade::detail
