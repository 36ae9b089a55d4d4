// A short, ordinary-looking text for each terminal, for fixes and completions to insert.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "lexer/free_text.hpp"
#include "lexer/modes.hpp"
#include "support/once.hpp"

namespace aubade::detail {

/// Each is made on first use. Safe to share between threads.
class Samples {
 public:
  Samples(const Definition& definition, const Lexer& lexer, const LexerModes& modes,
          const FreeText& free_text);

  /// If it can be, a text that no closed terminal wins instead. Empty for a terminal with no
  /// pattern.
  [[nodiscard]] const std::string& of(SymbolId terminal) const;
  /// All that it matches, if that is a short list, with one spelling for a word in any case.
  /// Its assertions, such as `\b`, are ignored.
  [[nodiscard]] const std::vector<std::string>& words(SymbolId terminal) const;
  /// Whether all of the text matches it, with nothing competing.
  [[nodiscard]] bool matches(SymbolId terminal, std::string_view text) const;
  /// False if its sample is joined from pieces, whose changes of mode cancel out.
  [[nodiscard]] bool is_whole(SymbolId terminal) const {
    return front_of(modes_.source(terminal, ModeId{})) == none<SymbolId>;
  }
  /// What makes a token of one that has only begun, if something simple does.
  [[nodiscard]] std::optional<std::string> ending(SymbolId terminal, std::string_view begun) const;
  /// What to put between tokens: a space, a tab or a line break that is ignored; or else nothing.
  [[nodiscard]] std::string_view separator() const;
  /// Whether all of the text is read as the terminal, where the closed ones compete with it.
  [[nodiscard]] bool wins(SymbolId terminal, std::string_view text) const;

 private:
  struct Lazy {
    Once made;
    std::string text;
  };
  struct LazyWords {
    Once made;
    std::vector<std::string> list;
  };

  [[nodiscard]] std::string make(SymbolId terminal) const;
  /// The terminal that is joined to the front of this one, and enters its mode; or none.
  [[nodiscard]] SymbolId front_of(SymbolId terminal) const;

  const Definition& definition_;
  const Lexer& lexer_;
  const LexerModes& modes_;
  const FreeText& free_text_;
  mutable std::deque<Lazy> samples_;
  mutable std::deque<LazyWords> words_;
  mutable Lazy separator_;
};

}  // namespace aubade::detail
