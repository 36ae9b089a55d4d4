#include "query/line_breaking.hpp"

#include <algorithm>
#include <tuple>

#include "query/lines.hpp"
#include "support/budget.hpp"
#include "text/display.hpp"

namespace aubade::detail::query {
namespace {

std::size_t columns_of(std::string_view text) {
  std::size_t columns = 0;
  for (std::size_t i = 0; i < text.size();) {
    if ((text[i] & 0x80) == 0) {
      ++columns;
      ++i;
      continue;
    }
    const Glyph glyph = first_glyph(text.substr(i));
    columns += glyph.width;
    i += glyph.size;
  }
  return columns;
}

class LineBreaker {
 public:
  LineBreaker(const Words& words, const FormatterOptions& options, EmptyLines empty_lines)
      : in_(words),
        options_(options),
        empty_lines_(empty_lines),
        line_break_(line_break_of(words.text)) {
    measure();
    find_groups();
  }

  std::vector<Edit> write() && {
    auto next_group = groups_.begin();
    for (std::size_t index = 0; index < in_.words.size(); ++index) {
      write_gap(index);
      for (; next_group != groups_.end() && next_group->first == index; ++next_group) {
        const bool is_in_flat = !open_.empty() && !open_.back().is_broken;
        open_.push_back({next_group->end, !is_in_flat && !fits(*next_group)});
      }
      pass(in_.view(in_.words[index].span));
      while (!open_.empty() && open_.back().end == index + 1) open_.pop_back();
    }
    write_gap(in_.words.size());
    return std::move(edits_);
  }

 private:
  /// Of the text on one line, up to the start of a gap.
  struct Sums {
    std::size_t columns = 0;
    std::size_t line_breaks = 0;
    /// The gap's own columns and line breaks.
    bool has_space = false;
    bool must_break = false;
    /// The first gap from this one on at which a line can end.
    std::size_t next_break = 0;
  };
  struct OpenGroup {
    std::size_t end;
    bool is_broken;
  };

  void measure() {
    sums_.resize(in_.gaps.size());
    for (std::size_t index = 0; index < in_.words.size(); ++index) {
      const WordGap& gap = in_.gaps[index];
      Sums& own = sums_[index];
      const bool keeps_breaks = gap.is_fixed || gap.has_line_tokens || !gap.comments.empty();
      own.must_break = (keeps_breaks && count_line_breaks(in_.view(gap.span)) != 0) ||
                       (!gap.is_fixed && gap.spacing == Spacing::line_break);
      own.has_space = !gap.comments.empty() || (gap.spacing == Spacing::space && !gap.bans_space) ||
                      (!own.must_break && in_.would_join(index));
      const std::string_view word = in_.view(in_.words[index].span);
      const std::string_view first_line = word.substr(0, word.find_first_of("\r\n"));
      sums_[index + 1].columns = own.columns + width_of(index) + columns_of(first_line);
      sums_[index + 1].line_breaks =
          own.line_breaks + (own.must_break ? 1 : 0) + (first_line != word ? 1 : 0);
    }
    sums_.back().next_break = in_.words.size();
    for (std::size_t index = in_.words.size(); index-- > 0;) {
      const bool can_break = sums_[index].must_break || is_soft(index);
      sums_[index].next_break = can_break ? index : sums_[index + 1].next_break;
    }
  }

  [[nodiscard]] bool is_soft(std::size_t gap) const {
    return in_.gaps[gap].is_soft && !in_.gaps[gap].is_fixed;
  }

  [[nodiscard]] std::size_t width_of(std::size_t gap) const {
    if (in_.gaps[gap].is_fixed) return columns_of(in_.view(in_.gaps[gap].span));
    return sums_[gap].has_space ? 1 : 0;
  }

  /// A soft break that is in no group makes one of the smallest rule round it.
  void find_groups() {
    groups_ = in_.groups;
    std::vector<std::ptrdiff_t> opened(in_.gaps.size() + 1);
    std::erase_if(groups_, [](WordRange group) { return group.end - group.first < 2; });
    for (const WordRange group : groups_) {
      ++opened[group.first + 1];
      --opened[group.end];
    }
    for (std::size_t gap = 1; gap < in_.words.size(); ++gap) {
      opened[gap] += opened[gap - 1];
      if (is_soft(gap) && opened[gap] == 0) groups_.push_back(in_.range_of(in_.gaps[gap].owner));
    }
    std::ranges::sort(groups_, [](WordRange a, WordRange b) {
      return std::tie(a.first, b.end) < std::tie(b.first, a.end);
    });
    groups_.erase(std::unique(groups_.begin(), groups_.end()), groups_.end());
  }

