// A sentence starts as the shortest frame around one variant, and grows at random places for as
// long as it has tokens to spare. The lexer may read it otherwise, so it is kept only if it parses.
#include <fmt/format.h>

#include <algorithm>
#include <aubade/generate.hpp>
#include <list>
#include <map>
#include <random>

#include "pattern/sample_generator.hpp"
#include "workbench/sentence_parser.hpp"

namespace aubade::detail::workbench {
namespace {

/// A scanner or a hook makes tokens of the text, and would not know them by their names.
Patternless patternless_for(const ParserOptions& options) {
  return options.scanner || options.hook ? Patternless::avoided : Patternless::named;
}

class Generator {
 public:
  Generator(const Grammar& grammar, const GenerateOptions& options)
      : phrases_(grammar, options.parser, patternless_for(options.parser)),
        form_(phrases_.form),
        routes_(phrases_.routes_from(phrases_.start)),
        parser_(grammar, options.parser, phrases_, options.stop),
        alphabet_(options.full_range ? Alphabet::full_range : Alphabet::readable),
        size_(std::min(options.size, too_long - 1)),
        random_(options.seed),
        covered_(form_.variants.size(), false) {
    for (const VariantId id : form_.variants.ids()) {
      const Variant& variant = form_.variants[id];
      if (routes_[variant.left].around + phrases_.length(variant.symbols) > size_) continue;
      targets_.push_back(id);
      std::swap(targets_.back(), targets_[below(targets_.size())]);
    }
    empty_is_due_ = empty_is_sentence_ = parser_.parse_text("").has_value();
  }

  std::string next() {
    while (!targets_.empty()) {
      const VariantId target = targets_.back();
      targets_.pop_back();
      if (covered_[target]) continue;
      if (auto text = sentence(target, 32)) return *text;
    }
    if (std::exchange(empty_is_due_, false)) return "";
    if (phrases_.length(phrases_.start) <= size_) {
      if (auto text = sentence(none<VariantId>, 1000)) return *text;
    }
    if (empty_is_sentence_) return "";
    throw std::invalid_argument(fmt::format(
        "found no sentence of at most {} tokens: the size is too small, or terminals that it needs "
        "have no pattern or are shadowed",
        size_));
  }

 private:
  /// The standard fixes what an engine returns, but not what a distribution makes of it.
  std::size_t below(std::size_t count) { return static_cast<std::size_t>(random_() % count); }

  std::optional<std::string> sentence(VariantId target, std::size_t attempts) {
    for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
      std::vector<VariantId> used;
      Symbols frame{phrases_.start};
      if (target != none<VariantId>) {
        const Variant& variant = form_.variants[target];
        frame = phrases_.surround(routes_, variant.left, variant.symbols);
        used.push_back(target);
      }
      const std::size_t spare = (size_ - phrases_.length(frame)) / (1 + attempt / 4);
      const std::optional<Result> result =
          parser_.parse(grow(frame, spare, used), spacings[attempt / 2 % spacings.size()],
                        [this](SymbolId terminal) { return spell(terminal); });
      if (!result) continue;
      for (const VariantId id : used) covered_[id] = true;
      return std::string(result->tree().text());
    }
    return std::nullopt;
  }

  Symbols grow(const Symbols& frame, std::size_t spare, std::vector<VariantId>& used) {
    std::list<SymbolId> symbols;
    std::vector<std::list<SymbolId>::iterator> open;
    const auto insert = [&](auto before, const Symbols& parts) {
      for (const SymbolId part : parts) {
        const auto place = symbols.insert(before, part);
        if (!form_.bnf.is_terminal(part)) open.push_back(place);
      }
    };
    insert(symbols.end(), frame);
    // A cycle spends no tokens, so steps are counted too.
    for (std::size_t steps = 64 * size_; !open.empty() && steps > 0; --steps) {
      std::swap(open.back(), open[below(open.size())]);
      const auto place = open.back();
      open.pop_back();
      const VariantId chosen = choose(*place, phrases_.length(*place) + spare);
      const Symbols& parts = form_.variants[chosen].symbols;
      spare -= phrases_.length(parts) - phrases_.length(*place);
      used.push_back(chosen);
      insert(symbols.erase(place), parts);
    }
    return phrases_.finish({symbols.begin(), symbols.end()});
  }

  /// Any variant that fits; one that no sentence has used is four times as likely.
  VariantId choose(SymbolId symbol, std::size_t room) {
    VariantId chosen = phrases_.shortest(symbol);
    std::size_t total = 0;
    Budget::spend(4 + form_.facts[symbol].variants.size());
    for (const VariantId id : form_.facts[symbol].variants) {
      if (phrases_.length(form_.variants[id].symbols) > room) continue;
      const std::size_t weight = covered_[id] ? 1 : 4;
      total += weight;
      if (below(total) < weight) chosen = id;
    }
    return chosen;
  }

  /// If it can be, a text that fits on a line, and that no other terminal takes from this one.
  std::string spell(SymbolId terminal) {
    const CompiledGrammar& compiled = phrases_.compiled;
    const TerminalDefinition& definition = compiled.definition.terminals[terminal];
    const auto& offside = compiled.definition.offside;
    if (definition.literal || definition.pattern.empty() ||
        (offside && terminal == offside->newline))
      return "";
    if (!patterns_.contains(terminal)) patterns_.emplace(terminal, parse_regex(definition.pattern));
    for (int attempt = 0; attempt < 16; ++attempt) {
      std::string text = random_sample_text(patterns_.at(terminal), compiled.definition.bytes,
                                            alphabet_, static_cast<unsigned>(random_()));
      Budget::spend(4 + text.size());
      if (text.empty() || std::ranges::any_of(text, [](unsigned char byte) { return byte < ' '; }))
        continue;
      if (compiled.samples.is_whole(terminal) && compiled.samples.wins(terminal, text)) return text;
    }
    return compiled.samples.of(terminal);
  }

  Phrases phrases_;
  const NormalForm& form_;
  Routes routes_;
  SentenceParser parser_;
  Alphabet alphabet_;
  std::size_t size_;
  std::mt19937_64 random_;
  IdVector<VariantId, bool> covered_;
  std::vector<VariantId> targets_;
  bool empty_is_sentence_ = false;
  bool empty_is_due_ = false;
  std::map<SymbolId, Regex> patterns_;
};

}  // namespace
}  // namespace aubade::detail::workbench

std::vector<std::string> aubade::generate(const Grammar& grammar, const GenerateOptions& options) {
  const auto budget = [&] {
    return detail::workbench::overall_budget(options.parser.limits, options.stop);
  };
  const detail::Budget for_the_tables = budget();
  detail::workbench::Generator generator{grammar, options};
  std::vector<std::string> sentences;
  for (std::size_t bytes = 0; sentences.size() < options.count;) {
    const detail::Budget for_one_sentence = budget();
    bytes += sizeof(std::string) + sentences.emplace_back(generator.next()).size();
    detail::Budget::hold(bytes);
  }
  return sentences;
}
