// A table, checked and turned round: from each spelling to what it can mean.
#pragma once

#include <aubade/mixfix.hpp>
#include <deque>

namespace aubade::mixfix::detail {

struct Delimiter {
  enum class Place { first, between, last };

  std::string spelling;
  Place place;
};

/// A row of the table: what a node can be.
struct Role {
  std::string name;
  Node::Kind kind;
  /// For an operator or a word, which binds tighter than any.
  std::int64_t precedence = 0;
  bool groups_right = false;
  /// For an atom: the word that it makes with its like.
  const Role* word = nullptr;
  /// For a template.
  std::vector<const Delimiter*> delimiters{};

  [[nodiscard]] bool is_flat() const {
    return kind == Node::Kind::list || kind == Node::Kind::word;
  }
};

/// What a token is, where an operand is wanted and where one has just ended. If it has both roles
/// it is like `-`, and if neither it is a delimiter.
struct Meaning {
  /// An atom or a prefix operator.
  const Role* before_operand = nullptr;
  const Role* after_operand = nullptr;
  const Delimiter* delimiter = nullptr;
};

struct Vocabulary {
  /// Throws `GrammarError`.
  explicit Vocabulary(const Table& table);
  Vocabulary(const Vocabulary&) = delete;
  Vocabulary& operator=(const Vocabulary&) = delete;

  [[nodiscard]] const Meaning& meaning_of(Symbol terminal) const {
    return terminal.index() < meanings.size() ? meanings[terminal.index()] : unknown;
  }

  std::deque<Role> roles;
  std::deque<Delimiter> delimiters;
  /// In the table's order.
  std::vector<const Role*> templates;
  const Role* juxtaposition = nullptr;
  /// Only its terminals are used, and each has a meaning.
  std::optional<Grammar> lexicon;
  std::vector<Meaning> meanings;
  Meaning unknown;
};

}  // namespace aubade::mixfix::detail
