// `aubade generate`: random sentences of a grammar.
#include <aubade/generate.hpp>
#include <aubade/print.hpp>
#include <charconv>
#include <iostream>

#include "tools/cli/command.hpp"
#include "tools/common/grammar_options.hpp"

namespace aubade::cli {
namespace {

class GenerateCommand final : public Command {
 public:
  std::string name() const override { return "generate"; }
  std::string summary() const override { return "Write random sentences of a grammar"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    options.push_back({"--seed", &seed_, "Which sentences (default: 0)", "N"});
    options.push_back({"--count", &options_.count, "How many (default: 10)", "N"});
    options.push_back({"--size", &options_.size, "The most tokens in each (default: 30)", "N"});
    options.push_back(
        {"--full-range", &options_.full_range, "Use any character that a pattern allows"});
    options.push_back({.name = "--format",
                       .target = &format_,
                       .help = "With json, each is a JSON string (default: text)",
                       .choices = {"text", "json"}});
    console_.declare(options);
  }

  Status run() override {
    const char* const last = seed_.data() + seed_.size();
    const auto [end, error] = std::from_chars(seed_.data(), last, options_.seed);
    if (error != std::errc{} || end != last) {
      throw std::invalid_argument("--seed takes a whole number, not '" + seed_ + "'");
    }
    const Grammar grammar = grammar_.load(console_);
    options_.parser = grammar_.parser_options();
    for (const std::string& sentence : generate(grammar, options_)) {
      write_text(std::cout, (format_ == "json" ? to_json(sentence) : sentence) + '\n');
    }
    return Status::valid;
  }

 private:
  GrammarOptions grammar_;
  GenerateOptions options_;
  std::string seed_ = "0";
  std::string format_;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace aubade::cli
