// A line diff: a longest common subsequence (Wagner and Fischer 1974) of what lies between the
// common start and the common end. If its table would be too large, all of that shows as replaced.
#include <algorithm>
#include <aubade/corpus.hpp>
#include <cstdint>
#include <range/v3/view/enumerate.hpp>

#include "text/display.hpp"

namespace aubade {
namespace {

constexpr std::size_t context_lines = 3;
constexpr std::size_t max_table_cells = 4'000'000;

using Lines = std::span<const std::string_view>;

struct MarkedLine {
  char mark;
  std::string_view text;
};

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
  }
  return lines;
}

void mark_all(char mark, Lines lines, std::vector<MarkedLine>& marked) {
  for (const std::string_view line : lines) marked.push_back({mark, line});
}

void align(Lines before, Lines after, std::vector<MarkedLine>& marked) {
  std::size_t row = 0;
  std::size_t column = 0;
  const std::size_t width = after.size() + 1;
  if (before.size() < max_table_cells / width) {
    std::vector<std::uint32_t> table((before.size() + 1) * width);
    const auto common = [&](std::size_t i, std::size_t j) -> auto& { return table[i * width + j]; };
    for (std::size_t i = before.size(); i-- > 0;) {
      for (std::size_t j = after.size(); j-- > 0;) {
        common(i, j) = before[i] == after[j] ? common(i + 1, j + 1) + 1
                                             : std::max(common(i + 1, j), common(i, j + 1));
      }
    }
    while (row < before.size() && column < after.size()) {
      if (before[row] == after[column]) {
        marked.push_back({' ', before[row++]});
        ++column;
      } else if (common(row + 1, column) >= common(row, column + 1)) {
        marked.push_back({'-', before[row++]});
      } else {
        marked.push_back({'+', after[column++]});
      }
    }
  }
  mark_all('-', before.subspan(row), marked);
  mark_all('+', after.subspan(column), marked);
}

std::vector<MarkedLine> compare(Lines before, Lines after) {
  const std::size_t shorter = std::min(before.size(), after.size());
  std::size_t head = 0;
  while (head < shorter && before[head] == after[head]) ++head;
  std::size_t tail = 0;
  while (head + tail < shorter &&
         before[before.size() - 1 - tail] == after[after.size() - 1 - tail])
    ++tail;

  std::vector<MarkedLine> marked;
  mark_all(' ', before.first(head), marked);
  align(before.subspan(head, before.size() - head - tail),
        after.subspan(head, after.size() - head - tail), marked);
  mark_all(' ', before.last(tail), marked);
  return marked;
}

}  // namespace

std::string detail::diff_lines(std::string_view expected, std::string_view actual) {
  const auto before = split_lines(expected);
  const auto after = split_lines(actual);
  if (before == after) return {};

  const auto marked = compare(before, after);
  const auto is_near_a_change = [&](std::size_t index) {
    const std::size_t end = std::min(marked.size(), index + context_lines + 1);
    for (std::size_t near = index - std::min(index, context_lines); near < end; ++near) {
      if (marked[near].mark != ' ') return true;
    }
    return false;
  };
  std::string diff;
  for (const auto [index, line] : ranges::views::enumerate(marked)) {
    if (is_near_a_change(index)) {
      diff += std::string{line.mark, ' '} + detail::printable(line.text) + '\n';
    } else if (index == 0 || is_near_a_change(index - 1)) {
      diff += "  ...\n";
    }
  }
  return diff;
}

}  // namespace aubade
