// A rule and the rules that it uses are composed as if they were terminals, which gives one
// pattern. No token is empty, so where the rule could match nothing its token is made optional.
#include "notation/token_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "grammar/terminals.hpp"
#include "notation/importing.hpp"
#include "notation/longest_match.hpp"
#include "pattern/pattern.hpp"

namespace aubade::detail {
namespace {

using importing::for_each_part;
using importing::rules_reached;
using NameSet = std::set<std::string>;

Term choice_among(std::vector<Term> options) {
  Term choice{.kind = Term::Kind::choice, .origin = options.front().origin};
  for (const Term& option : options) choice.depth = std::max(choice.depth, option.depth + 1);
  choice.items = std::move(options);
  return choice.items.size() == 1 ? std::move(choice.items.front()) : std::move(choice);
}

/// The rule with no marks, and with `a: x a | a y | z` written as `x* z y*`.
Term as_terminal_body(const RuleDraft& rule) {
  const auto is_self = [&](const Term& term) {
    return term.kind == Term::Kind::name && term.text == rule.name;
  };
  std::vector<Term> before;
  std::vector<Term> middle;
  std::vector<Term> after;
  for (Term term : rule.alternatives) {
    for_each_part(term, [](Term& part) {
      part.label.clear();
      part.alias.clear();
      part.prec.clear();
      part.weight.reset();
    });
    const bool is_sequence = term.kind == Term::Kind::sequence && !term.items.empty();
    if (is_sequence && is_self(term.items.front())) {
      term.items.erase(term.items.begin());
      after.push_back(std::move(term));
    } else if (is_sequence && is_self(term.items.back())) {
      term.items.pop_back();
      before.push_back(std::move(term));
    } else {
      middle.push_back(std::move(term));
    }
  }
  if (middle.empty()) return {.kind = Term::Kind::name, .text = rule.name, .origin = rule.origin};
  const auto any_of = [](std::vector<Term> options) {
    return repeated(choice_among(std::move(options)), 0, Term::unbounded);
  };
  Term body = choice_among(std::move(middle));
  constexpr auto sequence = Term::Kind::sequence;
  if (!before.empty()) body = join(sequence, any_of(std::move(before)), std::move(body));
  if (!after.empty()) body = join(sequence, std::move(body), any_of(std::move(after)));
  return body;
}

/// A terminal that `start` is made of, or `start` itself, that contains itself; null if none does.
const TerminalDraft* find_cycle(const Draft& draft, const std::string& start) {
  enum class Mark { fresh, open, done };
  std::vector<Mark> marks(draft.terminals.size());
  // A terminal, and whether this is the way out of it.
  std::vector<std::pair<std::size_t, bool>> pending{{draft.names.at(start).index, false}};
  while (!pending.empty()) {
    const auto [index, leaves] = pending.back();
    pending.pop_back();
    const TerminalDraft& terminal = draft.terminals[index];
    if (leaves) marks[index] = Mark::done;
    if (marks[index] == Mark::open) return &terminal;
    if (marks[index] == Mark::done || !terminal.body) continue;
    marks[index] = Mark::open;
    pending.emplace_back(index, true);
    for_each_part(*terminal.body, [&](const Term& part) {
      if (part.kind != Term::Kind::name) return;
      const auto found = draft.names.find(part.text);
      if (found != draft.names.end()) pending.emplace_back(found->second.index, false);
    });
  }
  return nullptr;
}

class TokenMaker {
 public:
  TokenMaker(Draft& draft, NameSet names)
      : draft_(draft),
        names_(std::move(names)),
        parts_(rules_reached(draft, {names_.begin(), names_.end()})) {}

  void run(std::vector<Term>& starts) {
    std::vector<TerminalDraft> tokens = make_tokens();
    for (RuleDraft& rule : draft_.rules) {
      if (names_.contains(rule.name)) {
        rule.alternatives = {{.kind = Term::Kind::name, .text = rule.name, .origin = rule.origin}};
      }
      for (Term& alternative : rule.alternatives) make_optional(alternative);
    }
    drop_rules(starts);
    for (TerminalDraft& token : tokens) draft_.add_terminal(std::move(token));
  }

 private:
  void refuse(const std::string& name, const std::string& reason, std::string help) {
    draft_.report.error(draft_.rules[draft_.names.at(name).index].origin,
                        fmt::format("rule {} cannot be one token: {}", in_quotes(name), reason),
                        {.help = std::move(help)});
  }

