// A session over streams. The calling thread handles messages, and looks at the watched files
// between them. Another thread reads ahead, so that a cancellation overtakes its request.
#include <aubade/lsp.hpp>
#include <future>
#include <istream>
#include <ostream>

#include "tools/lsp/file_watcher.hpp"
#include "tools/lsp/inbox.hpp"
#include "tools/lsp/session.hpp"

namespace aubade::detail::lsp {
namespace {

/// Fills an inbox from a stream. A read cannot be interrupted, so none is begun after `exit`.
class MessageReader {
 public:
  /// The stream is untied meanwhile, as a read would flush the output from the wrong thread.
  MessageReader(std::istream& in, Inbox& inbox, std::size_t max_size)
      : in_(in),
        tie_(in.tie(nullptr)),
        inbox_(inbox),
        max_size_(max_size),
        done_(std::async(std::launch::async, [this] { run(); })) {}
  MessageReader(const MessageReader&) = delete;
  MessageReader& operator=(const MessageReader&) = delete;
  ~MessageReader() {
    inbox_.close();
    if (done_.valid()) done_.wait();
    in_.tie(tie_);
  }

  /// Throws what reading threw.
  void finish() {
    inbox_.close();
    done_.get();
  }

 private:
  void run() try {
    while (inbox_.wait_for_room() && read_one()) {
    }
    inbox_.close();
  } catch (...) {
    inbox_.close();
    throw;
  }

  /// Whether more may follow.
  bool read_one() try {
    const auto bytes = read_message(in_, max_size_);
    if (!bytes) return false;
    Incoming message = Incoming::decode(*bytes, max_size_);
    const bool is_last = message.notifies("exit");
    inbox_.push(std::move(message), bytes->size());
    return !is_last;
  } catch (const Refusal& refusal) {
    inbox_.push(Incoming::malformed(refusal), 0);
    return true;
  }

  std::istream& in_;
  std::ostream* tie_;
  Inbox& inbox_;
  std::size_t max_size_;
  std::future<void> done_;
};

void run_session(Session& session, std::istream& in, std::ostream& out,
                 const std::optional<aubade::lsp::Watch>& watch) {
  std::optional<FileWatcher> watcher;
  if (watch) watcher.emplace(*watch);
  // One buffer cannot serve two threads at once. With no room in the inbox, they take turns.
  const std::size_t max_size = session.options().max_message_size;
  Inbox inbox{in.rdbuf() == out.rdbuf() ? 0 : max_size};
  const auto send = [&](const std::vector<std::string>& messages) {
    for (const std::string& message : messages) write_message(out, message);
    if (!out) inbox.close();
    return out.good();
  };

  MessageReader reader{in, inbox, max_size};
  for (bool goes_on = true; goes_on && !inbox.is_exhausted();) {
    const auto deadline =
        watcher ? watcher->next_look() : FileWatcher::Clock::now() + std::chrono::hours{1};
    if (const Inbox::Entry* entry = inbox.front(deadline)) {
      goes_on = send(session.handle(entry->message, entry->stop.get_token()));
      inbox.pop();
    }
    if (goes_on && watch && watcher && watcher->sees_change()) {
      goes_on = send(session.reload(watch->load, watch->configure));
    }
  }
  reader.finish();
}

}  // namespace
}  // namespace aubade::detail::lsp

namespace aubade::lsp {

int serve(std::istream& in, std::ostream& out, Grammar grammar, Options options,
          const std::optional<Watch>& watch) {
  detail::lsp::Session session{std::move(grammar), std::move(options)};
  detail::lsp::run_session(session, in, out, watch);
  return session.exit_status().value_or(1);
}

}  // namespace aubade::lsp
