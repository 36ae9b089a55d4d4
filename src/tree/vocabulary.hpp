// What the numbers in a tree mean: a grammar's public symbols, and the shapes of its nodes.
#pragma once

#include <aubade/grammar.hpp>
#include <boost/dynamic_bitset.hpp>
#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "support/published.hpp"
#include "tree/layout.hpp"

namespace aubade::detail {

class Vocabulary;

struct SymbolInfo {
  const Vocabulary* owner;
  SymbolId id;
  bool is_terminal;
  std::string_view name;
  std::string_view display{};
  /// For a terminal of the definition.
  const TerminalDefinition* terminal = nullptr;
};

class Vocabulary {
 public:
  Vocabulary(const Definition& definition, const Bnf& bnf);

  [[nodiscard]] const Definition& definition() const { return definition_; }
  [[nodiscard]] const Bnf& bnf() const { return bnf_; }

  /// For a terminal, or the symbol of a named rule.
  [[nodiscard]] Symbol symbol(SymbolId id) const { return symbols_[raw(id)]; }
  [[nodiscard]] Symbol symbol(AlternativeId id) const {
    return id == error() ? symbols_.back() : symbol(bnf_.symbol_of(bnf_.alternatives[id].rule));
  }
  [[nodiscard]] std::span<const Symbol> terminals() const {
    return std::span(symbols_).first(definition_.terminals.size());
  }
  [[nodiscard]] std::span<const Symbol> rules() const {
    return std::span(symbols_).subspan(bnf_.terminal_count(), definition_.rules.size());
  }
  /// The id of one of this grammar's terminals. Throws `std::invalid_argument` for other symbols.
  [[nodiscard]] SymbolId terminal_id(Symbol symbol) const;
  /// The terminals in a set that the grammar's author knows of.
  [[nodiscard]] std::vector<Symbol> symbols(const boost::dynamic_bitset<>& terminals) const;

  /// Stands for the rule `ERROR`.
  [[nodiscard]] AlternativeId error() const {
    return make_id<AlternativeId>(bnf_.alternatives.size());
  }

  [[nodiscard]] const Shape& shape(Tag tag) const { return shapes_[tag.shape()]; }
  [[nodiscard]] static Tag token_tag(SymbolId terminal) {
    return {make_id<ShapeId>(1 + raw(terminal)), true};
  }
  /// The tag of a node with one child and no record.
  [[nodiscard]] Tag wrap(AlternativeId alternative, Tag child) const;

 private:
  const Definition& definition_;
  const Bnf& bnf_;
  std::deque<SymbolInfo> infos_;
  std::vector<Symbol> symbols_;

  mutable PublishedVector<ShapeId, Shape> shapes_;
  mutable std::mutex adding_;
  mutable std::map<std::uint64_t, ShapeId> shape_ids_;
};

}  // namespace aubade::detail
