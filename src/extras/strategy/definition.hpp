// A strategy, as the builder collects it and the chart reads it.
//
// Phrases are terms: `a >> b`, `a | b`, `a || b`, `many[a]`, `not[a]`, `empty`, `code[id, $x,
// ...]`, and the heads of rules and actions. So an attribute can hold one, with no more machinery.
#pragma once

#include <aubade/strategy.hpp>

#include "extras/strategy/unify.hpp"

namespace aubade::strategy::detail {

/// A number of actions.
using Length = std::size_t;
inline constexpr Length endless = SIZE_MAX / 4;
inline Length plus(Length left, Length right) { return std::min(left + right, endless); }

inline bool is_guard(const Term& phrase) { return is(phrase, "not", 1) || phrase.name() == "code"; }

struct Definition {
  struct Clause {
    Term head;
    Term body;
  };
  struct Effect {
    Term head;
    /// None leaves the problem as it is.
    std::optional<Rewrite> rewrite;
  };
  /// A rule, which has clauses, or an action, which has effects.
  struct Entry {
    Place place;
    bool is_rule = false;
    std::vector<Clause> clauses{};
    std::vector<Effect> effects{};
    Length shortest = endless;
  };
  struct Block {
    std::vector<std::string> attributes;
    Code code;
  };

  /// Null if the term names nothing.
  [[nodiscard]] const Entry* find(const Term& call) const;
  /// No run of the phrase has fewer actions, whatever its attributes and guards.
  [[nodiscard]] Length shortest(const Term& root) const;

  std::map<std::string, Entry> entries;
  std::vector<Block> blocks;
  Term start;
};

/// What a `Scope` refers to.
struct Frame {
  /// What the block's names stand for, in the unifier's variables.
  std::map<std::string, Term, std::less<>> attributes;
  Unifier& unifier;
  const Term& problem;
  bool has_failed = false;
};

/// Thrown through a code block that asks for a number which is not known yet.
struct Unbound {
  std::string name;
};

/// Whether the block succeeds. Its bindings are in the frame's unifier.
[[nodiscard]] bool run(const Code& code, Frame& frame);

struct Moves {
  std::vector<Move> found{};
  /// Whether there may be more, with values for attributes that nothing has bound.
  bool is_partial = false;
};

/// As `Strategy::moves`.
[[nodiscard]] Moves moves_of(const Definition& definition, const Term& action, const Term& problem);

}  // namespace aubade::strategy::detail
