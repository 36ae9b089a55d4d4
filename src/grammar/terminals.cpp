// Terminals are composed as Lark composes them: into one regular expression, with the widest
// alternative of each choice first. A terminal is composed after those it uses, found by a
// depth-first walk with a stack of its own, since chains of terminals can be of any length.
#include "grammar/terminals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <range/v3/view/enumerate.hpp>
#include <tuple>

#include "pattern/pattern.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

using Fragment = TerminalTable::Fragment;

/// Terminals that each use the one before twice grow exponentially.
constexpr std::size_t unbounded = PatternFacts::unbounded;

std::size_t saturating_sum(std::size_t left, std::size_t right) {
  return left > unbounded - right ? unbounded : left + right;
}

std::size_t saturating_product(std::size_t left, std::size_t right) {
  return right != 0 && left > unbounded / right ? unbounded : left * right;
}

std::vector<LarkSpelling> spellings_of(const std::vector<Fragment>& parts) {
  std::vector<LarkSpelling> spellings(parts.size());
  std::ranges::transform(parts, spellings.begin(), &Fragment::lark);
  return spellings;
}

Fragment sequence_of(const std::vector<Fragment>& parts) {
  Fragment whole;
  for (const Fragment& part : parts) {
    whole.pattern += part.loose ? "(?:" + part.pattern + ")" : part.pattern;
    whole.min_width = saturating_sum(whole.min_width, part.min_width);
    whole.max_width = saturating_sum(whole.max_width, part.max_width);
  }
  return whole;
}

Fragment choice_of(std::vector<Fragment> parts, bool follows_lark) {
  const auto width = [&](const Fragment& part) {
    const std::size_t size = part.literal ? part.literal->size() : part.pattern.size();
    return std::tuple(part.max_width, part.min_width, follows_lark ? part.lark.length : size);
  };
  std::stable_sort(parts.begin(), parts.end(),
                   [&](const auto& left, const auto& right) { return width(left) > width(right); });
  Fragment whole{.pattern = "(?:", .min_width = unbounded, .max_width = parts.front().max_width};
  for (const Fragment& part : parts) {
    whole.pattern += part.pattern + "|";
    whole.min_width = std::min(whole.min_width, part.min_width);
  }
  whole.pattern.back() = ')';
  if (follows_lark) whole.lark = LarkSpelling::of_choice(spellings_of(parts));
  return whole;
}

std::string quantifier(std::size_t min, std::size_t max) {
  if (max == Term::unbounded) return min == 0 ? "*" : min == 1 ? "+" : fmt::format("{{{},}}", min);
  if (min == max) return fmt::format("{{{}}}", min);
  return max == 1 ? "?" : fmt::format("{{{},{}}}", min, max);
}

Fragment repeat_of(const Fragment& part, std::size_t min, std::size_t max, bool follows_lark) {
  const std::string suffix = quantifier(min, max);
  return {.pattern = "(?:" + part.pattern + ")" + suffix,
          .min_width = saturating_product(part.min_width, min),
          .max_width = saturating_product(part.max_width, max),
          .lark = follows_lark ? part.lark.repeated(suffix.size()) : LarkSpelling()};
}

std::string with_flags(const std::string& pattern, const std::string& flags) {
  if (flags.empty()) return pattern;
  // A comment at the end of a verbose pattern would swallow the closing bracket.
  const bool commented = flags.ends_with('x') && pattern.find('#') != std::string::npos;
  return fmt::format("(?{}:{}{})", flags, pattern, commented ? "\n" : "");
}

void collect_names(const Term& term, std::vector<const Term*>& names) {
  if (term.kind == Term::Kind::name) names.push_back(&term);
  for (const Term& item : term.items) collect_names(item, names);
}

void fill_in(TerminalTable::Entry& entry, const Fragment& fragment) {
  entry.fragment = fragment;
  entry.definition.pattern = fragment.pattern;
  entry.definition.literal = fragment.literal;
  entry.definition.caseless = fragment.caseless;
}

