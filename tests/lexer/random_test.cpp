// Random terminals on random texts. The oracle gives each pattern, as written, to PCRE2's
// interpreter, and applies the rules of competition to the matches.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <gtest/gtest.h>
#include <pcre2.h>

#include <algorithm>
#include <memory>
#include <random>
#include <thread>
#include <tuple>

#include "lexer/terminals.hpp"

namespace aubade::detail {
namespace {

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t limit) { return random_() % limit; }
  std::string pick(std::initializer_list<const char*> choices) {
    return choices.begin()[below(choices.size())];
  }

  std::string text(std::size_t pieces, bool valid = true) {
    std::string result;
    for (; pieces > 0; --pieces) {
      result += valid || below(8) != 0 ? pick({"a", "a", "b", "ab", "1", " ", "\n", "é", "→", "😀"})
                                       : pick({"\x80", "\xE2\x86", "\xF0", "\xFF"});
    }
    return result;
  }

  std::vector<TerminalDefinition> terminals() {
    std::vector<TerminalDefinition> result(1 + below(5));
    for (TerminalDefinition& terminal : result) {
      if (below(3) == 0) {
        terminal = literal(text(1 + below(2)));
        terminal.reserved = below(2) == 0;
      }
      while (examine_pattern(terminal.pattern).min_width == 0) {
        terminal.pattern = expression(3, below(3) != 0);
        terminal.pattern += pick({"", "", "", "(?!a)", "(?![\\w→])", "(?=[bé])", "(?!a|é)"});
      }
      terminal.priority = below(3) == 0 ? static_cast<int>(below(3)) - 1 : 0;
      terminal.ignored = below(5) == 0;
      terminal.used = below(2) == 0;
    }
    return result;
  }

 private:
  std::string expression(int depth, bool regular) {
    if (depth == 0) return pick({"a", "a", "b", "é", ".", "[^a]", "[ab]", "\\w", "\\s", "\\W", ""});
    std::string first = expression(depth - 1, regular);
    switch (below(regular ? 6 : 8)) {
      case 0: return first + pick({"", "", "(?<!a)", "(?<=b|→)"});
      case 1:
      case 2: return first + expression(depth - 1, regular);
      case 3: return "(" + first + "|" + expression(depth - 1, regular) + ")";
      case 4:
      case 5: return "(" + first + ")" + pick({"*", "*?", "?", "??", "{2}", "{0,1}?"});
      case 6: return pick({"(?=", "(?!", "(?>"}) + first + ")";
      default: return first + pick({"\\b", "$", "(?<=a)", "(?<!é)", "a*+"});
    }
  }

  std::mt19937 random_;
};

/// A lexeme in terms that do not depend on the lexer that read it.
using Reading = std::tuple<Offset, Offset, std::vector<SymbolId>>;

Reading reading(const Lexer& lexer, Lexeme lexeme) {
  const auto terminals = lexer.terminals(lexeme.kind);
  return {lexeme.start, lexeme.end, {terminals.begin(), terminals.end()}};
}

class Oracle {
 public:
  explicit Oracle(const Definition& definition) : terminals_(definition.terminals) {
    for (const TerminalDefinition& terminal : terminals_) {
      int error = 0;
      PCRE2_SIZE where = 0;
      constexpr auto options =
          PCRE2_ANCHORED | PCRE2_UTF | PCRE2_UCP | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE;
      codes_.add({pcre2_compile(reinterpret_cast<PCRE2_SPTR>(terminal.pattern.data()),
                                terminal.pattern.size(), options, &error, &where, nullptr),
                  pcre2_code_free});
    }
  }

  [[nodiscard]] std::optional<Offset> match_pattern(std::string_view text, Offset offset,
                                                    SymbolId id) const {
    const int status = pcre2_match(codes_[id].get(), reinterpret_cast<PCRE2_SPTR>(text.data()),
                                   text.size(), offset, 0, data_.get(), nullptr);
    EXPECT_GE(status, PCRE2_ERROR_NOMATCH);
    if (status < 0) return std::nullopt;
    return static_cast<Offset>(pcre2_get_ovector_pointer(data_.get())[1]);
  }

  /// The same, but a reserved word does not match the front of a longer word. That is one which a
  /// pattern for the reserved word matches; with no such pattern, any more letters make one.
  [[nodiscard]] std::optional<Offset> match(std::string_view text, Offset offset,
                                            SymbolId id) const {
    const auto end = match_pattern(text, offset, id);
    const auto& word = terminals_[id].literal;
    if (!end || !word || !terminals_[id].reserved || *end == text.size() ||
        !is_word_byte(word->back()) || !is_word_byte(text[*end])) {
      return end;
    }
    bool has_pattern = false;
    for (const SymbolId other : terminals_.ids()) {
      if (terminals_[other].literal || terminals_[other].ignored ||
          match_pattern(*word, 0, other) != word->size()) {
        continue;
      }
      has_pattern = true;
      if (match_pattern(text, offset, other) > end) return std::nullopt;
    }
    return has_pattern ? end : std::nullopt;
  }

  [[nodiscard]] Reading next(std::string_view text, Offset offset,
                             const TerminalSet& allowed) const {
    while (offset < text.size()) {
      std::tuple best(INT_MIN, offset, false);
      std::vector<SymbolId> winners;
      std::vector<SymbolId> words;
      for (const SymbolId id : terminals_.ids()) {
        const TerminalDefinition& terminal = terminals_[id];
        const auto end = match(text, offset, id);
        if (!end || !(allowed[raw(id)] || terminal.ignored || terminal.reserved)) continue;
        const std::tuple rank(terminal.priority, *end, terminal.literal.has_value());
        if (rank > best) winners.clear();
        if (rank >= best) winners.push_back(id);
        best = std::max(best, rank);
      }
      if (winners.empty()) {
        return {
            offset, offset + static_cast<Offset>(first_character(text.substr(offset)).size), {}};
      }
      const Offset end = std::get<1>(best);
      for (const SymbolId id : terminals_.ids()) {
        if (terminals_[id].reserved && match(text, offset, id) == end) words.push_back(id);
      }
      if (!words.empty()) winners = words;
      const auto silent = [&](SymbolId id) {
        return terminals_[id].ignored && !terminals_[id].used;
      };
      if (!std::all_of(winners.begin(), winners.end(), silent)) return {offset, end, winners};
      offset = end;
    }
    return {offset, offset, {}};
  }

