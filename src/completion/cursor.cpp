#include "completion/cursor.hpp"

#include "recovery/recoverer.hpp"

namespace aubade::detail {
namespace {

/// A token that is still growing may have been read as several: `1.5e` as `1`, `.`, `5` and `e`.
constexpr std::size_t most_pieces = 6;

}  // namespace

Cursor::Cursor(const Grammar& grammar, const ParserOptions& options, Parse begun, Offset at)
    : parse(std::move(begun)), offset(at) {
  TokenSource source(compiled(), options, typed(0), chart(), parse.notes);
  source.leave_open();
  const ChartHistory history(compiled(), chart(), parse.progress);

  // Repairs are judged without the word being typed, and need not lead to a whole sentence.
  Offset word = offset;
  while (word > 0 && is_word_byte(text()[word - 1])) --word;

  for (;;) {
    const Lexeme unexpected = *source.read(parse.progress);
    look_for_growing_tokens(unexpected);
    if (unexpected.start == unexpected.end) {
      whole = {parse.progress, offset, chart().expected(parse.progress.column)};
      const std::vector<Token> last = history.tokens_before(offset, 1);
      if (!last.empty() && last[0].span.end == offset) touching = parse.text->view(last[0].span);
    }
    if (whole || comment || !growing.empty()) return;

    is_dead = true;
    if (!options.recovery) return;
    TokenSource trial_source(compiled(), options,
                             text().substr(0, word >= unexpected.end ? word : offset), chart(),
                             parse.notes);
    trial_source.leave_open();
    const ParseContext stage{grammar, compiled(), trial_source, chart(), history};
    Recoverer recoverer(stage, *options.recovery);
    errors.push_back(recoverer.recover(parse.progress, {unexpected.start, unexpected.end}, errors));
    recoverer.apply(errors.back().repair, parse.progress);
  }
}

void Cursor::look_for_growing_tokens(Lexeme unexpected) {
  const Lexer& lexer = compiled().lexer;
  const ChartHistory history(compiled(), chart(), parse.progress);
  const bool is_whole = unexpected.start == unexpected.end;
  if (!is_whole) consider(unexpected.start, parse.progress, false);
  const std::vector<Token> tokens = history.tokens_before(parse.progress.offset, most_pieces);
  const std::size_t floor = errors.empty() ? 0 : errors.back().repair.span.end;
  // The dynamic lexer has moved on over the ignored text after the last token; the others have not.
  const std::size_t gap = tokens.empty() ? floor : std::max(floor, tokens.back().span.end);
  for (auto start = static_cast<Offset>(gap); start < unexpected.start;) {
    const Offset end = lexer.at(typed(0), start).end;
    const bool is_passed = start < parse.progress.offset;
    if (end >= unexpected.start) {
      consider(start, is_passed ? history.before(start) : parse.progress, is_whole);
    }
    start = end;
  }
  for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
    const auto start = static_cast<Offset>(token->span.start);
    if (start < floor) break;
    if (!token->span.empty()) consider(start, history.before(start), is_whole);
  }
}

void Cursor::consider(Offset start, const Progress& before, bool is_whole) {
  const CompiledGrammar& grammar = compiled();
  TerminalSet terminals = grammar.lexer.in_progress(typed(0), start);
  if (terminals.none()) return;
  terminals.resize(grammar.form.bnf.terminal_count());

  const std::string_view begun = typed(start);
  for (auto index = terminals.find_first(); index < terminals.size() && !comment;
       index = terminals.find_next(index)) {
    const auto id = make_id<SymbolId>(index);
    if (!grammar.definition.terminals[id].ignored) continue;
    std::optional<std::string> ending;
    if (grammar.lexer.match(begun, 0, id) != begun.size()) {
      if (!is_whole) ending = grammar.samples.ending(id, begun);
    } else if (is_whole && grammar.lexer.match(std::string(begun) + 'x', 0, id) > begun.size()) {
      ending.emplace(1, '\n');
    }
    if (!ending) continue;
    comment = Token{grammar.vocabulary.symbol(id), {start, offset}};
    comment_ending = std::move(*ending);
    before_comment = before;
  }

  terminals &= chart().expected(before.column);
  if (terminals.any()) growing.push_back({before, start, std::move(terminals)});
}

}  // namespace aubade::detail
