// Collects a strategy, checks it, and works out how short each rule can be.
#include <fmt/format.h>

#include <algorithm>

#include "extras/strategy/definition.hpp"
#include "grammar/report.hpp"
#include "support/access.hpp"

namespace aubade::strategy {

using aubade::detail::Access;

namespace detail {
namespace {

bool is_binary(const Term& phrase) {
  return is(phrase, ">>", 2) || is(phrase, "|", 2) || is(phrase, "||", 2);
}
bool is_unary(const Term& phrase) { return is(phrase, "many", 1) || is(phrase, "not", 1); }

class Checker {
 public:
  explicit Checker(const Definition& definition) : definition_(definition) {}

  void run(Place start_place) && {
    for (const auto& [name, entry] : definition_.entries) {
      place_ = entry.place;
      check_entry(name, entry);
    }
    place_ = start_place;
    check_phrase(definition_.start);
    static_cast<void>(std::move(report_).conclude());
  }

 private:
  void error(std::string message, std::string help = {}) {
    report_.error({.cpp_file = place_.file, .cpp_line = static_cast<unsigned>(place_.line)},
                  std::move(message), {.help = std::move(help)});
  }

  void check_entry(const std::string& name, const Definition::Entry& entry) {
    for (const char* word : {"", "many", "not", "empty", "code", "running", ">>", "|", "||"}) {
      if (name == word) error(fmt::format("a rule or an action cannot be called '{}'", name));
    }
    if (entry.is_rule && !entry.effects.empty())
      error(in_quotes(name) + " is both a rule and an action");
    if (entry.is_rule && entry.clauses.empty())
      error(fmt::format("rule {} is never defined", in_quotes(name)), "define it with <<=");
    for (const auto& clause : entry.clauses) check_phrase(clause.body);
    for (const auto& [head, rewrite] : entry.effects) {
      if (head.kind() != Term::Kind::symbol)
        error(fmt::format("an action cannot be {}", to_string(head)));
      if (!rewrite || rewrite->code) continue;
      const auto known = variables_of(Term::list({head, rewrite->from, rewrite->at}));
      for (const std::string& variable : variables_of(rewrite->to)) {
        if (!known.contains(variable))
          error(fmt::format("nothing gives {} a value in action {}", variable, in_quotes(name)));
      }
    }
  }

  void check_phrase(const Term& root) {
    for (std::vector<const Term*> pending{&root}; !pending.empty();) {
      const Term& phrase = *pending.back();
      pending.pop_back();
      if (is_binary(phrase) || is_unary(phrase)) {
        for (const Term& part : phrase.arguments()) pending.push_back(&part);
      } else if (phrase.kind() != Term::Kind::variable && !is(phrase, "empty", 0) &&
                 phrase.name() != "code") {
        check_call(phrase);
      }
    }
  }

  void check_call(const Term& call) {
    const Definition::Entry* entry = definition_.find(call);
    if (entry == nullptr)
      return error(in_quotes(to_string(call)) + " is neither a rule nor an action");
    const auto fits = [&](const auto& each) {
      return each.head.arguments().size() == call.arguments().size();
    };
    if (std::ranges::any_of(entry->clauses, fits) || std::ranges::any_of(entry->effects, fits) ||
        (entry->is_rule && entry->clauses.empty()))
      return;
    error(fmt::format("no definition of {} has {} attributes", in_quotes(call.name()),
                      call.arguments().size()));
  }

  const Definition& definition_;
  aubade::detail::Report report_;
  Place place_{};
};

void find_shortest(Definition& definition) {
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (auto& [name, entry] : definition.entries) {
      Length least = entry.is_rule ? endless : 1;
      for (const auto& clause : entry.clauses)
        least = std::min(least, definition.shortest(clause.body));
      has_changed |= std::exchange(entry.shortest, least) != least;
    }
  }
}

}  // namespace

const Definition::Entry* Definition::find(const Term& call) const {
  const auto found = call.kind() == Term::Kind::symbol ? entries.find(call.name()) : entries.end();
  return found == entries.end() ? nullptr : &found->second;
}

Length Definition::shortest(const Term& root) const {
  return fold<Length>(
      root, [](const Term& phrase) { return is_binary(phrase) ? phrase.arguments() : Terms{}; },
      [&](const Term& phrase, std::span<const Length> parts) -> Length {
        if (is(phrase, "|", 2)) return std::min(parts[0], parts[1]);
        if (!parts.empty()) return plus(parts[0], parts[1]);
        const Entry* entry = find(phrase);
        return entry == nullptr ? 0 : entry->shortest;
      });
}

}  // namespace detail

Phrase operator>>(const Phrase& first, const Phrase& second) {
  return Term::symbol(">>", {first, second});
}
Phrase operator|(const Phrase& first, const Phrase& second) {
  return Term::symbol("|", {first, second});
}
Phrase operator||(const Phrase& first, const Phrase& second) {
  return Term::symbol("||", {first, second});
}
Phrase operator*(const Phrase& item) { return Term::symbol("many", {item}); }
Phrase operator+(const Phrase& item) { return item >> *item; }
Phrase operator-(const Phrase& item) { return item | empty(); }
Phrase operator!(const Phrase& item) { return Term::symbol("not", {item}); }
Phrase empty() { return Term::symbol("empty"); }

const Rule& Rule::operator<<=(const Phrase& body) const {
  const Term head = *this;
  // One scope, with names that cannot clash with a call's.
  const Term clause = detail::apart(Term::list({head, body}));
  draft_->entries.at(head.name()).clauses.push_back({clause[0], clause[1]});
  return *this;
}

StrategyBuilder::StrategyBuilder() : draft_(std::make_shared<detail::Definition>()) {}

Rule StrategyBuilder::rule(std::string_view name, Place place) {
  draft_->entries.insert({std::string(name), {place}}).first->second.is_rule = true;
  return Access::make<Rule>(draft_, Term::symbol(std::string(name)));
}

Action StrategyBuilder::action(const Term& head, Place place) {
  draft_->entries.insert({head.name(), {place}}).first->second.effects.push_back({head, {}});
  return Access::make<Action>(Term::symbol(head.name()));
}

Action StrategyBuilder::rewrite(const Term& head, Rewrite how, Place place) {
  Action made = action(head, place);
  draft_->entries.at(head.name()).effects.back().rewrite = std::move(how);
  return made;
}

Phrase StrategyBuilder::code(const std::vector<std::string>& attributes, Code block) {
  std::vector<Term> arguments{draft_->blocks.size()};
  for (const std::string& name : attributes) arguments.push_back(Term::variable(name));
  draft_->blocks.push_back({attributes, std::move(block)});
  return Term::symbol("code", std::move(arguments));
}

Strategy StrategyBuilder::build(const Phrase& start, Place place) const {
  auto definition = std::make_shared<detail::Definition>(*draft_);
  definition->start = start;
  detail::Checker(*definition).run(place);
  detail::find_shortest(*definition);
  return Access::make<Strategy>(std::move(definition));
}

}  // namespace aubade::strategy
