#include "tokens/token_source.hpp"

#include <algorithm>

namespace aubade::detail {

TokenSource::TokenSource(ChartHolder& holder, const ParserOptions& options, std::string_view text)
    : holder_(holder),
      options_(options),
      compiled_(*holder.compiled),
      lexer_(compiled_.lexer),
      chart_(holder.chart),
      mode_(options.lexer.value_or(compiled_.definition.lexer)),
      text_(text) {
  if (compiled_.definition.offside) indenter_.emplace(compiled_.definition, holder.states);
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
    if (mode_ != LexerMode::dynamic && progress.offset >= misread_until_) {
      read_plain_tokens(progress, std::min(until, progress.offset + stretch));
    }
    chart_.pay();
    if (progress.offset >= until) break;
    if (const auto unexpected = read_one(progress)) return unexpected;
  }
  return std::nullopt;
}

std::optional<Lexeme> TokenSource::read_one(Progress& progress) {
  if (mode_ == LexerMode::dynamic) return read_lattice(progress);

  Offset start = progress.offset;
  if (start >= misread_until_) {
    const Lexeme guess =
        lex(start, follows_contexts() ? chart_.context(progress.column) : all_terminals);
    if (take(progress, guess)) return std::nullopt;
    if (mode_ == LexerMode::basic || guess.kind == lexer_.end_of_text()) return guess;
    if (guess.kind == lexer_.no_match()) return lex_closed(guess.start);
    if (!tries_all_first() && guess.end - guess.start > ScanMemo::spacing)
      misread_until_ = guess.end;
    start = guess.start;
  }

  const Lexeme exact = lex(start, competitors(progress));
  if (take(progress, exact)) return std::nullopt;
  // An unexpected token makes a better message than an unexpected character.
  return exact.kind == lexer_.no_match() ? lex_closed(exact.start) : exact;
}

TerminalSet TokenSource::competitors(const Progress& progress) {
  return mode_ == LexerMode::basic ? closed_terminals()
                                   : lexer_.competitors(chart_.expected(progress.column));
}

bool TokenSource::insert(Progress& progress, SymbolId terminal) {
  const auto& terminals = compiled_.definition.terminals;
  if (raw(terminal) >= terminals.size()) return false;
  if (terminals[terminal].ignored && !terminals[terminal].used) return true;
  return feed(progress,
              {progress.offset, progress.offset, {&terminal, 1}, false, ChartToken::missing});
}

bool TokenSource::can_end(const Progress& progress) {
  if (is_open_) return true;
  const SymbolId end = compiled_.form.bnf.end_of_text;
  return std::ranges::any_of(chart_.build_sets(progress.column, end),
                             [&](SetId set) { return chart_.expects(set, end); });
}

bool TokenSource::reads_to_end(Progress progress) {
  return read(progress)->kind == lexer_.end_of_text() && can_end(progress);
}

std::vector<std::uint32_t> TokenSource::open_levels(const Progress& progress) const {
  return indenter_ ? indenter_->levels(state(progress)) : std::vector<std::uint32_t>();
}

bool TokenSource::take(Progress& progress, Lexeme lexeme) {
  return indenter_ ? take_with_indentation(progress, lexeme) : take_lexeme(progress, lexeme);
}

bool TokenSource::take_lexeme(Progress& progress, Lexeme lexeme) {
  Input input{lexeme.start, lexeme.end, lexer_.terminals(lexeme.kind),
              lexer_.skippable(lexeme.kind)};
  if (input.terminals.empty()) return false;

  if (options_.hook) {
    retyped_.clear();
    for (const SymbolId terminal : input.terminals) {
      const SymbolId id = retype(terminal, lexeme.start, lexeme.end);
      input.skippable |= id == none<SymbolId>;
      if (id != none<SymbolId> && std::ranges::count(retyped_, id) == 0) retyped_.push_back(id);
    }
    input.terminals = retyped_;
  }
  if (!input.terminals.empty()) {
    if (!feed(progress, input)) return false;
    ++progress.tokens;
  }
  progress.offset = lexeme.end;
  return true;
}

/// Takes a token that has no text, and is no repair.
bool TokenSource::take_empty(Progress& progress, SymbolId terminal) {
  if (!feed(progress, {progress.offset, progress.offset, {&terminal, 1}})) return false;
  ++progress.tokens;
  return true;
}

/// Moves on to the column after the input, if it fits, and records the state there.
bool TokenSource::feed(Progress& progress, const Input& input) {
  if (!holder_.notes.empty()) holder_.notes.resize(chart_.token_count());
  const auto next = chart_.feed(progress.column, input);
  if (!next) return false;
  if (indenter_) {
    const SymbolId terminal = chart_.token(next->first).terminal();
    holder_.states.set_after(next->first, state_after(state(progress), terminal, input.start));
  }
  progress.column = *next;
  return true;
}

SymbolId TokenSource::retype(SymbolId terminal, Offset start, Offset end) const {
  if (!options_.hook) return terminal;
  Budget::spend(1);
  const auto answer = options_.hook({compiled_.vocabulary.symbol(terminal), {start, end}}, text());
  return answer ? compiled_.vocabulary.terminal_id(*answer) : none<SymbolId>;
}

}  // namespace aubade::detail
