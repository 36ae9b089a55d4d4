// A draft's levels of precedence: which terminal or marker has which, and which are of no use.
#pragma once

#include <set>

#include "grammar/draft.hpp"
#include "grammar/terminals.hpp"

namespace aubade::detail {

class Levels {
 public:
  Levels(const Draft& draft, TerminalTable& terminals, Report& report)
      : draft_(draft), terminals_(terminals), report_(report) {}

  void assign_precedence();
  /// For the operand of a `%prec`.
  [[nodiscard]] std::optional<Precedence> precedence_of(const Term& term);
  /// Whether a `%prec` has named the terminal.
  [[nodiscard]] bool is_lender(SymbolId id) const { return lenders_.contains(id); }

  void warn_of_idle_markers();
  /// Warns of the terminals that are not `named` by a rule, and returns `Definition::levels`.
  [[nodiscard]] std::vector<std::optional<Origin>> check_uses(const std::set<SymbolId>& named);

 private:
  /// A name in a level that is defined nowhere, like yacc's customary UMINUS.
  struct Marker {
    Precedence precedence;
    Origin origin;
    bool used = false;
  };
  struct Member {
    SymbolId terminal;
    std::uint32_t level;
    const Term* term;
  };

  [[nodiscard]] bool is_marker(const Term& term) const;

  const Draft& draft_;
  TerminalTable& terminals_;
  Report& report_;
  std::map<std::string, Marker> markers_;
  std::vector<Member> members_;
  std::set<SymbolId> lenders_;
};

}  // namespace aubade::detail
