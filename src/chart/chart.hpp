// The Earley chart (Earley 1970), on the Aycock-Horspool automaton.
//
// Invariant: a set holds the item (state, origin) only if the state's variants were predicted in
// the origin, and the symbols before their dot derive the tokens between the two sets.
//
// Scanning a token and completing a variant are one event: a symbol spans from some set to here.
// A set is built by following events until none is left, and keeps only the items that the next
// token can continue. So it is built when that token arrives, and between two tokens the parser's
// whole state is a column: the readings of the last token, not yet scanned.
//
// A parse changes nothing that it has built. It may go on from any earlier column, as often as it
// likes, and going back is forgetting the end of two arrays.
//
// Tested against brute force in tests/parser/random_grammar_test.cpp.
#pragma once

#include <array>
#include <boost/container/small_vector.hpp>
#include <cassert>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "chart/links.hpp"
#include "support/budget.hpp"
#include "support/buffer.hpp"
#include "support/numbering.hpp"

namespace aubade::detail {

/// Adjacent tokens that all end at the same place in the text.
struct Column {
  TokenId first{};
  std::uint32_t count = 0;

  friend bool operator==(const Column&, const Column&) = default;
};

/// A piece of text to be parsed.
struct Input {
  Offset start = 0;
  Offset end = 0;
  /// What it may be read as.
  std::span<const SymbolId> terminals{};
  /// Whether it may also be left out.
  bool skippable = false;
  /// Those of its tokens.
  std::uint16_t flags = 0;
  /// Whether something was skipped before it.
  bool spaced = false;
};

class Chart {
 public:
  /// How much the chart held at some moment.
  struct Mark {
    std::size_t words = 0;
    std::size_t tokens = 0;
  };

  Chart(const Automaton& automaton, const StepCache& steps, bool use_leo);

  /// Empties the chart, keeping its memory, and returns the column before the first token.
  Column begin(std::size_t start);
  /// Makes room for what a text of this size is likely to need.
  void reserve(std::size_t text_size);

  /// The column after the input; nothing, and no change, if the input cannot follow `column`.
  std::optional<Column> feed(Column column, const Input& input);
  /// Whether the column is one token, and no skipped text.
  [[nodiscard]] bool is_plain(Column column) const {
    return column.count == 1 && token(column.first).terminal() != automaton_.form().bnf.anything;
  }
  /// For a column that skips no text, and without building a set: the terminals that begin with
  /// `byte` and may follow or be skipped, until the next call; and a closer look at one of them.
  [[nodiscard]] std::span<const SymbolId> candidates(Column column, char byte);
  [[nodiscard]] bool may_follow(Column column, SymbolId terminal);
  /// Exactly the terminals that can follow, the end of the text among them.
  [[nodiscard]] TerminalSet expected(Column column, bool spaced = false);
  /// Whether anything can follow after a gap, and the terminals that `!X` rules out next.
  [[nodiscard]] bool allows_gap(Column column);
  [[nodiscard]] TerminalSet banned(Column column);
  /// Ends the text, and returns the item that holds all its parses, if there are any.
  std::optional<LinkId> finish(Column column, Offset end, bool spaced = false);

  /// The parts of `feed`. The sets from which the token `next` may be scanned are the one that the
  /// column's tokens lead to, and those that were carried over skipped text. The span lasts until
  /// the next call.
  std::span<const SetId> build_sets(Column column, SymbolId next, bool spaced = false);
  [[nodiscard]] bool expects(SetId set, SymbolId terminal) const;
  [[nodiscard]] TerminalSet expected(std::span<const SetId> sets) const;

  [[nodiscard]] Mark mark() const { return {words_.size(), tokens_.size()}; }
  void rollback(Mark mark);

  /// The lexer's context after a column: it holds at least the terminals that can follow.
  [[nodiscard]] ContextId context(Column column) const;

  /// The fast lane of `feed`, in fast_lane.hpp. `last` is a column of one plain token, and
  /// `next_token(token, spaced, context)` fills in one of a single terminal, or returns false.
  /// Returns the last to fit. `reports` must be `reports_uses()`.
  template <bool reports, class NextToken>
  TokenId advance_through(TokenId last, NextToken&& next_token);

  TokenId add_token(Offset start, Offset end, SymbolId terminal, SetId from,
                    std::uint16_t flags = 0) {
    assert(start <= end && raw(from) < words_.size());
    tokens_.emplace_back(start, end, from, static_cast<std::uint16_t>(terminal), flags);
    return make_id<TokenId>(tokens_.size() - 1);
  }

