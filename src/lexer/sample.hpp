// A short, ordinary-looking text for each terminal, for fixes and completions to insert.
#pragma once

#include <deque>
#include <mutex>
#include <string>

#include "lexer/free_text.hpp"

namespace aubade::detail {

/// Each is made on first use. Safe to share between threads.
class Samples {
 public:
  Samples(const Definition& definition, const Lexer& lexer, const FreeText& free_text);

  /// If it can be, a text that no closed terminal wins instead. Empty for a terminal with no
  /// pattern.
  [[nodiscard]] const std::string& of(SymbolId terminal) const;
  /// What makes a token of one that has only begun, if something simple does.
  [[nodiscard]] std::optional<std::string> ending(SymbolId terminal, std::string_view begun) const;
  /// What to put between tokens: a space, a tab or a line break that is ignored; or else nothing.
  [[nodiscard]] std::string_view separator() const;
  /// Whether all of the text is read as the terminal, where the closed ones compete with it.
  [[nodiscard]] bool wins(SymbolId terminal, std::string_view text) const;

 private:
  struct Lazy {
    std::once_flag made;
    std::string text;
  };

  [[nodiscard]] std::string make(SymbolId terminal) const;

  const Definition& definition_;
  const Lexer& lexer_;
  const FreeText& free_text_;
  mutable std::deque<Lazy> samples_;
  mutable Lazy separator_;
};

/// Whether a byte can be part of a word.
[[nodiscard]] bool is_word_byte(char byte);

}  // namespace aubade::detail
