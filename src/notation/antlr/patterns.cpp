#include "notation/antlr/patterns.hpp"

#include <fmt/format.h>

#include "pattern/pattern.hpp"
#include "support/budget.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::antlr {
namespace {

constexpr CharSet::Range surrogates{0xD800, 0xDFFF};

std::string in_class(char32_t character) {
  const auto value = static_cast<std::uint32_t>(character);
  if (value > 0xFFFF) return fmt::format("\\U{:08x}", value);
  const bool is_plain = (value >= ' ' && value <= '~') || (value >= '\t' && value <= '\r');
  return is_plain ? escape_pattern(importing::in_utf8(value)) : fmt::format("\\u{:04x}", value);
}

std::string members_of(const CharSet& set) {
  std::string members;
  for (const auto [first, last] : set.ranges())
    members += first == last ? in_class(first) : in_class(first) + '-' + in_class(last);
  return members;
}

CharSet in_any_case(const CharSet& set) { return set.caseless(!set.meets({0x80, last_character})); }

}  // namespace

bool has_letters(std::string_view text) {
  return std::ranges::any_of(
      text, [](char byte) { return importing::is_letter(byte) || (byte & 0x80) != 0; });
}

PatternWriter::PatternWriter(const std::vector<Rule>& lexer_rules, Report& report)
    : rules_(lexer_rules), report_(report) {
  for (const Rule& rule : rules_) by_name_.emplace(rule.name.text, &rule);
}

std::optional<Term> PatternWriter::term_for(const Rule& rule) {
  Piece piece = write_rule(rule);
  if (piece.may_be_empty) {
    open_.push_back({&rule});
    piece = write_solid(rule.body);
    open_.pop_back();
  }
  if (!piece.pattern) return std::nullopt;
  if (piece.word && !(piece.has_fixed_case && piece.has_any_case))
    return Term{.kind = Term::Kind::literal,
                .text = *piece.word,
                .flags = piece.has_any_case ? "i" : "",
                .origin = rule.name.origin};
  // The pattern is not the file's text, so a mistake in it is told by the rule's name.
  const PatternFacts facts = examine_pattern(*piece.pattern, report_.limits());
  if (!facts.error && !facts.is_left_recursive)
    return Term{.kind = Term::Kind::pattern, .text = *piece.pattern, .origin = rule.name.origin};
  const std::string message =
      fmt::format("lexer rule {} cannot be used: {}", in_quotes(rule.name.text),
                  facts.error ? facts.error->message : "it can begin with itself");
  if (facts.error && facts.error->limit) {
    report_.too_large(rule.name.origin, message, *facts.error->limit);
  } else {
    report_.error(rule.name.origin, message);
  }
  return std::nullopt;
}

PatternWriter::Piece PatternWriter::write_rule(const Rule& rule) {
  if (const auto known = written_.find(&rule); known != written_.end()) return known->second;
  const auto number = static_cast<std::size_t>(&rule - rules_.data());
  if (const auto outer = std::ranges::find(open_, &rule, &Open::rule); outer != open_.end()) {
    outer->is_called = true;
    return {call_pattern(number)};
  }
  open_.push_back({&rule});
  Piece piece = write(rule.body);
  if (open_.back().is_called && piece.pattern)
    piece = {callable_pattern(number, *piece.pattern), piece.may_be_empty};
  open_.pop_back();
  // A piece that calls a rule round it means nothing elsewhere.
  if (std::ranges::none_of(open_, &Open::is_called)) written_.emplace(&rule, piece);
  return piece;
}

PatternWriter::Piece PatternWriter::write(const Element& element) {
  using Kind = Element::Kind;
  if (depth_ == max_expression_depth) {
    report_nesting(element.origin, report_);
    return {};
  }
  ++depth_;
  std::vector<Piece> items;
  if (element.kind != Kind::negation) {
    for (const Element& item : element.items) items.push_back(write(item));
  }
  Piece piece;
  switch (element.kind) {
    case Kind::predicate:
    case Kind::sequence: piece = sequence(items); break;
    case Kind::choice: piece = choice(std::move(items)); break;
    case Kind::repeat: piece = repeat(items[0], element.min, element.max, element.is_lazy); break;
    case Kind::name: piece = write_name(element); break;
    case Kind::literal: piece = write_literal(element); break;
    case Kind::set: piece = one_of({in_rule_case(element.set), element.text}); break;
    case Kind::any: piece = {"(?s:.)"}; break;
    case Kind::negation: piece = write_negation(element); break;
  }
  --depth_;
  Budget::spend(8 + piece.pattern.value_or("").size() / 16);
  if (const std::size_t most = report_.limits().pattern_size;
      piece.pattern && piece.pattern->size() > most) {
    report_.too_large(element.origin,
                      fmt::format("this makes a pattern of more than {} bytes", most),
                      "pattern_size");
    return {};
  }
  return piece;
}

PatternWriter::Piece PatternWriter::write_name(const Element& name) {
  if (name.is_end_of_text()) return {"(?!(?s:.))", true};
  if (const auto found = by_name_.find(name.text); found != by_name_.end())
    return write_rule(*found->second);
  report_.error(name.origin, fmt::format("no lexer rule is called {}", in_quotes(name.text)),
                {.help = did_you_mean_key(name.text, by_name_)});
  return {};
}

