// Takes a learner through a linear equation, one step at a time: tutor ["5x + 3 = 2x - 9"]
//
// The problem is `equation[a, b, c, d]`, for ax + b = cx + d. The learner types an action or the
// equation that it gives, and the strategy says whether that is a good step.
#include <aubade/aubade.hpp>
#include <aubade/strategy.hpp>
#include <iostream>
#include <numeric>

namespace {

namespace strategy = aubade::strategy;
using strategy::Scope;
using strategy::State;
using strategy::Term;

/// Binds `result` to `from` less $k.
bool take_away(Scope& scope, const char* from, const char* result) {
  constexpr std::int64_t largest = 1'000'000'000'000;
  const std::int64_t amount = scope.number("$k");
  return amount > -largest && amount < largest && scope.bind(result, scope.number(from) - amount);
}

strategy::Strategy linear_equations() {
  strategy::StrategyBuilder g;
  const auto at_top = [](const char* to, strategy::Code code) {
    return strategy::Rewrite{"equation[$a, $b, $c, $d]", to, "{}", std::move(code)};
  };
  // Each does the same to both sides, by any amount.
  const auto subtract_x =
      g.rewrite("subtract_x[$k]", at_top("equation[$p, $b, $q, $d]", [](Scope& s) {
                  return take_away(s, "$a", "$p") && take_away(s, "$c", "$q");
                }));
  const auto subtract = g.rewrite("subtract[$k]", at_top("equation[$a, $p, $c, $q]", [](Scope& s) {
                                    return take_away(s, "$b", "$p") && take_away(s, "$d", "$q");
                                  }));
  const auto divide =
      g.rewrite("divide[$k]",
                {"equation[$k, 0, 0, $d]", "equation[1, 0, 0, $q]", "{}", [](Scope& s) {
                   const auto k = s.number("$k"), d = s.number("$d");
                   if (k == 0 || k == 1) return false;
                   const auto common = std::gcd(k, d) * (k < 0 ? -1 : 1);
                   return s.bind("$q", k == common ? Term(d / k)
                                                   : Term::symbol("/", {d / common, k / common}));
                 }});

  // The strategy chooses the amounts.
  const auto nonzero = [&](std::size_t place) {
    return g.code({"$k"}, [place](Scope& s) {
      return s.problem()[place] != 0 && s.bind("$k", s.problem()[place]);
    });
  };
  const auto solve = g.rule("Solve");
  const auto gather = g.rule("GatherXOnTheLeft"), clear = g.rule("GatherNumbersOnTheRight");
  const auto scale = g.rule("GetXAlone");
  gather <<= nonzero(2) >> subtract_x("$k");
  clear <<= nonzero(1) >> subtract("$k");
  scale <<= divide("$k");
  solve <<= ((gather | !gather) || (clear | !clear)) >> (scale | !scale);
  return g.build(solve);
}

/// Reads sums such as `2x - 9 = 4 + x`, and gathers their like terms.
class EquationReader {
 public:
  /// Nothing, after a message, if the text is no equation.
  std::optional<Term> read(const std::string& text) {
    const aubade::Result result = parser_.parse(text);
    for (const auto& problem : result.diagnostics()) std::cout << problem;
    if (!result.ok()) return std::nullopt;
    std::vector<Term> numbers;
    for (const aubade::Node side : result.tree().root().children("side")) {
      if (const auto over = side.child("OVER")) {
        const Term fraction =
            Term::symbol("/", {value_of(side), std::stoll(std::string(over->text().substr(1)))});
        numbers.insert(numbers.end(), {0, fraction});
        continue;
      }
      std::int64_t with_x = 0, alone = 0;
      for (const aubade::Node part : side.children())
        (part.child("X") ? with_x : alone) += value_of(part);
      numbers.insert(numbers.end(), {with_x, alone});
    }
    return Term::symbol("equation", numbers);
  }

