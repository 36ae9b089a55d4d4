#include "support/guarded_grammar.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace aubade::test {
namespace {

using Count = unsigned long;
constexpr Count endless = 1'000'000;

bool names_rule(char symbol) { return symbol >= 'A' && symbol <= 'Z'; }

/// Counts are found for shorter pieces of the text first, and for each by a fixed point.
class Counter {
 public:
  Counter(const GuardedGrammar& grammar, const std::string& text) : grammar_(grammar) {
    gaps_.push_back(false);
    for (const char each : text) {
      if (each == ' ') gaps_.back() = true;
      if (each == ' ') continue;
      tokens_ += each;
      gaps_.push_back(false);
    }
    for (std::size_t length = 0; length <= tokens_.size(); ++length) {
      for (std::size_t from = 0; from + length <= tokens_.size(); ++from)
        settle(from, from + length);
    }
  }

  [[nodiscard]] Count total() {
    const bool is_tight = grammar_.rules[0].is_tight;
    return is_tight && (gaps_.front() || gaps_.back()) ? 0
                                                       : counts_[{0, is_tight, 0, tokens_.size()}];
  }

 private:
  void settle(std::size_t from, std::size_t to) {
    // What still grows once every rule has had its turns lies on a cycle.
    constexpr int enough_rounds = 10;
    for (int round = 0, grew = 1; std::exchange(grew, 0) != 0; ++round) {
      for (std::size_t rule = 0; rule < grammar_.rules.size(); ++rule) {
        for (const bool tight : {false, true}) {
          Count sum = 0;
          for (const auto& alternative : grammar_.rules[rule].alternatives)
            sum += in_any_order(alternative, tight, from, to);
          Count& known = counts_[{rule, tight, from, to}];
          if (std::min(sum, endless) <= known) continue;
          known = round < enough_rounds ? std::min(sum, endless) : endless;
          grew = 1;
        }
      }
    }
  }

  Count in_any_order(const GuardedGrammar::Alternative& alternative, bool tight, std::size_t from,
                     std::size_t to) {
    Count sum = 0;
    for (std::size_t left_out = 0; left_out <= (alternative.has_option ? 1U : 0U); ++left_out) {
      std::vector<std::size_t> order(alternative.sequences.size() - left_out);
      std::iota(order.begin(), order.end(), 0);
      do {
        std::string symbols;
        for (const std::size_t index : order) symbols += alternative.sequences[index];
        sum += in_sequence(symbols, tight, from, from, to);
      } while (std::next_permutation(order.begin(), order.end()));
    }
    return sum;
  }

  /// The rule began at `start`, and its children so far end at `from`.
  Count in_sequence(std::string_view symbols, bool tight, std::size_t start, std::size_t from,
                    std::size_t to) {
    if (symbols.empty()) return from == to ? 1 : 0;
    Count sum = 0;
    for (std::size_t cut = from; cut <= to; ++cut) {
      if (tight && start < from && from < cut && gaps_[from]) break;
      const Count first = of_symbol(symbols[0], tight, from, cut);
      if (first != 0)
        sum += std::min(endless, first * in_sequence(symbols.substr(1), tight, start, cut, to));
    }
    return std::min(sum, endless);
  }

  Count of_symbol(char symbol, bool in_tight, std::size_t from, std::size_t to) {
    if (names_rule(symbol)) {
      const auto index = static_cast<std::size_t>(symbol - 'A');
      const GuardedGrammar::Rule& rule = grammar_.rules[index];
      return counts_[{index, rule.is_tight || (rule.is_spliced && in_tight), from, to}];
    }
    const char next = from < tokens_.size() ? tokens_[from] : '$';
    if (symbol == 'a' || symbol == 'b') return to == from + 1 && next == symbol ? 1 : 0;
    const bool holds = symbol == '$' ? next == '$' : next != "ab$"[symbol - '1'];
    return from == to && holds ? 1 : 0;
  }

  const GuardedGrammar& grammar_;
  std::string tokens_;
  /// Before each token, and before the end.
  std::vector<bool> gaps_;
  std::map<std::tuple<std::size_t, bool, std::size_t, std::size_t>, Count> counts_;
};

}  // namespace

GuardedGrammar GuardedGrammar::random(std::mt19937& random) {
  GuardedGrammar grammar;
  grammar.rules.resize(1 + random() % 3);
  const auto sequence = [&](std::size_t length) {
    std::string symbols;
    while (symbols.size() < length) {
      const auto kind = random() % 10;
      symbols += kind < 5   ? "ab"[random() % 2]
                 : kind < 8 ? static_cast<char>('A' + random() % grammar.rules.size())
                            : "11223$"[random() % 6];
    }
    return symbols;
  };
  for (Rule& rule : grammar.rules) {
    rule.is_tight = random() % 3 == 0;
    rule.is_spliced = &rule != &grammar.rules.front() && random() % 3 == 0;
    for (auto count = 1 + random() % 3; count > 0; --count) {
      Alternative alternative{{sequence(random() % 4)}};
      while (!alternative.sequences[0].empty() && alternative.sequences.size() < 3 &&
             random() % 5 == 0) {
        alternative.sequences.push_back(sequence(1 + random() % 2));
        alternative.has_option = random() % 2 == 0;
      }
      if (std::ranges::count(rule.alternatives, alternative.sequences, &Alternative::sequences) ==
          0) {
        rule.alternatives.push_back(alternative);
      }
    }
  }
  return grammar;
}

std::string GuardedGrammar::lark() const {
  const auto name = [this](std::size_t rule) {
    return std::string(rules[rule].is_spliced ? "_r" : "r") + static_cast<char>('a' + rule);
  };
  const std::map<char, const char*> spellings{{'a', R"("a")"},  {'b', R"("b")"}, {'1', R"(!"a")"},
                                              {'2', R"(!"b")"}, {'3', "!_END"},  {'$', "_END"}};
  std::string text;
  for (std::size_t rule = 0; rule < rules.size(); ++rule) {
    const char* bar = ":";
    text += name(rule);
    for (const Alternative& alternative : rules[rule].alternatives) {
      text += std::exchange(bar, " |");
      for (const std::string& symbols : alternative.sequences) {
        const bool is_option = alternative.has_option && &symbols == &alternative.sequences.back();
        text += &symbols == &alternative.sequences.front() ? "" : is_option ? " & (" : " &";
        for (const char symbol : symbols) {
          text += ' ';
          text += names_rule(symbol) ? name(static_cast<std::size_t>(symbol - 'A'))
                                     : spellings.at(symbol);
        }
        if (is_option) text += ")?";
      }
    }
    text += rules[rule].is_tight ? "\n%tight " + name(rule) + '\n' : "\n";
  }
  return text + "%eof _END\n%ignore \" \"\n";
}

std::optional<unsigned long> GuardedGrammar::count(const std::string& text) const {
  const Count total = Counter(*this, text).total();
  return total < endless ? std::optional(total) : std::nullopt;
}

}  // namespace aubade::test