  [[nodiscard]] const Automaton& automaton() const { return automaton_; }
  [[nodiscard]] const ChartToken& token(TokenId id) const { return tokens_[raw(id)]; }
  [[nodiscard]] const ChartToken* tokens() const { return tokens_.data(); }
  [[nodiscard]] std::span<const ChartToken> tokens(Column column) const {
    return {&token(column.first), column.count};
  }
  [[nodiscard]] std::size_t token_count() const { return tokens_.size(); }
  [[nodiscard]] const Link& link(LinkId id) const {
    return reinterpret_cast<const Link&>(words_[raw(id)]);
  }
  /// All the links of an item or completion, none of them marked. Jumps over right recursion are
  /// filled in first, which may move the array.
  std::span<const Link> links(LinkId id);
  /// One of them, and the number of symbols that it and its predecessors have found.
  const Link& first_link(LinkId id) { return links(id).front(); }
  [[nodiscard]] std::size_t length(const Link& link) const;

  /// The terminal that was scanned to make a set other than the first; of several, one.
  [[nodiscard]] SymbolId last_terminal(SetId set) const;

  /// Items are counted from 1, as in an `Action`.
  [[nodiscard]] SetId first_set() const { return first_set_; }
  [[nodiscard]] const Bnf::Start& start() const { return automaton_.form().bnf.starts[start_]; }
  [[nodiscard]] const State& predicted(SetId set) const {
    return automaton_.state(steps_.predicted(core(set)));
  }
  [[nodiscard]] std::uint32_t item_count(SetId set) const {
    return StepCache::is_loose(core(set)) ? words_[raw(set) - 1] : steps_.size(core(set));
  }
  [[nodiscard]] StateId state(SetId set, std::uint32_t item) const {
    return automaton_.move(link(make_id<LinkId>(place_of(set, item))).move()).target;
  }
  [[nodiscard]] SetId origin(SetId set, std::uint32_t item) const {
    return item == 0 ? set : origin_at(place_of(set, item));
  }
  /// Returns how many states it had to look up.
  template <class Act>
  std::uint32_t for_each_action(SetId set, SymbolId found, SymbolId next, Act&& act) const;

  /// Where a chain of right-recursive completions ends.
  struct LeoItem {
    MoveId move;
    SetId origin;
    SymbolId symbol;
  };
  std::optional<LeoItem> leo_item(SetId set, SymbolId found, SymbolId next);

  /// For documents. While a list is given, each set whose items an event moves is added to it.
  void report_uses(std::vector<SetId>* list) { used_sets_ = list; }
  [[nodiscard]] bool reports_uses() const { return used_sets_ != nullptr; }
  [[nodiscard]] bool has_same_states(SetId a, SetId b) const;
  /// The one change ever made to a set: it gets the items of another with the same states.
  void graft(SetId from, SetId onto);
  void move_token(TokenId id, SetId from) { tokens_[raw(id)].from = from; }
  void forget_leo_items() { leo_items_.clear(); }

  /// Work done since `begin`: sets built, and links made or jumped over.
  [[nodiscard]] std::size_t set_count() const { return set_count_; }
  [[nodiscard]] std::size_t step_count() const { return step_count_; }
  [[nodiscard]] std::size_t bytes() const {
    return words_.size() * sizeof(std::uint32_t) + tokens_.size() * sizeof(ChartToken);
  }
  /// Tells the budget of the steps since the last call, and of the chart's size.
  void pay() {
    Budget::hold(bytes());
    Budget::spend(step_count_ - std::exchange(steps_paid_, step_count_));
  }

 private:
  /// `symbol` spans from the set `from` to the set being built.
  struct Event {
    SetId from;
    SymbolId symbol;
    std::uint32_t cause;
  };
  /// An item or completion of the set being built.
  struct PendingItem {
    Link first;
    SetId origin;
    /// For an item. A completion is written at once, at `place`, as later links refer to it.
    StateId state;
    LinkId place;
    /// How many more links it has; once they are gathered, its place in the order of states.
    std::uint32_t more = 0;
  };

  struct MoreLink {
    std::uint32_t pending;
    Link link;
  };

  /// An answer of `candidates`, if it fits.
  struct Shortlist {
    std::uint64_t key = UINT64_MAX;
    std::uint32_t count = 0;
    std::array<SymbolId, 5> terminals{};
  };

  // A set with one item, in the fast lane, jumps only once a chain has proved this long.
  static constexpr std::uint32_t leo_threshold = 8;

