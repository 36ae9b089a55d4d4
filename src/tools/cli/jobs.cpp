#include "tools/cli/jobs.hpp"

#include <algorithm>
#include <functional>
#include <iostream>
#include <utility>

#include "tools/common/console.hpp"

namespace aubade::cli {
namespace {

constexpr std::size_t most_transcript_bytes = std::size_t{1} << 20U;
/// For each worker, how many jobs may have started and not be printed.
constexpr std::size_t most_unprinted = 32;

/// Two streams that keep what is written to them, in order, and call `spill` when it is too much.
class Transcript {
 public:
  using Spill = std::function<void(const std::vector<Passage>& passages)>;

  explicit Transcript(Spill spill) : spill_(std::move(spill)) {
    out_.exceptions(std::ios::badbit);  // Or running out of memory would only cut the text short.
    err_.exceptions(std::ios::badbit);
  }

  [[nodiscard]] Worker for_worker(std::size_t number) { return {number, out_, err_}; }
  [[nodiscard]] std::vector<Passage> take() { return std::exchange(passages_, {}); }

 private:
  class Recorder final : public std::streambuf {
   public:
    Recorder(Transcript& owner, std::ostream& stream) : owner_(owner), stream_(stream) {}

   private:
    std::streamsize xsputn(const char* text, std::streamsize size) override {
      owner_.append(stream_, {text, static_cast<std::size_t>(size)});
      return size;
    }
    int_type overflow(int_type byte) override {
      const char text = traits_type::to_char_type(byte);
      if (byte != traits_type::eof()) xsputn(&text, 1);
      return traits_type::not_eof(byte);
    }

    Transcript& owner_;
    std::ostream& stream_;
  };

  void append(std::ostream& stream, std::string_view text) {
    if (passages_.empty() || passages_.back().stream != &stream) passages_.push_back({&stream, ""});
    passages_.back().text += text;
    size_ += text.size();
    if (size_ < most_transcript_bytes) return;
    size_ = 0;
    spill_(take());
  }

  Spill spill_;
  std::vector<Passage> passages_;
  std::size_t size_ = 0;
  Recorder out_recorder_{*this, std::cout};
  Recorder err_recorder_{*this, std::cerr};
  std::ostream out_{&out_recorder_};
  std::ostream err_{&err_recorder_};
};

}  // namespace

Jobs::Jobs(std::size_t workers, Progress& progress) : workers_(workers), progress_(progress) {
  std::cin.tie(nullptr);  // Reading must not flush what another thread is writing.
}

Jobs::~Jobs() {
  const std::scoped_lock lock{mutex_};
  is_closed_ = true;
  changed_.notify_all();
}

void Jobs::add(Job job) {
  if (workers_ == 1 && !progress_.is_wanted()) {
    status_ = std::max(status_, job({0, std::cout, std::cerr}));
    return flush_output();
  }
  if (workers_ == 1) run(job, started_++, 0);
  std::unique_lock lock{mutex_};
  changed_.wait(lock, [&] { return failure_ || waiting_.size() < workers_; });
  if (failure_) std::rethrow_exception(failure_);
  if (workers_ == 1) return;
  if (threads_.size() < workers_) threads_.emplace_back(&Jobs::work, this, threads_.size());
  waiting_.push_back(std::move(job));
  changed_.notify_all();
}

Status Jobs::finish() {
  std::unique_lock lock{mutex_};
  changed_.wait(lock, [&] { return failure_ || (waiting_.empty() && printed_ == started_); });
  if (failure_) std::rethrow_exception(failure_);
  return status_;
}

void Jobs::work(std::size_t worker) {
  const auto may_start = [&] {
    return !waiting_.empty() && started_ - printed_ < most_unprinted * workers_;
  };
  while (true) {
    std::unique_lock lock{mutex_};
    changed_.wait(lock,
                  [&] { return failure_ || may_start() || (is_closed_ && waiting_.empty()); });
    if (failure_ || waiting_.empty()) return;
    const Job job = std::move(waiting_.front());
    waiting_.pop_front();
    const std::size_t number = started_++;
    changed_.notify_all();
    lock.unlock();
    run(job, number, worker);
  }
}

void Jobs::run(const Job& job, std::size_t number, std::size_t worker) {
  Transcript transcript{[&](const std::vector<Passage>& passages) {
    std::unique_lock lock{mutex_};
    changed_.wait(lock, [&] { return failure_ || printed_ == number; });
    if (!failure_) print(passages);
  }};
  Outcome outcome;
  try {
    outcome.status = job(transcript.for_worker(worker));
  } catch (...) {
    outcome.failure = std::current_exception();
  }
  outcome.passages = transcript.take();

  const std::scoped_lock lock{mutex_};
  try {
    finished_.emplace(number, std::move(outcome));
    print_finished();
  } catch (...) {
    failure_ = std::current_exception();
  }
  changed_.notify_all();
}

void Jobs::print(const std::vector<Passage>& passages) {
  if (!passages.empty()) progress_.wipe();
  for (const auto& [stream, text] : passages) *stream << text;
  flush_output();
}

void Jobs::print_finished() {
  while (!failure_ && finished_.contains(printed_)) {
    const Outcome outcome = std::move(finished_.extract(printed_++).mapped());
    print(outcome.passages);
    if (outcome.failure) std::rethrow_exception(outcome.failure);
    status_ = std::max(status_, outcome.status);
    progress_.advance();
  }
}

}  // namespace aubade::cli
