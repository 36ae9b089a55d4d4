// The user's code is called only while a call of the user's is under way.

#include <gmock/gmock.h>

#include <aubade/aubade.hpp>
#include <sstream>

#include "support/parsing.hpp"

namespace aubade::test {
namespace {

/// Gives options that count their calls, and change nothing.
class Callbacks : public testing::Test {
 protected:
  ParserOptions hooked(std::optional<LexerMode> lexer = {}) {
    return {.lexer = lexer, .hook = [this](const Token& token, std::string_view /*text*/) {
              ++calls_;
              return std::optional(token.terminal);
            }};
  }
  ParserOptions with_strategy() {
    ParserOptions options;
    options.recovery->strategies = {Together{{[this](ErrorSite&) { ++calls_; }, BurkeFisher{}}}};
    return options;
  }
  ParserOptions with_reporter() {
    ParserOptions options;
    options.recovery->reporter = [this](const Repair&, Diagnostic&) { ++calls_; };
    return options;
  }
  ParserOptions with_scanner() { return {.scanner = Scanner{Bang{&calls_}, {"BANG"}, {}}}; }

  static std::string described(const Forest& forest) {
    std::ostringstream out;
    print(out, forest);
    return out.str() + forest.count().to_string();
  }
  static std::string described(const Completion& completion) {
    return to_json(completion) + sexpr(completion.finished_tree());
  }

  /// Edits a document until it has this text, and asks its result once the document is gone.
  void check_forest(const Grammar& grammar, const ParserOptions& options, const std::string& text) {
    const Result result = [&] {
      Document document(grammar, text.substr(text.size() / 2), options);
      document.edit({0, 0, text.substr(0, text.size() / 2)});
      return document.result();
    }();
    const std::string expected = described(Parser(grammar, options).parse(text).forest());
    calls_ = 0;
    EXPECT_EQ(described(result.forest()), expected) << text;
    EXPECT_EQ(calls_, 0U) << text;
  }

  const Grammar sums_ = parse_grammar(R"lark(
    e: e "+" e | "(" e ")" | NAME | BANG
    NAME: /[a-z]+/
    %declare BANG
    %ignore " "
  )lark");
  std::size_t calls_ = 0;

 private:
  struct Bang {
    std::size_t* calls;
    bool operator==(const Bang&) const = default;

    std::optional<ScannedToken> scan(ScanSite& site) const {
      ++*calls;
      if (site[0] != '!') return std::nullopt;
      return {{"BANG", 1}};
    }
    void advance(Symbol /*terminal*/, std::string_view /*text*/) const { ++*calls; }
  };
};

TEST_F(Callbacks, AreNotCalledForTheForestOfADocument) {
  for (const ParserOptions& options :
       {hooked(), with_scanner(), with_strategy(), with_reporter()}) {
    for (const char* text : {"a + b", "a + b + (c) ", "! + a + !", "a + + b", ""}) {
      check_forest(sums_, options, text);
    }
  }
}

TEST_F(Callbacks, AreNotNeededForTokensThatTieOrOverlap) {
  const Grammar words = parse_grammar("s: (A | B)+\nA: /a+/\nB: /[ab]/\n%ignore \" \"");
  for (const char* text : {"a a b", "aaab", "b b"}) {
    check_forest(words, hooked(), text);
    check_forest(words, hooked(LexerMode::dynamic), text);
  }
}

TEST_F(Callbacks, AreNotNeededForIndentation) {
  const Grammar blocks = parse_grammar(R"(
    start: line+
    line: NAME _NL | NAME ":" _NL _INDENT line+ _DEDENT
    NAME: /[a-z]+/
    _NL: /(\n *)+/
    %ignore " "
    %declare _INDENT _DEDENT
    %indent _NL _INDENT _DEDENT
  )");
  for (const char* text : {"a :\n  b\n\n  c:\n    d\ne\n", "a:\n  b:\n    c"}) {
    EXPECT_TRUE(Parser(blocks).parse(text).ok());
    check_forest(blocks, hooked(), text);
  }
}

TEST_F(Callbacks, WhatAHookRetypedOrDroppedStaysSoInTheForest) {
  const ParserOptions options{.hook = [&](const Token& token, std::string_view text) {
    ++calls_;
    const std::string_view word = text.substr(token.span.start, token.span.size());
    if (word == "um") return std::optional<Symbol>();
    return std::optional(word == "bang" ? sums_.terminal("BANG") : token.terminal);
  }};
  check_forest(sums_, options, "um a + um bang + b um");
}

TEST_F(Callbacks, AreNotCalledByACompletion) {
  for (const ParserOptions& options :
       {hooked(), with_scanner(), with_strategy(), with_reporter()}) {
    for (const char* text : {"a + (b + ", "a + + (b", "(! + a"}) {
      const Completion of_text = Parser(sums_, options).complete(text);
      const Completion of_document = Document(sums_, text, options).complete(SIZE_MAX);
      calls_ = 0;
      EXPECT_EQ(described(of_document), described(of_text));
      EXPECT_EQ(calls_, 0U) << text;
    }
  }
}

TEST_F(Callbacks, DoNotMakeAnEditReadTheWholeText) {
  const Grammar list = parse_grammar("s: (a | b)*\na: \"x\" \";\"\nb: \"x\" \";\"");
  Document document(list, repeated("x;", 500), hooked());
  calls_ = 0;
  document.edit({500, 500, "x;"});
  EXPECT_TRUE(document.result().is_ambiguous());
  EXPECT_LT(calls_, 50U);
}

}  // namespace
}  // namespace aubade::test
