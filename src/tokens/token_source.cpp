#include "tokens/token_source.hpp"

#include <algorithm>
#include <stdexcept>

#include "chart/fast_lane.hpp"

namespace aubade::detail {
namespace {

/// The first token from `offset` on, with `lex` to read lexemes. Characters that match nothing make
/// one token for as long as they are adjacent.
std::optional<Token> first_token(const CompiledGrammar& compiled, Offset offset, const auto& lex) {
  const Lexer& lexer = compiled.lexer;
  for (Lexeme lexeme = lex(offset); lexeme.kind != lexer.end_of_text(); lexeme = lex(lexeme.end)) {
    if (lexeme.kind == lexer.no_match()) {
      for (Lexeme next = lex(lexeme.end); next.kind == lexeme.kind && next.start == lexeme.end;) {
        lexeme.end = next.end;
        next = lex(next.end);
      }
      return Token{compiled.vocabulary.symbol(compiled.form.bnf.unknown),
                   {lexeme.start, lexeme.end}};
    }
    for (const SymbolId id : lexer.terminals(lexeme.kind)) {
      if (!compiled.definition.terminals[id].ignored) {
        return Token{compiled.vocabulary.symbol(id), {lexeme.start, lexeme.end}};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

TokenSource::TokenSource(const CompiledGrammar& compiled, const ParserOptions& options,
                         std::string_view text, Chart& chart, std::vector<Lattice::Note>& notes)
    : compiled_(compiled),
      lexer_(compiled.lexer),
      mode_(options.lexer.value_or(compiled.definition.lexer)),
      hook_(options.hook),
      text_(text),
      chart_(chart),
      notes_(notes) {
  if (mode_ == LexerMode::dynamic && compiled.definition.offside) {
    throw std::invalid_argument("the dynamic lexer does not support indentation");
  }
}

std::optional<Lexeme> TokenSource::read(Progress& progress, Offset until) {
  const bool is_plain = !hook_ && mode_ != LexerMode::dynamic && !chart_.reports_uses() &&
                        !compiled_.definition.offside;
  while (progress.offset < until) {
    // The fast lane does no accounting, so it is left now and then.
    constexpr Offset stretch = 64 << 10;
    if (is_plain) read_plain_tokens(progress, std::min(until, progress.offset + stretch));
    chart_.pay();
    if (progress.offset >= until) break;
    if (const auto unexpected = read_one(progress)) return unexpected;
  }
  return std::nullopt;
}

/// Goes on while each lexeme is one terminal and fits.
void TokenSource::read_plain_tokens(Progress& progress, Offset until) {
  if (progress.column.count != 1 ||
      chart_.token(progress.column.first).terminal() == compiled_.form.bnf.anything) {
    return;
  }
  const Lexer& lexer = lexer_;
  const std::string_view text = text_;
  Offset* const reach = tracked_reach();
  Offset offset = progress.offset;
  const std::size_t known = chart_.token_count();
  const TokenId last = chart_.advance_through(progress.column.first, [&](ChartToken& token) {
    if (offset >= until) return false;
    const Lexeme lexeme = lexer.next(text, offset, reach);
    token = {lexeme.start, offset = lexeme.end, {}, static_cast<std::uint16_t>(lexeme.kind), 0};
    return lexeme.kind < lexer.end_of_text();
  });
  if (reach != nullptr) reach_ = std::max(reach_, offset + Lexer::usual_lookahead);
  Budget::spend((offset - progress.offset) / (4 * bytes_per_step));
  const std::size_t taken = chart_.token_count() - known;
  if (taken > 0) progress = {{last, 1}, chart_.token(last).end, progress.tokens + taken};
}

std::optional<Lexeme> TokenSource::read_one(Progress& progress) {
  if (mode_ == LexerMode::dynamic) return read_lattice(progress);
  const Lexeme lexeme = lex(progress.offset);
  if (take(progress, lexeme)) return std::nullopt;
  if (mode_ == LexerMode::basic || lexer_.terminals(lexeme.kind).empty()) return lexeme;

  TerminalSet expected = chart_.expected(progress.column);
  if (const auto& rule = compiled_.definition.offside) expected.set(raw(rule->newline));
  const Lexeme narrowed = lex(lexeme.start, &expected);
  if (take(progress, narrowed)) return std::nullopt;
  // An unexpected token makes a better message than an unexpected character.
  return narrowed.kind == lexer_.no_match() ? lex(narrowed.start) : narrowed;
}

Lexeme TokenSource::lex(Offset offset, const TerminalSet* allowed) {
  const Lexeme lexeme = allowed != nullptr ? lexer_.next(text_, offset, *allowed, tracked_reach())
                                           : lexer_.next(text_, offset, tracked_reach());
  Budget::spend((lexeme.end - offset) / bytes_per_step);
  if (reach_ != 0) reach_ = std::max(reach_, lexeme.end + Lexer::usual_lookahead);
  return lexeme;
}

TracedLexeme TokenSource::trace(Offset offset) {
  const TracedLexeme traced = lexer_.next_traced(text_, offset);
  if (reach_ != 0) reach_ = std::max(reach_, traced.reach);
  return traced;
}

bool TokenSource::insert(Progress& progress, SymbolId terminal) {
  const auto& terminals = compiled_.definition.terminals;
  if (raw(terminal) >= terminals.size()) return false;
  if (terminals[terminal].ignored && !terminals[terminal].used) return true;
  if (!notes_.empty()) notes_.resize(chart_.token_count());
  const auto next =
      chart_.feed(progress.column,
                  {progress.offset, progress.offset, {&terminal, 1}, false, ChartToken::missing});
  if (next && compiled_.definition.offside) note_layout(progress, *next);
  if (next) progress.column = *next;
  return next.has_value();
}

bool TokenSource::can_end(const Progress& progress) {
  if (is_open_) return true;
  const SymbolId end = compiled_.form.bnf.end_of_text;
  return std::ranges::any_of(chart_.build_sets(progress.column, end),
                             [&](SetId set) { return chart_.expects(set, end); });
}

std::optional<Token> TokenSource::peek(Offset offset) {
  for (;;) {
    const auto token = first_token(compiled_, offset, [this](Offset at) { return lex(at); });
    if (!token || !hook_ || token->terminal.index() == raw(compiled_.form.bnf.unknown))
      return token;
    offset = static_cast<Offset>(token->span.end);
    const SymbolId id = retype(make_id<SymbolId>(token->terminal.index()),
                               static_cast<Offset>(token->span.start), offset);
    if (id != none<SymbolId>) return Token{compiled_.vocabulary.symbol(id), token->span};
  }
}

SymbolId TokenSource::certain_terminal(Offset offset) {
  if (mode_ != LexerMode::basic || hook_ || is_open_ || compiled_.definition.offside)
    return none<SymbolId>;
  const LexemeKind kind = lex(offset).kind;
  return kind <= lexer_.no_match() ? make_id<SymbolId>(raw(kind)) : none<SymbolId>;
}

bool TokenSource::take(Progress& progress, Lexeme lexeme) {
  if (const auto& rule = compiled_.definition.offside) {
    if (lexeme.kind == lexer_.end_of_text()) close_levels(progress);
    if (std::ranges::count(lexer_.terminals(lexeme.kind), rule->newline) != 0)
      return take_newline(progress, lexeme);
  }
  return take_lexeme(progress, lexeme);
}

bool TokenSource::take_lexeme(Progress& progress, Lexeme lexeme) {
  Input input{lexeme.start, lexeme.end, lexer_.terminals(lexeme.kind),
              lexer_.skippable(lexeme.kind)};
  if (input.terminals.empty()) return false;
  if (hook_) {
    retyped_.clear();
    for (const SymbolId terminal : input.terminals) {
      const SymbolId id = retype(terminal, lexeme.start, lexeme.end);
      input.skippable |= id == none<SymbolId>;
      if (id != none<SymbolId> && std::ranges::count(retyped_, id) == 0) retyped_.push_back(id);
    }
    input.terminals = retyped_;
  }
  if (!input.terminals.empty()) {
    const auto next = chart_.feed(progress.column, input);
    if (!next) return false;
    if (compiled_.definition.offside) note_layout(progress, *next);
    progress.column = *next;
    ++progress.tokens;
  }
  progress.offset = lexeme.end;
  return true;
}

SymbolId TokenSource::retype(SymbolId terminal, Offset start, Offset end) const {
  if (!hook_) return terminal;
  const auto answer = hook_({compiled_.vocabulary.symbol(terminal), {start, end}}, text_);
  return answer ? compiled_.vocabulary.terminal_id(*answer) : none<SymbolId>;
}

void tokenize(const CompiledGrammar& compiled, std::string_view text, Offset offset,
              std::vector<Token>& tokens) {
  const auto lex = [&](Offset at) { return compiled.lexer.next(text, at); };
  while (const auto token = first_token(compiled, offset, lex)) {
    tokens.push_back(*token);
    offset = static_cast<Offset>(token->span.end);
  }
}

}  // namespace aubade::detail
