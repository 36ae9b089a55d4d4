#include "document/incremental_tree_builder.hpp"

#include "parser/outcome.hpp"

namespace aubade::detail {

TreeStore::TreeStore(std::shared_ptr<const CompiledGrammar> of) : compiled(std::move(of)) {
  words.keep_old_copies();
  ids.keep_old_copies();
}

IncrementalTreeBuilder::IncrementalTreeBuilder(ChartHolder& holder, const Reparser& reparser,
                                               Dropped dropped)
    : store_(std::make_shared<TreeStore>(holder.compiled)),
      reparser_(reparser),
      holder_(holder),
      chart_(holder.chart),
      dropped_(dropped) {}

IncrementalTreeBuilder::Built IncrementalTreeBuilder::build(std::shared_ptr<const Text> text) {
  const CompiledGrammar& compiled = *store_->compiled;
  const std::vector<std::vector<Token>> skipped = skipped_runs(reparser_.errors());
  const std::vector<double> weights = token_weights(holder_.notes);
  return build(std::move(text), [&](NodeWriter& writer) {
    writer.place_errors(skipped, compiled.vocabulary.error());
    TreeBuilder(*this, writer)
        .build({chart_, compiled.actions, compiled.weights, weights},
               compiled.form.goal_variant(chart_.start()), 1, reparser_.root().value());
  });
}

IncrementalTreeBuilder::Built IncrementalTreeBuilder::build_flat(std::shared_ptr<const Text> text,
                                                                 std::span<const Token> tokens) {
  return build(std::move(text), [&](NodeWriter& writer) {
    writer.flat_node(tokens, store_->compiled->vocabulary.error());
  });
}

IncrementalTreeBuilder::Built IncrementalTreeBuilder::build(
    std::shared_ptr<const Text> text, const std::function<void(NodeWriter&)>& write) {
  const CompiledGrammar& compiled = *store_->compiled;
  Buffer<std::uint32_t>& words = store_->words;
  const auto first_new = static_cast<std::uint32_t>(words.size());
  // Room for the versions to come, so that the words rarely have to be copied.
  if (first_new == 0) words.reserve(32 * chart_.token_count());
  for (const std::uint32_t index : std::exchange(marked_, {})) shared_.reset(index);
  shared_.resize(first_new / Entry::words + 1);
  choices_ = 0;
  last_memo_.reset();

  NodeWriter writer(words);
  write(writer);
  const std::uint32_t root = writer.finish(compiled.vocabulary);
  // Errors at either end make a new root. The first one is then in no tree, and gets no ids.
  if (last_memo_ && memos_[*last_memo_].record != reinterpret_cast<Entry&>(words[root]).payload) {
    memos_[*last_memo_].node = none<AlternativeId>;
  }
  store_->ids.reserve(words.capacity() / Entry::words + 1);
  store_->ids.extend(words.size() / Entry::words + 1 - store_->ids.size());
  auto tree =
      std::make_shared<TreeData>(store_, compiled.vocabulary, gap_reader(compiled, dropped_),
                                 std::move(text), words.data(), root);
  tree->ids = store_->ids.data();
  return {std::move(tree), choices_ > 0, first_new, shared_};
}

ChartToken IncrementalTreeBuilder::place(TokenId id) const {
  ChartToken token = chart_.token(id);
  const Span span = reparser_.span(id);
  const bool is_end = token.terminal() == store_->compiled->form.bnf.end_of_text;
  token.start = is_end ? UINT32_MAX / 2 : static_cast<Offset>(span.start);
  token.end = is_end ? UINT32_MAX / 2 : static_cast<Offset>(span.end);
  return token;
}

/// The tree is written from the right, so a node's last token is the first written in it.
void IncrementalTreeBuilder::wrote(TokenId id) {
  leftmost_ = id;
  for (auto open = open_.rbegin(); open != open_.rend() && open->last == none<TokenId>; ++open) {
    open->last = id;
  }
}

bool IncrementalTreeBuilder::recall(LinkId completion, AlternativeId node, Tag tag,
                                    NodeWriter& writer) {
  const std::size_t index = raw(completion) / Link::words;
  if (index >= memo_numbers_.size() || memo_numbers_[index] == 0) return false;
  Memo& memo = memos_[memo_numbers_[index] - 1];
  const TokenSequence& tokens = reparser_.tokens();
  if (memo.node != node || !tokens.contains(memo.first) || !tokens.contains(memo.last) ||
      tokens.is_touched(memo.first, memo.last, memo.version)) {
    return false;
  }
  memo.version = tokens.version();
  const Offset end = tokens.end(memo.last);
  writer.reuse(tag, end - reinterpret_cast<Header&>(store_->words[memo.record]).length, end,
               memo.record);
  wrote(memo.last);
  wrote(memo.first);
  choices_ += memo.is_ambiguous ? 1 : 0;
  shared_.set(memo.record / Entry::words);
  marked_.push_back(memo.record / Entry::words);
  return true;
}

void IncrementalTreeBuilder::opened(LinkId completion) { open_.push_back({completion, choices_}); }

void IncrementalTreeBuilder::closed(AlternativeId node, std::uint32_t record) {
  const Open open = open_.back();
  open_.pop_back();
  last_memo_.reset();
  if (open.completion == none<LinkId>) return;
  const std::size_t index = raw(open.completion) / Link::words;
  while (memo_numbers_.size() <= index) memo_numbers_.push_back(0);
  if (memo_numbers_[index] == 0) {
    memos_.extend(1);
    memo_numbers_[index] = static_cast<std::uint32_t>(memos_.size());
  }
  last_memo_ = memo_numbers_[index] - 1;
  memos_[*last_memo_] = {node,
                         record,
                         leftmost_,
                         open.last,
                         reparser_.tokens().version(),
                         choices_ > open.choices_before};
}

std::size_t IncrementalTreeBuilder::bytes() const {
  return (store_->words.size() + store_->ids.size() + memo_numbers_.size()) *
             sizeof(std::uint32_t) +
         memos_.size() * sizeof(Memo);
}

}  // namespace aubade::detail
