#include "tools/lsp/inbox.hpp"

#include <algorithm>
#include <utility>

namespace aubade::detail::lsp {

bool Inbox::wait_for_room() {
  std::unique_lock lock{mutex_};
  changed_.wait(lock, [&] { return is_closed_ || bytes_ <= capacity_; });
  return !is_closed_;
}

void Inbox::push(Incoming message, std::size_t bytes) {
  std::stop_source cancelled{std::nostopstate};
  {
    const std::lock_guard lock{mutex_};
    if (message.notifies("$/cancelRequest")) {
      const Json& id = optional_member(message.params, {"id"});
      const auto request = std::ranges::find_if(
          entries_, [&](const Entry& entry) { return entry.message.id == id; });
      if (request != entries_.end()) cancelled = request->stop;
    }
    entries_.push_back({std::move(message), bytes + sizeof(Entry)});
    bytes_ += entries_.back().bytes;
    changed_.notify_all();
  }
  cancelled.request_stop();  // It runs a hook's callbacks, so not under the lock.
}

const Inbox::Entry* Inbox::front(std::chrono::steady_clock::time_point deadline) {
  std::unique_lock lock{mutex_};
  changed_.wait_until(lock, deadline, [&] { return is_closed_ || !entries_.empty(); });
  return entries_.empty() ? nullptr : &entries_.front();
}

void Inbox::pop() {
  const std::lock_guard lock{mutex_};
  bytes_ -= entries_.front().bytes;
  entries_.pop_front();
  changed_.notify_all();
}

void Inbox::close() {
  const std::lock_guard lock{mutex_};
  is_closed_ = true;
  changed_.notify_all();
}

bool Inbox::is_exhausted() {
  const std::lock_guard lock{mutex_};
  return is_closed_ && entries_.empty();
}

}  // namespace aubade::detail::lsp
