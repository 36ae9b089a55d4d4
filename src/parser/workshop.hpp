// Lends a parse its large arrays, and takes them back when the last result that needs them is gone.
// Memory that has been touched once is several times cheaper than fresh memory.
#pragma once

#include <memory>
#include <mutex>

#include "chart/chart.hpp"
#include "compiled/language.hpp"

namespace aubade::detail {

/// A chart, and the grammar that it refers to.
struct ChartHolder {
  explicit ChartHolder(std::shared_ptr<const Language> of)
      : language(std::move(of)),
        chart(language->automaton, language->steps, language->tuning.use_leo) {}

  std::shared_ptr<const Language> language;
  Chart chart;
};

/// The words of a tree, and the grammar that gives them meaning.
struct TreeHolder {
  explicit TreeHolder(std::shared_ptr<const Language> of) : language(std::move(of)) {}

  std::shared_ptr<const Language> language;
  Buffer<std::uint32_t> words;
};

class Workshop : public std::enable_shared_from_this<Workshop> {
 public:
  /// It counts its own references to the grammar, so that threads do not fight over one counter.
  Workshop(const std::shared_ptr<const Language>& language, const Limits& limits)
      : language_(std::make_shared<std::shared_ptr<const Language>>(language), language.get()),
        limits_(limits) {}

  [[nodiscard]] const Language& language() const { return *language_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] std::shared_ptr<ChartHolder> lend_chart() { return lend(&Workshop::chart_); }
  [[nodiscard]] std::shared_ptr<TreeHolder> lend_tree() { return lend(&Workshop::tree_); }

 private:
  template <class Holder>
  std::shared_ptr<Holder> lend(std::unique_ptr<Holder> Workshop::*spare) {
    const auto take_back = [home = weak_from_this(), spare](Holder* lent) {
      std::unique_ptr<Holder> holder(lent);
      if (const auto workshop = home.lock()) workshop->swap(spare, holder);
    };
    std::unique_ptr<Holder> holder;
    swap(spare, holder);
    if (!holder) holder = std::make_unique<Holder>(language_);
    return {holder.release(), take_back};
  }

  template <class Holder>
  void swap(std::unique_ptr<Holder> Workshop::*spare, std::unique_ptr<Holder>& holder) {
    const std::lock_guard lock(mutex_);
    holder.swap(this->*spare);
  }

  std::shared_ptr<const Language> language_;
  Limits limits_;
  /// A result may die on any thread.
  std::mutex mutex_;
  std::unique_ptr<ChartHolder> chart_;
  std::unique_ptr<TreeHolder> tree_;
};

}  // namespace aubade::detail
