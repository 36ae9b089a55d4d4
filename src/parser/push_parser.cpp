#include <fmt/format.h>

#include <algorithm>
#include <aubade/push_parser.hpp>
#include <stdexcept>

#include "parser/outcome.hpp"
#include "support/access.hpp"
#include "tokens/history.hpp"
#include "tokens/token_source.hpp"

namespace aubade {

using namespace detail;

struct PushParser::State {
  /// The parser after some number of tokens. No two ever have the same serial number.
  struct Moment {
    Column column;
    Chart::Mark mark;
    Offset offset;
    std::uint64_t serial;
  };

  State(const Grammar& grammar, const ParserOptions& options)
      : pool(std::make_shared<BufferPool>(Access::compiled(grammar), options.limits)),
        start(compiled().start_index(options.start)) {
    constexpr std::size_t short_text = 64;
    history.reserve(short_text);
    begin();
  }

  [[nodiscard]] const CompiledGrammar& compiled() const { return pool->compiled(); }
  [[nodiscard]] Chart& chart() const { return holder->chart; }

  void begin() {
    std::shared_ptr<ChartHolder> fresh = pool->lend_chart(pool->tables());
    const Column column = fresh->begin(start).column;
    holder = std::move(fresh);
    has_own_tables = false;
    history.clear();
    record(column, 0);
  }
  /// Drops what a call that threw has left in the chart.
  void tidy() const { chart().rollback(history.back().mark); }
  void record(Column column, Offset offset) {
    history.push_back({column, chart().mark(), offset, next_serial++});
  }

  /// Where a token lies that is said to have this span.
  [[nodiscard]] Span place(Span span) const {
    const Offset offset = history.back().offset;
    if (span == Span{}) return {offset, offset};
    if (span.start >= offset && span.end >= span.start) return span;
    throw std::invalid_argument(
        fmt::format("a token spans bytes {} to {}, but the one before it ends at {}", span.start,
                    span.end, offset));
  }
  bool feed(std::span<const SymbolId> readings, Span span) {
    tidy();
    const auto next = with_room([&] {
      const Budget budget(pool->limits(), std::max(span.end, history.size()));
      // The default limit is meant for a whole text, so the chart so far counts towards it.
      if (!pool->limits().work) Budget::spend(chart().bytes() / sizeof(std::uint64_t));
      return feed_after(chart(), history.back(), readings, span);
    });
    if (next) record(*next, static_cast<Offset>(span.end));
    return next.has_value();
  }
  static std::optional<Column> feed_after(Chart& into, const Moment& now,
                                          std::span<const SymbolId> readings, Span span) {
    return into.feed(now.column, {.start = static_cast<Offset>(span.start),
                                  .end = static_cast<Offset>(span.end),
                                  .terminals = readings,
                                  .spaced = span.start > now.offset});
  }

  /// If the shared tables fill up, the tokens so far are fed again on empty ones, once for a text.
  template <class Work>
  std::invoke_result_t<Work> with_room(const Work& work) {
    try {
      return work();
    } catch (const TablesFull&) {
      if (has_own_tables) throw;
    }
    const std::shared_ptr<ChartHolder> own = pool->lend_chart(compiled().tables.empty());
    std::vector<Moment> again = history;
    again[0].column = own->begin(start).column;
    again[0].mark = own->chart.mark();
    for (std::size_t i = 1; i < again.size(); ++i) {
      const Budget budget(pool->limits(), again[i].offset);
      const std::span taken(chart().tokens() + raw(history[i].column.first),
                            history[i].column.count);
      std::vector<SymbolId> readings;
      for (const ChartToken& token : taken) {
        if (std::ranges::count(readings, token.terminal()) == 0)
          readings.push_back(token.terminal());
      }
      again[i].column =
          feed_after(own->chart, again[i - 1], readings, {taken[0].start, taken[0].end}).value();
      again[i].mark = own->chart.mark();
    }
    holder = own;
    history = std::move(again);
    has_own_tables = true;
    return work();
  }

