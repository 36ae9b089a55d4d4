// Faults of the lexer, each shown by a short sentence that is read otherwise than it was written.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "workbench/checks.hpp"
#include "workbench/sentence_parser.hpp"

namespace aubade::detail::workbench {
namespace {

class TerminalChecks {
 public:
  TerminalChecks(const Grammar& grammar, const CheckOptions& options, Findings& findings)
      : grammar_(grammar),
        phrases_(grammar, options.parser, Patternless::avoided),
        definition_(phrases_.compiled.definition),
        routes_(phrases_.routes_from(phrases_.start)),
        parser_(grammar, options.parser, phrases_, options.stop),
        most_failures_(options.budget / 16),
        diagnostics_(findings.diagnostics) {}

  void run() && {
    for (const SymbolId terminal : definition_.terminals.ids()) report_if_shadowed(terminal);
    report_split_word();
  }

 private:
  /// How many uses of a terminal must be read without it, if it has that many.
  static constexpr std::size_t enough_uses = 200;

  [[nodiscard]] bool can_spell(const Variant& variant) const {
    return routes_[variant.left].around + phrases_.length(variant.symbols) < too_long;
  }

  [[nodiscard]] Symbols sentence_with(const Variant& variant) const {
    return phrases_.finish(phrases_.surround(routes_, variant.left, variant.symbols));
  }

  /// Where the first token of this terminal ends.
  [[nodiscard]] static std::optional<std::size_t> end_of(SymbolId terminal,
                                                         const std::optional<Result>& result) {
    std::optional<std::size_t> end;
    if (!result) return end;
    walk(result->tree().root(), [&](Node node) {
      if (!end && node.is_token() && node.symbol().index() == raw(terminal)) end = node.span().end;
    });
    return end;
  }

  /// A terminal is shadowed if, wherever it is used, the shortest sentence is read without it.
  void report_if_shadowed(SymbolId terminal) {
    const Lexer& lexer = phrases_.compiled.lexer;
    const std::string& sample = phrases_.compiled.samples.of(terminal);
    const auto winners = lexer.terminals(lexer.at(sample, 0).kind);
    if (sample.empty() || winners.empty() || std::ranges::count(winners, terminal) != 0) return;
    std::set<Symbols> tried;
    for (const Variant& variant : phrases_.form.variants) {
      if (std::ranges::count(variant.symbols, terminal) == 0 || !can_spell(variant)) continue;
      const auto [sentence, is_new] = tried.insert(sentence_with(variant));
      if (is_new && end_of(terminal, parser_.parse(*sentence))) return;
      if (tried.size() == enough_uses) break;
    }
    if (tried.empty()) return;
    const TerminalDefinition& subject = definition_.terminals[terminal];
    const std::string& winner = definition_.terminals[winners.front()].name;
    diagnostics_.push_back(warning_at(
        subject.origin, fmt::format("terminal '{}' is shadowed by '{}'", subject.name, winner),
        fmt::format("{} is read as '{}'; change a pattern or a priority", to_json(sample),
                    winner)));
  }

  /// Takes the blank away after each keyword of a short sentence, and sees whether it still parses.
  void report_split_word() {
    if (definition_.word != none<SymbolId>) return;
    std::set<SymbolId> tried;
    const auto is_new_keyword = [&](SymbolId id) {
      if (id >= phrases_.form.bnf.end_of_text) return false;
      const auto& literal = definition_.terminals[id].literal;
      return literal && is_word_byte(literal->back()) && !definition_.terminals[id].reserved &&
             tried.insert(id).second;
    };
    std::size_t failures = 0;
    for (const Variant& variant : phrases_.form.variants) {
      if (!can_spell(variant)) continue;
      const auto keyword = std::ranges::find_if(variant.symbols, is_new_keyword);
      if (keyword == variant.symbols.end()) continue;
      const std::optional<Result> spaced = parser_.parse(sentence_with(variant));
      if (const auto end = end_of(*keyword, spaced)) {
        std::string text(spaced->tree().text());
        while (*end < text.size() && text[*end] == ' ') text.erase(*end, 1);
        if (report_if_split(*keyword, text)) return;
      }
      // It may yet come before a word in another rule.
      if (++failures < most_failures_) tried.erase(*keyword);
    }
  }

  bool report_if_split(SymbolId keyword, const std::string& text) {
    const std::optional<Result> glued = parser_.parse_text(text);
    const auto split = glued ? find_split_word(grammar_, glued->tree()) : std::nullopt;
    if (!split) return false;
    diagnostics_.push_back(warning_at(
        definition_.terminals[keyword].origin,
        fmt::format("a keyword can split a word: in {}, {}", to_json(text), split->message),
        split->help));
    return true;
  }

  const Grammar& grammar_;
  Phrases phrases_;
  const Definition& definition_;
  Routes routes_;
  SentenceParser parser_;
  std::size_t most_failures_;
  std::vector<Diagnostic>& diagnostics_;
};

}  // namespace

void check_terminals(const Grammar& grammar, const CheckOptions& options, Findings& findings) {
  TerminalChecks(grammar, options, findings).run();
}

}  // namespace aubade::detail::workbench