  [[nodiscard]] CoreId core(SetId set) const { return make_id<CoreId>(words_[raw(set)]); }
  [[nodiscard]] SetId origin_at(std::uint32_t place) const {
    return make_id<SetId>(words_[origin_place(place)]);
  }
  [[nodiscard]] ContextId context(SetId set, SymbolId token) const {
    return StepCache::is_loose(core(set)) ? loose_context(set, token)
                                          : steps_.context(core(set), token);
  }
  /// Null if the set must take the plain path.
  [[nodiscard]] const Step* step_from(SetId set, SymbolId found, SymbolId next) {
    const Step* step = known_steps_.find(StepCache::key(core(set), found, next));
    if (step != nullptr) return step;
    step = steps_.step(core(set), found, next);
    known_steps_ = steps_.snapshot();
    return step;
  }
  SetId append_set(CoreId core, SetId origin, const Link& link) {
    assert(raw(origin) < words_.size());
    const auto id = make_id<SetId>(words_.size());
    new (words_.extend(OneItemSet::words)) OneItemSet{core, origin, link};
    ++set_count_;
    return id;
  }
  Link& writable(LinkId id) { return reinterpret_cast<Link&>(words_[raw(id)]); }
  LinkId append(const Link& link) {
    const auto id = make_id<LinkId>(words_.size());
    *reinterpret_cast<Link*>(words_.extend(Link::words)) = link;
    return id;
  }
  [[nodiscard]] std::span<const Link> stored_links(LinkId id) const;

  void leave_lane(Buffer<std::uint32_t>::Appender& words, std::size_t sets);

  // chart.cpp: columns.
  [[nodiscard]] const TerminalSet& initial_expected() const;
  [[nodiscard]] ContextId loose_context(SetId set, SymbolId token) const;
  void add_followers(SetId set, SymbolId token, TerminalSet& followers) const;

  // closure.cpp: one set, in full generality.
  SetId advance(Event event, SymbolId next, std::uint32_t recursion = 0);
  SetId close(SymbolId next);
  void add(const Link& link, SetId origin, const Action& action);
  void gather_links();
  SetId write_set();
  void group_by_state();
  /// The first later item with another state.
  [[nodiscard]] std::uint32_t end_of_run(SetId set, std::uint32_t item) const;

  // leo.cpp: right recursion.
  [[nodiscard]] std::optional<Action> recursive_action(SetId set, SymbolId found,
                                                       SymbolId next) const;
  template <class Fill>
  void retrace(Link jump, Fill&& fill);
  void fill_in_lone_jump(LinkId top);
  void fill_in_jumps(LinkId top);
  [[nodiscard]] SetId origin_of_completion(LinkId completion) const;

  const Automaton& automaton_;
  const StepCache& steps_;
  StepCache::Snapshot known_steps_;
  bool use_leo_;
  std::size_t start_ = 0;
  SetId first_set_{};

  Buffer<std::uint32_t> words_;
  Buffer<ChartToken> tokens_;
  std::map<std::tuple<SetId, SymbolId, SymbolId>, LeoItem> leo_items_;
  /// Filling in a jump makes old links point to new ones, which no rollback may then drop.
  std::size_t pinned_words_ = 0;
  std::vector<SetId>* used_sets_ = nullptr;
  std::size_t set_count_ = 0;
  std::size_t step_count_ = 0;
  std::size_t steps_paid_ = 0;

  std::vector<Shortlist> shortlists_;

  // Scratch space, kept for its capacity.
  std::vector<SetId> sets_;
  Buffer<Event> events_;
  Buffer<PendingItem> pending_;
  Buffer<MoreLink> more_links_;
  Numbering<2> pending_numbers_;
};

template <class Act>
std::uint32_t Chart::for_each_action(SetId set, SymbolId found, SymbolId next, Act&& act) const {
  if (const Step* step = steps_.step(core(set), found, next)) {
    for (const Action& action : std::span(step->actions, step->count)) act(action);
    return 0;
  }
  steps_.for_each_action(0, steps_.predicted(core(set)), found, next, act);
  boost::container::small_vector<Action, 4> actions;
  std::uint32_t runs = 0;
  for (std::uint32_t item = 1, count = item_count(set); item <= count; ++runs) {
    const std::uint32_t end = end_of_run(set, item);
    actions.clear();
    steps_.for_each_action(0, state(set, item), found, next,
                           [&](const Action& action) { actions.push_back(action); });
    for (; !actions.empty() && item != end; ++item) {
      for (Action action : actions) {
        action.item = item;
        act(action);
      }
    }
    item = end;
  }
  return runs;
}

}  // namespace aubade::detail
