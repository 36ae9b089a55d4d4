#include "print/lark_plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "print/lark_terminals.hpp"

namespace aubade::detail::convert {

std::string wrapped_line(const Words& words) {
  constexpr std::size_t width = 98;
  constexpr std::string_view indent = "      ";
  std::string text;
  std::size_t start = 0;
  for (const std::string& word : words) {
    const std::size_t column = text.size() - start;
    if (column > indent.size() && column + 1 + word.size() > width) {
      start = (text += " \\\n").size();
      text += indent;
    } else if (!text.empty()) {
      text += ' ';
    }
    text += word;
  }
  return text + '\n';
}

Plan::Plan(const Definition& source) : definition(source) {
  name_rules();
  name_terminals();
  order_rules();
  order_terminals();
  gather_levels();
  note_options();
  note_names();
  note_order();
}

void Plan::name_rules() {
  for (const bool is_claiming : {false, true}) {
    const auto meet = [&](Names& names, const std::string& name) {
      if (name.empty()) return;
      names.reserve(name);
      if (is_claiming) static_cast<void>(names.share(name));
    };
    for (const std::string& mode : definition.modes) meet(modes, mode);
    for (const RuleDefinition& rule : definition.rules) {
      rule_names.reserve(rule.name);
      if (is_claiming) rules.add(rule_names.claim(rule.name));
      for (const Alternative& alternative : rule.alternatives) {
        meet(aliases, alternative.alias);
        for_each_expression(alternative.body,
                            [&](const Expression& part) { meet(labels, part.label); });
      }
    }
  }
}

void Plan::name_terminals() {
  // Written out, a terminal would be taken for a named one that is spelt the same.
  std::set<std::string> named_patterns;
  for (const TerminalDefinition& terminal : definition.terminals) {
    if (terminal.anonymous) continue;
    terminal_names.reserve(terminal.name);
    if (terminal.literal && definition.dialect == Dialect::yacc)
      named_patterns.insert(terminal.pattern);
  }
  for (const TerminalDefinition& terminal : definition.terminals) {
    const bool has_twin = terminal.literal && named_patterns.contains(terminal.pattern);
    if (!terminal.anonymous) {
      terminals.add(terminal_names.claim(terminal.name));
    } else if (has_twin || must_name_itself(terminal, definition)) {
      terminals.add(terminal_names.invent("UNNAMED"));
      notes.push_back(terminals.back() + " had no name, and needs one here.");
    } else {
      terminals.add(terminal_spelling(terminal, definition));
    }
  }
}

/// The start goes first, unless the order of rules settles conflicts.
void Plan::order_rules() {
  for (const RuleId id : definition.rules.ids()) rule_order.push_back(id);
  if (definition.prefers_shift) return;
  std::stable_partition(rule_order.begin(), rule_order.end(),
                        [&](RuleId id) { return id == definition.starts[0]; });
}

void Plan::order_terminals() {
  IdVector<SymbolId, bool> is_placed(terminals.size(), false);
  const auto place = [&](SymbolId id) {
    if (!is_placed[id]) terminal_order.push_back(id);
    is_placed[id] = true;
  };
  const auto meet = [&](const Expression& part) {
    if (part.kind == Expression::Kind::end_of_text && end_of_text.empty())
      end_of_text = terminal_names.invent("EOF");
    if (part.kind != Expression::Kind::terminal) return;
    place(part.terminal);
    if (part.dropped && !terminals[part.terminal].starts_with('_')) dropped.insert(part.terminal);
  };
  for (const RuleId id : rule_order) {
    for (const Alternative& alternative : definition.rules[id].alternatives)
      for_each_expression(alternative.body, meet);
  }
  const auto mentioned = static_cast<std::ptrdiff_t>(terminal_order.size());
  for (const SymbolId id : terminals.ids()) place(id);
  std::stable_sort(terminal_order.begin() + mentioned, terminal_order.end(),
                   [&](SymbolId a, SymbolId b) { return terminals[a] < terminals[b]; });
}

/// Where conflicts go to the shift, to have no precedence is to have the lowest.
void Plan::gather_levels() {
  const auto level_of = [&](Precedence precedence) -> PrintedLevel& {
    return levels.try_emplace(precedence.level, PrintedLevel{precedence.associativity})
        .first->second;
  };
  for (const SymbolId id : terminal_order) {
    if (const auto& precedence = definition.terminals[id].precedence)
      level_of(*precedence).members.push_back(terminals[id]);
  }
  std::set<std::string> lacking;
  for (const RuleId id : rule_order) {
    for (const Alternative& alternative : definition.rules[id].alternatives) {
      if (!alternative.precedence) continue;
      if (alternative.precedence->level != 0 || definition.prefers_shift) {
        level_of(*alternative.precedence);
      } else {
        lacking.insert(rules[id]);
      }
    }
  }
  for (auto& entry : levels) {
    Words& members = entry.second.members;
    if (members.empty()) members.push_back(terminal_names.invent("LEVEL"));
  }
  if (lacking.empty()) return;
  notes.push_back(fmt::format(
      "This notation cannot say that an alternative has no precedence although a terminal in it "
      "has. Such alternatives now take that terminal's, in: {}.",
      fmt::join(lacking, ", ")));
}

void Plan::note_options() {
  Words options;
  const auto called_start = std::ranges::find(rules, "start");
  const std::string& by_default =
      called_start != rules.end() ? *called_start : rules[rule_order[0]];
  Words starts;
  for (const RuleId start : definition.starts) starts.push_back(rules[start]);
  if (starts[0] != by_default) options.push_back("--start " + starts[0]);
  if (starts.size() > 1) {
    notes.push_back(
        fmt::format("Its start rules, for LoadOptions::start, are {}.", fmt::join(starts, ", ")));
  }
  if (definition.dialect == Dialect::lark) {
    options.emplace_back(definition.prefers_shift ? "--lark-lalr" : "--lark-earley");
    notes.emplace_back(
        "Lark orders terminals partly by the length of their patterns, which may be spelt "
        "otherwise here.");
  }
  if (definition.offside && definition.offside->style.brackets != IndentationStyle{}.brackets) {
    notes.push_back(fmt::format("Its IndentationStyle::brackets are \"{}\".",
                                definition.offside->style.brackets));
  }
  if (options.empty()) return;
  notes.insert(notes.begin(), fmt::format("Load this file with {}", fmt::join(options, " ")));
}

void Plan::note_names() {
  bool has_respelt = false;
  Words exceptions;
  for (const Names* names : {&rule_names, &terminal_names, &aliases, &labels, &modes}) {
    has_respelt |= names->has_respelt();
    exceptions.insert(exceptions.end(), names->exceptions().begin(), names->exceptions().end());
  }
  if (has_respelt) {
    notes.emplace_back(
        "Names that this notation cannot spell are respelt: someName or some-name is some_name, or "
        "SOME_NAME if it is a terminal.");
  }
  if (exceptions.empty()) return;
  notes.push_back(
      fmt::format("Names that would clash are numbered: {}.", fmt::join(exceptions, ", ")));
}

/// Tells of an order that has a meaning, and that the file does not keep.
void Plan::note_order() {
  std::vector<SymbolId> unnamed;
  bool can_tie = false;
  for (const SymbolId id : terminal_order) {
    const TerminalDefinition& terminal = definition.terminals[id];
    if (!terminal.anonymous) continue;
    unnamed.push_back(id);
    can_tie |= !terminal.literal || terminal.caseless;
  }
  if (definition.dialect == Dialect::antlr && can_tie && !std::ranges::is_sorted(unnamed))
    notes.emplace_back("Terminals with no name are in another order, which decides their ties.");

  if (definition.dialect != Dialect::yacc || !definition.prefers_shift) return;
  std::vector<std::size_t> places;
  for (const RuleDefinition& rule : definition.rules) {
    for (const Alternative& alternative : rule.alternatives)
      places.push_back(alternative.body.origin.span.start);
  }
  if (std::ranges::is_sorted(places)) return;
  notes.emplace_back(
      "Scattered alternatives of a rule are together here, so a conflict between two reductions "
      "may go the other way.");
}

}  // namespace aubade::detail::convert
