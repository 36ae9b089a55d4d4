// Columns: feeding input to the chart, and asking what may follow.

#include "chart/chart.hpp"

#include <algorithm>

#include "automaton/lalr_context.hpp"

namespace aubade::detail {

Chart::Chart(const Automaton& automaton, const StepCache& steps, bool use_leo)
    : automaton_(automaton), steps_(steps), known_steps_(steps.snapshot()), use_leo_(use_leo) {}

Column Chart::begin(std::size_t start) {
  pinned_words_ = 0;
  used_sets_ = nullptr;
  rollback({});
  set_count_ = step_count_ = steps_paid_ = 0;
  start_ = start;
  first_set_ = make_id<SetId>(words_.size());
  words_.push_back(raw(steps_.initial(start)));
  return {add_token(0, 0, automaton_.form().bnf.anything, first_set_), 1};
}

void Chart::reserve(std::size_t text_size) {
  // Pages that are never touched cost nothing, and few texts have a token in every four bytes.
  const std::size_t tokens = text_size / 4 + 16;
  tokens_.reserve(tokens);
  words_.reserve(8 * tokens);
}

void Chart::rollback(Mark mark) {
  assert(mark.tokens <= tokens_.size());
  words_.truncate(std::max(mark.words, pinned_words_));
  tokens_.truncate(mark.tokens);
  if (leo_items_.empty()) return;
  leo_items_.erase(leo_items_.lower_bound({make_id<SetId>(mark.words), {}, {}}), leo_items_.end());
}

std::optional<Column> Chart::feed(Column column, const Input& input) {
  const SymbolId anything = automaton_.form().bnf.anything;
  const Mark before = mark();
  const bool is_certain = input.terminals.size() == 1 && !input.skippable;
  if (is_certain && is_plain(column)) {
    const SymbolId terminal = input.terminals.front();
    const ChartToken& last = token(column.first);
    const SetId set = advance({last.from, last.terminal(), raw(column.first)},
                              input.spaced ? steps_.spaced(terminal) : terminal);
    pay();
    assert(set == none<SetId> || expects(set, terminal));
    if (set != none<SetId>)
      return Column{add_token(input.start, input.end, terminal, set, input.flags), 1};
    rollback(before);
    return std::nullopt;
  }

  // Skipping the input makes a gap, which only some items can pass.
  const bool needs_spaced_sets =
      input.skippable && !input.spaced && automaton_.form().bnf.has_tight;
  build_sets(column, is_certain ? input.terminals.front() : anything, input.spaced);

  Column next{make_id<TokenId>(tokens_.size()), 0};
  const auto add_reading = [&](SymbolId terminal, SetId set) {
    add_token(input.start, input.end, terminal, set,
              next.count == 0 ? input.flags : input.flags | ChartToken::alternative);
    ++next.count;
  };
  for (const SetId set : sets_) {
    for (const SymbolId terminal : input.terminals) {
      if (expects(set, terminal)) add_reading(terminal, set);
    }
    if (input.skippable && !needs_spaced_sets) add_reading(anything, set);
  }
  if (needs_spaced_sets) {
    for (const SetId set : build_sets(column, anything, true)) add_reading(anything, set);
  }
  if (next.count > 0) return next;
  rollback(before);
  return std::nullopt;
}

TerminalSet Chart::expected(Column column, bool spaced) {
  const Mark before = mark();
  TerminalSet terminals = expected(build_sets(column, automaton_.form().bnf.anything, spaced));
  rollback(before);
  return terminals;
}

TerminalSet Chart::expected(std::span<const SetId> sets) const {
  TerminalSet terminals(automaton_.form().bnf.terminal_count());
  for (const SetId set : sets) {
    if (set == first_set_) terminals |= initial_expected();
    for (std::uint32_t item = 1, count = item_count(set); item <= count; ++item) {
      terminals |= automaton_.state(state(set, item)).expected;
    }
  }
  terminals.reset(raw(automaton_.form().bnf.anything));
  return terminals;
}

bool Chart::allows_gap(Column column) {
  return !automaton_.form().bnf.has_tight || expected(column, true).any();
}

TerminalSet Chart::banned(Column column) {
  const NormalForm& form = automaton_.form();
  TerminalSet terminals(form.bnf.terminal_count());
  if (form.bnf.bans.empty()) return terminals;
  const Mark before = mark();
  for (const SetId set : build_sets(column, form.bnf.anything)) {
    for (const auto& [symbol, ban] : form.first_bans) {
      if (predicted(set).predicted[raw(symbol)]) terminals |= form.bnf.bans[ban];
    }
    for (std::uint32_t item = 1, count = item_count(set); item <= count; ++item) {
      const State& here = automaton_.state(state(set, item));
      for (const VariantId id : here.variants) {
        const Variant& variant = form.variants[id];
        terminals |=
            form.bnf
                .bans[form.bnf.productions[variant.production].parts[variant.places[here.dot]].ban];
      }
    }
  }
  rollback(before);
  return terminals;
}

ContextId Chart::context(Column column) const {
  if (!steps_.lexer().has_contexts()) return all_terminals;
  const ChartToken& first = token(column.first);
  if (is_plain(column)) return context(first.from, first.terminal());
  if (first.from == first_set()) {
    const StateId initial = steps_.predicted(core(first.from));
    if (const TerminalSet* larks = initial_lalr_context(automaton_, initial))
      return steps_.lexer().context(*larks);
  }
  TerminalSet followers(automaton_.form().bnf.terminal_count());
  for (const ChartToken& each : tokens(column))
    add_followers(each.from, each.terminal(), followers);
  return steps_.lexer().context(std::move(followers));
}

ContextId Chart::loose_context(SetId set, SymbolId token) const {
  if (!steps_.lexer().has_contexts()) return all_terminals;
  if (!automaton_.form().bnf.lalr_contexts.empty()) {
    std::vector<StateId> states{steps_.predicted(core(set))};
    for (std::uint32_t item = 1, count = item_count(set); item <= count; ++item) {
      states.push_back(state(set, item));
    }
    if (const TerminalSet* larks = lalr_context(automaton_, states, token))
      return steps_.lexer().context(*larks);
  }
  TerminalSet followers(automaton_.form().bnf.terminal_count());
  add_followers(set, token, followers);
  return steps_.lexer().context(std::move(followers));
}

void Chart::add_followers(SetId set, SymbolId token, TerminalSet& followers) const {
  if (token == automaton_.form().bnf.anything) {
    followers |= expected({&set, 1});
    return;
  }
  StateId done = steps_.predicted(core(set));
  steps_.add_followers(done, token, followers);
  for (std::uint32_t item = 1, count = item_count(set); item <= count; ++item) {
    const StateId here = state(set, item);
    if (here != std::exchange(done, here)) steps_.add_followers(here, token, followers);
  }
}

std::optional<LinkId> Chart::finish(Column column, Offset end, bool spaced) {
  const SymbolId end_of_text = automaton_.form().bnf.end_of_text;
  const auto last =
      feed(column, {.start = end, .end = end, .terminals = {&end_of_text, 1}, .spaced = spaced});
  if (!last) return std::nullopt;
  build_sets(*last, end_of_text);
  return make_id<LinkId>(place_of(sets_.front(), 1));
}

std::span<const SetId> Chart::build_sets(Column column, SymbolId next, bool spaced) {
  if (spaced) next = steps_.spaced(next);
  const SymbolId anything = automaton_.form().bnf.anything;
  sets_.clear();
  events_.clear();
  for (std::uint32_t id = raw(column.first); id < raw(column.first) + column.count; ++id) {
    const ChartToken& token = tokens_[id];
    if (token.terminal() == anything) {
      if (!spaced || token.from != first_set_ || !start().tight) sets_.push_back(token.from);
    } else {
      events_.emplace_back(token.from, token.terminal(), id);
    }
  }
  if (events_.empty()) return sets_;
  const SetId set = events_.size() == 1 ? advance(events_[0], next) : close(next);
  if (set != none<SetId>) sets_.push_back(set);
  pay();
  return sets_;
}

bool Chart::expects(SetId set, SymbolId terminal) const {
  if (set == first_set_) return initial_expected()[raw(terminal)];
  for (std::uint32_t item = 1, count = item_count(set); item <= count; ++item) {
    if (automaton_.state(state(set, item)).expected[raw(terminal)]) return true;
  }
  return false;
}

bool Chart::has_same_states(SetId a, SetId b) const {
  if (!StepCache::is_loose(core(a)) && !StepCache::is_loose(core(b))) return core(a) == core(b);
  if (item_count(a) != item_count(b)) return false;
  for (std::uint32_t item = 1; item <= item_count(a); ++item) {
    if (state(a, item) != state(b, item)) return false;
  }
  return true;
}

void Chart::graft(SetId from, SetId onto) {
  assert(has_same_states(from, onto));
  std::copy_n(&words_[raw(from) + 1], item_count(from) * item_words, &words_[raw(onto) + 1]);
}

const TerminalSet& Chart::initial_expected() const { return automaton_.form().first[start().goal]; }

SymbolId Chart::last_terminal(SetId set) const {
  for (auto place = make_id<LinkId>(place_of(set, 1));;) {
    const Link& first = stored_links(place).front();
    const SymbolId cause = automaton_.move(first.move()).cause;
    if (!first.is_leo() && automaton_.form().bnf.is_terminal(cause)) return cause;
    place = make_id<LinkId>(first.cause);
  }
}

std::size_t Chart::length(const Link& link) const {
  const Move& move = automaton_.move(link.move());
  if (move.completes == none<VariantId>) return automaton_.state(move.target).dot;
  return automaton_.form().variants[move.completes].symbols.size();
}

}  // namespace aubade::detail
