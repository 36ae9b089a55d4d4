// `aubade serve`: sets the server up, and sleeps until a signal asks it to end.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <csignal>
#include <cstdint>
#include <iostream>
#include <system_error>
#include <thread>

#include "tools/cli/command.hpp"
#include "tools/common/console.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/server/http.hpp"

namespace aubade::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_threads = 128;
constexpr std::size_t largest_body = std::size_t{1} << 30;
/// Many requests share the machine, so each gets less than a command line does.
constexpr Limits request_limits{.memory_bytes = std::size_t{256} << 20U,
                                .work = 20'000'000,
                                .timeout = std::chrono::seconds{10}};

/// A sample has the grammar's name as its stem or as its extension.
std::string shipped_sample(const fs::path& grammar) {
  const std::string name = grammar.stem().string();
  std::vector<fs::path> samples;
  std::error_code no_folder;
  for (const fs::path& sample :
       fs::directory_iterator{grammar.parent_path() / "samples", no_folder}) {
    if (sample.stem() == name || sample.extension() == '.' + name) samples.push_back(sample);
  }
  return samples.empty() ? "" : read_text(std::ranges::min(samples));
}

/// Holds SIGINT and SIGTERM back from this thread, and from all that it goes on to start.
class EndSignals {
 public:
  EndSignals() {
    sigemptyset(&signals_);
    sigaddset(&signals_, SIGINT);
    sigaddset(&signals_, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals_, nullptr);
  }

  /// Returns at the first. A second ends the program at once.
  void wait() const {
    int received = 0;
    sigwait(&signals_, &received);
    pthread_sigmask(SIG_UNBLOCK, &signals_, nullptr);
  }

 private:
  sigset_t signals_{};
};

class ServeCommand final : public Command {
 public:
  std::string name() const override { return "serve"; }
  std::string summary() const override { return "Parse and complete over HTTP, with a playground"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    grammar_.declare_model(options);
    options.push_back({"--host", &http_.host, "Where to listen (default: 127.0.0.1)", "HOST"});
    options.push_back({"--port", &port_, "The port; 0 picks a free one (default: 8080)", "PORT"});
    options.push_back({"--allow-host", &http_.allowed_hosts,
                       "Answer requests for this host name too; may be repeated", "NAME"});
    options.push_back({"--threads", &http_.threads,
                       "How many requests to work on at once (default: one for each core)", "N"});
    options.push_back(
        {"--max-body", &http_.max_body, "The largest request (default: 1048576)", "BYTES"});
    options.push_back(
        {"--no-client-grammars", &no_client_grammars_, "Refuse requests that bring a grammar"});
    options.push_back({"--sample", &sample_, "The text that the playground starts with", "FILE"});
    console_.declare(options);
  }

  Status run() override {
    check_numbers();
    const Grammar grammar = grammar_.load(console_);
    const fs::path path = grammar_.path();
    server::Served served{grammar, grammar_, path,
                          read_other_file(path.string(), grammar_.load_options().encoding),
                          sample()};

    std::optional<server::Grammars> grammars;  // It must outlive the server.
    const auto http = server::bind_server(http_);
    grammars.emplace(std::move(served), http->is_local() && !no_client_grammars_);
    const EndSignals signals;
    http->start(server::make_routes(*grammars, http_.max_body));
    std::cout << "listening on " << http->url() << '\n';
    flush_output();
    signals.wait();
    return Status::valid;
  }

 private:
  void check_numbers() {
    if (http_.threads > most_threads) {
      throw std::invalid_argument(fmt::format("--threads may be at most {}", most_threads));
    }
    if (http_.max_body > largest_body) {
      throw std::invalid_argument(fmt::format("--max-body may be at most {}", largest_body));
    }
    if (!port_) return;
    std::uint16_t port = 0;
    const auto [end, error] = std::from_chars(port_->data(), port_->data() + port_->size(), port);
    if (error != std::errc{} || end != port_->data() + port_->size()) {
      throw std::invalid_argument(
          fmt::format("--port takes a number from 0 to 65535, not '{}'", *port_));
    }
    http_.port = port;
  }

  [[nodiscard]] std::string sample() const {
    if (sample_) return read_text(*sample_, grammar_.load_options().encoding);
    return grammar_.is_shipped() ? shipped_sample(grammar_.path()) : "";
  }

  GrammarOptions grammar_{request_limits};
  server::HttpOptions http_{
      .threads = std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, most_threads)};
  std::optional<std::string> port_;
  bool no_client_grammars_ = false;
  std::optional<std::string> sample_;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_serve_command() { return std::make_unique<ServeCommand>(); }

}  // namespace aubade::cli
