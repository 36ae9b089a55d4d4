#include "tokens/token_source.hpp"

#include <algorithm>
#include <stdexcept>

namespace aubade::detail {

TokenSource::TokenSource(ChartHolder& holder, const ParserOptions& options, std::string_view text)
    : holder_(holder),
      options_(options),
      compiled_(*holder.compiled),
      lexer_(compiled_.lexer),
      chart_(holder.chart),
      mode_(options.lexer.value_or(compiled_.definition.lexer)),
      text_(text) {
  const Definition& definition = compiled_.definition;
  if (definition.offside) indenter_.emplace(definition, holder.states);
  if (options.scanner) scanner_.emplace(*options.scanner, compiled_, holder.states);
  if (mode_ != LexerMode::dynamic) return;
  const auto refuse = [](const std::string& what) {
    throw std::invalid_argument("the dynamic lexer does not support " + what);
  };
  if (definition.dialect == Dialect::lark && definition.prefers_shift)
    refuse("a grammar loaded with --lark-lalr");
  if (scanner_) refuse("a scanner");
  if (definition.termination == Termination::lazy) refuse("a lazy terminator");
  if (compiled_.has_special &&
      std::ranges::any_of(definition.terminals, &TerminalDefinition::joins_next)) {
    refuse("terminals that are joined to the next");
  }
}

TokenSource TokenSource::over(std::string_view text) const {
  TokenSource other(holder_, options_, text);
  other.is_open_ = is_open_;
  return other;
}

std::optional<Lexeme> TokenSource::read(Progress& progress, Offset until) {
  while (progress.offset < until) {
    // The fast lane does no accounting, so it is left now and then.
    constexpr Offset stretch = 64 << 10;
    if (mode_ == LexerMode::dynamic) {
      read_lone_matches(progress, until);
    } else if (!scanner_ && progress.offset >= misread_until_) {
      read_plain_tokens(progress, std::min(until, progress.offset + stretch));
    }
    chart_.pay();
    if (progress.offset >= until) break;
    if (const auto unexpected = read_one(progress)) return unexpected;
  }
  return std::nullopt;
}

bool TokenSource::read_up_to(Progress& progress, Offset end) {
  for (Progress next = progress; progress.offset < end;) {
    const Chart::Mark before = chart_.mark();
    const std::optional<Lexeme> unexpected = read(next, next.offset + 1);
    if (!unexpected && next.offset <= end) {
      if (next.column != progress.column) progress = next;
      continue;
    }
    const bool has_token = chart_.token_count() > before.tokens;
    const bool is_clear = unexpected ? unexpected->start >= end
                                     : !has_token || chart_.tokens()[before.tokens].start >= end;
    chart_.rollback(before);
    return is_clear;
  }
  return true;
}

std::optional<Lexeme> TokenSource::read_one(Progress& progress) {
  if (scanner_ && read_scanned(progress)) return std::nullopt;
  const std::optional<Lexeme> unexpected =
      mode_ == LexerMode::dynamic ? read_lattice(progress) : read_lexeme(progress);
  if (!unexpected || !compiled_.form.bnf.has_tight || unexpected->kind != lexer_.end_of_text() ||
      progress.offset == unexpected->start) {
    return unexpected;
  }
  // With no token after it to take the blame, a gap that is in the way is itself unexpected.
  const bool is_in_the_way = !chart_.allows_gap(progress.column) ||
                             (!can_end(progress) && can_end({progress.column, unexpected->start}));
  return is_in_the_way ? Lexeme{progress.offset, unexpected->start, lexer_.no_match()} : unexpected;
}

std::optional<Lexeme> TokenSource::read_lexeme(Progress& progress) {
  if (progress.offset >= misread_until_) {
    const Lexed first = guess(progress);
    if (yields(first.kind)) return read_lattice(progress);
    if (take(progress, first)) return std::nullopt;
    // A tight rule may need the text that was skipped.
    const bool is_tight = compiled_.form.bnf.has_tight;
    if (first.kind == lexer_.end_of_text()) {
      if (!is_tight || !progress.is_spaced(first.start) || (!is_open_ && can_end(progress)))
        return first;
    } else if (!is_tight && (mode_ == LexerMode::basic || first.kind == lexer_.no_match())) {
      return first.kind == lexer_.no_match() ? lex_closed(first.start) : Lexeme(first);
    }
    if (!tries_all_first() && first.end - first.start > ScanMemo::spacing)
      misread_until_ = first.end;
  }

  const Lexed exact = lex_exactly(progress);
  if (yields(exact.kind)) return read_lattice(progress);
  if (take(progress, exact)) return std::nullopt;
  // An unexpected token makes a better message than an unexpected character.
  return exact.kind == lexer_.no_match() ? lex_closed(exact.start) : Lexeme(exact);
}

/// Asks the scanner here and after each piece of ignored text, until it finds a token that fits.
bool TokenSource::read_scanned(Progress& progress) {
  for (Progress next = progress;;) {
    const auto found = scanner_->scan(text_, next.offset, state(next),
                                      chart_.expected(next.column, next.after_gap));
    if (found && take_lexeme(next, {*found, holder_.states[state(next)].modes})) {
      progress = next;
      return true;
    }
    const Lexeme piece = lexer_.at(text_, next.offset, competitors(next));
    if (!lexer_.silent(piece.kind)) return false;
    next.skip_to(piece.end);
  }
}

bool TokenSource::insert(Progress& progress, SymbolId terminal) {
  const auto& terminals = compiled_.definition.terminals;
  if (raw(terminal) >= terminals.size()) return false;
  if (terminals[terminal].ignored && !terminals[terminal].used) return true;
  return feed(progress,
              {progress.offset, progress.offset, {&terminal, 1}, false, ChartToken::missing},
              nullptr);
}

bool TokenSource::pass_gap(Progress& progress) {
  const auto end = static_cast<Offset>(text().size());
  if (!compiled_.form.bnf.has_tight || !progress.is_spaced(end)) return true;
  if (!feed(progress, {.start = progress.offset, .end = end, .skippable = true, .spaced = true},
            nullptr))
    return false;
  progress.offset = end;
  return true;
}

bool TokenSource::can_end(const Progress& progress) {
  if (is_open_) return true;
  const SymbolId end = compiled_.form.bnf.end_of_text;
  return std::ranges::any_of(
      chart_.build_sets(progress.column, end, progress.is_spaced(text().size())),
      [&](SetId set) { return chart_.expects(set, end); });
}

bool TokenSource::reads_to_end(Progress progress) {
  return read(progress)->kind == lexer_.end_of_text() && can_end(progress);
}

std::vector<std::uint32_t> TokenSource::open_levels(const Progress& progress) const {
  return indenter_ ? indenter_->levels(state(progress)) : std::vector<std::uint32_t>();
}

bool TokenSource::take(Progress& progress, const Lexed& lexeme) {
  if (is_won_by(lexeme.kind, compiled_.definition.terminator))
    return take_terminator(progress, lexeme);
  return indenter_ ? take_with_indentation(progress, lexeme) : take_lexeme(progress, lexeme);
}

bool TokenSource::take_lexeme(Progress& progress, const Lexed& lexeme) {
  Input input{.start = lexeme.start,
              .end = lexeme.end,
              .terminals = lexer_.terminals(lexeme.kind),
              .skippable = lexer_.skippable(lexeme.kind),
              .spaced = progress.is_spaced(lexeme.start)};
  if (input.terminals.empty()) return false;

  if (options_.hook || compiled_.modes.are_used()) {
    retyped_.clear();
    for (const SymbolId terminal : input.terminals) {
      const SymbolId id = retype(terminal, lexeme.start, lexeme.end);
      input.skippable |= id == none<SymbolId>;
      if (id != none<SymbolId> && std::ranges::count(retyped_, id) == 0) retyped_.push_back(id);
    }
    input.terminals = retyped_;
  }
  // What is dropped needs a token only to carry a change of mode.
  if (input.terminals.empty() && !compiled_.modes.are_used()) {
    progress.skip_to(lexeme.end);
    return true;
  }
  if (!feed(progress, input, &lexeme)) return false;
  ++progress.tokens;
  progress.offset = lexeme.end;
  return true;
}

/// Takes a token that has no text, and is no repair.
bool TokenSource::take_empty(Progress& progress, SymbolId terminal) {
  if (!feed(progress, {progress.offset, progress.offset, {&terminal, 1}}, nullptr)) return false;
  ++progress.tokens;
  return true;
}

/// Moves on to the column after the input, if it fits, and records the state there.
bool TokenSource::feed(Progress& progress, const Input& input, const Lexed* lexeme) {
  if (!holder_.notes.empty()) holder_.notes.resize(chart_.token_count());
  const auto next = chart_.feed(progress.column, input);
  if (!next) return false;
  if (has_state()) {
    const SymbolId parsed = chart_.token(next->first).terminal();
    SourceState before = holder_.states[state(progress)];
    SymbolId lexed = none<SymbolId>;
    if (lexeme != nullptr) {
      // Of terminals that tie, the one that was parsed says what becomes of the modes.
      const std::span<const SymbolId> winners = lexer_.terminals(lexeme->kind);
      const auto found = std::ranges::find(
          winners, parsed, [&](SymbolId id) { return compiled_.modes.type_of(id); });
      lexed = found != winners.end() ? *found : winners.front();
      before.modes = lexeme->modes;
    } else if (parsed < compiled_.form.bnf.end_of_text && compiled_.samples.is_whole(parsed)) {
      lexed = compiled_.modes.source(parsed, mode_of(before.modes));
    }
    holder_.states.set_after(next->first, state_after(holder_.states.intern(before), lexed, parsed,
                                                      {input.start, input.end}));
  }
  progress.column = *next;
  progress.after_gap = false;
  return true;
}

SourceStateId TokenSource::state_after(SourceStateId before, SymbolId lexed, SymbolId parsed,
                                       Span span) const {
  SourceStateId next = before;
  if (lexed != none<SymbolId> && !compiled_.definition.terminals[lexed].commands.empty()) {
    SourceState changed = holder_.states[before];
    changed.modes = modes_after(changed.modes, lexed);
    next = holder_.states.intern(changed);
  }
  if (scanner_ && parsed < compiled_.form.bnf.end_of_text) {
    next = scanner_->after(next, parsed,
                           span.empty() ? std::string_view(compiled_.samples.of(parsed))
                                        : text().substr(span.start, span.size()));
  }
  return indenter_ ? indentation_after(next, parsed, static_cast<Offset>(span.start)) : next;
}

SymbolId TokenSource::retype(SymbolId terminal, Offset start, Offset end) const {
  terminal = compiled_.modes.type_of(terminal);
  if (!options_.hook) return terminal;
  Budget::spend(1);
  const auto answer = options_.hook({compiled_.vocabulary.symbol(terminal), {start, end}}, text());
  return answer ? compiled_.vocabulary.terminal_id(*answer) : none<SymbolId>;
}

}  // namespace aubade::detail
