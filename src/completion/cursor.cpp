#include "completion/cursor.hpp"

#include <algorithm>

#include "completion/matching.hpp"
#include "parser/driver.hpp"

namespace aubade::detail {
namespace {

/// A token that is still growing may have been read as several: `1.5e` as `1`, `.`, `5` and `e`.
constexpr std::size_t most_pieces = 6;

/// Reads up to the cursor, and stops at the first place where it finds a stance.
class StanceFinder final : public Driver {
 public:
  StanceFinder(const Grammar& grammar, const ParserOptions& options, Cursor& cursor)
      : Driver(grammar, options),
        parse_(cursor.parse),
        cursor_(cursor),
        compiled_(cursor.compiled()) {}

  void run(std::span<const RecoveredError> earlier) {
    errors_.assign(earlier.begin(), earlier.end());
    cursor_.is_dead = !errors_.empty();
    TokenSource source(*parse_.holder, options_, cursor_.typed(0));
    source.leave_open();
    drive(source);
  }

 private:
  [[nodiscard]] const History& history() const override { return cursor_.trail; }
  [[nodiscard]] Progress progress() const override { return parse_.progress; }
  std::optional<Lexeme> read(TokenSource& source) override { return source.read(parse_.progress); }
  void skip(Span span) override {
    cursor_.trail.go_back(static_cast<Offset>(span.start));
    parse_.progress.offset = static_cast<Offset>(span.end);
  }
  void insert(TokenSource& source, SymbolId terminal) override {
    source.insert(parse_.progress, terminal);
  }
  void keep(TokenSource& source, Offset end) override { source.read(parse_.progress, end); }

  bool finish(TokenSource& source) override {
    look_for_growing_tokens(source);
    if (Progress here = progress(); unexpected().empty() && source.pass_gap(here)) {
      cursor_.whole = {here, cursor_.offset, cursor_.chart().expected(here.column)};
      const std::vector<Token> last = history().tokens_before(cursor_.offset, 1);
      if (!last.empty() && last[0].span.end == cursor_.offset) {
        cursor_.touching = cursor_.typed(static_cast<Offset>(last[0].span.start));
        cursor_.touching_rivals =
            source.competitors(history().before(static_cast<Offset>(last[0].span.start)));
      }
    }
    const bool has_stance = cursor_.whole || cursor_.comment || !cursor_.growing.empty();
    cursor_.is_dead |= !has_stance;
    return has_stance || take_word_for_quoted_name();
  }

  /// A word that cannot come here is left as it is if it may stand for a provider's name in quotes.
  bool take_word_for_quoted_name() {
    const auto start = static_cast<Offset>(unexpected().start);
    if (unexpected().empty() || !std::ranges::all_of(cursor_.typed(start), is_word_byte))
      return false;
    TerminalSet quoted = cursor_.chart().expected(progress().column, progress().is_spaced(start));
    TerminalSet provided(quoted.size());
    for (const auto& [name, provider] : options_.providers) {
      for (const SymbolId id : compiled_.symbols_named(name)) provided |= compiled_.form.first[id];
    }
    quoted &= provided;
    for (const SymbolId id : compiled_.definition.terminals.ids()) {
      if (!quoted[raw(id)]) continue;
      const AsciiSet& first = compiled_.lexer.first_bytes(id);
      quoted[raw(id)] =
          !compiled_.definition.terminals[id].literal &&
          std::ranges::any_of(quotes, [&](unsigned char quote) { return first[quote]; });
    }
    if (quoted.any()) cursor_.growing.push_back({progress(), start, quoted});
    return quoted.any();
  }

  /// Repairs are judged without the word being typed.
  [[nodiscard]] std::size_t horizon(std::string_view text) const override {
    const std::size_t word = start_of_last_word(text);
    return word >= unexpected().end ? word : text.size();
  }