  std::shared_ptr<BufferPool> pool;
  std::size_t start;
  std::shared_ptr<ChartHolder> holder;
  std::vector<Moment> history;
  std::uint64_t next_serial = 0;
  std::vector<SymbolId> terminals;
  bool has_own_tables = false;
};

PushParser::PushParser(const Grammar& grammar, const ParserOptions& options)
    : state_(std::make_unique<State>(grammar, options)) {}
PushParser::PushParser(PushParser&& other) noexcept = default;
PushParser& PushParser::operator=(PushParser&& other) noexcept = default;
PushParser::~PushParser() = default;

bool PushParser::feed(const Token& token) {
  const Span span = state_->place(token.span);
  const SymbolId terminal = state_->compiled().vocabulary.terminal_id(token.terminal);
  return state_->feed({&terminal, 1}, span);
}

bool PushParser::feed(std::span<const Symbol> terminals, Span span) {
  span = state_->place(span);
  state_->terminals.clear();
  for (const Symbol terminal : terminals) {
    const SymbolId id = state_->compiled().vocabulary.terminal_id(terminal);
    if (std::ranges::count(state_->terminals, id) == 0) state_->terminals.push_back(id);
  }
  return state_->feed(state_->terminals, span);
}

std::vector<Symbol> PushParser::expected() const {
  return state_->compiled().vocabulary.symbols(
      state_->with_room([&] { return state_->chart().expected(state_->history.back().column); }));
}

bool PushParser::can_finish() const {
  return state_->with_room([&] {
    Chart& chart = state_->chart();
    const SymbolId end = state_->compiled().form.bnf.end_of_text;
    const Chart::Mark before = chart.mark();
    const bool fits = std::ranges::any_of(chart.build_sets(state_->history.back().column, end),
                                          [&](SetId set) { return chart.expects(set, end); });
    chart.rollback(before);
    return fits;
  });
}

PushParser::Checkpoint PushParser::checkpoint() const {
  return {state_->history.size() - 1, state_->history.back().serial};
}

void PushParser::rollback(Checkpoint checkpoint) {
  auto& history = state_->history;
  if (checkpoint.depth_ >= history.size() ||
      history[checkpoint.depth_].serial != checkpoint.serial_) {
    throw std::invalid_argument("the parser has already gone back past this checkpoint");
  }
  history.resize(checkpoint.depth_ + 1);
  state_->chart().rollback(history.back().mark);
}

Result PushParser::finish(std::string text, std::string name) {
  const Offset last_end = state_->history.back().offset;
  const Budget budget(state_->pool->limits(), text.size());
  if (last_end > text.size()) {
    throw std::invalid_argument(
        fmt::format("the last token ends at byte {}, but the text has {}", last_end, text.size()));
  }
  const Span end{text.size(), text.size()};
  try {
    static_cast<void>(can_finish());  // This makes room for the last step.
    state_->tidy();
  } catch (...) {
    state_->history.resize(1);
    throw;
  }
  const State::Moment now = state_->history.back();
  const std::size_t tokens_fed = state_->history.size() - 1;
  // Whatever else is thrown, the parser is back at the start too.
  state_->history.resize(1);
  Parse parse{std::make_shared<const Text>(std::move(text), std::move(name)),
              state_->holder,
              state_->start,
              {now.column, now.offset, tokens_fed}};
  state_->begin();
  if (const auto root = parse.finish(static_cast<Offset>(end.start))) {
    return success(*state_->pool, parse, *root);
  }
  const auto tokens = ChartHistory(*parse.holder, parse.progress).tokens_from(0, SIZE_MAX);
  return failure(*state_->pool, parse, end, tokens);
}

std::vector<Token> tokenize(const Grammar& grammar, std::string_view text, const Limits& limits) {
  const Budget budget(limits, text.size());
  ChartHolder holder(Access::compiled(grammar));
  const ParserOptions options{.lexer = LexerMode::basic, .recovery = std::nullopt};
  return TokenSource(holder, options, text).tokens_in({0, text.size()});
}

}  // namespace aubade
