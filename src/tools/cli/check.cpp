// `aubade check`: what is wrong with a grammar, and what the parser makes of it.
#include <aubade/check.hpp>
#include <iostream>

#include "tools/cli/command.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/common/inputs.hpp"

namespace aubade::cli {
namespace {

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

std::string describe(const SearchExtent& searched) {
  const std::string lead = "looked for ambiguity in ";
  if (searched.is_whole_language) return lead + "every sentence of the grammar";
  return lead + "all sentences of up to " + counted(searched.tokens, "token") +
         (searched.longer_sentences == 0
              ? ""
              : ", and in " + counted(searched.longer_sentences, "longer one"));
}

/// The warning's line, with three more keys.
std::string json_line(const Diagnostic& warning, const AmbiguousSentence& sentence) {
  std::string line = to_json(warning);
  line.pop_back();
  line += ",\"note\":" + to_json(warning.note) + ",\"sentence\":" + to_json(sentence.text) +
          ",\"readings\":[";
  for (const std::string& reading : sentence.readings) {
    line += (line.back() == '[' ? "" : ",") + to_json(reading);
  }
  return line + "]}";
}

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
    auto sentence = findings.ambiguities.begin();
    for (std::size_t index = 0; index < findings.diagnostics.size(); ++index) {
      const Diagnostic& diagnostic = findings.diagnostics[index];
      if (sentence != findings.ambiguities.end() && sentence->diagnostic == index) {
        report_ambiguity(diagnostic, *sentence++);
      } else if (format_ == "json") {
        std::cout << to_json(diagnostic) << '\n';
      } else if (index >= grammar.warnings().size()) {  // Loading has shown the others.
        console_.report(diagnostic);
      }
    }
    complain(describe(findings.searched));
    return findings.diagnostics.empty() ? Status::valid : Status::syntax_errors;
  }

  void report_ambiguity(const Diagnostic& warning, const AmbiguousSentence& sentence) const {
    if (format_ == "json") {
      std::cout << json_line(warning, sentence) << '\n';
      return;
    }
    console_.report(warning);
    for (const std::string& reading : sentence.readings) std::cout << reading << '\n';
    std::cout.flush();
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