  void look_for_growing_tokens(TokenSource& source) {
    const auto stuck = static_cast<Offset>(unexpected().start);
    if (!unexpected().empty()) consider(source, stuck, progress());
    const std::vector<Token> tokens = history().tokens_before(progress().offset, most_pieces);
    const std::size_t floor = errors_.empty() ? 0 : errors_.back().end();
    const Span gap{tokens.empty() ? floor : std::max(floor, tokens.back().span.end), stuck};
    if (gap.start < gap.end) {
      const Token last = read_gap(compiled_, parse_.dropped, source.text(), gap).back();
      // The dynamic lexer has moved on over the ignored text after the last token.
      const auto start = static_cast<Offset>(last.span.start);
      consider(source, start, start < progress().offset ? history().before(start) : progress());
    }
    for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
      const auto start = static_cast<Offset>(token->span.start);
      if (start < floor) break;
      if (!token->span.empty()) consider(source, start, history().before(start));
    }
  }

  void consider(TokenSource& source, Offset start, const Progress& before) {
    TerminalSet open = source.in_progress(before, start);
    for (auto index = open.find_first(); index < open.size() && !cursor_.comment;
         index = open.find_next(index)) {
      const auto id = make_id<SymbolId>(index);
      if (!compiled_.definition.terminals[id].ignored) continue;
      std::optional<std::string> ending = ending_of_comment(source, id, start, before);
      if (!ending) continue;
      cursor_.comment = Token{compiled_.vocabulary.symbol(id), {start, cursor_.offset}};
      cursor_.comment_ending = std::move(*ending);
      cursor_.before_comment = before;
    }
    open &= cursor_.chart().expected(before.column, before.is_spaced(start));
    if (open.any()) cursor_.growing.push_back({before, start, std::move(open)});
  }

  /// A comment that is not closed counts if the text does not parse without it. One that ends with
  /// its line counts if it wins there.
  std::optional<std::string> ending_of_comment(TokenSource& source, SymbolId comment, Offset start,
                                               const Progress& before) const {
    const Lexer& lexer = compiled_.lexer;
    const std::string_view begun = cursor_.typed(start);
    if (lexer.match(begun, 0, comment) != begun.size()) {
      return unexpected().empty() ? std::nullopt : compiled_.samples.ending(comment, begun);
    }
    const bool goes_on = lexer.match(std::string(begun) + 'x', 0, comment) > begun.size();
    if (!unexpected().empty() || !goes_on) return std::nullopt;
    const bool is_dynamic =
        options_.lexer.value_or(compiled_.definition.lexer) == LexerMode::dynamic;
    const Lexeme winner = lexer.at(source.text(), start, source.competitors(before));
    return is_dynamic || lexer.skippable(winner.kind) ? std::optional<std::string>("\n")
                                                      : std::nullopt;
  }

  Parse& parse_;
  Cursor& cursor_;
  const CompiledGrammar& compiled_;
};

}  // namespace

std::size_t start_of_last_word(std::string_view text) {
  std::size_t word = text.size();
  while (word > 0 && is_word_byte(text[word - 1])) --word;
  return word;
}

Cursor::Cursor(const Grammar& grammar, const ParserOptions& options, Parse begun, Offset at,
               const Head& head)
    : parse(std::move(begun)),
      trail(*parse.holder, parse.progress, head.tokens, head.last),
      offset(at),
      text_(head.tokens == nullptr ? parse.text->whole() : head.text) {
  StanceFinder(grammar, options, *this).run(head.errors);
}

std::string_view Cursor::spliced(std::size_t end, std::string_view more) const {
  constexpr std::size_t room = 1024;
  if (spliced_.empty()) spliced_.reserve(offset + room);
  spliced_.resize(std::min(std::exchange(unspliced_, end), end));
  return spliced_.append(text_.substr(spliced_.size(), end - spliced_.size())).append(more);
}

Progress Cursor::settled() const {
  Offset start = comment ? static_cast<Offset>(comment->span.start) : offset;
  for (const Stance& stance : growing) start = std::min(start, stance.start);
  // The last token may end in a lookahead.
  return trail.before(start - std::min(start, 1U));
}

}  // namespace aubade::detail
