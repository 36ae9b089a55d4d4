// Looking for faults in a grammar, and at what the parser makes of it.
#pragma once

#include <aubade/parser.hpp>
#include <aubade/print.hpp>
#include <iosfwd>
#include <optional>
#include <string_view>
#include <vector>

namespace aubade {

struct CheckOptions {
  /// How many sentences each of the two searches for an ambiguity may consider.
  std::size_t budget = 20'000;
  ParserOptions parser{};
};

struct Findings {
  /// The grammar's own warnings, then unused definitions, cycles, shadowed terminals, split words
  /// and ambiguity.
  std::vector<Diagnostic> diagnostics{};
  /// The parse of the shortest ambiguous sentence found. Finding none proves nothing.
  std::optional<Result> ambiguous{};
};

/// The same grammar and options always give the same findings.
[[nodiscard]] Findings check(const Grammar& grammar, const CheckOptions& options = {});

/// A warning about the first word in a tree's text that was read as a keyword and something more,
/// as `orange` may be for `or`. A grammar with `%word` has none.
[[nodiscard]] std::optional<Diagnostic> find_split_word(const Grammar& grammar, const Tree& tree);

/// These print for people, as Graphviz for `Format::dot` and otherwise as text.
void print_normal_form(std::ostream& out, const Grammar& grammar, Format format = Format::outline);
/// Throws `LimitError` beyond 20,000 states.
void print_automaton(std::ostream& out, const Grammar& grammar, Format format = Format::outline);
/// Prints the Earley sets, from the first start rule and with contextual or basic lexing, as far as
/// the text fits. Returns whether all of it does.
/// Throws `std::invalid_argument` for a grammar with dynamic lexing, indentation, tight rules,
/// modes, terminals that yield or a terminator.
bool print_sets(std::ostream& out, const Grammar& grammar, std::string_view text,
                Format format = Format::outline);

}  // namespace aubade
