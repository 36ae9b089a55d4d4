#include "parser/outcome.hpp"

#include <algorithm>

#include "forest/forest_data.hpp"
#include "forest/tree_builder.hpp"
#include "recovery/syntax_error.hpp"
#include "text/edits.hpp"
#include "tree/tree_data.hpp"

namespace aubade {
namespace detail {
namespace {

VariantId goal_of(const Parse& parse) {
  const NormalForm& form = parse.holder->compiled->form;
  return form.goal_variant(form.bnf.starts[parse.start]);
}

Forest forest_of(const Parse& parse, std::optional<LinkId> root, const Limits& limits) {
  const CompiledGrammar& compiled = *parse.holder->compiled;
  Chart& chart = parse.holder->chart;
  auto source = std::make_shared<const ForestSource>(
      ForestSource{parse.holder->compiled,
                   compiled.form,
                   compiled.vocabulary,
                   gap_reader(compiled, parse.dropped),
                   compiled.weights,
                   parse.text,
                   {chart.tokens(), chart.tokens() + chart.token_count()},
                   token_weights(parse.holder->notes),
                   parse.words,
                   limits});
  const Budget budget = source->budget();
  ChartForest links(chart);
  return copy_forest(std::move(source), links,
                     root ? links.prefix(goal_of(parse), 1, *root) : none<NodeId>);
}

/// The tree that `write` writes, in memory from the pool.
Tree make_tree(BufferPool& pool, const Parse& parse, const auto& write) {
  const std::shared_ptr<TreeHolder> holder = pool.lend_tree();
  holder->words.truncate(0);
  holder->words.reserve(8 * parse.holder->chart.token_count());
  NodeWriter writer(holder->words);
  write(writer);
  return finish_tree(holder, writer, parse);
}

}  // namespace

GapReader gap_reader(const CompiledGrammar& compiled, Dropped dropped) {
  return [&compiled, dropped](std::string_view text, Span gap) {
    return read_gap(compiled, dropped, text, gap);
  };
}

Tree finish_tree(const std::shared_ptr<TreeHolder>& holder, NodeWriter& writer,
                 const Parse& parse) {
  const CompiledGrammar& compiled = *holder->compiled;
  const std::uint32_t root = writer.finish(compiled.vocabulary);
  return Access::make<Tree>(std::make_shared<const TreeData>(
      holder, compiled.vocabulary, gap_reader(compiled, parse.dropped), parse.text,
      holder->words.data(), root));
}

std::optional<LinkId> Parse::finish(Offset end) {
  Chart& chart = holder->chart;
  std::vector<Lattice::Note>& notes = holder->notes;
  const std::size_t before = chart.token_count();
  const auto root = chart.finish(progress.column, end, progress.is_spaced(end));
  if (notes.empty()) return root;
  notes.resize(before);
  while (notes.size() < chart.token_count()) {
    const SetId from = chart.token(make_id<TokenId>(notes.size())).from;
    notes.push_back({carried_weight(chart, notes, progress.column, from)});
  }
  return root;
}

std::vector<double> token_weights(const std::vector<Lattice::Note>& notes) {
  std::vector<double> weights;
  if (std::ranges::any_of(notes, [](const auto& note) { return note.weight != 0; })) {
    for (const Lattice::Note& note : notes) weights.push_back(note.weight);
  }
  return weights;
}

Outcome::Outcome(Parse parse, std::optional<LinkId> root, const Limits& limits) {
  const Chart& chart = parse.holder->chart;
  statistics = {parse.progress.tokens, chart.set_count(), chart.step_count(), chart.bytes()};
  make_forest_ = [kept = std::move(parse), root, limits] { return forest_of(kept, root, limits); };
}

const Forest& Outcome::forest() const {
  const std::lock_guard lock(making_forest_);
  if (!forest_) {
    const bool is_single = tree && diagnostics.empty() && !is_ambiguous;
    forest_ =
        is_single
            ? Access::make<Forest>(std::make_shared<const LazyForest>(std::move(make_forest_)))
            : make_forest_();
    make_forest_ = nullptr;
  }
  return *forest_;
}

Result success(BufferPool& pool, Parse parse, LinkId root, std::vector<Diagnostic> diagnostics) {
  if (!parse.words.empty()) {
    const auto outcome = std::make_shared<Outcome>(std::move(parse), root, pool.limits());
    outcome->tree = outcome->forest().readings().begin()->tree();
    outcome->is_ambiguous = outcome->forest().count().value() != 1;
    return Access::make<Result>(outcome);
  }
  const CompiledGrammar& compiled = pool.compiled();
  bool is_ambiguous = false;
  const Tree tree = make_tree(pool, parse, [&](NodeWriter& writer) {
    Chart& chart = parse.holder->chart;
    writer.place_errors(parse.skipped, compiled.vocabulary.error());
    TreeBuilder builder(chart.tokens(), writer);
    builder.build({chart, parse.holder->tables->actions, compiled.weights,
                   token_weights(parse.holder->notes)},
                  goal_of(parse), 1, root);
    is_ambiguous = builder.met_ambiguity();
  });
  const auto outcome = std::make_shared<Outcome>(
      std::move(parse), diagnostics.empty() ? std::optional(root) : std::nullopt, pool.limits());
  outcome->tree = tree;
  outcome->is_ambiguous = is_ambiguous && diagnostics.empty();
  outcome->diagnostics = std::move(diagnostics);
  return Access::make<Result>(outcome);
}

Result failure(BufferPool& pool, Parse parse, Span unexpected, const std::vector<Token>& tokens) {
  const CompiledGrammar& compiled = pool.compiled();
  Diagnostic diagnostic =
      syntax_error(*parse.text, unexpected, *parse.holder, parse.progress.column);
  const Tree tree = make_tree(pool, parse, [&](NodeWriter& writer) {
    writer.flat_node(tokens, compiled.vocabulary.error());
  });
  const auto outcome = std::make_shared<Outcome>(std::move(parse), std::nullopt, pool.limits());
  outcome->diagnostics.push_back(std::move(diagnostic));
  outcome->tree = tree;
  return Access::make<Result>(outcome);
}

}  // namespace detail

Result::Result(std::shared_ptr<const detail::Outcome> outcome) : outcome_(std::move(outcome)) {}

const std::vector<Diagnostic>& Result::diagnostics() const& { return outcome_->diagnostics; }
const Tree& Result::tree() const& { return *outcome_->tree; }

std::string Result::repaired() const {
  std::vector<Edit> fixes;
  for (const Diagnostic& diagnostic : diagnostics()) {
    fixes.insert(fixes.end(), diagnostic.fixes.begin(), diagnostic.fixes.end());
  }
  return detail::with_edits(tree().text(), fixes);
}

bool Result::is_ambiguous() const { return outcome_->is_ambiguous; }
const Forest& Result::forest() const& { return outcome_->forest(); }
const Statistics& Result::statistics() const& { return outcome_->statistics; }

}  // namespace aubade
