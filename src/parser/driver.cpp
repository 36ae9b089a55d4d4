#include "parser/driver.hpp"

#include <cassert>

#include "recovery/recoverer.hpp"

namespace aubade::detail {

void Driver::drive(TokenSource& source) {
  std::optional<Recoverer> recoverer;
  while (const std::optional<Lexeme> lexeme = read(source)) {
    unexpected_ = {lexeme->start, lexeme->end};
    if (finish(source) || !options_.recovery) return;

    if (!recoverer) recoverer.emplace(source, *options_.recovery);
    const std::size_t size = horizon(source.text());
    std::optional<TokenSource> shorter;
    if (size < source.text().size()) shorter.emplace(source.over(source.text().substr(0, size)));
    RecoveredError error = recoverer->recover(
        {grammar_, source.compiled(), shorter ? *shorter : source, source.chart(), history()},
        progress(), unexpected_, errors_);
    assert(errors_.empty() || errors_.back().end() <= error.repair.span.start);
    apply(source, error);
    errors_.push_back(std::move(error));
  }
}

void Driver::apply(TokenSource& source, const RecoveredError& error) {
  const auto replace = [&](Span span, const std::vector<Insertion>& inserted) {
    skip(span);
    for (const Insertion& insertion : inserted) {
      insert(source, source.compiled().vocabulary.terminal_id(insertion.terminal));
    }
  };
  const Repair& repair = error.repair;
  if (repair.indentation != 0) {
    skip({repair.span.start, repair.span.start});
    source.shift_lines(repair.span, repair.indentation);
    keep(source, static_cast<Offset>(error.kept_end));
    source.shift_lines({}, 0);
    return;
  }
  replace(repair.span, repair.inserted);
  if (!repair.second) return;
  keep(source, static_cast<Offset>(error.kept_end));
  replace(repair.second->span, repair.second->inserted);
}

std::vector<Token> Driver::all_tokens(TokenSource& source) const {
  return source.tokens_in({0, source.text().size()}, history().tokens_from(0, SIZE_MAX));
}

void ForwardDriver::skip(Span span) {
  const auto start = static_cast<Offset>(span.start);
  const std::size_t kept = parse_.progress.tokens - history_.tokens_from(start, SIZE_MAX).size();
  const Column column = history_.before(start).column;
  parse_.progress = {column, static_cast<Offset>(span.end), kept};
  Chart& chart = parse_.holder->chart;
  chart.rollback({chart.mark().words, raw(column.first) + column.count});
}

}  // namespace aubade::detail
