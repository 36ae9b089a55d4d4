// Binds each reference to a definition.
//
// A definition is visible over one stretch of the text, which ends with its scope. One sweep along
// the references keeps, for each name, a heap of the definitions whose stretches have begun, with
// the innermost on top. So the cost does not depend on how deep scopes nest.
#pragma once

#include <aubade/locals.hpp>
#include <optional>
#include <string>
#include <vector>

#include "support/ids.hpp"

namespace aubade::detail {

struct LocalsData {
  enum class ScopeId : std::uint32_t {};

  /// The first is the whole text.
  struct Scope {
    Span span{};
    bool inherits = true;
    ScopeId parent{};
    std::size_t depth = 0;
    /// The depth of the outermost scope whose definitions it sees.
    std::size_t floor = 0;
  };

  /// A definition or a reference.
  struct Occurrence {
    Span span;
    std::string_view name;
    /// Names of different spaces never meet. A kind is a space if some reference has it.
    std::string_view space;
    Symbol symbol;
    /// Whether the query allows it to be a duplicate, or undefined.
    bool is_excused = false;
    ScopeId scope{};
    /// For a definition, where it becomes visible.
    std::size_t from = 0;
    /// For a reference, the index of its definition.
    std::optional<std::size_t> target{};
  };

  LocalsData(TreeQuery of, Tree in, const Limits& within, const std::stop_token& stop);

  /// The definitions that a reference could name from where it stands, innermost first.
  [[nodiscard]] std::vector<std::size_t> visible_from(const Occurrence& reference) const;

  TreeQuery query;
  Tree tree;
  Limits limits;
  IdVector<ScopeId, Scope> scopes;
  /// All three are in text order, and the first two side by side.
  std::vector<Occurrence> definitions;
  std::vector<NameBinding> bindings;
  std::vector<Occurrence> references;
};

}  // namespace aubade::detail
