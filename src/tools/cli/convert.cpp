// `aubade convert`: a grammar in any notation, as a `.lark` file.
#include <aubade/convert.hpp>
#include <iostream>

#include "tools/cli/command.hpp"
#include "tools/common/console.hpp"
#include "tools/common/grammar_options.hpp"

namespace aubade::cli {
namespace {

class ConvertCommand final : public Command {
 public:
  std::string name() const override { return "convert"; }
  std::string summary() const override { return "Print a grammar as a .lark file"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    console_.declare(options);
  }

  Status run() override {
    std::cout << to_lark(grammar_.load(console_));
    flush_output();
    return Status::valid;
  }

 private:
  GrammarOptions grammar_;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace aubade::cli
