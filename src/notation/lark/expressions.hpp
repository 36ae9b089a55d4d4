// The expressions of a `.lark` file, by recursive descent. The limit on nesting bounds the
// recursion: `depth` counts the brackets that are open.
#pragma once

#include "notation/lark/word_reader.hpp"

namespace aubade::detail::lark {

class ExpressionParser : protected WordReader {
 public:
  ExpressionParser(std::shared_ptr<const Text> text, Report& report, Dialect dialect)
      : WordReader(std::move(text), report), dialect_(dialect) {}

 protected:
  Term choice(std::size_t depth);
  [[nodiscard]] bool at_symbol() const;
  std::vector<Term> symbols();
  Term symbol();
  Term name_term(std::string_view what);
  /// A brace after a space, or before a number, is a mistake that has a message of its own.
  bool accept_brace();
  /// What the author may have meant by the word at which an expression stopped.
  [[nodiscard]] std::string help_after_expression() const;

 private:
  Term sequence(std::size_t depth);
  Term alternative(std::size_t depth);
  std::string alias();
  [[nodiscard]] bool at_item() const;
  Term guard(std::size_t depth);
  Term item(std::size_t depth);
  std::optional<std::pair<std::size_t, std::size_t>> repeat_counts();
  void check_depth(std::size_t depth, const Origin& origin);
  Term group(std::size_t depth);
  Term symbol_or_use(std::size_t depth);
  Term single_quoted();

  Dialect dialect_;
};

}  // namespace aubade::detail::lark
