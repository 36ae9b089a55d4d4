#include "query/replacement.hpp"

#include <algorithm>
#include <stdexcept>

#include "query/scanner.hpp"
#include "support/budget.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::query {
namespace {

bool has_capture(const TreeQuery& query, std::string_view name) {
  return std::ranges::count(query.capture_names(), name) != 0;
}

std::string known_capture(const TreeQuery& query, std::string_view name, std::string_view advice) {
  if (has_capture(query, name)) return std::string(name);
  const std::vector<std::string_view> names(query.capture_names().begin(),
                                            query.capture_names().end());
  std::string hint = did_you_mean(name, names);
  if (hint.empty()) hint = advice;
  throw std::invalid_argument("the query has no capture " + in_quotes(name) +
                              (hint.empty() ? "" : "; " + hint));
}

/// Names may hold `.` and `-`, so `@a.b` is the capture `a.b` if there is one, and else `a` and
/// `.b`.
std::string_view name_at_start(const TreeQuery& query, std::string_view text) {
  std::string_view name(text.begin(), std::ranges::find_if_not(text, is_name_byte));
  while (!has_capture(query, name) && name.find_last_of(".-") != std::string_view::npos) {
    name = name.substr(0, name.find_last_of(".-"));
  }
  return name;
}

}  // namespace

Replacement::Replacement(const TreeQuery& query, std::string_view capture, std::string_view source)
    : capture_(known_capture(query, capture.substr(capture.starts_with('@') ? 1 : 0), "")) {
  constexpr std::string_view advice = "in a template, write @@ for @, and @{name} before a letter";
  for (std::size_t mark = 0; (mark = source.find('@')) != std::string_view::npos;) {
    Piece& piece = pieces_.emplace_back(Piece{std::string(source.substr(0, mark))});
    source.remove_prefix(mark + 1);
    if (source.starts_with('@')) {
      piece.literal += '@';
      source.remove_prefix(1);
    } else if (const auto end = source.find('}');
               source.starts_with('{') && end != std::string_view::npos) {
      piece.capture = known_capture(query, source.substr(1, end - 1), advice);
      source.remove_prefix(end + 1);
    } else {
      piece.capture = known_capture(query, name_at_start(query, source), advice);
      source.remove_prefix(piece.capture.size());
    }
  }
  pieces_.push_back({std::string(source)});
}

std::string Replacement::expand(const QueryMatch& match, const QueryCapture& target,
                                std::string_view text) const {
  std::string expanded;
  for (const auto& [literal, name] : pieces_) {
    expanded += literal;
    if (name == target.name) {
      expanded += target.text;
    } else if (const QueryCapture* first = name.empty() ? nullptr : match.find(name)) {
      Budget::spend(match.captures.size() / 4);
      Span span = first->span;
      for (const QueryCapture& other : match.captures) {
        if (other.name == name) span.end = std::max(span.end, other.span.end);
      }
      expanded += text.substr(span.start, span.size());
    }
  }
  return expanded;
}

}  // namespace aubade::detail::query