  std::vector<TerminalDraft> make_tokens() {
    Draft pieces;
    pieces.ascii_case = draft_.ascii_case;
    pieces.dialect = draft_.dialect;
    for (const TerminalDraft& terminal : draft_.terminals) pieces.add_terminal(terminal);
    for (const RuleDraft& rule : draft_.rules) {
      if (!parts_.contains(rule.name)) continue;
      pieces.add_terminal(
          {.name = rule.name, .body = as_terminal_body(rule), .origin = rule.origin});
    }
    for (const std::string& name : names_) {
      if (const TerminalDraft* inner = find_cycle(pieces, name)) {
        refuse(name, (inner->name == name ? "it" : in_quotes(inner->name)) + " contains itself",
               "choose rules that do not nest, or write the recursion as a repeat");
      }
    }
    importing::throw_errors(draft_.report);
    TerminalTable table(pieces, draft_.report);
    importing::throw_errors(draft_.report);

    std::vector<TerminalDraft> tokens;
    for (const std::string& name : names_) {
      const RuleDraft& rule = draft_.rules[draft_.names.at(name).index];
      const auto& fragment = table[make_id<SymbolId>(pieces.names.at(name).index)].fragment;
      if (!fragment) continue;
      if (fragment->min_width == 0) optional_.insert(name);
      Term body = body_of(name, *fragment);
      body.origin = rule.origin;
      tokens.push_back({.name = name,
                        .body = std::move(body),
                        .priority = rule.priority,
                        .origin = rule.origin});
    }
    importing::throw_errors(draft_.report);
    return tokens;
  }

  Term body_of(const std::string& name, const TerminalTable::Fragment& fragment) {
    if (fragment.literal) {
      return {.kind = Term::Kind::literal,
              .text = *fragment.literal,
              .flags = fragment.caseless ? "i" : ""};
    }
    if (fragment.max_width == 0) {
      refuse(name, "it matches only empty text", "leave it as a rule");
      return {};
    }
    const auto fits = [&](const std::string& pattern) {
      return !examine_pattern(pattern, draft_.report.limits()).error;
    };
    if (fits(fragment.pattern)) {
      const LongestMatch longest = longest_match_pattern(fragment.pattern, draft_.report.limits());
      if (!longest.is_exact) {
        draft_.report.warning(
            draft_.rules[draft_.names.at(name).index].origin,
            fmt::format("token {} may stop short of its longest match", in_quotes(name)),
            {.note = "it can only where a character that it may contain comes next",
             .help = "to be sure, make tokens of its parts"});
      }
      // The brackets keep it apart from an anonymous terminal that is spelt the same.
      const std::string pattern = "(?:" + longest.pattern + ")";
      if (fits(pattern)) return {.kind = Term::Kind::pattern, .text = pattern};
    }
    refuse(name, "its pattern would be too large", "make tokens of its parts");
    return {};
  }

  void make_optional(Term& term) const {
    for (Term& item : term.items) make_optional(item);
    if (term.kind != Term::Kind::name || !optional_.contains(term.text)) return;
    term.items = {{.kind = Term::Kind::name,
                   .text = std::exchange(term.text, ""),
                   .arrival = term.arrival,
                   .origin = term.origin}};
    term.kind = Term::Kind::repeat;
    term.max = 1;
    ++term.depth;
  }

  /// A start rule stays, around its token. Braces set its name apart, as they do a template's use.
  void drop_rules(std::vector<Term>& starts) {
    std::vector<std::string> roots;
    NameSet started;
    for (Term& start : starts) {
      roots.push_back(start.text);
      if (!names_.contains(start.text)) continue;
      started.insert(start.text);
      start.text += "{}";
    }
    for (const RuleDraft& rule : draft_.rules) {
      if (!parts_.contains(rule.name)) roots.push_back(rule.name);
    }
    const NameSet needed = rules_reached(draft_, std::move(roots));
    std::erase_if(draft_.names, [](const auto& entry) { return entry.second.is_rule; });
    for (RuleDraft& rule : std::exchange(draft_.rules, {})) {
      if (started.contains(rule.name)) {
        rule.name += "{}";
      } else if (names_.contains(rule.name) || !needed.contains(rule.name)) {
        continue;
      }
      draft_.add_rule(std::move(rule));
    }
    const auto is_gone = [&](const Term& subject) {
      return subject.kind == Term::Kind::name && parts_.contains(subject.text) &&
             !draft_.names.contains(subject.text);
    };
    std::erase_if(draft_.traits, [&](const Trait& trait) {
      return trait.kind == Trait::Kind::tight && is_gone(trait.subject);
    });
    std::erase_if(draft_.hints, [&](const Hint& hint) {
      return is_gone(hint.subject) && !names_.contains(hint.subject.text);
    });
  }

  Draft& draft_;
  NameSet names_;
  /// Those rules, and all that they use.
  NameSet parts_;
  NameSet optional_;
};

}  // namespace

void read_rules_as_tokens(Draft& draft, std::vector<Term>& starts, const LoadOptions& options) {
  if (options.token_rules.empty()) return;
  importing::throw_errors(draft.report);
  NameSet names;
  for (const std::string& name : options.token_rules) {
    const auto found = draft.names.find(name);
    if (found == draft.names.end()) {
      draft.report.error({.cpp_file = options.name.c_str()},
                         fmt::format("there is no rule {} to read as a token", in_quotes(name)),
                         {.help = draft.suggestion_for(name)});
    } else if (found->second.is_rule) {
      names.insert(name);
    }
  }
  TokenMaker(draft, std::move(names)).run(starts);
}

}  // namespace aubade::detail
