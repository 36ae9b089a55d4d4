#include "completion/candidates.hpp"

#include <algorithm>

#include "completion/matching.hpp"
#include "recovery/names.hpp"
#include "text/letter_case.hpp"
#include "tokens/history.hpp"
#include "tokens/spelling.hpp"

namespace aubade::detail {
namespace {

/// How many tokens after the cursor are tried with a candidate, and how many forced ones it brings.
constexpr std::size_t lookahead = 4;
constexpr std::size_t most_forced = 8;

class Collector {
 public:
  Collector(Cursor& cursor, ContextFinder& contexts, const ParserOptions& options)
      : cursor_(cursor),
        compiled_(cursor.compiled()),
        contexts_(contexts),
        options_(options),
        source_(*cursor.parse.holder, options, cursor.text()),
        has_text_after_(source_.peek(cursor.offset).has_value()) {}

  void add_terminals(const Stance& stance) {
    const std::string_view typed = cursor_.typed(stance.start);
    for (const Symbol terminal : compiled_.vocabulary.symbols(stance.terminals)) {
      const auto literal = terminal.literal();
      // An operator that is already whole is nothing to offer.
      if (literal == typed && !is_word_byte(typed.back())) continue;
      std::optional<std::string> text;
      if (literal) text = with_forced_tokens(stance, terminal);
      add(stance, {terminal, std::move(text), span_of(stance)}, std::nullopt);
    }
  }

  void add_names(const Stance& stance) {
    for (const auto& [name, provider] : options_.providers) {
      const std::vector<SymbolId> targets = compiled_.symbols_named(name);
      const TerminalSet terminals = compiled_.form.first[targets.front()] & stance.terminals;
      if (terminals.none()) continue;
      const std::vector<Context> contexts = contexts_.find(stance, targets);
      if (contexts.empty()) continue;
      const std::string_view typed = cursor_.typed(stance.start);
      const Prefix prefix(typed);
      for (ProvidedName& offer : provider({cursor_.text(), cursor_.offset, typed, contexts})) {
        if (offer.text.empty() || !prefix.matches(offer.text, offer.matching)) continue;
        const Symbol terminal = terminal_of(offer.text, terminals);
        add(stance, {terminal, std::move(offer.text), span_of(stance), std::move(offer.detail)},
            offer.score);
      }
    }
  }

  std::vector<Candidate> ranked() && {
    std::ranges::sort(ranks_, std::greater{});
    std::vector<Candidate> sorted;
    sorted.reserve(ranks_.size());
    for (const Rank& rank : ranks_) sorted.push_back(std::move(candidates_[~std::get<4>(rank)]));
    return sorted;
  }

 private:
  /// Whether it goes on with a word, its fit, its provider's score, whether it has text, and its
  /// index.
  using Rank = std::tuple<bool, std::size_t, std::optional<double>, bool, std::size_t>;

  void add(const Stance& stance, Candidate candidate, std::optional<double> score) {
    if (!candidate.text) {
      candidate.label = describe(candidate.terminal);
    } else if (score) {
      candidate.kind = CandidateKind::name;
      candidate.label = unquoted(trimmed(*candidate.text));
    } else {
      candidate.label = trimmed(*candidate.text);
      candidate.kind = std::ranges::any_of(*candidate.terminal.literal(), is_word_byte)
                           ? CandidateKind::keyword
                           : CandidateKind::mark;
    }
    const bool is_growing = stance.start < cursor_.offset;
    if (candidate.text && !is_growing &&
        would_merge(compiled_.lexer, cursor_.touching_rivals, cursor_.touching, *candidate.text)) {
      candidate.text->insert(0, compiled_.samples.separator());
    }
    ranks_.emplace_back(is_growing, fit(stance, candidate), score, candidate.text.has_value(),
                        ~candidates_.size());
    candidates_.push_back(std::move(candidate));
  }

  /// A word that is being typed is replaced to its end.
  [[nodiscard]] Span span_of(const Stance& stance) const {
    const std::string_view text = cursor_.text();
    Span span{stance.start, cursor_.offset};
    if (span.empty() || !is_word_byte(text[span.end - 1])) return span;
    while (span.end < text.size() && is_word_byte(text[span.end])) ++span.end;
    return span;
  }

