// A pattern stops at its first match in order of preference, so `a?(?:ab)?` takes only the `a` of
// `ab`. The alternatives of a rule have no such order, and its token must take both letters.
//
// The subset construction runs here on threads in order of preference. Those after a thread that
// accepts are the ones that a matcher drops: they go on, marked. If they alone ever accept, the
// pattern can stop short, and a new one is written from the automaton. From each state, that takes
// all the ways back to the state, then a way on that never returns, and only then stops. A text has
// one path, so the order of preference is the order of length.
#include "notation/longest_match.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "pattern/regex.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t nowhere = SIZE_MAX;
constexpr std::size_t most_states = 20'000;
/// Writing recurses along a path, and can take exponential time.
constexpr std::size_t longest_path = 400;
constexpr std::size_t most_writing_steps = 2'000'000;

struct TooLarge {};

bool has_part(const Regex& regex, bool (*test)(const Regex&)) {
  return test(regex) ||
         std::ranges::any_of(regex.items, [&](const Regex& item) { return has_part(item, test); });
}

bool says_where_to_stop(const Regex& regex) {
  using enum Regex::Kind;
  return regex.lazy || (regex.kind != set && regex.kind != sequence && regex.kind != choice &&
                        regex.kind != repeat && regex.kind != capture);
}

/// A matcher ends such a repeat at an empty turn, which the threads here do not imitate.
bool repeats_empty_text(const Regex& regex) {
  return regex.kind == Regex::Kind::repeat && regex.max > 1 && regex.items[0].min_width == 0;
}

/// Thompson's automaton. Node 0 accepts.
class Threads {
 public:
  /// The nodes that take a character or accept, best first, and how many of them a matcher keeps.
  using List = std::pair<std::vector<std::size_t>, std::size_t>;

  explicit Threads(const Regex& regex) : nodes_(1), entry_(add(regex, 0)) {}

  [[nodiscard]] List start() const { return close({{entry_}, 1}); }

  [[nodiscard]] List step(const List& list, char32_t character) const {
    List next;
    Budget::spend(list.first.size());
    for (std::size_t index = 0; index < list.first.size(); ++index) {
      const Node& node = nodes_[list.first[index]];
      if (node.set == nullptr || !node.set->contains(character)) continue;
      next.first.push_back(node.next[0]);
      if (index < list.second) ++next.second;
    }
    return close(next);
  }

  /// The characters at which `step` may begin to give something else.
  [[nodiscard]] std::vector<char32_t> boundaries(const List& list) const {
    std::set<char32_t> found;
    for (const std::size_t node : list.first) {
      if (nodes_[node].set == nullptr) continue;
      for (const auto [first, last] : nodes_[node].set->ranges()) found.insert({first, last + 1});
    }
    return {found.begin(), found.end()};
  }

 private:
  struct Node {
    const CharSet* set = nullptr;
    std::vector<std::size_t> next{};
  };

  std::size_t add(Node node) {
    nodes_.push_back(std::move(node));
    return nodes_.size() - 1;
  }

  std::size_t add(const Regex& regex, std::size_t next) {
    if (regex.kind == Regex::Kind::set) return add({&regex.set, {next}});
    if (regex.kind == Regex::Kind::repeat) return add_repeat(regex, next);
    if (regex.kind == Regex::Kind::choice) {
      Node fork;
      for (const Regex& item : regex.items) fork.next.push_back(add(item, next));
      return add(std::move(fork));
    }
    for (auto item = regex.items.rbegin(); item != regex.items.rend(); ++item) {
      next = add(*item, next);
    }
    return next;
  }

  std::size_t add_repeat(const Regex& repeat, std::size_t exit) {
    const Regex& body = repeat.items[0];
    std::size_t entry = exit;
    std::size_t required = repeat.min;
    if (repeat.max == Regex::unbounded) {
      entry = add({});
      const std::size_t turn = add(body, entry);
      nodes_[entry].next = {turn, exit};
      if (required > 0) {
        entry = turn;
        --required;
      }
    } else {
      for (std::size_t count = repeat.min; count < repeat.max; ++count) {
        entry = add({.next = {add(body, entry), exit}});
      }
    }
    for (; required > 0; --required) entry = add(body, entry);
    return entry;
  }

