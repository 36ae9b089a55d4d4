// Terms: the problems, actions and attributes of `aubade::strategy`. See docs/strategies.md.
#pragma once

#include <aubade/detail/kept.hpp>
#include <aubade/diagnostic.hpp>
#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::strategy {

/// A number, a variable, or a symbol with any number of arguments. It never changes, copies share
/// everything, and threads may share it.
///
/// As parts are shared, a small term can be huge when it is written out. So `replace`, `to_string`,
/// `unify` and `substitute` are held to the default `Limits`, and may throw `LimitError`.
class Term {
 public:
  enum class Kind { number, symbol, variable };

  /// The empty list.
  Term();
  template <std::integral Number>
  Term(Number value) : Term(Kind::number, {}, static_cast<std::int64_t>(value), {}) {}
  /// As `read_term`.
  Term(const char* text);

  /// An infix operator is a symbol with two arguments, and a list is the symbol `List`.
  [[nodiscard]] static Term symbol(std::string name, std::vector<Term> arguments = {});
  [[nodiscard]] static Term list(std::vector<Term> items);
  /// The name starts with `$`, or is `_`, which matches anything and is never bound.
  [[nodiscard]] static Term variable(std::string name);

  [[nodiscard]] Kind kind() const;
  /// Empty for a number.
  [[nodiscard]] const std::string& name() const;
  /// Throws `std::invalid_argument` if it is no number.
  [[nodiscard]] std::int64_t number() const;
  [[nodiscard]] std::span<const Term> arguments() const&;
  /// A temporary gives a `std::span` that keeps them alive.
  [[nodiscard]] aubade::detail::KeptRange<std::span<const Term>> arguments() const&&;
  /// From 0. Throws `std::out_of_range` if there is no such argument.
  [[nodiscard]] const Term& operator[](std::size_t index) const;
  /// Whether it has no variables.
  [[nodiscard]] bool is_ground() const;
  /// The same on every run.
  [[nodiscard]] std::size_t hash() const;

  /// With `replacement` wherever it had `part`.
  [[nodiscard]] Term replace(const Term& part, const Term& replacement) const;

  friend bool operator==(const Term& left, const Term& right);
  /// By kind, then by value or name, then by arguments.
  friend std::strong_ordering operator<=>(const Term& left, const Term& right);

 private:
  struct Node;
  Term(Kind kind, std::string name, std::int64_t value, std::vector<Term> arguments);

  std::shared_ptr<Node> node_;
};

/// Thrown for a text that is no term. `what()` shows the diagnostic.
class TermError : public std::invalid_argument {
 public:
  explicit TermError(Diagnostic diagnostic);

  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

/// Reads `f[$x, -3]`, `{a, "b c"}` or `2 * x + 1 = 7`. Throws `TermError`.
[[nodiscard]] Term read_term(std::string_view text);
/// What `read_term` reads back as the same term.
[[nodiscard]] std::string to_string(const Term& root);
std::ostream& operator<<(std::ostream& out, const Term& term);

/// By the name of the variable.
using Bindings = std::map<std::string, Term>;

/// The most general bindings that make two terms equal, if any do. No bound variable occurs in a
/// value, so `$x` does not unify with `f[$x]`.
[[nodiscard]] std::optional<Bindings> unify(const Term& left, const Term& right);
[[nodiscard]] Term substitute(const Term& term, const Bindings& bindings);

}  // namespace aubade::strategy

template <>
struct std::hash<aubade::strategy::Term> {
  std::size_t operator()(const aubade::strategy::Term& term) const { return term.hash(); }
};
