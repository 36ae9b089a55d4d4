#include "completion/slot.hpp"

#include <algorithm>

#include "text/letter_case.hpp"
#include "tokens/spelling.hpp"

namespace aubade::detail {
namespace {

/// How many tokens after the span are tried with a candidate.
constexpr std::size_t lookahead = 4;
/// How many bytes after it a candidate might run into.
constexpr std::size_t reach = 32;

bool are_one_word(std::string_view left, std::string_view right) {
  return !left.empty() && !right.empty() && is_word_byte(left.back()) && is_word_byte(right[0]);
}

}  // namespace

Slot::Slot(const Cursor& cursor, TokenSource& source, const Stance& stance)
    : cursor_(cursor),
      compiled_(cursor.compiled()),
      source_(source),
      stance_(stance),
      span_{stance.start, cursor.offset},
      anchor_(stance.before) {
  if (anchor_.offset < stance.start) anchor_.skip_to(stance.start);
  rivals_ = source.competitors(anchor_);
  // What was repaired cannot be read again.
  if (!cursor.is_dead) anchor_ = cursor.settled();
  if (!span_.empty()) find_end();
  follower_ = source.peek(static_cast<Offset>(span_.end));
}

void Slot::find_end() {
  const std::string_view text = cursor_.text();
  const Lexeme token = compiled_.lexer.at(text, stance_.start, rivals_);
  const std::span<const SymbolId> winners = compiled_.lexer.terminals(token.kind);
  if (!winners.empty() && token.end == cursor_.offset) return;
  while (are_one_word(typed(), text.substr(span_.end))) ++span_.end;
  is_indivisible_ = span_.end > cursor_.offset;
  if (winners.empty() || token.end < cursor_.offset) return;

  // A quote that is still open pairs up with the one that opens the next string.
  const SymbolId terminal = compiled_.modes.type_of(winners.front());
  if (!cursor_.whole && token.end > span_.end &&
      tokens_read(terminal, span_.end) > tokens_read(terminal, token.end)) {
    return;
  }
  span_.end = token.end;
  is_indivisible_ |= compiled_.free_text.closed()[raw(winners.front())];
}

Lexeme Slot::lex(std::string_view text) const { return compiled_.lexer.at(text, 0, rivals_); }

std::optional<std::string> Slot::fitted(std::string_view text, std::optional<LexemeKind> kind) {
  const std::string_view separator = compiled_.samples.separator();
  const std::string_view before = cursor_.text().substr(0, span_.start);
  const std::string_view after = cursor_.text().substr(span_.end, reach);
  const bool must_lead =
      span_.empty() && !separator.empty() &&
      would_merge(compiled_.lexer, cursor_.touching_rivals, cursor_.touching, text);
  const bool leads = must_lead || (are_one_word(before, text) && !are_one_word(before, typed()));
  const bool trails =
      are_one_word(text, after) || (!after.starts_with(separator) && lex(text).end == text.size() &&
                                    would_merge(compiled_.lexer, rivals_, text, after));

  // A tight rule may forbid a separator, and a token further back may call for one.
  for (const auto& [lead, trail] : {std::pair(leads, trails), {!leads, trails}, {leads, false}}) {
    if (must_lead && !lead) continue;
    std::string spaced(lead ? separator : "");
    spaced.append(text).append(trail ? separator : "");
    if (!kind) {
      if (reads(spaced)) return spaced;
      continue;
    }
    const auto [known, is_new] = readable_.try_emplace({*kind, lead, trail});
    if (is_new) known->second = reads(spaced);
    if (known->second) return spaced;
  }
  return std::nullopt;
}

bool Slot::reads(std::string_view text) {
  const Chart::Mark mark = cursor_.chart().mark();
  TokenSource source = source_.over(cursor_.spliced(span_.start, text));
  source.leave_open();
  Progress progress = anchor_;
  const std::optional<Lexeme> last = source.read(progress);
  const bool is_read =
      last && last->kind == compiled_.lexer.end_of_text() && source.pass_gap(progress);
  cursor_.chart().rollback(mark);
  return is_read;
}

std::size_t Slot::fit(SymbolId terminal) {
  if (!follower_) return 0;
  const auto [known, is_new] = fits_.try_emplace(terminal);
  if (is_new) known->second = tokens_read(terminal, span_.end);
  return known->second;
}

std::size_t Slot::tokens_read(std::optional<SymbolId> inserted, std::size_t from) {
  const Chart::Mark mark = cursor_.chart().mark();
  Progress progress = stance_.before;
  progress.offset = static_cast<Offset>(from);
  if (inserted) source_.insert(progress, *inserted);
  std::size_t count = 0;
  for (; count < lookahead; ++count) {
    if (const auto unexpected = source_.read(progress, progress.offset + 1)) {
      if (unexpected->start == unexpected->end && source_.can_end(progress)) count = lookahead;
      break;
    }
  }
  cursor_.chart().rollback(mark);
  return count;
}

bool Slot::is_followed_by(std::string_view word) const {
  if (!follower_) return false;
  const std::string_view rest = cursor_.text().substr(follower_->span.start);
  const std::string_view front = rest.substr(0, word.size());
  if (front.size() != word.size() || are_one_word(front, rest.substr(front.size()))) return false;
  if (follower_->span.size() > word.size() && follower_->terminal.literal()) return false;
  return lower_case(front) == lower_case(word);
}

bool Slot::repeats(SymbolId terminal, std::string_view word) {
  return span_.empty() && is_followed_by(word) &&
         fit(terminal) <= tokens_read(std::nullopt, span_.end);
}

}  // namespace aubade::detail
