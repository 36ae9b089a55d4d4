#include "document/changes.hpp"

#include <algorithm>

namespace aubade::detail {

void Changes::add(const Edit& edit) {
  const auto first = std::ranges::partition_point(
      list_, [&](const Change& change) { return change.after.end < edit.start; });
  const auto last = std::partition_point(
      first, list_.end(), [&](const Change& change) { return change.after.start <= edit.end; });
  // An offset that no change covers lies as far behind the change before it as it always did.
  const auto old_offset = [&](std::size_t offset, auto next) {
    return next == list_.begin() ? offset : offset - next[-1].after.end + next[-1].before.end;
  };
  Span covered{edit.start, edit.end};
  if (first != last) {
    covered = {std::min(edit.start, first->after.start), std::max(edit.end, last[-1].after.end)};
  }
  const std::size_t growth = edit.text.size() - (edit.end - edit.start);
  const Change merged{{old_offset(covered.start, first), old_offset(covered.end, last)},
                      {covered.start, covered.end + growth}};
  for (auto later = last; later != list_.end(); ++later) {
    later->after = {later->after.start + growth, later->after.end + growth};
  }
  list_.insert(list_.erase(first, last), merged);
}

Span Changes::map(Span old) const {
  const auto behind = [&](std::size_t offset, auto next) {
    return next == list_.begin() ? offset : offset - next[-1].before.end + next[-1].after.end;
  };
  const auto first = std::ranges::partition_point(
      list_, [&](const Change& change) { return change.before.end <= old.start; });
  const auto last = std::ranges::partition_point(
      list_, [&](const Change& change) { return change.before.start < old.end; });
  const bool starts_inside = first != list_.end() && first->before.start < old.start;
  const bool ends_inside = last != list_.begin() && old.end < last[-1].before.end;
  const std::size_t end = ends_inside ? last[-1].after.end : behind(old.end, last);
  return {std::min(end, starts_inside ? first->after.start : behind(old.start, first)), end};
}

bool Changes::alters(Span old) const {
  const auto next = std::ranges::partition_point(
      list_, [&](const Change& change) { return change.before.end <= old.start; });
  return next != list_.end() && next->before.start < old.end;
}

}  // namespace aubade::detail
