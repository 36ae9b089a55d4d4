// The life of a session: JSON-RPC, the order in which messages may come, and the open documents.
//
// Invariant: each request gets one response, and the text of every open document is the client's.
// A document whose change makes no sense is closed rather than answered for wrongly.
#include <fmt/format.h>

#include <aubade/lsp.hpp>
#include <map>
#include <nlohmann/json.hpp>
#include <utility>

#include "text/text.hpp"
#include "tools/lsp/answers.hpp"
#include "tools/lsp/highlighting.hpp"
#include "tools/lsp/message.hpp"

namespace aubade::lsp {

using namespace detail::lsp;

namespace {

/// What the exception that is being handled says.
std::string current_cause() {
  try {
    throw;
  } catch (const std::exception& error) {
    return error.what();
  } catch (...) {
    return "an unknown exception";
  }
}

/// Null if the client leaves it out.
const Json& capability(const Json& params, std::initializer_list<const char*> path) {
  static const Json absent;
  const Json* found = &member(params, "capabilities");
  for (const char* name : path) {
    if (!found->contains(name)) return absent;
    found = &(*found)[name];
  }
  return *found;
}

/// The first that the client offers, or else the one that all must support.
std::pair<const char*, ColumnUnit> choose_encoding(const Json& offered) {
  for (const Json& name : offered) {
    if (name == "utf-8") return {"utf-8", ColumnUnit::bytes};
    if (name == "utf-16") break;
    if (name == "utf-32") return {"utf-32", ColumnUnit::characters};
  }
  return {"utf-16", ColumnUnit::utf16};
}

Json parse_message(std::string_view message, std::size_t max_size) {
  try {
    return Json::parse(screen(message, max_size));
  } catch (const Json::parse_error& error) {
    throw Refusal(Code::parse_error, fmt::format("the message is not JSON at byte {}", error.byte));
  } catch (const Json::out_of_range&) {
    throw Refusal(Code::parse_error, "the message has a number that is too large");
  }
}

/// A grammar that is known to fit the options.
struct Syntax {
  Syntax(Grammar loaded, const Options& options)
      : grammar(Parser{std::move(loaded), options.parser}.grammar()),
        outline(grammar, options.outline) {}

  Grammar grammar;
  Outline outline;
};

}  // namespace

class Server::State {
 public:
  State(Grammar grammar, Options options)
      : options_(std::move(options)), syntax_(std::move(grammar), options_) {}

  void handle(std::string_view bytes) {
    if (exit_status) return;
    try {
      dispatch(parse_message(bytes, options_.max_message_size));
    } catch (const Refusal& refusal) {
      outbox.push_back(anonymous_error(refusal));
    }
  }

  void reload(const Loader& load) {
    try {
      syntax_ = Syntax{load(), options_};
      grammar_fault_.clear();
    } catch (...) {
      grammar_fault_ = fmt::format("The last good grammar stays in use.\n{}", current_cause());
    }
    if (phase_ != Phase::running) return;
    if (!grammar_fault_.empty()) return show_error(grammar_fault_);
    for (auto& entry : files_) {
      entry.second.document.reset();
      analyse(entry.second, {});
    }
    if (refreshes_tokens_) {
      send({{"id", ++requests_sent_}, {"method", "workspace/semanticTokens/refresh"}});
    }
  }

  std::vector<std::string> outbox;
  std::optional<int> exit_status;

 private:
  enum class Phase { starting, running, shut_down };

