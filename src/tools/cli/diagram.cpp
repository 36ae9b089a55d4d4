// `aubade diagram`: a grammar's railroad diagrams, as an HTML page.
#include <aubade/diagram.hpp>
#include <cerrno>
#include <fstream>
#include <iostream>
#include <system_error>

#include "tools/cli/command.hpp"
#include "tools/common/console.hpp"
#include "tools/common/grammar_options.hpp"

namespace aubade::cli {
namespace {

class DiagramCommand final : public Command {
 public:
  std::string name() const override { return "diagram"; }
  std::string summary() const override { return "Draw a grammar's rules on an HTML page"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    options.push_back(
        {"-o,--output", &output_, "Where to write (default: standard output)", "FILE"});
    console_.declare(options);
  }

  Status run() override {
    const Grammar grammar = grammar_.load(console_);
    const std::string page = railroad_diagram(grammar);
    if (output_) {
      if (std::error_code absent; std::filesystem::equivalent(*output_, grammar_.path(), absent)) {
        throw std::invalid_argument("will not write the page over the grammar " + *output_);
      }
      std::ofstream file{*output_, std::ios::binary};
      file << page << std::flush;
      if (!file)
        throw std::system_error(errno, std::generic_category(), "cannot write " + *output_);
    } else {
      std::cout << page;
      flush_output();
    }
    return Status::valid;
  }

 private:
  GrammarOptions grammar_;
  std::optional<std::string> output_;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_diagram_command() { return std::make_unique<DiagramCommand>(); }

}  // namespace aubade::cli
