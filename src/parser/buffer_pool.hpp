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
  /// It counts its own references to the grammar, so that threads do not fight over one counter.
  BufferPool(const std::shared_ptr<const CompiledGrammar>& compiled, const Limits& limits)
      : compiled_(std::make_shared<std::shared_ptr<const CompiledGrammar>>(compiled),
                  compiled.get()),
        limits_(limits) {}

  [[nodiscard]] const CompiledGrammar& compiled() const { return *compiled_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] std::shared_ptr<ChartHolder> lend_chart() { return lend(&BufferPool::chart_); }
  [[nodiscard]] std::shared_ptr<TreeHolder> lend_tree() { return lend(&BufferPool::tree_); }

 private:
  template <class Holder>
  std::shared_ptr<Holder> lend(std::unique_ptr<Holder> BufferPool::*spare) {
    const auto take_back = [home = weak_from_this(), spare](Holder* lent) {
      std::unique_ptr<Holder> holder(lent);
      if (const auto pool = home.lock()) pool->swap(spare, holder);
    };
    std::unique_ptr<Holder> holder;
    swap(spare, holder);
    if (!holder) holder = std::make_unique<Holder>(compiled_);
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
  std::unique_ptr<ChartHolder> chart_;
  std::unique_ptr<TreeHolder> tree_;
};

}  // namespace aubade::detail
