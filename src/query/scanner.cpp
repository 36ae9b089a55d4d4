#include "query/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/display.hpp"

namespace aubade::detail::query {

bool is_name_byte(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= '0' && byte <= '9') || byte == '_' || byte == '-' || byte == '.' ||
         (byte & 0x80) != 0;
}

QueryScanner::QueryScanner(const QueryData& query) : query_(query), text_(query.source.whole()) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  constexpr std::string_view header = "; aubade-query ";
  const std::size_t start = text_.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
  if (text_.substr(start).starts_with(header)) {
    const std::size_t from = start + header.size();
    const Span span{from, std::min(text_.find_first_of(" \t\r\n", from), text_.size())};
    if (const std::string_view version = query.source.view(span); version != "1") {
      throw query.diagnose(span, "this query is in version " + in_quotes(version) +
                                     " of the notation, and only version 1 is known");
    }
  }
  advance(start);
}

void QueryScanner::advance(std::size_t to) {
  last_end_ = to;
  for (offset_ = to;;) {
    offset_ = std::min(text_.find_first_not_of(" \t\r\n\f\v", offset_), text_.size());
    if (peek() != ';') return;
    offset_ = std::min(text_.find_first_of("\r\n", offset_), text_.size());
  }
}

bool QueryScanner::at_predicate() const {
  QueryScanner ahead = *this;
  return ahead.take('(') && ahead.peek() == '#';
}

bool QueryScanner::take(char mark) {
  if (peek() != mark) return false;
  advance(offset_ + 1);
  return true;
}

bool QueryScanner::close(char closer, std::size_t opened) {
  if (!at_end()) return take(closer);
  throw query_.diagnose({opened, opened + 1},
                        fmt::format("this '{}' is never closed", text_[opened]),
                        fmt::format("add a '{}'", closer));
}

Argument QueryScanner::name(std::string_view what, bool of_predicate) {
  if (!at_name()) expected(what);
  Span span{offset_, offset_};
  while (span.end < text_.size() && is_name_byte(text_[span.end])) ++span.end;
  while (text_[span.end - 1] == '.') --span.end;  // An anchor.
  if (of_predicate && text_.find_first_of("?!", span.end) == span.end) ++span.end;
  advance(span.end);
  return {span, query_.source.copy(span)};
}

Argument QueryScanner::string() {
  constexpr std::string_view escapes = "nrt0\\\"";
  constexpr std::string_view meanings{"\n\r\t\0\\\"", escapes.size()};
  Argument found{{offset_, offset_ + 1}};
  std::size_t& end = found.span.end;
  for (; end < text_.size() && text_[end] != '"' && text_[end] != '\n'; ++end) {
    // A backslash before anything else stays, for regular expressions.
    const std::size_t escape = text_[end] == '\\' && end + 1 < text_.size()
                                   ? escapes.find(text_[end + 1])
                                   : std::string_view::npos;
    found.text += escape == std::string_view::npos ? text_[end] : meanings[escape];
    if (escape != std::string_view::npos) ++end;
  }
  if (end == text_.size() || text_[end] != '"') {
    throw query_.diagnose({offset_, offset_ + 1}, "this string is never closed");
  }
  advance(++end);
  return found;
}

void QueryScanner::expected(std::string_view what, std::string help) const {
  const Span span{offset_, offset_ + (at_end() ? 0 : first_glyph(text_.substr(offset_)).size)};
  throw query_.diagnose(span,
                        fmt::format("expected {}, not {}", what,
                                    at_end() ? "the end" : in_quotes(query_.source.view(span))),
                        std::move(help));
}

}  // namespace aubade::detail::query
