// A language server (LSP 3.17) for any grammar. Link `aubade::lsp`; see docs/editors.md.
#pragma once

#include <aubade/formatter.hpp>
#include <aubade/locals.hpp>
#include <aubade/parser.hpp>
#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::detail::lsp {
struct Question;
}  // namespace aubade::detail::lsp

namespace aubade::lsp {

/// Finds what is wrong with a text beyond its syntax. It is called after every change, even if
/// there are syntax errors. The editor shows each diagnostic's `severity`, `message` and `span`,
/// and offers its `fixes`, under the title `help`, and its `other_fixes`.
using Check = std::function<std::vector<Diagnostic>(const Result& result)>;

/// Reads a grammar again, or throws.
using Loader = std::function<Grammar()>;

/// A query that is not compiled yet, so that it can outlive a grammar.
struct QuerySource {
  std::string text{};
  /// What messages call it.
  std::string name{};
};

/// What a hook is given: a message from the client, and the open document that its `textDocument`
/// names. It is valid until the hook returns.
///
/// If the message lacks what is asked of it, the accessor throws, and the client is told.
class Call {
 public:
  explicit Call(const detail::lsp::Question& question) : question_(&question) {}

  /// As JSON; `null` if there are none.
  [[nodiscard]] std::string params() const;
  /// A stop is requested when the client cancels the request.
  [[nodiscard]] const std::stop_token& stop() const;

  /// Whether the message names a document that is open and parsed.
  [[nodiscard]] bool has_document() const;
  [[nodiscard]] const std::string& uri() const;
  /// The document's current parse. Nothing is parsed for the call.
  [[nodiscard]] const Result& result() const;
  [[nodiscard]] const Tree& tree() const { return result().tree(); }
  /// Its names, resolved at most once for each version. It needs `Options::locals`.
  [[nodiscard]] const Locals& locals() const;

  /// The message's `position` and its `range`, in bytes.
  [[nodiscard]] std::size_t offset() const;
  [[nodiscard]] Span range() const;
  /// A span of the document as the protocol's `Range`, in the columns that the client counts.
  [[nodiscard]] std::string to_json(Span span) const;

  /// Sends a notification, ahead of any response. `params` is JSON.
  void notify(const std::string& method, std::string_view params) const;

 private:
  const detail::lsp::Question* question_;
};

struct Hover {
  std::string markdown{};
  /// What it is about, for the editor to mark.
  std::optional<Span> span{};
};

struct Location {
  Span span{};
  /// For a place in another file: that file, and the text that `span` lies in.
  std::string uri{};
  std::string text{};
};

struct Options {
  /// Completion providers go here.
  ParserOptions parser{};
  std::vector<Check> checks{};
  /// The rules and aliases whose nodes make up the outline. An entry is called after its child with
  /// the label `name`, or else after its first token that is not a literal.
  std::vector<std::string> outline{};
  /// In bytes. A longer message is answered with an error.
  std::size_t max_message_size = std::size_t{64} << 20U;

  /// For semantic tokens; for all that has to do with names; and for formatting.
  std::optional<QuerySource> highlights{};
  std::optional<QuerySource> locals{};
  std::optional<QuerySource> rules{};
  /// The column at which `rules` break a group.
  std::size_t width = 80;

  // Hooks. What one throws is told to the client.

  std::function<std::optional<Hover>(const Call& call)> hover{};
  /// Where it finds nothing, `locals` are asked.
  std::function<std::vector<Location>(const Call& call)> definition{};
  /// It takes the place of `rules`. The offsets of all its edits refer to the old text.
  std::function<std::vector<Edit>(const Call& call, const FormatterOptions& options)> formatting{};
  /// By method. Each returns its result as JSON, and takes the place of the server's own answer,
  /// except to `initialize` and `shutdown`.
  std::map<std::string, std::function<std::string(const Call& call)>> requests{};
  /// By method. Each is called after the server has done its own part.
  std::map<std::string, std::function<void(const Call& call)>> notifications{};
  /// A JSON object to merge into the server's capabilities, as RFC 7396 says.
  std::string capabilities{};
};

/// Brings the options up to date for a grammar that has just been read again, or throws.
using Configure = std::function<void(Options& options, const Grammar& grammar)>;

/// The protocol without its transport: a message goes in, and messages come out. Each is JSON with
/// no header. One thread at a time may use it.
class Server {
 public:
  /// Throws `std::invalid_argument` if the options name something that the grammar does not have,
  /// or if their `capabilities` are no JSON object, and `QueryError` for a mistake in a query.
  explicit Server(Grammar grammar, Options options = {});
  Server(Server&& other) noexcept;
  Server& operator=(Server&& other) noexcept;
  ~Server();

  /// Takes any bytes. What goes wrong, in a check or a provider too, is told to the client.
  /// Once a stop is requested, a request is answered as cancelled.
  [[nodiscard]] std::vector<std::string> handle(std::string_view message,
                                                const std::stop_token& stop = {});
  /// Parses the open documents with a new grammar. If `load` or `configure` throws, or the grammar
  /// does not fit the options, the old grammar and options stay and the user is told why.
  [[nodiscard]] std::vector<std::string> reload(const Loader& load,
                                                const Configure& configure = {});

  /// Once the client has sent `exit`: 0 if it had sent `shutdown`, and 1 if not.
  [[nodiscard]] std::optional<int> exit_status() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// A grammar to reload when its file changes.
struct Watch {
  std::filesystem::path file;
  /// Never called while a message is being handled.
  Loader load;
  /// How often to look. A change counts once it has been seen twice.
  std::chrono::milliseconds interval{150};
  /// More files to watch, such as imports and queries, which need not exist. It is asked at the
  /// start and before each `load`, and must not throw.
  std::function<std::vector<std::filesystem::path>()> other_files{};
  Configure configure{};
};

/// Runs a `Server` until `exit`, or until either stream ends, and returns the exit status.
/// Throws as its constructor does. Checks and hooks run on the calling thread, while another reads
/// ahead to hear of cancellations, unless both streams have one buffer. A read that has begun is
/// waited for, even if the output has failed.
int serve(std::istream& in, std::ostream& out, Grammar grammar, Options options = {},
          const std::optional<Watch>& watch = {});

}  // namespace aubade::lsp
