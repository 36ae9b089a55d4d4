// `aubade format`: lays each input out by a file of rules.
#include <fmt/format.h>

#include <aubade/formatter.hpp>
#include <aubade/rewriter.hpp>
#include <stdexcept>

#include "tools/cli/command.hpp"
#include "tools/cli/new_text.hpp"
#include "tools/cli/query_source.hpp"

namespace aubade::cli {
namespace {

class FormatCommand final : public Command {
 public:
  std::string name() const override { return "format"; }
  std::string summary() const override { return "Lay texts out by a file of rules"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    inputs_.declare(options);
    options.push_back({"--rules", &rules_,
                       "The queries that say how (default: NAME.format.scm beside the grammar)",
                       "FILE.scm"});
    options.push_back(
        {"--width", &layout_.width,
         fmt::format("Break groups that pass this column (default: {})", layout_.width), "N"});
    options.push_back(
        {"--indent-width", &layout_.indent_width,
         fmt::format("Columns in a level of indentation (default: {})", layout_.indent_width),
         "N"});
    options.push_back({"--tabs", &layout_.tabs, "Indent with tabs"});
    new_text_.declare(options);
    new_text_.declare_check(options);
    console_.declare(options);
  }

  Status run() override {
    new_text_.require_files();
    const Grammar grammar = grammar_.load(console_);
    const Formatter formatter = reporting_mistakes(
        console_, [&] { return Formatter{read_query(grammar, grammar_, rules_file())}; });
    Parser parser{grammar, grammar_.parser_options()};
    layout_.limits = grammar_.parser_options().limits;
    const FileOptions files = grammar_.file_options(grammar);
    return inputs_.for_each(files, new_text_.format(), [&](Input input) {
      const Result result = parser.parse(std::move(input.text), input.name);
      try {
        Rewriter rewriter{result.tree()};
        for (Edit& edit : formatter.edits(parser, result, layout_))
          rewriter.replace({edit.start, edit.end}, std::move(edit.text));
        return new_text_.deliver(input, result, rewriter.text(), files.encoding);
      } catch (const FormatterError& error) {
        Diagnostic diagnostic = error.diagnostic();
        if (input.line) diagnostic.position.line = *input.line;
        console_.report(diagnostic);
        new_text_.withhold(input, result, "not formatted: " + diagnostic.message);
        return Status::unusable;
      }
    });
  }

 private:
  [[nodiscard]] std::filesystem::path rules_file() const {
    if (const auto file = grammar_.query_file(rules_, "format")) return *file;
    throw std::invalid_argument(
        fmt::format("there is no {} beside the grammar; name a file of rules with --rules FILE.scm",
                    grammar_.path().filename().replace_extension(".format.scm").string()));
  }

  GrammarOptions grammar_;
  Inputs inputs_;
  Console console_;
  NewText new_text_{inputs_, console_};
  std::optional<std::string> rules_;
  FormatterOptions layout_;
};

}  // namespace

std::unique_ptr<Command> make_format_command() { return std::make_unique<FormatCommand>(); }

}  // namespace aubade::cli
