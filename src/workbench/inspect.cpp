// The parser's tables and chart, for people. Each is a list of boxes with lines and arrows.
#include <fmt/format.h>

#include <aubade/check.hpp>
#include <ostream>
#include <range/v3/view/enumerate.hpp>
#include <set>

#include "chart/chart.hpp"
#include "compiled/compiled_grammar.hpp"
#include "print/escape.hpp"
#include "support/access.hpp"
#include "support/budget.hpp"

namespace aubade::detail::workbench {
namespace {

struct Box {
  std::string title;
  std::vector<std::string> lines{};
  /// A label, and the title of another box.
  std::set<std::pair<std::string, std::string>> arrows{};
};

void draw(std::ostream& out, const std::vector<Box>& boxes, Format format) {
  const auto dot = [](const std::string& text) {
    std::string quoted;
    append_dot(quoted, text);
    return quoted;
  };
  if (format == Format::dot) out << "digraph {\n  node [shape=box];\n";
  for (const Box& box : boxes) {
    if (format == Format::dot) {
      out << "  " << dot(box.title) << " [label=" << dot(box.title);
      for (const auto& line : box.lines) out << R"( + "\l" + )" << dot(line);
      out << R"( + "\l"];)" << '\n';
      for (const auto& [label, to] : box.arrows) {
        out << "  " << dot(box.title) << " -> " << dot(to) << " [label=" << dot(label) << "];\n";
      }
    } else {
      out << box.title << '\n';
      for (const auto& line : box.lines) out << "  " << line << '\n';
      for (const auto& [label, to] : box.arrows) out << "  " << label << " => " << to << '\n';
    }
  }
  if (format == Format::dot) out << "}\n";
}

std::string name(const CompiledGrammar& compiled, SymbolId symbol) {
  const Bnf& bnf = compiled.form.bnf;
  if (symbol == bnf.end_of_text) return "$end";
  if (symbol < bnf.end_of_text) {
    const TerminalDefinition& terminal = compiled.definition.terminals[symbol];
    return terminal.anonymous && terminal.literal ? to_json(terminal.name)
                                                  : printable(terminal.name);
  }
  const RuleId rule = bnf.symbols[symbol].rule;
  std::string base = rule == none<RuleId> ? "" : compiled.definition.rules[rule].name;
  if (rule != none<RuleId> && bnf.symbol_of(rule) == symbol) return base;
  return fmt::format("{}${}", base, raw(symbol));
}

std::string dotted(const CompiledGrammar& compiled, VariantId id, std::size_t dot = SIZE_MAX) {
  const Variant& variant = compiled.form.variants[id];
  std::string text = name(compiled, variant.left) + " ->";
  for (const auto [place, symbol] : ranges::views::enumerate(variant.symbols)) {
    text += (place == dot ? " . " : " ") + name(compiled, symbol);
  }
  Budget::spend(8 + text.size() / 4);
  return dot == variant.symbols.size() ? text + " ." : text;
}

std::vector<VariantId> variants_of(const CompiledGrammar& compiled, const State& state) {
  std::vector<VariantId> variants = state.variants;
  for (std::size_t symbol = 0; symbol < state.predicted.size(); ++symbol) {
    if (!state.predicted[symbol]) continue;
    const auto& own = compiled.form.facts[make_id<SymbolId>(symbol)].variants;
    variants.insert(variants.end(), own.begin(), own.end());
  }
  return variants;
}

std::vector<Box> normal_form(const CompiledGrammar& compiled) {
  std::vector<Box> boxes;
  for (const SymbolId symbol : compiled.form.facts.ids()) {
    if (compiled.form.bnf.is_terminal(symbol)) continue;
    Box& box = boxes.emplace_back(Box{name(compiled, symbol)});
    const SymbolFacts& facts = compiled.form.facts[symbol];
    for (const VariantId id : facts.variants) box.lines.push_back(dotted(compiled, id));
    if (facts.nullable()) box.lines.emplace_back("(can be empty)");
  }
  return boxes;
}

std::vector<Box> states(const CompiledGrammar& compiled) {
  const Tables tables(compiled);
  const Automaton& automaton = tables.automaton;
  std::vector<StateId> order;
  std::map<StateId, std::size_t> numbers;
  const auto title = [&](StateId id) {
    if (numbers.try_emplace(id, order.size()).second) order.push_back(id);
    if (order.size() > 20'000) throw LimitError("the automaton has over 20,000 states");
    return fmt::format("state {}", numbers[id]);
  };
  for (std::size_t start = 0; start < compiled.start_rules.size(); ++start) {
    title(automaton.initial(start));
  }
  std::vector<Box> boxes;
  while (boxes.size() < order.size()) {
    const StateId id = order[boxes.size()];
    const State& state = automaton.state(id);
    Box& box = boxes.emplace_back(Box{title(id)});
    std::set<SymbolId> causes;
    for (const VariantId variant : variants_of(compiled, state)) {
      box.lines.push_back(dotted(compiled, variant, state.dot));
      causes.insert(compiled.form.variants[variant].symbols[state.dot]);
    }
    for (const SymbolId cause : causes) {
      const MoveRange range = automaton.moves(id, cause);
      for (std::uint32_t index = 0; index < range.count; ++index) {
        const StateId target = automaton.move(make_id<MoveId>(range.first + index)).target;
        if (target != none<StateId>) box.arrows.emplace(name(compiled, cause), title(target));
      }
    }
    const StateId predicted =
        state.dot == 0 ? Automaton::nothing : automaton.predict(Automaton::nothing, id);
    if (predicted != Automaton::nothing) box.arrows.emplace("(predicts)", title(predicted));
  }
  return boxes;
}

/// The sets are built with no lookahead, so they hold items that a parse would leave out.
bool add_sets(const CompiledGrammar& compiled, std::string_view text, std::vector<Box>& boxes) {
  if (compiled.definition.offside || compiled.definition.lexer == LexerMode::dynamic ||
      compiled.has_special || compiled.modes.are_used() || compiled.form.bnf.has_tight) {
    throw std::invalid_argument(
        "sets cannot be shown with dynamic lexing or indentation, nor with %tight, %mode, %on, "
        "%yield or %terminator");
  }
  const Tables tables(compiled);
  Chart chart{tables.automaton, tables.steps, false};
  std::map<SetId, std::string> titles;
  std::map<std::uint32_t, std::string> item_names;
  const auto add_set = [&](SetId set, const std::string& after) {
    if (!titles.try_emplace(set, fmt::format("set {}", titles.size())).second) return;
    Box& box = boxes.emplace_back(Box{titles[set], {after}});
    item_names[raw(set)] = "predictions of " + box.title;
    for (std::uint32_t item = 1; item <= chart.item_count(set); ++item) {
      const std::string& origin = titles[chart.origin(set, item)];
      const State& state = tables.automaton.state(chart.state(set, item));
      item_names[place_of(set, item)] = fmt::format("item {} of {}", item, box.title);
      box.lines.push_back(fmt::format("item {}", item));
      box.arrows.emplace(fmt::format("origin of item {}", item), origin);
      for (const VariantId id : state.variants) {
        box.lines.push_back("  " + dotted(compiled, id, state.dot));
      }
      for (const Link& link : chart.links(make_id<LinkId>(place_of(set, item)))) {
        Budget::spend(16);
        box.lines.push_back(fmt::format("  link: {}, then {}", item_names[link.predecessor],
                                        name(compiled, tables.automaton.move(link.move()).cause)));
      }
    }
  };
  Column column = chart.begin(0);
  std::string after = "at the start";
  for (Offset offset = 0;;) {
    const auto built = chart.build_sets(column, compiled.form.bnf.anything);
    const std::vector<SetId> sets(built.begin(), built.end());
    for (const SetId set : sets) add_set(set, after);
    const Lexeme lexeme = compiled.definition.lexer == LexerMode::basic
                              ? compiled.lexer.next(text, offset)
                              : compiled.lexer.next(text, offset, chart.expected(sets));
    if (lexeme.kind == compiled.lexer.end_of_text()) {
      return chart.expected(sets)[raw(compiled.form.bnf.end_of_text)];
    }
    column = {make_id<TokenId>(chart.token_count()), 0};
    for (const SetId set : sets) {
      const auto scan = [&](SymbolId terminal) {
        chart.add_token(lexeme.start, lexeme.end, terminal, set);
        ++column.count;
      };
      for (const SymbolId terminal : compiled.lexer.terminals(lexeme.kind)) {
        if (chart.expects(set, terminal)) scan(terminal);
      }
      if (compiled.lexer.skippable(lexeme.kind)) scan(compiled.form.bnf.anything);
    }
    if (column.count == 0) return false;
    after = "after " + to_json(text.substr(lexeme.start, lexeme.end - lexeme.start));
    offset = lexeme.end;
  }
}

}  // namespace
}  // namespace aubade::detail::workbench

namespace aubade {

namespace workbench = detail::workbench;

void print_normal_form(std::ostream& out, const Grammar& grammar, Format format) {
  workbench::draw(out, workbench::normal_form(*detail::Access::compiled(grammar)), format);
}

void print_automaton(std::ostream& out, const Grammar& grammar, Format format) {
  const detail::Budget budget({}, 0);
  workbench::draw(out, workbench::states(*detail::Access::compiled(grammar)), format);
}

bool print_sets(std::ostream& out, const Grammar& grammar, std::string_view text, Format format) {
  const detail::Budget budget({}, text.size());
  std::vector<workbench::Box> boxes;
  const bool fits = workbench::add_sets(*detail::Access::compiled(grammar), text, boxes);
  workbench::draw(out, boxes, format);
  return fits;
}

}  // namespace aubade
