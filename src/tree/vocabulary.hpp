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

/// All that a node's alternative says about it, in one place.
struct AlternativeFacts {
  Symbol symbol;
  std::string_view alias{};
  std::uint32_t index = 0;
  bool is_error = false;
  bool is_spliced = false;
  /// It is of a `?rule`, and has no alias.
  bool is_collapsible = false;

  /// Whether shaping leaves exactly one node of it, to which a parent may collapse.
  [[nodiscard]] bool is_single() const { return !is_error && !is_spliced; }
};

struct RoleFacts {
  /// The role itself if it has a label, or else 0.
  Role label;
  bool is_dropped;
};

/// Where shaping goes on, below the `?rule`s at the top of a stack. If that is a node with a
/// record, it holds only if the node `is_single`, which the shape does not tell.
struct Shortcut {
  Tag tag = record_tag;
  /// The outermost label on the way.
  Role label{};
  bool exists = false;
};

class Vocabulary {
 public:
  Vocabulary(const Definition& definition, const Bnf& bnf);

  [[nodiscard]] const Definition& definition() const { return definition_; }
  [[nodiscard]] const Bnf& bnf() const { return bnf_; }

  /// For a terminal, or the symbol of a named rule.
  [[nodiscard]] Symbol symbol(SymbolId id) const { return symbols_[raw(id)]; }
  [[nodiscard]] Symbol symbol(AlternativeId id) const { return facts(id).symbol; }
  [[nodiscard]] const AlternativeFacts& facts(AlternativeId id) const {
    return alternatives_[raw(id)];
  }
  [[nodiscard]] const RoleFacts& facts(Role role) const { return roles_[raw(role)]; }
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
  /// By shape, for all shapes so far.
  [[nodiscard]] const std::uint32_t* only_children() const { return only_children_.data(); }
  [[nodiscard]] const Shortcut* shortcuts() const { return shortcuts_.data(); }

 private:
  ShapeId add_shape(const Shape& shape) const;
  [[nodiscard]] Shortcut shortcut_of(const Shape& top) const;

  const Definition& definition_;
  const Bnf& bnf_;
  std::deque<SymbolInfo> infos_;
  std::vector<Symbol> symbols_;
  /// The last is `ERROR`.
  std::vector<AlternativeFacts> alternatives_;
  std::vector<RoleFacts> roles_;

  mutable PublishedVector<ShapeId, Shape> shapes_;
  mutable PublishedVector<ShapeId, std::uint32_t> only_children_;
  mutable PublishedVector<ShapeId, Shortcut> shortcuts_;
  mutable std::mutex adding_;
  mutable std::map<std::uint64_t, ShapeId> shape_ids_;
};

}  // namespace aubade::detail
