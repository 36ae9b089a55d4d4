#include "lexer/lexeme.hpp"

#include <utility>

namespace aubade::detail {

KindTable::KindTable(const Definition& definition) {
  for (const SymbolId id : definition.terminals.ids()) alone_.add(add({{id}}));
  add({});  // The end of the text.
  add({});  // No match.
  for (const SymbolId id : definition.terminals.ids()) {
    const TerminalDefinition& terminal = definition.terminals[id];
    if (terminal.ignored) alone_[id] = add({{id}, true, !terminal.used});
  }
}

LexemeKind KindTable::kind_of(std::span<const SymbolId> winners) {
  if (winners.size() == 1) return alone_[winners[0]];

  Entry entry{{winners.begin(), winners.end()}, false, true};
  const std::lock_guard lock(mutex_);
  if (const auto found = ties_.find(entry.terminals); found != ties_.end()) return found->second;
  for (const SymbolId winner : winners) {
    entry.skippable |= (*this)[alone_[winner]].skippable;
    entry.silent &= (*this)[alone_[winner]].silent;
  }
  return ties_.emplace(entry.terminals, add(entry)).first->second;
}

LexemeKind KindTable::add(Entry entry) {
  const std::uint32_t number = size_ + 1;
  std::vector<Entry>& block = blocks_[std::bit_width(number)];
  if (block.empty()) block.resize(number);
  block[number - std::bit_floor(number)] = std::move(entry);
  return make_id<LexemeKind>(size_++);
}

}  // namespace aubade::detail