  [[nodiscard]] List close(const List& seeds) const {
    List list;
    std::set<std::size_t> seen;
    bool has_accepted = false;
    for (std::size_t index = 0; index < seeds.first.size(); ++index) {
      for (std::vector pending{seeds.first[index]}; !pending.empty();) {
        const std::size_t node = pending.back();
        pending.pop_back();
        Budget::spend(1);
        if (!seen.insert(node).second) continue;
        if (node != 0 && nodes_[node].set == nullptr) {
          pending.insert(pending.end(), nodes_[node].next.rbegin(), nodes_[node].next.rend());
          continue;
        }
        list.first.push_back(node);
        if (index < seeds.second && !has_accepted) ++list.second;
        has_accepted |= node == 0;
      }
    }
    std::sort(list.first.begin() + static_cast<std::ptrdiff_t>(list.second), list.first.end());
    return list;
  }

  std::vector<Node> nodes_;
  std::size_t entry_;
};

struct MatchState {
  bool accepts = false;
  /// Whether only a dropped thread does.
  bool is_missed = false;
  /// By the state that they lead to.
  std::map<std::size_t, CharSet> edges{};
};

/// State 0 is the start.
std::vector<MatchState> determinise(const Threads& threads) {
  std::map<Threads::List, std::size_t> numbers{{threads.start(), 0}};
  std::vector<const Threads::List*> lists{&numbers.begin()->first};
  std::vector<MatchState> states;
  while (states.size() < lists.size()) {
    if (lists.size() > most_states) throw TooLarge{};
    const Threads::List& list = *lists[states.size()];
    const auto& [nodes, kept] = list;
    const auto place = static_cast<std::size_t>(std::ranges::find(nodes, 0U) - nodes.begin());
    MatchState state{.accepts = place < nodes.size()};
    state.is_missed = state.accepts && place >= kept;
    const std::vector<char32_t> bounds = threads.boundaries(list);
    for (std::size_t index = 0; index + 1 < bounds.size(); ++index) {
      Threads::List next = threads.step(list, bounds[index]);
      if (next.first.empty()) continue;
      const auto [entry, is_new] = numbers.try_emplace(std::move(next), lists.size());
      if (is_new) lists.push_back(&entry->first);
      CharSet& set = state.edges[entry->second];
      set = set | CharSet{{bounds[index], bounds[index + 1] - 1}};
    }
    states.push_back(std::move(state));
  }
  return states;
}

std::string class_of(const CharSet& set) {
  const auto spell = [](std::uint32_t value) {
    return value <= 0xFF ? fmt::format("\\x{:02x}", value) : fmt::format("\\U{:08x}", value);
  };
  std::string text = "[";
  for (const auto [first, last] : set.ranges()) {
    text += first == last ? spell(first) : spell(first) + "-" + spell(last);
  }
  return text + "]";
}

/// Moore's algorithm: splits blocks of states until those in one block do the same.
std::vector<MatchState> minimise(const std::vector<MatchState>& states) {
  std::vector<std::size_t> blocks(states.size());
  for (std::size_t count = 0;;) {
    std::vector<MatchState> merged;
    std::vector<std::size_t> finer;
    std::map<std::string, std::size_t> numbers;
    for (const MatchState& state : states) {
      MatchState seen{.accepts = state.accepts};
      for (const auto& [next, set] : state.edges) {
        seen.edges[blocks[next]] = seen.edges[blocks[next]] | set;
      }
      std::string signature = state.accepts ? "+" : "-";
      for (const auto& [next, set] : seen.edges) signature += std::to_string(next) + class_of(set);
      Budget::spend(signature.size());
      const auto [entry, is_new] = numbers.try_emplace(signature, merged.size());
      if (is_new) merged.push_back(std::move(seen));
      finer.push_back(entry->second);
    }
    if (merged.size() == count) return merged;
    count = merged.size();
    blocks = std::move(finer);
  }
}

/// In all of these, a `goal` is a state, or `nowhere` for any that accepts.
class PathWriter {
 public:
  explicit PathWriter(std::vector<MatchState> states)
      : states_(std::move(states)), is_on_path_(states_.size()) {}

  std::string write() { return states_[0].accepts ? ways_on(0, nowhere, 0) : from(0, nowhere, 0); }

