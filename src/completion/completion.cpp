// Puts a completion together. Its status and its way to finish are Pasman's (2007).

#include <aubade/completion.hpp>
#include <mutex>

#include "chart/insertion_search.hpp"
#include "completion/candidates.hpp"
#include "support/access.hpp"
#include "text/display.hpp"
#include "text/letter_case.hpp"
#include "tokens/spelling.hpp"

namespace aubade {
namespace detail {

class CompletionData {
 public:
  CompletionData(const Parser& owner, const ParserOptions& options, Parse parse, Offset offset)
      : parser(owner),
        cursor(owner.grammar(), options, std::move(parse), offset),
        finder_(cursor),
        source_(*cursor.parse.holder, options, cursor.typed(0)) {
    const CompiledGrammar& compiled = cursor.compiled();
    if (cursor.whole) next = compiled.vocabulary.symbols(cursor.whole->terminals);
    const bool can_end = cursor.whole && source_.reads_to_end(cursor.whole->before);
    status = cursor.is_dead ? Status::dead : can_end ? Status::finished : Status::on_track;
    inside = cursor.comment ? cursor.comment : open_string();
    candidates = find_candidates(cursor, finder_, options, inside.has_value());
    if (!cursor.is_dead) finish = can_end ? std::string() : cheapest_finish();
  }

  const std::vector<Context>& contexts() const {
    std::call_once(contexts_found_, [this] {
      const bool is_in_word =
          !cursor.growing.empty() && (!cursor.whole || is_word_byte(cursor.typed(0).back()));
      if (is_in_word) {
        contexts_ = finder_.find(cursor.growing.front(), {});
      } else if (cursor.whole || cursor.comment) {
        contexts_ = finder_.find(
            cursor.whole.value_or(Stance{cursor.before_comment, cursor.offset, {}}), {});
      }
    });
    return contexts_;
  }

  Parser parser;
  Cursor cursor;
  Status status = Status::dead;
  std::vector<Symbol> next;
  std::vector<Candidate> candidates;
  std::optional<Token> inside;
  std::optional<std::string> finish;

 private:
  /// A pattern that has begun with a mark, and that the text does not parse without.
  [[nodiscard]] std::optional<Token> open_string() const {
    if (cursor.whole) return std::nullopt;
    for (const Stance& stance : cursor.growing) {
      const char opener = cursor.text()[stance.start];
      for (const Symbol terminal : cursor.compiled().vocabulary.symbols(stance.terminals)) {
        const std::string_view typed = cursor.typed(stance.start);
        const bool has_mark =
            !is_word_byte(opener) || typed.find_first_of("\"'") != std::string_view::npos;
        if (!terminal.literal() && has_mark) return Token{terminal, {stance.start, cursor.offset}};
      }
    }
    return std::nullopt;
  }

  /// Whether the text before the cursor is a sentence with this after it. New text can change only
  /// the tokens that are still growing.
  bool finishes(const std::string& more) {
    const std::string text = std::string(cursor.typed(0)) + more;
    return source_.over(text).reads_to_end(cursor.settled());
  }

  std::optional<std::string> cheapest_finish() {
    const CompiledGrammar& compiled = cursor.compiled();
    InsertionSearch insertions(cursor.chart(), compiled.cheapest);
    std::optional<std::string> best;
    Cost least = impossible;
    const auto consider = [&](const Progress& from, const std::string& ending,
                              std::string_view previous) {
      const auto rest = insertions.find(from.column, compiled.form.bnf.end_of_text, least - 1);
      if (!rest) return;
      for (const Spacing spacing : spacings) {
        TokenWriter writer(compiled, spacing, previous, source_.open_levels(from));
        if (source_.is_at_line_start(from) && !rest->empty()) {
          const std::string typed = std::string(cursor.typed(0)) + ending;
          writer.resume_line(typed.substr(typed.find_last_of("\r\n") + 1));
        }
        for (const SymbolId terminal : *rest) writer.write(terminal);
        const bool holds = finishes(ending + writer.text());
        if (holds || !best) best = ending + writer.text();
        if (!holds) continue;
        least = 0;
        for (const SymbolId terminal : *rest) least += compiled.definition.terminals[terminal].cost;
        return;
      }
    };

    if (cursor.comment) {
      consider(cursor.before_comment, cursor.comment_ending, "");
    } else if (cursor.whole) {
      consider(cursor.whole->before, "", cursor.touching);
    }
    for (const Stance& stance : cursor.growing) {
      const std::string_view typed = cursor.typed(stance.start);
      for (const Symbol terminal : compiled.vocabulary.symbols(stance.terminals)) {
        if (least == 0 || (cursor.comment && cursor.whole)) break;
        const auto id = make_id<SymbolId>(terminal.index());
        const auto ending = ending_of(id, typed);
        if (!ending || (ending->empty() && cursor.whole)) continue;
        Progress after = stance.before;
        source_.insert(after, id);
        consider(after, *ending, std::string(typed) + *ending);
      }
    }
    return best;
  }

  [[nodiscard]] std::optional<std::string> ending_of(SymbolId terminal,
                                                     std::string_view typed) const {
    const CompiledGrammar& compiled = cursor.compiled();
    const TerminalDefinition& definition = compiled.definition.terminals[terminal];
    if (!definition.literal || !compiled.samples.is_whole(terminal))
      return compiled.samples.ending(terminal, typed);
    const std::string rest =
        definition.literal->substr(std::min(typed.size(), definition.literal->size()));
    if (!definition.caseless) return rest;
    return is_upper_case(typed) ? upper_case(rest) : lower_case(rest);
  }

  mutable ContextFinder finder_;
  TokenSource source_;
  mutable std::once_flag contexts_found_;
  mutable std::vector<Context> contexts_;
};

}  // namespace detail

using namespace detail;

Completion Parser::complete(std::string text, std::size_t offset,
                            const std::stop_token& stop) const {
  const Budget budget(options_->limits, text.size(), stop);
  offset = std::min(offset, text.size());
  const auto at =
      static_cast<Offset>(grammar_.reads_bytes() ? offset : character_start(text, offset));
  Parse parse{std::make_shared<const Text>(std::move(text), ""), pool_->lend_chart(), start_};
  parse.progress = parse.holder->begin(start_);
  parse.dropped = dropped_by(*options_);
  parse.holder->chart.reserve(at);
  return Access::make<Completion>(
      std::make_shared<const CompletionData>(*this, *options_, std::move(parse), at));
}

Completion::Completion(std::shared_ptr<const CompletionData> data) : data_(std::move(data)) {}

Status Completion::status() const { return data_->status; }
const std::vector<Symbol>& Completion::next() const& { return data_->next; }
const std::vector<Candidate>& Completion::candidates() const& { return data_->candidates; }
const std::optional<Token>& Completion::inside() const { return data_->inside; }
const std::vector<Context>& Completion::contexts() const { return data_->contexts(); }
const std::optional<std::string>& Completion::finish() const { return data_->finish; }

Tree Completion::finished_tree() const {
  Parser parser = data_->parser;
  return parser.parse(std::string(data_->cursor.typed(0)) + finish().value_or("")).tree();
}

}  // namespace aubade
