// What the threads of a match have captured so far, as lists that share their beginnings.
//
// Invariant: among the threads that wait at one edge, none has captured only what another has. The
// two would go on alike, so the lesser could only give a match that the other's contains. This is
// all that makes quantifiers greedy, and it keeps a run of n siblings to one thread, not n.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <span>
#include <vector>

#include "query/predicates.hpp"
#include "query/siblings.hpp"

namespace aubade::detail::query {

struct Captured {
  CaptureId name;
  Sibling what;
};

/// One way in which a step matches a sibling: a range of all that is captured, in text order.
struct Way {
  std::size_t begin = 0;
  std::size_t end = 0;
};
using Ways = boost::container::small_vector<Way, 2>;

/// The first thread has captured nothing.
enum class ThreadId : std::uint32_t {};
/// In the order of the siblings in which they last captured something.
using Threads = std::vector<ThreadId>;

class ThreadPool {
 public:
  ThreadPool() { clear(); }
  void clear();

  /// The captures of `thread`, after those that a step makes of the parent.
  [[nodiscard]] Way flatten(std::span<const CaptureId> names, const Sibling& parent,
                            ThreadId thread = {});
  [[nodiscard]] std::span<const Captured> captures(Way way) const {
    return std::span(captured_).subspan(way.begin, way.end - way.begin);
  }

  /// Each of `threads`, gone on in each way through the sibling at `index`.
  [[nodiscard]] Threads extend(const Threads& threads, const Ways& ways, std::size_t index);
  /// Keeps the invariant. `is_even` says that all have equally many captures, which is quicker.
  void merge(Threads& threads, const Threads& arriving, bool is_even) const;

 private:
  struct Link {
    ThreadId previous{};
    /// The siblings of the thread's first link and of this one, counted from 1.
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    Way way{};
  };

  [[nodiscard]] bool contains(Way whole, Way part) const;
  [[nodiscard]] bool contains(ThreadId whole, ThreadId part) const;
  void account(std::size_t steps) const;

  IdVector<ThreadId, Link> links_;
  std::vector<Captured> captured_;
};

}  // namespace aubade::detail::query