  void send(Json message) {
    message["jsonrpc"] = "2.0";
    outbox.push_back(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  void notify(const char* method, Json params) {
    send({{"method", method}, {"params", std::move(params)}});
  }
  void show_error(const std::string& message) {
    notify("window/showMessage", {{"type", 1}, {"message", message}});
  }
  void refuse(const Json& id, Code code, const std::string& message) {
    send({{"id", id}, {"error", {{"code", static_cast<int>(code)}, {"message", message}}}});
  }

  void dispatch(Json message) {
    if (!message.is_object()) throw Refusal(Code::invalid_request, "a message must be an object");
    if (!message.contains("method") && (message.contains("result") || message.contains("error"))) {
      return;  // Nothing waits for the client's responses.
    }
    const bool is_request = message.contains("id");
    const Json& id = message["id"];
    const Json& method = message["method"];
    const Json& params = message["params"];
    if (is_request && !id.is_string() && !id.is_number_integer()) {
      throw Refusal(Code::invalid_request, "'id' must be a whole number or a string");
    }
    if (message["jsonrpc"] != "2.0") {
      refuse(id, Code::invalid_request, "'jsonrpc' must be \"2.0\"");
    } else if (!method.is_string()) {
      refuse(id, Code::invalid_request, "'method' must be a string");
    } else if (!params.is_null() && !params.is_structured()) {
      refuse(id, Code::invalid_request, "'params' must be an object or an array");
    } else if (is_request) {
      on_request(id, method.get_ref<const std::string&>(), params);
    } else {
      on_notification(method.get_ref<const std::string&>(), params);
    }
  }

  void on_request(const Json& id, const std::string& method, const Json& params) {
    try {
      send({{"id", id}, {"result", answer(method, params)}});
    } catch (const Refusal& refusal) {
      refuse(id, refusal.code, refusal.what());
    } catch (const std::length_error& limit) {
      refuse(id, Code::request_failed, limit.what());
    } catch (...) {
      refuse(id, Code::internal_error, current_cause());
    }
  }

  Json answer(const std::string& method, const Json& params) {
    if (phase_ == Phase::shut_down)
      throw Refusal(Code::invalid_request, "the server has shut down");
    if (method == "initialize") return initialize(params);
    if (phase_ == Phase::starting) {
      throw Refusal(Code::server_not_initialized, "'initialize' must come first");
    }
    if (method == "shutdown") {
      phase_ = Phase::shut_down;
      return nullptr;
    }
    const Answerer answerer = find_answerer(method);
    if (!answerer) {
      throw Refusal(Code::method_not_found, fmt::format("no method {}", in_quotes(method)));
    }
    const OpenFile& file = find_file(params);
    if (!file.document) throw Refusal(Code::request_failed, file.diagnostics.front().message);
    return answerer({params, file, syntax_.outline, nests_symbols_});
  }

  Json initialize(const Json& params) {
    if (phase_ != Phase::starting) throw Refusal(Code::invalid_request, "'initialize' came twice");
    const auto [encoding, unit] =
        choose_encoding(capability(params, {"general", "positionEncodings"}));
    unit_ = unit;
    nests_symbols_ = capability(params, {"textDocument", "documentSymbol",
                                         "hierarchicalDocumentSymbolSupport"}) == true;
    refreshes_tokens_ =
        capability(params, {"workspace", "semanticTokens", "refreshSupport"}) == true;
    phase_ = Phase::running;
    if (!grammar_fault_.empty()) show_error(grammar_fault_);

    Json offer = Json::parse(R"({
      "textDocumentSync": {"openClose": true, "change": 2},
      "codeActionProvider": {"codeActionKinds": ["quickfix"]},
      "completionProvider": {},
      "foldingRangeProvider": true,
      "selectionRangeProvider": true,
      "semanticTokensProvider": {"full": true, "legend": {"tokenModifiers": []}}
    })");
    offer["positionEncoding"] = encoding;
    offer["documentSymbolProvider"] = !options_.outline.empty();
    offer["semanticTokensProvider"]["legend"]["tokenTypes"] = highlight_names;
    return {{"capabilities", std::move(offer)}, {"serverInfo", {{"name", "aubade"}}}};
  }

  void on_notification(const std::string& method, const Json& params) {
    if (method == "exit") exit_status = phase_ == Phase::shut_down ? 0 : 1;
    if (phase_ != Phase::running) return;
    try {
      if (method == "textDocument/didOpen") open(member(params, "textDocument"));
      if (method == "textDocument/didChange") change(find_file(params), params);
      if (method == "textDocument/didClose") close(find_file(params));
    } catch (...) {
      notify("window/logMessage",
             {{"type", 1}, {"message", fmt::format("{}: {}", method, current_cause())}});
    }
  }

  OpenFile& find_file(const Json& params) {
    const std::string& uri = string_member(member(params, "textDocument"), "uri");
    const auto found = files_.find(uri);
    if (found == files_.end()) throw Refusal(Code::invalid_params, uri + " is not open");
    return found->second;
  }

  void open(const Json& item) {
    const std::string& uri = string_member(item, "uri");
    OpenFile file{uri, integer_member(item, "version"), {string_member(item, "text"), unit_}};
    analyse(files_.insert_or_assign(uri, std::move(file)).first->second, {});
  }

  void change(OpenFile& file, const Json& params) {
    std::vector<Edit> edits;
    try {
      const std::int64_t version = integer_member(member(params, "textDocument"), "version");
      if (version < file.version) {
        throw Refusal(Code::invalid_params,
                      fmt::format("version {} came after {}", version, file.version));
      }
      file.version = version;
      for (const Json& each : list_member(params, "contentChanges")) {
        Span span{0, file.buffer.text().size()};
        if (each.contains("range") && !each["range"].is_null()) {
          span = read_range(each["range"], file.buffer);
        }
        edits.push_back({span.start, span.end, string_member(each, "text")});
        file.buffer.apply(edits.back());
      }
    } catch (...) {
      show_error(fmt::format("Close {} and open it again, as a change to it was lost: {}", file.uri,
                             current_cause()));
      return close(file);
    }
    analyse(file, edits);
  }

  void close(const OpenFile& file) {
    notify("textDocument/publishDiagnostics", {{"uri", file.uri}, {"diagnostics", Json::array()}});
    files_.erase(files_.find(file.uri));
  }

  /// Brings the parse up to the buffer, which has had the edits, and publishes what is wrong.
  void analyse(OpenFile& file, std::span<const Edit> edits) {
    try {
      if (file.document) {
        file.document->edit(edits);
      } else {
        file.document.emplace(syntax_.grammar, std::string(file.buffer.text()), options_.parser,
                              file.uri);
      }
      file.diagnostics = file.document->diagnostics();
      for (const Check& check : options_.checks) run_check(check, file);
    } catch (...) {
      file.document.reset();
      file.diagnostics = {{.message = fmt::format("cannot parse this text: {}", current_cause())}};
    }
    notify("textDocument/publishDiagnostics", diagnostics(file));
  }

  static void run_check(const Check& check, OpenFile& file) {
    try {
      for (Diagnostic& found : check(file.document->result())) {
        file.diagnostics.push_back(std::move(found));
      }
    } catch (...) {
      file.diagnostics.push_back({.message = fmt::format("a check failed: {}", current_cause())});
    }
  }

  Options options_;
  Syntax syntax_;
  /// Why the last reload failed, if it did.
  std::string grammar_fault_;
  Phase phase_ = Phase::starting;
  ColumnUnit unit_ = ColumnUnit::utf16;
  bool nests_symbols_ = false;
  bool refreshes_tokens_ = false;
  std::size_t requests_sent_ = 0;
  std::map<std::string, OpenFile> files_;
};

Server::Server(Grammar grammar, Options options)
    : state_(std::make_unique<State>(std::move(grammar), std::move(options))) {}
Server::Server(Server&& other) noexcept = default;
Server& Server::operator=(Server&& other) noexcept = default;
Server::~Server() = default;

std::vector<std::string> Server::handle(std::string_view message) {
  state_->handle(message);
  return std::exchange(state_->outbox, {});
}

std::vector<std::string> Server::reload(const Loader& load) {
  if (!state_->exit_status) state_->reload(load);
  return std::exchange(state_->outbox, {});
}

std::optional<int> Server::exit_status() const { return state_->exit_status; }

}  // namespace aubade::lsp
