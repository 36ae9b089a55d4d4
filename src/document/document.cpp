#include <fmt/format.h>

#include <aubade/document.hpp>

#include "completion/resume.hpp"
#include "document/identity.hpp"
#include "document/later_forest.hpp"
#include "document/text_buffer.hpp"
#include "parser/outcome.hpp"
#include "recovery/syntax_error.hpp"
#include "text/display.hpp"

namespace aubade {

using namespace detail;

namespace {

/// Takes back what is added to a chart while it lives.
class Loan {
 public:
  explicit Loan(Chart& chart) : chart_(chart), mark_(chart.mark()) { chart_.forget_leo_items(); }
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() { chart_.rollback(mark_); }

 private:
  Chart& chart_;
  Chart::Mark mark_;
};

}  // namespace

class Document::State {
 public:
  State(Grammar grammar, std::string_view text, ParserOptions options, std::string name,
        const std::stop_token& stop)
      : parser(std::move(grammar), options),
        buffer((check_text_size(text.size(), options.limits), text), std::move(name)),
        shared_options_(std::make_shared<const ParserOptions>(std::move(options))),
        chart_(std::make_unique<ChartHolder>(Access::compiled(parser.grammar()))) {
    update_with_room({}, stop);
  }

  void edit(std::span<const Edit> edits, const std::stop_token& stop) {
    bool is_touched = false;
    try {
      Changes net;
      for (const Edit& edit : edits) {
        check(edit);
        is_touched = true;
        buffer.apply(edit);
        net.add(edit);
      }
      update_with_room(net, stop);
    } catch (...) {
      if (is_touched) buffer.restore(*snapshot);
      throw;
    }
  }

  Completion complete(std::size_t offset, const std::stop_token& stop) {
    const std::string_view text = buffer.view();
    if (!engine_) return parser.complete(std::string(text), offset, stop);
    const Budget budget(options_.limits, text.size(), stop);
    offset = std::min(offset, text.size());
    const auto at = static_cast<Offset>(
        parser.grammar().reads_bytes() ? offset : character_start(text, offset));
    const Loan loan(chart_->chart);
    // The completion does not own the chart, which would keep it from being freed.
    Parse parse{.text = snapshot,
                .holder = {std::shared_ptr<void>(), chart_.get()},
                .start = chart_->compiled->start_index(options_.start),
                .dropped = dropped_by(options_)};
    return resume_completion(parser, shared_options_, std::move(parse),
                             engine_->reparser.head(text, at), at, stop);
  }

  [[nodiscard]] std::size_t bytes() const {
    return 2 * buffer.view().size() + (engine_ ? engine_->bytes() : 0);
  }

  Parser parser;
  TextBuffer buffer;
  std::shared_ptr<const Text> snapshot;
  std::optional<Result> result;
  Reuse reuse;
  /// What `changed_ranges` is worked out from.
  std::optional<Tree> previous;
  Changes changes;
  std::uint32_t first_new_id = 0;

 private:
  /// All that a fresh parse starts anew.
  struct Engine {
    Engine(const Grammar& grammar, const ParserOptions& options, ChartHolder& holder)
        : reparser(grammar, options, holder, holder.compiled->start_index(options.start)),
          trees(holder, reparser, dropped_by(options)) {}

    [[nodiscard]] std::size_t bytes() const { return reparser.bytes() + trees.bytes(); }

    Reparser reparser;
    IncrementalTreeBuilder trees;
    LexicalChoices choices;
    double fresh_bytes_per_token = 0;
  };

  void check(const Edit& edit) const {
    const std::string_view text = buffer.view();
    if (edit.start > edit.end || edit.end > text.size()) {
      throw std::out_of_range(fmt::format("cannot edit bytes {} to {} of a text that has {}",
                                          edit.start, edit.end, text.size()));
    }
    for (const std::size_t offset : {edit.start, edit.end}) {
      if (character_start(text, offset) == offset || parser.grammar().reads_bytes()) continue;
      throw std::invalid_argument(
          fmt::format("cannot edit at byte {}, which is inside a character", offset));
    }
    check_text_size(text.size() - (edit.end - edit.start) + edit.text.size(), options_.limits);
  }

