// A language server (LSP 3.17) for any grammar. Link `aubade::lsp`; see docs/editors.md.
#pragma once

#include <aubade/parser.hpp>
#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::lsp {

/// Finds what is wrong with a text beyond its syntax. It is called after every change, even if
/// there are syntax errors. The editor shows each diagnostic's `severity`, `message` and `span`,
/// and offers its `fixes`, under the title `help`, and its `other_fixes`.
using Check = std::function<std::vector<Diagnostic>(const Result& result)>;

/// Reads a grammar again, or throws.
using Loader = std::function<Grammar()>;

struct Options {
  /// Completion providers go here.
  ParserOptions parser{};
  std::vector<Check> checks{};
  /// The rules and aliases whose nodes make up the outline. An entry is called after its child with
  /// the label `name`, or else after its first token that is not a literal.
  std::vector<std::string> outline{};
  /// In bytes. A longer message is answered with an error.
  std::size_t max_message_size = std::size_t{64} << 20U;
};

/// The protocol without its transport: a message goes in, and messages come out. Each is JSON with
/// no header. One thread at a time may use it.
class Server {
 public:
  /// Throws `std::invalid_argument` if the options name something that the grammar does not have.
  explicit Server(Grammar grammar, Options options = {});
  Server(Server&& other) noexcept;
  Server& operator=(Server&& other) noexcept;
  ~Server();

  /// Takes any bytes. What goes wrong, in a check or a provider too, is told to the client.
  [[nodiscard]] std::vector<std::string> handle(std::string_view message);
  /// Parses the open documents with a new grammar. If `load` throws, or its grammar does not fit
  /// the options, the old one stays and the user is told why.
  [[nodiscard]] std::vector<std::string> reload(const Loader& load);

  /// Once the client has sent `exit`: 0 if it had sent `shutdown`, and 1 if not.
  [[nodiscard]] std::optional<int> exit_status() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// A grammar to reload when its file changes.
struct Watch {
  std::filesystem::path file;
  /// Called on another thread, but never while a message is being handled.
  Loader load;
  /// How often to look. A change counts once it has been seen twice.
  std::chrono::milliseconds interval{150};
};

/// Runs a `Server` until `exit`, or until either stream ends, and returns the exit status.
/// Throws as its constructor does.
int serve(std::istream& in, std::ostream& out, Grammar grammar, Options options = {},
          const std::optional<Watch>& watch = {});

}  // namespace aubade::lsp
