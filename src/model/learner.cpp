// Counts the n-grams in the leaves of trees, which are the tokens as the parser took them: after
// hooks and scanners, and with those that indentation makes.
#include <algorithm>
#include <map>

#include "compiled/compiled_grammar.hpp"
#include "model/model_data.hpp"

namespace aubade {

using namespace detail;

namespace {

std::vector<TokenKind> kinds_in(const Tree& tree, const Signature& signature) {
  std::vector<TokenKind> kinds;
  std::size_t last_end = 0;
  walk(tree.root(), [&](const Node& node) {
    if (node.is_error() || node.is_missing())
      throw std::invalid_argument("a model cannot learn from a tree with errors");
    if (!node.is_token()) return;
    const Span span = node.span();
    const std::string_view gap =
        tree.text().substr(0, span.start).substr(std::min(last_end, span.start));
    if (!kinds.empty() && gap.find_first_of("\r\n") != std::string_view::npos)
      kinds.push_back(TokenKind::line_break);
    kinds.push_back(signature.kind_of(node.symbol()));
    last_end = span.end;
  });
  kinds.push_back(TokenKind::end_of_text);
  return kinds;
}

/// Leaves the `most_ngrams` commonest, in their order.
void drop_rarest(std::vector<CountedNgram>& counts) {
  if (counts.size() <= most_ngrams) return;
  std::ranges::stable_sort(counts, std::greater{}, &CountedNgram::count);
  counts.resize(most_ngrams);
  std::ranges::sort(counts, {}, &CountedNgram::kinds);
}

}  // namespace

struct ModelLearner::State {
  Grammar grammar;
  std::map<Ngram, std::uint64_t> counts{};
};

ModelLearner::ModelLearner(Grammar grammar)
    : state_(std::make_unique<State>(State{std::move(grammar)})) {}
ModelLearner::ModelLearner(ModelLearner&& other) noexcept = default;
ModelLearner& ModelLearner::operator=(ModelLearner&& other) noexcept = default;
ModelLearner::~ModelLearner() = default;

void ModelLearner::add(const Tree& tree) {
  const CompiledGrammar& compiled = *Access::compiled(state_->grammar);
  if (Access::info(tree.root().symbol()).owner != &compiled.vocabulary)
    throw std::invalid_argument("a model cannot learn from a tree of another grammar");
  std::map<Ngram, std::uint64_t> counts;
  Ngram last{};
  last.fill(TokenKind::start_of_text);
  for (const TokenKind kind : kinds_in(tree, compiled.signature)) {
    std::shift_left(last.begin(), last.end(), 1);
    last.back() = kind;
    ++counts[last];
  }
  // Nothing is allocated from here on, so a tree is learnt whole or not at all.
  state_->counts.merge(counts);
  for (const auto& [known, count] : counts) state_->counts.at(known) += count;
}

Model ModelLearner::model() const {
  const Signature& signature = Access::compiled(state_->grammar)->signature;
  ModelContents contents{signature.fingerprint(), signature.kind_count()};
  for (const auto& [kinds, count] : state_->counts) contents.counts.push_back({kinds, count});
  drop_rarest(contents.counts);
  return Access::make<Model>(std::make_shared<const ModelData>(std::move(contents), ""));
}

}  // namespace aubade
