#include "recovery/edits.hpp"

#include <algorithm>
#include <cctype>

namespace aubade::detail {
namespace {

constexpr std::string_view line_blanks = " \t";
constexpr std::string_view line_ends = "\r\n";
/// Marks that have no blank before them, and marks that have none after them.
constexpr std::string_view closing_marks = ")],;";
constexpr std::string_view opening_marks = "([";
/// Longer texts are not searched for one another.
constexpr std::size_t longest_delimiters = 16;

bool begins_with_any(std::string_view text, std::string_view bytes) {
  return !text.empty() && bytes.find(text.front()) != std::string_view::npos;
}

bool ends_with_any(std::string_view text, std::string_view bytes) {
  return !text.empty() && bytes.find(text.back()) != std::string_view::npos;
}

bool splits_character(std::string_view text, std::size_t offset) {
  if (offset == 0 || offset >= text.size()) return false;
  return (static_cast<unsigned char>(text[offset]) & 0xC0U) == 0x80U ||
         text.substr(offset - 1, 2) == "\r\n";
}

Edit without_common_ends(std::string_view text, const Edit& edit) {
  std::string_view old = text.substr(edit.start, edit.end - edit.start);
  std::string_view next = edit.text;
  auto front = static_cast<std::size_t>(std::ranges::mismatch(old, next).in1 - old.begin());
  while (splits_character(old, front) || splits_character(next, front)) --front;
  old.remove_prefix(front);
  next.remove_prefix(front);
  auto back = static_cast<std::size_t>(
      std::mismatch(old.rbegin(), old.rend(), next.rbegin(), next.rend()).first - old.rbegin());
  while (splits_character(old, old.size() - back) || splits_character(next, next.size() - back))
    --back;
  return {edit.start + front, edit.end - back, std::string(next.substr(0, next.size() - back))};
}

/// The old text of an edit, without the character at either end if that is a mark.
Span within_delimiters(std::string_view text, const Edit& edit) {
  const auto is_mark = [](char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) == 0;
  };
  Span inner{edit.start, edit.end};
  if (inner.empty() || !is_mark(text[inner.start]) || !is_mark(text[inner.end - 1])) return inner;
  do ++inner.start;
  while (inner.start < inner.end && splits_character(text, inner.start));
  if (inner.empty()) return inner;
  do --inner.end;
  while (inner.start < inner.end && splits_character(text, inner.end));
  return inner;
}

}  // namespace

Edit without_stray_blanks(std::string_view text, Edit edit, Span room) {
  Span wide{edit.start, edit.end};
  while (wide.start > room.start && ends_with_any(text.substr(0, wide.start), line_blanks))
    --wide.start;
  while (wide.end < room.end && begins_with_any(text.substr(wide.end), line_blanks)) ++wide.end;
  const std::string_view left = text.substr(0, wide.start);
  const std::string_view right = text.substr(wide.end);
  const bool starts_line = left.empty() || ends_with_any(left, line_ends);
  const bool ends_line = right.empty() || begins_with_any(right, line_ends);

  if (ends_line) edit.text.erase(edit.text.find_last_not_of(line_blanks) + 1);
  if (!edit.text.empty()) {
    const bool replaces = edit.start < edit.end;
    if (begins_with_any(edit.text, line_ends) ||
        (replaces && !starts_line && begins_with_any(edit.text, closing_marks))) {
      edit.start = wide.start;
    }
    if (replaces && !ends_line && ends_with_any(edit.text, opening_marks)) edit.end = wide.end;
    return edit;
  }

  if (starts_line && ends_line && !right.empty()) {
    const std::size_t next_line = wide.end + (right.starts_with("\r\n") ? 2 : 1);
    if (next_line <= room.end) wide.end = next_line;
  }
  if (ends_line) return {wide.start, wide.end};
  if (starts_line) return {edit.start, wide.end};
  if (ends_with_any(left, opening_marks) && wide.start == edit.start) return {edit.start, wide.end};
  if (begins_with_any(right, closing_marks) && wide.end == edit.end) return {wide.start, edit.end};
  // Of two runs of blanks the longer stays, as it may line something up.
  const std::size_t before = edit.start - wide.start;
  const std::size_t after = wide.end - edit.end;
  if (after > before) return {wide.start, edit.end};
  return {edit.start, wide.end};
}

std::vector<Edit> least_edits(std::string_view text, Edit edit) {
  // A fix is spelt with LF, which stands for the line end that it replaces.
  if (edit.text.starts_with('\n') &&
      text.substr(edit.start, edit.end - edit.start).starts_with("\r\n")) {
    edit.text.insert(0, 1, '\r');
  }
  edit = without_common_ends(text, edit);
  for (const Span kept : {Span{edit.start, edit.end}, within_delimiters(text, edit)}) {
    if (kept.empty() || edit.text.size() > kept.size() + longest_delimiters) continue;
    const std::size_t at = edit.text.find(text.substr(kept.start, kept.size()), 1);
    if (at == std::string::npos || at + kept.size() == edit.text.size() ||
        splits_character(edit.text, at) || splits_character(edit.text, at + kept.size())) {
      continue;
    }
    return {{edit.start, kept.start, edit.text.substr(0, at)},
            {kept.end, edit.end, edit.text.substr(at + kept.size())}};
  }
  return {std::move(edit)};
}

}  // namespace aubade::detail
