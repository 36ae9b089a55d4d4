// Looking for faults in a grammar, and at what the parser makes of it.
#pragma once

#include <aubade/parser.hpp>
#include <aubade/print.hpp>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

struct CheckOptions {
  /// How many sentences each of the two searches for an ambiguity may consider. One that is long
  /// or ambiguous counts as several.
  std::size_t budget = 20'000;
  ParserOptions parser{};
  std::stop_token stop{};
};

/// One of a grammar's ambiguities, with the shortest sentence found for it.
struct AmbiguousSentence {
  /// A terminal with no pattern is written as its name.
  std::string text{};
  /// Two trees as S-expressions, with as many names of terminals and numbers of alternatives as it
  /// takes to tell them apart. Just one if the readings differ in nothing that a tree shows.
  std::vector<std::string> readings{};
  /// The index of its warning in `Findings::diagnostics`.
  std::size_t diagnostic = 0;
};

/// How far the search for ambiguity went.
struct SearchExtent {
  /// Every sentence of at most this many tokens was tried, in one spelling.
  std::size_t tokens = 0;
  /// Whether the grammar has no longer sentence.
  bool is_whole_language = false;
  /// How many sentences were tried in all, and how many of them were longer than `tokens`.
  std::size_t sentences = 0;
  std::size_t longer_sentences = 0;
  /// What the two searches spent together, in the unit of `CheckOptions::budget`.
  std::size_t work = 0;
};

struct Findings {
  /// The grammar's own warnings, then unused definitions, cycles, settled conflicts, shadowed
  /// terminals, split words and ambiguity.
  std::vector<Diagnostic> diagnostics{};
  /// The parse of the shortest ambiguous sentence found. Finding none proves nothing beyond
  /// `searched`.
  std::optional<Result> ambiguous{};
  /// Shortest first. Two are distinct if they lie in different rules, between different
  /// alternatives or, within one alternative, between different children.
  std::vector<AmbiguousSentence> ambiguities{};
  SearchExtent searched{};
};

/// The same grammar and options always give the same findings. Throws `LimitError` if trying
/// the terminals takes more work than one parse may.
[[nodiscard]] Findings check(const Grammar& grammar, const CheckOptions& options = {});

/// A warning about the first word in a tree's text that was read as a keyword and something more,
/// as `orange` may be for `or`. A grammar with `%word` has none.
[[nodiscard]] std::optional<Diagnostic> find_split_word(const Grammar& grammar, const Tree& tree);

/// These print for people, as Graphviz for `Format::dot` and otherwise as text.
void print_normal_form(std::ostream& out, const Grammar& grammar, Format format = Format::outline);
/// Throws `LimitError` beyond 20,000 states. It and `print_sets` have the default `Limits`.
void print_automaton(std::ostream& out, const Grammar& grammar, Format format = Format::outline);
/// Prints the Earley sets, from the first start rule and with contextual or basic lexing, as far as
/// the text fits. Returns whether all of it does.
/// Throws `std::invalid_argument` for a grammar with dynamic lexing, indentation, tight rules,
/// modes, terminals that yield or a terminator.
bool print_sets(std::ostream& out, const Grammar& grammar, std::string_view text,
                Format format = Format::outline);

}  // namespace aubade