  /// Edits leave dead sets and records behind. A fresh parse clears them out, once it would free
  /// enough to pay for itself.
  [[nodiscard]] static bool is_littered(const Engine& engine) {
    constexpr double slack = 1.4;
    constexpr double least = 64 << 10;
    const auto tokens = static_cast<double>(engine.reparser.tokens().size() + 1);
    return static_cast<double>(engine.bytes()) >
           slack * engine.fresh_bytes_per_token * tokens + least;
  }

  void update_with_room(const Changes& net, const std::stop_token& stop) {
    try {
      update(net, stop);
    } catch (const TablesFull&) {
      chart_ = std::make_unique<ChartHolder>(chart_->compiled, chart_->compiled->tables.empty());
      update(net, stop);
    }
  }

  /// If this throws, there is no engine, and the next edit parses afresh.
  void update(Changes net, const std::stop_token& stop) {
    const Budget budget(options_.limits, buffer.view().size(), stop);
    std::unique_ptr<Engine> engine = std::move(engine_);
    if (engine && is_littered(*engine)) engine.reset();
    if (engine) {
      engine->reparser.damage(net);
      if (!engine->reparser.run(buffer.view())) engine.reset();
    }
    const bool is_fresh = !engine;
    if (is_fresh) {
      engine = std::make_unique<Engine>(parser.grammar(), options_, *chart_);
      chart_->chart.reserve(buffer.view().size());
      engine->reparser.run(buffer.view());
    }

    if (stop.stop_requested()) throw Cancelled();
    std::shared_ptr<const Text> text = buffer.snapshot();
    std::uint32_t next_id = next_id_;
    Result fresh = conclude(*engine, text, net, next_id, stop);
    if (is_fresh) {
      engine->fresh_bytes_per_token = static_cast<double>(engine->bytes()) /
                                      static_cast<double>(engine->reparser.tokens().size() + 1);
    }
    // Nothing throws from here on.
    if (result) previous = result->tree();
    result = std::move(fresh);
    snapshot = std::move(text);
    changes = std::move(net);
    first_new_id = std::exchange(next_id_, next_id);
    reuse = engine->reparser.reuse();
    engine_ = std::move(engine);
  }

  Result conclude(Engine& engine, const std::shared_ptr<const Text>& text, const Changes& net,
                  std::uint32_t& next_id, const std::stop_token& stop) {
    const Reparser& reparser = engine.reparser;
    std::vector<Diagnostic> diagnostics;
    std::vector<Token> tokens;
    if (!reparser.root()) {
      const Span unexpected = reparser.unexpected();
      diagnostics.push_back(syntax_error(*text, unexpected, *chart_, reparser.progress().column));
      TokenSource source(*chart_, options_, buffer.view());
      tokens = reparser.all_tokens(source);
    } else if (options_.recovery) {
      diagnostics = diagnose(reparser.errors(), *text, *options_.recovery);
    }
    const IncrementalTreeBuilder::Built built =
        reparser.root() ? engine.trees.build(text) : engine.trees.build_flat(text, tokens);
    assign_ids(built, engine.trees.store(), result ? &Access::data(result->tree()) : nullptr, net,
               next_id);

    const Tree tree = Access::make<Tree>(built.tree);
    const bool is_ambiguous = built.is_ambiguous && diagnostics.empty();
    engine.choices.note(*chart_);
    const Parse parse{.text = text,
                      .holder = nullptr,
                      .start = chart_->compiled->start_index(options_.start),
                      .dropped = dropped_by(options_)};
    std::function<Forest()> forest;
    if (!diagnostics.empty()) {
      forest = no_forest(chart_->compiled, parse, options_.limits);
    } else if (!options_.hook && !options_.scanner) {
      forest = forest_of_text(parser.grammar(), options_, text);
    } else if (engine.choices.are_settled_by_tree(is_ambiguous)) {
      forest = forest_of_tokens(chart_->compiled, parse, options_.limits, tree);
    } else {
      forest = [whole = parser.parse(std::string(buffer.view()), text->name(), stop)] {
        return whole.forest();
      };
    }

    const auto outcome = std::make_shared<Outcome>(std::move(forest));
    outcome->is_ambiguous = is_ambiguous;
    outcome->diagnostics = std::move(diagnostics);
    outcome->tree = tree;
    outcome->statistics = {reparser.tokens().size(), chart_->chart.set_count(),
                           chart_->chart.step_count(), chart_->chart.bytes()};
    return Access::make<Result>(outcome);
  }

