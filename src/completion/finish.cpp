#include "completion/finish.hpp"

#include <algorithm>
#include <deque>

#include "chart/insertion_search.hpp"
#include "text/letter_case.hpp"
#include "tokens/spelling.hpp"

namespace aubade::detail {
namespace {

/// Each trial reads the text anew, so a long one gets fewer.
constexpr std::size_t most_trials = 384;
constexpr std::size_t most_bytes_tried = std::size_t{1} << 20U;
constexpr std::size_t most_kinds_of_piece = 48;

/// Finishes with the cheapest tokens, spelt as their samples.
class Finisher {
 public:
  Finisher(const Cursor& cursor, const ParserOptions& options)
      : cursor_(cursor), source_(*cursor.parse.holder, options, cursor.typed(0)) {}

  std::optional<std::string> cheapest() {
    const CompiledGrammar& compiled = cursor_.compiled();
    InsertionSearch insertions(cursor_.chart(), compiled.cheapest);
    std::optional<std::string> best;
    Cost least = impossible;
    const auto consider = [&](const Progress& from, const std::string& ending,
                              std::string_view previous) {
      const auto rest = insertions.find(from.column, compiled.form.bnf.end_of_text, least - 1);
      if (!rest) return;
      for (const Spacing spacing : spacings) {
        TokenWriter writer(compiled, spacing, previous, source_.open_levels(from));
        if (source_.is_at_line_start(from) && !rest->empty()) {
          const std::string_view typed = cursor_.spliced(cursor_.offset, ending);
          writer.resume_line(std::string(typed.substr(typed.find_last_of("\r\n") + 1)));
        }
        for (const SymbolId terminal : *rest) writer.write(terminal);
        const bool holds = finishes(ending + writer.text());
        if (holds || !best) best = ending + writer.text();
        if (!holds) continue;
        holds_ = true;
        least = 0;
        for (const SymbolId terminal : *rest) least += compiled.definition.terminals[terminal].cost;
        return;
      }
    };

    if (cursor_.comment) {
      consider(cursor_.before_comment, cursor_.comment_ending, "");
    } else if (cursor_.whole) {
      consider(cursor_.whole->before, "", cursor_.touching);
    }
    for (const Stance& stance : cursor_.growing) {
      const std::string_view typed = cursor_.typed(stance.start);
      for (const Symbol terminal : compiled.vocabulary.symbols(stance.terminals)) {
        if (least == 0 || (cursor_.comment && cursor_.whole)) break;
        const auto id = make_id<SymbolId>(terminal.index());
        const auto ending = ending_of(id, typed);
        if (!ending || (ending->empty() && cursor_.whole)) continue;
        Progress after = stance.before;
        source_.insert(after, id);
        consider(after, *ending, std::string(typed) + *ending);
      }
    }
    return best;
  }

  /// Whether what `cheapest` gave does make a sentence.
  [[nodiscard]] bool holds() const { return holds_; }

  /// Whether the text before the cursor is a sentence with this after it. New text can change only
  /// the tokens that are still growing.
  bool finishes(const std::string& more) {
    return source_.over(cursor_.spliced(cursor_.offset, more)).reads_to_end(cursor_.settled());
  }

 private:
  [[nodiscard]] std::optional<std::string> ending_of(SymbolId terminal,
                                                     std::string_view typed) const {
    const CompiledGrammar& compiled = cursor_.compiled();
    const TerminalDefinition& definition = compiled.definition.terminals[terminal];
    if (!definition.literal || !compiled.samples.is_whole(terminal))
      return compiled.samples.ending(terminal, typed);
    const std::string rest =
        definition.literal->substr(std::min(typed.size(), definition.literal->size()));
    if (!definition.caseless) return rest;
    return is_upper_case(typed) ? upper_case(rest) : lower_case(rest);
  }

  const Cursor& cursor_;
  TokenSource source_;
  bool holds_ = false;
};

/// What may get past an assertion or a guard: the words and marks in the tokens that have begun and
/// in the patterns that can come, and any terminal's sample.
std::vector<std::string> pieces_for(const Cursor& cursor) {
  const CompiledGrammar& compiled = cursor.compiled();
  const auto& terminals = compiled.definition.terminals;
  std::vector<std::string> pieces;
  const auto add = [&](std::string_view piece) {
    if (!piece.empty() && pieces.size() < most_kinds_of_piece &&
        std::ranges::count(pieces, piece) == 0) {
      pieces.emplace_back(piece);
    }
  };
  const auto add_parts = [&](std::string_view text) {
    while (!text.empty()) {
      const auto word = std::ranges::find_if_not(text, is_word_byte) - text.begin();
      const std::size_t size = std::max<std::size_t>(1, static_cast<std::size_t>(word));
      add(text.substr(0, size));
      text.remove_prefix(size);
    }
  };
  const auto add_terminals = [&](const TerminalSet& among) {
    for (const SymbolId id : terminals.ids()) {
      if (!among[raw(id)]) continue;
      add(compiled.samples.of(id));
      if (!terminals[id].literal) add_parts(terminals[id].pattern);
    }
  };
  add(compiled.samples.separator());
  add("\n");
  for (const Stance& stance : cursor.growing) {
    add_terminals(stance.terminals);
    add_parts(cursor.typed(stance.start));
  }
  if (cursor.whole) add_terminals(cursor.whole->terminals);
  add_terminals(TerminalSet(terminals.size()).set());
  return pieces;
}

}  // namespace

std::optional<std::string> find_finish(const Grammar& grammar, const ParserOptions& options,
                                       const Cursor& cursor, const BeginParse& begin) {
  Finisher direct(cursor, options);
  std::optional<std::string> guess = direct.cheapest();
  // No piece is likely to be a token that only a scanner knows.
  if (direct.holds() || (guess && options.scanner)) return guess;

  ParserOptions strict = options;
  strict.recovery.reset();
  const std::vector<std::string> pieces = pieces_for(cursor);
  std::size_t trials = std::min(most_trials, most_bytes_tried / (cursor.offset + std::size_t{1}));
  for (std::deque<std::string> open{""}; !open.empty(); open.pop_front()) {
    for (const std::string& piece : pieces) {
      if (trials-- == 0) return guess;
      std::string more = open.front() + piece;
      const Cursor further(grammar, strict, begin(std::string(cursor.typed(0)) + more),
                           static_cast<Offset>(cursor.offset + more.size()));
      if (further.is_dead) continue;
      Finisher finisher(further, strict);
      if (finisher.finishes("")) return more;
      const std::optional<std::string> rest = finisher.cheapest();
      if (rest && finisher.holds()) return more + *rest;
      open.push_back(std::move(more));
    }
  }
  return guess;
}

}  // namespace aubade::detail
