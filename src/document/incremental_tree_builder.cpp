#include "document/incremental_tree_builder.hpp"

#include <algorithm>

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
      dropped_(dropped),
      stretches_(store_->words, reparser.tokens(), holder.compiled->vocabulary.error()) {}

IncrementalTreeBuilder::Built IncrementalTreeBuilder::build(std::shared_ptr<const Text> text) {
  const CompiledGrammar& compiled = *store_->compiled;
  const std::vector<std::vector<Token>> skipped = skipped_runs(reparser_.errors());
  const std::vector<double> weights = token_weights(holder_.notes);
  return build(std::move(text), [&](NodeWriter& writer) {
    writer.place_errors(skipped, compiled.vocabulary.error());
    TreeBuilder(*this, writer)
        .build({chart_, holder_.tables->actions, compiled.weights, weights},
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
  stretches_.begin();

  NodeWriter writer(words);
  write(writer);
  const std::uint32_t root = writer.finish(compiled.vocabulary);
  // Errors at either end make a new root. The first one is then in no tree, and gets no ids.
  if (last_record_ != reinterpret_cast<Entry&>(words[root]).payload) {
    if (last_memo_) memos_[*last_memo_].node = none<AlternativeId>;
    stretches_.forget_last();
  }
  store_->ids.reserve(words.capacity() / Entry::words + 1);
  store_->ids.extend(words.size() / Entry::words + 1 - store_->ids.size());
  boost::dynamic_bitset<> written(store_->ids.size() - first_new / Entry::words);
  written.set();
  for (const Stretches::Copy& copy : stretches_.copies()) {
    std::copy_n(&store_->ids[copy.from / Entry::words], copy.count,
                &store_->ids[copy.to / Entry::words]);
    written.reset(copy.to / Entry::words - first_new / Entry::words, copy.count);
  }
  auto tree =
      std::make_shared<TreeData>(store_, compiled.vocabulary, gap_reader(compiled, dropped_),
                                 std::move(text), words.data(), root);
  tree->ids = store_->ids.data();
  return {std::move(tree), choices_ > 0, first_new, shared_, std::move(written)};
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
  for (auto list = lists_.rbegin(); list != lists_.rend() && list->last == none<TokenId>; ++list) {
    list->last = id;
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

LinkId IncrementalTreeBuilder::recall_elements(LinkId rest, std::size_t depth, NodeWriter& writer) {
  if (open_.empty()) return rest;
  const Stretches::Stretch* known = stretches_.find(rest);
  if (!lists_.empty() && lists_.back().depth == depth) {
    const List& list = lists_.back();
    const std::uint32_t count = writer.open() - list.children_before;
    if (known == nullptr && count < stretches_.length()) return rest;
    // A choice may depend on what lies before the stretch, and a stand-in upsets the count.
    if (list.last != none<TokenId> && choices_ == list.choices_before &&
        stretches_.mark().stand_ins == list.stand_ins_before) {
      stretches_.add({list.from, rest, leftmost_, list.last, count});
    }
    lists_.pop_back();
  }
  for (; known != nullptr; known = stretches_.find(rest)) {
    stretches_.write_stand_in(*known, writer);
    wrote(known->last);
    wrote(known->first);
    rest = known->to;
  }
  lists_.push_back({depth, rest, writer.open(), stretches_.mark().stand_ins, choices_});
  return rest;
}

void IncrementalTreeBuilder::returned(std::size_t depth) {
  if (!lists_.empty() && lists_.back().depth > depth) lists_.pop_back();
}

void IncrementalTreeBuilder::opened(LinkId completion) {
  open_.push_back({completion, choices_, stretches_.mark()});
}

void IncrementalTreeBuilder::closed(AlternativeId node, std::uint32_t record) {
  const Open open = open_.back();
  open_.pop_back();
  last_memo_.reset();
  last_record_ = record;
  stretches_.close(open.stretches, record, leftmost_);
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
         memos_.size() * sizeof(Memo) + stretches_.bytes();
}

}  // namespace aubade::detail
