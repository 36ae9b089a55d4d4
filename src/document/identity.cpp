#include "document/identity.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace aubade::detail {
namespace {

/// A tree's entries, children first, without some of them and all below those. `skip(place, end,
/// start)` gives the first entry from `place` on that may be wanted, in a node that starts there.
template <class Skip>
class Entries {
 public:
  Entries(const TreeData* tree, Skip skip) : tree_(tree), skip_(skip) {
    if (tree != nullptr) path_.push_back({tree->root, tree->root + Entry::words, 0});
    advance();
  }

  [[nodiscard]] bool is_done() const { return path_.empty(); }
  [[nodiscard]] std::uint32_t place() const { return place_; }
  [[nodiscard]] Span span() const { return span_; }

  void advance() {
    while (!path_.empty()) {
      Level& level = path_.back();
      if (level.next != level.end) level.next = skip_(level.next, level.end, level.start);
      if (level.next == level.end) {
        path_.pop_back();
        if (!path_.empty()) return take();
        return;
      }
      const Entry& entry = tree_->entry(level.next);
      if (entry.tag.on_token()) return take();
      const std::uint32_t first = entry.payload + Header::words;
      path_.push_back({first, first + tree_->header(entry.payload).count * Entry::words,
                       level.start + entry.start});
    }
  }

 private:
  struct Level {
    std::uint32_t next;
    std::uint32_t end;
    Offset start;
  };

  void take() {
    Level& level = path_.back();
    place_ = std::exchange(level.next, level.next + Entry::words);
    const Entry& entry = tree_->entry(place_);
    const Offset start = level.start + entry.start;
    span_ = {start, start + (entry.tag.on_token() ? entry.payload & ~Entry::missing
                                                  : tree_->header(entry.payload).length)};
  }

  const TreeData* tree_;
  Skip skip_;
  std::vector<Level> path_;
  std::uint32_t place_ = 0;
  Span span_;
};

SymbolId bottom(const TreeData& tree, Tag tag) {
  while (tree.vocabulary->shape(tag).terminal == none<SymbolId>)
    tag = tree.vocabulary->shape(tag).child;
  return tree.vocabulary->shape(tag).terminal;
}

/// For two entries with the same span, whose children have their ids.
bool are_alike(const TreeData& old, std::uint32_t was, const TreeData& tree, std::uint32_t is) {
  const Entry& before = old.entry(was);
  const Entry& after = tree.entry(is);
  if (before.tag.on_token() != after.tag.on_token()) return false;
  if (after.tag.on_token())
    return before.payload == after.payload && bottom(old, before.tag) == bottom(tree, after.tag);

  const Header& header = tree.header(after.payload);
  if (header.flagged_alternative != old.header(before.payload).flagged_alternative ||
      header.count != old.header(before.payload).count) {
    return false;
  }
  for (std::uint32_t child = 0; child < header.count; ++child) {
    const std::uint32_t offset = Header::words + child * Entry::words;
    if (old.entry(before.payload + offset).tag != tree.entry(after.payload + offset).tag ||
        old.serial(before.payload + offset) != tree.serial(after.payload + offset)) {
      return false;
    }
  }
  return true;
}

}  // namespace

/// Children come first in the order of their ends, so the two trees are merged like sorted lists.
void assign_ids(const IncrementalTreeBuilder::Built& built, TreeStore& store, const TreeData* old,
                const Changes& changes, std::uint32_t& next_id) {
  const TreeData& tree = *built.tree;
  const bool shares_words = old != nullptr && old->owner == tree.owner;
  // No new node that is still to come ends before this.
  std::size_t reached = 0;
  Entries before(old, [&](std::uint32_t place, std::uint32_t end, Offset start) {
    const auto is_passed = [&](const Entry& next) {
      return changes.map({start + next.start, start + next.start}).end < reached;
    };
    const auto later = std::span(&old->entry(place), (end - place) / Entry::words).subspan(1);
    if (!later.empty() && is_passed(later.front())) {
      const auto passed = std::ranges::partition_point(later, is_passed) - later.begin();
      place += static_cast<std::uint32_t>(passed) * Entry::words;
    }
    while (place != end && shares_words && !old->entry(place).tag.on_token() &&
           built.shared[old->entry(place).payload / Entry::words]) {
      place += Entry::words;
    }
    return place;
  });
  const auto skip_old = [&](std::uint32_t place, std::uint32_t end, Offset /*start*/) {
    while (place != end) {
      const std::size_t bit = place / Entry::words - built.first_new / Entry::words;
      if (!built.written[bit]) {
        const std::size_t copied = built.written.find_next(bit) - bit;
        place = std::min(end, place + static_cast<std::uint32_t>(copied) * Entry::words);
      } else if (tree.entry(place).tag.on_token() || tree.entry(place).payload >= built.first_new) {
        break;
      } else {
        place += Entry::words;
      }
    }
    return place;
  };
  const auto order = [](Span span) { return std::pair(span.end, ~span.start); };

  for (Entries after(&tree, skip_old); !after.is_done(); after.advance()) {
    reached = after.span().end;
    while (!before.is_done() && (changes.alters(before.span()) ||
                                 order(changes.map(before.span())) < order(after.span()))) {
      before.advance();
    }
    std::uint32_t& id = store.ids[tree.serial_index(after.place())];
    const bool has_twin = !before.is_done() && changes.map(before.span()) == after.span();
    id = has_twin && are_alike(*old, before.place(), tree, after.place())
             ? old->serial(before.place())
             : next_id++;
    if (has_twin) before.advance();
  }
}

std::vector<Span> changed_ranges(const Tree& old, const Tree& tree, const Changes& changes,
                                 std::uint32_t first_new_id) {
  // For each kind of node, the spans that it has gained (+1) or lost (-1).
  std::map<std::pair<std::size_t, std::size_t>, std::map<std::size_t, int>> steps;
  const auto count = [&](Node node, Span span, int sign) {
    auto& of_kind = steps[{node.symbol().index(), node.alternative()}];
    of_kind[span.start] += sign;
    of_kind[span.end] -= sign;
  };
  std::unordered_set<std::uint64_t> kept;
  walk(tree.root(), [&](Node node) {
    const bool is_new = Access::tree_data(node).serial(Access::entry_place(node)) >= first_new_id;
    // A node with no record of its own shares its number with the node below it.
    const bool is_stacked = TreeData::tag(node).shape() != record_tag.shape();
    if (is_new || is_stacked) {
      count(node, node.span(), 1);
    } else {
      kept.insert(node.id());
    }
    return is_new || is_stacked;
  });
  std::vector<Span> ranges;
  walk(old.root(), [&](Node node) {
    if (kept.contains(node.id())) return false;
    count(node, changes.map(node.span()), -1);
    return true;
  });

  for (const auto& kind : steps) {
    int depth = 0;
    for (const auto& [offset, step] : kind.second) {
      if (depth != 0) ranges.back().end = offset;
      if ((depth += step) != 0) ranges.push_back({offset, offset});
    }
  }
  for (const Changes::Change& change : changes.list()) ranges.push_back(change.after);
  std::ranges::sort(ranges, {}, &Span::start);
  std::vector<Span> merged;
  for (const Span range : ranges) {
    if (merged.empty() || merged.back().end < range.start) merged.push_back(range);
    merged.back().end = std::max(merged.back().end, range.end);
  }
  return merged;
}

}  // namespace aubade::detail
