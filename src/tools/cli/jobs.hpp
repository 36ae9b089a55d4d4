// `--jobs`: runs jobs on several threads, and prints what one thread would have printed.
//
// Jobs are numbered as they come, and each writes to a transcript. Whichever thread finishes the
// oldest job prints it, with the finished ones that follow. Memory is bounded in three places: few
// jobs wait for a thread, few transcripts wait to be printed, and a job whose transcript grows long
// waits until it is the oldest, and then prints as it goes.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <map>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "tools/cli/progress.hpp"
#include "tools/common/inputs.hpp"

namespace aubade::cli {

/// A stretch of what a job wrote to standard output or to standard error.
struct Passage {
  std::ostream* stream;
  std::string text;
};

class Jobs {
 public:
  static constexpr std::size_t most_workers = 256;

  /// One worker is the calling thread itself. More are started as they are needed.
  Jobs(std::size_t workers, Progress& progress);
  Jobs(const Jobs&) = delete;
  Jobs& operator=(const Jobs&) = delete;
  ~Jobs();

  /// Waits for room. This and `finish` throw what a job threw, once all before it is printed;
  /// nothing after it is.
  void add(Job job);
  /// Waits for all output, and returns the highest status.
  [[nodiscard]] Status finish();

 private:
  struct Outcome {
    std::vector<Passage> passages;
    Status status = Status::valid;
    std::exception_ptr failure;
  };

  void work(std::size_t worker);
  void run(const Job& job, std::size_t number, std::size_t worker);
  void print(const std::vector<Passage>& passages);
  void print_finished();

  std::size_t workers_;
  Progress& progress_;
  /// Guards the standard streams, and all below.
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Job> waiting_;
  std::map<std::size_t, Outcome> finished_;
  std::size_t started_ = 0;
  std::size_t printed_ = 0;
  Status status_ = Status::valid;
  std::exception_ptr failure_;
  bool is_closed_ = false;
  std::vector<std::jthread> threads_;
};

}  // namespace aubade::cli
