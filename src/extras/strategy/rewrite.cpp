// Carries actions out on the problem, and runs code blocks (Pasman 2007, chapter 4).
//
// Where a run of arguments can match in several ways, the paper takes the first. Here each is a
// move.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "extras/strategy/definition.hpp"
#include "support/access.hpp"

namespace aubade::strategy {
namespace detail {
namespace {

bool is_run(const Term& pattern) { return is(pattern, "...", 1); }

/// Every extension of `unifier` that makes the pattern equal to a ground term.
std::vector<Unifier> matches(const Term& pattern, const Term& term, Unifier unifier) {
  struct Attempt {
    Unifier unifier;
    /// Lists of patterns, each with the terms that it has still to match. The last is next.
    std::vector<std::pair<Terms, Terms>> open;
  };
  std::vector<Unifier> found;
  for (std::vector<Attempt> attempts{{std::move(unifier), {{{&pattern, 1}, {&term, 1}}}}};
       !attempts.empty();) {
    Attempt attempt = std::move(attempts.back());
    attempts.pop_back();
    Budget::spend(2);
    if (attempt.open.empty()) {
      found.push_back(std::move(attempt.unifier));
      continue;
    }
    const auto [patterns, terms] = attempt.open.back();
    if (!patterns.empty() && is_run(patterns[0])) {
      for (std::size_t size = terms.size() + 1;
           size-- > (patterns.size() == 1 ? terms.size() : 0);) {
        Budget::spend(8 + attempt.open.size());
        Attempt split = attempt;
        split.open.back() = {patterns.subspan(1), terms.subspan(size)};
        const Terms run = terms.first(size);
        if (split.unifier.unify(patterns[0][0], Term::list({run.begin(), run.end()})))
          attempts.push_back(std::move(split));
      }
      continue;
    }
    if (patterns.empty() != terms.empty()) continue;
    if (patterns.empty()) {
      attempt.open.pop_back();
    } else {
      attempt.open.back() = {patterns.subspan(1), terms.subspan(1)};
      if (patterns[0].is_ground() || patterns[0].arguments().empty()) {
        if (!attempt.unifier.unify(patterns[0], terms[0])) continue;
      } else if (terms[0].kind() == Term::Kind::symbol && terms[0].name() == patterns[0].name()) {
        attempt.open.emplace_back(patterns[0].arguments(), terms[0].arguments());
      } else {
        continue;
      }
    }
    attempts.push_back(std::move(attempt));
  }
  return found;
}

/// Fills in a rewrite's result, and splices its runs.
Term instantiate(const Term& result, const Unifier& unifier) {
  return fold<Term>(
      result, [](const Term& term) { return term.is_ground() ? Terms{} : term.arguments(); },
      [&](const Term& term, Terms below) {
        if (below.empty()) return unifier.resolve(term);
        std::vector<Term> arguments;
        for (std::size_t i = 0; i < below.size(); ++i) {
          const Terms run = is_run(term[i]) && below[i][0].name() == "List"
                                ? below[i][0].arguments()
                                : below.subspan(i, 1);
          arguments.insert(arguments.end(), run.begin(), run.end());
        }
        return Term::symbol(term.name(), std::move(arguments));
      });
}

/// Applies one rewrite at each place in a problem.
class Rewriter {
 public:
  Rewriter(const Definition::Effect& effect, const Term& problem, Moves& moves)
      : head_(effect.head), rewrite_(*effect.rewrite), problem_(problem), moves_(moves) {}

  void apply(const Unifier& given) {
    const Term at = given.resolve(rewrite_.at);
    for (path_ = {{&problem_, 0}}; !path_.empty();) {
      Budget::spend(1);
      auto& [part, visited] = path_.back();
      if (visited == part->arguments().size()) {
        if (!at.is_ground() || at.arguments().size() + 1 == path_.size()) apply_here(given);
        path_.pop_back();
        continue;
      }
      const Term& argument = (*part)[visited++];
      const std::size_t depth = path_.size() - 1;
      if (!at.is_ground() || (depth < at.arguments().size() && at[depth] == visited))
        path_.emplace_back(&argument, 0);
    }
  }

