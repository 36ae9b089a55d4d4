// Puts a completion together. Its status is Pasman's (2007).

#include <aubade/completion.hpp>
#include <mutex>

#include "completion/candidates.hpp"
#include "completion/finish.hpp"
#include "support/access.hpp"
#include "text/display.hpp"

namespace aubade {
namespace detail {

class CompletionData {
 public:
  CompletionData(const Parser& owner, const ParserOptions& options, const BeginParse& begin,
                 std::string text, Offset offset)
      : parser(owner),
        cursor(owner.grammar(), options, begin(std::move(text)), offset),
        finder_(cursor) {
    TokenSource source(*cursor.parse.holder, options, cursor.typed(0));
    const CompiledGrammar& compiled = cursor.compiled();
    if (cursor.whole) next = compiled.vocabulary.symbols(cursor.whole->terminals);
    const bool can_end = cursor.whole && source.reads_to_end(cursor.whole->before);
    status = cursor.is_dead ? Status::dead : can_end ? Status::finished : Status::on_track;
    inside = cursor.comment ? cursor.comment : open_string();
    offers = find_candidates(cursor, finder_, options, inside.has_value());
    if (!cursor.is_dead)
      finish = can_end ? std::string() : find_finish(owner.grammar(), options, cursor, begin);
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
  Offers offers;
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

  mutable ContextFinder finder_;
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
  const auto begin = [&](std::string begun) {
    Parse parse{std::make_shared<const Text>(std::move(begun), ""), pool_->lend_chart(), start_};
    parse.progress = parse.holder->begin(start_);
    parse.dropped = dropped_by(*options_);
    parse.holder->chart.reserve(at);
    return parse;
  };
  return Access::make<Completion>(
      std::make_shared<const CompletionData>(*this, *options_, begin, std::move(text), at));
}

Completion::Completion(std::shared_ptr<const CompletionData> data) : data_(std::move(data)) {}

Status Completion::status() const { return data_->status; }
const std::vector<Symbol>& Completion::next() const& { return data_->next; }
const std::vector<Candidate>& Completion::candidates() const& { return data_->offers.candidates; }
bool Completion::has_more() const { return data_->offers.has_more; }
const std::optional<Token>& Completion::inside() const { return data_->inside; }
const std::vector<Context>& Completion::contexts() const { return data_->contexts(); }
const std::optional<std::string>& Completion::finish() const { return data_->finish; }

Tree Completion::finished_tree() const {
  Parser parser = data_->parser;
  return parser.parse(std::string(data_->cursor.typed(0)) + finish().value_or("")).tree();
}

}  // namespace aubade
