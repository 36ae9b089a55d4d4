// Which terminals compete for the next token, and what wins among them.
#include <algorithm>

#include "tokens/token_source.hpp"

namespace aubade::detail {

/// Popping the last mode leaves the default.
StackId TokenSource::modes_after(StackId modes, SymbolId lexed) const {
  for (const ModeCommand& command : compiled_.definition.terminals[lexed].commands) {
    if (command.kind != ModeCommand::Kind::push) modes = holder_.states.pop(modes);
    // The empty stack stands for the default mode, so that equal states are equal numbers.
    const bool is_bottom = command.kind == ModeCommand::Kind::replace && modes == empty_stack &&
                           command.mode == ModeId{};
    if (command.kind != ModeCommand::Kind::pop && !is_bottom)
      modes = holder_.states.push(modes, raw(command.mode));
  }
  return modes;
}

TerminalSet TokenSource::competitors(const Progress& progress, StackId modes) {
  const Definition& definition = compiled_.definition;
  const bool is_gap_free = !chart_.allows_gap(progress.column);
  TerminalSet terminals(definition.terminals.size());
  if (mode_ == LexerMode::basic && !is_gap_free) {
    terminals.set();
  } else if (lexer_.first_match_wins()) {
    terminals = lexer_.members(chart_.context(progress.column));
  } else {
    terminals = chart_.expected(progress.column, progress.after_gap);
    if (!compiled_.form.bnf.bans.empty()) terminals |= chart_.banned(progress.column);
    terminals.resize(definition.terminals.size());
    if (compiled_.modes.are_used()) terminals = compiled_.modes.sources(std::move(terminals));
    // Where only a tight rule goes on, neither ignored text nor reserved words take its text.
    if (!is_gap_free) terminals = lexer_.competitors(std::move(terminals));
    if (is_gap_free && mode_ == LexerMode::basic) terminals |= ~lexer_.competitors({});
  }
  if (compiled_.modes.are_used()) terminals &= compiled_.modes.members(mode_of(modes));
  return terminals;
}

/// The winner among a superset of the terminals that can come.
TokenSource::Lexed TokenSource::guess(const Progress& progress) {
  const StackId modes = holder_.states[state(progress)].modes;
  if (!compiled_.modes.are_used()) {
    return {
        lex(progress.offset, follows_contexts() ? chart_.context(progress.column) : all_terminals),
        modes};
  }
  const auto members = [this](StackId now) { return compiled_.modes.members(mode_of(now)); };
  return join_pieces(lex(progress.offset, compiled_.modes.members(mode_of(modes))), modes, members);
}

TokenSource::Lexed TokenSource::lex_exactly(Progress progress) {
  const StackId modes = holder_.states[state(progress)].modes;
  TerminalSet competing = competitors(progress);
  Lexeme lexeme{};
  if (!compiled_.form.bnf.has_tight) {
    lexeme = lex(progress.offset, competing);
  } else if (lexeme = lexer_.at(text_, progress.offset, competing); lexer_.silent(lexeme.kind)) {
    progress.skip_to(lexeme.end);
    lexeme = lex(progress.offset, competitors(progress));
  } else if (const SymbolId word = compiled_.definition.word;
             is_won_by(lexeme.kind, word) && is_reserved(lexeme.start, lexeme.end)) {
    lexeme = lexer_.at(text_, progress.offset, competing.reset(raw(word)));
  }
  if (!compiled_.modes.are_used()) return {lexeme, modes};
  return join_pieces(lexeme, modes, [&](StackId now) { return competitors(progress, now); });
}

/// Pieces that no last one follows match nothing.
TokenSource::Lexed TokenSource::join_pieces(Lexeme first, StackId modes,
                                            const std::function<TerminalSet(StackId)>& competing) {
  for (Lexeme piece = first;;) {
    const std::span<const SymbolId> winners = lexer_.terminals(piece.kind);
    if (winners.empty() && piece != first)
      return {{first.start, piece.start, lexer_.no_match()}, modes};
    if (winners.empty() || !compiled_.definition.terminals[winners.front()].joins_next) {
      return {{first.start, piece.end, piece.kind}, modes};
    }
    Budget::spend(4);
    modes = modes_after(modes, winners.front());
    piece = lexer_.at(text_, piece.end, competing(modes));
  }
}

TerminalSet TokenSource::in_progress(const Progress& before, Offset start) {
  Progress there = before;
  if (before.is_spaced(start)) there.skip_to(start);
  TerminalSet open = lexer_.in_progress(text(), start, competitors(there));
  open.resize(compiled_.form.bnf.terminal_count());
  if (!compiled_.modes.are_used()) return open;

  const Lexed joined = guess(there);
  const StackId modes = holder_.states[state(there)].modes;
  if (joined.kind == lexer_.no_match() && joined.modes != modes && joined.end == text().size()) {
    open = competitors(there, joined.modes);
    open.resize(compiled_.form.bnf.terminal_count());
  }
  TerminalSet types(open.size());
  for (auto id = open.find_first(); id < open.size(); id = open.find_next(id)) {
    types.set(raw(compiled_.modes.type_of(make_id<SymbolId>(id))));
  }
  return types;
}

bool TokenSource::is_won_by(LexemeKind kind, SymbolId terminal) const {
  return terminal != none<SymbolId> && std::ranges::count(lexer_.terminals(kind), terminal) != 0;
}

bool TokenSource::yields(LexemeKind kind) const {
  const std::span<const SymbolId> winners = lexer_.terminals(kind);
  return compiled_.has_special && !winners.empty() &&
         std::ranges::all_of(
             winners, [this](SymbolId id) { return compiled_.definition.terminals[id].yields; });
}

bool TokenSource::is_reserved(Offset start, Offset end) {
  return std::ranges::any_of(
      compiled_.reserved, [&](SymbolId word) { return lexer_.match(text_, start, word) == end; });
}

}  // namespace aubade::detail
