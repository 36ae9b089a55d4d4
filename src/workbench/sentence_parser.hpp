// Hands a sequence of terminals to the real parser: as a text if it has one, so that the lexer has
// its say, and otherwise token by token.
#pragma once

#include <aubade/push_parser.hpp>
#include <optional>

#include "workbench/generate_phrases.hpp"

namespace aubade::detail::workbench {

class SentenceParser {
 public:
  SentenceParser(const Grammar& grammar, const ParserOptions& options, const Phrases& phrases,
                 std::stop_token stop);

  /// In samples, spaced in the first way that parses. Nothing if none does.
  [[nodiscard]] std::optional<Result> parse(const Symbols& terminals);
  /// In one spelling, with one spacing.
  [[nodiscard]] std::optional<Result> parse(const Symbols& terminals, Spacing spacing,
                                            const Speller& spell);
  [[nodiscard]] std::optional<Result> parse_text(std::string text);

  /// The tokens and the parser's steps so far. The caller's budget pays for them too.
  [[nodiscard]] std::size_t steps() const { return steps_; }

 private:
  [[nodiscard]] bool needs_names(const Symbols& terminals) const;
  [[nodiscard]] std::optional<Result> feed(const Symbols& terminals, const Speller& spell);
  [[nodiscard]] std::optional<Result> if_accepted(Result result);

  const Phrases& phrases_;
  Parser text_parser_;
  PushParser token_parser_;
  std::stop_token stop_;
  std::size_t steps_ = 0;
};

}  // namespace aubade::detail::workbench