std::tuple<bool, std::string, std::size_t> key_of(const Fragment& fragment) {
  return {fragment.literal.has_value(), fragment.pattern, fragment.lark.length};
}

std::string anonymous_name(const Term& term, const Fragment& fragment) {
  if (fragment.literal) return *fragment.literal;
  if (term.kind == Term::Kind::pattern) return fmt::format("/{}/{}", term.text, term.flags);
  return fmt::format("/{}/", fragment.pattern);
}

void report_bad(Report& report, const Origin& origin, std::string_view what,
                const PatternError& error, Advice advice) {
  std::string message = fmt::format("bad {}: {}", what, error.message);
  if (!error.limit) return report.error(origin, std::move(message), std::move(advice));
  report.too_large(origin, std::move(message), *error.limit, std::move(advice));
}

}  // namespace

TerminalTable::TerminalTable(const Draft& draft, Report& report) : draft_(draft), report_(report) {
  for (const TerminalDraft& terminal : draft.terminals) {
    entries_.add({.definition = {.name = terminal.name,
                                 .priority = terminal.priority,
                                 .origin = terminal.origin},
                  .arrival = terminal.arrival});
  }
  compose_named();
  for (const SymbolId id : entries_.ids()) {
    // Of two equal terminals, Lark gives the later one's name to their anonymous twins. ANTLR
    // gives the earlier one's.
    const auto& fragment = entries_[id].fragment;
    if (fragment && !(follows_antlr() && by_pattern_.contains(key_of(*fragment))))
      by_pattern_[key_of(*fragment)] = id;
  }
  if (follows_lark()) add_ignored_as_lark_does();
  if (draft.dialect != Dialect::yacc) return;
  // There, a character such as '+' is a token of its own, even if a named one is spelt the same.
  const auto set_apart = [&](const Term& term) {
    if (term.kind != Term::Kind::literal || term.text.size() != 1) return;
    by_pattern_.erase({true, escape_pattern(term.text), 0});
  };
  for (const Level& level : draft.levels) std::ranges::for_each(level.members, set_apart);
  for (const RuleDraft& rule : draft.rules) {
    for (const Term& body : rule.alternatives) std::ranges::for_each(body.items, set_apart);
  }
}

/// For Lark, what an `%ignore` writes out is one more named terminal, even if it has an equal.
void TerminalTable::add_ignored_as_lark_does() {
  for (const auto [number, term] : ranges::views::enumerate(draft_.ignored)) {
    if (term.kind == Term::Kind::name) continue;
    std::optional<SymbolId>& id = by_ignore_[&term];
    const auto fragment = compose(term);
    if (!fragment) continue;
    id = add_anonymous(term, *fragment);
    entries_[*id].ignore_number = number;
    SymbolId& twin = by_pattern_.try_emplace(key_of(*fragment), *id).first->second;
    if (entries_[twin].arrival < term.arrival) twin = *id;
  }
}

SymbolId TerminalTable::add_anonymous(const Term& term, const Fragment& fragment) {
  const SymbolId id = entries_.add({.definition = {.name = anonymous_name(term, fragment),
                                                   .anonymous = true,
                                                   .origin = term.origin},
                                    .arrival = term.arrival});
  fill_in(entries_[id], fragment);
  return id;
}

void TerminalTable::compose_named() {
  struct Frame {
    std::size_t terminal;
    std::vector<const Term*> unvisited{};
  };
  std::vector<bool> is_met(entries_.size());
  is_composed_.resize(entries_.size());
  std::vector<Frame> stack;
  const auto open = [&](std::size_t terminal) {
    if (is_met[terminal] || !draft_.terminals[terminal].body) return;
    is_met[terminal] = true;
    stack.push_back({terminal});
    collect_names(*draft_.terminals[terminal].body, stack.back().unvisited);
  };

  for (std::size_t root = 0; root < entries_.size(); ++root) {
    for (open(root); !stack.empty();) {
      Frame& frame = stack.back();
      if (frame.unvisited.empty()) {
        if (const auto fragment = compose_terminal(frame.terminal)) {
          fill_in(entries_[make_id<SymbolId>(frame.terminal)], *fragment);
        }
        is_composed_[frame.terminal] = true;
        stack.pop_back();
        continue;
      }
      const Term& name = *frame.unvisited.back();
      frame.unvisited.pop_back();
      const auto found = draft_.names.find(name.text);
      const bool is_foreign = name.owner != nullptr && name.owner != &draft_;
      if (found == draft_.names.end() || found->second.is_rule || is_foreign) continue;
      open(found->second.index);
    }
  }
}

