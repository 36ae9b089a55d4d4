// A line at the wrong depth shows as an error at its line break or at its first token. It goes to a
// level that is open, or one step deeper, alone or with the lines that seem to belong with it.

#include <algorithm>
#include <map>

#include "recovery/costs.hpp"
#include "recovery/strategies/common.hpp"

namespace aubade {
namespace {

class Shifter {
 public:
  Shifter(ErrorSite& site, std::size_t line_break, std::vector<std::size_t> levels)
      : site_(site), break_(line_break), levels_(std::move(levels)) {}

  /// The lines from the error on, as long as none is further left than the first.
  void read_lines(std::size_t reach) {
    constexpr std::size_t batch = 32;
    std::size_t last_end = break_;
    std::vector<Symbol> closers;
    bool starts_line = true;
    std::vector<Token> tokens = site_.tokens_from(site_.offset(), batch);
    for (std::size_t read = 0; !tokens.empty() && read < reach;
         read += batch, tokens = site_.tokens_from(tokens.back().span.end, batch)) {
      for (const Token& token : tokens) {
        if (site_.is_layout(token.terminal)) {
          starts_line |= closers.empty();
          continue;
        }
        if (std::exchange(starts_line, false) && !add_line(last_end, token)) return;
        if (!closers.empty() && closers.back() == token.terminal) closers.pop_back();
        if (const auto closer = site_.closer(token.terminal)) closers.push_back(*closer);
        last_end = token.span.end;
      }
    }
  }

  void offer_shifts() {
    if (lines_.empty()) return;
    std::vector<std::size_t> targets = levels_;
    targets.push_back(levels_.back() + step());
    const std::map<std::size_t, double> blocks = last_lines();
    for (const std::size_t target : targets) {
      const int columns = static_cast<int>(target) - static_cast<int>(lines_[0].width);
      if (columns == 0) continue;
      const double steps = std::abs(columns) / static_cast<double>(step());
      for (const auto& [last, price] : blocks) {
        site_.offer({.span = {break_, lines_[last].start},
                     .cost = price * (1 + detail::costs::shift_per_step * steps),
                     .indentation = columns},
                    1);
      }
    }
  }

 private:
  struct Line {
    std::size_t start;
    std::size_t width;
    bool follows_blank_line;
  };

  bool add_line(std::size_t last_end, const Token& first) {
    const std::string_view gap = detail::text_of(site_, {last_end, first.span.start});
    const std::size_t width = site_.width(gap.substr(gap.find_last_of("\r\n") + 1));
    if (!lines_.empty() && width < lines_[0].width) return false;
    lines_.push_back({first.span.start, width, std::ranges::count(gap, '\n') > 1});
    return true;
  }

  /// How much deeper the text's own blocks go.
  [[nodiscard]] std::size_t step() const {
    constexpr std::size_t usual = 4;
    if (levels_.size() > 1)
      return std::max<std::size_t>(1, levels_.back() - levels_[levels_.size() - 2]);
    const auto deeper = std::ranges::find_if(
        lines_, [&](const Line& line) { return line.width > lines_[0].width; });
    return deeper == lines_.end() ? usual : deeper->width - lines_[0].width;
  }

  /// Where the block may end, and what each guess costs. Lines that are level with the first
  /// belong with it at least until a blank line.
  [[nodiscard]] std::map<std::size_t, double> last_lines() const {
    namespace costs = detail::costs;
    constexpr std::size_t most_statements = 8;
    std::map<std::size_t, double> ends;
    bool is_first_paragraph = true;
    for (std::size_t last = 0; last < lines_.size(); ++last) {
      const bool is_final = last + 1 == lines_.size();
      if (!is_final && lines_[last + 1].width > lines_[0].width) continue;
      const bool ends_paragraph = is_final || lines_[last + 1].follows_blank_line;
      if (ends_paragraph && std::exchange(is_first_paragraph, false)) {
        ends.emplace(last, costs::shift_paragraph);
      } else if (is_final || ends.size() < most_statements) {
        ends.emplace(last, is_final ? costs::shift_rest : costs::shift_statements);
      }
    }
    ends.emplace(0, costs::shift_line);
    return ends;
  }

  ErrorSite& site_;
  std::size_t break_;
  std::vector<std::size_t> levels_;
  std::vector<Line> lines_;
};

/// Where the line break starts that the error is, or that it follows.
std::optional<std::size_t> line_break_at_error(const ErrorSite& site) {
  constexpr std::size_t most_dedents = 32;
  const std::vector<Token> next = site.tokens_from(site.offset(), 1);
  if (next.empty()) return std::nullopt;
  if (site.is_layout(next[0].terminal)) return site.offset();
  std::vector<Token> before = detail::tokens_in_reach(site, most_dedents);
  while (!before.empty() && before.back().span.empty()) before.pop_back();
  if (before.empty() || !site.is_layout(before.back().terminal)) return std::nullopt;
  return before.back().span.start;
}

}  // namespace

void ShiftBlock::operator()(ErrorSite& site) const {
  if (site.probe(site.offset()).levels().empty()) return;
  const auto line_break = line_break_at_error(site);
  if (!line_break) return;
  std::vector<std::size_t> levels = site.probe(*line_break).levels();
  if (levels.empty()) return;
  Shifter shifter(site, *line_break, std::move(levels));
  shifter.read_lines(reach);
  shifter.offer_shifts();
}

}  // namespace aubade
