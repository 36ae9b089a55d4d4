// `aubade lsp`: a language server on standard input and output.
#include <array>
#include <aubade/lsp.hpp>
#include <cerrno>
#include <condition_variable>
#include <csignal>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <limits>
#include <mutex>
#include <thread>
#include <utility>

#include "tools/cli/command.hpp"
#include "tools/cli/query_source.hpp"
#include "tools/cli/watched_files.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/common/names_option.hpp"

namespace aubade::cli {
namespace {

/// On Windows, no process is seen.
bool sees_process([[maybe_unused]] std::size_t id) {
#ifdef _WIN32
  return false;
#else
  if (id == 0 || std::cmp_greater(id, std::numeric_limits<pid_t>::max())) return false;
  return kill(static_cast<pid_t>(id), 0) == 0 || errno == EPERM;
#endif
}

/// Ends the program when the process has ended; abruptly, as a read cannot be interrupted. One that
/// is not there to begin with may be outside our container, so it is not waited for.
std::jthread exit_with_process(std::size_t id) {
  if (!sees_process(id)) return {};
  return std::jthread{[id](const std::stop_token& stop) {
    constexpr std::chrono::milliseconds interval{500};
    std::mutex mutex;
    std::unique_lock lock{mutex};
    std::condition_variable_any alarm;
    while (!alarm.wait_for(lock, stop, interval, [&] { return stop.stop_requested(); })) {
      if (!sees_process(id)) std::_Exit(EXIT_FAILURE);
    }
  }};
}

class LspCommand final : public Command {
 public:
  std::string name() const override { return "lsp"; }
  std::string summary() const override { return "Be a language server for an editor"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    grammar_.declare_model(options);
    names_.declare(options);
    options.push_back({"--outline", &options_.outline,
                       "List this rule or alias in the outline; may be repeated", "RULE"});
    for (QueryOption& query : queries_) {
      options.push_back({query.name, &query.argument, query.help, "FILE.scm"});
    }
    options.push_back({"--width", &options_.width,
                       "The column at which --rules break a line (default: 80)", "N"});
    options.push_back(
        {"--clientProcessId", &client_process_, "Exit when this process has ended", "N"});
    options.push_back({"--stdio", &stdio_, "Changes nothing; some editors always pass it"});
  }

  Status run() override {
    const std::jthread sentinel = exit_with_process(client_process_);
    const Grammar grammar = grammar_.load(console_);
    for (QueryOption& query : queries_) {
      if (query.argument) query.file = grammar_.query_file(query.argument, query.kind);
    }
    const lsp::Watch watch{
        .file = grammar_.path(),
        .load = [this] { return load_grammar(grammar_.path(), grammar_.load_options()); },
        .other_files = [this, path = grammar_.path()] { return files_of_language(path); },
        .configure = std::bind_front(&LspCommand::read_files, this)};
    read_files(options_, grammar);
    return reporting_mistakes(console_, [&] {
      return static_cast<Status>(lsp::serve(std::cin, std::cout, grammar, options_, watch));
    });
  }

 private:
  struct QueryOption {
    const char* name;
    const char* kind;
    std::optional<lsp::QuerySource> lsp::Options::*source;
    const char* help;
    std::optional<std::string> argument{};
    std::optional<std::filesystem::path> file{};
  };

  /// Those of the names and the queries.
  void read_files(lsp::Options& options, const Grammar& grammar) const {
    options.parser = names_.add_to(grammar_.parser_options(), grammar);
    for (const QueryOption& query : queries_) {
      if (!query.file) continue;
      const std::string path = query.file->string();
      options.*query.source = {read_other_file(path, grammar_.load_options().encoding), path};
    }
  }

  std::vector<std::filesystem::path> files_of_language(const std::filesystem::path& grammar) const {
    std::vector<std::filesystem::path> files = files_of_grammar(grammar, grammar_.load_options());
    files.insert(files.end(), names_.paths().begin(), names_.paths().end());
    for (const QueryOption& query : queries_) {
      if (query.file) files.push_back(*query.file);
    }
    return files;
  }

  GrammarOptions grammar_;
  NamesOption names_;
  std::array<QueryOption, 3> queries_{
      {{"--highlights", "highlights", &lsp::Options::highlights, "Highlight by this query"},
       {"--locals", "locals", &lsp::Options::locals,
        "Find definitions and references, and rename, by this query"},
       {"--rules", "format", &lsp::Options::rules, "Format by this query"}}};
  lsp::Options options_;
  std::size_t client_process_ = 0;
  bool stdio_ = false;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_lsp_command() { return std::make_unique<LspCommand>(); }

}  // namespace aubade::cli
