// The grammar's own words and marks as candidates: in the writer's letter case, and each with those
// that must follow it.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "completion/slot.hpp"

namespace aubade::detail {

class KeywordWriter {
 public:
  KeywordWriter(const Cursor& cursor, TokenSource& source)
      : cursor_(cursor), compiled_(cursor.compiled()), source_(source) {}

  /// Those of a literal, or of a pattern that lists them. A range such as `[a-z]` lists none.
  [[nodiscard]] std::span<const std::string> words(SymbolId terminal) const;
  /// A caseless word follows the case of what is typed, or else of the last such keyword.
  std::string spell(SymbolId terminal, const std::string& word, std::string_view typed);
  /// A spelt word, and the tokens that must follow it but do not yet.
  std::string with_forced_tokens(const Slot& slot, SymbolId terminal, std::string_view word);

 private:
  [[nodiscard]] bool is_caseless(SymbolId terminal, std::string_view word) const;
  std::string_view last_keyword();

  const Cursor& cursor_;
  const CompiledGrammar& compiled_;
  TokenSource& source_;
  std::optional<std::string_view> last_keyword_;
};

}  // namespace aubade::detail
