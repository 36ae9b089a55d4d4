#include "notation/antlr/tokens.hpp"

#include <fmt/format.h>

#include "notation/antlr/patterns.hpp"
#include "support/budget.hpp"

namespace aubade::detail::antlr {
namespace {

Term named(const Word& name) {
  return {.kind = Term::Kind::name, .text = name.text, .origin = name.origin};
}

Term mode_named(const Word& name) {
  return named(
      {name.text == "DEFAULT_MODE" || name.text == "0" ? "default" : name.text, name.origin});
}

/// The literal that is all of a rule, if any.
const Element* only_literal(const Element& body) {
  const Element* only = &body;
  while (only->items.size() == 1 && only->kind <= Element::Kind::choice) only = only->items.data();
  return only->kind == Element::Kind::literal ? only : nullptr;
}

}  // namespace

TokenTypes::TokenTypes(const File& file, Draft& draft)
    : draft_(draft), is_caseless_(file.is_caseless()) {
  PatternWriter writer(file.lexer_rules, draft.report);
  std::vector<const Rule*> added;
  for (const Rule& rule : file.lexer_rules) {
    lexer_rules_.insert(rule.name.text);
    if (rule.is_fragment) continue;
    if (const std::optional<Term> body = writer.term_for(rule)) {
      add(rule, *body);
      added.push_back(&rule);
      modes_.insert(rule.mode);
    } else {
      draft.report.warning(
          rule.name.origin,
          fmt::format("lexer rule {} takes no text, so it is left out", in_quotes(rule.name.text)));
    }
  }
  for (const Word& token : file.tokens) {
    if (!draft.names.contains(token.text)) declare(token);
  }
  for (const Rule* rule : added) add_commands(*rule);
  for (const Rule& rule : file.parser_rules) {
    importing::for_each_part(rule.body, [&](const Element& part) {
      if (part.kind == Element::Kind::literal && !by_literal_.contains(part.text))
        implicit_.insert(part.text);
    });
  }
  draft.add_terminal({.name = "EOF", .is_end = true, .origin = file.name.origin});
}

void TokenTypes::add(const Rule& rule, const Term& body) {
  draft_.add_terminal({.name = rule.name.text, .body = body, .origin = rule.name.origin});
  // A literal in a rule stands for the first terminal that is spelt so, and is left out of an AST.
  const bool is_first =
      body.kind == Term::Kind::literal && words_.emplace(body.text, body.flags).second;
  if (const Element* literal = only_literal(rule.body))
    by_literal_.try_emplace(literal->text, rule.name.text, is_first ? body : named(rule.name));
}

/// One that only a `type` command or the user's own scanner makes.
void TokenTypes::declare(const Word& name) {
  draft_.add_terminal({.name = name.text, .origin = name.origin});
  seen_.insert(name.text);
}

void TokenTypes::add_commands(const Rule& rule) {
  const Term subject = named(rule.name);
  const auto say = [&](Trait::Kind kind, Term operand = {}) {
    draft_.traits.push_back({kind, subject, std::move(operand)});
  };
  if (!rule.mode.empty()) say(Trait::Kind::in_mode, mode_named({rule.mode, rule.name.origin}));
  Word type = rule.name;
  bool is_hidden = false;
  bool joins = false;
  for (const auto& [name, argument] : rule.commands) {
    std::string command = name.text + (argument.text.empty() ? "" : "()");
    command[0] = importing::lower(command[0]);  // ANTLR lets a capital pass.
    if (command == "skip" || command == "channel()") {
      is_hidden |= argument.text != "DEFAULT_TOKEN_CHANNEL" && argument.text != "0";
    } else if (command == "more") {
      joins = true;
    } else if (command == "type()") {
      type = argument;
    } else if (command == "popMode") {
      say(Trait::Kind::pop_mode);
    } else if (command == "pushMode()" || command == "mode()") {
      if (!modes_.contains(argument.text))
        draft_.report.error(argument.origin,
                            fmt::format("no lexer rule is in a mode {}", in_quotes(argument.text)));
      say(command == "mode()" ? Trait::Kind::switch_mode : Trait::Kind::push_mode,
          mode_named(argument));
    } else {
      draft_.report.error(
          name.origin, "unknown lexer command",
          {.help = "write skip, more, popMode, channel(C), type(T), mode(M) or pushMode(M)"});
    }
  }
  if (joins) return say(Trait::Kind::join_next);
  if (is_hidden) return draft_.ignore(subject);
  if (!draft_.names.contains(type.text) && lexer_rules_.contains(type.text)) declare(type);
  if (type.text != rule.name.text) say(Trait::Kind::retype, named(type));
  seen_.insert(type.text);
}

Term TokenTypes::implicit(const std::string& literal, const Origin& origin) const {
  return {.kind = Term::Kind::literal,
          .text = literal,
          .flags = is_caseless_ && has_letters(literal) ? "i" : "",
          .origin = origin};
}

bool TokenTypes::is_seen(const Element& token) const {
  if (token.kind == Element::Kind::name)
    return token.is_end_of_text() || seen_.contains(token.text);
  const auto rule = by_literal_.find(token.text);
  return rule == by_literal_.end() || seen_.contains(rule->second.first);
}

std::optional<Term> TokenTypes::term_for(const Element& token) {
  if (token.kind == Element::Kind::literal) {
    const auto found = by_literal_.find(token.text);
    if (found == by_literal_.end()) return implicit(token.text, token.origin);
    Term term = found->second.second;
    term.origin = token.origin;
    return is_seen(token) ? std::optional(term) : std::nullopt;
  }
  if (is_seen(token)) return named({token.text, token.origin});
  if (!lexer_rules_.contains(token.text)) {
    draft_.report.warning(token.origin,
                          fmt::format("no lexer rule makes the token {}", in_quotes(token.text)),
                          {.help = draft_.suggestion_for(token.text)});
  }
  return std::nullopt;
}

std::vector<Term> TokenTypes::all_but(const std::vector<const Element*>& excluded,
                                      const Origin& origin) const {
  Budget::spend(4 * (seen_.size() + implicit_.size()));
  std::set<std::string> types = seen_;
  std::set<std::string> literals = implicit_;
  for (const Element* token : excluded) {
    if (token->kind == Element::Kind::name) {
      types.erase(token->text);
    } else if (const auto rule = by_literal_.find(token->text); rule != by_literal_.end()) {
      types.erase(rule->second.first);
    } else {
      literals.erase(token->text);
    }
  }
  std::vector<Term> terms;
  terms.reserve(types.size() + literals.size());
  for (const std::string& literal : literals) terms.push_back(implicit(literal, origin));
  for (const std::string& type : types) terms.push_back(named({type, origin}));
  return terms;
}

}  // namespace aubade::detail::antlr
