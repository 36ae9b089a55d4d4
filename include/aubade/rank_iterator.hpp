// What the ranges that find their readings one rank at a time have in common. Not for users.
#pragma once

#include <iterator>
#include <optional>
#include <vector>

namespace aubade::detail {

template <class Readings, class Reading>
class RankIterator {
 public:
  using value_type = Reading;
  using difference_type = std::ptrdiff_t;

  const Reading& operator*() const { return *current_; }
  const Reading* operator->() const { return &*current_; }
  RankIterator& operator++() {
    current_ = readings_.at(++rank_);
    return *this;
  }
  void operator++(int) { ++*this; }
  bool operator==(std::default_sentinel_t /*end*/) const { return !current_; }

 private:
  friend Readings;
  explicit RankIterator(const Readings& readings) : readings_(readings), current_(readings.at(0)) {}

  Readings readings_;
  std::size_t rank_ = 0;
  std::optional<Reading> current_;
};

/// It asks for no rank beyond those that it returns, but to find the end.
template <class Reading>
std::vector<Reading> first_ranks(std::size_t count, const auto& at) {
  std::vector<Reading> found;
  while (found.size() < count) {
    std::optional<Reading> next = at(found.size());
    if (!next) break;
    found.push_back(std::move(*next));
  }
  return found;
}

}  // namespace aubade::detail
