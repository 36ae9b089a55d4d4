#include "recovery/syntax_error.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "recovery/expectation.hpp"
#include "recovery/names.hpp"
#include "tokens/indentation.hpp"

namespace aubade::detail {
namespace {

std::string_view found_text(const Impasse& impasse) {
  return impasse.text.substr(impasse.found.start, impasse.found.size());
}

/// The one of these terminals that the token which does not fit can be read as, or none.
SymbolId found_among(const Impasse& impasse, const TerminalSet& terminals) {
  const std::string_view found = found_text(impasse);
  if (found.empty()) return none<SymbolId>;
  const Lexer& lexer = impasse.compiled.lexer;
  const Lexeme lexeme = lexer.next(found, 0, terminals);
  if (lexeme.end != found.size()) return none<SymbolId>;
  for (const SymbolId id : lexer.terminals(lexeme.kind)) {
    if (terminals[raw(id)]) return id;
  }
  return none<SymbolId>;
}

/// Finds what is wrong with a line's indentation, by trying the layout tokens on the parser.
class Layout {
 public:
  explicit Layout(const Impasse& impasse)
      : impasse_(impasse), rule_(*impasse.compiled.definition.offside), column_(impasse.column) {}

  std::optional<Complaint> fault() {
    if (impasse_.found.empty() || impasse_.levels.empty()) return std::nullopt;
    return impasse_.is_at_line_end() ? fault_of_next_line() : fault_of_this_line();
  }

 private:
  static constexpr std::string_view missing_block = "expected an indented block";

  /// A line break comes with the indents and dedents after it, and is refused if they are.
  std::optional<Complaint> fault_of_next_line() {
    const std::size_t last_break = found_text(impasse_).find_last_of("\r\n");
    if (last_break == std::string_view::npos || (!take(rule_.newline) && !is_at_line_start())) {
      return std::nullopt;
    }
    const std::string_view text = impasse_.text;
    const std::size_t start = impasse_.found.start + last_break + 1;
    const Span margin{start, std::min(text.size(), text.find_first_not_of(" \t", start))};
    std::size_t width = 0;
    for (const char blank : text.substr(start, margin.size())) {
      width += blank == '\t' ? rule_.style.tab_width : 1;
    }

    const std::vector<std::uint32_t>& levels = impasse_.levels;
    if (width > levels.back()) return Complaint{margin, "unexpected indent"};
    if (needs_block()) return Complaint{margin, std::string(missing_block)};
    if (!std::ranges::binary_search(levels, width)) {
      return Complaint{margin, "this line's indentation matches no enclosing block"};
    }
    for (auto level = levels.rbegin(); *level > width; ++level) {
      if (take(rule_.dedent)) continue;
      return Complaint{margin,
                       "this line is unindented, but the block above is unfinished; expected " +
                           Expectation(impasse_.compiled, impasse_.chart, column_).summary()};
    }
    return std::nullopt;
  }

  std::optional<Complaint> fault_of_this_line() {
    if (!is_at_line_start()) return std::nullopt;
    if (needs_block()) return Complaint{impasse_.found, std::string(missing_block)};
    // Text that is no token where it stands may still be one elsewhere, so keywords alone count.
    const auto fits = [&] {
      const SymbolId id = found_among(impasse_, impasse_.chart.expected(column_));
      return id != none<SymbolId> && impasse_.compiled.definition.terminals[id].literal;
    };
    bool fits_elsewhere = take(rule_.indent) && fits();
    column_ = impasse_.column;
    for (std::size_t open = impasse_.levels.size(); !fits_elsewhere && open > 1; --open) {
      if (!take(rule_.dedent)) break;
      fits_elsewhere = fits();
    }
    if (!fits_elsewhere) return std::nullopt;
    return Complaint{impasse_.found, impasse_.headline() + " at this indentation"};
  }

  [[nodiscard]] bool is_at_line_start() const {
    return rule_.holds(impasse_.chart.token(impasse_.column.first).terminal());
  }

  /// Whether nothing but an indent can come, after any blank lines.
  [[nodiscard]] bool needs_block() const {
    TerminalSet expected = impasse_.chart.expected(column_);
    expected.reset(raw(rule_.newline)).reset(raw(impasse_.compiled.form.bnf.anything));
    return expected.count() == 1 && expected[raw(rule_.indent)];
  }

  bool take(SymbolId terminal) {
    const auto offset = static_cast<Offset>(impasse_.found.start);
    const auto next = impasse_.chart.feed(column_, {offset, offset, {&terminal, 1}});
    if (next) column_ = *next;
    return next.has_value();
  }

