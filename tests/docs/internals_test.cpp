// The chart that docs/internals.md shows is the one that the parser builds.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>

#include "chart/chart.hpp"
#include "cli/sandbox.hpp"
#include "compiled/compiled_grammar.hpp"
#include "docs/markdown.hpp"
#include "support/access.hpp"

namespace aubade::test {
namespace {

class ChartPicture {
 public:
  explicit ChartPicture(const Grammar& grammar)
      : compiled_(*detail::Access::compiled(grammar)),
        tables_(compiled_.tables.current()),
        chart_(tables_->automaton, tables_->steps, true) {
    detail::Column column = chart_.begin(0);
    for (const Token& token : tokenize(grammar, text)) {
      const detail::SymbolId terminal = compiled_.vocabulary.terminal_id(token.terminal);
      column = chart_
                   .feed(column, {static_cast<detail::Offset>(token.span.start),
                                  static_cast<detail::Offset>(token.span.end),
                                  {&terminal, 1}})
                   .value();
      sets_.push_back(chart_.token(column.first).from);
    }
  }

  static constexpr std::string_view text = "1 + (2)";

  /// It leaves out the rule that is added for the end of the text, and so the first and last sets.
  std::string draw() {
    std::string lines;
    for (std::size_t number = 1; number < sets_.size(); ++number) {
      const detail::SetId set = sets_[number];
      for (std::uint32_t item = 1; item <= chart_.item_count(set); ++item) {
        const auto link = chart_.first_link(detail::make_id<detail::LinkId>(place_of(set, item)));
        lines += fmt::format("{:<5}{:<26}{:<8}{}\n", number, rules_of(chart_.state(set, item)),
                             std::ranges::find(sets_, chart_.origin(set, item)) - sets_.begin(),
                             cause_of(tables_->automaton.move(link.move())));
      }
    }
    return lines;
  }

 private:
  [[nodiscard]] std::string name_of(detail::SymbolId id) const {
    const Symbol symbol = compiled_.vocabulary.symbol(id);
    return symbol.literal() ? fmt::format("\"{}\"", symbol.name()) : std::string(symbol.name());
  }

  [[nodiscard]] std::string rules_of(detail::StateId id) const {
    const detail::State& state = tables_->automaton.state(id);
    std::string rules;
    for (const detail::VariantId each : state.variants) {
      const detail::Variant& variant = compiled_.form.variants[each];
      if (compiled_.form.bnf.symbols[variant.left].kind != detail::SymbolKind::rule) continue;
      rules += name_of(variant.left) + ":";
      for (std::size_t i = 0; i < variant.symbols.size(); ++i) {
        rules += (i == state.dot ? " . " : " ") + name_of(variant.symbols[i]);
      }
    }
    return rules;
  }

  [[nodiscard]] std::string cause_of(const detail::Move& move) const {
    std::string cause = name_of(move.cause);
    for (const auto unit : move.chain)
      cause += " as " + name_of(compiled_.form.variants[unit].left);
    return cause;
  }

  const detail::CompiledGrammar& compiled_;
  std::shared_ptr<const detail::Tables> tables_;
  detail::Chart chart_;
  std::vector<detail::SetId> sets_;
};

TEST(Docs, TheChartOfTheWorkedExampleIsTheRealOne) {
  const std::string page = AUBADE_SOURCE_DIR "/docs/internals.md";
  const auto blocks = read_blocks(page);
  const auto grammar = std::ranges::find(blocks, "sum.lark", &Block::file_name);
  ASSERT_NE(grammar, blocks.end());
  const Grammar sums = parse_grammar(grammar->text);
  const std::string picture = ChartPicture(sums).draw();
  EXPECT_NE(read_file(page).find("cause\n" + picture + "```"), std::string::npos) << picture;
}

}  // namespace
}  // namespace aubade::test
