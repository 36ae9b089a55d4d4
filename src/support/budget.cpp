#include "support/budget.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace aubade::detail {
namespace {

/// What 32-bit offsets and links can address.
constexpr std::size_t largest_text = (std::size_t{1} << 31U) - 1;
constexpr std::size_t largest_memory = std::size_t{1} << (sizeof(std::size_t) > 4 ? 33U : 30U);
/// The clock and the stop token are looked at about once in a millisecond.
constexpr std::size_t steps_between_checks = 20'000;

}  // namespace

Budget::Budget(const Limits& limits, std::size_t text_size, std::stop_token stop)
    : outer_(innermost_),
      work_(limits.work ? *limits.work : 50'000'000 + std::uint64_t{100} * text_size),
      memory_(std::min(limits.memory_bytes, largest_memory)),
      timeout_(limits.timeout),
      stop_(std::move(stop)) {
  check_text_size(text_size, limits);
  if (timeout_) start_ = std::chrono::steady_clock::now();
  check();
  innermost_ = this;
}

Budget::Budget(const GrammarLimits& limits) : Budget({.work = limits.load_work}, 0) {
  work_limit_ = "GrammarLimits::load_work";
}

void Budget::check() {
  if (stop_.stop_requested()) throw Cancelled();
  if (spent_ > work_) {
    throw LimitError(fmt::format("the work limit of {} steps was reached; {}", work_,
                                 how_to_raise(work_limit_)));
  }
  if (timeout_ && std::chrono::duration_cast<std::chrono::milliseconds>(
                      std::chrono::steady_clock::now() - start_) >= *timeout_) {
    throw LimitError(
        fmt::format("the time limit of {} ms was reached; raise Limits::timeout "
                    "(--timeout)",
                    timeout_->count()));
  }
  next_check_ = std::min(work_, spent_ + steps_between_checks);
}

void Budget::out_of_memory() const {
  throw LimitError(fmt::format(
      "the memory limit of {} bytes was reached; {}", memory_,
      memory_ == largest_memory ? "it cannot be raised" : how_to_raise("Limits::memory_bytes")));
}

void check_text_size(std::size_t size, const Limits& limits) {
  const std::size_t most = std::min(limits.input_bytes, largest_text);
  if (size <= most) return;
  throw LimitError(fmt::format(
      "the text is over the input limit of {} bytes; {}", most,
      most == largest_text ? "it cannot be raised" : how_to_raise("Limits::input_bytes")));
}

void check_table_size(std::size_t bytes, const GrammarLimits& limits) {
  if (bytes <= limits.table_bytes) return;
  throw LimitError(fmt::format("the grammar's tables are over the limit of {} bytes; {}",
                               limits.table_bytes, how_to_raise("GrammarLimits::table_bytes")));
}

std::string how_to_raise(std::string_view limit) {
  std::string flag(limit.substr(limit.rfind(':') + 1));
  std::ranges::replace(flag, '_', '-');
  return fmt::format("raise {} (--max-{})", limit, flag);
}

}  // namespace aubade::detail
