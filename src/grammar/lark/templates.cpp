// Each use of a template with new arguments makes a rule. Its name is the template's and a number
// in braces, which the finished grammar leaves off.

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "grammar/lark/modules.hpp"

namespace aubade::detail::lark {
namespace {

constexpr std::size_t most_instances = 10'000;

class Expander {
 public:
  explicit Expander(Report& report) : report_(report) {}

  void run(std::vector<Statement>& statements) {
    std::erase_if(statements, [&](Statement& statement) {
      auto* define = std::get_if<Define>(&statement);
      if (define == nullptr || define->parameters.empty()) return false;
      if (!templates_.emplace(define->name.text, *define).second) {
        report_.error(define->name.origin, detail::quoted(define->name.text) + " is defined twice");
      }
      return true;
    });
    for (Statement& statement : statements) {
      if (auto* define = std::get_if<Define>(&statement)) expand(define->body);
    }
    for (; !pending_.empty(); pending_.pop_front()) {
      expand(pending_.front().body);
      statements.emplace_back(std::move(pending_.front()));
    }
  }

 private:
  void expand(Term& term) {
    for (Term& item : term.items) expand(item);
    if (term.kind != Term::Kind::name) return;
    const auto found = templates_.find(term.text);
    if (found == templates_.end() && term.items.empty()) return;
    const std::vector<Term> arguments = std::exchange(term.items, {});
    if (found == templates_.end())
      return refuse(term, detail::quoted(term.text) + " is not a template");
    const Define& pattern = found->second;
    if (arguments.size() != pattern.parameters.size()) {
      return refuse(term,
                    fmt::format("template {} takes {} in braces, not {}", detail::quoted(term.text),
                                pattern.parameters.size(), arguments.size()));
    }

    std::string key = term.text;
    for (const Term& argument : arguments) {
      key += fmt::format(" {} {} {}:{}", raw(argument.kind), argument.flags, argument.text.size(),
                         argument.text);
    }
    if (!names_.contains(key) && names_.size() >= most_instances) {
      return refuse(term, fmt::format("templates expand to more than {} rules", most_instances));
    }
    const auto [entry, is_new] =
        names_.try_emplace(key, fmt::format("{}{{{}}}", term.text, names_.size()));
    term.text = entry->second;
    if (!is_new) return;
    Define& instance = pending_.emplace_back(pattern);
    instance.name.text = term.text;
    instance.name.made_as_terminal = false;
    instance.parameters.clear();
    substitute(instance.body, pattern.parameters, arguments);
  }

  static void substitute(Term& term, const std::vector<std::string>& parameters,
                         const std::vector<Term>& arguments) {
    for (Term& item : term.items) substitute(item, parameters, arguments);
    const auto parameter = std::ranges::find(parameters, term.text);
    if (term.kind != Term::Kind::name || parameter == parameters.end()) return;
    const Term& argument = arguments[static_cast<std::size_t>(parameter - parameters.begin())];
    term.kind = argument.kind;
    term.text = argument.text;
    term.flags = argument.flags;
    term.origin = argument.origin;
  }

  void refuse(Term& term, std::string message) {
    report_.error(term.origin, std::move(message));
    term.kind = Term::Kind::broken;
  }

  Report& report_;
  std::map<std::string, Define> templates_;
  std::map<std::string, std::string> names_;
  std::deque<Define> pending_;
};

}  // namespace

void expand_templates(std::vector<Statement>& statements, Report& report) {
  Expander(report).run(statements);
}

}  // namespace aubade::detail::lark
