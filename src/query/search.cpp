#include "query/search.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

#include "support/budget.hpp"

namespace aubade::detail {
namespace {

bool touches(Span a, Span b) { return a.start <= b.end && b.start <= a.end; }

bool overlaps(Span a, Span b) {
  return a.empty() || b.empty() ? touches(a, b) : a.start < b.end && b.start < a.end;
}

constexpr auto comes_later = [](const auto& a, const auto& b) {
  return std::tie(a.start, a.serial) > std::tie(b.start, b.serial);
};

std::size_t bytes_of(const QueryMatch& match) {
  return 3 * sizeof(QueryMatch) + match.captures.size() * sizeof(QueryCapture);
}

const Tree& checked(const QueryData& query, const Tree& tree) {
  if (Access::data(tree).vocabulary == &query.kinds.vocabulary()) return tree;
  throw std::invalid_argument("the tree is of another grammar than the query");
}

}  // namespace

QuerySearch::QuerySearch(std::shared_ptr<const QueryData> query, Tree tree,
                         const QueryOptions& options, std::stop_token stop)
    : query_(std::move(query)),
      tree_(std::move(tree)),
      options_(options),
      stop_(std::move(stop)),
      view_(query_->kinds, checked(*query_, tree_)),
      matcher_(query_->kinds, view_) {
  if (options.range && options.range->start > options.range->end) {
    throw std::invalid_argument("the range ends before it starts");
  }
}

std::optional<QueryMatch> QuerySearch::next() {
  if (failure_) std::rethrow_exception(failure_);
  try {
    std::optional<QueryMatch> match = search();
    spent_ = Budget::last_spent();
    return match;
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
}

std::optional<QueryMatch> QuerySearch::search() {
  const Budget budget(options_.limits, Access::data(tree_).text->size(), stop_);
  Budget::spend(static_cast<std::size_t>(std::min<std::uint64_t>(spent_, SIZE_MAX)));
  if (!std::exchange(has_begun_, true)) {
    for (const std::uint32_t pattern : query_->others) {
      add(pattern, view_.root(), matcher_.match_children(query_->patterns[pattern].root, {}));
    }
    // These nodes are in every range, for the comments round them.
    for (visit(view_.root()); !path_.empty() && path_.back().node != view_.outermost();) {
      const Node child = path_.back().node.child(0);
      path_.pop_back();
      visit(child);
    }
  }
  while (!path_.empty() && (pending_.empty() || pending_.front().start > horizon_)) advance();
  if (pending_.empty()) return std::nullopt;
  std::pop_heap(pending_.begin(), pending_.end(), comes_later);
  QueryMatch match = std::move(pending_.back().match);
  pending_.pop_back();
  pending_bytes_ -= bytes_of(match);
  return match;
}

void QuerySearch::advance() {
  Open& open = path_.back();
  if (open.next == open.node.child_count()) return path_.pop_back();
  const Node child = open.node.child(open.next++);
  horizon_ = child.span().start;
  if (!options_.range || touches(child.span(), *options_.range)) {
    visit(child);
  } else if (horizon_ > options_.range->end) {
    path_.clear();
  }
}

void QuerySearch::visit(const Node& node) {
  Budget::spend(1);
  const std::size_t kind = query_->kinds.of(node);
  for (const std::uint32_t pattern : query_->singles[kind]) {
    Budget::spend(1);
    add(pattern, node, matcher_.match_node(query_->patterns[pattern].root, node));
  }
  if (node.is_token()) return;
  path_.push_back({node});
  if (query_->others.empty() || view_.is_seen_through(node)) return;
  const bool is_spliced = view_.is_spliced(node);
  for (const std::uint32_t pattern : query_->others) {
    const query::Sequence& root = query_->patterns[pattern].root;
    if (is_spliced && (root.shown.empty() || !root.shown[kind])) continue;
    add(pattern, node, matcher_.match_children(root, node));
  }
}

void QuerySearch::add(std::uint32_t pattern, const Node& node, const query::Ways& ways) {
  const TreeData& data = Access::data(tree_);
  for (const query::Way way : ways) {
    QueryMatch match{pattern, node};
    match.captures.reserve(way.end - way.begin);
    for (const auto& [name, what] : matcher_.captures(way)) {
      match.captures.push_back(
          {query_->capture_names[name], what.node, what.span(), data.text->view(what.span()),
           what.is_trivia() ? std::optional(data.vocabulary->symbol(what.trivia)) : std::nullopt});
    }
    const auto holds = [&](const query::Predicate& test) { return test.holds(match); };
    if (!is_in_range(match) || !std::ranges::all_of(query_->patterns[pattern].predicates, holds)) {
      continue;
    }
    Budget::spend(8);
    Budget::hold(pending_bytes_ += bytes_of(match));
    const Span first = match.captures.empty() ? node.span() : match.captures.front().span;
    pending_.push_back({first.start, found_++, std::move(match)});
    std::push_heap(pending_.begin(), pending_.end(), comes_later);
  }
}

bool QuerySearch::is_in_range(const QueryMatch& match) const {
  if (!options_.range) return true;
  if (match.captures.empty()) return overlaps(match.node.span(), *options_.range);
  return std::ranges::any_of(match.captures, [&](const QueryCapture& capture) {
    return overlaps(capture.span, *options_.range);
  });
}

}  // namespace aubade::detail
