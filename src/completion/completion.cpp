// Puts a completion together. Its status is Pasman's (2007).

#include <aubade/completion.hpp>

#include "completion/candidates.hpp"
#include "completion/finish.hpp"
#include "completion/resume.hpp"
#include "recovery/built_in.hpp"
#include "support/access.hpp"
#include "support/once.hpp"
#include "text/display.hpp"

namespace aubade {
namespace detail {

namespace {

Parse begin_parse(std::string text, std::shared_ptr<ChartHolder> holder, std::size_t start,
                  const ParserOptions& options) {
  Parse parse{std::make_shared<const Text>(std::move(text), ""), std::move(holder), start};
  parse.progress = parse.holder->begin(start);
  parse.dropped = dropped_by(options);
  parse.holder->chart.reserve(parse.text->size());
  return parse;
}

std::vector<Context> contexts_at(const Cursor& cursor, ContextFinder& finder) {
  const bool is_in_word =
      !cursor.growing.empty() && (!cursor.whole || is_word_byte(cursor.typed(0).back()));
  if (is_in_word) return finder.find(cursor.growing.front(), {});
  if (!cursor.whole && !cursor.comment) return {};
  return finder.find(cursor.whole.value_or(Stance{cursor.before_comment, cursor.offset, {}}), {});
}

}  // namespace

class CompletionData {
 public:
  CompletionData(const Parser& owner, std::shared_ptr<const ParserOptions> shared_options,
                 Parse parse, Offset offset, const Head& head)
      : parser(owner),
        cursor(owner.grammar(), *shared_options, std::move(parse), offset, head),
        options_(std::move(shared_options)),
        finder_(cursor) {
    const ParserOptions& options = *options_;
    const BeginParse begin = [this](std::string text) { return begin_again(std::move(text)); };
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
    contexts_found_.run([this] {
      const Budget budget(options_->limits, cursor.offset);
      if (cursor.trail.is_in_place()) {
        contexts_ = contexts_at(cursor, finder_);
        return;
      }
      own_cursor_.emplace(parser.grammar(), *options_,
                          begin_again(cursor.parse.text->copy({0, cursor.offset})), cursor.offset);
      contexts_ = contexts_at(*own_cursor_, own_finder_.emplace(*own_cursor_));
    });
    return contexts_;
  }

  [[nodiscard]] Tree finished_tree() const {
    if (finished_tree_) return *finished_tree_;
    if (limit_error_) throw LimitError(*limit_error_);
    ParserOptions plain{.start = options_->start, .lexer = options_->lexer};
    if (!options_->recovery || !is_built_in(*options_->recovery)) {
      plain.recovery.reset();
    } else {
      plain.recovery = options_->recovery;
    }
    plain.limits = options_->limits;
    plain.model = options_->model;
    return Parser(parser.grammar(), std::move(plain)).parse(finished_text()).tree();
  }

  /// Does now whatever would otherwise call the user's code later, when what that refers to may be
  /// gone.
  void finish_with_callbacks(const std::stop_token& stop) {
    const bool repairs_by_callback =
        !finish && options_->recovery && !is_built_in(*options_->recovery);
    if (!options_->hook && !options_->scanner && !repairs_by_callback) return;
    if (!cursor.trail.is_in_place()) {
      contexts_found_.run([this] { contexts_ = contexts_at(cursor, finder_); });
    }
    try {
      finished_tree_ = parser.parse(finished_text(), {}, stop).tree();
    } catch (const LimitError& error) {
      limit_error_ = error;
    }
  }

  Parser parser;
  Cursor cursor;
  Status status = Status::dead;
  std::vector<Symbol> next;
  Offers offers;
  std::optional<Token> inside;
  std::optional<std::string> finish;

 private:
  [[nodiscard]] std::string finished_text() const {
    return cursor.parse.text->copy({0, cursor.offset}) + finish.value_or("");
  }

  [[nodiscard]] Parse begin_again(std::string text) const {
    return begin_parse(std::move(text),
                       std::make_shared<ChartHolder>(Access::compiled(parser.grammar())),
                       cursor.parse.start, *options_);
  }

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

  std::shared_ptr<const ParserOptions> options_;
  mutable ContextFinder finder_;
  /// A document's chart has moved on by the time that the contexts are asked for.
  mutable std::optional<Cursor> own_cursor_;
  mutable std::optional<ContextFinder> own_finder_;
  mutable Once contexts_found_;
  mutable std::vector<Context> contexts_;
  /// The finished tree, or why there is none, if it could not wait until it was asked for.
  std::optional<Tree> finished_tree_;
  std::optional<LimitError> limit_error_;
};

Completion resume_completion(const Parser& parser, std::shared_ptr<const ParserOptions> options,
                             Parse parse, const Head& head, Offset offset,
                             const std::stop_token& stop) {
  const auto data =
      std::make_shared<CompletionData>(parser, std::move(options), std::move(parse), offset, head);
  data->finish_with_callbacks(stop);
  return Access::make<Completion>(data);
}

}  // namespace detail

using namespace detail;

Completion Parser::complete(std::string text, std::size_t offset,
                            const std::stop_token& stop) const {
  check_text_size(text.size(), options_->limits);
  offset = std::min(offset, text.size());
  const auto at =
      static_cast<Offset>(grammar_.reads_bytes() ? offset : character_start(text, offset));
  return pool_->with_room([&](const std::shared_ptr<const Tables>& tables) {
    const Budget budget(options_->limits, text.size(), stop);
    return resume_completion(*this, options_,
                             begin_parse(text, pool_->lend_chart(tables), start_, *options_), {},
                             at, stop);
  });
}

Completion::Completion(std::shared_ptr<const CompletionData> data) : data_(std::move(data)) {}

Status Completion::status() const { return data_->status; }
const std::vector<Symbol>& Completion::next() const& { return data_->next; }
const std::vector<Candidate>& Completion::candidates() const& { return data_->offers.candidates; }
bool Completion::has_more() const { return data_->offers.has_more; }
const std::optional<Token>& Completion::inside() const& { return data_->inside; }
const std::vector<Context>& Completion::contexts() const& { return data_->contexts(); }
const std::optional<std::string>& Completion::finish() const& { return data_->finish; }

Tree Completion::finished_tree() const { return data_->finished_tree(); }

}  // namespace aubade
