// The terminals of a draft, each reduced to one pattern.
//
// Named terminals come first, at the index they have in the draft. An anonymous one is added when
// it is first met, unless a terminal with the same pattern exists, which it then stands for.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "grammar/draft.hpp"
#include "grammar/lark_order.hpp"

namespace aubade::detail {

class TerminalTable {
 public:
  /// A terminal, or a part of one, as a pattern.
  struct Fragment {
    std::string pattern{};
    std::optional<std::string> literal{};
    bool caseless = false;
    /// Whether the pattern needs brackets before anything is put beside it.
    bool loose = false;
    std::size_t min_width = 0;
    std::size_t max_width = 0;
    /// Only in the dialect `lark`.
    LarkSpelling lark{};
  };

  struct Entry {
    TerminalDefinition definition{};
    /// None if the terminal has no pattern, or a mistake in it.
    std::optional<Fragment> fragment{};
    /// When it was first declared or mentioned.
    std::size_t arrival = 0;
    /// For the terminal that an `%ignore` has to itself in the dialect `lark`: which it is.
    std::optional<std::size_t> ignore_number{};
  };

  TerminalTable(const Draft& draft, Report& report);

  /// The terminal that `term` names or spells out. If it has a mistake, reports that and returns
  /// nothing. `role` completes "rule 'x' cannot ...".
  [[nodiscard]] std::optional<SymbolId> resolve(const Term& term, std::string_view role);

  /// The same for a term that must be one symbol.
  [[nodiscard]] std::optional<SymbolId> resolve_single(const Term& term, std::string_view role);

  [[nodiscard]] Entry& operator[](SymbolId id) { return entries_[id]; }

  /// The terminals that are used, ignored or reserved, in order of arrival. Reports those that
  /// cannot be lexed; the others are free to match empty text, as parts of terminals.
  [[nodiscard]] std::vector<SymbolId> needed();

 private:
  [[nodiscard]] bool follows_lark() const { return draft_.dialect == Dialect::lark; }
  [[nodiscard]] bool follows_antlr() const { return draft_.dialect == Dialect::antlr; }
  void compose_named();
  void add_ignored_as_lark_does();
  SymbolId add_anonymous(const Term& term, const Fragment& fragment);
  void rank_terminals();
  std::optional<Fragment> compose_terminal(std::size_t index);
  std::optional<Fragment> compose(const Term& term);
  std::optional<Fragment> compose_name(const Term& term);
  std::optional<Fragment> compose_literal(const Term& term);
  std::optional<Fragment> compose_pattern(const Term& term);
  std::optional<Fragment> compose_group(const Term& term);
  [[nodiscard]] Fragment join_as_lark_does(const std::vector<Fragment>& parts) const;
  void report_rule(const Term& name, std::string_view role);

  const Draft& draft_;
  Report& report_;
  IdVector<SymbolId, Entry> entries_;
  /// By index in the draft: whether its entry is final.
  std::vector<bool> is_composed_;
  /// The terminals that are being composed, outermost first, and where each is named within itself.
  std::vector<std::pair<std::size_t, const Term*>> open_;
  /// By whether it is a literal, its pattern, and how long Lark's spelling of it is.
  std::map<std::tuple<bool, std::string, std::size_t>, SymbolId> by_pattern_;
  /// The terminals from `add_ignored_as_lark_does`; none for a mistake.
  std::map<const Term*, std::optional<SymbolId>> by_ignore_;
  /// In that dialect, what each literal and pattern has been resolved to.
  std::map<const Term*, SymbolId> by_mention_;
};

}  // namespace aubade::detail