std::optional<Fragment> TerminalTable::compose(const Term& term) {
  if (!check_form(term, report_)) return std::nullopt;
  if (term.is_marked()) {
    const char* mark = term.label.empty() ? term.alternative_mark() : "a label";
    report_.error(term.origin, fmt::format("a terminal cannot contain {}", mark),
                  {.help = "a token has no parts: use a rule instead"});
    return std::nullopt;
  }
  switch (term.kind) {
    case Term::Kind::name: return compose_name(term);
    case Term::Kind::literal: return compose_literal(term);
    case Term::Kind::pattern: return compose_pattern(term);
    case Term::Kind::any_order:
      report_.error(term.origin, "a terminal cannot contain '&'", {.help = "use a rule instead"});
      return std::nullopt;
    case Term::Kind::not_before:
      report_.error(term.origin, "a terminal cannot contain '!'",
                    {.help = "in a pattern, write (?!...)"});
      return std::nullopt;
    default: return compose_group(term);
  }
}

std::optional<Fragment> TerminalTable::compose_name(const Term& term) {
  const auto declaration = draft_.look_up(term, report_);
  if (!declaration) return std::nullopt;
  if (declaration->is_rule) {
    report_rule(term, "be used in a terminal");
    return std::nullopt;
  }
  if (!draft_.terminals[declaration->index].body) {
    report_.error(term.origin, fmt::format("{} has no pattern, so it cannot be used in a terminal",
                                           in_quotes(term.text)));
    return std::nullopt;
  }
  const std::size_t index = declaration->index;
  if (is_composed_[index]) return entries_[make_id<SymbolId>(index)].fragment;

  // Only a terminal on a cycle is met before it is composed.
  constexpr std::size_t longest_cycle = 16;
  const auto outer = std::ranges::find(open_, index, &decltype(open_)::value_type::first);
  if (outer != open_.end()) {
    outer->second = &term;
    return Fragment{.pattern = call_pattern(index), .min_width = 1, .max_width = unbounded};
  }
  if (open_.size() < longest_cycle) return compose_terminal(index);
  report_.too_large(term.origin,
                    fmt::format("more than {} terminals contain each other", longest_cycle), "",
                    {.help = "make rules of them"});
  return std::nullopt;
}

std::optional<Fragment> TerminalTable::compose_terminal(std::size_t index) {
  open_.emplace_back(index, nullptr);
  std::optional<Fragment> fragment = compose(*draft_.terminals[index].body);
  const Term* const inner = open_.back().second;
  open_.pop_back();
  if (!fragment || inner == nullptr) return fragment;

  fragment->pattern = callable_pattern(index, fragment->pattern);
  fragment->loose = false;
  if (!open_.empty() || !examine_pattern(fragment->pattern, report_.limits()).is_left_recursive)
    return fragment;
  report_.error(
      inner->origin, fmt::format("terminal {} can begin with itself", in_quotes(inner->text)),
      {.help = "put something before the inner one, repeat with '+' or '*', or make it a rule"});
  return std::nullopt;
}

std::optional<Fragment> TerminalTable::compose_literal(const Term& term) {
  if (term.text.empty()) {
    report_.error(term.origin, "a literal cannot be empty",
                  {.help = "to match nothing, use an empty alternative or an optional item"});
    return std::nullopt;
  }
  const std::string escaped = escape_pattern(term.text);
  const PatternFacts facts = examine_pattern(escaped, report_.limits());
  if (facts.error) {
    report_bad(report_, term.origin, "literal", *facts.error, {});
    return std::nullopt;
  }
  return Fragment{
      .pattern = with_flags(escaped, draft_.ascii_case && !term.flags.empty() ? "ai" : term.flags),
      .literal = term.text,
      .caseless = !term.flags.empty(),
      .min_width = facts.min_width,
      .max_width = facts.max_width,
      .lark = follows_lark() ? LarkSpelling::of(term) : LarkSpelling()};
}