 private:
  void apply_here(const Unifier& given) {
    for (Unifier& unifier : matches(rewrite_.from, *path_.back().first, given)) {
      std::vector<Term> position;
      for (const auto& step : std::span(path_).first(path_.size() - 1))
        position.emplace_back(step.second);
      if (!unifier.unify(rewrite_.at, Term::list(std::move(position))) || !passes_code(unifier))
        continue;
      const Term part = instantiate(rewrite_.to, unifier);
      if (part.is_ground()) {
        moves_.found.push_back({unifier.resolve(head_), with_part(part)});
      } else {
        moves_.is_partial = true;
      }
    }
  }

  bool passes_code(Unifier& unifier) try {
    if (!rewrite_.code) return true;
    Frame frame{{}, unifier, problem_};
    for (const std::string& name :
         variables_of(Term::list({head_, rewrite_.from, rewrite_.to, rewrite_.at}))) {
      frame.attributes.emplace(name, Term::variable(name));
    }
    return run(rewrite_.code, frame);
  } catch (const Unbound&) {
    moves_.is_partial = true;
    return false;
  }

  [[nodiscard]] Term with_part(Term part) const {
    for (auto step = path_.rbegin() + 1; step != path_.rend(); ++step) {
      std::vector<Term> arguments(step->first->arguments().begin(), step->first->arguments().end());
      arguments[step->second - 1] = std::move(part);
      part = with_arguments(*step->first, arguments);
    }
    return part;
  }

  const Term& head_;
  const Rewrite& rewrite_;
  const Term& problem_;
  Moves& moves_;
  /// From the whole problem down to a part, each with how many of its arguments have been visited.
  std::vector<std::pair<const Term*, std::size_t>> path_;
};

const Term& attribute(const Frame& frame, std::string_view name) {
  const auto found = frame.attributes.find(name);
  if (found != frame.attributes.end()) return found->second;
  throw std::invalid_argument(
      fmt::format("the code block uses {}, which is not in its scope", name));
}

}  // namespace

bool run(const Code& code, Frame& frame) {
  Budget::spend(16);
  auto scope = aubade::detail::Access::make<Scope>(&frame);
  return code(scope) && !frame.has_failed;
}

Moves moves_of(const Definition& definition, const Term& action, const Term& problem) {
  const Definition::Entry* entry = definition.find(action);
  if (entry == nullptr) return {};
  Moves moves;
  for (const Definition::Effect& effect : entry->effects) {
    Unifier unifier;
    if (!unifier.unify(effect.head, apart(action))) continue;
    if (effect.rewrite) {
      Rewriter(effect, problem, moves).apply(unifier);
    } else {
      moves.found.push_back({unifier.resolve(effect.head), problem});
    }
  }
  for (Move& move : moves.found)
    move.action = map_variables(move.action, [](const Term&) { return Term::variable("_"); });
  std::unordered_set<Term> seen;
  std::erase_if(moves.found, [&](const Move& move) {
    return !seen.insert(Term::list({move.action, move.result})).second;
  });
  return moves;
}

}  // namespace detail

Term Scope::operator[](std::string_view name) const {
  return frame_->unifier.resolve(detail::attribute(*frame_, name));
}

std::int64_t Scope::number(std::string_view name) const {
  const Term value = (*this)[name];
  if (value.kind() == Term::Kind::variable) throw detail::Unbound{std::string(name)};
  return value.number();
}

bool Scope::bind(std::string_view name, const Term& value) {
  frame_->has_failed |= !frame_->unifier.unify(detail::attribute(*frame_, name), value);
  return !frame_->has_failed;
}

const Term& Scope::problem() const { return frame_->problem; }

std::vector<Move> Strategy::moves(const Term& action, const Term& problem) const {
  const aubade::detail::Budget budget({}, 0);
  return detail::moves_of(*definition_, action, problem).found;
}

}  // namespace aubade::strategy
