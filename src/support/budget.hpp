// Holds one piece of work to its limits.
//
// Each public entry point sets up a budget, and the loops below it report to the thread's innermost
// one. So the lexer and the tables, which threads share, need not be told whom they work for.
//
// Invariant: a loop that can outgrow its input spends as it goes, at a point where throwing leaves
// everything that outlives the call whole. Tested in tests/limits.
#pragma once

#include <aubade/limits.hpp>
#include <cstdint>
#include <stop_token>
#include <string>
#include <string_view>

namespace aubade::detail {

class Budget {
 public:
  /// Throws if the text is too large, or a stop has been requested already.
  Budget(const Limits& limits, std::size_t text_size, std::stop_token stop = {});
  /// For reading a grammar.
  explicit Budget(const GrammarLimits& limits);
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;
  ~Budget() {
    innermost_ = outer_;
    last_spent_ = spent_;
  }

  /// The steps of the last piece of work that ended on this thread. Tests count work by it.
  [[nodiscard]] static std::uint64_t last_spent() { return last_spent_; }

  /// These two throw `LimitError` or `Cancelled`. With no budget, they do nothing.
  static void spend(std::size_t steps) {
    Budget* const budget = innermost_;
    if (budget != nullptr && (budget->spent_ += steps) > budget->next_check_) budget->check();
  }
  /// Tells the present size of a chart, a forest or a tree.
  static void hold(std::size_t bytes) {
    const Budget* const budget = innermost_;
    if (budget != nullptr && bytes > budget->memory_) budget->out_of_memory();
  }

 private:
  void check();
  [[noreturn]] void out_of_memory() const;

  static inline constinit thread_local Budget* innermost_ = nullptr;
  static inline constinit thread_local std::uint64_t last_spent_ = 0;

  Budget* outer_;
  std::uint64_t work_;
  std::string_view work_limit_ = "Limits::work";
  std::size_t memory_;
  std::optional<std::chrono::milliseconds> timeout_;
  std::chrono::steady_clock::time_point start_;
  std::stop_token stop_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_check_ = 0;
};

/// Throws `LimitError` if a text of this size is too large.
void check_text_size(std::size_t size, const Limits& limits);
/// Throws `LimitError` if one of a grammar's tables is.
void check_table_size(std::size_t bytes, const GrammarLimits& limits);

/// "raise Limits::work (--max-work)", from "Limits::work".
[[nodiscard]] std::string how_to_raise(std::string_view limit);

}  // namespace aubade::detail
