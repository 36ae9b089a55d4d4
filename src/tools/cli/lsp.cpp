// `aubade lsp`: a language server on standard input and output.
#include <aubade/lsp.hpp>
#include <iostream>

#include "tools/cli/command.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/common/names_option.hpp"

namespace aubade::cli {
namespace {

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
    options.push_back({"--stdio", &stdio_, "Changes nothing; some editors always pass it"});
  }

  Status run() override {
    const Grammar grammar = grammar_.load(console_);
    options_.parser = names_.add_to(grammar_.parser_options(), grammar);
    const lsp::Watch watch{
        grammar_.path(), [this] { return load_grammar(grammar_.path(), grammar_.load_options()); }};
    return static_cast<Status>(lsp::serve(std::cin, std::cout, grammar, options_, watch));
  }

 private:
  GrammarOptions grammar_;
  NamesOption names_;
  lsp::Options options_;
  bool stdio_ = false;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_lsp_command() { return std::make_unique<LspCommand>(); }

}  // namespace aubade::cli
