// Takes a learner through a linear equation, one step at a time: tutor ["5x + 3 = 2x - 9"]
//
// The problem is `equation[a, b, c, d]`, for ax + b = cx + d. The learner types an action or the
// equation that it gives, and the strategy says whether that is a good step.
#include <aubade/strategy.hpp>
#include <iostream>

#include "linear_equation.hpp"

namespace {

namespace strategy = aubade::strategy;
using linear::Fraction;
using linear::shown;
using strategy::Scope;
using strategy::State;
using strategy::Term;

/// The places of a, b, c and d in the problem.
constexpr std::size_t left_x = 0, left_number = 1, right_x = 2, right_number = 3;

Fraction value_of(const Scope& scope, const char* name) { return Fraction::of(scope[name]); }

/// Binds `result` to `from` less $k.
bool take_away(Scope& scope, const char* from, const char* result) {
  return scope.bind(result, (value_of(scope, from) - value_of(scope, "$k")).term());
}

/// Binds $q to $n divided by $k.
bool share_out(Scope& scope) {
  const Fraction k = value_of(scope, "$k");
  return k != 0 && k != 1 && scope.bind("$q", (value_of(scope, "$n") / k).term());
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
      g.rewrite("divide[$k]", {"equation[$k, 0, 0, $n]", "equation[1, 0, 0, $q]", "{}", share_out});
  g.rewrite("divide[$k]", {"equation[0, $n, $k, 0]", "equation[0, $q, 1, 0]", "{}", share_out});

  // The strategy chooses the amounts.
  const auto nonzero = [&](std::size_t place) {
    return g.code({"$k"}, [place](Scope& s) {
      return s.problem()[place] != 0 && s.bind("$k", s.problem()[place]);
    });
  };
  // A rule for one step, which is left out if there is nothing for it to do.
  const auto if_needed = [&](const char* name, const strategy::Phrase& body) {
    auto step = g.rule(name);
    step <<= body | !body;
    return step;
  };
  const auto solve = g.rule("Solve");
  const auto scale = if_needed("GetXAlone", divide("$k"));
  solve <<= (if_needed("GatherXOnTheLeft", nonzero(right_x) >> subtract_x("$k")) ||
             if_needed("GatherNumbersOnTheRight", nonzero(left_number) >> subtract("$k"))) >>
            scale;
  // If there is an x on the right, it may as well end up there.
  solve <<= nonzero(right_x) >>
            (if_needed("GatherXOnTheRight", nonzero(left_x) >> subtract_x("$k")) ||
             if_needed("GatherNumbersOnTheLeft", nonzero(right_number) >> subtract("$k"))) >>
            scale;
  return g.build(solve);
}

constexpr std::string_view instructions =
    "Type the next equation or an action such as subtract[3]; or hint, plan, undo or quit.\n";

/// This and the next give the state after the learner's step, or throw `std::invalid_argument`.
State after_action(const State& state, Term action) {
  if (!action.is_ground()) throw std::invalid_argument("give the amount too");
  if (action.arguments().size() == 1)
    action = Term::symbol(action.name(), {Fraction::of(action[0]).term()});
  State next = state.scan(action);
  if (const auto mistake = next.diagnostic())
    throw std::invalid_argument(aubade::printable(mistake->message));
  return next;
}

State after_equation(const State& state, const Term& typed) {
  const std::vector<strategy::Move> moves = state.next();
  for (const Term& equation : {typed, linear::mirrored(typed)}) {
    if (equation == state.problem()) throw std::invalid_argument("that is the same equation");
    for (const strategy::Move& move : moves) {
      if (move.result == equation) return state.scan(move);
    }
  }
  throw std::invalid_argument("no single good step gives that");
}

/// States are values, so undoing is going back to an earlier one.
void answer(const std::string& line, std::vector<State>& states, linear::Reader& reader) try {
  const bool is_equation = line.find('=') != std::string::npos;
  if (line == "hint") {
    const strategy::Move move = states.back().completion().value().front();
    std::cout << "Try " << move.action << ", which gives " << shown(move.result) << '\n';
  } else if (line == "plan") {
    std::cout << states.back().hint().value();
  } else if (line == "undo") {
    if (states.size() > 1) states.pop_back();
    std::cout << shown(states.back().problem()) << '\n';
  } else if (is_equation || line.ends_with(']')) {
    states.push_back(is_equation ? after_equation(states.back(), reader.read(line))
                                 : after_action(states.back(), strategy::read_term(line)));
    std::cout << "Good: " << shown(states.back().problem()) << '\n';
  } else {
    std::cout << instructions;
  }
} catch (const std::invalid_argument& error) {
  std::cout << "No: " << error.what() << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc > 2 || (argc > 1 && std::string_view(argv[1]) == "--help")) {
    std::cout << "usage: tutor ['5x + 3 = 2x - 9']\n";
    return argc > 2 ? 2 : 0;
  }
  linear::Reader reader;
  const Term problem = reader.read(argc > 1 ? argv[1] : "5x + 3 = 2x - 9");
  if (problem[left_x] == problem[right_x])
    throw std::invalid_argument("Choose an equation that has exactly one solution.");
  std::vector<State> states{linear_equations().start(problem)};
  std::cout << instructions << shown(problem) << std::endl;
  for (std::string line; states.back().status() != strategy::Status::finished;) {
    if (!std::getline(std::cin, line)) return 1;
    line.erase(line.find_last_not_of(" \r") + 1);
    if (line == "quit") return 1;
    answer(line, states, reader);
  }
  std::cout << "Solved.\n";
} catch (const std::invalid_argument& error) {
  std::cout << error.what() << '\n';
  return 2;
}