std::optional<Fragment> TerminalTable::compose_pattern(const Term& term) {
  // Flags go in front and not around, where they would pair up with a stray bracket.
  const std::string prefix = term.flags.empty() ? "" : "(?" + term.flags + ")";
  const PatternFacts facts = examine_pattern(prefix + term.text, report_.limits());
  if (facts.has_calls && !follows_antlr()) {
    report_.error(term.origin, "bad pattern: unknown kind of group '(?&'",
                  {.help = "to nest, let a terminal name itself"});
    return std::nullopt;
  }
  if (!facts.error) {
    return Fragment{.pattern = with_flags(term.text, term.flags),
                    .loose = term.flags.empty() && term.text.find('|') != std::string::npos,
                    .min_width = facts.min_width,
                    .max_width = facts.max_width,
                    .lark = follows_lark() ? LarkSpelling::of(term) : LarkSpelling()};
  }
  const auto in_text = [&](std::size_t offset) { return offset - std::min(offset, prefix.size()); };
  const Span fault{in_text(facts.error->span.start), in_text(facts.error->span.end)};
  Origin origin = term.origin;
  Advice advice{.help = facts.error->help};
  // Decoding the escapes of a pattern moves its characters.
  const bool is_as_written =
      origin.text &&
      (!follows_lark() || origin.text->view(origin.span).substr(1).starts_with(term.text));
  if (is_as_written) {
    const std::size_t after_slash = origin.span.start + 1;
    origin.span = {after_slash + fault.start, after_slash + fault.end};
  } else {
    advice.note = fmt::format("at offset {} of {}", fault.start, in_quotes(term.text));
  }
  report_bad(report_, origin, "pattern", *facts.error, std::move(advice));
  return std::nullopt;
}

std::optional<Fragment> TerminalTable::compose_group(const Term& term) {
  std::vector<Fragment> parts;
  std::size_t size = 0;
  for (const Term& item : term.items) {
    auto part = compose(item);
    if (!part) continue;
    size += part->pattern.size();
    Budget::spend(part->pattern.size() / 2);
    if (const std::size_t most = report_.limits().pattern_size; size > most) {
      report_.too_large(term.origin,
                        fmt::format("this makes a pattern of more than {} bytes", most),
                        "pattern_size", {.help = "use a rule for the larger structure"});
      return std::nullopt;
    }
    parts.push_back(std::move(*part));
  }
  if (parts.size() != term.items.size()) return std::nullopt;
  switch (term.kind) {
    case Term::Kind::choice: return choice_of(std::move(parts), follows_lark());
    case Term::Kind::repeat: return repeat_of(parts.front(), term.min, term.max, follows_lark());
    case Term::Kind::maybe: return repeat_of(parts.front(), 0, 1, follows_lark());
    default:
      if (parts.size() == 1) return parts.front();
      return follows_lark() ? join_as_lark_does(parts) : sequence_of(parts);
  }
}

/// Lark puts no brackets round the parts, so a `|` in one of them divides the whole.
Fragment TerminalTable::join_as_lark_does(const std::vector<Fragment>& parts) const {
  Fragment whole = sequence_of(parts);
  whole.lark = LarkSpelling::of_sequence(spellings_of(parts));
  if (std::ranges::none_of(parts, &Fragment::loose)) return whole;

  whole.pattern.clear();
  for (const Fragment& part : parts) whole.pattern += part.pattern;
  whole.loose = true;
  if (const PatternFacts facts = examine_pattern(whole.pattern, report_.limits()); !facts.error) {
    whole.min_width = facts.min_width;
    whole.max_width = facts.max_width;
  }
  return whole;
}

