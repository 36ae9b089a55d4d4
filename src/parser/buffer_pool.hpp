// Lends a parse its large arrays, and takes them back when the last result that needs them is gone.
// Memory that has been touched once is several times cheaper than fresh memory.
#pragma once

#include <memory>
#include <mutex>

#include "tokens/chart_holder.hpp"

namespace aubade::detail {

/// The words of a tree, and the grammar that gives them meaning.
struct TreeHolder {
  explicit TreeHolder(std::shared_ptr<const CompiledGrammar> of) : compiled(std::move(of)) {}

  std::shared_ptr<const CompiledGrammar> compiled;
  Buffer<std::uint32_t> words;
};

class BufferPool : public std::enable_shared_from_this<BufferPool> {
 public:
  BufferPool(const std::shared_ptr<const CompiledGrammar>& compiled, const Limits& limits)
      : compiled_(counted_apart(compiled)), limits_(limits) {}

  [[nodiscard]] const CompiledGrammar& compiled() const { return *compiled_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  /// The grammar's shared tables.
  [[nodiscard]] std::shared_ptr<const Tables> tables() {
    const std::lock_guard lock(mutex_);
    if (!tables_ || tables_->automaton.is_full())
      tables_ = counted_apart(compiled_->tables.current());
    return tables_;
  }
  /// Calls `work` with the shared tables and, if they fill up, again with empty ones of its own.
  template <class Work>
  auto with_room(const Work& work) {
    try {
      return work(tables());
    } catch (const TablesFull&) {
      return work(compiled_->tables.empty());
    }
  }

  [[nodiscard]] std::shared_ptr<ChartHolder> lend_chart(
      const std::shared_ptr<const Tables>& tables) {
    return lend(&BufferPool::chart_, tables);
  }
  [[nodiscard]] std::shared_ptr<TreeHolder> lend_tree() { return lend(&BufferPool::tree_); }

 private:
  /// A pointer with a count of its own, so that threads do not fight over one counter.
  template <class T>
  static std::shared_ptr<T> counted_apart(const std::shared_ptr<T>& shared) {
    return {std::make_shared<std::shared_ptr<T>>(shared), shared.get()};
  }

  template <class Holder>
  std::shared_ptr<Holder> lend(std::unique_ptr<Holder> BufferPool::*spare, const auto&... tables) {
    const auto take_back = [home = weak_from_this(), spare](Holder* lent) {
      std::unique_ptr<Holder> holder(lent);
      if (const auto pool = home.lock()) pool->swap(spare, holder);
    };
    std::unique_ptr<Holder> holder;
    swap(spare, holder);
    if (!holder || (... || (holder->tables != tables)))
      holder = std::make_unique<Holder>(compiled_, tables...);
    return {holder.release(), take_back};
  }

  template <class Holder>
  void swap(std::unique_ptr<Holder> BufferPool::*spare, std::unique_ptr<Holder>& holder) {
    const std::lock_guard lock(mutex_);
    holder.swap(this->*spare);
  }

  std::shared_ptr<const CompiledGrammar> compiled_;
  Limits limits_;
  /// A result may die on any thread.
  std::mutex mutex_;
  std::shared_ptr<const Tables> tables_;
  std::unique_ptr<ChartHolder> chart_;
  std::unique_ptr<TreeHolder> tree_;
};

}  // namespace aubade::detail
