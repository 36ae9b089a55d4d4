// `aubade test`: runs corpus files, or brings them up to date.
#include <fmt/format.h>

#include <algorithm>
#include <aubade/corpus.hpp>
#include <aubade/print.hpp>
#include <iostream>

#include "tools/cli/command.hpp"
#include "tools/common/console.hpp"
#include "tools/common/grammar_options.hpp"

namespace aubade::cli {
namespace {

std::string corpus_beside(std::filesystem::path grammar) {
  const auto beside = grammar.replace_extension(".corpus");
  const auto in_folder = beside.parent_path() / "corpus" / beside.filename();
  if (std::filesystem::exists(beside)) return beside.string();
  if (std::filesystem::exists(in_folder)) return in_folder.string();
  throw std::runtime_error(fmt::format("no corpus is named, and there is neither {} nor {}",
                                       beside.string(), in_folder.string()));
}

class TestCommand final : public Command {
 public:
  std::string name() const override { return "test"; }
  std::string summary() const override { return "Check a grammar against a corpus of examples"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    grammar_.declare_model(options);
    options.push_back({"CORPUS", &files_, "Corpus files (default: the one beside the grammar)"});
    options.push_back({"--update", &updates_, "Make each failing case expect what it gives"});
    options.push_back({"--ast", &prefers_ast_, "Give new cases the AST, and not the full tree"});
    console_.declare(options);
  }

  Status run() override {
    const Grammar grammar = grammar_.load(console_);
    Parser parser{grammar, grammar_.parser_options()};
    if (files_.empty()) files_.push_back(corpus_beside(grammar_.path()));
    Status status = Status::valid;
    for (const std::string& file : files_) {
      status = std::max(status, run_file(parser, file));
      flush_output();
    }
    return status;
  }

 private:
  [[nodiscard]] Status run_file(Parser& parser, const std::string& file) const {
    const Encoding encoding = grammar_.load_options().encoding;
    const TreeForm new_cases = prefers_ast_ ? TreeForm::ast : TreeForm::full;
    try {
      const auto report = updates_ ? update_corpus_file(parser, file, encoding, {}, new_cases)
                                   : run_corpus_file(parser, file, encoding, {}, new_cases);
      const std::size_t failed = report.failures.size();
      std::cout << report
                << fmt::format("{}: {} passed, {} {}\n", printable(file), report.cases - failed,
                               failed, updates_ ? "updated" : "failed");
      const auto reworded = std::ranges::count_if(report.failures, &CorpusFailure::only_wording);
      if (reworded > 0 && !updates_) {
        std::cout << fmt::format(
            "help: in {} of them only the wording of a message differs; --update accepts the new "
            "words\n",
            reworded);
      }
      return report.ok() || updates_ ? Status::valid : Status::syntax_errors;
    } catch (const LimitError& error) {
      complain(fmt::format("{}: {}", file, error.what()));
      return Status::limit_reached;
    } catch (const CorpusError& error) {
      complain(error.what());
    } catch (const std::system_error& error) {
      complain(error.what());
    }
    return Status::unusable;
  }

  GrammarOptions grammar_;
  std::vector<std::string> files_;
  bool updates_ = false;
  bool prefers_ast_ = false;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_test_command() { return std::make_unique<TestCommand>(); }

}  // namespace aubade::cli