  const Impasse& impasse_;
  const OffsideRule& rule_;
  Column column_;
};

/// The operator may be one of a group, as in `e ("<" | ">") e`.
bool has_operator(const CompiledGrammar& compiled, const Production& production,
                  std::uint32_t level) {
  const Bnf& bnf = compiled.form.bnf;
  const auto is_of_level = [&](const Production& each) {
    const auto precedence = precedence_of(compiled.definition, bnf, each);
    return precedence && precedence->level == level;
  };
  return is_of_level(production) || std::ranges::any_of(production.parts, [&](const Part& part) {
           const BnfSymbol& symbol = bnf.symbols[part.symbol];
           return symbol.kind == SymbolKind::group &&
                  std::ranges::any_of(symbol.productions, [&](ProductionId id) {
                    return is_of_level(bnf.productions[id]);
                  });
         });
}

/// Whether a phrase that ends at the column has an operator of this level. Such phrases are the
/// last child of an item, its last child, and so on.
bool follows_operation(const Impasse& impasse, std::uint32_t level) {
  constexpr std::size_t deepest = 64;
  Chart& chart = impasse.chart;
  const NormalForm& form = impasse.compiled.form;
  const SetId set = chart.build_sets(impasse.column, form.bnf.anything).back();
  if (set == chart.first_set()) return false;
  for (std::uint32_t item = 1; item <= chart.item_count(set); ++item) {
    auto place = make_id<LinkId>(place_of(set, item));
    for (std::size_t depth = 0; depth < deepest; ++depth) {
      const Link link = chart.first_link(place);
      const Move& move = chart.automaton().move(link.move());
      if (move.completes != none<VariantId>) {
        const Production& made = form.bnf.productions[form.variants[move.completes].production];
        if (has_operator(impasse.compiled, made, level)) return true;
      }
      if (form.bnf.is_terminal(move.cause)) break;
      place = make_id<LinkId>(link.cause);
    }
  }
  return false;
}

std::optional<Complaint> chained_operator(const Impasse& impasse) {
  const auto& terminals = impasse.compiled.definition.terminals;
  TerminalSet lone(impasse.compiled.form.bnf.terminal_count());
  for (const SymbolId id : terminals.ids()) {
    const std::optional<Precedence>& precedence = terminals[id].precedence;
    lone[raw(id)] = precedence && precedence->associativity == Associativity::none;
  }
  const SymbolId found = lone.any() ? found_among(impasse, lone) : none<SymbolId>;
  if (found == none<SymbolId> || !follows_operation(impasse, terminals[found].precedence->level)) {
    return std::nullopt;
  }
  return Complaint{impasse.found,
                   fmt::format("{} cannot be chained with the operator before it; add brackets to "
                               "say which comes first",
                               quote(found_text(impasse)))};
}

}  // namespace

bool Impasse::is_at_line_end() const {
  const std::string_view token = found_text(*this);
  // A CR alone is more likely one that the grammar does not allow for.
  if (token.find('\n') != std::string_view::npos && trimmed(token).empty()) return true;
  const auto& rule = compiled.definition.offside;
  if (!rule) return false;
  TerminalSet newline(compiled.form.bnf.terminal_count());
  return found_among(*this, newline.set(raw(rule->newline))) != none<SymbolId>;
}

std::string Impasse::headline() const {
  if (found.empty()) return std::string(unfinished_text);
  return is_at_line_end() ? "unexpected end of line" : "unexpected " + quote(found_text(*this));
}

Complaint Impasse::plain_complaint() const {
  Complaint complaint{found, fmt::format("{}; expected {}", headline(),
                                         Expectation(compiled, chart, column).summary())};
  if (compiled.form.bnf.has_tight && found_among(*this, chart.expected(column)) != none<SymbolId>) {
    complaint.note = "nothing may be skipped before it here";
  }
  return complaint;
}

std::optional<Complaint> Impasse::known_cause() const {
  const Chart::Mark before = chart.mark();
  std::optional<Complaint> complaint = chained_operator(*this);
  if (!complaint && compiled.definition.offside) complaint = Layout(*this).fault();
  chart.rollback(before);
  return complaint;
}

Diagnostic syntax_error(const Text& text, Span found, ChartHolder& holder, Column column) {
  const CompiledGrammar& compiled = *holder.compiled;
  Impasse impasse{compiled, holder.chart, column, {}, text.whole(), found};
  if (compiled.definition.offside) {
    impasse.levels =
        Indenter(compiled.definition, holder.states).levels(holder.states.after(column.first));
  }
  std::optional<Complaint> complaint = impasse.known_cause();
  if (!complaint) complaint = impasse.plain_complaint();
  Diagnostic diagnostic = text.diagnose(complaint->blamed, std::move(complaint->message));
  diagnostic.note = std::move(complaint->note);
  diagnostic.expected = expected_names(compiled, holder.chart, column);
  return diagnostic;
}

}  // namespace aubade::detail
