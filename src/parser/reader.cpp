#include "parser/reader.hpp"

#include <algorithm>
#include <stdexcept>

namespace aubade::detail {

Reader::Reader(const Language& language, const ParserOptions& options, std::string_view text,
               Chart& chart, std::vector<Lattice::Note>& notes)
    : language_(language),
      lexer_(language.lexer),
      mode_(options.lexer.value_or(language.definition.lexer)),
      hook_(options.hook),
      text_(text),
      chart_(chart),
      notes_(notes) {}

Lexeme Reader::read(Progress& progress) {
  for (;;) {
    if (!hook_ && mode_ != LexerMode::dynamic) read_plain_tokens(progress);
    if (const auto misfit = read_one(progress)) return *misfit;
  }
}

/// The inner loop of a parse. It goes on while each lexeme is one terminal and fits.
void Reader::read_plain_tokens(Progress& progress) {
  TokenId id = progress.column.first;
  ChartToken last = chart_.token(id);
  if (progress.column.count != 1 || last.terminal() == language_.form.bnf.anything) return;

  const std::string_view text = text_;
  Offset offset = progress.offset;
  for (;;) {
    const Lexeme lexeme = lexer_.next(text, offset);
    if (lexeme.kind >= lexer_.end_of_text()) break;
    const auto terminal = make_id<SymbolId>(raw(lexeme.kind));
    const SetId set = chart_.advance(last.from, last.terminal(), id, terminal);
    if (set == none<SetId>) break;
    id = chart_.add_token(lexeme.start, lexeme.end, terminal, set);
    last = chart_.token(id);
    offset = lexeme.end;
  }
  progress = {{id, 1}, offset, progress.tokens + (raw(id) - raw(progress.column.first))};
}

std::optional<Lexeme> Reader::read_one(Progress& progress) {
  if (mode_ == LexerMode::dynamic) return read_lattice(progress);
  const Lexeme lexeme = lexer_.next(text_, progress.offset);
  if (take(progress, lexeme)) return std::nullopt;
  if (mode_ == LexerMode::basic || lexer_.terminals(lexeme.kind).empty()) return lexeme;

  const Lexeme narrowed = lexer_.next(text_, lexeme.start, chart_.expected(progress.column));
  if (take(progress, narrowed)) return std::nullopt;
  // An unexpected token makes a better message than an unexpected character.
  return narrowed.kind == lexer_.no_match() ? lexer_.at(text_, narrowed.start) : narrowed;
}

bool Reader::take(Progress& progress, Lexeme lexeme) {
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
    progress.column = *next;
    ++progress.tokens;
  }
  progress.offset = lexeme.end;
  return true;
}

SymbolId Reader::retype(SymbolId terminal, Offset start, Offset end) const {
  if (!hook_) return terminal;
  const auto answer = hook_({language_.vocabulary.symbol(terminal), {start, end}}, text_);
  return answer ? language_.vocabulary.terminal_id(*answer) : none<SymbolId>;
}

void tokenize(const Language& language, std::string_view text, Offset offset,
              std::vector<Token>& tokens) {
  const Lexer& lexer = language.lexer;
  for (Lexeme lexeme = lexer.next(text, offset); lexeme.kind != lexer.end_of_text();
       lexeme = lexer.next(text, lexeme.end)) {
    const auto terminals = lexer.terminals(lexeme.kind);
    const auto used = std::ranges::find_if(
        terminals, [&](SymbolId id) { return !language.definition.terminals[id].ignored; });
    if (used == terminals.end() && !terminals.empty()) continue;
    const SymbolId terminal = terminals.empty() ? language.form.bnf.unknown : *used;
    const Token token{language.vocabulary.symbol(terminal), {lexeme.start, lexeme.end}};
    const bool continues_unknown = terminals.empty() && !tokens.empty() &&
                                   tokens.back().terminal == token.terminal &&
                                   tokens.back().span.end == lexeme.start;
    if (continues_unknown) {
      tokens.back().span.end = lexeme.end;
    } else {
      tokens.push_back(token);
    }
  }
}

void check_text_size(std::size_t size) {
  if (size >= std::size_t{1} << 31U) throw std::length_error("a text must be shorter than 2 GiB");
}

}  // namespace aubade::detail
