// Runs some work once, however many threads ask for it. If the work throws, the next to ask tries
// again. `std::call_once` promises the same, but then hangs with MinGW and with musl.
#pragma once

#include <atomic>
#include <mutex>

namespace aubade::detail {

class Once {
 public:
  template <class Work>
  void run(const Work& work) {
    if (is_done_.load(std::memory_order_acquire)) return;
    const std::lock_guard lock(running_);
    if (is_done_.load(std::memory_order_relaxed)) return;
    work();
    is_done_.store(true, std::memory_order_release);
  }

 private:
  std::atomic<bool> is_done_ = false;
  std::mutex running_;
};

}  // namespace aubade::detail
