#include "recovery/nesting.hpp"

#include <algorithm>
#include <map>

namespace aubade::detail {

NestingWitness::NestingWitness(RecoveryContext& context, const Surroundings& surroundings)
    : context_(context) {
  constexpr std::size_t most_lines = 4;
  if (context.parse.compiled.definition.offside) return;
  std::map<std::size_t, std::size_t> steps;
  std::size_t last_width = SIZE_MAX;
  const std::span<const Token> tokens = surroundings.tokens();
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    const Span gap{tokens[i - 1].span.end, std::max(tokens[i - 1].span.end, tokens[i].span.start)};
    const std::size_t line_break = context.text(gap).find_last_of("\r\n");
    if (line_break == std::string_view::npos) continue;
    const std::size_t width = width_of(context.text(gap).substr(line_break + 1), {});
    if (width > last_width) ++steps[width - last_width];
    last_width = width;
    if (gap.start > context.unexpected.start && lines_.size() < most_lines)
      lines_.push_back(
          {static_cast<Offset>(gap.start), static_cast<Offset>(tokens[i].span.end), width});
  }
  if (!steps.empty())
    step_ = std::ranges::max_element(steps, {}, &decltype(steps)::value_type::second)->first;
}

/// The indentation of the line that holds the offset, unless that is too long to say anything.
std::size_t NestingWitness::width_at(std::size_t offset) const {
  constexpr std::size_t longest_line = 256;
  const std::size_t start = offset - std::min(offset, longest_line);
  context_.earliest_seen = std::min(context_.earliest_seen, static_cast<Offset>(start));
  const std::string_view before = context_.text({start, offset});
  return width_of(before.substr(before.find_last_of("\r\n") + 1), {});
}

std::size_t NestingWitness::misplaced_lines(const Repair& repair) const {
  if (step_ == 0) return 0;
  TokenSource& source = context_.parse.source;
  const Chart::Mark mark = context_.parse.chart.mark();
  Progress progress = context_.after(repair).value();
  std::size_t misplaced = 0;
  for (const Line& line : lines_) {
    if (progress.offset > line.gap) continue;
    if (source.read(progress, line.gap)) break;
    const auto block = context_.unfinished(progress.column);
    if (source.read(progress, line.first_end)) break;
    if (!block) {
      misplaced += line.width > 0 ? 1U : 0U;
      continue;
    }
    // A line that begins with the block's own `else` or `end` is level with it.
    const auto then = context_.unfinished(progress.column);
    const std::size_t start = block->first.span.start;
    const bool is_own = !then || then->first.span.start < start ||
                        (then->first.span.start == start && !then->own.empty() &&
                         then->own[0].span.end == line.first_end);
    misplaced += line.width != width_at(start) + (is_own ? 0 : step_) ? 1U : 0U;
  }
  context_.parse.chart.rollback(mark);
  return misplaced;
}

}  // namespace aubade::detail