void TerminalTable::report_rule(const Term& name, std::string_view role) {
  report_.error(name.origin, fmt::format("rule {} cannot {}", in_quotes(name.text), role),
                {.help = name.origin.text ? "only a terminal can: write its name in capitals, here "
                                            "and where it is defined"
                                          : "only a terminal can: make it with token()"});
}

std::optional<SymbolId> TerminalTable::resolve(const Term& term, std::string_view role) {
  if (const auto own = by_ignore_.find(&term); own != by_ignore_.end()) return own->second;
  SymbolId id{};
  if (term.kind == Term::Kind::name) {
    const auto declaration = draft_.look_up(term, report_);
    if (declaration && declaration->is_rule) report_rule(term, role);
    if (!declaration || declaration->is_rule) return std::nullopt;
    id = make_id<SymbolId>(declaration->index);
  } else {
    // The marks on a lone literal or pattern belong to the rule around it.
    const auto fragment = term.kind == Term::Kind::literal   ? compose_literal(term)
                          : term.kind == Term::Kind::pattern ? compose_pattern(term)
                                                             : compose(term);
    if (!fragment) return std::nullopt;
    const auto [found, is_new] =
        by_pattern_.try_emplace(key_of(*fragment), make_id<SymbolId>(entries_.size()));
    id = found->second;
    if (is_new) add_anonymous(term, *fragment);
    if (follows_lark()) by_mention_[&term] = id;
  }
  // The operand of `%prec` has no arrival: it was met before, in its level.
  const bool keeps_its_place = follows_antlr() && !entries_[id].definition.anonymous;
  if (term.arrival != 0 && !keeps_its_place)
    entries_[id].arrival = std::min(entries_[id].arrival, term.arrival);
  return id;
}

std::optional<SymbolId> TerminalTable::resolve_single(const Term& term, std::string_view role) {
  if (term.is_symbol()) return resolve(term, role);
  if (term.kind != Term::Kind::broken) {
    report_.error(term.origin, fmt::format("only a single terminal can {}", role));
  }
  return std::nullopt;
}

void TerminalTable::rank_terminals() {
  std::vector<LarkContestant> contestants;
  std::vector<bool> is_entered(entries_.size());
  const auto enter = [&](SymbolId id) {
    Entry& entry = entries_[id];
    if (!entry.fragment || is_entered[raw(id)]) return;
    is_entered[raw(id)] = true;
    contestants.push_back(
        {&entry.definition, entry.fragment->max_width, entry.fragment->lark, entry.ignore_number});
  };
  for (const SymbolId id : IdRange<SymbolId>(draft_.terminals.size())) enter(id);
  for (const RuleDraft& rule : draft_.rules) {
    for (const Term* term : symbols_in_lark_order(rule)) {
      if (const auto found = by_mention_.find(term); found != by_mention_.end())
        enter(found->second);
    }
  }
  for (const SymbolId id : entries_.ids()) enter(id);
  rank_as_lark_does(contestants);
}

std::vector<SymbolId> TerminalTable::needed() {
  if (follows_lark()) rank_terminals();
  std::vector<SymbolId> ids;
  for (const SymbolId id : entries_.ids()) {
    const TerminalDefinition& terminal = entries_[id].definition;
    if (!terminal.used && !terminal.ignored && !terminal.reserved) continue;
    ids.push_back(id);
    if (!entries_[id].fragment || terminal.literal) continue;
    // Sound parts can still make a bad whole: two groups of one name, or too much nesting.
    const PatternFacts facts = examine_pattern(terminal.pattern, report_.limits());
    if (facts.error) {
      report_bad(report_, terminal.origin, "pattern in " + in_quotes(terminal.name), *facts.error,
                 {.help = facts.error->help});
    } else if (facts.min_width == 0) {
      report_.error(terminal.origin,
                    fmt::format("terminal {} can match empty text", in_quotes(terminal.name)),
                    {.help = "make it take at least one character ('+' in place of '*'), and make "
                             "it optional where it is used"});
    }
  }
  std::stable_sort(ids.begin(), ids.end(), [&](SymbolId left, SymbolId right) {
    return entries_[left].arrival < entries_[right].arrival;
  });
  return ids;
}

}  // namespace aubade::detail
