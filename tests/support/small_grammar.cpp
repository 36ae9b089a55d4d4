#include "support/small_grammar.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "compiled/compiled_grammar.hpp"
#include "support/access.hpp"

namespace aubade::test {
namespace {

bool is_rule(char symbol) { return symbol < 'a'; }
std::size_t index_of(char rule) { return static_cast<std::size_t>(rule - 'A'); }
char rule_at(std::size_t index) { return static_cast<char>('A' + index); }
std::string name_of(char rule) { return {'r', static_cast<char>(rule - 'A' + 'a')}; }

/// Whether each of the symbols can match some text.
bool can_finish(const SmallGrammar& grammar, std::string_view symbols) {
  std::string finishing;
  const auto all_finish = [&](std::string_view some) {
    return std::ranges::all_of(
        some, [&](char symbol) { return !is_rule(symbol) || finishing.find(symbol) != some.npos; });
  };
  for (std::size_t round = 0; round < grammar.rules.size(); ++round) {
    for (std::size_t rule = 0; rule < grammar.rules.size(); ++rule) {
      if (std::ranges::any_of(grammar.rules[rule], all_finish)) finishing += rule_at(rule);
    }
  }
  return all_finish(symbols);
}

}  // namespace

SmallGrammar SmallGrammar::random(std::mt19937& random, bool with_priorities) {
  for (;;) {
    SmallGrammar grammar;
    grammar.rules.resize(1 + random() % 4);
    for (auto& alternatives : grammar.rules) {
      grammar.priorities.push_back(with_priorities ? static_cast<int>(random() % 4) - 1 : 0);
      for (auto count = 1 + random() % 3; count > 0; --count) {
        constexpr std::array<std::size_t, 11> lengths{0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4};
        std::string symbols(lengths[random() % lengths.size()], 'a');
        for (char& symbol : symbols) {
          symbol = random() % 2 == 0 ? rule_at(random() % grammar.rules.size())
                                     : static_cast<char>('a' + random() % 2);
        }
        if (std::ranges::count(alternatives, symbols) == 0) alternatives.push_back(symbols);
      }
    }
    if (can_finish(grammar, "A")) return grammar;
  }
}

std::string SmallGrammar::lark() const {
  std::string text;
  for (std::size_t rule = 0; rule < rules.size(); ++rule) {
    text += name_of(rule_at(rule));
    if (priorities[rule] != 0) text += "." + std::to_string(priorities[rule]);
    const char* separator = ":";
    for (const std::string& symbols : rules[rule]) {
      text += std::exchange(separator, " |");
      for (const char symbol : symbols) {
        text += ' ';
        text += is_rule(symbol) ? name_of(symbol) : std::string{'"', symbol, '"'};
      }
    }
    text += '\n';
  }
  return text;
}

std::string SmallGrammar::overlapping_lark(std::mt19937& random) const {
  const auto any_of = [&](std::initializer_list<const char*> choices) {
    return std::string(choices.begin()[random() % choices.size()]);
  };
  // Each use of a letter becomes one of two terminals.
  std::string text = lark();
  for (std::size_t at = 0; (at = text.find('"', at)) != std::string::npos;) {
    text.replace(at, 3,
                 {'T', static_cast<char>(text[at + 1] - 'a' + 'A' + (random() % 2 == 0 ? 0 : 2))});
  }
  for (const char* name : {"TA", "TB", "TC", "TD"}) {
    text += name + any_of({"", "", "", ".1"}) + ": " +
            any_of({R"("a")", R"("b")", R"("ab")", R"("'")", R"("#")", R"("é")", "/[ab]+/",
                    "/a+b?/", R"(/\w+/)", "/[^']+/", R"(/[^b\r\n]+/)", "/'[^']*'/",
                    "/(?:(?!ab)[^'])+/", "/b(?=a)/", "/ ?a/", R"(/\r?\n/)"}) +
            '\n';
  }
  return text + any_of({R"(%ignore /\s+/)", R"(%ignore " ")", R"(%ignore /[ \r\n]/)"}) + '\n' +
         any_of({"", "%ignore /#.*/", "%ignore /#[^#]*#/", R"(%ignore /(#+)a*\1/)"}) + '\n';
}

std::string overlapping_text(std::mt19937& random, std::size_t pieces) {
  constexpr std::array choices{"a", "a", "b", "b", "ab",   " ", " ",
                               "'", "#", "é", "😀", "\r\n", "\n"};
  std::string text;
  while (pieces-- > 0) text += choices[random() % choices.size()];
  return text;
}

std::vector<std::string> all_texts(std::string_view alphabet, std::size_t longest) {
  std::vector<std::string> texts{""};
  for (std::size_t i = 0; texts[i].size() < longest; ++i) {
    for (const char letter : alphabet) texts.push_back(texts[i] + letter);
  }
  return texts;
}

BruteForce::BruteForce(const SmallGrammar& grammar, std::string text)
    : grammar_(grammar),
      text_(std::move(text)),
      ends_(grammar.rules.size(), std::vector<unsigned>(text_.size() + 1)) {
  for (std::size_t from = text_.size() + 1; from-- > 0;) {
    for (std::size_t to = from; to <= text_.size(); ++to) {
      for (bool grew = true; std::exchange(grew, false);) {
        for (std::size_t rule = 0; rule < grammar.rules.size(); ++rule) {
          for (const std::string& symbols : grammar.rules[rule]) {
            if (derives(rule_at(rule), from, to) || !derives(symbols, from, to)) continue;
            ends_[rule][from] |= 1U << to;
            grew = true;
          }
        }
      }
    }
  }
}

bool BruteForce::derives(char symbol, std::size_t from, std::size_t to) const {
  if (!is_rule(symbol)) return to == from + 1 && text_[from] == symbol;
  return (ends_[index_of(symbol)][from] >> to & 1U) != 0;
}

bool BruteForce::derives(std::string_view symbols, std::size_t from, std::size_t to) const {
  if (symbols.empty()) return from == to;
  for (std::size_t split = from; split <= to; ++split) {
    if (derives(symbols[0], from, split) && derives(symbols.substr(1), split, to)) return true;
  }
  return false;
}

bool BruteForce::is_viable(std::size_t length) const {
  if (length == 0) return true;
  // By rule: a bit for each place from which the rest of the prefix begins a match of the rule.
  std::vector<unsigned> begun(grammar_.rules.size());
  const auto begins = [&](char symbol, std::size_t from) {
    return is_rule(symbol) ? (begun[index_of(symbol)] >> from & 1U) != 0
                           : derives(symbol, from, length);
  };
  const auto sequence_begins = [&](std::string_view symbols, std::size_t from) {
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      for (std::size_t split = from; split < length; ++split) {
        if (begins(symbols[i], split) && derives(symbols.substr(0, i), from, split)) {
          if (can_finish(grammar_, symbols)) return true;
        }
      }
    }
    return false;
  };
  for (std::size_t from = length; from-- > 0;) {
    for (bool grew = true; std::exchange(grew, false);) {
      for (std::size_t rule = 0; rule < begun.size(); ++rule) {
        for (const std::string& symbols : grammar_.rules[rule]) {
          if (begins(rule_at(rule), from) || !sequence_begins(symbols, from)) continue;
          begun[rule] |= 1U << from;
          grew = true;
        }
      }
    }
  }
  return begins('A', 0);
}

