// The parser rules of an ANTLR grammar as a draft. Its meaning is that of `%prefer first` with the
// basic lexer, so little is left to translate.
//
// A rule may name a token that the parser never sees, such as one on a hidden channel. What needs
// it is left out here, so that nothing offers or inserts it.
#include <fmt/format.h>

#include <aubade/import.hpp>
#include <utility>

#include "notation/antlr/linking.hpp"
#include "notation/antlr/tokens.hpp"
#include "support/budget.hpp"

namespace aubade::detail::antlr {
namespace {

Term group_of(Term::Kind kind, std::vector<Term> items, const Origin& origin) {
  Term group{.kind = kind, .items = std::move(items), .origin = origin};
  for (const Term& item : group.items) group.depth = std::max(group.depth, item.depth + 1);
  return group;
}

class RuleTranslator {
 public:
  RuleTranslator(const File& file, Draft& draft)
      : file_(file), draft_(draft), tokens_(file, draft) {
    for (const Rule& rule : file.parser_rules) {
      importing::for_each_part(rule.body, [&](const Element& part) {
        if (part.kind == Element::Kind::name) used_.insert(part.text);
      });
    }
  }

  void run(const std::vector<std::string>& starts) {
    // A lexer rule with a mistake would make rules seem dead.
    importing::throw_errors(draft_.report);
    find_dead_rules();
    std::vector<std::pair<const Rule*, std::size_t>> live;
    for (const Rule& rule : file_.parser_rules) {
      if (dead_.contains(rule.name.text)) {
        report_dead(rule, std::ranges::count(starts, rule.name.text) != 0);
      } else {
        live.emplace_back(&rule,
                          draft_.add_rule({.name = rule.name.text, .origin = rule.name.origin}));
      }
    }
    for (const auto& [rule, index] : live) add_alternatives(*rule, index);
  }

  [[nodiscard]] std::string default_start() const {
    const auto is_whole_text = [this](const Rule& rule) {
      return !used_.contains(rule.name.text) && std::ranges::any_of(rule.body.items, ends_text);
    };
    const auto found = std::ranges::find_if(file_.parser_rules, is_whole_text);
    return (found == file_.parser_rules.end() ? file_.parser_rules.front() : *found).name.text;
  }

 private:
  using Kind = Element::Kind;

  static bool ends_text(const Element& alternative) {
    return !alternative.items.empty() && alternative.items.back().is_end_of_text();
  }

  /// The token or the false predicate that keeps the element from matching, if there is one.
  [[nodiscard]] const Element* obstacle(const Element& element) const {
    Budget::spend(1);
    if (element.kind == Kind::name && !is_token_name(element.text)) {
      const auto found = dead_.find(element.text);
      return found == dead_.end() ? nullptr : found->second;
    }
    if (element.kind == Kind::name || element.kind == Kind::literal)
      return tokens_.is_seen(element) ? nullptr : &element;
    if (element.kind == Kind::negation || (element.kind == Kind::repeat && element.min == 0))
      return nullptr;
    const bool is_choice = element.kind == Kind::choice;
    const Element* found = is_choice ? &element : nullptr;
    for (const Element& item : element.items) {
      found = obstacle(item);
      if ((found == nullptr) == is_choice) break;
    }
    return found;
  }

  void find_dead_rules() {
    for (std::size_t known = SIZE_MAX; std::exchange(known, dead_.size()) != dead_.size();) {
      for (const Rule& rule : file_.parser_rules) {
        if (const Element* cause = obstacle(rule.body)) dead_.emplace(rule.name.text, cause);
      }
    }
  }

  void report_dead(const Rule& rule, bool is_start) {
    const Element& cause = *dead_.at(rule.name.text);
    const std::string message = fmt::format("rule {} can never match, as it needs {}",
                                            in_quotes(rule.name.text), in_quotes(cause.text));
    const Advice advice{.note = cause.kind == Kind::choice
                                    ? "that predicate is false"
                                    : "the parser never sees that token: no lexer rule makes it, "
                                      "or it is a fragment, hidden or given another type"};
    if (is_start) return draft_.report.error(cause.origin, message, advice);
    draft_.report.warning(cause.origin, message, advice);
  }

  void add_alternatives(const Rule& rule, std::size_t index) {
    rule_ = &rule;
    for (const Element& alternative : rule_->body.items) {
      std::optional<Term> term = translate(alternative);
      if (!term) continue;
      // A rule that no other uses is read to the end of the text anyway.
      if (ends_text(alternative) && !used_.contains(rule_->name.text)) term->items.pop_back();
      term->alias = alternative.alias;
      if (alternative.is_right_associative)
        term = with_precedence(*std::move(term), right_mark(alternative.origin));
      draft_.add_alternatives(index, *std::move(term));
    }
  }

  Term right_mark(const Origin& origin) {
    Term mark{.kind = Term::Kind::name, .text = "_RIGHT", .origin = origin};
    if (draft_.levels.empty()) {
      draft_.add_terminal({.name = mark.text, .origin = origin});
      draft_.add_level(Associativity::right, {mark});
    }
    return mark;
  }

  /// Nothing if it never matches.
  std::optional<Term> translate(const Element& element) {
    std::optional<Term> term = translate_bare(element);
    if (term && !element.label.empty()) term->label = element.label;
    return term;
  }

