// Tells of the choices that `%prefer shift` has made with no precedence to go by.
#include <fmt/format.h>

#include "compiled/compiled_grammar.hpp"
#include "workbench/checks.hpp"

namespace aubade::detail::workbench {
namespace {

class ConflictReporter {
 public:
  explicit ConflictReporter(const CompiledGrammar& compiled)
      : definition_(compiled.definition), bnf_(compiled.form.bnf) {}

  [[nodiscard]] Diagnostic describe(const Conflict::Rivals& rivals,
                                    const Conflict& conflict) const {
    const Origin& origin =
        rivals.loser == none<AlternativeId> ? Origin{} : alternative(rivals.loser).body.origin;
    Diagnostic warning = warning_at(
        origin,
        fmt::format("a {} conflict on {} is settled by {} {}",
                    rivals.is_shift ? "shift/reduce" : "reduce/reduce", list_of(conflict.terminals),
                    rivals.is_shift ? "going on with" : "ending", rule_of(rivals.winner)),
        "for example, at the dot in: " + example(conflict));
    warning.note = fmt::format("{} could end there", rule_of(rivals.loser));
    return warning;
  }

 private:
  [[nodiscard]] const Alternative& alternative(AlternativeId id) const {
    return definition_.rules[bnf_.alternatives[id].rule].alternatives[bnf_.alternatives[id].index];
  }

  [[nodiscard]] std::string rule_of(AlternativeId id) const {
    if (id == none<AlternativeId>) return "the whole text";
    return "rule " + in_quotes(definition_.rules[bnf_.alternatives[id].rule].name);
  }

  [[nodiscard]] std::string name_of(SymbolId id) const {
    if (id >= bnf_.end_of_text) return "the end of the text";
    const TerminalDefinition& terminal = definition_.terminals[id];
    return terminal.literal ? in_quotes(*terminal.literal) : terminal.name;
  }

  [[nodiscard]] std::string list_of(const std::set<SymbolId>& terminals) const {
    constexpr std::size_t most = 6;
    std::string list;
    std::size_t shown = 0;
    for (const SymbolId id : terminals) {
      if (shown == most) return fmt::format("{} and {} more", list, terminals.size() - most);
      list += (shown++ == 0 ? "" : ", ") + name_of(id);
    }
    return list;
  }

  [[nodiscard]] std::string example(const Conflict& conflict) const {
    std::string text;
    for (const SymbolId id : conflict.before) text += name_of(id) + " ";
    return text + "• " + name_of(conflict.next);
  }

  const Definition& definition_;
  const Bnf& bnf_;
};

}  // namespace

/// An alternative that loses to several shifts gets one warning.
void report_conflicts(const CompiledGrammar& compiled, Findings& findings) {
  std::map<std::pair<AlternativeId, AlternativeId>, std::pair<Conflict::Rivals, Conflict>> merged;
  for (const auto& [rivals, conflict] : compiled.form.bnf.conflicts) {
    const std::pair key{rivals.loser, rivals.is_shift ? none<AlternativeId> : rivals.winner};
    Conflict& all = merged.try_emplace(key, rivals, conflict).first->second.second;
    all.terminals.insert(conflict.terminals.begin(), conflict.terminals.end());
  }
  const ConflictReporter reporter(compiled);
  for (const auto& [key, each] : merged) {
    findings.diagnostics.push_back(reporter.describe(each.first, each.second));
  }
}

}  // namespace aubade::detail::workbench
