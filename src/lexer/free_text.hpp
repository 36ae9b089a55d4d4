// Free text: a terminal such as `/[^"]+/`, which goes on over words, blanks and marks alike.
//
// It wins nearly everywhere, so it must not compete where the parser cannot say what comes: at an
// error, and after one. The other terminals are closed: a word, a number, a mark, a whole string.
#pragma once

#include "lexer/lexer.hpp"
#include "support/once.hpp"

namespace aubade::detail {

/// Worked out on first use. Safe to share between threads.
class FreeText {
 public:
  FreeText(const Definition& definition, const Lexer& lexer)
      : definition_(definition), lexer_(lexer) {}

  /// All terminals but free text. Those that compete everywhere count as closed.
  [[nodiscard]] const TerminalSet& closed() const { return sets().closed; }
  /// The free text that begins with a mark of its own, as a comment does.
  [[nodiscard]] const TerminalSet& introduced() const { return sets().introduced; }

 private:
  struct Sets {
    TerminalSet closed;
    TerminalSet introduced;
  };
  [[nodiscard]] const Sets& sets() const;
  [[nodiscard]] bool is_free(SymbolId terminal) const;

  const Definition& definition_;
  const Lexer& lexer_;
  mutable Once made_;
  mutable Sets sets_;
};

}  // namespace aubade::detail
