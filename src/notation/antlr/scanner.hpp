// The words of an ANTLR grammar. What `[` opens depends on the kind of rule, so the reader asks for
// each word as it needs it. Every method leaves the scanner at the next word, or throws `Mistake`.
#pragma once

#include "notation/antlr/syntax.hpp"

namespace aubade::detail::antlr {

class WordScanner {
 public:
  WordScanner(std::string_view text, const std::string& name);

  [[nodiscard]] bool at_end() const { return source_.at_end(); }
  [[nodiscard]] bool at(std::string_view mark) const { return source_.rest().starts_with(mark); }
  [[nodiscard]] bool at_name() const;
  [[nodiscard]] std::size_t offset() const { return source_.offset(); }
  /// Up to the end of the last word.
  [[nodiscard]] Origin since(std::size_t start) const;

  bool accept(std::string_view mark);
  void expect(std::string_view mark);
  /// Takes a whole name, if `follower` comes after it. That is not taken.
  bool accept_keyword(std::string_view keyword, std::string_view follower = {});
  [[noreturn]] void fail_expecting(std::string_view what) const;

  /// A name or a number.
  Word name(std::string_view what);
  /// From a quote.
  Element literal();
  /// From `[`, in a lexer rule.
  Element set();
  /// Target code, from `{` or `[` to its closer. Returns what lies between them.
  Word code();

  /// After a mistake: goes past the next `;`.
  void skip_statement();

 private:
  void end_word();
  void skip_comment();
  void skip_quoted();
  char32_t character(std::string_view may_be_escaped);
  std::string property();

  importing::SourceScanner source_;
  std::size_t word_end_ = 0;
};

}  // namespace aubade::detail::antlr
