#include "grammar/lark_order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/enumerate.hpp>
#include <range/v3/view/indices.hpp>
#include <range/v3/view/map.hpp>
#include <set>
#include <tuple>

#include "text/letter_case.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t group_length = std::string_view("(?:)").size();

LarkSpelling with_flags(std::size_t length, std::size_t escapes, const std::string& flags) {
  return {length, length + escapes + flags.size() * (group_length + 1), flags};
}

bool is_identifier(std::string_view text) {
  const auto continues = [](unsigned char byte) {
    return byte >= 0x80 || byte == '_' || std::isalnum(byte) != 0;
  };
  return std::isdigit(static_cast<unsigned char>(text.front())) == 0 &&
         std::ranges::all_of(text, continues);
}

/// Lark's word for a literal, before it falls back on a number. Empty if it has none.
std::string word_for(std::string_view literal) {
  constexpr std::string_view marks = "\t\n !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
  constexpr std::array<std::string_view, marks.size()> words{
      "TAB",        "NEWLINE",    "SPACE",     "BANG",   "DBLQUOTE", "HASH",      "DOLLAR",
      "PERCENT",    "AMPERSAND",  "QUOTE",     "LPAR",   "RPAR",     "STAR",      "PLUS",
      "COMMA",      "MINUS",      "DOT",       "SLASH",  "COLON",    "SEMICOLON", "LESSTHAN",
      "EQUAL",      "MORETHAN",   "QMARK",     "AT",     "LSQB",     "BACKSLASH", "RSQB",
      "CIRCUMFLEX", "UNDERSCORE", "BACKQUOTE", "LBRACE", "VBAR",     "RBRACE",    "TILDE"};
  if (literal == "\r\n") return "CRLF";
  const std::size_t mark = literal.size() == 1 ? marks.find(literal) : std::string_view::npos;
  if (mark != std::string_view::npos) return std::string(words[mark]);
  return is_identifier(literal) ? upper_case(literal) : "";
}

/// Names are the last resort in the order, and Lark makes one up for each anonymous terminal.
std::vector<std::string> names_of(const std::vector<LarkContestant>& contestants) {
  std::vector<std::string> names;
  std::set<std::string> taken;
  std::size_t numbered = 0;
  for (const LarkContestant& contestant : contestants) {
    const TerminalDefinition& terminal = *contestant.terminal;
    const std::string word = terminal.literal ? word_for(*terminal.literal) : "";
    if (!terminal.anonymous) {
      names.push_back(terminal.name);
    } else if (contestant.ignore_number) {
      names.push_back(fmt::format("__IGNORE_{}", *contestant.ignore_number));
    } else if (!word.empty() && !taken.contains(word)) {
      names.push_back(word);
    } else {
      names.push_back(fmt::format("__ANON_{}", numbered++));
    }
    taken.insert(names.back());
  }
  return names;
}

}  // namespace

LarkSpelling LarkSpelling::of(const Term& symbol) {
  if (symbol.lark_length != 0) return with_flags(symbol.lark_length, 0, symbol.flags);
  // What Python's `re.escape` puts a backslash before.
  constexpr std::string_view special = "\t\n\v\f\r #$&()*+-.?[\\]^{|}~";
  std::size_t length = 0;
  std::size_t escapes = 0;
  for (const char byte : symbol.text) {
    if ((byte & 0xC0) != 0x80) ++length;
    if (special.find(byte) != std::string_view::npos) ++escapes;
  }
  return with_flags(length, symbol.kind == Term::Kind::literal ? escapes : 0, symbol.flags);
}

LarkSpelling LarkSpelling::of_sequence(std::span<const LarkSpelling> parts) {
  std::size_t length = 0;
  for (const LarkSpelling& part : parts) length += part.length_as_part;
  return with_flags(length, 0, "");
}

LarkSpelling LarkSpelling::of_choice(std::span<const LarkSpelling> parts) {
  const std::size_t bars = parts.size() - 1;
  return with_flags(of_sequence(parts).length + bars + group_length, 0, "");
}

/// A repeat keeps the flags of what it repeats.
LarkSpelling LarkSpelling::repeated(std::size_t quantifier_length) const {
  return with_flags(length_as_part + group_length + quantifier_length, 0, flags);
}

std::vector<const Term*> symbols_in_lark_order(const RuleDraft& rule) {
  // Depths are those in Lark's tree of the rule, where brackets are a choice among sequences.
  std::vector<std::pair<std::size_t, const Term*>> symbols;
  std::vector<std::pair<std::size_t, const Term*>> pending;
  for (const Term& term : rule.alternatives)
    pending.emplace_back(term.alias.empty() ? 0 : 1, &term);
  while (!pending.empty()) {
    const auto [depth, term] = pending.back();
    pending.pop_back();
    if (term->is_symbol() && term->kind != Term::Kind::name) symbols.emplace_back(depth, term);
    for (const Term& item : term->items) {
      std::size_t levels = 0;
      if (term->kind == Term::Kind::choice) levels = 2;
      if (term->kind == Term::Kind::repeat) {
        levels = item.kind == Term::Kind::sequence || item.kind == Term::Kind::repeat ? 3 : 1;
      }
      if (term->kind == Term::Kind::maybe) levels = item.kind == Term::Kind::choice ? 1 : 3;
      pending.emplace_back(depth + levels, &item);
    }
  }
  std::ranges::sort(symbols, [](const auto& left, const auto& right) {
    return std::pair(right.first, left.second->arrival) <
           std::pair(left.first, right.second->arrival);
  });
  return symbols | ranges::views::values | ranges::to_vector;
}

void rank_as_lark_does(const std::vector<LarkContestant>& contestants) {
  const std::vector<std::string> names = names_of(contestants);
  const auto strength = [&](std::size_t index) {
    const LarkContestant& contestant = contestants[index];
    return std::tuple(contestant.terminal->priority, contestant.max_width,
                      contestant.spelling.length);
  };
  auto order = ranges::views::indices(contestants.size()) | ranges::to_vector;
  std::ranges::stable_sort(order, [&](std::size_t left, std::size_t right) {
    return strength(left) != strength(right) ? strength(left) > strength(right)
                                             : names[left] < names[right];
  });
  for (const auto [rank, index] : ranges::views::enumerate(order)) {
    const LarkContestant& contestant = contestants[index];
    contestant.terminal->lark_name = names[index];
    contestant.terminal->rank = static_cast<int>(rank);
    contestant.terminal->has_case_flag = contestant.spelling.flags.starts_with('i');
  }
}

}  // namespace aubade::detail
