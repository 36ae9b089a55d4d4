// Builds each version of a document's tree, sharing with the last all that did not change.
//
// It remembers which record each completion gave. That record still stands if no token between the
// completion's first and last has been touched since; and as a record holds only relative offsets,
// it stands wherever the text has moved it. Records are only ever added, so old trees stay valid.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "document/reparser.hpp"
#include "document/stretches.hpp"
#include "forest/tree_builder.hpp"
#include "tree/tree_data.hpp"

namespace aubade::detail {

/// The words of all versions of a tree since the last fresh parse, and the ids of their nodes.
struct TreeStore {
  explicit TreeStore(std::shared_ptr<const CompiledGrammar> of);

  std::shared_ptr<const CompiledGrammar> compiled;
  Buffer<std::uint32_t> words;
  Buffer<std::uint32_t> ids;
};

class IncrementalTreeBuilder final : public TreeMemory {
 public:
  IncrementalTreeBuilder(ChartHolder& holder, const Reparser& reparser, Dropped dropped);

  struct Built {
    std::shared_ptr<TreeData> tree;
    bool is_ambiguous;
    /// The records from here on are new, and those that are marked are shared with older trees.
    std::uint32_t first_new;
    const boost::dynamic_bitset<>& shared;
    /// By `place / Entry::words`, counted from `first_new`. The others were copied with their ids.
    boost::dynamic_bitset<> written;
  };
  /// The tree of the reparser's root, with ids still to be given.
  Built build(std::shared_ptr<const Text> text);
  /// For a parse that stopped at an error.
  Built build_flat(std::shared_ptr<const Text> text, std::span<const Token> tokens);

  [[nodiscard]] TreeStore& store() const { return *store_; }
  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Memo {
    AlternativeId node;
    std::uint32_t record;
    TokenId first;
    TokenId last;
    Version version;
    bool is_ambiguous;
  };
  struct Open {
    LinkId completion;
    std::size_t choices_before;
    Stretches::Mark stretches;
    TokenId last = none<TokenId>;
  };
  /// A list that is being read, and the stretch of it that began last.
  struct List {
    std::size_t depth;
    LinkId from;
    std::uint32_t children_before;
    std::size_t stand_ins_before;
    std::size_t choices_before;
    TokenId last = none<TokenId>;
  };

  [[nodiscard]] ChartToken place(TokenId id) const override;
  void wrote(TokenId id) override;
  bool recall(LinkId completion, AlternativeId node, Tag tag, NodeWriter& writer) override;
  LinkId recall_elements(LinkId rest, std::size_t depth, NodeWriter& writer) override;
  void returned(std::size_t depth) override;
  void opened(LinkId completion) override;
  void closed(AlternativeId node, std::uint32_t record) override;
  void chose() override { ++choices_; }

  Built build(std::shared_ptr<const Text> text, const std::function<void(NodeWriter&)>& write);

  std::shared_ptr<TreeStore> store_;
  const Reparser& reparser_;
  ChartHolder& holder_;
  Chart& chart_;
  Dropped dropped_;
  /// By a completion's place in the chart: its index in `memos_` plus one, or 0.
  Buffer<std::uint32_t> memo_numbers_;
  Buffer<Memo> memos_;
  Stretches stretches_;

  /// That of the node that was closed last, if it has one.
  std::optional<std::size_t> last_memo_;
  std::uint32_t last_record_ = 0;
  std::vector<Open> open_;
  std::vector<List> lists_;
  TokenId leftmost_ = none<TokenId>;
  std::size_t choices_ = 0;
  boost::dynamic_bitset<> shared_;
  std::vector<std::uint32_t> marked_;
};

}  // namespace aubade::detail
