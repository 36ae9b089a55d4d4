#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>
#include <set>

#include "strategy/scanning.hpp"
#include "support/parsing.hpp"

namespace aubade::strategy {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Terms, PrintAsTheyRead) {
  for (const char* text :
       {"f[$x, -3, _]", "{}", "{a, {\"b \\\" c\"}}", "2 * (x + 1) - -4 = 7 / y", "a - (b - c)",
        "g[$xs...]", "(a | b) >> not[c] || d", "\"+\"[1]", "café"}) {
    EXPECT_EQ(to_string(read_term(text)), text);
  }
  EXPECT_EQ(read_term("x-1"), Term::symbol("-", {"x", 1}));
  EXPECT_THAT([] { return read_term("f[1,]"); },
              ThrowsMessage<TermError>(HasSubstr("1:5: error: unexpected ']'; expected a term")));
  EXPECT_THROW(std::ignore = read_term("99999999999999999999"), TermError);
}

TEST(Terms, NeverContainThemselves) {
  EXPECT_EQ(unify("$x", "f[$x]"), std::nullopt);
  EXPECT_EQ(unify("f[$x, $y]", "f[g[$y], g[$x]]"), std::nullopt);
  EXPECT_EQ(substitute("$x + $y", unify("f[$x, $y]", "f[g[$y], 1]").value()), "g[1] + 1");
}

TEST(Terms, CanBeDeeperThanTheStack) {
  const auto deep = [](const char* core) {
    return test::repeated("f[", 100'000) + core + test::repeated("]", 100'000);
  };
  const Term open = read_term(deep("$x"));
  EXPECT_EQ(to_string(substitute(open, unify(open, read_term(deep("1"))).value())), deep("1"));
}

Term doubled(Term term, int times) {
  for (int i = 0; i < times; ++i) term = Term::symbol("f", {term, term});
  return term;
}

