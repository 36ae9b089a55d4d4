// The public face of a draft: each operator makes a term, and each call adds to the draft.
#include <fmt/format.h>

#include <aubade/builder.hpp>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/transform.hpp>
#include <utility>

#include "grammar/draft.hpp"
#include "support/access.hpp"

namespace aubade {
namespace {

using detail::Access;
using detail::Term;
using detail::Trait;

detail::Origin origin_of(Place place) {
  return {.cpp_file = place.file, .cpp_line = static_cast<unsigned>(place.line)};
}

Term leaf(Term::Kind kind, std::string_view text, Place place) {
  return {.kind = kind, .text = std::string(text), .origin = origin_of(place)};
}

Term reference(const detail::Draft& draft, std::string_view name, Place place) {
  Term term = leaf(Term::Kind::name, name, place);
  term.owner = &draft;
  return term;
}

/// A null pointer counts as the empty string, which the checks refuse.
std::string_view view(const char* text) { return text != nullptr ? text : ""; }

Phrase wrap(Term term) { return Access::make<Phrase>(std::move(term)); }
Term unwrap(Phrase phrase) { return Access::take(std::move(phrase)); }

Trait mode_trait(Trait::Kind kind, const Terminal& subject, std::string_view mode, Place place) {
  return {kind, unwrap(Phrase(subject, place)), leaf(Term::Kind::name, mode, place)};
}

std::vector<Term> unwrap_all(std::initializer_list<Phrase> phrases) {
  return phrases | ranges::views::transform(unwrap) | ranges::to_vector;
}

}  // namespace

Phrase::Phrase(Term&& term) : term_(std::make_unique<Term>(std::move(term))) {}
Phrase::Phrase(const char* text, Place place) : Phrase(literal(view(text), place)) {}
Phrase::Phrase(const std::string& text, Place place) : Phrase(literal(text, place)) {}
Phrase::Phrase(std::string_view text, Place place) : Phrase(literal(text, place)) {}
Phrase::Phrase(const Rule& rule, Place place)
    : Phrase(reference(*rule.draft_, rule.draft_->rules[rule.index_].name, place)) {}
Phrase::Phrase(const Terminal& terminal, Place place)
    : Phrase(reference(*terminal.draft_, terminal.draft_->terminals[terminal.index_].name, place)) {
}

Phrase::Phrase(const Phrase& other) : Phrase(other.term_ ? Term(*other.term_) : Term{}) {}
Phrase::Phrase(Phrase&& other) noexcept = default;
Phrase::~Phrase() = default;

Phrase& Phrase::operator=(Phrase other) noexcept {
  term_.swap(other.term_);
  return *this;
}

Term Phrase::take() && { return term_ ? std::move(*term_) : Term{}; }

Phrase& Phrase::operator|=(Phrase alternative) {
  return *this = std::move(*this) | std::move(alternative);
}

Phrase& Phrase::operator>>=(Phrase next) { return *this = std::move(*this) >> std::move(next); }

Phrase operator>>(Phrase first, Phrase second) {
  return wrap(join(Term::Kind::sequence, unwrap(std::move(first)), unwrap(std::move(second))));
}

Phrase operator|(Phrase first, Phrase second) {
  return wrap(join(Term::Kind::choice, unwrap(std::move(first)), unwrap(std::move(second))));
}

Phrase operator&(Phrase first, Phrase second) {
  return wrap(join(Term::Kind::any_order, unwrap(std::move(first)), unwrap(std::move(second))));
}

Phrase operator!(Phrase terminals) { return wrap(not_before(unwrap(std::move(terminals)))); }

Phrase operator*(Phrase item) { return repeat(std::move(item), 0, unbounded); }
Phrase operator+(Phrase item) { return repeat(std::move(item), 1, unbounded); }
Phrase operator-(Phrase item) { return repeat(std::move(item), 0, 1); }

Phrase operator%(Phrase item, Phrase separator) {
  Phrase rest = *(std::move(separator) >> item);
  return std::move(item) >> std::move(rest);
}

Phrase empty(Place place) { return wrap(leaf(Term::Kind::sequence, "", place)); }

Phrase literal(std::string_view text, Place place) {
  return wrap(leaf(Term::Kind::literal, text, place));
}

Phrase caseless(std::string_view text, Place place) {
  Term term = leaf(Term::Kind::literal, text, place);
  term.flags.push_back('i');
  return wrap(std::move(term));
}

Phrase pattern(std::string_view expression, Place place) {
  return wrap(leaf(Term::Kind::pattern, expression, place));
}

Phrase repeat(Phrase item, std::size_t count) { return repeat(std::move(item), count, count); }

Phrase repeat(Phrase item, std::size_t min, std::size_t max) {
  return wrap(repeated(unwrap(std::move(item)), min, max));
}

Phrase maybe(Phrase item) { return wrap(optional_with_nulls(unwrap(std::move(item)))); }

Phrase label(std::string_view name, Phrase item) {
  Term term = unwrap(std::move(item));
  if (term.label.empty()) term.label = name;
  return wrap(std::move(term));
}

Phrase alias(std::string_view name, Phrase alternative) {
  Term term = unwrap(std::move(alternative));
  term.alias = name;
  return wrap(std::move(term));
}

Phrase weight(double value, Phrase alternative) {
  Term term = unwrap(std::move(alternative));
  term.weight = value;
  return wrap(std::move(term));
}

Phrase prec(Phrase terminal, Phrase alternative) {
  return wrap(with_precedence(unwrap(std::move(alternative)), unwrap(std::move(terminal))));
}

Terminal::Terminal(std::shared_ptr<detail::Draft> draft, std::size_t index)
    : draft_(std::move(draft)), index_(index) {}

Terminal Terminal::priority(int value) const {
  draft_->terminals[index_].priority = value;
  return *this;
}

const Terminal& Terminal::operator<<=(Phrase body) const {
  detail::TerminalDraft& terminal = draft_->terminals[index_];
  Term term = unwrap(std::move(body));
  if (terminal.body || terminal.is_end) {
    draft_->report.error(term.origin, fmt::format("{} is defined twice", in_quotes(terminal.name)));
  }
  terminal.body = std::move(term);
  return *this;
}

Terminal Terminal::in_mode(std::string_view mode, Place place) const {
  draft_->traits.push_back(mode_trait(Trait::Kind::in_mode, *this, mode, place));
  return *this;
}

Terminal Terminal::push_mode(std::string_view mode, Place place) const {
  draft_->traits.push_back(mode_trait(Trait::Kind::push_mode, *this, mode, place));
  return *this;
}

Terminal Terminal::pop_mode(Place place) const {
  draft_->traits.push_back(mode_trait(Trait::Kind::pop_mode, *this, "", place));
  return *this;
}

Terminal Terminal::switch_mode(std::string_view mode, Place place) const {
  draft_->traits.push_back(mode_trait(Trait::Kind::switch_mode, *this, mode, place));
  return *this;
}

Terminal Terminal::retype(Phrase terminal) const {
  Term type = unwrap(std::move(terminal));
  Term subject = unwrap(*this);
  subject.origin = type.origin;
  draft_->traits.push_back({Trait::Kind::retype, std::move(subject), std::move(type)});
  return *this;
}

Terminal Terminal::join_next(Place place) const {
  draft_->traits.push_back(mode_trait(Trait::Kind::join_next, *this, "", place));
  return *this;
}

Rule::Rule(std::shared_ptr<detail::Draft> draft, std::size_t index)
    : draft_(std::move(draft)), index_(index) {}

const Rule& Rule::operator<<=(Phrase body) const {
  Term term = unwrap(std::move(body));
  if (const detail::RuleDraft& rule = draft_->rules[index_]; !rule.alternatives.empty()) {
    draft_->report.error(term.origin, fmt::format("{} is defined twice", in_quotes(rule.name)),
                         {.note = fmt::format("the first definition is on line {}",
                                              line_of(rule.alternatives.front().origin)),
                          .help = "add alternatives with '|='"});
  }
  draft_->add_alternatives(index_, std::move(term));
  return *this;
}

const Rule& Rule::operator|=(Phrase alternatives) const {
  draft_->add_alternatives(index_, unwrap(std::move(alternatives)));
  return *this;
}

Rule Rule::priority(int value) const {
  draft_->rules[index_].priority = value;
  return *this;
}

Rule Rule::collapse() const {
  draft_->rules[index_].collapsible = true;
  return *this;
}

Rule Rule::keep_tokens() const {
  draft_->rules[index_].keeps_tokens = true;
  return *this;
}

Rule Rule::tight() const {
  draft_->rules[index_].tight = true;
  return *this;
}

GrammarBuilder::GrammarBuilder() : draft_(std::make_shared<detail::Draft>()) {}

GrammarBuilder::GrammarBuilder(const GrammarLimits& limits) : GrammarBuilder() {
  draft_->report = detail::Report(limits);
}

Rule GrammarBuilder::rule(std::string_view name, Place place) {
  return Access::make<Rule>(
      draft_, draft_->add_rule({.name = std::string(name), .origin = origin_of(place)}));
}

Terminal GrammarBuilder::token(std::string_view name, const char* expression, Place place) {
  return token(name, view(expression), place);
}

Terminal GrammarBuilder::token(std::string_view name, std::string_view expression, Place place) {
  return token(name, pattern(expression, place), place);
}

Terminal GrammarBuilder::token(std::string_view name, Phrase body, Place place) {
  Terminal terminal = token(name, place);
  draft_->terminals.back().body = unwrap(std::move(body));
  return terminal;
}

Terminal GrammarBuilder::token(std::string_view name, Place place) {
  return Access::make<Terminal>(
      draft_, draft_->add_terminal({.name = std::string(name), .origin = origin_of(place)}));
}

Terminal GrammarBuilder::end_of_text(std::string_view name, Place place) {
  Terminal terminal = token(name, place);
  draft_->terminals.back().is_end = true;
  return terminal;
}

void GrammarBuilder::word(Phrase terminal) {
  draft_->traits.push_back({Trait::Kind::word, unwrap(std::move(terminal))});
}

void GrammarBuilder::yield(std::initializer_list<Phrase> terminals) {
  for (Term& term : unwrap_all(terminals))
    draft_->traits.push_back({Trait::Kind::yields, std::move(term)});
}

void GrammarBuilder::terminator(Phrase terminal, Termination when) {
  const auto kind =
      when == Termination::eager ? Trait::Kind::eager_terminator : Trait::Kind::lazy_terminator;
  draft_->traits.push_back({kind, unwrap(std::move(terminal))});
}

void GrammarBuilder::ascii_case() { draft_->ascii_case = true; }
void GrammarBuilder::prefer_shift() { draft_->prefers_shift = true; }
void GrammarBuilder::prefer_first() { draft_->dialect = detail::Dialect::antlr; }

void GrammarBuilder::ignore(const char* expression, Place place) {
  ignore(view(expression), place);
}

void GrammarBuilder::ignore(std::string_view expression, Place place) {
  ignore(pattern(expression, place));
}

void GrammarBuilder::ignore(Phrase terminal) { draft_->ignore(unwrap(std::move(terminal))); }

void GrammarBuilder::reserve(std::initializer_list<Phrase> words) {
  draft_->reserve(unwrap_all(words));
}

void GrammarBuilder::display(Phrase symbol, std::string_view name) {
  draft_->hints.push_back({.subject = unwrap(std::move(symbol)), .display = std::string(name)});
}

void GrammarBuilder::cost(Phrase terminal, std::size_t value) {
  draft_->hints.push_back({.subject = unwrap(std::move(terminal)), .cost = value});
}

void GrammarBuilder::brackets(Phrase open, Phrase close) {
  draft_->hints.push_back({.subject = unwrap(std::move(close)), .opener = unwrap(std::move(open))});
}

void GrammarBuilder::indentation(Phrase newline, Phrase indent, Phrase dedent) {
  indentation(std::move(newline), std::move(indent), std::move(dedent), {});
}

void GrammarBuilder::indentation(Phrase newline, Phrase indent, Phrase dedent,
                                 const IndentationStyle& style) {
  draft_->offside_style = style;
  draft_->offside = {unwrap(std::move(newline)), unwrap(std::move(indent)),
                     unwrap(std::move(dedent))};
}

void GrammarBuilder::lexer(LexerMode mode) { draft_->lexer = mode; }
void GrammarBuilder::bytes() { draft_->bytes = true; }

void GrammarBuilder::left(std::initializer_list<Phrase> terminals) {
  draft_->add_level(detail::Associativity::left, unwrap_all(terminals));
}

void GrammarBuilder::right(std::initializer_list<Phrase> terminals) {
  draft_->add_level(detail::Associativity::right, unwrap_all(terminals));
}

void GrammarBuilder::nonassoc(std::initializer_list<Phrase> terminals) {
  draft_->add_level(detail::Associativity::none, unwrap_all(terminals));
}

Grammar GrammarBuilder::build(const Rule& start, Place place) const {
  return build(std::vector{start}, place);
}

Grammar GrammarBuilder::build(const std::vector<Rule>& starts, Place place) const {
  if (starts.empty())
    throw GrammarError({origin_of(place).diagnose("a grammar needs a start rule")});
  std::vector<Term> names;
  for (const Rule& start : starts) names.push_back(unwrap(Phrase(start, place)));
  return detail::within_limits(draft_->report.limits(), "",
                               [&] { return compile(check(*draft_, names)); });
}

}  // namespace aubade
