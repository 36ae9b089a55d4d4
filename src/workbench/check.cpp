// Ambiguity is undecidable, so two bounded searches look for it. One nests each variant in each
// other, which is where large grammars are usually ambiguous. The other tries all sentences in
// order of length, so within its budget nothing shorter is missed. The real parser judges each one.
#include <fmt/core.h>

#include <algorithm>
#include <aubade/check.hpp>
#include <map>
#include <set>

#include "workbench/generate_phrases.hpp"

namespace aubade::detail::workbench {
namespace {

class Examiner {
 public:
  Examiner(const Grammar& grammar, const CheckOptions& options)
      : phrases_(grammar, options.parser),
        definition_(phrases_.compiled.definition),
        form_(phrases_.form),
        routes_(phrases_.routes_from(phrases_.start)),
        parser_(strict_parser(grammar, options.parser)),
        budget_(options.budget) {}

  Findings run() && {
    found_.diagnostics = definition_.warnings;
    for (const Diagnostic& unused : definition_.unused) found_.diagnostics.push_back(unused);
    report_cycles();
    for (const SymbolId terminal : definition_.terminals.ids()) report_if_shadowed(terminal);
    report_split_word();
    if (form_.facts[phrases_.start].nullable()) try_sentence({});
    search_nestings();
    search_by_length();
    if (found_.ambiguous) report_ambiguity(*found_.ambiguous);
    return std::move(found_);
  }

 private:
  /// Sequences of symbols, by the length of their shortest phrase.
  using Queue = std::set<std::pair<std::size_t, Symbols>>;

  void warn(const Origin& origin, std::string message, std::string help) {
    Diagnostic& added = found_.diagnostics.emplace_back(origin.diagnose(std::move(message)));
    added.severity = Severity::warning;
    added.help = std::move(help);
  }

  /// Spaced in the first way that parses, if one does.
  Result parse(const Symbols& terminals) {
    std::string tried = phrases_.text(terminals, spacings.front());
    Result result = parser_.parse(tried);
    for (const Spacing spacing : std::span(spacings).subspan(1)) {
      if (result.ok()) break;
      const std::string text = phrases_.text(terminals, spacing);
      if (text != std::exchange(tried, text)) result = parser_.parse(text);
    }
    return result;
  }

  void report_cycles() {
    std::set<RuleId> cyclic;
    for (const SymbolId symbol : form_.facts.ids()) {
      const RuleId rule = form_.bnf.symbols[symbol].rule;
      if (form_.facts[symbol].cycle != none<CycleId> && rule != none<RuleId>) cyclic.insert(rule);
    }
    for (const RuleId rule : cyclic) {
      warn(definition_.rules[rule].origin,
           fmt::format("rule '{}' can derive itself", definition_.rules[rule].name),
           "some texts have endlessly many trees");
    }
  }

  /// A terminal is shadowed if, wherever it is used, the shortest sentence is read without it.
  void report_if_shadowed(SymbolId terminal) {
    const TerminalDefinition& subject = definition_.terminals[terminal];
    const Lexer& lexer = phrases_.compiled.lexer;
    const std::string& sample = phrases_.compiled.samples.of(terminal);
    const auto winners = lexer.terminals(lexer.at(sample, 0).kind);
    if (sample.empty() || winners.empty() || std::ranges::count(winners, terminal) != 0) return;
    bool tried = false;
    bool seen = false;
    for (const Variant& variant : form_.variants) {
      if (std::ranges::count(variant.symbols, terminal) == 0) continue;
      if (routes_[variant.left].around + phrases_.length(variant.symbols) >= too_long) continue;
      const Symbols frame = phrases_.surround(routes_, variant.left, variant.symbols);
      const Result result = parse(phrases_.finish(frame));
      tried = true;
      walk(result.tree().root(), [&](Node node) {
        seen = seen || (result.ok() && node.is_token() && node.name() == subject.name);
      });
      if (seen) return;
    }
    if (!tried) return;
    const std::string& winner = definition_.terminals[winners.front()].name;
    warn(
        subject.origin, fmt::format("terminal '{}' is shadowed by '{}'", subject.name, winner),
        fmt::format("{} is read as '{}'; change a pattern or a priority", to_json(sample), winner));
  }

