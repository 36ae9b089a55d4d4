// `Parser::parse` for a lattice that the user brings.

#include <fmt/format.h>

#include <algorithm>
#include <aubade/parser.hpp>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "parser/outcome.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

namespace {

void check_arcs(std::span<const Arc> arcs) {
  for (const Arc& arc : arcs) {
    if (arc.from >= arc.to || !std::isfinite(arc.weight)) {
      throw std::invalid_argument(
          fmt::format("the arc {} from {} to {} must end after it starts, and have a finite weight",
                      in_quotes(arc.word), arc.from, arc.to));
    }
    check_text_size(arc.to, {.input_bytes = SIZE_MAX});
  }
}

void offer_arc(const CompiledGrammar& compiled, Lattice& lattice, const TerminalSet& expected,
               const Arc& arc, std::size_t index) {
  const auto offer = [&](SymbolId terminal) {
    lattice.offer(terminal, static_cast<Offset>(arc.from), static_cast<Offset>(arc.to),
                  {arc.weight, index});
  };
  if (arc.terminal) return offer(compiled.vocabulary.terminal_id(*arc.terminal));

  const Lexer& lexer = compiled.lexer;
  const Lexeme lexeme = lexer.next(arc.word, 0, expected);
  if (lexeme.kind == lexer.end_of_text()) return offer(compiled.form.bnf.anything);
  if (lexeme.end - lexeme.start != arc.word.size()) return;
  for (const SymbolId terminal : lexer.terminals(lexeme.kind)) offer(terminal);
  if (lexer.skippable(lexeme.kind)) offer(compiled.form.bnf.anything);
}

/// The tokens of one path to a column, and its words as a text.
std::string spell_path(const Parse& parse, std::span<const Arc> arcs, std::vector<Token>& tokens) {
  const CompiledGrammar& compiled = *parse.holder->compiled;
  const Chart& chart = parse.holder->chart;
  std::vector<std::uint32_t> path;
  Offset point = parse.progress.offset;
  for (auto id = raw(parse.progress.column.first); id > 0; --id) {
    const ChartToken& token = chart.token(make_id<TokenId>(id));
    if (token.end != point) continue;
    if (token.terminal() != compiled.form.bnf.anything) path.push_back(id);
    point = token.start;
  }
  std::string text;
  for (auto id = path.rbegin(); id != path.rend(); ++id) {
    const std::string& word = arcs[parse.holder->notes[*id].arc].word;
    tokens.push_back({compiled.vocabulary.symbol(chart.token(make_id<TokenId>(*id)).terminal()),
                      {text.size(), text.size() + word.size()}});
    text += word + ' ';
  }
  return text;
}

Result parse_arcs(BufferPool& pool, const std::shared_ptr<const Tables>& tables, std::size_t start,
                  std::span<const Arc> lattice, const std::string& name) {
  const CompiledGrammar& compiled = pool.compiled();
  std::vector<std::size_t> order(lattice.size());
  std::iota(order.begin(), order.end(), 0);
  const auto start_of = [&](std::size_t index) { return lattice[index].from; };
  std::ranges::stable_sort(order, {}, start_of);
  const auto arcs_from = [&](std::size_t point) {
    return std::pair(std::ranges::lower_bound(order, point, {}, start_of),
                     std::ranges::upper_bound(order, point, {}, start_of));
  };

  Parse parse{std::make_shared<const Text>("", name), pool.lend_chart(tables), start};
  Chart& chart = parse.holder->chart;
  parse.progress = {parse.holder->begin(start).column,
                    static_cast<Offset>(order.empty() ? 0 : start_of(order[0]))};
  // Every token needs a note, to find its arc again.
  parse.holder->notes.resize(chart.token_count());
  for (Lattice feeder(chart, parse.holder->notes);;) {
    feeder.stand(parse.progress.column);
    const TerminalSet expected = feeder.expected();
    for (auto [arc, end] = arcs_from(parse.progress.offset); arc != end; ++arc) {
      offer_arc(compiled, feeder, expected, lattice[*arc], *arc);
    }
    const auto next = feeder.move_on();
    if (!next) break;
    parse.progress = {next->column, next->point, parse.progress.tokens + 1};
  }

  const bool reached_end =
      std::ranges::all_of(lattice, [&](const Arc& arc) { return arc.to <= parse.progress.offset; });
  if (const auto root = reached_end ? parse.finish(parse.progress.offset) : std::nullopt) {
    parse.words.resize(chart.token_count());
    for (std::size_t id = 1; id < parse.holder->notes.size() && !lattice.empty(); ++id) {
      parse.words[id] = lattice[parse.holder->notes[id].arc].word;
    }
    return success(pool, std::move(parse), *root);
  }

  std::vector<Token> tokens;
  std::string text = spell_path(parse, lattice, tokens);
  const std::size_t unexpected = text.size();
  if (const auto [arc, end] = arcs_from(parse.progress.offset); arc != end) {
    text += lattice[*arc].word;
    tokens.push_back(
        {compiled.vocabulary.symbol(compiled.form.bnf.unknown), {unexpected, text.size()}});
  }
  const Span span{unexpected, text.size()};
  parse.text = std::make_shared<const Text>(std::move(text), name);
  return failure(pool, std::move(parse), span, tokens);
}

}  // namespace

Result Parser::parse(std::span<const Arc> lattice, std::string name, const std::stop_token& stop) {
  check_arcs(lattice);
  return pool_->with_room([&](const std::shared_ptr<const Tables>& tables) {
    const Budget budget(options_->limits, lattice.size(), stop);
    return parse_arcs(*pool_, tables, start_, lattice, name);
  });
}

}  // namespace aubade
