// Parsing and completion over HTTP, as `aubade serve` does it. Link `aubade::server`; see
// docs/server.md.
#pragma once

#include <aubade/lark.hpp>
#include <aubade/names.hpp>
#include <aubade/parser.hpp>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace aubade::server {

/// A grammar in Lark's notation and a text, for the playground to offer.
struct Example {
  std::string name;
  std::string grammar;
  std::string sample{};
};

struct Options {
  std::string host = "127.0.0.1";
  /// 0 for any that is free.
  std::uint16_t port = 8080;
  /// How many requests are worked on at once; 0 for one for each core.
  std::size_t threads = 0;
  std::size_t max_body = std::size_t{1} << 20U;
  /// Host names to answer for, besides `host` and `localhost`.
  std::vector<std::string> allowed_hosts{};
  /// Origins whose pages may call the server, such as `https://example.com`, or `*` for all.
  std::vector<std::string> allowed_origins{};
  /// Whether a request may bring a grammar. None may beyond loopback, or from another origin.
  bool client_grammars = true;
  /// For each request. They take the place of `ParserOptions::limits`.
  Limits limits{.memory_bytes = std::size_t{256} << 20U,
                .work = 20'000'000,
                .timeout = std::chrono::seconds{10}};
  std::vector<Example> examples{};
};

/// What a grammar was loaded from.
struct Source {
  /// Its extension tells the notation, and imports are found beside it.
  std::filesystem::path path;
  std::string text;
  LoadOptions options{};
};

/// A grammar, and all that is served with it.
struct Language {
  Grammar grammar;
  /// Providers, the hook and the scanner are called from several threads at once.
  ParserOptions options{};
  /// By rule or terminal. Unlike providers, these give as many names as a request asks for.
  std::multimap<std::string, NameList> names{};
  /// With it the playground shows the grammar; and, unless there is a hook or a scanner, a request
  /// may start from any rule.
  std::optional<Source> source{};
  /// The text that the playground starts with.
  std::string sample{};
};

/// Answers on threads of its own. Destroying it waits for the requests in hand.
class Server {
 public:
  /// Takes the address. Throws `std::runtime_error` if it cannot be had, and
  /// `std::invalid_argument` for a malformed origin.
  explicit Server(Options options = {});
  Server(Server&& other) noexcept;
  Server& operator=(Server&& other) noexcept;
  ~Server();

  /// Serves a language, in place of any of that name. The first to be added is the default. Any
  /// thread may call it at any time; requests in hand finish with the old one. Throws as the
  /// constructor of `Parser` does, and then changes nothing.
  void add(std::string name, Language language);
  void add(std::string name, Grammar grammar, ParserOptions options = {});

  /// Starts answering, and returns at once. A second call does nothing.
  void start();
  /// Such as `http://127.0.0.1:8080`, with the port that it was given.
  [[nodiscard]] std::string url() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace aubade::server
