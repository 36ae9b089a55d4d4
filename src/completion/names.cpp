// The index of a list of names.
//
// Names with the same conditions form a group, which the contexts look up by value. Each word of
// each name is an entry, sorted by group and then by the text from that word on, so the matches of
// a prefix in a group are one range. A tournament tree gives the best entry of any range; taking it
// leaves two ranges, and a heap of ranges yields the best k in O(k log n) (Hsu and Ottaviano 2013).
//
// Tested against a plain scan in names_test.cpp.
#include <algorithm>
#include <aubade/names.hpp>
#include <cmath>
#include <numeric>
#include <queue>
#include <set>
#include <stdexcept>
#include <unordered_set>

#include "completion/matching.hpp"
#include "recovery/names.hpp"

namespace aubade {
namespace detail {

class NameIndex {
 public:
  explicit NameIndex(std::vector<ListedName> names) : names_(std::move(names)) {
    for (const ListedName& name : names_) {
      if (std::isnan(name.score))
        throw std::invalid_argument("the score of " + in_quotes(name.text) + " is not a number");
    }
    std::ranges::stable_sort(names_, std::greater{}, &ListedName::score);
    folded_.resize(names_.size());
    for (std::size_t index = 0; index < names_.size(); ++index) add_words(index);
    std::ranges::sort(entries_, {},
                      [](const Entry& each) { return std::pair(each.group, each.rest); });

    const std::size_t size = entries_.size();
    winners_.resize(2 * size);
    std::iota(winners_.begin() + static_cast<std::ptrdiff_t>(size), winners_.end(), 0);
    for (std::size_t node = size; node-- > 1;) {
      winners_[node] = better(winners_[2 * node], winners_[2 * node + 1]);
    }
  }

  [[nodiscard]] std::vector<ProvidedName> find(const Inquiry& inquiry, std::size_t limit) const {
    std::priority_queue<Range> ranges;
    const auto push = [&](std::size_t from, std::size_t to) {
      if (from == to) return;
      const std::size_t best = best_between(from, to);
      ranges.push({entries_[best].rank, best, from, to});
    };
    const std::string prefix = lower_case(unquoted(inquiry.prefix));
    const auto head = [&](const Entry& entry) {
      return std::pair(entry.group, entry.rest.substr(0, prefix.size()));
    };
    for (const std::size_t group : groups_that_hold(inquiry.contexts)) {
      const std::pair wanted(group, std::string_view(prefix));
      const auto from = std::ranges::lower_bound(entries_, wanted, {}, head);
      const auto to = std::ranges::upper_bound(entries_, wanted, {}, head);
      push(static_cast<std::size_t>(from - entries_.begin()),
           static_cast<std::size_t>(to - entries_.begin()));
    }

    std::vector<ProvidedName> found;
    std::unordered_set<std::string_view> seen;
    while (!ranges.empty()) {
      const Range range = ranges.top();
      ranges.pop();
      push(range.from, range.best);
      push(range.best + 1, range.to);
      const ListedName& name = names_[range.rank % names_.size()];
      if (!seen.insert(name.text).second) continue;
      if (found.size() == limit) {
        found.back().has_more = true;
        break;
      }
      found.push_back({name.text, name.score, name.detail, Matching::word});
    }
    return found;
  }

 private:
  using Texts = std::vector<std::string>;

  struct Entry {
    std::size_t group;
    /// The name in lower case, from one of its words on.
    std::string_view rest;
    /// Lower is better: the name's index, plus the number of names for any word but its first.
    std::size_t rank;
  };

  struct Range {
    std::size_t rank, best, from, to;

    bool operator<(const Range& other) const { return rank > other.rank; }
  };

  static std::string comparable(std::string_view text) {
    return lower_case(unquoted(trimmed(text)));
  }

  std::size_t group_of(const ListedName& name) {
    Texts keys;
    Texts values;
    for (const auto& [key, value] : name.when) {
      keys.push_back(key);
      values.push_back(comparable(value));
    }
    const auto [group, is_new] = groups_[keys].try_emplace(std::move(values), group_count_);
    if (is_new) ++group_count_;
    return group->second;
  }

  void add_words(std::size_t index) {
    const std::size_t group = group_of(names_[index]);
    const std::string_view text = names_[index].text;
    // Lower case can have another length, so the words are folded one by one.
    std::string& folded = folded_[index];
    std::vector<std::size_t> starts;
    for (std::size_t start = text.size() == unquoted(text).size() ? 0 : 1;;) {
      std::size_t end = start + 1;
      while (end < text.size() && !begins_word(text, end)) ++end;
      starts.push_back(folded.size());
      folded += lower_case(text.substr(start, end - start));
      if (end >= text.size()) break;
      start = end;
    }
    for (const std::size_t start : starts) {
      entries_.push_back({group, std::string_view(folded).substr(start),
                          start == 0 ? index : index + names_.size()});
    }
  }

  static std::optional<Node> nearest_child(const Context& context, std::string_view key) {
    for (auto open = context.rbegin(); open != context.rend(); ++open) {
      for (auto child = open->children.rbegin(); child != open->children.rend(); ++child) {
        if (child->label() == key || child->name() == key || child->alias() == key) return *child;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::set<std::size_t> groups_that_hold(std::span<const Context> contexts) const {
    std::set<std::size_t> holding;
    for (const auto& [keys, by_values] : groups_) {
      if (keys.empty()) holding.insert(by_values.begin()->second);
      for (const Context& context : contexts) {
        Texts values;
        for (const std::string& key : keys) {
          if (const auto child = nearest_child(context, key))
            values.push_back(comparable(child->text()));
        }
        const auto group = by_values.find(values);
        if (group != by_values.end()) holding.insert(group->second);
      }
    }
    return holding;
  }

  [[nodiscard]] std::size_t better(std::size_t one, std::size_t other) const {
    return entries_[other].rank < entries_[one].rank ? other : one;
  }

  [[nodiscard]] std::size_t best_between(std::size_t from, std::size_t to) const {
    std::size_t best = from;
    for (from += entries_.size(), to += entries_.size(); from < to; from /= 2, to /= 2) {
      if (from % 2 == 1) best = better(best, winners_[from++]);
      if (to % 2 == 1) best = better(best, winners_[--to]);
    }
    return best;
  }

  /// Best first.
  std::vector<ListedName> names_;
  Texts folded_;
  /// By the keys of `when`, and then by its values.
  std::map<Texts, std::map<Texts, std::size_t>> groups_;
  std::size_t group_count_ = 0;
  std::vector<Entry> entries_;
  /// Node i has the children 2i and 2i + 1, and the leaves are the entries.
  std::vector<std::size_t> winners_;
};

}  // namespace detail

NameList::NameList(std::vector<ListedName> names)
    : index_(std::make_shared<const detail::NameIndex>(std::move(names))) {}

NameList NameList::with_limit(std::size_t limit) const {
  NameList limited = *this;
  limited.limit_ = std::max<std::size_t>(limit, 1);
  return limited;
}

std::vector<ProvidedName> NameList::operator()(const Inquiry& inquiry) const {
  return index_->find(inquiry, limit_);
}

}  // namespace aubade