  [[nodiscard]] bool fits(WordRange group) const {
    const Sums& start = sums_[group.first];
    if (sums_[group.end].line_breaks > start.line_breaks + (start.must_break ? 1 : 0)) return false;
    const std::size_t end = sums_[sums_[group.end].next_break].columns;
    return column_ + (end - start.columns - width_of(group.first)) <= options_.width;
  }

  void write_gap(std::size_t index) {
    const WordGap& gap = in_.gaps[index];
    const std::ptrdiff_t level_before = std::exchange(level_, level_ + gap.indent);
    if (gap.is_fixed) return pass(in_.view(gap.span));
    written_.clear();
    std::size_t offset = gap.span.start;
    for (const Span comment : gap.comments) {
      const std::size_t breaks = breaks_kept(gap, {offset, comment.start}, true);
      separate(breaks, offset != 0, comment_level(gap, comment, level_before));
      put(in_.view(comment));
      offset = comment.end;
    }
    const Span rest{offset, gap.span.end};
    if (index == in_.words.size()) {
      separate(closing_breaks(gap, rest), false, 0);
    } else {
      const bool breaks = gap.spacing == Spacing::line_break ||
                          (is_soft(index) && !open_.empty() && open_.back().is_broken);
      const std::size_t kept = breaks_kept(gap, rest, !gap.comments.empty());
      const bool has_blank = gap.keeps_blank_line && count_line_breaks(in_.view(rest)) > 1;
      const std::size_t added = !breaks || index == 0 ? 0 : has_blank ? 2 : 1;
      // A byte order mark stays next to what follows it.
      const bool has_space = index == 0 ? offset != 0 && !rest.empty() : sums_[index].has_space;
      separate(kept != 0 ? kept : added, has_space, level_);
    }
    if (written_ == in_.view(gap.span)) return;
    Budget::hold(bytes_ += 3 * sizeof(Edit) + 3 * written_.size());
    edits_.push_back({gap.span.start, gap.span.end, written_});
  }

  /// Beside a comment, a line break stays, and so does one empty line.
  [[nodiscard]] std::size_t breaks_kept(const WordGap& gap, Span blanks, bool by_comment) const {
    const std::size_t count = count_line_breaks(in_.view(blanks));
    if (gap.has_line_tokens && empty_lines_ == EmptyLines::kept) return count;
    return (by_comment || gap.has_line_tokens) && blanks.start != 0
               ? std::min<std::size_t>(count, 2)
               : 0;
  }

  [[nodiscard]] std::size_t closing_breaks(const WordGap& gap, Span blanks) const {
    const std::size_t count = count_line_breaks(in_.view(blanks));
    if (gap.has_line_tokens && empty_lines_ == EmptyLines::kept) return count;
    return blanks.start != 0 && (count != 0 || in_.skips_line_breaks()) ? 1 : 0;
  }

  /// A comment belongs to the inner block. Where only indentation ends a block, its own tells.
  [[nodiscard]] std::ptrdiff_t comment_level(const WordGap& gap, Span comment,
                                             std::ptrdiff_t before) const {
    const auto depth = [&](std::size_t at) {
      return indentation_at(in_.text, at).value_or("").size();
    };
    if (gap.has_dedent && depth(comment.start) <= depth(gap.span.end)) return level_;
    return std::max({before, before + gap.early_indent, level_});
  }

  void separate(std::size_t breaks, bool has_space, std::ptrdiff_t level) {
    if (breaks == 0) return put(has_space ? " " : "");
    for (; breaks != 0; --breaks) written_ += line_break_;
    const auto levels = static_cast<std::size_t>(std::max<std::ptrdiff_t>(level, 0));
    column_ = levels * options_.indent_width;
    Budget::spend(column_ / 16);
    written_.append(options_.tabs ? levels : column_, options_.tabs ? '\t' : ' ');
  }

  void put(std::string_view text) {
    written_ += text;
    pass(text);
  }

  void pass(std::string_view text) {
    const std::size_t line_start = text.find_last_of("\r\n") + 1;
    column_ = (line_start == 0 ? column_ : 0) + columns_of(text.substr(line_start));
  }

  const Words& in_;
  const FormatterOptions& options_;
  EmptyLines empty_lines_;
  std::string_view line_break_;
  std::vector<Sums> sums_;
  std::vector<WordRange> groups_;

  std::vector<OpenGroup> open_;
  std::ptrdiff_t level_ = 0;
  std::size_t column_ = 0;
  std::string written_;
  std::vector<Edit> edits_;
  std::size_t bytes_ = 0;
};

}  // namespace

std::vector<Edit> break_lines(const Words& words, const FormatterOptions& options,
                              EmptyLines empty_lines) {
  return LineBreaker(words, options, empty_lines).write();
}

}  // namespace aubade::detail::query
