// Whether a sequence of actions follows a strategy, and what to do next (Pasman 2007).
// Link `aubade::strategy`; see docs/strategies.md.
#pragma once

#include <aubade/builder.hpp>
#include <aubade/limits.hpp>
#include <aubade/print.hpp>
#include <aubade/term.hpp>
#include <functional>
#include <stop_token>

namespace aubade::strategy::detail {
struct Definition;
struct Frame;
struct Moment;
}  // namespace aubade::strategy::detail

namespace aubade::strategy {

/// What a rule does, or a part of it. It is a term, so it can be an attribute too.
class Phrase {
 public:
  Phrase(Term term) : term_(std::move(term)) {}
  /// Such as `"$s"` or `"swap[1, $row] >> not[Tidy]"`.
  Phrase(const char* text) : term_(text) {}

  operator Term() const { return term_; }

 private:
  Term term_;
};

/// One and then the other; either one; and both, with their actions interleaved in any way.
[[nodiscard]] Phrase operator>>(const Phrase& first, const Phrase& second);
[[nodiscard]] Phrase operator|(const Phrase& first, const Phrase& second);
[[nodiscard]] Phrase operator||(const Phrase& first, const Phrase& second);
/// Any number of times, at least once, and at most once.
[[nodiscard]] Phrase operator*(const Phrase& item);
[[nodiscard]] Phrase operator+(const Phrase& item);
[[nodiscard]] Phrase operator-(const Phrase& item);
/// `not(item)`: takes no action, and holds if `item` cannot be carried out on the problem as it is.
[[nodiscard]] Phrase operator!(const Phrase& item);
/// No action.
[[nodiscard]] Phrase empty();

/// A handle to an action of a builder. Call it to give it attributes: `swap(1, "$row")`.
class Action : public Phrase {
 public:
  template <class... Attributes>
  [[nodiscard]] Phrase operator()(const Attributes&... attributes) const {
    return Term::symbol(Term(*this).name(), {Term(attributes)...});
  }

 private:
  friend aubade::detail::Access;
  explicit Action(Term name) : Phrase(std::move(name)) {}
};

/// A handle to a rule of a builder. Call it to give it attributes, as a head or in a body.
class Rule : public Phrase {
 public:
  template <class... Attributes>
  [[nodiscard]] Rule operator()(const Attributes&... attributes) const {
    return {draft_, Term::symbol(Term(*this).name(), {Term(attributes)...})};
  }
  /// Adds a definition. A call may use any whose head it unifies with.
  const Rule& operator<<=(const Phrase& body) const;

 private:
  friend aubade::detail::Access;
  Rule(std::shared_ptr<detail::Definition> draft, Term head)
      : Phrase(std::move(head)), draft_(std::move(draft)) {}

  std::shared_ptr<detail::Definition> draft_;
};

/// What a code block sees. These throw `std::invalid_argument` for a name that is not in scope.
class Scope {
 public:
  /// The value of an attribute such as `"$x"`, or a variable if it has none yet.
  [[nodiscard]] Term operator[](std::string_view name) const;
  /// If the attribute has no value yet, the block is left at once, and counts as undecided.
  [[nodiscard]] std::int64_t number(std::string_view name) const;
  /// Unifies an attribute with a value. If that fails, so does the block, whatever it returns.
  bool bind(std::string_view name, const Term& value);
  /// The whole problem, as it is now.
  [[nodiscard]] const Term& problem() const;

 private:
  friend aubade::detail::Access;
  explicit Scope(detail::Frame* frame) : frame_(frame) {}

  detail::Frame* frame_;
};

/// Returns false to fail. It may be called any number of times, and must always answer alike.
using Code = std::function<bool(Scope& scope)>;

/// How an action changes the problem. Its variables and those of the action's head are one scope.
struct Rewrite {
  /// A pattern for a part of the problem. `$xs...` stands for any run of arguments.
  Term from;
  Term to;
  /// Where the part is: a list of argument numbers from 1, so `{}` is the whole. By default,
  /// anywhere.
  Term at = Term::variable("$at");
  /// Runs after `from` has matched, and may bind the variables that are left.
  Code code{};
};

/// An action that is carried out, and the problem after it.
struct Move {
  Term action;
  Term result;

  friend bool operator==(const Move&, const Move&) = default;
};

enum class Status {
  finished,  ///< The actions so far are a solution.
  on_track,  ///< More actions can make them one.
  dead,      ///< None can.
  unknown,   ///< The search ran out of budget, or would have had to guess an attribute.
};

/// A node in the tree of a solution. It owns its data, and works with `aubade::walk`.
class Hint {
 public:
  enum class Kind {
    action,
    sequence,  ///< A rule, or one side of a parallel pair, whose children come in order.
    parallel,  ///< Its two children are interleaved.
  };