 private:
  std::string from(std::size_t state, std::size_t goal, std::size_t depth) {
    if (depth > longest_path) throw TooLarge{};
    is_on_path_[state] = true;
    const std::string back = ways_on(state, state, depth);
    std::string on = ways_on(state, goal, depth);
    is_on_path_[state] = false;
    if (goal == nowhere && states_[state].accepts && !on.empty()) on = "(?:" + on + ")?";
    return back.empty() ? on : "(?:" + back + ")*" + on;
  }

  /// Empty if there are none.
  std::string ways_on(std::size_t state, std::size_t goal, std::size_t depth) {
    std::string text;
    std::size_t count = 0;
    for (const auto& [next, set] : states_[state].edges) {
      if (next != goal && !leads_to(next, goal)) continue;
      if (count++ > 0) text += '|';
      text += class_of(set);
      if (next != goal) text += from(next, goal, depth + 1);
    }
    return count > 1 ? "(?:" + text + ")" : text;
  }

  /// Without touching the path so far.
  bool leads_to(std::size_t start, std::size_t goal) {
    std::vector<bool> is_closed = is_on_path_;
    for (std::vector pending{start}; !pending.empty();) {
      if (++steps_ > most_writing_steps) throw TooLarge{};
      const std::size_t state = pending.back();
      pending.pop_back();
      if (state == goal) return true;
      if (is_closed[state]) continue;
      if (goal == nowhere && states_[state].accepts) return true;
      is_closed[state] = true;
      for (const auto& edge : states_[state].edges) pending.push_back(edge.first);
    }
    return false;
  }

  std::vector<MatchState> states_;
  std::vector<bool> is_on_path_;
  std::size_t steps_ = 0;
};

std::string repeat_count(std::size_t min, std::size_t max) {
  return max == Regex::unbounded ? fmt::format("{{{},}}", min) : fmt::format("{{{},{}}}", min, max);
}

/// The pattern of `regex`; unless `may_be_empty`, without its empty match.
std::string spell(const Regex& regex, bool may_be_empty) {
  Budget::spend(4);
  if (regex.kind == Regex::Kind::set) return class_of(regex.set);
  may_be_empty |= regex.min_width > 0;
  const std::vector<Regex>& items = regex.items;
  if (regex.kind == Regex::Kind::repeat) {
    const std::string body = "(?:" + spell(items[0], true) + ")";
    if (may_be_empty) return body + repeat_count(regex.min, regex.max);
    const std::size_t more = regex.max == Regex::unbounded ? regex.max : regex.max - 1;
    return spell(items[0], false) + body + repeat_count(0, more);
  }
  const bool is_choice = regex.kind == Regex::Kind::choice;
  std::string text;
  if (may_be_empty && !is_choice) {
    for (const Regex& item : items) text += spell(item, true);
    return text;
  }
  // Each item in turn is the one chosen, or the first of the sequence to take anything.
  for (auto item = items.begin(); item != items.end(); ++item) {
    if (!may_be_empty && item->max_width == 0) continue;
    text += "|" + spell(*item, may_be_empty);
    for (auto rest = item + 1; !is_choice && rest != items.end(); ++rest)
      text += spell(*rest, true);
  }
  return "(?:" + text.substr(1) + ")";
}

CharSet alphabet_of(const Regex& regex) {
  CharSet alphabet = regex.set;
  for (const Regex& item : regex.items) alphabet = alphabet | alphabet_of(item);
  return alphabet;
}

}  // namespace

LongestMatch longest_match_pattern(const std::string& pattern, const GrammarLimits& limits) {
  const Regex regex = parse_regex(pattern);
  if (has_part(regex, says_where_to_stop)) return {pattern};
  try {
    const std::vector<MatchState> states = determinise(Threads(regex));
    if (regex.min_width > 0 && !has_part(regex, repeats_empty_text) &&
        std::ranges::none_of(states, &MatchState::is_missed)) {
      return {pattern};
    }
    std::string exact = PathWriter(minimise(states)).write();
    if (examine_pattern("(?:" + exact + ")", limits).error) throw TooLarge{};
    return {std::move(exact)};
  } catch (const TooLarge&) {
    // A match that ends before a foreign character cannot be outdone, so those go first.
    return {fmt::format("{0}(?!{1})|{0}", spell(regex, false), class_of(alphabet_of(regex))),
            false};
  }
}

}  // namespace aubade::detail
