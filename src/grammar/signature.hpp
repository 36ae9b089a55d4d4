// A grammar as a model knows it: a fingerprint of its rules, and a number for each kind of token.
//
// Neither depends on the order in which things were declared, so a model outlives such an edit.
// Invariant: grammars with one fingerprint number their kinds alike. Tested in tests/model.
#pragma once

#include "grammar/definition.hpp"

namespace aubade::detail {

/// A terminal that some rule names, or one of these.
enum class TokenKind : std::uint32_t {
  start_of_text,
  end_of_text,
  /// In the skipped text between two tokens, however many there are.
  line_break,
  /// What no valid text has: an unknown character, or a terminal that no rule names.
  other,
  first_terminal,
};

class Signature {
 public:
  explicit Signature(const Definition& definition);

  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }
  [[nodiscard]] std::uint32_t kind_count() const { return kind_count_; }

  [[nodiscard]] TokenKind kind_of(SymbolId terminal) const {
    return raw(terminal) < kinds_.size() ? kinds_[raw(terminal)] : TokenKind::other;
  }
  [[nodiscard]] TokenKind kind_of(Symbol terminal) const {
    return kind_of(make_id<SymbolId>(terminal.index()));
  }

 private:
  std::uint64_t fingerprint_ = 0;
  std::uint32_t kind_count_ = raw(TokenKind::first_terminal);
  std::vector<TokenKind> kinds_;
};

}  // namespace aubade::detail