  std::shared_ptr<const ParserOptions> shared_options_;
  const ParserOptions& options_ = *shared_options_;
  std::unique_ptr<ChartHolder> chart_;
  std::unique_ptr<Engine> engine_;
  std::uint32_t next_id_ = 0;
};

Document::Document(Grammar grammar, std::string text, ParserOptions options, std::string name,
                   const std::stop_token& stop)
    : state_(std::make_unique<State>(std::move(grammar), text, std::move(options), std::move(name),
                                     stop)) {}
Document::Document(Document&& other) noexcept = default;
Document& Document::operator=(Document&& other) noexcept = default;
Document::~Document() = default;

void Document::edit(const Edit& edit, const std::stop_token& stop) {
  state_->edit({&edit, 1}, stop);
}
void Document::edit(std::span<const Edit> edits, const std::stop_token& stop) {
  state_->edit(edits, stop);
}

std::string_view Document::text() const { return state_->buffer.view(); }
const Result& Document::result() const& { return *state_->result; }
const Reuse& Document::reuse() const { return state_->reuse; }
std::size_t Document::memory() const { return state_->bytes(); }

Completion Document::complete(std::size_t offset, const std::stop_token& stop) const {
  try {
    return state_->complete(offset, stop);
  } catch (const TablesFull&) {
    return state_->parser.complete(std::string(text()), offset, stop);
  }
}

std::vector<Span> Document::changed_ranges() const {
  if (!state_->previous) return {{0, text().size()}};
  return detail::changed_ranges(*state_->previous, tree(), state_->changes, state_->first_new_id);
}

namespace {

/// The bytes of the first character, and how many of the unit it counts as.
std::pair<std::size_t, std::size_t> measure(std::string_view text, ColumnUnit unit) {
  std::size_t size = 1;
  while (size < text.size() && character_start(text, size) != size) ++size;
  return {size, unit == ColumnUnit::bytes ? size : unit == ColumnUnit::utf16 && size == 4 ? 2 : 1};
}

std::size_t start_of_line(const Text& text, std::size_t line) {
  std::size_t low = 0;
  for (std::size_t high = text.size(); low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    if (text.position(middle).line < line) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace

Position Document::position(std::size_t offset, ColumnUnit unit) const {
  Position position = state_->snapshot->position(offset);
  if (unit == ColumnUnit::characters) return position;
  std::size_t start = character_start(text(), offset);
  std::size_t columns = 1;
  for (; position.column > 1; --position.column) {
    start = character_start(text(), start - 1);
    columns += measure(text().substr(start), unit).second;
  }
  return {position.line, columns};
}

std::size_t Document::offset(Position position, ColumnUnit unit) const {
  const std::string_view bytes = text();
  std::size_t offset = start_of_line(*state_->snapshot, position.line);
  for (std::size_t column = 1;
       offset < bytes.size() && bytes[offset] != '\n' && bytes[offset] != '\r';) {
    const auto [size, width] = measure(bytes.substr(offset), unit);
    if ((column += width) > position.column) break;
    offset += size;
  }
  return offset;
}

}  // namespace aubade
