// A server over streams. One thread waits for the client and another watches the grammar's file;
// whichever has news takes the lock, which covers the server and the output.
#include <aubade/lsp.hpp>
#include <condition_variable>
#include <fstream>
#include <mutex>
#include <sstream>
#include <thread>

#include "tools/lsp/message.hpp"

namespace aubade::lsp {
namespace {

using namespace detail::lsp;

/// Goes by content, as times are coarse and saving may replace the file or leave it as it was.
class FileWatcher {
 public:
  FileWatcher(const Watch& watch, std::function<void()> on_change)
      : watch_(watch),
        on_change_(std::move(on_change)),
        known_(content()),
        thread_([this](const std::stop_token& stop) { run(stop); }) {}

 private:
  /// Nothing for a missing file, or for a pipe, which cannot be read twice.
  [[nodiscard]] std::optional<std::string> content() const {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(watch_.file, ignored)) return std::nullopt;
    std::ostringstream text;
    text << std::ifstream{watch_.file, std::ios::binary}.rdbuf();
    return text.str();
  }

  void run(const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock{mutex};
    std::condition_variable_any alarm;
    auto last = known_;
    while (!alarm.wait_for(lock, stop, watch_.interval, [&] { return stop.stop_requested(); })) {
      auto now = content();
      if (now == last && now != known_) {
        known_ = now;
        on_change_();
      }
      last = std::move(now);
    }
  }

  const Watch& watch_;
  std::function<void()> on_change_;
  std::optional<std::string> known_;
  std::jthread thread_;
};

/// A read from a tied stream would flush the output, outside the lock.
class Untied {
 public:
  explicit Untied(std::istream& in) : in_(in), tie_(in.tie(nullptr)) {}
  Untied(const Untied&) = delete;
  Untied& operator=(const Untied&) = delete;
  ~Untied() { in_.tie(tie_); }

 private:
  std::istream& in_;
  std::ostream* tie_;
};

}  // namespace

int serve(std::istream& in, std::ostream& out, Grammar grammar, Options options,
          const std::optional<Watch>& watch) {
  const std::size_t max_size = options.max_message_size;
  Server server{std::move(grammar), std::move(options)};
  std::mutex mutex;
  const auto send = [&](const auto& produce) {
    const std::lock_guard lock{mutex};
    for (const std::string& message : produce()) write_message(out, message);
    return out && !server.exit_status();
  };

  const Untied untied{in};
  std::unique_ptr<FileWatcher> watcher;
  if (watch)
    watcher = std::make_unique<FileWatcher>(
        *watch, [&] { send([&] { return server.reload(watch->load); }); });
  for (bool goes_on = true; goes_on;) {
    try {
      const auto message = read_message(in, max_size);
      goes_on = message && send([&] { return server.handle(*message); });
    } catch (const Refusal& refusal) {
      goes_on = send([&] { return std::vector{anonymous_error(refusal)}; });
    }
  }
  watcher.reset();
  return server.exit_status().value_or(1);
}

}  // namespace aubade::lsp
