#include "query/threads.hpp"

#include <algorithm>

#include "support/budget.hpp"

namespace aubade::detail::query {

void ThreadPool::clear() {
  links_.assign(1, {});
  captured_.clear();
}

void ThreadPool::account(std::size_t steps) const {
  Budget::spend(steps);
  // A vector that grows holds its old and its new array at once.
  Budget::hold(3 * (links_.size() * sizeof(Link) + captured_.size() * sizeof(Captured)));
}

Way ThreadPool::flatten(std::span<const CaptureId> names, const Sibling& parent, ThreadId thread) {
  const std::size_t begin = captured_.size();
  for (const CaptureId name : names) captured_.push_back({name, parent});
  const auto own_end = static_cast<std::ptrdiff_t>(captured_.size());
  for (; thread != ThreadId{}; thread = links_[thread].previous) {
    const Way way = links_[thread].way;
    for (std::size_t i = way.end; i != way.begin; --i) captured_.push_back(captured_[i - 1]);
  }
  std::reverse(captured_.begin() + own_end, captured_.end());
  account(4 * (captured_.size() - begin));
  return {begin, captured_.size()};
}

Threads ThreadPool::extend(const Threads& threads, const Ways& ways, std::size_t index) {
  if (ways.front().begin == ways.front().end) return threads;  // Then it is the only one.
  const auto place = static_cast<std::uint32_t>(index + 1);
  Threads extended;
  for (const ThreadId thread : threads) {
    const std::uint32_t first = thread == ThreadId{} ? place : links_[thread].first;
    for (const Way way : ways) extended.push_back(links_.add({thread, first, place, way}));
    account(4 * ways.size());
  }
  return extended;
}

bool ThreadPool::contains(Way whole, Way part) const {
  if (whole.begin == part.begin) return true;
  for (const auto& [name, what] : captures(whole)) {
    if (part.begin == part.end) break;
    Budget::spend(1);
    const Captured& wanted = captured_[part.begin];
    if (name == wanted.name && what.node == wanted.what.node && what.end == wanted.what.end) {
      ++part.begin;
    }
  }
  return part.begin == part.end;
}

bool ThreadPool::contains(ThreadId whole, ThreadId part) const {
  for (; part != whole && part != ThreadId{}; whole = links_[whole].previous) {
    Budget::spend(1);
    const Link& has = links_[whole];
    const Link& wanted = links_[part];
    if (has.last < wanted.last || has.first > wanted.first) return false;
    if (has.last > wanted.last) continue;
    if (!contains(has.way, wanted.way)) return false;
    part = wanted.previous;
  }
  return true;
}

void ThreadPool::merge(Threads& threads, const Threads& arriving, bool is_even) const {
  Budget::spend(arriving.size());
  if (threads.empty() || threads.front() == ThreadId{}) {
    threads = arriving;
    return;
  }
  const auto last = [&](ThreadId thread) { return links_[thread].last; };
  Threads kept;
  for (const ThreadId thread : arriving) {
    // One that ends before this one starts can neither contain it nor be contained.
    const Link& link = links_[thread];
    const auto from = std::ranges::lower_bound(threads, is_even ? link.last : link.first, {}, last);
    const auto to =
        is_even ? std::ranges::upper_bound(threads, link.last, {}, last) : threads.end();
    if (thread == ThreadId{} ||
        std::any_of(from, to, [&](ThreadId other) { return contains(other, thread); })) {
      continue;
    }
    kept.push_back(thread);
    if (is_even) continue;
    threads.erase(std::remove_if(from, to, [&](ThreadId other) { return contains(thread, other); }),
                  to);
  }
  if (kept.empty()) return;
  const auto from =
      std::ranges::upper_bound(threads, last(kept.front()), {}, last) - threads.begin();
  const auto middle = threads.insert(threads.end(), kept.begin(), kept.end());
  Budget::spend(threads.size() - static_cast<std::size_t>(from));
  std::inplace_merge(threads.begin() + from, middle, threads.end(),
                     [&](ThreadId a, ThreadId b) { return last(a) < last(b); });
}

}  // namespace aubade::detail::query
