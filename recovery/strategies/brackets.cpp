// Brackets come in pairs, so one mistake can take two tokens to mend, or show far from where it was
// made. This matches them by counting, as a reader does, and leaves the parser to judge the result.

#include "recovery/costs.hpp"
#include "recovery/strategies/common.hpp"

namespace aubade {
namespace {

namespace costs = detail::costs;

/// How many tokens before the error a new pair may begin, and how many line ends are tried.
constexpr std::size_t most_enclosed_before = 8;
constexpr std::size_t most_line_ends = 6;

class Balancer {
 public:
  Balancer(ErrorSite& site, std::size_t reach) : site_(site), reach_(reach) {
    for (const Symbol terminal : site.grammar().terminals()) {
      if (const auto closer = site.closer(terminal)) pairs_.push_back({terminal, *closer});
    }
    if (pairs_.empty()) return;
    tokens_ = site.tokens_before(site.offset(), reach);
    error_ = tokens_.size();
    for (std::size_t i = 0; i < error_; ++i) {
      const int change = depth_change(i);
      if (change < 0 && !open_.empty()) open_.pop_back();
      if (change > 0) open_.push_back(i);
    }
  }

  void run() {
    if (pairs_.empty()) return;
    for (std::size_t first = error_ - std::min(error_, most_enclosed_before);
         has(first) && first <= error_; ++first) {
      if (can_change(first)) enclose_from(first);
    }
    if (has(error_) && depth_change(error_) < 0) open_earlier();
    if (open_.empty()) return;
    if (open_.back() + most_enclosed_before < error_ && can_change(open_.back()))
      enclose_from(open_.back());
    close_at_line_ends();
    change_separators();
    if (can_change(open_.back())) change_innermost();
  }

 private:
  struct Pair {
    Symbol opener;
    Symbol closer;
  };

  /// Reads on as far as the token, if it is within reach.
  bool has(std::size_t index) {
    constexpr std::size_t batch = 16;
    while (index >= tokens_.size() && !is_read_out_) {
      const auto more = site_.tokens_from(
          tokens_.size() == error_ ? site_.offset() : tokens_.back().span.end, batch);
      tokens_.insert(tokens_.end(), more.begin(), more.end());
      is_read_out_ = more.size() < batch || tokens_.size() > error_ + reach_;
    }
    return index < tokens_.size();
  }

  [[nodiscard]] int depth_change(std::size_t index) const {
    for (const Pair& pair : pairs_) {
      if (tokens_[index].terminal == pair.opener) return 1;
      if (tokens_[index].terminal == pair.closer) return -1;
    }
    return 0;
  }
  [[nodiscard]] bool can_change(std::size_t index) const {
    const Token& token = tokens_[index];
    return token.span.start >= site_.floor() && !token.span.empty() &&
           !site_.is_layout(token.terminal);
  }
  bool ends_line(std::size_t index) {
    return !has(index + 1) || detail::ends_line(site_, tokens_[index], tokens_[index + 1]);
  }
  [[nodiscard]] Span before(std::size_t index) const {
    return {tokens_[index].span.start, tokens_[index].span.start};
  }
  [[nodiscard]] Span after(std::size_t index) const {
    return {tokens_[index].span.end, tokens_[index].span.end};
  }
  /// Each token that it inserts multiplies the cost by its own.
  void offer(Repair repair, double price = 1) {
    repair.cost = price;
    for (const Insertion& token : repair.inserted)
      repair.cost *= static_cast<double>(token.terminal.cost());
    site_.offer(std::move(repair));
  }

  /// A new pair ends where its line does, or where its contents can go no further.
  void enclose_from(std::size_t first) {
    const Probe outside = site_.probe(tokens_[first].span.start);
    for (const Pair& pair : pairs_) {
      std::optional<Probe> inside = outside.feed(pair.opener);
      std::optional<std::size_t> last;
      int depth = 0;
      for (std::size_t i = first; inside && has(i); ++i) {
        if (site_.is_layout(tokens_[i].terminal)) continue;
        depth += depth_change(i);
        inside = depth < 0 ? std::nullopt : inside->feed(tokens_[i].terminal);
        if (!inside || depth > 0 || i + 1 < error_ || !inside->feed(pair.closer)) continue;
        last = i;
        if (ends_line(i)) break;
      }
      if (last)
        offer({.span = before(first),
               .inserted = {{pair.opener}},
               .second = Replacement{after(*last), {{pair.closer}}}},
              costs::new_pair);
    }
  }

