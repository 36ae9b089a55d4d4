// Ambiguity is undecidable, so two bounded searches look for it. One tries all sentences in order
// of length, so nothing shorter than it reaches is missed. The other tries the most promising
// nestings, which reaches far into a large grammar. The real parser judges each sentence.
//
// All work is counted, so the time is bounded and the result is the same on every machine.
// Tested against brute force in tests/workbench_check/random_grammar_test.cpp.
#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <unordered_set>

#include "workbench/ambiguity_list.hpp"
#include "workbench/checks.hpp"
#include "workbench/nestings.hpp"
#include "workbench/sentence_parser.hpp"

namespace aubade::detail::workbench {
namespace {

/// What each thing costs, in the parser's steps.
namespace cost {
/// A sentence, besides its own steps. This is the unit of the budget.
constexpr std::size_t sentence = 128;
/// Making a sentential form, besides one for each of its symbols.
constexpr std::size_t form = 8;
/// Building and reading the forest of an ambiguous sentence, as a multiple of parsing it.
constexpr std::size_t forest_factor = 6;
/// The same in a grammar with a cycle, which a forest has to unroll.
constexpr std::size_t cyclic_forest_factor = 24;
/// Writing up an example, as such a multiple too.
constexpr std::size_t example_factor = 10;
}  // namespace cost

/// A grammar with few sentences of each length would otherwise get ever longer ones.
constexpr std::size_t longest_in_order = 64;
/// So that no one sentence can take much longer than the whole search.
constexpr std::size_t longest_nesting = 2'000;
constexpr std::size_t most_steps_per_sentence = 2'000'000;

using SymbolsSet = std::unordered_set<Symbols, boost::hash<Symbols>>;

ParserOptions with_work_limit(ParserOptions options) {
  if (!options.limits.work) options.limits.work = most_steps_per_sentence;
  return options;
}

bool has_cycle(const NormalForm& form) {
  return std::ranges::any_of(form.facts,
                             [](const SymbolFacts& facts) { return facts.cycle != none<CycleId>; });
}

class Search {
 public:
  Search(const Grammar& grammar, const CheckOptions& options)
      : options_(options),
        phrases_(grammar, options.parser, Patternless::named),
        form_(phrases_.form),
        parser_(grammar, with_work_limit(options.parser), phrases_, options.stop),
        forest_factor_(has_cycle(form_) ? cost::cyclic_forest_factor : cost::forest_factor),
        found_(phrases_.compiled.definition) {}

  void run(Findings& findings) && {
    within_budget([this] { search_by_length(); });
    within_budget([this] { search_nestings(); });
    extent_.sentences = tried_.size();
    extent_.longer_sentences = static_cast<std::size_t>(std::ranges::count_if(
        tried_, [&](const Symbols& sentence) { return sentence.size() > extent_.tokens; }));
    findings.searched = extent_;
    std::move(found_).report(findings);
  }

 private:
  /// What became of the sentences of one length.
  enum class Round { given_up, longer_remain, none_remain };

  [[nodiscard]] bool is_spent() const { return spent_ / cost::sentence >= options_.budget; }

  void within_budget(const std::function<void()>& search) {
    spent_ = 0;
    try {
      // This bounds what `spent_` does not see, such as the spelling of very long tokens.
      constexpr std::size_t ample = 16 * cost::sentence;
      const Budget budget = overall_budget(options_.parser.limits, options_.stop,
                                           std::min(options_.budget, SIZE_MAX / ample) * ample);
      search();
    } catch (const LimitError& error) {
      // The limit on work is the end of this search, unless it is the caller's own.
      const bool is_ours = !options_.parser.limits.work &&
                           std::string_view(error.what()).find("Limits::work") != std::string::npos;
      if (!is_ours) throw;
      spent_ += most_steps_per_sentence;
    }
    extent_.work += spent_ / cost::sentence;
  }

  void try_sentence(const Symbols& terminals) {
    if (!tried_.insert(terminals).second) return;
    const std::size_t before = parser_.steps();
    const std::optional<Result> result = parser_.parse(terminals);
    const std::size_t parsing = cost::sentence + parser_.steps() - before;
    spent_ += parsing;
    if (!result || !result->is_ambiguous()) return;
    const std::size_t examples = found_.add(*result, terminals.size());
    spent_ += parsing * (forest_factor_ + examples * cost::example_factor);
  }

  void search_by_length() {
    if (form_.facts[phrases_.start].nullable()) try_sentence({});
    for (std::size_t length = 1; length <= longest_in_order; ++length) {
      const Round round = try_all_up_to(length);
      if (round == Round::given_up) return;
      extent_.tokens = length;
      extent_.is_whole_language = round == Round::none_remain;
      if (extent_.is_whole_language) return;
    }
  }

  /// Follows leftmost derivations, depth first. No symbol is empty, so a form never gets shorter.
  Round try_all_up_to(std::size_t length) {
    Round round = Round::none_remain;
    SymbolsSet seen;
    std::vector<const Symbols*> pending;
    if (phrases_.length(phrases_.start) > length) {
      return form_.facts[phrases_.start].variants.empty() ? round : Round::longer_remain;
    }
    pending.push_back(&*seen.insert({phrases_.start}).first);
    while (!pending.empty()) {
      if (is_spent()) return Round::given_up;
      const Symbols& symbols = *pending.back();
      pending.pop_back();
      std::size_t place = 0;
      while (place < symbols.size() && form_.bnf.is_terminal(symbols[place])) ++place;
      if (place == symbols.size()) {
        try_sentence(symbols);
        continue;
      }
      const std::size_t around = phrases_.length(symbols) - phrases_.length(symbols[place]);
      const std::vector<VariantId>& variants = form_.facts[symbols[place]].variants;
      for (auto id = variants.rbegin(); id != variants.rend(); ++id) {
        const Symbols& parts = form_.variants[*id].symbols;
        ++spent_;
        if (around + phrases_.length(parts) > length) {
          round = Round::longer_remain;
          continue;
        }
        spent_ += cost::form + symbols.size();
        Budget::spend(1);
        const auto [next, is_new] = seen.insert(substitute(symbols, place, parts));
        if (is_new) pending.push_back(&*next);
      }
    }
    return round;
  }

  void search_nestings() {
    if (extent_.is_whole_language) return;
    const Routes routes = phrases_.routes_from(phrases_.start);
    // Many nestings come to the same sentence, which is paid for once.
    constexpr std::size_t nestings_per_sentence = 4;
    const std::size_t count =
        std::min(options_.budget, SIZE_MAX / nestings_per_sentence) * nestings_per_sentence;
    for (const Nesting& nesting : best_nestings(phrases_, routes, count)) {
      if (is_spent()) return;
      if (nesting.length <= extent_.tokens || nesting.length > longest_nesting) continue;
      spent_ += cost::form + nesting.length;
      try_sentence(sentence_with(phrases_, routes, nesting));
    }
  }

  const CheckOptions& options_;
  Phrases phrases_;
  const NormalForm& form_;
  SentenceParser parser_;
  std::size_t forest_factor_;
  AmbiguityList found_;
  SymbolsSet tried_;
  SearchExtent extent_;
  /// By the search that is running.
  std::size_t spent_ = 0;
};

}  // namespace

void search_for_ambiguity(const Grammar& grammar, const CheckOptions& options, Findings& findings) {
  Search(grammar, options).run(findings);
}

}  // namespace aubade::detail::workbench
