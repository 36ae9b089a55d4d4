// A finished grammar and its symbols. To make one, see builder.hpp and lark.hpp.
#pragma once

#include <aubade/detail/kept.hpp>
#include <aubade/diagnostic.hpp>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace aubade {

namespace detail {
struct Access;
struct CompiledGrammar;
struct SymbolInfo;
}  // namespace detail

/// Which terminals compete for the text at each place. Among them the highest priority wins, then
/// the longest match, then a literal over a pattern; ties are all tried.
enum class LexerMode {
  basic,       ///< All terminals.
  contextual,  ///< Those that the parser can take here, the ignored ones and the reserved words.
  /// None compete: the match of every terminal that the parser can take is followed, whatever its
  /// length, and its priority adds to the score of the trees that use it.
  dynamic,
};

/// The settings of the offside rule.
struct IndentationStyle {
  /// How many spaces a tab counts as, from 1 to 64.
  std::size_t tab_width = 8;
  /// A line break counts wherever the grammar can take one, inside brackets too.
  bool contextual = false;
  /// Unless `contextual` is set, line breaks are dropped inside the brackets that these open.
  /// Only `(`, `[` and `{` have an effect.
  std::string brackets = "([{";
};

/// When a line break, or another terminator, ends a statement. Elsewhere it is skipped.
enum class Termination {
  eager,  ///< Wherever the grammar can take it, as in Go.
  lazy,   ///< Only if the token after it cannot come without it, as in JavaScript.
};

/// A rule or a terminal. A cheap handle, valid for as long as its grammar or a tree made with it.
class Symbol {
 public:
  /// Its name; for an anonymous literal its text, and for an anonymous pattern `/pattern/`.
  [[nodiscard]] std::string_view name() const;
  /// What messages call it, such as "an expression". By default, its name.
  [[nodiscard]] std::string_view display_name() const;
  [[nodiscard]] bool is_terminal() const;
  [[nodiscard]] bool is_ignored() const;
  /// What inserting or deleting a terminal adds to the cost of a repair. By default, 1.
  [[nodiscard]] std::size_t cost() const;
  /// The one spelling of a terminal that is a literal.
  [[nodiscard]] std::optional<std::string_view> literal() const;
  /// A small number that no other symbol of the grammar has, for use in tables.
  [[nodiscard]] std::size_t index() const;

  friend bool operator==(Symbol, Symbol) = default;

 private:
  friend detail::Access;
  explicit Symbol(const detail::SymbolInfo* info) : info_(info) {}

  const detail::SymbolInfo* info_;
};

/// A checked grammar, ready to parse with. It never changes, copies share everything, and any
/// number of threads may use it at once.
class Grammar {
 public:
  /// The terminals in use, and the rules, in declaration order.
  [[nodiscard]] std::span<const Symbol> terminals() const&;
  [[nodiscard]] std::span<const Symbol> rules() const&;

  /// Looks up a symbol by `Symbol::name()`. A named terminal goes before a literal of the same
  /// spelling, and a named literal is also found by its text.
  /// Throws `std::invalid_argument` if there is none.
  [[nodiscard]] Symbol terminal(std::string_view name) const;
  [[nodiscard]] Symbol rule(std::string_view name) const;

  /// The rules that a parse may start from. The first is the default.
  [[nodiscard]] std::span<const Symbol> start_rules() const&;

  /// Whether its texts are raw bytes, not UTF-8.
  [[nodiscard]] bool reads_bytes() const;

  /// What is suspicious but harmless, such as a rule that can never match.
  [[nodiscard]] std::span<const Diagnostic> warnings() const&;

  /// A temporary gives spans that keep the grammar alive.
  [[nodiscard]] detail::KeptRange<std::span<const Symbol>> terminals() const&& {
    return {terminals(), compiled_};
  }
  [[nodiscard]] detail::KeptRange<std::span<const Symbol>> rules() const&& {
    return {rules(), compiled_};
  }
  [[nodiscard]] detail::KeptRange<std::span<const Symbol>> start_rules() const&& {
    return {start_rules(), compiled_};
  }
  [[nodiscard]] detail::KeptRange<std::span<const Diagnostic>> warnings() const&& {
    return {warnings(), compiled_};
  }

 private:
  friend detail::Access;
  explicit Grammar(std::shared_ptr<const detail::CompiledGrammar> compiled);

  std::shared_ptr<const detail::CompiledGrammar> compiled_;
};

}  // namespace aubade
