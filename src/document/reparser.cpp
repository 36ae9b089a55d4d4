#include "document/reparser.hpp"

#include <algorithm>

namespace aubade::detail {
namespace {

constexpr Offset nowhere = UINT32_MAX;

Chart& emptied(ChartHolder& holder, std::size_t start) {
  holder.begin(start);
  return holder.chart;
}

}  // namespace

Reparser::Reparser(const Grammar& grammar, const ParserOptions& options, ChartHolder& holder,
                   std::size_t start)
    : Driver(grammar, options),
      holder_(holder),
      compiled_(*holder.compiled),
      chart_(emptied(holder, start)),
      tokens_(chart_),
      breaks_{TokenSequence::origin} {}

void Reparser::damage(const Changes& changes) {
  tokens_.next_version();
  // A parse that stopped at an error left the rest of the text unread.
  if (!root_) add_break(tokens_.cut_by(cursor_));
  errors_before_edit_ = errors_.size();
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
    add_breaks(old.anchor);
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

void Reparser::add_breaks(Anchor dropped) {
  const TokenId first = tokens_.survivor(dropped.before);
  for (TokenId id = tokens_.survivor(dropped.last_kept); tokens_.precedes(first, id);
       id = tokens_.previous(id)) {
    add_break(id);
  }
  add_break(first);
}

bool Reparser::run(std::string_view text) {
  const bool is_fresh = tokens_.version() == 0;
  const std::size_t most_errors = options_.recovery ? options_.recovery->max_diagnostics : 0;
  // Past the limit, how an error is repaired depends on how many came before it.
  if (errors_before_edit_ > most_errors) return false;
  steps_left_ = is_fresh ? SIZE_MAX : 10'000 + tokens_.size() / 2;
  most_runs_ = is_fresh ? SIZE_MAX : 4'000 + tokens_.size() / 128;

  chart_.forget_leo_items();
  reuse_ = {};
  tainted_from_ = nowhere;
  cursor_ = TokenSequence::origin;
  offset_ = 0;
  after_gap_ = false;
  skip_ahead(tokens_.last());
  TokenSource source(holder_, options_, text);
  drive(source);
  reuse_.tokens_reused = tokens_.size() - std::min(tokens_.size(), reuse_.tokens_redone);
  reuse_.sets_reused = tokens_.size() - std::min(tokens_.size(), reuse_.sets_redone);
  return is_fresh || (steps_left_ > 0 && errors_.size() <= most_errors);
}

std::optional<Lexeme> Reparser::read(TokenSource& source) {
  for (; steps_left_ > 0; steps_left_ = tokens_.run_count() > most_runs_ ? 0 : steps_left_ - 1) {
    Budget::spend(4);
    const Step step = read_step(source);
    if (!join(step) || step.unexpected) return step.unexpected;
  }
  return std::nullopt;
}

Reparser::Step Reparser::read_step(TokenSource& source) {
  const Chart::Mark before = chart_.mark();
  const std::size_t sets_before = chart_.set_count();
  Progress next = progress();
  const Column column = next.column;
  std::optional<Lexeme> unexpected;
  source.track_reach();
  chart_.report_uses(&used_sets_);
  while (!unexpected && next.column == column) unexpected = source.read(next, next.offset + 1);
  note_uses(before);
  reuse_.sets_redone += chart_.set_count() - sets_before;
  reuse_.tokens_redone += next.tokens;
  offset_ = next.offset;
  after_gap_ = next.after_gap;
  drop_errors_seen_by(offset_);
  return {before, next.column, source.reach(), unexpected};
}

/// Puts a step's tokens into the sequence. False if the rest of the chart stands.
bool Reparser::join(const Step& step) {
  TokenId old = tokens_.next(cursor_);
  while (old != none<TokenId> && tokens_.end(old) < offset_) old = tokens_.next(old);
  const TokenId fresh = step.column.first;
  const bool is_one_reading = !step.unexpected && step.column.count == 1;
  const Match found = is_one_reading ? match(fresh, old) : Match::different;
  if (found == Match::different) {
    if (is_one_reading && raw(fresh) == step.before.tokens) reclaim_set(fresh);
    adopt(step.before, chart_.token_count(), step.reach, !step.unexpected);
    return true;
  }
  adopt(step.before, raw(fresh), step.reach, false);
  graft(fresh, old, step.reach);
  return reuse_from(old, found);
}

/// Skips what stands after a token that both parses have. False if that is all the rest.
bool Reparser::reuse_from(TokenId old, Match found) {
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

bool Reparser::finish(TokenSource& /*source*/) {
  if (!holder_.notes.empty()) holder_.notes.resize(chart_.token_count());
  const Chart::Mark before = chart_.mark();
  chart_.report_uses(&used_sets_);
  const auto end = static_cast<Offset>(unexpected().start);
  const auto root = unexpected().empty()
                        ? chart_.finish(progress().column, end, progress().is_spaced(end))
                        : std::nullopt;
  note_uses(before);
  if (!root && options_.recovery) return false;
  root_ = root;
  while (tokens_.last() != cursor_) tokens_.remove(tokens_.last());
  breaks_.clear();
  old_errors_.clear();
  return true;
}

void Reparser::skip(Span span) {
  // Trial parses have walked chains of right recursion without saying which sets they used.
  chart_.forget_leo_items();
  // The tokens that the repair goes back over are now the old ones, and end in a break.
  add_break(cursor_);
  cursor_ = last_done_by(static_cast<Offset>(span.start));
  if (anchors_.size() == errors_.size()) anchors_.push_back({cursor_, cursor_});
  offset_ = static_cast<Offset>(span.end);
  after_gap_ = false;
}

void Reparser::insert(TokenSource& source, SymbolId terminal) {
  const Chart::Mark before = chart_.mark();
  Progress next = progress();
  chart_.report_uses(&used_sets_);
  source.insert(next, terminal);
  note_uses(before);
  adopt(before, chart_.token_count(), offset_, true);
}

void Reparser::keep(TokenSource& source, Offset end) {
  while (offset_ < end) {
    const Step step = read_step(source);
    adopt(step.before, chart_.token_count(), step.reach, true);
  }
  anchors_.back().last_kept = cursor_;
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
         tokens_.precedes(tokens_.survivor(old_errors_.back().anchor.before), cursor_)) {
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
    add_breaks(old.anchor);
    return true;
  });
}

Head Reparser::head(std::string_view text, Offset offset) {
  const auto word = static_cast<Offset>(start_of_last_word(text.substr(0, offset)));
  TokenId last = tokens_.cut_by(tokens_.last_by(word));
  const auto stop_by = [&](TokenId id) {
    if (tokens_.precedes(id, last)) last = tokens_.cut_by(id);
  };
  for (const TokenId id : tokens_.looking_past(word)) {
    if (id != TokenSequence::origin) stop_by(tokens_.previous(id));
  }
  // A repair stands if it saw nothing from the word on, and if the token after it stands.
  const auto sees_word = [&](const RecoveredError& error) { return error.seen.end >= word; };
  const auto blind =
      static_cast<std::size_t>(std::ranges::find_if(errors_, sees_word) - errors_.begin());
  std::size_t kept = errors_.size();
  while (kept > blind || (kept > 0 && errors_[kept - 1].floor > tokens_.end(last))) {
    stop_by(tokens_.survivor(anchors_[--kept].before));
  }
  return {text, &tokens_, last, std::span(errors_).first(kept)};
}

std::size_t Reparser::bytes() const {
  return chart_.bytes() + tokens_.bytes() + sets_.size() * sizeof(SetFacts) +
         holder_.notes.size() * sizeof(Lattice::Note) + holder_.states.bytes();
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
