// When a block's `end` is missing, the parser gives the block its parent's, and so on outwards; it
// notices only at the end of the text. A reader notices at once, where the indentation goes back
// while the block is still open. This finds that line.

#include <algorithm>
#include <aubade/push_parser.hpp>
#include <set>
#include <utility>

#include "recovery/costs.hpp"
#include "recovery/strategies/common.hpp"

namespace aubade {
namespace {

/// More open constructs than this are an unfinished text, not a slip.
constexpr std::size_t most_open = 16;
constexpr int most_offers = 8;

struct Line {
  Token first;
  std::string_view margin;
};

class Search {
 public:
  Search(ErrorSite& site, const Token& first, std::size_t reach)
      : site_(site), read_to_(first.span.end), budget_(reach) {
    const std::size_t from = first.span.start;
    const std::string_view text = site.text();
    const std::size_t start = text.substr(0, from).find_last_of("\r\n") + 1;
    const std::size_t width = std::min(text.find_first_not_of(" \t", start), from) - start;
    // Asking for the tokens there makes the margin part of what was looked at.
    static_cast<void>(site.tokens_before(start, 1));
    lines_.push_back({first, text.substr(start, width)});
  }

  void run() {
    for (std::size_t i = 1; has_line(i) && offers_ < most_offers; ++i) {
      if (lines_[i].margin.size() >= lines_[i - 1].margin.size() || is_repaired(i)) continue;
      const auto opener = site_.probe(lines_[i].first.span.start).unfinished();
      if (!opener || opener->span.start < lines_[0].first.span.start) continue;
      const auto is_after = [&](const Line& line) {
        return line.first.span.start > opener->span.start;
      };
      const auto body = static_cast<std::size_t>(
          std::ranges::partition_point(lines_, std::not_fn(is_after)) - lines_.begin());
      if (!is_outside(i, body - 1)) continue;
      std::size_t place = body;
      while (is_repaired(place) || !is_outside(place, body - 1) || !is_innermost(*opener, place))
        ++place;
      if (close(*opener, lines_[body - 1], lines_[place])) return;
    }
  }

 private:
  /// Reads a little ahead of the line, to learn which tokens begin statements.
  bool has_line(std::size_t index) {
    constexpr std::size_t batch = 256;
    while (index + 16 > lines_.size() && budget_ > 0) {
      const std::vector<Token> tokens = site_.tokens_from(read_to_, std::min(batch, budget_));
      budget_ = tokens.size() < batch ? 0 : budget_ - batch;
      for (const Token& token : tokens) {
        if (token.span.start > site_.offset()) budget_ = 0;
        if (token.span.start <= site_.offset()) add(token);
      }
    }
    return index < lines_.size();
  }

  void add(const Token& token) {
    const std::string_view gap =
        detail::text_of(site_, {std::exchange(read_to_, token.span.end), token.span.start});
    const std::size_t line_break = gap.find_last_of("\r\n");
    if (line_break == std::string_view::npos) return;
    const std::string_view line = gap.substr(line_break + 1);
    const std::string_view margin = line.substr(0, line.find_first_not_of(" \t"));
    if (margin.size() >= lines_.back().margin.size()) starters_.insert(token.terminal.index());
    lines_.push_back({token, margin});
  }

  /// A line level with the opener's is inside if it begins with `else`, `end` or the like: a token
  /// that is only ever seen where the indentation goes back.
  [[nodiscard]] bool is_outside(std::size_t index, std::size_t opening) const {
    const Line& line = lines_[index];
    if (line.margin.size() != lines_[opening].margin.size()) {
      return line.margin.size() < lines_[opening].margin.size();
    }
    return starters_.contains(line.first.terminal.index()) ||
           line.first.terminal == lines_[opening].first.terminal;
  }

  [[nodiscard]] bool is_repaired(std::size_t index) const {
    return lines_[index].first.span.start < site_.floor();
  }

  [[nodiscard]] bool is_innermost(const Token& opener, std::size_t index) const {
    const auto open = site_.probe(lines_[index].first.span.start).unfinished();
    return open && open->span.start == opener.span.start;
  }

  /// Offers the tokens that finish the construct, on a line of their own before `next`.
  bool close(const Token& opener, const Line& opening, const Line& next) {
    ++offers_;
    const std::size_t gap = site_.gap_before(next.first.span.start);
    std::optional<Probe> probe = site_.probe(gap);
    const auto way = probe->cheapest_way_to(std::nullopt);
    Repair repair{{gap, gap}, {}, 0};
    for (const Symbol terminal : way.value()) {
      repair.inserted.push_back({terminal});
      repair.cost += detail::costs::closer_by_indentation * static_cast<double>(terminal.cost());
      probe = probe->feed(terminal);
      const auto open = probe->unfinished();
      if (!open || open->span.start < opener.span.start) break;
    }
    if (repair.inserted.size() != 1) return false;

    const std::string_view before = detail::text_of(site_, {gap, next.first.span.start});
    std::string layout = before.find("\r\n") == std::string_view::npos ? "\n" : "\r\n";
    layout += opening.margin;
    const bool has_body =
        opening.first.span.start < site_.text().substr(0, gap).find_last_of("\r\n") + 1;
    if (!has_body) repair.cost *= detail::costs::closer_without_body;
    if (has_body && tokenize(site_.grammar(), layout).empty()) {
      repair.inserted[0].text = layout.append(site_.spelling(repair.inserted[0].terminal));
    }
    return site_.offer(std::move(repair), site_.offset() == site_.text().size() ? 0 : 3);
  }

  ErrorSite& site_;
  std::vector<Line> lines_;
  std::set<std::size_t> starters_;
  std::size_t read_to_;
  std::size_t budget_;
  int offers_ = 0;
};

}  // namespace

void CloseByIndentation::operator()(ErrorSite& site) const {
  const std::optional<Symbol> next = detail::terminal_at(site.tokens_from(site.offset(), 1), 0);
  std::optional<Probe> probe = site.probe(site.offset());
  const auto closers = probe->cheapest_way_to(next, next ? 1 : most_open);
  if (!closers) return;

  // The outermost construct that has to be closed for the parse to go on.
  std::optional<Token> outermost;
  for (const Symbol closer : *closers) {
    const auto open = probe->unfinished();
    probe = probe->feed(closer);
    const auto still_open = probe->unfinished();
    if (open && (!still_open || still_open->span.start < open->span.start)) outermost = open;
  }
  if (!outermost || outermost->span.empty()) return;
  Search(site, *outermost, reach).run();
}

}  // namespace aubade
