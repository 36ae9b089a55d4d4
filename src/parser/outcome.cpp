#include "parser/outcome.hpp"

#include "forest/tree_builder.hpp"
#include "parser/syntax_error.hpp"
#include "tree/tree_data.hpp"

namespace aubade {
namespace detail {
namespace {

/// Writes an `ERROR` that holds every token: those in the chart, and those from `offset` on.
void write_error_tree(const Language& language, const Parse& parse, Offset offset,
                      NodeWriter& writer) {
  std::vector<Token> tokens;
  const Chart& chart = parse.holder->chart;
  for (const TokenId id : IdRange<TokenId>(chart.token_count())) {
    const ChartToken& token = chart.token(id);
    if ((token.flags & ChartToken::alternative) == 0 &&
        token.terminal() != language.form.bnf.anything) {
      tokens.push_back({language.vocabulary.symbol(token.terminal()), {token.start, token.end}});
    }
  }
  tokenize(language, parse.text->view(), offset, tokens);

  const std::uint32_t opened = writer.open();
  for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
    writer.token(Vocabulary::token_tag(Access::info(token->terminal).id),
                 static_cast<Offset>(token->span.start), static_cast<Offset>(token->span.end));
  }
  writer.close(opened, record_tag, language.vocabulary.error());
}

}  // namespace

Result conclude(Workshop& workshop, const Parse& parse, Span misfit) {
  const Language& language = workshop.language();
  Chart& chart = parse.holder->chart;
  const auto item = misfit.empty()
                        ? chart.finish(parse.progress.column, static_cast<Offset>(misfit.start))
                        : std::nullopt;

  const std::shared_ptr<TreeHolder> holder = workshop.lend_tree();
  holder->words.truncate(0);
  holder->words.reserve(8 * chart.token_count());
  NodeWriter writer(holder->words);
  std::vector<Diagnostic> diagnostics;
  if (item) {
    TreeBuilder(chart, language.recipes, language.weights, writer)
        .build(language.form.goal_variant(language.form.bnf.starts[parse.start]), *item);
  } else {
    diagnostics.push_back(
        syntax_error(language, *parse.text, misfit, chart.expected(parse.progress.column)));
    write_error_tree(language, parse, static_cast<Offset>(misfit.start), writer);
  }
  const std::uint32_t root = writer.finish();

  const auto tree = Access::make<Tree>(std::make_shared<const TreeData>(
      holder, language.vocabulary, language.lexer, parse.text, holder->words.data(), root));
  const Statistics statistics{parse.progress.tokens, chart.set_count(), chart.step_count(),
                              chart.bytes()};
  return Access::make<Result>(
      std::make_shared<const Outcome>(Outcome{std::move(diagnostics), tree, statistics}));
}

}  // namespace detail

Result::Result(std::shared_ptr<const detail::Outcome> outcome) : outcome_(std::move(outcome)) {}

const std::vector<Diagnostic>& Result::diagnostics() const { return outcome_->diagnostics; }
const Tree& Result::tree() const { return outcome_->tree; }
const Statistics& Result::statistics() const { return outcome_->statistics; }

}  // namespace aubade
