// What the built-in strategies share. Like them, it uses the public interface alone.
#pragma once

#include <aubade/recovery.hpp>
#include <optional>
#include <span>

namespace aubade::detail {

inline std::string_view text_of(const ErrorSite& site, Span span) {
  return site.text().substr(span.start, span.size());
}

/// The terminal of `tokens[index]`, or nothing for the end of the text.
inline std::optional<Symbol> terminal_at(std::span<const Token> tokens, std::size_t index) {
  return index < tokens.size() ? std::optional(tokens[index].terminal) : std::nullopt;
}

/// Deletes `skipped`, which begin at the error, and inserts `terminals`. Each adds its cost.
inline Repair repair_at_error(const ErrorSite& site, std::span<const Token> skipped,
                              std::span<const Symbol> terminals) {
  const std::size_t gap = site.gap_before(site.offset());
  Repair repair{
      skipped.empty() ? Span{gap, gap} : Span{site.offset(), skipped.back().span.end}, {}, 0};
  for (const Token& token : skipped) repair.cost += static_cast<double>(token.terminal.cost());
  for (const Symbol terminal : terminals) {
    repair.inserted.push_back({terminal});
    repair.cost += static_cast<double>(terminal.cost());
  }
  return repair;
}

}  // namespace aubade::detail
