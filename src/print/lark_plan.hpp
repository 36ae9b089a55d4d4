// What is settled before a grammar is printed as a `.lark` file: the spelling of each name, the
// order of things, and what the reader must be told.
//
// The order depends on ids only where they have a meaning, so converting the file again changes
// nothing.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "grammar/definition.hpp"
#include "print/lark_names.hpp"

namespace aubade::detail::convert {

/// Parts that a line may be broken between.
using Words = std::vector<std::string>;

/// A line that goes on after `\` where it would be too long.
[[nodiscard]] std::string wrapped_line(const Words& words);

struct Plan {
  explicit Plan(const Definition& source);

  struct PrintedLevel {
    Associativity associativity = Associativity::left;
    Words members{};
  };

  const Definition& definition;
  Names rule_names{Names::Kind::rule};
  Names terminal_names{Names::Kind::terminal};
  Names aliases{Names::Kind::alias};
  Names labels{Names::Kind::other};
  Names modes{Names::Kind::other};

  IdVector<RuleId, std::string> rules;
  /// A name, a string or a pattern.
  IdVector<SymbolId, std::string> terminals;
  /// Empty if no rule looks for the end of the text.
  std::string end_of_text;
  std::vector<RuleId> rule_order;
  /// As the rules first mention them, and then the rest.
  std::vector<SymbolId> terminal_order;
  /// The terminals that the rules write out, though they may have names.
  std::set<SymbolId> dropped;
  /// Those in use. Level 0 stands in for having no precedence, where it can.
  std::map<std::uint32_t, PrintedLevel> levels;
  /// Sentences for the comment at the top.
  std::vector<std::string> notes;

  [[nodiscard]] bool has_name(SymbolId id) const {
    return !terminals[id].starts_with('"') && !terminals[id].starts_with('/');
  }

 private:
  void name_rules();
  void name_terminals();
  void order_rules();
  void order_terminals();
  void gather_levels();
  void note_names();
  void note_options();
  void note_order();
};

/// The rule's lines.
[[nodiscard]] std::string rule_definition(Plan& plan, RuleId id);

/// Visits `expression` and all in it, in the order of writing.
template <class Visit>
void for_each_expression(const Expression& expression, const Visit& visit) {
  visit(expression);
  for (const Expression& item : expression.items) for_each_expression(item, visit);
}

}  // namespace aubade::detail::convert
