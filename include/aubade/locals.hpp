// Which definition each name in a text refers to, by a query of scopes, definitions and references.
// docs/locals.md has the captures.
#pragma once

#include <aubade/parser.hpp>
#include <aubade/query.hpp>
#include <memory>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

namespace detail {
struct LocalsData;
}  // namespace detail

/// A definition of a name, with the references to it.
struct NameBinding {
  std::string name{};
  /// What follows `@local.definition.` in the query, if anything.
  std::string kind{};
  Span span{};
  /// In text order.
  std::vector<Span> references{};
  /// Its name comes from the query and not from the text, as that of `self` may.
  bool is_implicit = false;
};

/// The names of one tree, resolved. It keeps the tree alive, copies share everything, and any
/// number of threads may use it at once.
class Locals {
 public:
  /// Throws `QueryError` if the query defines nothing, or has a capture or a property that starts
  /// with `local.` and means nothing. Otherwise it throws as a search does.
  Locals(const TreeQuery& query, const Tree& tree, const Limits& limits = {},
         const std::stop_token& stop = {});

  /// In text order.
  [[nodiscard]] const std::vector<NameBinding>& bindings() const&;
  [[nodiscard]] std::vector<NameBinding> bindings() const&& { return bindings(); }
  /// The binding whose definition or reference holds byte `offset`, or ends at it. Null if none.
  [[nodiscard]] const NameBinding* binding_at(std::size_t offset) const&;
  const NameBinding* binding_at(std::size_t offset) const&& = delete;

  /// An error for each undefined name and each duplicate definition, in text order.
  [[nodiscard]] std::vector<Diagnostic> diagnostics() const;

  // These two parse again. Give them a parser like the one that made the tree.

  /// The names in scope that start with the word at the cursor, innermost first; none where no
  /// reference can stand.
  [[nodiscard]] std::vector<Candidate> complete(const Parser& parser, std::size_t offset,
                                                const std::stop_token& stop = {}) const;
  /// The edits, in text order, that give a binding a new name. Throws `std::invalid_argument`, with
  /// the reason, if that is no name here, or if any name would then refer to something else.
  [[nodiscard]] std::vector<Edit> rename(Parser& parser, const NameBinding& binding,
                                         std::string_view name,
                                         const std::stop_token& stop = {}) const;

 private:
  std::shared_ptr<const detail::LocalsData> data_;
};

}  // namespace aubade
