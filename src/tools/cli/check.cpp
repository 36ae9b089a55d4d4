// `aubade check`: what is wrong with a grammar, and what the parser makes of it.
#include <aubade/check.hpp>
#include <iostream>

#include "tools/cli/command.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/common/inputs.hpp"

namespace aubade::cli {
namespace {

class CheckCommand final : public Command {
 public:
  std::string name() const override { return "check"; }
  std::string summary() const override { return "Look for faults and ambiguity in a grammar"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    inputs_.declare(options);
    options.push_back({"--budget", &options_.budget, "How far to search for ambiguity", "N"});
    options.push_back({.name = "--show",
                       .target = &show_,
                       .help = "Print this instead; sets are those of a text",
                       .choices = {"nnf", "automaton", "sets"}});
    options.push_back({.name = "--format",
                       .target = &format_,
                       .help = "json is for findings, and dot for --show (default: text)",
                       .choices = {"text", "json", "dot"}});
    console_.declare(options);
  }

  Status run() override {
    if (format_ == (show_.empty() ? "dot" : "json")) {
      throw std::invalid_argument("--format json is for findings, and dot is for --show");
    }
    if (inputs_.are_named() && show_ != "sets") {
      throw std::invalid_argument(
          "check takes a text only with --show sets; use parse to check a text");
    }
    const Grammar grammar = grammar_.load(console_);
    if (show_.empty()) return report(grammar);
    const Format format = format_ == "dot" ? Format::dot : Format::outline;
    if (show_ == "nnf") print_normal_form(std::cout, grammar, format);
    if (show_ == "automaton") print_automaton(std::cout, grammar, format);
    if (show_ != "sets") return Status::valid;
    return inputs_.for_each(grammar_.file_options(grammar), format, [&](const Input& input) {
      if (print_sets(std::cout, grammar, input.text, format)) return Status::valid;
      complain(input.name + " has a syntax error after the last set");
      return Status::syntax_errors;
    });
  }

 private:
  Status report(const Grammar& grammar) {
    options_.parser = grammar_.parser_options();
    const Findings findings = check(grammar, options_);
    for (std::size_t index = 0; index < findings.diagnostics.size(); ++index) {
      if (format_ == "json") {
        std::cout << to_json(findings.diagnostics[index]) << '\n';
      } else if (index >= grammar.warnings().size()) {  // Loading has shown the others.
        console_.report(findings.diagnostics[index]);
      }
    }
    if (findings.ambiguous && format_ != "json") {
      for (const Reading& reading : findings.ambiguous->forest().readings().best(2)) {
        std::cout << to_string(reading.tree(), Format::sexpr) << '\n';
      }
    }
    return findings.diagnostics.empty() ? Status::valid : Status::syntax_errors;
  }

  GrammarOptions grammar_;
  Inputs inputs_;
  CheckOptions options_;
  std::string show_;
  std::string format_;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace aubade::cli
