#include "recovery/recovery_context.hpp"

#include <algorithm>

namespace aubade::detail {
namespace {

std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
  return hash ^ hash >> 29U;
}

}  // namespace

RecoveryContext::RecoveryContext(const ParseContext& where, InsertionSearch& finder,
                                 const Progress& stuck, Span found, Offset lowest)
    : parse(where),
      insertions(finder),
      unexpected(found),
      floor(lowest),
      earliest_seen(stuck.offset),
      mark_(where.chart.mark()),
      recent_(found.start, stuck) {}

std::vector<Token> RecoveryContext::tokens_before(std::size_t offset, std::size_t count) {
  std::vector<Token> tokens = parse.history.tokens_before(static_cast<Offset>(offset), count);
  const std::size_t seen = tokens.size() < count ? 0
                           : tokens.empty()      ? offset
                                                 : tokens[0].span.start;
  earliest_seen = std::min(earliest_seen, static_cast<Offset>(seen));
  return tokens;
}

std::vector<Token> RecoveryContext::tokens_from(std::size_t offset, std::size_t count) {
  std::vector<Token> tokens;
  if (offset < unexpected.start) {
    earliest_seen = std::min(earliest_seen, static_cast<Offset>(offset));
    tokens = parse.history.tokens_from(static_cast<Offset>(offset), count);
  }
  const auto starts_before = [&](const Token& token) { return token.span.start < offset; };
  for (auto i = static_cast<std::size_t>(std::ranges::partition_point(ahead_, starts_before) -
                                         ahead_.begin());
       tokens.size() < count; ++i) {
    if (i == ahead_.size()) {
      const auto next = parse.source.peek(
          static_cast<Offset>(ahead_.empty() ? unexpected.start : ahead_.back().span.end));
      if (!next) break;
      ahead_.push_back(*next);
    }
    if (!starts_before(ahead_[i])) tokens.push_back(ahead_[i]);
  }
  return tokens;
}

Progress RecoveryContext::before(std::size_t offset) {
  if (offset != recent_.first) {
    recent_ = {offset, parse.history.before(static_cast<Offset>(offset))};
    earliest_seen = std::min(earliest_seen, recent_.second.offset);
  }
  return recent_.second;
}

std::optional<Progress> RecoveryContext::after(const Repair& repair, std::size_t* kept_end) {
  Progress progress = before(repair.span.start);
  bool fits = true;
  if (repair.indentation != 0) {
    progress.offset = static_cast<Offset>(repair.span.start);
    parse.source.shift_lines(repair.span, repair.indentation);
    fits = !parse.source.read(progress, static_cast<Offset>(repair.span.end + 1));
    parse.source.shift_lines({}, 0);
  } else {
    fits = replace(progress, repair.span, repair.inserted);
  }
  const Column first = progress.column;
  if (fits && repair.second) {
    fits = parse.source.read_up_to(progress, static_cast<Offset>(repair.second->span.start)) &&
           progress.column != first;
  }
  if (kept_end != nullptr) *kept_end = progress.offset;
  if (fits && repair.second) fits = replace(progress, repair.second->span, repair.second->inserted);
  return fits ? std::optional(progress) : std::nullopt;
}

bool RecoveryContext::replace(Progress& progress, Span span, std::span<const Insertion> inserted) {
  progress.offset = static_cast<Offset>(span.end);
  return std::ranges::all_of(inserted, [&](const Insertion& insertion) {
    return parse.source.insert(progress, id(insertion.terminal));
  });
}

std::uint64_t RecoveryContext::fingerprint(const Progress& progress) {
  std::uint64_t hash = mix(progress.offset, raw(parse.source.state(progress)));
  for (const ChartToken& token : parse.chart.tokens(progress.column)) {
    hash = mix(mix(hash, token.symbol), fingerprint(token.from));
  }
  return hash;
}

/// A set of the real parse is known by its id, and an imagined one by its items.
std::uint64_t RecoveryContext::fingerprint(SetId set) {
  const Chart& chart = parse.chart;
  const auto known = [&](SetId id) -> std::optional<std::uint64_t> {
    if (raw(id) < mark_.words) return raw(id);
    const auto found = fingerprints_.find(id);
    return found == fingerprints_.end() ? std::nullopt : std::optional(found->second);
  };
  for (std::vector<SetId> pending{set}; !known(set);) {
    const SetId top = pending.back();
    const std::size_t depth = pending.size();
    std::uint64_t hash = 1;
    for (std::uint32_t item = 1; item <= chart.item_count(top); ++item) {
      const auto origin = known(chart.origin(top, item));
      if (!origin) pending.push_back(chart.origin(top, item));
      hash = mix(mix(hash, raw(chart.state(top, item))), origin.value_or(0));
    }
    if (pending.size() > depth) continue;
    fingerprints_[top] = hash;
    pending.pop_back();
  }
  return *known(set);
}

/// Closing a set follows completions outwards, so its last item is where they came to a stop.
/// A list that could go on may come after that item, if guards have given it several versions.
std::optional<RecoveryContext::Construct> RecoveryContext::unfinished(Column column) {
  Chart& chart = parse.chart;
  const Bnf& bnf = parse.compiled.form.bnf;
  const SetId set = chart.build_sets(column, bnf.anything).back();
  if (set == chart.first_set() || chart.expects(set, bnf.end_of_text)) return std::nullopt;

  std::uint32_t item = chart.item_count(set);
  const auto is_list = [&](std::uint32_t other) {
    const State& state = chart.automaton().state(chart.state(set, other));
    const Variant& variant = parse.compiled.form.variants[state.variants.front()];
    return state.dot == 1 && bnf.symbols[variant.left].kind == SymbolKind::group &&
           bnf.symbols[variant.symbols.front()].kind == SymbolKind::group;
  };
  while (!bnf.bans.empty() && item > 1 && is_list(item)) --item;
  const State& state = chart.automaton().state(chart.state(set, item));
  std::vector<Token> own;
  auto place = make_id<LinkId>(place_of(set, item));
  for (bool is_own = true;; is_own = false) {
    // Back to the first child, then down into it.
    Link link = chart.first_link(place);
    for (std::size_t left = chart.length(link);; --left) {
      const bool is_token = bnf.is_terminal(chart.automaton().move(link.move()).cause);
      if (is_token && is_own) own.push_back(token(make_id<TokenId>(link.cause)));
      if (is_token && left == 1) return Construct{token(make_id<TokenId>(link.cause)), own, &state};
      if (left == 1) break;
      link = chart.first_link(make_id<LinkId>(link.predecessor));
    }
    place = make_id<LinkId>(link.cause);
  }
}

Token RecoveryContext::token(TokenId id) const {
  return {parse.compiled.vocabulary.symbol(parse.chart.token(id).terminal()),
          parse.history.span(id)};
}

}  // namespace aubade::detail
