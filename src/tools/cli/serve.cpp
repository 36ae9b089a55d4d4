// `aubade serve`: sets the server up, and reloads its files until a signal asks it to end.
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <charconv>
#include <csignal>
#include <cstdint>
#include <iostream>
#include <system_error>
#include <thread>

#include "tools/cli/command.hpp"
#include "tools/cli/language_files.hpp"
#include "tools/common/console.hpp"

namespace aubade::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_threads = 128;
constexpr std::size_t largest_body = std::size_t{1} << 30;
constexpr std::chrono::milliseconds time_between_checks{200};

struct NamedFile {
  /// Empty if none was given.
  std::string name;
  std::string file;
};

/// `NAME=FILE` or `FILE`. A file with `=` in its path goes first.
NamedFile split_name(const std::string& argument) {
  const std::size_t mark = argument.find_first_of("=/");
  std::error_code missing;
  if (mark == std::string::npos || argument[mark] == '/' || fs::exists(argument, missing))
    return {"", argument};
  return {argument.substr(0, mark), argument.substr(mark + 1)};
}

/// Gives each file to the language that it names, or else to the first. `give` returns whether
/// there was room for it.
void share_out(std::string_view option, const std::vector<std::string>& arguments,
               std::vector<LanguageFiles>& languages,
               bool (*give)(LanguageFiles& owner, const std::string& file)) {
  for (const std::string& argument : arguments) {
    const NamedFile given = split_name(argument);
    const auto owner = given.name.empty()
                           ? languages.begin()
                           : std::ranges::find(languages, given.name, &LanguageFiles::name);
    if (owner == languages.end()) {
      throw std::invalid_argument(
          fmt::format("{} {}: no grammar is called '{}'", option, argument, given.name));
    }
    if (!give(*owner, given.file)) {
      throw std::invalid_argument(
          fmt::format("{} is given twice for '{}'; say which grammar each is for, as NAME=FILE",
                      option, owner->name));
    }
  }
}

/// Catches the first SIGINT or SIGTERM. A second ends the program at once.
class EndSignals {
 public:
  EndSignals() { handle_with(note); }

  /// Waits a moment, and returns whether one came.
  [[nodiscard]] bool came() const {
    constexpr int glances = 10;
    for (int glance = 0; glance < glances && !has_come_; ++glance)
      std::this_thread::sleep_for(time_between_checks / glances);
    return has_come_;
  }

 private:
  static void handle_with(void (*handler)(int)) {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, handler);
  }
  static void note(int /*signal*/) {
    has_come_ = true;
    handle_with(SIG_DFL);
  }

  static inline std::atomic<bool> has_come_ = false;
};

class ServeCommand final : public Command {
 public:
  std::string name() const override { return "serve"; }
  std::string summary() const override { return "Parse and complete over HTTP, with a playground"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    Option& grammars = *std::ranges::find(options, "GRAMMAR", &Option::name);
    grammars.target = &grammars_;
    grammars.help += "; there may be several, and NAME=GRAMMAR names one";
    options.push_back(
        {"--names", &names_, "Complete the names in this file; may be repeated", "[NAME=]FILE"});
    options.push_back({"--model", &models_,
                       "Rank repairs and candidates by this file from 'aubade learn'",
                       "[NAME=]MODEL"});
    options.push_back({"--host", &http_.host, "Where to listen (default: 127.0.0.1)", "HOST"});
    options.push_back({"--port", &port_, "The port; 0 picks a free one (default: 8080)", "PORT"});
    options.push_back({"--allow-host", &http_.allowed_hosts,
                       "Answer requests for this host name too; may be repeated", "NAME"});
    options.push_back({"--allow-origin", &http_.allowed_origins,
                       "Let pages from this origin, or * for any, call it; may be repeated",
                       "ORIGIN"});
    options.push_back({"--threads", &http_.threads,
                       "How many requests to work on at once (default: one for each core)", "N"});
    options.push_back(
        {"--max-body", &http_.max_body, "The largest request (default: 1048576)", "BYTES"});
    options.push_back(
        {"--no-client-grammars", &no_client_grammars_, "Refuse requests that bring a grammar"});
    options.push_back(
        {"--sample", &samples_, "The text that the playground starts with", "[NAME=]FILE"});
    console_.declare(options);
  }

  Status run() override {
    check_numbers();
    std::vector<LanguageFiles> languages = named_languages();
    http_.client_grammars = !no_client_grammars_;
    http_.limits = grammar_.parser_options().limits;
    http_.examples = shipped_examples();
    server::Server server{http_};
    for (LanguageFiles& files : languages) server.add(files.name, files.load(console_));

    const EndSignals signals;
    server.start();
    std::cout << "listening on " << server.url() << '\n';
    flush_output();
    while (!signals.came()) {
      for (LanguageFiles& files : languages) {
        if (files.watched.have_changed()) reload(files, server);
      }
    }
    return Status::valid;
  }

 private:
  void reload(LanguageFiles& files, server::Server& server) const {
    try {
      server.add(files.name, files.load(console_));
      return complain(fmt::format("reloaded {}", files.name));
    } catch (const Reported&) {
      // Its mistakes have been printed.
    } catch (const std::exception& error) {
      complain(error.what());
    }
    complain(fmt::format("{} is served as it was before the change", files.name));
  }

  [[nodiscard]] std::vector<LanguageFiles> named_languages() const {
    std::vector<LanguageFiles> languages;
    for (const std::string& argument : grammars_) {
      const NamedFile given = split_name(argument);
      LanguageFiles files{given.name, grammar_};
      files.grammar.choose_grammar(given.file);
      if (files.name.empty()) files.name = files.grammar.path().stem().string();
      if (std::ranges::count(languages, files.name, &LanguageFiles::name) != 0) {
        throw std::invalid_argument(
            fmt::format("two grammars are called '{}'; name one with NAME=GRAMMAR", files.name));
      }
      languages.push_back(std::move(files));
    }
    share_out("--names", names_, languages, [](LanguageFiles& owner, const std::string& file) {
      owner.names.push_back(file);
      return true;
    });
    share_out("--model", models_, languages, [](LanguageFiles& owner, const std::string& file) {
      return !std::exchange(owner.model, file);
    });
    share_out("--sample", samples_, languages, [](LanguageFiles& owner, const std::string& file) {
      return !std::exchange(owner.sample, file);
    });
    return languages;
  }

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

  server::Options http_;
  GrammarOptions grammar_{http_.limits};
  std::vector<std::string> grammars_;
  std::vector<std::string> names_;
  std::vector<std::string> models_;
  std::vector<std::string> samples_;
  std::optional<std::string> port_;
  bool no_client_grammars_ = false;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_serve_command() { return std::make_unique<ServeCommand>(); }

}  // namespace aubade::cli
