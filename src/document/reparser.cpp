#include "document/reparser.hpp"

#include <algorithm>

#include "recovery/recoverer.hpp"
#include "support/access.hpp"

namespace aubade::detail {
namespace {

constexpr Offset nowhere = UINT32_MAX;

Chart& emptied(Chart& chart, std::size_t start) {
  chart.begin(start);
  return chart;
}

}  // namespace

Reparser::Reparser(const Grammar& grammar, const ParserOptions& options, Chart& chart,
                   std::size_t start)
    : grammar_(grammar),
      options_(options),
      compiled_(*Access::compiled(grammar)),
      chart_(emptied(chart, start)),
      tokens_(chart_),
      breaks_{TokenSequence::origin} {}

void Reparser::damage(const Changes& changes) {
  tokens_.next_version();
  // A parse that stopped at an error left the rest of the text unread.
  if (!root_) add_break(tokens_.cut_by(cursor_));
  while (!errors_.empty()) {
    old_errors_.push_back({std::move(errors_.back()), anchors_.back()});
    errors_.pop_back();
    anchors_.pop_back();
  }
  orphans_.clear();
  // From the right, so that each change finds the text before it as it was.
  std::for_each(changes.list().rbegin(), changes.list().rend(),
                [this](const Changes::Change& change) { damage(change); });
  std::ranges::sort(orphans_);
}

void Reparser::damage(const Changes::Change& change) {
  const auto start = static_cast<Offset>(change.before.start);
  const std::size_t clear = change.before.end + compiled_.lexer.max_lookbehind();
  const auto growth = static_cast<std::ptrdiff_t>(change.after.size() - change.before.size());
  for (auto& orphan : orphans_)
    orphan.first += orphan.first > start ? static_cast<Offset>(growth) : 0;
  for (const TokenId id : tokens_.looking_past(start)) {
    if (tokens_.contains(id)) remove_step(id, start);
  }
  // A token's reading begins where the one before it ends.
  const TokenId kept = tokens_.cut_by(tokens_.last_by(start));
  for (std::size_t begun = tokens_.end(kept);
       begun <= clear && tokens_.next(kept) != none<TokenId>;) {
    TokenId cut = tokens_.next(kept);
    while (!tokens_.is_cut(cut) && tokens_.next(cut) != none<TokenId>) cut = tokens_.next(cut);
    begun = tokens_.end(cut);
    remove_step(cut, start);
  }
  add_break(kept);
  if (tokens_.next(kept) != none<TokenId>) {
    tokens_.shift_from(tokens_.next(kept), static_cast<Offset>(growth));
  }

  std::erase_if(old_errors_, [&](OldError& old) {
    if (old.error.seen.start > clear) {
      old.error.shift(growth);
      return false;
    }
    if (old.error.seen.end < start) return false;
    add_break(old.anchor);
    return true;
  });
}

/// Takes out all the tokens that were read with this one.
void Reparser::remove_step(TokenId id, Offset edit_start) {
  const TokenId kept = tokens_.cut_by(tokens_.previous(id));
  for (TokenId next = tokens_.next(kept); next != none<TokenId>; next = tokens_.next(kept)) {
    const bool is_last = tokens_.is_cut(next);
    const auto start = static_cast<Offset>(span(next).start);
    if (start <= edit_start) orphans_.emplace_back(start, chart_.token(next).from);
    tokens_.remove(next);
    if (is_last) break;
  }
  add_break(kept);
}

void Reparser::add_break(TokenId after) {
  after = tokens_.cut_by(tokens_.survivor(after));
  const auto is_later = [&](TokenId other) {
    return tokens_.precedes(after, tokens_.survivor(other));
  };
  const auto place = std::ranges::partition_point(breaks_, is_later);
  if (place == breaks_.end() || tokens_.survivor(*place) != after) breaks_.insert(place, after);
}

bool Reparser::run(std::string_view text) {
  const bool is_fresh = tokens_.version() == 0;
  const std::size_t most_errors = options_.recovery ? options_.recovery->max_diagnostics : 0;
  const std::size_t patience = is_fresh ? SIZE_MAX : 10'000 + tokens_.size() / 2;
  const std::size_t most_runs = 4'000 + tokens_.size() / 128;
  // Past the limit, how an error is repaired depends on how many came before it.
  if (old_errors_.size() > most_errors) return false;

  TokenSource source(compiled_, options_, text, chart_, notes_);
  chart_.forget_leo_items();
  reuse_ = {};
  tainted_from_ = nowhere;
  cursor_ = TokenSequence::origin;
  offset_ = 0;
  skip_ahead(tokens_.last());
  for (std::size_t steps = 0; step(source); ++steps) {
    Budget::spend(4);
    if (!is_fresh && (steps > patience || tokens_.run_count() > most_runs)) return false;
  }
  reuse_.tokens_reused = tokens_.size() - std::min(tokens_.size(), reuse_.tokens_redone);
  reuse_.sets_reused = tokens_.size() - std::min(tokens_.size(), reuse_.sets_redone);
  return is_fresh || errors_.size() <= most_errors;
}

/// Reads on by one step. False when there is no more to do.
bool Reparser::step(TokenSource& source) {
  const Chart::Mark before = chart_.mark();
  const std::size_t sets_before = chart_.set_count();
  Progress progress = progress_at(cursor_);
  progress.offset = offset_;
  const Column column = progress.column;
  std::optional<Lexeme> unexpected;
  source.track_reach();
  chart_.report_uses(&used_sets_);
  while (!unexpected && progress.column == column)
    unexpected = source.read(progress, progress.offset + 1);
  note_uses(before);
  reuse_.sets_redone += chart_.set_count() - sets_before;
  reuse_.tokens_redone += progress.tokens;
  offset_ = progress.offset;
  drop_errors_seen_by(offset_);

  TokenId old = tokens_.next(cursor_);
  while (old != none<TokenId> && tokens_.end(old) < offset_) old = tokens_.next(old);
  const TokenId fresh = progress.column.first;
  const Match found =
      unexpected || progress.column.count != 1 ? Match::different : match(fresh, old);
  if (found == Match::different) {
    if (!unexpected && chart_.token_count() == before.tokens + 1) reclaim_set(fresh);
    adopt(before, chart_.token_count(), source.reach(), !unexpected);
    return !unexpected || end_or_recover(source, *unexpected);
  }
  adopt(before, raw(fresh), source.reach(), false);
  graft(fresh, old, source.reach());

  TokenId limit = tokens_.last();
  if (found == Match::grouped) {
    tainted_from_ = std::min(tainted_from_, static_cast<Offset>(span(old).start));
    const TokenId unused_until = facts(chart_.token(old).from).unused_until;
    if (unused_until != none<TokenId>) limit = tokens_.survivor(unused_until);
    drop_errors_seen_by(tokens_.end(limit));
  }
  skip_ahead(tokens_.cut_by(limit));
  reuse_.grouped += found == Match::grouped && cursor_ != old ? 1U : 0U;
  reuse_.total += found == Match::total ? 1U : 0U;
  if (found == Match::grouped || !breaks_.empty()) return true;
  while (!old_errors_.empty()) keep_next_error();
  return false;
}

bool Reparser::end_or_recover(TokenSource& source, Lexeme unexpected) {
  unexpected_ = {unexpected.start, unexpected.end};
  const Progress stuck = progress_at(cursor_);
  if (!notes_.empty()) notes_.resize(chart_.token_count());
  Chart::Mark before = chart_.mark();
  chart_.report_uses(&used_sets_);
  const auto root =
      unexpected_.empty() ? chart_.finish(stuck.column, unexpected.start) : std::nullopt;
  note_uses(before);
  if (root || !options_.recovery) {
    root_ = root;
    while (tokens_.last() != cursor_) tokens_.remove(tokens_.last());
    breaks_.clear();
    old_errors_.clear();
    return false;
  }

  const ParseContext stage{grammar_, compiled_, source, chart_, *this};
  RecoveredError error =
      Recoverer(stage, *options_.recovery).recover({stuck.column, offset_}, unexpected_, errors_);
  error.seen.start -= std::min(error.seen.start, compiled_.lexer.max_lookbehind());
  // Trial parses have walked chains of right recursion without saying which sets they used.
  chart_.forget_leo_items();

  // The tokens that the repair goes back over are now the old ones, and end in a break.
  add_break(cursor_);
  cursor_ = last_done_by(static_cast<Offset>(error.repair.span.start));
  anchors_.push_back(cursor_);
  Progress progress = progress_at(cursor_);
  progress.offset = offset_ = static_cast<Offset>(error.repair.span.end);
  for (const Insertion& insertion : error.repair.inserted) {
    before = chart_.mark();
    chart_.report_uses(&used_sets_);
    source.insert(progress, compiled_.vocabulary.terminal_id(insertion.terminal));
    note_uses(before);
    adopt(before, chart_.token_count(), offset_, true);
  }
  errors_.push_back(std::move(error));
  return true;
}

/// Moves the cursor on to `limit`, or to the next break if that comes first.
void Reparser::skip_ahead(TokenId limit) {
  const auto next_break = [this] { return tokens_.survivor(breaks_.back()); };
  while (!breaks_.empty() && tokens_.precedes(next_break(), cursor_)) breaks_.pop_back();
  if (!breaks_.empty() && tokens_.precedes(next_break(), limit))
    limit = tokens_.cut_by(next_break());
  if (!tokens_.precedes(cursor_, limit)) return;

  cursor_ = limit;
  offset_ = tokens_.end(limit);
  while (!old_errors_.empty() &&
         tokens_.precedes(tokens_.survivor(old_errors_.back().anchor), cursor_)) {
    keep_next_error();
  }
}

void Reparser::keep_next_error() {
  errors_.push_back(std::move(old_errors_.back().error));
  anchors_.push_back(old_errors_.back().anchor);
  old_errors_.pop_back();
}

void Reparser::drop_errors_seen_by(Offset offset) {
  std::erase_if(old_errors_, [&](const OldError& old) {
    if (old.error.seen.start > offset) return false;
    add_break(old.anchor);
    return true;
  });
}

std::size_t Reparser::bytes() const {
  return chart_.bytes() + tokens_.bytes() + sets_.size() * sizeof(SetFacts) +
         notes_.size() * sizeof(Lattice::Note);
}

Progress Reparser::progress_at(TokenId last) const {
  std::uint32_t first = raw(last);
  while ((chart_.token(make_id<TokenId>(first)).flags & ChartToken::alternative) != 0) --first;
  return {{make_id<TokenId>(first), raw(last) + 1 - first}, tokens_.end(last)};
}

TokenId Reparser::last_done_by(Offset offset) const {
  return offset >= tokens_.end(cursor_) ? cursor_ : tokens_.last_by(offset);
}

Progress Reparser::before(Offset offset) const { return progress_at(last_done_by(offset)); }

std::vector<Token> Reparser::tokens_before(Offset offset, std::size_t count) const {
  std::vector<Token> found;
  found.reserve(std::min(count, tokens_.size()));
  for (TokenId id = last_done_by(offset); id != none<TokenId> && found.size() < count;
       id = tokens_.previous(id)) {
    collect(compiled_, chart_.token(id), span(id), found);
  }
  std::ranges::reverse(found);
  return found;
}

std::vector<Token> Reparser::tokens_from(Offset offset, std::size_t count) const {
  std::vector<Token> found;
  for (TokenId id = last_done_by(offset); id != cursor_ && found.size() < count;) {
    id = tokens_.next(id);
    if (span(id).start >= offset) collect(compiled_, chart_.token(id), span(id), found);
  }
  return found;
}

Span Reparser::span(TokenId id) const {
  // A token of a trial parse, or the end of the text, has not had time to move.
  return tokens_.contains(id) ? tokens_.span(id)
                              : Span{chart_.token(id).start, chart_.token(id).end};
}

}  // namespace aubade::detail