 private:
  static std::int64_t value_of(aubade::Node part) {
    const auto number = part.child("NUMBER");
    return (part.text().starts_with('-') ? -1 : 1) *
           (number ? std::stoll(std::string(number->text())) : 1);
  }

  aubade::Parser parser_{aubade::parse_grammar(R"(
    start: side "=" side
    side: first next* | "-"? NUMBER OVER
    first: "-"? (NUMBER | (NUMBER "*"?)? X)
    next: ("+" | "-") (NUMBER | (NUMBER "*"?)? X)
    X: "x"
    NUMBER: /[0-9]{1,9}/
    OVER: /\/ *[1-9][0-9]{0,8}/
    %ignore /\s+/
  )")};
};

std::string side_of(const Term& with_x, const Term& alone) {
  if (with_x == 0) return to_string(alone);
  std::string x = (with_x == 1 ? "" : with_x == -1 ? "-" : to_string(with_x)) + 'x';
  if (alone == 0) return x;
  return x + (alone.number() < 0 ? " - " : " + ") + std::to_string(std::abs(alone.number()));
}

std::string shown(const Term& equation) {
  return side_of(equation[0], equation[1]) + " = " + side_of(equation[2], equation[3]);
}

constexpr std::string_view instructions =
    "Type the next equation or an action such as subtract[3]; or hint, plan, undo or quit.\n";

/// The state after the learner's step, or nothing after saying what is wrong with it.
std::optional<State> try_step(const State& state, const std::string& line,
                              EquationReader& reader) try {
  if (line.find('=') == std::string::npos) {
    const State next = state.scan(strategy::read_term(line));
    const auto mistake = next.diagnostic();
    if (!mistake && next.status() != strategy::Status::unknown) return next;
    std::cout << "No: " << (mistake ? aubade::printable(mistake->message) : "give the amount too")
              << '\n';
  } else if (const auto equation = reader.read(line)) {
    for (const strategy::Move& move : state.next()) {
      if (move.result == *equation) return state.scan(move);
    }
    std::cout << "No: no single good step gives that\n";
  }
  return std::nullopt;
} catch (const std::invalid_argument& error) {
  std::cout << error.what() << '\n';
  return std::nullopt;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc > 2 || (argc > 1 && std::string_view(argv[1]) == "--help")) {
    std::cout << "usage: tutor ['5x + 3 = 2x - 9']\n";
    return argc > 2 ? 2 : 0;
  }
  EquationReader reader;
  const auto problem = reader.read(argc > 1 ? argv[1] : "5x + 3 = 2x - 9");
  if (!problem) return 2;
  if ((*problem)[0] == (*problem)[2] || (*problem)[1].name() == "/" ||
      (*problem)[3].name() == "/") {
    std::cout << "Choose an equation in whole numbers that has exactly one solution.\n";
    return 2;
  }
  std::cout << instructions;
  // States are values, so undoing is going back to an earlier one.
  std::vector<State> states{linear_equations().start(*problem)};
  std::cout << shown(*problem) << std::endl;
  for (std::string line; states.back().status() != strategy::Status::finished;) {
    if (!std::getline(std::cin, line)) return 1;
    line.erase(line.find_last_not_of(" \r") + 1);
    if (line == "quit") return 1;
    if (line == "hint") {
      const strategy::Move move = states.back().completion().value().front();
      std::cout << "Try " << move.action << ", which gives " << shown(move.result) << '\n';
    } else if (line == "plan") {
      std::cout << states.back().hint().value();
    } else if (line == "undo") {
      if (states.size() > 1) states.pop_back();
      std::cout << shown(states.back().problem()) << '\n';
    } else if (line.find('=') == std::string::npos && !line.ends_with(']')) {
      std::cout << instructions;
    } else if (const auto next = try_step(states.back(), line, reader)) {
      states.push_back(*next);
      std::cout << "Good: " << shown(next->problem()) << '\n';
    }
  }
  std::cout << "Solved.\n";
}