PatternWriter::Piece PatternWriter::write_literal(const Element& literal) {
  std::vector<Piece> letters;
  for (std::string_view rest = literal.text; !rest.empty();) {
    const auto [character, size] = first_character(rest);
    if (character == no_character) return {};  // Half of a surrogate pair, which no text holds.
    letters.push_back(one_of({in_rule_case({{character, character}})}));
    rest.remove_prefix(size);
  }
  Piece piece = sequence(letters);
  piece.word = literal.text;
  if (open_.back().rule->is_caseless.value_or(false)) piece.has_fixed_case = false;
  return piece;
}

PatternWriter::Piece PatternWriter::write_negation(const Element& negation) {
  const Piece operand = write(negation.items[0]);
  if (operand.pattern && !operand.characters) {
    report_.error(negation.origin, "in a lexer rule, '~' takes single characters and sets");
    return {};
  }
  const auto [set, properties] = operand.characters.value_or(Characters{});
  if (set.ranges().empty() && properties.empty()) return {"(?s:.)"};
  Piece piece{fmt::format("[^{}{}]", members_of(set), properties)};
  if (properties.empty()) piece.characters = {~set - CharSet{surrogates}};
  return piece;
}

PatternWriter::Piece PatternWriter::write_solid(const Element& element) {
  Piece whole = write(element);
  if (!whole.may_be_empty) return whole;
  if (element.kind == Element::Kind::repeat) {
    const Piece first = write_solid(element.items[0]);
    return element.max == 1 ? first
                            : sequence({first, repeat(write(element.items[0]), 0, element.max,
                                                      element.is_lazy)});
  }
  if (element.kind == Element::Kind::name) {
    if (element.is_end_of_text()) return {};
    open_.push_back({by_name_.at(element.text)});
    Piece piece = write_solid(open_.back().rule->body);
    open_.pop_back();
    return piece;
  }
  // Each item in turn is the one chosen, or the first of the sequence to take anything.
  std::vector<Piece> ways;
  for (auto item = element.items.begin(); item != element.items.end(); ++item) {
    std::vector<Piece> way{write_solid(*item)};
    for (auto rest = item + 1;
         element.kind == Element::Kind::sequence && rest != element.items.end(); ++rest)
      way.push_back(write(*rest));
    ways.push_back(sequence(way));
  }
  return choice(std::move(ways));
}

CharSet PatternWriter::in_rule_case(const CharSet& set) const {
  return open_.back().rule->is_caseless.value_or(false) ? in_any_case(set) : set;
}

PatternWriter::Piece PatternWriter::one_of(Characters characters) {
  if (characters.set.meets(surrogates)) characters.set = characters.set - CharSet{surrogates};
  const std::vector<CharSet::Range>& ranges = characters.set.ranges();
  if (ranges.empty() && characters.properties.empty()) return {};
  Piece piece{fmt::format("[{}{}]", members_of(characters.set), characters.properties)};
  if (characters.properties.empty() && ranges.size() <= 3) {
    const char32_t last = ranges.back().last;
    const bool is_one = ranges.front().first == last;
    if (is_one || (characters.set - in_any_case({{last, last}})).ranges().empty()) {
      piece.word = importing::in_utf8(last);
      piece.has_any_case = !is_one;
      piece.has_fixed_case = is_one && has_letters(*piece.word);
    }
    if (is_one) piece.pattern = in_class(last);
  }
  piece.characters = std::move(characters);
  return piece;
}

PatternWriter::Piece PatternWriter::sequence(const std::vector<Piece>& pieces) {
  if (pieces.size() == 1) return pieces[0];
  Piece whole{"", true, ""};
  for (const Piece& piece : pieces) {
    if (!piece.pattern) return {};
    *whole.pattern += *piece.pattern;
    whole.may_be_empty &= piece.may_be_empty;
    whole.word = whole.word && piece.word ? std::optional(*whole.word + *piece.word) : std::nullopt;
    whole.has_fixed_case |= piece.has_fixed_case;
    whole.has_any_case |= piece.has_any_case;
  }
  return whole;
}

PatternWriter::Piece PatternWriter::choice(std::vector<Piece> pieces) {
  std::erase_if(pieces, [](const Piece& piece) { return !piece.pattern; });
  if (pieces.size() <= 1) return pieces.empty() ? Piece{} : pieces[0];
  if (std::ranges::all_of(pieces,
                          [](const Piece& piece) { return piece.characters.has_value(); })) {
    Characters all;
    for (const Piece& piece : pieces) {
      all.set = all.set | piece.characters->set;
      all.properties += piece.characters->properties;
    }
    return one_of(std::move(all));
  }
  Piece whole{"(?:"};
  for (const Piece& piece : pieces) {
    *whole.pattern += *piece.pattern + '|';
    whole.may_be_empty |= piece.may_be_empty;
  }
  whole.pattern->back() = ')';
  return whole;
}

PatternWriter::Piece PatternWriter::repeat(const Piece& piece, std::size_t min, std::size_t max,
                                           bool is_lazy) {
  if (!piece.pattern) return min == 0 ? sequence({}) : Piece{};
  const std::string body = piece.characters ? *piece.pattern : "(?:" + *piece.pattern + ")";
  const char sign = max == 1 ? '?' : min == 0 ? '*' : '+';
  return {body + sign + (is_lazy ? "?" : ""), min == 0 || piece.may_be_empty};
}

}  // namespace aubade::detail::antlr
