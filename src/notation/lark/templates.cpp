// Each use of a template with new arguments makes a rule. Its name is the template's and a number
// in braces, which the finished grammar leaves off.

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "notation/lark/modules.hpp"

namespace aubade::detail::lark {
namespace {

class Expander {
 public:
  explicit Expander(Report& report) : report_(report) {}

  void run(std::vector<Statement>& statements) {
    std::erase_if(statements, [&](Statement& statement) {
      auto* define = std::get_if<Define>(&statement);
      if (define == nullptr || define->parameters.empty()) return false;
      if (!templates_.emplace(define->name.text, *define).second) {
        report_.error(define->name.origin, in_quotes(define->name.text) + " is defined twice");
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
    if (found == templates_.end()) return refuse(term, in_quotes(term.text) + " is not a template");
    const Define& pattern = found->second;
    if (arguments.size() != pattern.parameters.size()) {
      return refuse(term,
                    fmt::format("template {} takes {} in braces, not {}", in_quotes(term.text),
                                pattern.parameters.size(), arguments.size()));
    }

    std::string key = term.text;
    for (const Term& argument : arguments) {
      key += fmt::format(" {} {} {}:{}", raw(argument.kind), argument.flags, argument.text.size(),
                         argument.text);
    }
    if (!names_.contains(key) && !has_room_for(pattern, term.origin)) {
      term.kind = Term::Kind::broken;
      return;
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

  /// A large template counts as several rules.
  bool has_room_for(const Define& pattern, const Origin& use) {
    constexpr std::size_t bytes_per_rule = 64 * sizeof(Term);
    const std::size_t most = report_.limits().templates;
    if (made_ > most) return false;
    made_ += 1 + size_of(pattern.body) / bytes_per_rule;
    if (made_ <= most) return true;
    report_.too_large(use, fmt::format("templates expand to more than {} rules", most),
                      "templates");
    return false;
  }

  static std::size_t size_of(const Term& term) {
    std::size_t bytes = sizeof(Term) + term.text.size();
    for (const Term& item : term.items) bytes += size_of(item);
    return bytes;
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
  std::size_t made_ = 0;
};

}  // namespace

void expand_templates(std::vector<Statement>& statements, Report& report) {
  Expander(report).run(statements);
}

}  // namespace aubade::detail::lark
