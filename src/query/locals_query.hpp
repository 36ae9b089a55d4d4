// What the captures and properties of a `locals` query say about a tree.
#pragma once

#include <vector>

#include "query/resolution.hpp"

namespace aubade::detail::query {

/// A definition, before its scope is known.
struct Declaration {
  enum class Home { innermost, parent, global };

  LocalsData::Occurrence occurrence;
  std::string_view kind{};
  bool is_implicit = false;
  bool is_hoisted = false;
  Home home = Home::innermost;
  /// The scope that `@local.body` gives it.
  std::optional<LocalsData::ScopeId> body{};
};

/// In no particular order, but of two scopes with one span the outer is first. A place may be
/// both a definition and a reference, and either more than once.
struct LocalsCaptures {
  IdVector<LocalsData::ScopeId, LocalsData::Scope> scopes;
  std::vector<Declaration> declarations;
  std::vector<LocalsData::Occurrence> references;
};

/// Throws `QueryError` if it is no `locals` query.
[[nodiscard]] LocalsCaptures capture_locals(const TreeQuery& query, const Tree& tree,
                                            const Limits& limits, const std::stop_token& stop);

}  // namespace aubade::detail::query
