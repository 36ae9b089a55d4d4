// The lexer rules of an ANTLR grammar as terminals of a draft, and what a parser rule may call
// them.
#pragma once

#include <set>

#include "notation/antlr/syntax.hpp"

namespace aubade::detail::antlr {

class TokenTypes {
 public:
  /// Adds the terminals, with their modes and commands.
  TokenTypes(const File& file, Draft& draft);

  /// Whether the parser ever sees such a token.
  [[nodiscard]] bool is_seen(const Element& token) const;
  /// For a token's name or a literal. Nothing if the parser never sees such a token.
  [[nodiscard]] std::optional<Term> term_for(const Element& token);
  /// Every token that the parser can see but those, for `.` and `~`.
  [[nodiscard]] std::vector<Term> all_but(const std::vector<const Element*>& excluded,
                                          const Origin& origin) const;

 private:
  void add(const Rule& rule, const Term& body);
  void add_commands(const Rule& rule);
  void declare(const Word& name);
  [[nodiscard]] Term implicit(const std::string& literal, const Origin& origin) const;

  Draft& draft_;
  bool is_caseless_;
  std::set<std::string> lexer_rules_;
  std::set<std::string> modes_{"DEFAULT_MODE", "0"};
  /// The types that reach the parser.
  std::set<std::string> seen_;
  /// By literal: the first rule that is just that, and how a parser rule spells its terminal.
  std::map<std::string, std::pair<std::string, Term>> by_literal_;
  std::set<std::pair<std::string, std::string>> words_;
  /// The literals of parser rules that have no lexer rule.
  std::set<std::string> implicit_;
};

}  // namespace aubade::detail::antlr
