// Changes are kept in text order, so a new one can only overlap its neighbours.
#include <fmt/format.h>

#include <aubade/rewriter.hpp>
#include <map>
#include <stdexcept>
#include <tuple>

#include "query/lines.hpp"
#include "query/replacement.hpp"
#include "support/budget.hpp"
#include "text/edits.hpp"
#include "tree/tree_data.hpp"

namespace aubade {

using namespace detail;

namespace {

/// Whether a repair has inserted all of it.
bool is_made_up(const QueryCapture& capture) {
  if (!capture.span.empty()) return false;
  bool found = false;
  walk(capture.node, [&](const Node& node) { found |= node.is_missing(); });
  return found;
}

}  // namespace

class Rewriter::State {
 public:
  /// Where two nodes touch, what follows the first goes before what precedes the second.
  enum class Side { after, instead, before };

  struct Change {
    Span span;
    std::string text{};
    Side side = Side::instead;
    /// The lines that a removal takes with it, unless another change is on them.
    std::optional<Span> lines{};
  };

  explicit State(Tree of) : tree(std::move(of)), text(tree.text()) {}

  [[nodiscard]] Span span_of(const Node& node) const {
    if (&Access::tree_data(node) == &Access::data(tree)) return node.span();
    throw std::invalid_argument("the node is of another tree than the rewriter's");
  }

  [[nodiscard]] Change insertion(const Node& node, Side side, std::string inserted) const {
    const std::size_t offset = side == Side::before ? span_of(node).start : span_of(node).end;
    return {{offset, offset}, std::move(inserted), side};
  }

  [[nodiscard]] Change removal(const Node& node) const {
    return {.span = span_of(node), .lines = own_lines(span_of(node))};
  }

  void move(const Node& node, const Node& place, Side side) {
    const Span from = span_of(node);
    const Span to = span_of(place);
    std::string separator;
    if (own_lines(from) && own_lines(to)) {
      separator.append(query::line_break_of(text)).append(*query::indentation_at(text, to.start));
    } else if (is_loose(from) && (is_blank(from.start - 1) || is_blank(from.end))) {
      separator = " ";
    }
    const std::string moved(node.text());
    add({removal(node),
         insertion(place, side, side == Side::before ? moved + separator : separator + moved)});
  }

  /// Adds all or none.
  void add(std::vector<Change> changes) {
    std::vector<Changes::iterator> added;
    added.reserve(changes.size());
    try {
      for (Change& change : changes) {
        const bool is_insertion = change.side != Side::instead;
        const Key key{change.span.start, change.span.end, change.side,
                      is_insertion ? ++serial_ : 0};
        const auto next = changes_.lower_bound(key);
        if (next != changes_.end() && next->first == key) {
          if (next->second.text != change.text) reject(change.span, change.span);
          continue;
        }
        if (next != changes_.end()) require_order(change.span, next->second.span);
        if (next != changes_.begin()) require_order(std::prev(next)->second.span, change.span);
        added.push_back(changes_.emplace_hint(next, key, std::move(change)));
      }
    } catch (...) {
      for (const auto change : added) changes_.erase(change);
      throw;
    }
  }

  [[nodiscard]] std::vector<Edit> edits() const {
    std::vector<Edit> edits;
    for (auto next = changes_.begin(); next != changes_.end();) {
      const Change& change = (next++)->second;
      Span span = change.span;
      if (change.lines && (edits.empty() || leaves_free(edits.back(), change.lines->start)) &&
          (next == changes_.end() || next->second.span.start >= change.lines->end)) {
        span = *change.lines;
      }
      edits.push_back({span.start, span.end, change.text});
    }
    return edits;
  }

  const Tree tree;
  const std::string_view text;

 private:
  using Key = std::tuple<std::size_t, std::size_t, Side, std::size_t>;
  using Changes = std::map<Key, Change>;

  /// Whether an edit puts nothing on the line that starts at `offset`.
  static bool leaves_free(const Edit& edit, std::size_t offset) {
    return edit.end < offset ||
           (edit.end == offset && (edit.text.empty() || edit.text.ends_with('\n')));
  }

