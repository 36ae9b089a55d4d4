// A binary heap in a vector, with the best on top. Unlike the standard's, it makes all its
// comparisons before it moves anything, so one that throws leaves the heap as it was.
#pragma once

#include <utility>
#include <vector>

namespace aubade::detail {

template <class T>
void heap_push(std::vector<T>& heap, const T& value, const auto& is_better) {
  std::size_t place = heap.size();
  while (place > 0 && is_better(value, heap[(place - 1) / 2])) place = (place - 1) / 2;
  heap.push_back(value);
  for (std::size_t at = heap.size() - 1; at != place; at = (at - 1) / 2)
    std::swap(heap[at], heap[(at - 1) / 2]);
}

template <class T>
T heap_pop(std::vector<T>& heap, const auto& is_better) {
  T carried = heap.back();
  const std::size_t size = heap.size() - 1;
  std::size_t place = 0;
  for (std::size_t child = 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size && is_better(heap[child + 1], heap[child])) ++child;
    if (!is_better(heap[child], carried)) break;
    place = child;
  }
  for (; place > 0; place = (place - 1) / 2) std::swap(carried, heap[place]);
  std::swap(carried, heap.front());
  heap.pop_back();
  return carried;
}

}  // namespace aubade::detail
