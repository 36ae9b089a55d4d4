// A line on the terminal that says how far a long run has come. A thread of its own draws it, so
// that it also appears during one long parse.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <optional>
#include <thread>

namespace aubade::cli {

class Progress {
 public:
  /// Draws nothing unless `is_wanted`, nor in the first second. `total` counts the inputs.
  Progress(bool is_wanted, std::optional<std::size_t> total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { wipe(); }

  [[nodiscard]] bool is_wanted() const { return ticker_.joinable(); }
  /// Clears the line, and keeps it clear until `advance`. Call it before any other output.
  void wipe();
  /// One more input is done, and its output is flushed.
  void advance();

 private:
  void tick(const std::stop_token& stop);

  std::optional<std::size_t> total_;
  std::mutex mutex_;
  std::size_t done_ = 0;
  bool is_drawn_ = false;
  bool is_held_back_ = false;
  std::jthread ticker_;
};

}  // namespace aubade::cli
