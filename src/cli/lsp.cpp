// `aubade lsp`: a language server on standard input and output.
#include <aubade/lsp.hpp>
#include <iostream>
#include <sstream>

#include "cli/grammar_options.hpp"

namespace aubade::cli {
namespace {

/// Keeps what is written to standard error, which the user of an editor does not see.
class ErrorCapture {
 public:
  ErrorCapture() : original_(std::cerr.rdbuf(&captured_)) {}
  ErrorCapture(const ErrorCapture&) = delete;
  ErrorCapture& operator=(const ErrorCapture&) = delete;
  ~ErrorCapture() { std::cerr.rdbuf(original_); }

  [[nodiscard]] std::string text() const { return captured_.str(); }

 private:
  std::stringbuf captured_;
  std::streambuf* original_;
};

class LspCommand final : public Command {
 public:
  std::string name() const override { return "lsp"; }
  std::string summary() const override { return "Be a language server for an editor"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    options.push_back({"--outline", &options_.outline,
                       "List this rule or alias in the outline; may be repeated", "RULE"});
    options.push_back({"--stdio", &stdio_, "Changes nothing; some editors always pass it"});
  }

  Status run() override {
    const auto grammar = grammar_.load(console_);
    if (!grammar) return Status::unusable;
    options_.parser = grammar_.parser_options();
    const lsp::Watch watch{grammar_.path(), [this] { return reload(); }};
    return static_cast<Status>(lsp::serve(std::cin, std::cout, *grammar, options_, watch));
  }

 private:
  [[nodiscard]] Grammar reload() const {
    const ErrorCapture mistakes;
    if (const auto grammar = grammar_.load(console_)) return *grammar;
    throw std::runtime_error(mistakes.text());
  }

  GrammarOptions grammar_;
  lsp::Options options_;
  bool stdio_ = false;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_lsp_command() { return std::make_unique<LspCommand>(); }

}  // namespace aubade::cli
