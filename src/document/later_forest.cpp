#include "document/later_forest.hpp"

#include "support/access.hpp"

namespace aubade::detail {
namespace {

Parse begun(Parse parse, std::shared_ptr<ChartHolder> holder) {
  parse.holder = std::move(holder);
  parse.progress = parse.holder->begin(parse.start);
  return parse;
}

void feed_again(Parse& parse, Node token) {
  const SymbolId terminal = parse.holder->compiled->vocabulary.terminal_id(token.symbol());
  const Span span = token.span();
  const Input input{.start = static_cast<Offset>(span.start),
                    .end = static_cast<Offset>(span.end),
                    .terminals = {&terminal, 1},
                    .spaced = !span.empty() && parse.progress.is_spaced(span.start)};
  parse.progress = {parse.holder->chart.feed(parse.progress.column, input).value(), input.end};
}

Forest parse_again(Parse parse, const Tree& tree, const Limits& limits) {
  const Budget budget(limits, parse.text->size());
  for (std::vector<Node> pending{tree.root()}; !pending.empty();) {
    const Node node = pending.back();
    pending.pop_back();
    if (node.is_token()) feed_again(parse, node);
    for (std::size_t i = node.child_count(); i-- > 0;) pending.push_back(node.child(i));
  }
  const LinkId root = parse.finish(static_cast<Offset>(parse.text->size())).value();
  return Outcome(std::move(parse), root, limits).forest();
}

}  // namespace

std::function<Forest()> no_forest(std::shared_ptr<const CompiledGrammar> compiled, Parse parse,
                                  const Limits& limits) {
  return [compiled = std::move(compiled), parse = std::move(parse), limits] {
    const Outcome outcome(begun(parse, std::make_shared<ChartHolder>(compiled)), std::nullopt,
                          limits);
    return Forest(outcome.forest());
  };
}

std::function<Forest()> forest_of_text(const Grammar& grammar, const ParserOptions& options,
                                       std::shared_ptr<const Text> text) {
  ParserOptions plain{.start = options.start,
                      .lexer = options.lexer,
                      .recovery = std::nullopt,
                      .limits = options.limits};
  return [grammar, plain = std::move(plain), text = std::move(text)] {
    return Parser(grammar, plain).parse(text->copy({0, text->size()}), text->name()).forest();
  };
}

std::function<Forest()> forest_of_tokens(std::shared_ptr<const CompiledGrammar> compiled,
                                         Parse parse, const Limits& limits, Tree tree) {
  return
      [compiled = std::move(compiled), parse = std::move(parse), limits, tree = std::move(tree)] {
        const auto pool = std::make_shared<BufferPool>(compiled, limits);
        return pool->with_room([&](const std::shared_ptr<const Tables>& tables) {
          return parse_again(begun(parse, pool->lend_chart(tables)), tree, limits);
        });
      };
}

void LexicalChoices::note(const ChartHolder& holder) {
  has_choices_ |= !holder.notes.empty();
  for (; tokens_seen_ < holder.chart.token_count(); ++tokens_seen_) {
    has_choices_ |= (holder.chart.tokens()[tokens_seen_].flags & ChartToken::alternative) != 0;
    has_weights_ |= tokens_seen_ < holder.notes.size() && holder.notes[tokens_seen_].weight != 0;
  }
}

}  // namespace aubade::detail