  [[nodiscard]] bool is_blank(std::size_t offset) const {
    return offset < text.size() && query::is_white(text.substr(offset, 1));
  }
  /// Whether it has text, and no line break of its own at its end.
  [[nodiscard]] bool is_loose(Span span) const { return !span.empty() && !is_blank(span.end - 1); }

  [[nodiscard]] std::optional<Span> own_lines(Span span) const {
    const auto indentation = query::indentation_at(text, span.start);
    if (!indentation || !is_loose(span)) return std::nullopt;
    const std::size_t end = std::min(text.find_first_not_of(" \t", span.end), text.size());
    const std::size_t start = span.start - indentation->size();
    if (end == text.size()) return Span{start, end};
    if ((text[end] != '\n' && text[end] != '\r') || tree.node_at(end).is_token())
      return std::nullopt;
    return Span{start, end + query::line_break_of(text.substr(end)).size()};
  }

  void require_order(Span first, Span second) const {
    if (first.end > second.start) reject(first, second);
  }

  [[noreturn]] void reject(Span first, Span second) const {
    const auto describe = [&](Span span) {
      const Position place = tree.position(span.start);
      return fmt::format(
          "{} at {}:{}",
          span.empty() ? "an insertion" : in_quotes(text.substr(span.start, span.size())),
          place.line, place.column);
    };
    throw std::invalid_argument(
        fmt::format("two changes overlap: {}, and {}", describe(first), describe(second)));
  }

  Changes changes_;
  std::size_t serial_ = 0;
};

Rewriter::Rewriter(Tree tree) : state_(std::make_unique<State>(std::move(tree))) {}
Rewriter::Rewriter(Rewriter&&) noexcept = default;
Rewriter& Rewriter::operator=(Rewriter&&) noexcept = default;
Rewriter::~Rewriter() = default;

Rewriter& Rewriter::replace(const Node& node, std::string text) {
  return replace(state_->span_of(node), std::move(text));
}

Rewriter& Rewriter::replace(Span span, std::string text) {
  if (span.start > span.end || span.end > state_->text.size()) {
    throw std::out_of_range(fmt::format("bytes {} to {} are not within a text of {}", span.start,
                                        span.end, state_->text.size()));
  }
  state_->add({{span, std::move(text)}});
  return *this;
}

Rewriter& Rewriter::insert_before(const Node& node, std::string text) {
  state_->add({state_->insertion(node, State::Side::before, std::move(text))});
  return *this;
}

Rewriter& Rewriter::insert_after(const Node& node, std::string text) {
  state_->add({state_->insertion(node, State::Side::after, std::move(text))});
  return *this;
}

Rewriter& Rewriter::remove(const Node& node) {
  state_->add({state_->removal(node)});
  return *this;
}

Rewriter& Rewriter::move_before(const Node& node, const Node& place) {
  state_->move(node, place, State::Side::before);
  return *this;
}

Rewriter& Rewriter::move_after(const Node& node, const Node& place) {
  state_->move(node, place, State::Side::after);
  return *this;
}

Rewriter& Rewriter::replace(const TreeQuery& query, std::string_view capture,
                            std::string_view replacement, const QueryOptions& options,
                            const std::stop_token& stop) {
  const query::Replacement pattern(query, capture, replacement);
  const Budget budget(options.limits, state_->text.size(), stop);
  std::vector<State::Change> changes;
  std::size_t bytes = 0;
  for (const QueryMatch& match : query.matches(state_->tree, options, stop)) {
    for (const QueryCapture& target : match.captures) {
      if (target.name != pattern.capture() || is_made_up(target)) continue;
      changes.push_back({target.span, pattern.expand(match, target, state_->text)});
      Budget::hold(bytes += 3 * sizeof(State::Change) + changes.back().text.size());
    }
  }
  state_->add(std::move(changes));
  return *this;
}

std::vector<Edit> Rewriter::edits() const { return state_->edits(); }
std::string Rewriter::text() const { return with_edits(state_->text, edits()); }

}  // namespace aubade
