// Writes each lexer rule as one pattern, with the rules that it names written out in it.
//
// A rule that has one spelling, in one case or in any, becomes a literal however it is written. So
// `[sS][eE][tT]` and `S E T` are words to completion and recovery.
#pragma once

#include "notation/antlr/syntax.hpp"

namespace aubade::detail::antlr {

/// Whether letter case can make a difference to the text.
[[nodiscard]] bool has_letters(std::string_view text);

class PatternWriter {
 public:
  PatternWriter(const std::vector<Rule>& lexer_rules, Report& report);

  /// A literal, or a pattern that matches no empty text. Nothing if the rule matches no other.
  [[nodiscard]] std::optional<Term> term_for(const Rule& rule);

 private:
  struct Characters {
    CharSet set{};
    /// Spelt as in a class.
    std::string properties{};
  };
  struct Piece {
    /// Fit to stand beside another. Nothing if there is no match at all.
    std::optional<std::string> pattern{};
    bool may_be_empty = false;
    /// Its one spelling, and whether that has letters that match in one case, or in both.
    std::optional<std::string> word{};
    bool has_fixed_case = false;
    bool has_any_case = false;
    /// If it is any one of these.
    std::optional<Characters> characters{};
  };
  /// A rule that is being written, and whether it has been met within itself.
  struct Open {
    const Rule* rule;
    bool is_called = false;
  };

  Piece write_rule(const Rule& rule);
  Piece write(const Element& element);
  Piece write_name(const Element& name);
  Piece write_literal(const Element& literal);
  Piece write_negation(const Element& negation);
  /// The same without the empty match.
  Piece write_solid(const Element& element);
  [[nodiscard]] CharSet in_rule_case(const CharSet& set) const;

  static Piece one_of(Characters characters);
  static Piece sequence(const std::vector<Piece>& pieces);
  static Piece choice(std::vector<Piece> pieces);
  static Piece repeat(const Piece& piece, std::size_t min, std::size_t max, bool is_lazy);

  const std::vector<Rule>& rules_;
  Report& report_;
  std::map<std::string_view, const Rule*> by_name_;
  std::map<const Rule*, Piece> written_;
  std::vector<Open> open_;
  std::size_t depth_ = 0;
};

}  // namespace aubade::detail::antlr
