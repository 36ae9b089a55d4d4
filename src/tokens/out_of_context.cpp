// Tokens at an error and after it, read as the short, closed things that a person sees there.
#include <algorithm>
#include <numeric>

#include "text/display.hpp"
#include "tokens/token_source.hpp"

namespace aubade::detail {

TerminalSet TokenSource::closed_terminals() const {
  TerminalSet terminals = compiled_.free_text.closed();
  if (mode_ == LexerMode::basic) terminals.set();
  return terminals;
}

Lexeme TokenSource::lex_closed(Offset offset) {
  if (mode_ == LexerMode::basic || compiled_.free_text.closed().all())
    return lex(offset, all_terminals);
  const Lexeme closed = lex(offset, compiled_.free_text.closed());
  if (closed.kind != lexer_.no_match()) return closed;
  return lexer_.at(text_, closed.start, compiled_.free_text.introduced());
}

std::optional<Token> TokenSource::peek(Offset offset) {
  const auto& terminals = compiled_.definition.terminals;
  const auto as_token = [&](SymbolId terminal, Lexeme lexeme) {
    return Token{compiled_.vocabulary.symbol(terminal), {lexeme.start, lexeme.end}};
  };
  for (Lexeme lexeme = lex_closed(offset); lexeme.kind != lexer_.end_of_text();
       lexeme = lex_closed(lexeme.end)) {
    if (lexeme.kind == lexer_.no_match()) {
      // Characters that match nothing make one token for as long as they are adjacent.
      for (Lexeme next = lex_closed(lexeme.end);
           next.kind == lexeme.kind && next.start == lexeme.end; next = lex_closed(next.end)) {
        lexeme.end = next.end;
      }
      // If they begin as a word does, they may be free text, cut short.
      const Lexeme whole = lexer_.at(text().substr(0, lexeme.end), lexeme.start);
      if (!is_word_byte(text()[lexeme.start]) || whole.end != lexeme.end ||
          lexer_.skippable(whole.kind) || whole.kind == lexer_.no_match()) {
        return as_token(compiled_.form.bnf.unknown, lexeme);
      }
      lexeme = whole;
    }
    for (const SymbolId id : lexer_.terminals(lexeme.kind)) {
      if (terminals[id].ignored) continue;
      const SymbolId retyped = retype(id, lexeme.start, lexeme.end);
      if (retyped == none<SymbolId>) break;
      return as_token(retyped, lexeme);
    }
  }
  return std::nullopt;
}

std::vector<Token> TokenSource::tokens_in(Span span, std::span<const Token> parsed) {
  std::vector<Token> tokens;
  auto offset = static_cast<Offset>(span.start);
  const auto peek_until = [&](std::size_t end) {
    TokenSource cut = over(text().substr(0, end));
    for (auto token = cut.peek(offset); token; token = cut.peek(offset)) {
      tokens.push_back(*token);
      offset = static_cast<Offset>(token->span.end);
    }
  };
  for (const Token& token : parsed) {
    if (token.span.end > span.end) break;
    // The tokens of a lattice need not make one path.
    if (mode_ == LexerMode::dynamic && offset < token.span.start) peek_until(token.span.start);
    tokens.push_back(token);
    offset = static_cast<Offset>(token.span.end);
  }
  peek_until(span.end);
  return tokens;
}

std::optional<Token> TokenSource::broken_token(Offset offset) {
  const TerminalSet closed = closed_terminals();
  LexedText traced(text());
  traced.reach = 0;
  const Lexeme lexeme = lexer_.at(traced, offset, closed);
  const Offset reach = *traced.reach;
  text_.look_until(reach);
  const bool matched = lexeme.kind != lexer_.no_match();
  // The byte that ended the attempt is no part of it.
  std::size_t end = reach > text().size() ? text().size() : character_start(text(), reach - 1);
  const std::size_t whole = matched ? lexeme.end : offset;
  if (lexer_.skippable(lexeme.kind) || end <= whole) return std::nullopt;

  const auto open_at = [&](std::size_t place) {
    return lexer_.in_progress(text().substr(0, place), offset, closed);
  };
  if (open_at(whole + 1).none()) return std::nullopt;
  TerminalSet open = open_at(end);
  if (open.none()) {
    // How far PCRE2 has looked is known only roughly, so bisect for where it gave up.
    std::size_t alive = whole + 1;
    while (end - alive > 1) {
      const std::size_t middle = std::midpoint(alive, end);
      (open_at(middle).any() ? alive : end) = middle;
    }
    end = alive < text().size() ? character_start(text(), alive) : alive;
    if (end <= whole) return std::nullopt;
    open = open_at(end);
  }

  const std::string_view begun = text().substr(0, end);
  for (auto index = open.find_first(); index < open.size(); index = open.find_next(index)) {
    const auto terminal = make_id<SymbolId>(index);
    if (compiled_.definition.terminals[terminal].literal) continue;
    if (lexer_.match(begun, offset, terminal) == end) continue;
    return Token{compiled_.vocabulary.symbol(terminal), {offset, end}};
  }
  return std::nullopt;
}

TerminalSet TokenSource::possible_terminals(Offset offset) {
  TerminalSet possible(compiled_.form.bnf.terminal_count());
  if (options_.hook || scanner_ || is_open_ || compiled_.modes.are_used() ||
      compiled_.has_special || compiled_.form.bnf.has_tight || mode_ == LexerMode::dynamic ||
      (indenter_ && indenter_->rule().style.contextual))
    return possible.set();
  if (mode_ == LexerMode::basic && !indenter_) {
    const LexemeKind kind = lex(offset, all_terminals).kind;
    return kind <= lexer_.no_match() ? possible.set(raw(kind)) : possible.set();
  }
  // Whatever the context, the token begins with one of the blanks here or with the byte after them.
  const std::size_t first = std::min(text().size(), text().find_first_not_of(' ', offset));
  look_until(first + 1);
  if (first == text().size() || lexer_.may_begin_gap(text()[first])) return possible.set();
  const auto byte = static_cast<unsigned char>(text()[first]);
  for (const SymbolId id : compiled_.definition.terminals.ids()) {
    const AsciiSet& bytes = lexer_.first_bytes(id);
    const bool may_begin = bytes[byte] || (first > offset && bytes[' ']);
    if (may_begin && compiled_.definition.terminals[id].ignored && first > offset &&
        lexer_.match(text_, offset, id).value_or(offset) > first)
      return possible.set();
    possible[raw(id)] = may_begin;
  }
  return possible;
}

}  // namespace aubade::detail
