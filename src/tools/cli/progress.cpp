// The line goes through C's `stderr`, as `std::cerr` would flush `std::cout` from a second thread.
#include "tools/cli/progress.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cstdio>
#include <string>

namespace aubade::cli {
namespace {

constexpr std::chrono::seconds long_run{1};
constexpr std::chrono::milliseconds redraw_interval{200};
constexpr const char* clear_line = "\r\x1b[K";

}  // namespace

Progress::Progress(bool is_wanted, std::optional<std::size_t> total) : total_(total) {
  if (is_wanted) ticker_ = std::jthread{[this](const std::stop_token& stop) { tick(stop); }};
}

void Progress::wipe() {
  const std::scoped_lock lock{mutex_};
  if (is_drawn_) std::fputs(clear_line, stderr);
  is_drawn_ = false;
  is_held_back_ = true;
}

void Progress::advance() {
  const std::scoped_lock lock{mutex_};
  ++done_;
  is_held_back_ = false;
}

void Progress::tick(const std::stop_token& stop) {
  const auto start = std::chrono::steady_clock::now();
  std::condition_variable_any timer;
  std::unique_lock lock{mutex_};
  while (!timer.wait_for(lock, stop, redraw_interval, [&] { return stop.stop_requested(); })) {
    const auto elapsed = std::chrono::steady_clock::now() - start;
    if (is_held_back_ || elapsed < long_run) continue;
    const std::string line = fmt::format("{}parsed {}{}, {} s", clear_line, done_,
                                         total_ ? fmt::format(" of {}", *total_) : " lines",
                                         elapsed / std::chrono::seconds{1});
    std::fputs(line.c_str(), stderr);
    is_drawn_ = true;
  }
}

}  // namespace aubade::cli
