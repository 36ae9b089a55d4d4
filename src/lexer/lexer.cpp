#include "lexer/lexer.hpp"

#include <algorithm>
#include <compare>
#include <tuple>
#include <utility>

#include "support/budget.hpp"

namespace aubade::detail {

Lexer::Lexer(const Definition& definition, LexerOptions options)
    : nfa_(std::make_unique<Nfa>(definition)),
      kinds_(std::make_unique<KindTable>(definition)),
      keywords_(std::make_unique<Keywords>()),
      dfa_(std::make_unique<Dfa>(*nfa_, *kinds_, *keywords_, options.memory_limit,
                                 options.skip_run)),
      skip_run_(options.skip_run),
      end_of_text_(make_id<LexemeKind>(definition.terminals.size())) {
  for (const SymbolId id : definition.terminals.ids()) {
    const TerminalDefinition& terminal = definition.terminals[id];
    first_bytes_.add(nfa_->first_bytes(id));
    const bool is_gap = terminal.ignored || id == definition.terminator ||
                        (definition.offside && id == definition.offside->newline);
    if (is_gap) gap_bytes_ |= first_bytes_[id];
    gap_terminals_.push_back(is_gap);
    ever_present_.push_back(is_gap || terminal.reserved);
  }
  find_harmless_terminals();
  // A terminal competes where `!X` rules it out, which lookaheads do not tell.
  for (const SymbolId id : definition.terminals.ids()) {
    if (definition.terminals[id].guards) harmless_.set(raw(id));
  }
  // Where the first match wins, any terminal can hide a literal or lend it a token.
  if (nfa_->program().first_match_wins) harmless_ = ever_present_;
  has_contexts_ = !harmless_.all();
  *keywords_ = Keywords(definition, *this);
  index_by_first_byte();
}

void Lexer::index_by_first_byte() {
  for (const SymbolId id : nfa_->program().terminals.ids()) {
    for (std::size_t byte = 0; byte < beyond_ascii; ++byte) {
      if (first_bytes_[id][byte]) by_first_byte_[byte].push_back(id);
    }
    if (nfa_->may_begin_beyond_ascii(id)) by_first_byte_[beyond_ascii].push_back(id);
    mere_sets_.push_back(nfa_->is_mere_set(id) && !keywords_->contains(id));
  }
}

/// Trying a terminal that cannot come is a waste if it often wins, or if it is dear to try. That is
/// so of a pattern that begins as another does, of one that begins with nearly anything, and of one
/// that needs PCRE2 and begins as a literal does. A literal seldom wins where it cannot come.
void Lexer::find_harmless_terminals() {
  constexpr std::size_t nearly_anything = 80;
  const auto& terminals = nfa_->program().terminals;
  AsciiSet of_literals;
  AsciiSet of_patterns;
  AsciiSet of_two_patterns;
  for (const SymbolId id : terminals.ids()) {
    if (!terminals[id].literal) of_two_patterns |= of_patterns & first_bytes_[id];
    (terminals[id].literal ? of_literals : of_patterns) |= first_bytes_[id];
  }
  for (const SymbolId id : terminals.ids()) {
    const AsciiSet& first = first_bytes_[id];
    const bool is_wasteful = (first & of_two_patterns).any() || first.count() > nearly_anything ||
                             (terminals[id].backtracker && (first & of_literals).any());
    harmless_.push_back(terminals[id].literal || ever_present_[raw(id)] || !is_wasteful);
  }
}

TerminalSet Lexer::competitors(TerminalSet expected) const {
  expected.resize(ever_present_.size());
  expected |= ever_present_;
  return expected;
}

ContextId Lexer::context(TerminalSet expected) const {
  expected.resize(harmless_.size());
  const ContextId found = dfa_->context(expected |= harmless_, first_match_wins());
  return found != none<ContextId> ? found : all_terminals;
}

Lexeme Lexer::next(LexedText& text, Offset offset, const TerminalSet& competing) const {
  const ContextId context = dfa_->context(competing);
  return context != none<ContextId> ? next(text, offset, context)
                                    : skip_and_read(text, offset, competing);
}

Lexeme Lexer::next_slowly(LexedText& text, Offset offset, ContextId context) const {
  const Lexeme lexeme = skip_and_read(text, offset, context);
  text.go_on_from(lexeme.end);
  return lexeme;
}

Lexeme Lexer::at(LexedText& text, Offset offset, const TerminalSet& competing) const {
  return read(text, offset, competing);
}

Lexeme Lexer::next(std::string_view text, Offset offset) const {
  LexedText lexed(text);
  return next(lexed, offset, all_terminals);
}

Lexeme Lexer::next(std::string_view text, Offset offset, TerminalSet expected) const {
  LexedText lexed(text);
  return next(lexed, offset, competitors(std::move(expected)));
}

TracedLexeme Lexer::next_traced(std::string_view text, Offset offset) const {
  LexedText lexed(text);
  lexed.reach = 0;
  const Lexeme lexeme = next_slowly(lexed, offset, all_terminals);
  return {lexeme, *lexed.reach};
}

Lexeme Lexer::at(std::string_view text, Offset offset) const {
  LexedText lexed(text);
  return read(lexed, offset, all_terminals);
}

Lexeme Lexer::at(std::string_view text, Offset offset, const TerminalSet& competing) const {
  LexedText lexed(text);
  return read(lexed, offset, competing);
}

std::optional<Offset> Lexer::match(std::string_view text, Offset offset, SymbolId terminal) const {
  LexedText lexed(text);
  return match(lexed, offset, terminal);
}

template <class Competing>
Lexeme Lexer::skip_and_read(LexedText& text, Offset offset, const Competing& competing) const {
  for (;;) {
    const Lexeme lexeme = read(text, offset, competing);
    if (!(*kinds_)[lexeme.kind].silent) return lexeme;
    offset = lexeme.end;
  }
}

template <class Competing>
Lexeme Lexer::read(LexedText& text, Offset offset, const Competing& competing) const {
  if (offset == text.bytes.size()) {
    text.look_until(offset + 1);
    return {offset, offset, end_of_text()};
  }

  Scan scan = dfa_->scan(text.bytes, offset, competing, text.memo);
  text.look_until(scan.reach);
  ask_backtrackers(text, offset, scan);

  LexemeKind kind = scan.best.kind;
  if (kind == none<LexemeKind>) {
    const auto [character, size] = nfa_->program().first_character(text.bytes.substr(offset));
    // It can take as many bytes to see that there is no character as the longest one has.
    const std::size_t seen = character == no_character ? 4 : size;
    text.look_until(std::min(offset + seen, text.bytes.size() + 1));
    return {offset, static_cast<Offset>(offset + size), no_match()};
  }
  for (const auto& [end, word] : scan.reserved) {
    if (end == scan.end) kind = dfa_->stand_in(kind, word);
  }
  const auto end = static_cast<Offset>(scan.end);
  std::optional<TerminalSet> others;
  for (const SymbolId id : terminals(kind)) {
    if (!keywords_->splits_word(*this, text, id, offset, end)) continue;
    if (!others) others = dfa_->competing(competing);
    others->reset(raw(id));
  }
  return others ? read(text, offset, *others) : Lexeme{offset, end, kind};
}

/// Lets the scan's nominees compete with its best match.
void Lexer::ask_backtrackers(LexedText& text, Offset offset, Scan& scan) const {
  BestMatch& best = scan.best;
  for (const SymbolId id : scan.nominees) {
    const Program::Terminal& terminal = nfa_->program().terminals[id];
    if (terminal.priority < best.priority) continue;
    const auto end = match(text, offset, id);
    if (!end || *end == offset) continue;

    const auto order = std::tie(terminal.priority, *end, terminal.literal) <=>
                       std::tie(best.priority, scan.end, best.literal);
    if (std::is_lt(order)) continue;
    TerminalList winners;
    if (std::is_eq(order)) winners.assign(terminals(best.kind).begin(), terminals(best.kind).end());
    winners.insert(std::lower_bound(winners.begin(), winners.end(), id), id);
    best = {.kind = kinds_->kind_of({winners.data(), winners.size()}),
            .priority = terminal.priority,
            .literal = terminal.literal};
    scan.end = *end;
  }
}

std::optional<Offset> Lexer::match(LexedText& text, Offset offset, SymbolId terminal) const {
  Budget::spend(1);
  if (const auto& backtracker = nfa_->program().terminals[terminal].backtracker) {
    if (text.reach) text.look_until(backtracker->reach(text.bytes, offset));
    const auto end = backtracker->match(text.bytes, offset);
    Budget::spend((end.value_or(offset) - offset) / bytes_per_step);
    return end ? std::optional(static_cast<Offset>(*end)) : std::nullopt;
  }
  const Scan scan = dfa_->scan_alone(text.bytes, offset, terminal, text.memo);
  text.look_until(scan.reach);
  const auto end = static_cast<Offset>(scan.end);
  if (end <= offset || keywords_->splits_word(*this, text, terminal, offset, end))
    return std::nullopt;
  return end;
}

TerminalSet Lexer::in_progress(std::string_view text, Offset offset) const {
  return in_progress(text, offset, TerminalSet(raw(end_of_text_)).set());
}

TerminalSet Lexer::in_progress(std::string_view text, Offset offset, TerminalSet allowed) const {
  const Program& program = nfa_->program();
  allowed.resize(program.terminals.size());
  Configuration here = nfa_->start(allowed);
  for (const char byte : text.substr(offset)) {
    Budget::spend(1 + here.threads.size() / 4);
    auto next = nfa_->step(here, static_cast<unsigned char>(byte), Nfa::Contest::off);
    if (!next) {
      here.threads.clear();
      break;
    }
    here = std::move(*next);
  }

  TerminalSet result(allowed.size());
  for (const InstructionId id : here.threads) {
    const Instruction& thread = program.instructions[id];
    const bool before_unfinished_character = here.last != 0;
    if (!before_unfinished_character ||
        (thread.operation == Instruction::Operation::take &&
         program.sets[thread.set].all.meets({here.first, here.last}))) {
      result.set(raw(thread.terminal));
    }
  }
  for (const SymbolId id : here.nominees) result.set(raw(id));

  // A filter lets through more than its pattern does.
  for (const SymbolId id : program.terminals.ids()) {
    const auto& backtracker = program.terminals[id].backtracker;
    if (!backtracker || !result[raw(id)] || offset == text.size()) continue;
    result[raw(id)] =
        backtracker->hits_end(text, offset) || backtracker->match(text, offset) == text.size();
  }
  return result;
}

}  // namespace aubade::detail
