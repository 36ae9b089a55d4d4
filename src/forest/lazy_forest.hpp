// What a `Forest` points to. A parse knows when its text has just one tree, and that answers the
// commonest questions; the packed forest is then built only for a question that needs its nodes.
#pragma once

#include <aubade/forest.hpp>
#include <functional>
#include <memory>
#include <mutex>

namespace aubade::detail {

class LazyForest {
 public:
  explicit LazyForest(std::shared_ptr<const ForestData> data) : data_(std::move(data)) {}
  /// `make` gives a forest with exactly one tree.
  explicit LazyForest(std::function<Forest()> make)
      : is_known_single_(true), make_(std::move(make)) {}

  [[nodiscard]] bool is_known_single() const { return is_known_single_; }
  /// Throws what `make` throws, and tries again at the next call.
  [[nodiscard]] const std::shared_ptr<const ForestData>& data() const;

 private:
  bool is_known_single_ = false;
  mutable std::function<Forest()> make_;
  mutable std::mutex making_;
  mutable std::shared_ptr<const ForestData> data_;
};

}  // namespace aubade::detail