class BruteForce::Enumeration {
 public:
  struct Candidate {
    int score = 0;
    /// In preorder, for each rule node: its alternative, and where its children end, negated.
    std::vector<int> key;
    std::string printed;
  };
  using Candidates = std::vector<Candidate>;

  Enumeration(const BruteForce& oracle, std::size_t most) : oracle_(oracle), most_(most) {}

  Candidates of(char symbol, std::size_t from, std::size_t to) {
    if (!is_rule(symbol)) return {{0, {}, {'"', symbol, '"'}}};
    if (std::ranges::count(above_, std::tuple(symbol, from, to)) != 0) {
      infinite = true;
      return {};
    }
    above_.emplace_back(symbol, from, to);
    Candidates found;
    int alternative = 0;
    for (const std::string& symbols : oracle_.grammar_.rules[index_of(symbol)]) {
      std::vector<std::size_t> cuts{from};
      split({oracle_.grammar_.priorities[index_of(symbol)], {alternative++}, "(" + name_of(symbol)},
            symbols, cuts, to, found);
    }
    above_.pop_back();
    return found;
  }

  bool infinite = false;
  bool too_many = false;

 private:
  void split(const Candidate& head, std::string_view symbols, std::vector<std::size_t>& cuts,
             std::size_t to, Candidates& found) {
    const std::size_t done = cuts.size() - 1;
    if (too_many || !oracle_.derives(symbols.substr(done), cuts.back(), to)) return;
    if (done == symbols.size()) return combine(head, symbols, cuts, found);
    for (std::size_t cut = cuts.back(); cut <= to; ++cut) {
      if (!oracle_.derives(symbols[done], cuts.back(), cut)) continue;
      cuts.push_back(cut);
      split(head, symbols, cuts, to, found);
      cuts.pop_back();
    }
  }

  void combine(Candidate head, std::string_view symbols, const std::vector<std::size_t>& cuts,
               Candidates& found) {
    for (const std::size_t cut : cuts) head.key.push_back(-static_cast<int>(cut));
    Candidates partial{head};
    for (std::size_t i = 0; i < symbols.size() && !partial.empty(); ++i) {
      const Candidates children = of(symbols[i], cuts[i], cuts[i + 1]);
      too_many |= found.size() + partial.size() * children.size() > most_ || ++work_ > 50 * most_;
      if (too_many) return;
      for (const Candidate& before : std::exchange(partial, {})) {
        for (const Candidate& child : children) {
          Candidate& longer = partial.emplace_back(before);
          longer.score += child.score;
          longer.key.insert(longer.key.end(), child.key.begin(), child.key.end());
          longer.printed += " " + child.printed;
        }
      }
    }
    for (Candidate& candidate : partial) found.emplace_back(std::move(candidate)).printed += ')';
  }

  const BruteForce& oracle_;
  std::size_t most_;
  std::size_t work_ = 0;
  std::vector<std::tuple<char, std::size_t, std::size_t>> above_;
};

std::optional<BruteForce::Trees> BruteForce::trees(std::size_t most) const {
  Enumeration enumeration(*this, most);
  auto candidates = enumeration.of('A', 0, text_.size());
  if (enumeration.too_many) return std::nullopt;
  std::ranges::sort(candidates, [](const auto& a, const auto& b) {
    return std::tie(b.score, a.key) < std::tie(a.score, b.key);
  });
  Trees trees{{}, {}, enumeration.infinite};
  for (const auto& candidate : candidates) {
    trees.best_first.push_back(candidate.printed);
    trees.scores.push_back(candidate.score);
  }
  return trees;
}

std::vector<Grammar> in_every_tuning(const Grammar& grammar) {
  const detail::Definition& definition = detail::Access::compiled(grammar)->definition;
  const std::size_t cache = detail::Tuning{}.step_cache_bytes;
  return {grammar, detail::compile(definition, {0, true}),
          detail::compile(definition, {cache, true, false}),
          detail::compile(definition, {cache, false, false}),
          detail::compile(definition, {0, false})};
}

}  // namespace aubade::test
