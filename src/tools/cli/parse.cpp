// `aubade parse`: every input gets a report. Each thread has one parser for all that it takes.
#include <algorithm>
#include <aubade/check.hpp>
#include <aubade/print.hpp>
#include <optional>
#include <stdexcept>

#include "tools/cli/command.hpp"
#include "tools/cli/edits.hpp"
#include "tools/cli/jobs.hpp"
#include "tools/cli/progress.hpp"
#include "tools/common/console.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/common/inputs.hpp"
#include "tools/common/notation.hpp"
#include "tools/common/stats.hpp"
#include "tools/common/views.hpp"

namespace aubade::cli {
namespace {

class ParseCommand final : public Command {
 public:
  std::string name() const override { return "parse"; }
  std::string summary() const override { return "Parse texts and print their trees or errors"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    grammar_.declare_model(options);
    inputs_.declare(options);
    views_.declare(options);
    replay_.declare(options);
    options.push_back({.name = "-j,--jobs",
                       .target = &jobs_,
                       .help = "Parse N inputs at once; the output keeps its order (default: 1)",
                       .value_name = "N",
                       .excludes = {"--edits"}});
    stopwatch_.declare(options);
    console_.declare(options);
  }

  Status run() override {
    const Grammar grammar = grammar_.load(console_);
    std::vector<std::optional<Parser>> parsers(std::min(jobs_, Jobs::most_workers));
    parsers.front().emplace(grammar, grammar_.parser_options());  // Refuses bad options at once.
    const Inputs::JobHandler handle = [&](Input input, const Worker& worker) {
      std::optional<Parser>& parser = parsers[worker.number];
      if (!parser) parser.emplace(grammar, grammar_.parser_options());
      return parse_and_report(*parser, std::move(input), worker);
    };
    // Standard input may be someone typing, or a program that writes to the terminal too.
    Progress progress{errors_go_to_terminal() && !inputs_.include_standard_input(),
                      inputs_.count()};
    Jobs jobs{parsers.size(), progress};
    inputs_.make_jobs(grammar_.file_options(grammar), views_.format(), handle,
                      [&](Job job) { jobs.add(std::move(job)); });
    return jobs.finish();
  }

 private:
  Status parse_and_report(Parser& parser, Input input, const Worker& worker) const {
    const MeasuredParse parse = replay_.is_wanted()
                                    ? replay_.run(parser, grammar_, input, stopwatch_)
                                    : stopwatch_.parse(parser, std::move(input.text), input.name);
    if (!parse.result.ok()) require_patterns(parser.grammar());
    if (views_.format() == Format::json) {
      write_json(worker.out, input, parse, views_);
    } else {
      report_as_text(input, parse, worker);
    }
    if (parse.result.is_ambiguous() && !views_.shows("ambiguities")) note_ambiguity(input, worker);
    note_split_word(parser.grammar(), parse.result, input, worker);
    return parse.result.ok() ? Status::valid : Status::syntax_errors;
  }

  [[nodiscard]] bool is_yacc() const { return notation_of(grammar_.path()) == Notation::yacc; }

  /// The syntax errors in a text say nothing while the lexer cannot find some of the tokens.
  void require_patterns(const Grammar& grammar) const {
    const LoadOptions options = grammar_.load_options();
    if (!is_yacc() || !options.terminals_file.empty()) return;
    std::string names;
    for (const Symbol terminal : grammar.terminals()) {
      if (terminal.literal() || std::ranges::count(options.token_rules, terminal.name()) != 0)
        continue;
      names.append(names.empty() ? "" : ", ").append(terminal.name());
    }
    if (names.empty()) return;
    throw std::runtime_error("the text does not parse, and " + grammar_.path().string() +
                             " has terminals with no pattern: " + names +
                             "; define them in a file, and pass --terminals FILE.lark");
  }

  static void note_split_word(const Grammar& grammar, const Result& result, const Input& input,
                              const Worker& worker) {
    const auto split = find_split_word(grammar, result.tree());
    if (!split) return;
    flush_output(worker.out);
    worker.err << place_of(input) << ':' << split->position.line << ':' << split->position.column
               << ": note: " << split->message << "; " << split->help << '\n';
  }

  void note_ambiguity(const Input& input, const Worker& worker) const {
    flush_output(worker.out);
    worker.err << place_of(input)
               << ": note: the text is ambiguous; '--show ambiguities' shows where and why"
               << (is_yacc() ? ", and '--prefer shift' chooses as yacc does\n" : "\n");
  }

  /// Diagnostics come last, where a long tree cannot push them off the screen.
  void report_as_text(const Input& input, const MeasuredParse& parse, const Worker& worker) const {
    const auto views = views_.chosen();
    const std::string_view comment = views_.comment();
    if (inputs_.several() && !(views.empty() && parse.figures.empty())) {
      worker.out << comment << heading(input);
    }
    for (const View& view : views) view.write(worker.out, parse.result, views_);
    for (const Figure& figure : parse.figures) {
      worker.out << comment << figure.name << ": " << figure.value << '\n';
    }
    report_errors(console_, input, parse.result, worker.err);
  }

  GrammarOptions grammar_;
  Inputs inputs_;
  Views views_;
  Replay replay_;
  Stopwatch stopwatch_;
  Console console_;
  std::size_t jobs_ = 1;
};

}  // namespace

std::unique_ptr<Command> make_parse_command() { return std::make_unique<ParseCommand>(); }

}  // namespace aubade::cli