TEST(Terms, SharedPartsAreComparedOnceAndWritingThemOutIsLimited) {
  EXPECT_EQ(doubled("a", 80) <=> doubled("a", 80), std::strong_ordering::equal);
  EXPECT_TRUE(Term::list({doubled("a", 80), 1}) < Term::list({doubled("a", 80), 2}));
  const Term wide = doubled(Term::variable("$" + std::string(100'000, 'x')), 80);
  EXPECT_THAT([&] { return to_string(wide); }, ThrowsMessage<LimitError>(HasSubstr("work limit")));
}

TEST(Terms, ATemporaryKeepsItsArguments) {
  std::int64_t sum = 0;
  for (const Term& item : read_term("{1, 2, 3}").arguments()) sum += item.number();
  EXPECT_EQ(sum, 6);
}

TEST(States, AllTheSearchesOfAQuestionShareItsLimitsAndCanBeCancelled) {
  StrategyBuilder g;
  std::size_t calls = 0;
  std::stop_source source;
  const Phrase counted = g.code({}, [&](Scope&) { return ++calls > 0; });
  const auto grow = g.rewrite("grow", {"$x", "f[$x]", "{}"}), end = g.rewrite("end", {"z", "z"});
  const auto mark = g.rewrite("mark", {"a", "b"});
  const auto never = g.rewrite("never", {"q", "q"});
  const State state =
      g.build(mark >> *(grow >> counted) >> (end | never))
          .start(Term::list(std::vector<Term>(20, "a")), {.limits = {.work = 50'000}});
  EXPECT_EQ(state.status(), Status::unknown);
  const std::size_t for_one_search = std::exchange(calls, 0);
  EXPECT_EQ(state.next().size(), 20);
  EXPECT_LT(calls, 3 * for_one_search);

  const State watched = state.cancelled_by(source.get_token()).scan(state.next()[0]);
  source.request_stop();
  EXPECT_THROW(std::ignore = watched.status(), Cancelled);
  EXPECT_THROW(std::ignore = watched.scan(grow), Cancelled);
  EXPECT_EQ(state.status(), Status::unknown);
}

/// A strategy of rules R0 to R2 over the actions `a`, `b` and `c[0]` or `c[1]`, with its words by
/// brute force. Each rule has the attribute `$x`, and a variable `$y` of its own.
class RandomStrategy {
 public:
  static constexpr std::size_t longest = 6;
  using Words = std::set<std::string>;

  explicit RandomStrategy(unsigned seed) : random_(seed) {
    for (std::size_t rule = 0; rule < 3; ++rule)
      bodies_.push_back(phrase(3 - static_cast<int>(rule), rule, true));
    for (bool grew = true; std::exchange(grew, false);) {
      for (std::size_t rule = 0; rule < 3; ++rule) {
        for (const int x : {0, 1}) {
          for (const int y : {0, 1}) {
            Words& known = words_[Term::symbol(fmt::format("R{}", rule), {x})];
            for (const std::string& word :
                 words_of(substitute(bodies_[rule], {{"$x", x}, {"$y", y}})))
              grew |= known.insert(word).second;
          }
        }
      }
    }
  }

  [[nodiscard]] Strategy build() const {
    StrategyBuilder g;
    for (const char* action : {"a", "b", "c[0]", "c[1]"}) g.action(action);
    for (std::size_t rule = 0; rule < 3; ++rule)
      g.rule(fmt::format("R{}", rule))("$x") <<= bodies_[rule];
    return g.build("R0[$x]");
  }
  [[nodiscard]] Words words() { return words_of("R0[0] | R0[1]"); }
  [[nodiscard]] std::string text() const { return to_string(Term::list(bodies_)); }

 private:
  /// Within a pair, only later rules are called, lest one start itself without end.
  Term phrase(int depth, std::size_t rule, bool may_recur) {
    const Term attribute = std::array<Term, 4>{"$x", "$y", "$y", 1}[random_() % 4];
    const auto part = [&](bool recurs) { return phrase(depth - 1, rule, recurs); };
    switch (random_() % (depth == 0 ? 5 : 14)) {
      case 0: return random_() % 3 == 0 ? "empty" : "a";
      case 1: return "b";
      case 2: return Term::symbol("c", {attribute});
      case 3:
      case 4: {
        const std::size_t callee = rule + (may_recur ? random_() % 2 : 1);
        return callee > 2 ? Term::symbol("c", {attribute})
                          : Term::symbol(fmt::format("R{}", callee), {attribute});
      }
      case 5: return Term::symbol("many", {part(may_recur)});
      case 6:
      case 7:
      case 8: return Term::symbol(">>", {part(may_recur), part(may_recur)});
      case 9:
      case 10: return Term::symbol("|", {part(may_recur), part(may_recur)});
      default: return Term::symbol("||", {part(false), part(false)});
    }
  }

  static void interleave(const std::string& done, std::string_view left, std::string_view right,
                         Words& words) {
    if (left.empty() || right.empty()) {
      words.insert(fmt::format("{}{}{}", done, left, right));
      return;
    }
    interleave(done + left[0], left.substr(1), right, words);
    interleave(done + right[0], left, right.substr(1), words);
  }

  static Words combined(const Words& left, const Words& right, bool in_order) {
    std::array<std::vector<std::string_view>, longest + 1> by_size;
    for (const std::string& word : right) by_size[word.size()].push_back(word);
    Words words;
    for (const std::string& first : left) {
      for (const auto& group : std::span(by_size).first(longest + 1 - first.size())) {
        for (const auto second : group)
          interleave(in_order ? first : "", in_order ? "" : std::string_view(first), second, words);
      }
    }
    return words;
  }

  Words words_of(const Term& term) {
    const std::string& name = term.name();
    if (name == "empty") return {""};
    if (name == "c") return {to_string(term[0])};
    if (name == "a" || name == "b") return {name};
    if (name[0] == 'R') return words_[term];
    Words first = words_of(term[0]);
    if (name == "many") {
      first.insert("");
      for (int doublings = 0; doublings < 3; ++doublings) first = combined(first, first, true);
    } else if (name == "|") {
      first.merge(words_of(term[1]));
    } else {
      first = combined(first, words_of(term[1]), name == ">>");
    }
    return first;
  }

  std::mt19937 random_;
  std::vector<Term> bodies_;
  std::map<Term, Words> words_;
};

char letter_of(const Term& action) {
  return action.name() == "c" ? to_string(action[0])[0] : action.name()[0];
}

TEST(Strategies, AgreeWithBruteForceOnStatusAndTheShortestCompletion) {
  std::map<Status, std::size_t> seen;
  for (unsigned seed = 0; seed < test::trials(160) && !HasFailure(); ++seed) {
    RandomStrategy random(seed);
    const auto words = random.words();
    std::vector<std::pair<std::string, State>> states{
        {"", random.build().start({}, {.budget = 60})}};
    for (std::size_t i = 0; i < states.size(); ++i) {
      const auto [done, state] = states[i];
      SCOPED_TRACE(fmt::format("{} after '{}'", random.text(), done));
      std::size_t least = SIZE_MAX;
      for (auto word = words.lower_bound(done); word != words.end() && word->starts_with(done);
           ++word)
        least = std::min(least, word->size());
      const Status status = state.status();
      ++seen[status];
      if (least == SIZE_MAX) {
        // Brute force knows nothing of longer words.
        if (const auto rest = state.completion()) {
          EXPECT_GT(done.size() + rest->size(), RandomStrategy::longest);
        }
        continue;
      }
      ASSERT_EQ(status, least == done.size() ? Status::finished : Status::on_track);
      std::string whole = done;
      const std::vector<Move> rest = state.completion().value();
      for (const Move& move : rest) whole += letter_of(move.action);
      ASSERT_EQ(whole.size(), least);
      EXPECT_TRUE(words.contains(whole));
      std::string hinted(whole.size(), '?');
      walk(state.hint().value(), [&](const Hint& hint) {
        if (hint.kind() == Hint::Kind::action) hinted.at(hint.index()) = letter_of(hint.term());
      });
      EXPECT_EQ(hinted, whole);
      if (done.size() == 3) continue;
      for (const Term action : {"a", "b", "c[0]", "c[1]"})
        states.emplace_back(done + letter_of(action), state.scan(action));
    }
  }
  for (const Status status : {Status::finished, Status::on_track, Status::dead})
    EXPECT_GT(seen[status], test::trials(160) * 5 / 8);
  EXPECT_LT(seen[Status::unknown], seen[Status::dead] / 50);
}

TEST(Parallel, EqualStatesAreMergedSoWorkDoesNotDouble) {
  StrategyBuilder g;
  const auto a = g.action("a"), b = g.action("b");
  const auto right = g.rule("Right"), left = g.rule("Left"), nest = g.rule("Nest");
  right <<= -(a >> right);
  left <<= -(left >> a);
  nest <<= -(a >> nest >> b);
  // The work that each action may take: constant for the first three, and linear for the last.
  for (const auto& [branch, work] : {std::pair{*a, 6000U},
                                     {Phrase(right), 6000U},
                                     {Phrase(left), 6000U},
                                     {Phrase(nest), 200 * 6000U}}) {
    State state = g.build(branch || Phrase(branch)).start({}, {.limits = {.work = work}});
    for (unsigned i = 0; i < (work > 6000 ? test::trials(200) : 200); ++i) state = state.scan(a);
    EXPECT_EQ(state.solutions().size(), work > 6000 ? 0 : 1);
  }
}

TEST(Parallel, NestedBranchesShareVariablesAndCodeWaitsForThem) {
  StrategyBuilder g;
  const auto pick = g.action("pick[$n]"), echo = g.action("echo[$n]"),
             twice = g.action("twice[$n]");
  const auto inner = g.rule("Inner");
  const Phrase doubled =
      g.code({"$n", "$m"}, [](Scope& s) { return s.bind("$m", 2 * s.number("$n")); });
  inner("$n") <<= echo("$n") || doubled >> twice("$m");
  const State state = g.build(pick("$x") || inner("$x")).start();
  EXPECT_EQ(actions_of(state.next()), "echo[_] pick[_]");
  EXPECT_EQ(state.status(), Status::unknown);
  EXPECT_EQ(actions_of(after(state, "pick[4]").next()), "echo[4] twice[8]");
  EXPECT_EQ(actions_of(after(state, "echo[5]").next()), "pick[5] twice[10]");
  EXPECT_EQ(after(state, "echo[5] pick[4]").status(), Status::dead);
  EXPECT_EQ(after(state, "echo[5] twice[10] pick[5]").status(), Status::finished);
}

TEST(Parallel, NotIsTriedAgainAfterTheOtherBranchActs) {
  StrategyBuilder g;
  const auto use = g.rewrite("use", {"key", "used"}), hide = g.rewrite("hide", {"key", "hidden"});
  const auto knock = g.action("knock");
  const State state = g.build((not(use) >> knock || -knock) || hide).start("key");
  EXPECT_EQ(after(state, "knock knock").status(), Status::dead);
  EXPECT_EQ(after(state, "hide knock knock").status(), Status::finished);
}

TEST(Search, GoesStraightThroughManyIndependentTasks) {
  StrategyBuilder g;
  const auto task = g.action("task[$n]");
  Phrase all = task(0);
  for (int n = 1; n < 20; ++n) all = all || task(n);
  EXPECT_EQ(g.build(all).start({}, {.budget = 20}).completion().value().size(), 20);
}

TEST(Search, SaysUnknownAndNeverDeadWhenItCannotTell) {
  StrategyBuilder g;
  const auto grow = g.rewrite("grow", {"$x", "s[$x]", "{}"}),
             end = g.rewrite("end", {"s[s[s[s[z]]]]", "done", "{}"});
  const auto liar = g.rule("Liar");
  liar <<= not(liar);
  const auto status = [&](const Phrase& start, const Term& problem, const Options& options) {
    return g.build(start).start(problem, options).status();
  };
  EXPECT_EQ(status(*grow >> end, "z", {.budget = 3}), Status::unknown);
  EXPECT_EQ(status(*grow >> end, "z", {.budget = 5}), Status::on_track);
  EXPECT_EQ(status(*grow >> end, "y", {.budget = 100}), Status::unknown);
  EXPECT_EQ(status(*grow >> end, "y", {.limits = {.work = 5000}}), Status::unknown);
  EXPECT_EQ(status(not(*grow >> end), "y", {.budget = 100}), Status::unknown);
  EXPECT_EQ(status(liar, "y", {}), Status::unknown);
  EXPECT_EQ(status(grow >> end, "y", {}), Status::dead);
}

TEST(States, SayWhichStepWentWrongAndStayUsable) {
  StrategyBuilder g;
  const auto one = g.rewrite("one", {"a", 1}), two = g.rewrite("two", {"a", 2}),
             check = g.rewrite("check", {2, "ok"});
  const State state = g.build((one | two) >> check).start("f[a]");
  const auto message = [&](const char* actions) {
    return after(state, actions).diagnostic().value().message;
  };
  EXPECT_EQ(message("one check"), "step 1: one leads to no solution; expected two");
  EXPECT_EQ(message("two two"), "step 2: two cannot be carried out like that; expected check");
  EXPECT_EQ(message("jump"), "step 1: jump cannot be carried out like that; expected two");
  EXPECT_EQ(state.scan(Move{two, "f[3]"}).status(), Status::dead);
  EXPECT_EQ(after(state, "two check").problem(), "f[ok]");
  EXPECT_EQ(state.diagnostic(), std::nullopt);

  const State twice = g.build(two).start("f[a, a]");
  EXPECT_THAT([&] { return twice.scan(two); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("f[2, a], or two giving f[a, 2]")));
  EXPECT_EQ(twice.scan(Move{two, "f[a, 2]"}).status(), Status::finished);
}

TEST(Mistakes, AreAllReportedWithTheirLines) {
  StrategyBuilder g;
  const auto undefined = g.rule("Undefined");
  const auto loose = g.rewrite("loose[$k]", {"a", "$b"});
  EXPECT_THAT([&] { return g.build(undefined >> loose >> "missing"); },
              ThrowsMessage<GrammarError>(testing::AllOf(
                  HasSubstr("strategy_test.cpp:"), HasSubstr("rule 'Undefined' is never defined"),
                  HasSubstr("nothing gives $b a value"),
                  HasSubstr("no definition of 'loose' has 0 attributes"),
                  HasSubstr("'missing' is neither"))));
}

TEST(Mistakes, ThatOnlyShowInUseAreNamedToo) {
  StrategyBuilder g;
  const auto endless = g.rule("Endless");
  endless <<= -(endless || g.action("a"));
  const Phrase needy = g.code({"$n"}, [](Scope& s) { return s.number("$n") > 0; });
  EXPECT_THAT([&] { return g.build(endless).start(); },
              ThrowsMessage<LimitError>(HasSubstr("calling itself")));
  EXPECT_THAT([&] { return g.build("$s").start(); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("needs a rule or an action")));
  EXPECT_THAT([&] { return g.build(needy).start(); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("needs $n")));
}

}  // namespace
}  // namespace aubade::strategy
