// `aubade learn`: makes a model from the inputs that are valid.
#include <fmt/format.h>

#include <aubade/model.hpp>
#include <aubade/print.hpp>
#include <iostream>
#include <stdexcept>

#include "tools/cli/command.hpp"
#include "tools/common/console.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/common/inputs.hpp"

namespace aubade::cli {
namespace {

class LearnCommand final : public Command {
 public:
  std::string name() const override { return "learn"; }
  std::string summary() const override { return "Learn from valid texts what is likely"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    inputs_.declare(options);
    options.push_back({.name = "-o,--output",
                       .target = &output_,
                       .help = "The file to write, for --model; - for standard output",
                       .value_name = "MODEL",
                       .required = true});
    console_.declare(options);
  }

  Status run() override {
    const Grammar grammar = grammar_.load(console_);
    refuse_to_overwrite(grammar_.path());
    Parser parser{grammar, grammar_.parser_options("none")};
    ModelLearner learner{grammar};
    std::size_t learnt = 0;
    std::size_t skipped = 0;
    const Status status =
        inputs_.for_each(grammar_.file_options(grammar), Format::outline, [&](Input input) {
          refuse_to_overwrite(input.name);
          const Result result = parser.parse(std::move(input.text), input.name);
          if (result.ok()) {
            learner.add(result.tree());
          } else {
            report_skipped(input, result);
          }
          ++(result.ok() ? learnt : skipped);
          return Status::valid;
        });
    if (status != Status::valid) {
      complain("no model was written, as not every text could be read");
      return status;
    }
    if (learnt == 0) {
      complain("no model was written, as there is no valid text to learn from");
      return Status::syntax_errors;
    }
    write(learner.model(), learnt, skipped);
    return Status::valid;
  }

 private:
  void refuse_to_overwrite(const std::filesystem::path& source) const {
    std::error_code no_such_file;
    if (!std::filesystem::equivalent(source, output_, no_such_file)) return;
    throw std::invalid_argument("the model would overwrite '" + output_ +
                                "', which it is made from");
  }

  void report_skipped(const Input& input, const Result& result) const {
    Diagnostic diagnostic = input.encoding_error.value_or(result.diagnostics().front());
    if (input.line) diagnostic.position.line = *input.line;
    diagnostic.severity = Severity::warning;
    diagnostic.message = "skipped this text: " + diagnostic.message;
    console_.report(diagnostic);
  }

  void write(const Model& model, std::size_t learnt, std::size_t skipped) const {
    if (output_ == "-") return write_text(std::cout, model.to_bytes());
    save_model(model, output_);
    std::cout << fmt::format("{}: learnt from {} {}", printable(output_), learnt,
                             learnt == 1 ? "text" : "texts")
              << (skipped == 0 ? "\n" : fmt::format(", and skipped {} with errors\n", skipped));
  }

  GrammarOptions grammar_;
  Inputs inputs_;
  std::string output_;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_learn_command() { return std::make_unique<LearnCommand>(); }

}  // namespace aubade::cli
