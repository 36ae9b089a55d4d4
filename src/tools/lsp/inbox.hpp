// The messages between the thread that reads them and the thread that handles them.
//
// Invariant: a message stays at the front until it has been handled, so a cancellation finds its
// request in the same way whether that is waiting or running.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <stop_token>

#include "tools/lsp/rpc.hpp"

namespace aubade::detail::lsp {

class Inbox {
 public:
  struct Entry {
    Incoming message;
    std::size_t bytes = 0;
    std::stop_source stop{};
  };

  /// The reader waits while the messages have more bytes than `capacity`.
  explicit Inbox(std::size_t capacity) : capacity_(capacity) {}

  /// False once it is closed.
  [[nodiscard]] bool wait_for_room();
  /// A `$/cancelRequest` takes effect at once.
  void push(Incoming message, std::size_t bytes);

  /// Null if there is none by then, or none to come. It is valid until `pop`.
  [[nodiscard]] const Entry* front(std::chrono::steady_clock::time_point deadline);
  void pop();

  /// Either side may say that there will be no more. What has come can still be handled.
  void close();
  [[nodiscard]] bool is_exhausted();

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Entry> entries_;
  std::size_t capacity_;
  std::size_t bytes_ = 0;
  bool is_closed_ = false;
};

}  // namespace aubade::detail::lsp
