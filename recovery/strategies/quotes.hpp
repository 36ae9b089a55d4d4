// A grammar's strings, as learnt by trying texts on its terminals: which quotes they take, and how
// they escape what they cannot hold.
#pragma once

#include "recovery/strategies/characters.hpp"

namespace aubade::detail {

/// The quote that `text` starts with, in any language's style; empty if none.
[[nodiscard]] std::string_view quote_at(std::string_view text);
/// Whether a writer would take the two for a pair.
[[nodiscard]] bool are_paired(std::string_view open, std::string_view close);

struct PlacedQuote {
  std::size_t offset;
  std::string_view mark;

  [[nodiscard]] std::size_t end() const { return offset + mark.size(); }
};
/// The quotes in `text` from `start` on. One that is escaped has the backslash in its mark.
[[nodiscard]] std::vector<PlacedQuote> quotes_in(std::string_view text, std::size_t start);

/// One way to write a string.
struct StringForm {
  Symbol terminal;
  std::string_view open;
  std::string_view close;

  /// The string that holds `content`, if one can. Escapes that are sound stay as they are.
  [[nodiscard]] std::optional<std::string> spell(const ErrorSite& site,
                                                 std::string_view content) const;
  /// The string that holds as much of it as can be held.
  [[nodiscard]] std::optional<std::string> spell_part(const ErrorSite& site,
                                                      std::string_view content) const;
};

/// The forms of a terminal, the most usual first. None unless it is text between quotes.
[[nodiscard]] std::vector<StringForm> string_forms(const ErrorSite& site, Symbol terminal);

}  // namespace aubade::detail