  /// Takes the blank away after each keyword of a short sentence, and sees whether it still parses.
  void report_split_word() {
    if (definition_.word != none<SymbolId>) return;
    std::set<SymbolId> tried;
    std::size_t failures = 0;
    for (const Variant& variant : form_.variants) {
      if (routes_[variant.left].around + phrases_.length(variant.symbols) >= too_long) continue;
      const auto is_new_keyword = [&](SymbolId id) {
        if (id >= form_.bnf.end_of_text) return false;
        const auto& literal = definition_.terminals[id].literal;
        return literal && is_word_byte(literal->back()) && !definition_.terminals[id].reserved &&
               tried.insert(id).second;
      };
      const auto keyword = std::ranges::find_if(variant.symbols, is_new_keyword);
      if (keyword == variant.symbols.end()) continue;
      const Result spaced =
          parse(phrases_.finish(phrases_.surround(routes_, variant.left, variant.symbols)));
      std::string text(spaced.tree().text());
      std::optional<std::size_t> end;
      walk(spaced.tree().root(), [&](Node node) {
        if (!end && node.symbol().index() == raw(*keyword)) end = node.span().end;
      });
      if (!end) continue;
      while (*end < text.size() && text[*end] == ' ') text.erase(*end, 1);
      const Result glued = parser_.parse(text);
      const auto split =
          glued.ok() ? find_split_word(parser_.grammar(), glued.tree()) : std::nullopt;
      if (!split) {
        // It may yet come before a word in another rule.
        if (++failures < budget_ / 16) tried.erase(*keyword);
        continue;
      }
      return warn(
          definition_.terminals[*keyword].origin,
          fmt::format("a keyword can split a word: in {}, {}", to_json(text), split->message),
          split->help);
    }
  }

  void try_sentence(const Symbols& terminals) {
    if (terminals.size() >= shortest_) return;
    Result result = parse(terminals);
    if (!result.ok() || !result.is_ambiguous()) return;
    shortest_ = terminals.size();
    found_.ambiguous = std::move(result);
  }

  void search_nestings() {
    Queue sentences;
    std::map<SymbolId, Routes> routes_below;
    for (const Variant& outer : form_.variants) {
      const std::size_t whole = routes_[outer.left].around + phrases_.length(outer.symbols);
      if (whole >= too_long || outer.is_unit()) continue;
      for (std::size_t place = 0; place < outer.symbols.size(); ++place) {
        const SymbolId hole = outer.symbols[place];
        if (form_.bnf.is_terminal(hole)) continue;
        Routes& below = routes_below[hole];
        if (below.empty()) below = phrases_.routes_from(hole);
        for (const Variant& inner : form_.variants) {
          const std::size_t length = whole - phrases_.length(hole) + phrases_.length(inner.symbols);
          if (below[inner.left].around != 0 || length >= too_long) continue;
          const Symbols nested = substitute(outer.symbols, place, inner.symbols);
          sentences.emplace(length,
                            phrases_.finish(phrases_.surround(routes_, outer.left, nested)));
          if (sentences.size() > budget_) sentences.erase(std::prev(sentences.end()));
        }
      }
    }
    for (const auto& sentence : sentences) try_sentence(sentence.second);
  }

  void search_by_length() {
    Queue pending{{phrases_.length(phrases_.start), {phrases_.start}}};
    std::set<Symbols> seen;
    // A grammar with few sentences of each length would otherwise get ever longer ones.
    constexpr std::size_t usual_length = 12;
    for (std::size_t spent = 0; !pending.empty() && pending.begin()->first < shortest_ &&
                                spent / usual_length < budget_;) {
      spent += std::max(usual_length, pending.begin()->first);
      const Symbols symbols = pending.extract(pending.begin()).value().second;
      if (!seen.insert(symbols).second) continue;
      std::size_t place = 0;
      while (place < symbols.size() && form_.bnf.is_terminal(symbols[place])) ++place;
      if (place == symbols.size()) {
        try_sentence(symbols);
        continue;
      }
      for (const VariantId id : form_.facts[symbols[place]].variants) {
        const Symbols next = substitute(symbols, place, form_.variants[id].symbols);
        pending.emplace(phrases_.length(next), next);
      }
    }
  }

  void report_ambiguity(const Result& result) {
    const auto places = result.forest().ambiguities();
    const auto name = (places.empty() ? result.tree().root().symbol() : places.front().rule).name();
    const auto rule = std::ranges::find(definition_.rules, name, &RuleDefinition::name);
    warn(rule == definition_.rules.end() ? Origin{} : rule->origin,
         fmt::format("rule '{}' is ambiguous", name),
         fmt::format("{} has {} trees", to_json(result.tree().text()),
                     result.forest().count().to_string()));
  }

  Phrases phrases_;
  const Definition& definition_;
  const NormalForm& form_;
  Routes routes_;
  Parser parser_;
  std::size_t budget_;
  std::size_t shortest_ = too_long;
  Findings found_;
};

}  // namespace
}  // namespace aubade::detail::workbench

aubade::Findings aubade::check(const Grammar& grammar, const CheckOptions& options) {
  return detail::workbench::Examiner{grammar, options}.run();
}
