// Lexing in context, where terminals overlap and some are free text.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <aubade/aubade.hpp>

#include "compiled/compiled_grammar.hpp"
#include "support/access.hpp"
#include "support/parsing.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;

/// Contextual lexing as it is defined: each token is lexed among exactly the expected terminals.
/// Gives the tree, or where the text stops fitting; nothing if a token may also be skipped.
std::optional<std::string> read_plainly(const Grammar& grammar, const std::string& text) {
  const detail::Lexer& lexer = detail::Access::compiled(grammar)->lexer;
  PushParser parser(grammar);
  for (detail::Offset offset = 0;;) {
    detail::TerminalSet expected(grammar.terminals().size());
    for (const Symbol terminal : parser.expected()) expected.set(terminal.index());
    const auto [start, end, kind] = lexer.next(text, offset, expected);
    if (lexer.skippable(kind)) return std::nullopt;
    if (start == end && parser.can_finish()) return sexpr(parser.finish(text).tree());
    std::vector<Symbol> winners;
    for (const detail::SymbolId id : lexer.terminals(kind)) {
      winners.push_back(grammar.terminals()[detail::raw(id)]);
    }
    if (winners.empty() || !parser.feed(winners, {start, end})) return std::to_string(start);
    offset = end;
  }
}

TEST(Context, GivesWhatLexingAmongExactlyTheExpectedTerminalsGives) {
  unsigned accepted = 0;
  for (unsigned seed = 0; seed < trials(600) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string lark = SmallGrammar::random(random).overlapping_lark(random);
    const Grammar grammar = in_every_tuning(parse_grammar(lark))[seed % 5 == 0 ? 1 : 0];
    Parser parser(grammar, strict());
    for (std::size_t trial = 0; trial < 40; ++trial) {
      const std::string text = overlapping_text(random, trial / 5);
      const auto expected = read_plainly(grammar, text);
      if (!expected) continue;
      const Result result = parser.parse(text);
      ASSERT_EQ(
          result.ok() ? sexpr(result.tree()) : std::to_string(result.diagnostics()[0].span.start),
          *expected)
          << lark << printable(text);
      accepted += result.ok() ? 1U : 0U;
    }
  }
  EXPECT_GT(accepted, 4 * trials(600));
}

/// The texts of the tokens and the trivia, in order.
std::string spelling(const Tree& tree, bool& are_ignored) {
  std::string found;
  const auto add_trivia = [&](const std::vector<Trivia>& trivia) {
    for (const Trivia& piece : trivia) {
      found += piece.text;
      are_ignored &= piece.terminal.is_ignored();
    }
  };
  std::optional<Node> last;
  walk(tree.root(), [&](Node node) {
    if (!node.is_token() || node.span().empty()) return;
    add_trivia(node.trivia_before());
    found += node.text();
    last = node;
  });
  if (!last) add_trivia(tree.root().trivia_before());
  add_trivia(last.value_or(tree.root()).trivia_after());
  return found;
}

TEST(Trivia, AreIgnoredTerminalsThatSpellTheTextWithTheTokens) {
  for (unsigned seed = 0; seed < trials(900) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string lark = SmallGrammar::random(random).overlapping_lark(random);
    ParserOptions options{.lexer = static_cast<LexerMode>(seed % 3)};
    if (seed % 4 == 0) options.recovery.reset();
    Parser parser(parse_grammar(lark), options);
    for (std::size_t trial = 0; trial < 20; ++trial) {
      const std::string text = overlapping_text(random, trial / 2);
      const Result result = parser.parse(text);
      bool are_ignored = true;
      ASSERT_EQ(spelling(result.tree(), are_ignored), text) << lark << seed;
      ASSERT_TRUE(are_ignored) << lark << seed << ' ' << printable(text) << '\n' << result.tree();
    }
  }
}

TEST(Trivia, ACommentIsNoFreeText) {
  const Result result = Parser(shipped("tasks")).parse("a = \"b\" # c\n");
  std::vector<std::string_view> names;
  for (const Trivia& piece : result.tree().node_at(6).trivia_after()) {
    names.push_back(piece.terminal.name());
  }
  EXPECT_THAT(names, ElementsAre("/[\\t ]+/", "COMMENT"));
}

/// Whether a text of 20,000 units parses within 100 steps for each byte.
void expect_linear(const std::string& grammar, std::string_view unit, ParserOptions options = {}) {
  const std::string text = repeated(unit, 20'000);
  options.limits.work = 100 * text.size();
  EXPECT_TRUE(parse(grammar, text, options).ok()) << grammar;
}

TEST(Context, FreeTextThatCannotComeCostsLinearWork) {
  const std::string rules = "start: (W \";\" | \"'\" BODY \"'\")*\nW: /[a-z]+/\n%ignore \" \"\n";
  // In these the lookaheads allow BODY after any W, and only the chart knows better.
  const std::string loosely =
      "start: (w \";\" | \"'\" w BODY \"'\")*\nw: W\nW: /[a-z]+/\n%ignore \" \"\n";
  for (const std::string& grammar : {rules, loosely}) {
    for (const LexerMode mode : {LexerMode::contextual, LexerMode::dynamic}) {
      expect_linear(grammar + "BODY: /[^']+/", "ab; ", {.lexer = mode});
      expect_linear(grammar + "BODY: /(?:(?!@@)[^'])+/", "ab; ", {.lexer = mode});
    }
    const auto keep = [](const Token& token, std::string_view) { return token.terminal; };
    expect_linear(grammar + "BODY: /[^']+/", "ab; ", {.hook = keep});
  }
}

TEST(Context, AScanThatFailsFarOnIsNotRepeated) {
  for (const LexerMode mode : {LexerMode::basic, LexerMode::contextual, LexerMode::dynamic}) {
    expect_linear("start: (\"<\" | \"é\")*\n%ignore /<<.*?>>/", "<<é", {.lexer = mode});
    expect_linear("start: (/a/ | /b/ | /(ab)+c/ | /(ba|a|b)+d/)*", "ab", {.lexer = mode});
  }
}

TEST(Context, ARememberedScanEndsAsANewOneWould) {
  using namespace detail;
  for (unsigned seed = 0; seed < trials(200) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const Grammar grammar = parse_grammar(SmallGrammar::random(random).overlapping_lark(random));
    const Lexer& lexer = Access::compiled(grammar)->lexer;
    std::string text;
    while (text.size() < 600) text += repeated(overlapping_text(random, 2), random() % 80);
    LexedText lexed(text);
    for (Offset offset = 0; offset < text.size(); offset += 3) {
      lexed.go_on_from(offset);
      ASSERT_EQ(lexer.next(lexed, offset, all_terminals), lexer.next(text, offset)) << seed;
    }
  }
}

TEST(Context, AnUnexpectedTokenIsTheShortThingThatStandsThere) {
  Parser parser(shipped("tasks"), strict());
  for (const auto& [text, blamed] :
       {std::pair("a = ) 2\nb = 3\n", ")"), {"a = b cd e\n", "cd"}, {"a = ? b\n", "?"}}) {
    const Span span = parser.parse(text).diagnostics().at(0).span;
    EXPECT_EQ(std::string(text).substr(span.start, span.size()), blamed);
  }
}

}  // namespace
}  // namespace aubade::test
