// The readers of the optional libraries take any input, or refuse it with their own exception.
//
// Input: a reader (0 spatial grammar, 1 strategy, 2 mixfix table), and fields as each says.
#include <array>
#include <aubade/mixfix.hpp>
#include <aubade/spatial.hpp>
#include <aubade/strategy.hpp>

#include "fuzz/harness.hpp"

namespace aubade::fuzz {
namespace {

/// A grammar, and the labels of some boxes, each after a byte for its height on the page.
void read_spatial(Input input) {
  constexpr int most_boxes = 4;
  spatial::Page page(spatial::parse_grammar(input.field()), small_limits);
  for (int count = 0; count < most_boxes && !input.empty(); ++count) {
    const double left = 12.0 * count;
    const double top = 4.0 * static_cast<double>(input.choice(8));
    try {
      page.add({left, top, left + 10, top + 10}, {{input.field()}});
    } catch (const std::invalid_argument&) {
      // The grammar has no such label.
    }
  }
  double previous = 1;
  for (const spatial::Reading& reading : page.readings().best(3)) {
    require(reading.grade() <= previous + 1e-9, "readings go from best to worst", reading.latex());
    require(reading.links().size() + 1 == reading.symbols().size(), "links make a tree",
            reading.mathml());
    previous = reading.grade();
  }
}

/// A term. It is also the body of the rule `S`, in a strategy with the actions `a` and `b[$x]`.
void read_strategy(Input input) {
  using namespace strategy;
  Term term;
  try {
    term = read_term(input.rest());
  } catch (const TermError&) {
    return;
  }
  require(read_term(to_string(term)) == term, "a term reads back as printed", to_string(term));

  StrategyBuilder builder;
  builder.action("a");
  builder.action("b[$x]");
  const strategy::Rule start = builder.rule("S");
  start <<= term;
  const State state = builder.build(start).start({}, {.budget = 20, .limits = small_limits});
  const State next = state.scan(Term("a"));
  require(next.solutions().empty() || state.status() != strategy::Status::dead,
          "nothing follows a dead state");
}

/// A digit for its kind, one for its precedence, and its spelling, which is also its name.
void add_row(mixfix::Table& table, Input& input) {
  using mixfix::Fixity;
  constexpr std::array fixities{Fixity::prefix, Fixity::postfix, Fixity::left, Fixity::right,
                                Fixity::list};
  const std::size_t kind = input.choice(fixities.size() + 5);
  const int precedence = static_cast<int>(input.choice(4));
  const std::string text = input.field();
  if (kind < fixities.size()) {
    table.operators.push_back({text, fixities[kind], precedence, {text}});
    return;
  }
  switch (kind - fixities.size()) {
    case 0: table.atoms.push_back({text, {text}, {}, precedence == 0 ? "" : "word"}); break;
    case 1: table.atoms.push_back({text, {}, text}); break;
    case 2: table.templates.push_back({text, text}); break;
    case 3: table.synonyms.push_back({text, {input.field()}}); break;
    default: table.juxtaposition = text;
  }
}

/// An expression, and the rows of a table.
void read_mixfix(Input input) {
  const std::string text = input.field();
  mixfix::Table table;
  while (!input.empty()) add_row(table, input);
  const mixfix::Expression whole = mixfix::Language(table).parse(text, small_limits);
  for (std::size_t count = 0; count <= whole.size(); count += 1 + whole.size() / 4) {
    const auto [left, right] = tear(whole, count);
    require(merge(left, right) == whole, "merging undoes tearing", to_string(whole.root()));
  }
}

}  // namespace

void run(Input input) try {
  constexpr std::array readers{&read_spatial, &read_strategy, &read_mixfix};
  const auto read = readers[input.choice(readers.size())];
  read(input);
} catch (const GrammarError& error) {
  require(!error.diagnostics().empty(), "a refusal has a reason");
}

}  // namespace aubade::fuzz
