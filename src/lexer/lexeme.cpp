#include "lexer/lexeme.hpp"

#include <algorithm>
#include <utility>

namespace aubade::detail {

KindTable::KindTable(const Definition& definition) {
  for (const SymbolId id : definition.terminals.ids()) alone_.add(add({{id}}));
  add({});  // The end of the text.
  add({});  // No match.
  for (const SymbolId id : definition.terminals.ids()) {
    const TerminalDefinition& terminal = definition.terminals[id];
    if (definition.dialect == Dialect::antlr) goes_first_.push_back(terminal.anonymous);
    // Lark skips an ignored terminal even where a rule could take it.
    const bool is_offered = terminal.used && (definition.dialect != Dialect::lark ||
                                              definition.lexer == LexerMode::dynamic);
    if (terminal.ignored) alone_[id] = add({{id}, true, !is_offered && terminal.commands.empty()});
  }
}

LexemeKind KindTable::kind_of(std::span<const SymbolId> winners) {
  if (!goes_first_.empty()) {
    const auto first =
        std::ranges::find_if(winners, [&](SymbolId id) { return goes_first_[raw(id)]; });
    return alone_[first == winners.end() ? winners[0] : *first];
  }
  LexemeKind kind = alone_[winners[0]];
  for (const SymbolId winner : winners.subspan(1)) {
    const LexemeKind* known = ties_.find(pair_key(raw(kind), raw(winner)));
    kind = known != nullptr ? *known : add_tie(kind, winner);
  }
  return kind;
}

LexemeKind KindTable::add_tie(LexemeKind shorter, SymbolId last) {
  const std::lock_guard lock(mutex_);
  const std::uint64_t key = pair_key(raw(shorter), raw(last));
  if (const LexemeKind* known = ties_.find(key)) return *known;
  Entry entry = (*this)[shorter];
  entry.terminals.push_back(last);
  entry.skippable |= (*this)[alone_[last]].skippable;
  entry.silent &= (*this)[alone_[last]].silent;
  return ties_.add(key, add(std::move(entry)));
}

LexemeKind KindTable::add(Entry entry) {
  const std::uint32_t number = size_ + 1;
  std::vector<Entry>& block = blocks_[std::bit_width(number)];
  if (block.empty()) block.resize(number);
  block[number - std::bit_floor(number)] = std::move(entry);
  return make_id<LexemeKind>(size_++);
}

}  // namespace aubade::detail
