// A grammar as plain productions, each of which remembers what it adds to the tree.
//
// A production that stands for an alternative of a named rule makes a node. All others are
// invisible: their children go to the nearest node above. That is what keeps lists flat.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "grammar/definition.hpp"

namespace aubade::detail {

enum class ProductionId : std::uint32_t {};
/// An alternative of a named rule, numbered through the whole grammar in the author's order.
enum class AlternativeId : std::uint32_t {};
/// What a parent says about a child; see `RoleInfo`. Role 0 says nothing.
enum class Role : std::uint32_t {};

struct RoleInfo {
  std::string label;
  bool dropped = false;

  friend bool operator==(const RoleInfo&, const RoleInfo&) = default;
};

/// A set of terminals that may not come next. Set 0 is empty.
enum class BanSetId : std::uint32_t {};

struct Part {
  SymbolId symbol;
  Role role{};
  /// What `!X` has ruled out here. The symbol already excludes it; this is for the lexer.
  BanSetId ban{};

  friend bool operator==(const Part&, const Part&) = default;
};

struct Production {
  SymbolId left = none<SymbolId>;
  std::vector<Part> parts{};
  /// The node that it makes, if any.
  AlternativeId node = none<AlternativeId>;
  /// For the empty production of a `[...]`: how many nulls it leaves in a shaped tree.
  std::uint32_t nulls = 0;
  /// A step from one precedence layer to the next: its one part stands for the whole.
  bool transparent = false;
  /// Nothing may be skipped between its parts.
  bool tight = false;
};

enum class SymbolKind {
  terminal,
  rule,   ///< A named rule, or one of its precedence layers.
  group,  ///< A choice, an option or a repetition.
  piece,  ///< The first parts of a production that was split.
  goal,   ///< Above the start rule; see `Bnf::Start`.
};

struct BnfSymbol {
  SymbolKind kind = SymbolKind::terminal;
  /// For `SymbolKind::rule`.
  RuleId rule = none<RuleId>;
  std::vector<ProductionId> productions{};
};

struct AlternativeInfo {
  RuleId rule;
  std::uint32_t index;
};

/// Symbols are numbered: the definition's terminals, three of our own, then the nonterminals.
struct Bnf {
  /// For start rule `s`, `sentence -> s END` and `goal -> sentence END`. Once the end of the text
  /// is scanned, the one item `goal -> sentence . END` holds every parse, the empty one too.
  struct Start {
    SymbolId goal;
    /// Nothing may be skipped before the first token.
    bool tight;
  };

  SymbolId end_of_text{};
  /// Text that matches no terminal.
  SymbolId unknown{};
  /// As a lookahead, this rules nothing out.
  SymbolId anything{};

  IdVector<SymbolId, BnfSymbol> symbols;
  IdVector<ProductionId, Production> productions;
  IdVector<AlternativeId, AlternativeInfo> alternatives;
  IdVector<Role, RoleInfo> roles;
  std::vector<Start> starts;
  bool has_tight = false;
  /// Until `apply_guards`: the symbols that stand for `!X` or the end of the text, and the
  /// terminals that may not follow each. From then on, the bans of the parts.
  std::map<SymbolId, boost::dynamic_bitset<>> guards;
  IdVector<BanSetId, boost::dynamic_bitset<>> bans;

  [[nodiscard]] std::size_t terminal_count() const { return raw(anything) + 1; }
  [[nodiscard]] bool is_terminal(SymbolId symbol) const { return symbol <= anything; }
  [[nodiscard]] SymbolId symbol_of(RuleId rule) const {
    return make_id<SymbolId>(terminal_count() + raw(rule));
  }

  ProductionId add(Production production) {
    const SymbolId left = production.left;
    const ProductionId id = productions.add(std::move(production));
    symbols[left].productions.push_back(id);
    return id;
  }
};

/// Rewrites groups, options and repetitions as productions, in space linear in the definition.
[[nodiscard]] Bnf lower_ebnf(const Definition& definition);

/// Rewrites rules with operators into layers, which derive only the trees that precedence allows.
void apply_precedence(const Definition& definition, Bnf& bnf);

/// Rewrites the rules round `!X`, so that they derive only the texts in which it holds.
void apply_guards(const Definition& definition, Bnf& bnf);

}  // namespace aubade::detail
