#include "tokens/gaps.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace aubade::detail {
namespace {

class Gap {
 public:
  Gap(const CompiledGrammar& compiled, std::string_view text, Span span)
      : compiled_(compiled), span_(span), whole_(text), cut_(text.substr(0, span.end)) {}

  /// The longest matches, as the lexer took them. Nothing if they do not fill the gap exactly.
  std::optional<std::vector<Token>> longest_matches(const TerminalSet& competing) {
    std::vector<Token> pieces;
    for (auto offset = static_cast<Offset>(span_.start); offset < span_.end;) {
      const Lexeme lexeme = compiled_.lexer.at(whole_, offset, competing);
      if (lexeme.kind == compiled_.lexer.no_match() || lexeme.end > span_.end) return std::nullopt;
      pieces.push_back(piece(lexeme));
      offset = lexeme.end;
    }
    return pieces;
  }

  /// Any matches of these terminals that fill it.
  std::optional<std::vector<Token>> any_matches(const TerminalSet& terminals) {
    // For each offset that can be reached, a piece that ends there.
    std::map<std::size_t, std::optional<Token>> last_piece{{span_.start, std::nullopt}};
    for (const auto& reached : last_piece) {
      const auto start = static_cast<Offset>(reached.first);
      for (auto id = terminals.find_first(); id < terminals.size(); id = terminals.find_next(id)) {
        const auto terminal = make_id<SymbolId>(id);
        for (LexedText* text : {&whole_, &cut_}) {
          const auto end = compiled_.lexer.match(*text, start, terminal);
          if (!end || *end > span_.end) continue;
          last_piece.try_emplace(*end, Token{compiled_.vocabulary.symbol(terminal), {start, *end}});
        }
      }
    }
    if (!last_piece.contains(span_.end)) return std::nullopt;
    std::vector<Token> pieces;
    for (std::size_t end = span_.end; end != span_.start; end = pieces.back().span.start) {
      pieces.push_back(*last_piece.at(end));
    }
    std::ranges::reverse(pieces);
    return pieces;
  }

  /// For a gap between tokens from elsewhere, which may hold anything.
  std::vector<Token> whatever_is_there(const TerminalSet& preferred) {
    std::vector<Token> pieces;
    const TerminalSet all = TerminalSet(preferred).set();
    for (auto offset = static_cast<Offset>(span_.start); offset < span_.end;) {
      Lexeme lexeme = compiled_.lexer.at(cut_, offset, preferred);
      if (lexeme.kind == compiled_.lexer.no_match()) lexeme = compiled_.lexer.at(cut_, offset, all);
      pieces.push_back(piece(lexeme));
      offset = lexeme.end;
    }
    return pieces;
  }

 private:
  [[nodiscard]] Token piece(Lexeme lexeme) const {
    const auto winners = compiled_.lexer.terminals(lexeme.kind);
    const auto ignored = std::ranges::find_if(
        winners, [&](SymbolId id) { return compiled_.definition.terminals[id].ignored; });
    const SymbolId terminal = ignored != winners.end() ? *ignored
                              : winners.empty()        ? compiled_.form.bnf.unknown
                                                       : winners.front();
    return {compiled_.vocabulary.symbol(terminal), {lexeme.start, lexeme.end}};
  }

  const CompiledGrammar& compiled_;
  Span span_;
  LexedText whole_;
  /// A repair may have cut a piece short.
  LexedText cut_;
};

}  // namespace

std::vector<Token> read_gap(const CompiledGrammar& compiled, Dropped dropped, std::string_view text,
                            Span gap) {
  if (gap.empty()) return {};
  const TerminalSet& skipped = compiled.lexer.gap_terminals();
  const TerminalSet& competing =
      dropped == Dropped::nothing ? skipped : compiled.free_text.closed();

  Gap reader(compiled, text, gap);
  if (auto pieces = reader.longest_matches(competing)) return *std::move(pieces);
  if (auto pieces = reader.any_matches(skipped)) return *std::move(pieces);
  return reader.whatever_is_there(competing);
}

}  // namespace aubade::detail