  /// The error is a closer. Its opener may be missing from the start of any phrase on its line.
  void open_earlier() {
    int depth = 0;
    for (std::size_t i = error_; i-- > 0 && can_change(i);) {
      depth -= depth_change(i);
      for (const Pair& pair : pairs_) {
        if (depth <= 0 && pair.closer == tokens_[error_].terminal)
          offer({before(i), {{pair.opener}}});
      }
      if (depth <= 0 && i > 0 && ends_line(i - 1)) break;
    }
  }

  /// At the end of each of the last few lines, closes one, two or all of the brackets open there.
  void close_at_line_ends() {
    std::vector<std::size_t> open;
    std::vector<Repair> repairs;
    std::vector<std::size_t> lines;
    for (std::size_t i = open_.front(); i < error_; ++i) {
      const int change = depth_change(i);
      if (change < 0) open.pop_back();
      if (change > 0) open.push_back(i);
      if (tokens_[i].span.end < site_.floor() || site_.is_layout(tokens_[i].terminal) ||
          !ends_line(i))
        continue;
      lines.push_back(repairs.size());
      Repair repair{after(i)};
      for (auto opener = open.rbegin(); opener != open.rend() && repair.inserted.size() < 4;
           ++opener) {
        repair.inserted.push_back({*site_.closer(tokens_[*opener].terminal)});
        repairs.push_back(repair);
      }
    }
    const std::size_t first =
        lines.size() > most_line_ends ? lines[lines.size() - most_line_ends] : 0;
    for (Repair& repair : std::span(repairs).subspan(first))
      offer(repair, static_cast<double>(repair.inserted.size()));
  }

  /// Within the innermost bracket, the wrong separator may have been used twice: `for (a, b, c)`.
  void change_separators() {
    std::vector<Token> found;
    int depth = 0;
    for (std::size_t i = open_.back() + 1; i < error_; ++i) {
      depth += depth_change(i);
      if (depth == 0 && detail::is_separator(tokens_[i].terminal)) found.push_back(tokens_[i]);
    }
    if (found.size() != 2 || found[0].terminal != found[1].terminal ||
        found[0].span.start < site_.floor())
      return;
    for (const Symbol other : site_.probe(found[0].span.start).expected()) {
      if (other == found[0].terminal || !detail::is_separator(other)) continue;
      offer({.span = found[0].span,
             .inserted = {{other}},
             .second = Replacement{found[1].span, {{other}}}},
            costs::change_separators);
    }
  }

  /// The innermost open bracket may be of the wrong kind or not meant at all, alone or with the
  /// closer that matches it.
  void change_innermost() {
    const Token opener = tokens_[open_.back()];
    std::size_t closer = error_;
    for (int depth = 1; has(closer) && (depth += depth_change(closer)) > 0;) ++closer;
    const auto offer_both = [&](const std::vector<Insertion>& first,
                                std::vector<Insertion> second) {
      offer({opener.span, first});
      if (has(closer) && closer == open_.back() + 1 && first.empty())
        offer({{opener.span.start, tokens_[closer].span.end}}, costs::delete_empty_pair);
      if (!has(closer) || closer == open_.back() + 1 ||
          (!second.empty() && second[0].terminal == tokens_[closer].terminal))
        return;
      offer({.span = opener.span,
             .inserted = first,
             .second = Replacement{tokens_[closer].span, std::move(second)}},
            first.empty() ? costs::delete_pair : costs::change_pair);
    };
    offer_both({}, {});
    for (const Pair& pair : pairs_) {
      if (pair.opener != opener.terminal) offer_both({{pair.opener}}, {{pair.closer}});
    }
  }

  ErrorSite& site_;
  std::size_t reach_;
  std::vector<Pair> pairs_;
  /// Those before the error, which is at `error_`, and as many after it as have been needed.
  std::vector<Token> tokens_;
  std::size_t error_ = 0;
  bool is_read_out_ = false;
  /// The brackets that are open at the error, outermost first.
  std::vector<std::size_t> open_;
};

}  // namespace

void BalanceBrackets::operator()(ErrorSite& site) const { Balancer(site, reach).run(); }

}  // namespace aubade