  std::optional<Term> translate_bare(const Element& element) {
    switch (element.kind) {
      case Kind::predicate:
      case Kind::sequence:
      case Kind::choice: return translate_group(element);
      case Kind::repeat: return translate_repeat(element);
      case Kind::any:
      case Kind::negation: return translate_wildcard(element);
      case Kind::name:
        if (dead_.contains(element.text)) return std::nullopt;
        if (!is_token_name(element.text))
          return Term{.kind = Term::Kind::name, .text = element.text, .origin = element.origin};
        [[fallthrough]];
      case Kind::literal: return tokens_.term_for(element);
      case Kind::set: break;
    }
    draft_.report.error(element.origin, "only a lexer rule can have a range of characters");
    return std::nullopt;
  }

  std::optional<Term> translate_group(const Element& group) {
    std::vector<Term> items;
    for (const Element& item : group.items) {
      if (std::optional<Term> term = translate(item)) items.push_back(*std::move(term));
    }
    const bool is_choice = group.kind == Kind::choice;
    if (is_choice ? items.empty() : items.size() < group.items.size()) return std::nullopt;
    const bool has_several = is_choice && items.size() > 1;
    return group_of(has_several ? Term::Kind::choice : Term::Kind::sequence, std::move(items),
                    group.origin);
  }

  /// A lazy loop is a rule whose first alternative is to stop.
  std::optional<Term> translate_repeat(const Element& repeat) {
    const Term nothing{.origin = repeat.origin};
    std::optional<Term> item = translate(repeat.items[0]);
    if (!item) return repeat.min == 0 ? std::optional(nothing) : std::nullopt;
    if (!repeat.is_lazy) return repeated(*std::move(item), repeat.min, repeat.max);
    if (repeat.max == 1)
      return group_of(Term::Kind::choice, {nothing, *std::move(item)}, repeat.origin);

    const Term rest{.kind = Term::Kind::name,
                    .text = fmt::format("_{}_{}", rule_->name.text, ++lazy_loops_),
                    .origin = repeat.origin};
    Term round = group_of(Term::Kind::sequence, {*std::move(item), rest}, repeat.origin);
    const std::size_t loop = draft_.add_rule({.name = rest.text, .origin = repeat.origin});
    draft_.add_alternatives(loop, nothing);
    draft_.add_alternatives(loop, round);
    return repeat.min == 0 ? rest : round;
  }

  std::optional<Term> translate_wildcard(const Element& wildcard) {
    std::vector<const Element*> excluded;
    for (const Element& operand : wildcard.items) {
      importing::for_each_part(operand, [&](const Element& part) {
        const bool is_token =
            part.kind == Kind::literal || (part.kind == Kind::name && is_token_name(part.text));
        if (is_token) {
          excluded.push_back(&part);
        } else if (part.kind != Kind::choice &&
                   !(part.kind == Kind::sequence && part.items.size() == 1)) {
          draft_.report.error(part.origin,
                              "in a parser rule, '~' takes a token or a choice of tokens");
        }
      });
    }
    std::vector<Term> others = tokens_.all_but(excluded, wildcard.origin);
    if (others.empty()) return std::nullopt;
    return group_of(Term::Kind::choice, std::move(others), wildcard.origin);
  }

  const File& file_;
  Draft& draft_;
  TokenTypes tokens_;
  std::set<std::string> used_;
  /// The rules that never match, and why.
  std::map<std::string, const Element*> dead_;
  const Rule* rule_ = nullptr;
  std::size_t lazy_loops_ = 0;
};

Grammar load(std::string_view text, const LoadOptions& options) {
  Draft draft;
  draft.report = Report(options.limits);
  draft.dialect = Dialect::antlr;
  draft.lexer = LexerMode::basic;
  const File file = link_files(text, options, draft.report);
  const Origin whole_file{.cpp_file = options.name.c_str()};
  if (file.kind == File::Kind::lexer)
    draft.report.error(file.name.origin, "this is a lexer grammar",
                       {.help = "load the parser grammar that names it as its tokenVocab"});
  if (!options.terminals_file.empty())
    draft.report.error(whole_file,
                       "--terminals (LoadOptions::terminals_file) is for yacc and ABNF grammars");
  if (options.indentation)
    draft.report.error(whole_file, "--indent (LoadOptions::indentation) is for .lark grammars",
                       {.help = "make one with 'aubade convert'"});
  importing::throw_errors(draft.report);

  RuleTranslator translator(file, draft);
  std::vector<std::string> names = options.start;
  if (names.empty() && !file.parser_rules.empty()) names.push_back(translator.default_start());
  translator.run(names);
  std::vector<Term> starts;
  starts.reserve(names.size());
  for (const std::string& name : names) starts.push_back({.kind = Term::Kind::name, .text = name});
  return importing::finish(draft, std::move(starts), options);
}

}  // namespace
}  // namespace aubade::detail::antlr

namespace aubade {

Grammar parse_antlr(std::string_view text, const LoadOptions& options) {
  return detail::within_limits(options.limits, options.name,
                               [&] { return detail::antlr::load(text, options); });
}

}  // namespace aubade
