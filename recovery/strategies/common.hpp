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

inline bool is_separator(Symbol terminal) {
  const std::string_view literal = terminal.literal().value_or("");
  return literal == "," || literal == ";" || literal == ":";
}

/// Up to `count` tokens before the error that a repair may change.
inline std::vector<Token> tokens_in_reach(const ErrorSite& site, std::size_t count) {
  std::vector<Token> tokens = site.tokens_before(site.offset(), count);
  std::erase_if(tokens, [&](const Token& token) { return token.span.start < site.floor(); });
  return tokens;
}

/// Whether a line ends between two neighbouring tokens, or the second is its end.
inline bool ends_line(const ErrorSite& site, const Token& token, const Token& next) {
  return site.is_layout(next.terminal) ||
         text_of(site, {token.span.end, next.span.start}).find_first_of("\r\n") !=
             std::string_view::npos;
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