  /// How many of the tokens after the cursor parse after the candidate's first.
  std::size_t fit(const Stance& stance, const Candidate& candidate) {
    if (!has_text_after_) return 0;
    Progress progress = stance.before;
    progress.offset = static_cast<Offset>(candidate.span.end);
    source_.insert(progress, id_of(candidate.terminal));
    for (std::size_t count = 0; count < lookahead; ++count) {
      if (const auto unexpected = source_.read(progress, progress.offset + 1)) {
        return unexpected->start == unexpected->end && source_.can_end(progress) ? lookahead
                                                                                 : count;
      }
    }
    return lookahead;
  }

  std::string with_forced_tokens(const Stance& stance, Symbol terminal) {
    const Chart::Mark mark = cursor_.chart().mark();
    TokenWriter writer(compiled_, Spacing::readable);
    writer.write(id_of(terminal), spell(terminal, cursor_.typed(stance.start), true));
    Progress progress = stance.before;
    for (std::size_t count = 0; count < most_forced; ++count) {
      source_.insert(progress, id_of(terminal));
      const TerminalSet next = cursor_.chart().expected(progress.column);
      const std::vector<Symbol> only =
          next.count() == 1 ? compiled_.vocabulary.symbols(next) : std::vector<Symbol>();
      if (only.empty() || !only[0].literal()) break;
      terminal = only[0];
      const auto written = source_.peek(static_cast<Offset>(span_of(stance).end));
      if (written && written->terminal == terminal) break;
      writer.write(id_of(terminal), spell(terminal, cursor_.typed(stance.start), false));
    }
    cursor_.chart().rollback(mark);
    return writer.text();
  }

  /// A caseless keyword follows the case of what is typed, or else of the last such keyword.
  std::string spell(Symbol terminal, std::string_view typed, bool is_typed) {
    const std::string_view literal = *terminal.literal();
    if (!compiled_.definition.terminals[id_of(terminal)].caseless) return std::string(literal);
    if (!typed.empty() && (!has_case(typed) || !is_word_byte(typed.front()))) typed = {};
    const std::string_view model = typed.empty() ? last_keyword() : typed;
    if (model.empty()) return std::string(literal);
    if (!is_upper_case(model)) {
      std::string word = lower_case(literal);
      return is_typed ? word.replace(0, typed.size(), typed) : word;
    }
    return upper_case(literal);
  }

  std::string_view last_keyword() {
    constexpr std::size_t nearby = 32;
    if (last_keyword_) return *last_keyword_;
    last_keyword_.emplace();
    const ChartHistory history(*cursor_.parse.holder, cursor_.parse.progress);
    for (const Token& token : history.tokens_before(cursor_.offset, nearby)) {
      if (compiled_.definition.terminals[id_of(token.terminal)].caseless &&
          token.terminal.literal() && !token.span.empty()) {
        last_keyword_ = cursor_.parse.text->view(token.span);
      }
    }
    return *last_keyword_;
  }

  [[nodiscard]] Symbol terminal_of(std::string_view text, const TerminalSet& among) const {
    for (const SymbolId id : compiled_.lexer.terminals(compiled_.lexer.next(text, 0, among).kind)) {
      if (among[raw(id)]) return compiled_.vocabulary.symbol(id);
    }
    return compiled_.vocabulary.symbols(among).front();
  }

  static SymbolId id_of(Symbol terminal) { return make_id<SymbolId>(terminal.index()); }

  Cursor& cursor_;
  const CompiledGrammar& compiled_;
  ContextFinder& contexts_;
  const ParserOptions& options_;
  TokenSource source_;
  bool has_text_after_;
  std::optional<std::string_view> last_keyword_;
  std::vector<Candidate> candidates_;
  std::vector<Rank> ranks_;
};

}  // namespace

std::vector<Candidate> find_candidates(Cursor& cursor, ContextFinder& contexts,
                                       const ParserOptions& options, bool is_inside) {
  if (cursor.comment) return {};
  Collector collector(cursor, contexts, options);
  for (const Stance& stance : cursor.growing) {
    if (!is_inside) collector.add_terminals(stance);
    collector.add_names(stance);
  }
  if (cursor.whole) {
    collector.add_terminals(*cursor.whole);
    collector.add_names(*cursor.whole);
  }
  return std::move(collector).ranked();
}

}  // namespace aubade::detail