 private:
  IdVector<SymbolId, TerminalDefinition> terminals_;
  IdVector<SymbolId, std::shared_ptr<pcre2_code>> codes_;
  std::shared_ptr<pcre2_match_data> data_{pcre2_match_data_create(1, nullptr),
                                          pcre2_match_data_free};
};

std::string describe(const Definition& definition, std::string_view text) {
  std::string result = "on '" + std::string(text) + "' with";
  for (const auto& terminal : definition.terminals) result += " /" + terminal.pattern + "/";
  return result;
}

std::vector<Reading> read_all(const Lexer& lexer, std::string_view text,
                              const TerminalSet& allowed) {
  std::vector<Reading> result;
  for (Offset offset = 0; offset < text.size(); offset = std::get<1>(result.back())) {
    result.push_back(reading(lexer, lexer.next(text, offset, allowed)));
  }
  return result;
}

constexpr unsigned seeds = 600;

TEST(RandomLexer, AgreesWithTheOracleHoweverLittleMemoryItHas) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    Generator generate(seed);
    const Definition definition = define(generate.terminals());
    const std::size_t count = definition.terminals.size();
    const Oracle oracle(definition);
    const Lexer lexer(definition, {seed % 3 == 0 ? generate.below(20'000) : SIZE_MAX,
                                   seed % 2 == 0 ? RunSkipper::best() : RunSkipper::portable()});
    const std::string text = generate.text(40);
    SCOPED_TRACE("seed " + std::to_string(seed) + " " + describe(definition, text));
    for (Offset offset = 0; offset <= text.size(); ++offset) {
      if ((text[offset] & 0xC0) == 0x80) continue;
      const TerminalSet allowed(count, generate.below(32));
      const auto id = make_id<SymbolId>(generate.below(count));
      ASSERT_EQ(lexer.match(text, offset, id), oracle.match(text, offset, id)) << offset;
      ASSERT_EQ(reading(lexer, lexer.next(text, offset)),
                oracle.next(text, offset, TerminalSet(count).set()));
      ASSERT_EQ(reading(lexer, lexer.next(text, offset, allowed)),
                oracle.next(text, offset, allowed));
    }
  }
}

TEST(RandomLexer, BytesBeyondTheReachAndBeforeTheLookbehindNeverMatter) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    Generator generate(seed);
    const Definition definition = define(generate.terminals());
    const Lexer lexer(definition);
    const std::string text = generate.text(30, false);
    SCOPED_TRACE("seed " + std::to_string(seed) + " " + describe(definition, text));
    for (Offset offset = 0; offset <= text.size(); ++offset) {
      const auto [lexeme, reach] = lexer.next_traced(text, offset);
      ASSERT_EQ(lexeme, lexer.next(text, offset));
      ASSERT_LE(reach, text.size() + 1);
      std::string changed = text.substr(0, reach);
      if (reach <= text.size()) changed += generate.text(generate.below(4), false);
      if (offset > lexer.max_lookbehind()) changed[offset - lexer.max_lookbehind() - 1] = 'a';
      ASSERT_EQ(lexer.next(changed, offset), lexeme) << changed << " from " << offset;
    }
  }
}

TEST(RandomLexer, EveryPrefixOfAMatchIsInProgress) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    Generator generate(seed);
    const Definition definition = define(generate.terminals());
    const Lexer lexer(definition);
    const std::string text = generate.text(8);
    for (const SymbolId id : definition.terminals.ids()) {
      const Offset end = lexer.match(text, 0, id).value_or(0);
      for (Offset size = 0; size <= end; ++size) {
        if ((text[size] & 0xC0) == 0x80) continue;
        ASSERT_TRUE(lexer.in_progress(text.substr(0, size), 0)[raw(id)])
            << "seed " << seed << " size " << size << " " << describe(definition, text);
      }
    }
  }
}

TEST(RandomLexer, ThreadsMayShareAColdLexer) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Generator generate(seed);
    const Definition definition = define(generate.terminals());
    const std::string text = generate.text(300, false);
    const Lexer shared(definition);
    std::vector<std::jthread> threads;
    for (unsigned index = 0; index < 4; ++index) {
      threads.emplace_back([&, allowed = TerminalSet(5, 31 - index / 2)] {
        const std::vector<Reading> readings = read_all(shared, text, allowed);
        EXPECT_EQ(readings, read_all(Lexer(definition), text, allowed));
      });
    }
  }
}

TEST(RandomLexer, AnExponentialAutomatonStaysWithinItsMemoryLimit) {
  constexpr std::size_t limit = 100'000;
  const Lexer lexer(define({pattern("T", "[ab]*a[ab]{20}")}), {.memory_limit = limit});
  Generator generate(1);
  std::string text;
  while (text.size() < 5'000) text += generate.pick({"a", "b"});
  EXPECT_EQ(lexer.next(text, 0).end, text.rfind('a', text.size() - 21) + 21);
  EXPECT_GE(lexer.memory(), limit);
  EXPECT_LT(lexer.memory(), limit + 2 * sizeof(DfaState));
}

}  // namespace
}  // namespace aubade::detail