  [[nodiscard]] Kind kind() const;
  /// The action, rule or phrase, with its attributes filled in.
  [[nodiscard]] const Term& term() const&;
  [[nodiscard]] Term term() const&& { return term(); }
  /// For an action: its place in the whole solution, from 0, and whether it has been taken.
  [[nodiscard]] std::size_t index() const;
  [[nodiscard]] bool is_done() const { return kind() == Kind::action && index() < done_; }

  [[nodiscard]] std::size_t child_count() const;
  [[nodiscard]] Hint child(std::size_t index) const;

 private:
  friend aubade::detail::Access;
  Hint(Term node, std::size_t done) : node_(std::move(node)), done_(done) {}

  Term node_;
  std::size_t done_;
};

/// Prints for people: as Graphviz for `Format::dot`, and otherwise as an outline.
void print(std::ostream& out, const Hint& root, Format format = Format::outline);
std::ostream& operator<<(std::ostream& out, const Hint& hint);

/// Where things stand after some actions. It never changes, is cheap to copy, and threads may share
/// it. What a code block throws goes through to the caller.
class State {
 public:
  /// The state after one more action, which is dead if the action does not apply or is not allowed.
  /// Throws `std::invalid_argument` if it is allowed with several results, and `LimitError`.
  [[nodiscard]] State scan(const Term& action) const;
  /// The same, for the one with this result.
  [[nodiscard]] State scan(const Move& move) const;

  [[nodiscard]] const Term& problem() const&;
  [[nodiscard]] Term problem() const&& { return problem(); }
  [[nodiscard]] std::vector<Move> history() const;
  /// The start, with the attributes of each solution that the actions so far are. It needs no
  /// search.
  [[nodiscard]] std::vector<Term> solutions() const;

  /// This and all below search. Reaching a limit then counts as running out of budget.
  [[nodiscard]] Status status() const;
  /// The moves after which the state is not known to be dead, in the order of terms. An attribute
  /// that is the user's to choose is `_`.
  [[nodiscard]] std::vector<Move> next() const;
  /// The fewest moves that finish, and the tree of the whole solution that they give.
  [[nodiscard]] std::optional<std::vector<Move>> completion() const;
  [[nodiscard]] std::optional<Hint> hint() const;
  /// For a dead state: which action went wrong and how, and what was `expected` in its place. The
  /// span counts actions.
  [[nodiscard]] std::optional<Diagnostic> diagnostic() const;

  /// The same state, but work on it, and on the states that follow from it, throws `Cancelled` once
  /// a stop is requested. This state is not affected.
  [[nodiscard]] State cancelled_by(std::stop_token stop) const;

 private:
  friend aubade::detail::Access;
  explicit State(std::shared_ptr<const detail::Moment> moment) : moment_(std::move(moment)) {}

  std::shared_ptr<const detail::Moment> moment_;
  std::stop_token stop_;
};

struct Options {
  /// How many states one question may visit, those for `not` included.
  std::size_t budget = 10'000;
  Limits limits{};
};

/// A checked strategy. It never changes, copies share everything, and threads may share it.
class Strategy {
 public:
  /// Throws `std::invalid_argument` if the problem has variables, and `LimitError`.
  [[nodiscard]] State start(Term problem = {}, const Options& options = {}) const;
  /// Every way to carry out an action on a problem, whatever the strategy allows: inner parts
  /// before outer ones, and left before right. The action's variables are filled in.
  [[nodiscard]] std::vector<Move> moves(const Term& action, const Term& problem) const;

 private:
  friend aubade::detail::Access;
  explicit Strategy(std::shared_ptr<const detail::Definition> definition)
      : definition_(std::move(definition)) {}

  std::shared_ptr<const detail::Definition> definition_;
};

/// Collects rules and actions. Nothing is checked until `build`.
class StrategyBuilder {
 public:
  StrategyBuilder();
  StrategyBuilder(const StrategyBuilder&) = delete;
  StrategyBuilder& operator=(const StrategyBuilder&) = delete;

  [[nodiscard]] Rule rule(std::string_view name, Place place = Place::here());
  /// An action, such as `"open[$file]"`, that leaves the problem as it is.
  Action action(const Term& head, Place place = Place::here());
  /// One that rewrites it. An action may be given several rewrites.
  Action rewrite(const Term& head, Rewrite how, Place place = Place::here());
  /// A step that takes no action, and sees these attributes of the rule that it is in.
  [[nodiscard]] Phrase code(const std::vector<std::string>& attributes, Code block);

  /// Throws `GrammarError` with all mistakes.
  [[nodiscard]] Strategy build(const Phrase& start, Place place = Place::here()) const;

 private:
  std::shared_ptr<detail::Definition> draft_;
};

}  // namespace aubade::strategy
