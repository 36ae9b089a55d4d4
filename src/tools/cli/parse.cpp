// `aubade parse`: one parser takes every input in turn, and each gets a report.
#include <algorithm>
#include <aubade/check.hpp>
#include <aubade/print.hpp>
#include <iostream>
#include <stdexcept>

#include "tools/cli/command.hpp"
#include "tools/cli/edits.hpp"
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
    stopwatch_.declare(options);
    console_.declare(options);
  }

  Status run() override {
    const Grammar grammar = grammar_.load(console_);
    Parser parser{grammar, grammar_.parser_options()};
    return inputs_.for_each(grammar_.file_options(grammar), views_.format(), [&](Input input) {
      const MeasuredParse parse = replay_.is_wanted()
                                      ? replay_.run(parser, grammar_, input, stopwatch_)
                                      : stopwatch_.parse(parser, std::move(input.text), input.name);
      if (!parse.result.ok()) require_patterns(grammar);
      if (views_.format() == Format::json) {
        write_json(std::cout, input, parse, views_);
      } else {
        report_as_text(input, parse);
      }
      if (parse.result.is_ambiguous() && !views_.shows("ambiguities")) note_ambiguity(input);
      note_split_word(grammar, parse.result, input);
      return parse.result.ok() ? Status::valid : Status::syntax_errors;
    });
  }

 private:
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

  static void note_split_word(const Grammar& grammar, const Result& result, const Input& input) {
    const auto split = find_split_word(grammar, result.tree());
    if (!split) return;
    flush_output();
    std::cerr << place_of(input) << ':' << split->position.line << ':' << split->position.column
              << ": note: " << split->message << "; " << split->help << '\n';
  }

  void note_ambiguity(const Input& input) const {
    flush_output();
    std::cerr << place_of(input)
              << ": note: the text is ambiguous; '--show ambiguities' shows where and why"
              << (is_yacc() ? ", and '--prefer shift' chooses as yacc does\n" : "\n");
  }

  /// Diagnostics come last, where a long tree cannot push them off the screen.
  void report_as_text(const Input& input, const MeasuredParse& parse) const {
    const auto views = views_.chosen();
    const std::string_view comment = views_.comment();
    if (inputs_.several() && !(views.empty() && parse.figures.empty())) {
      std::cout << comment << heading(input);
    }
    for (const View& view : views) view.write(std::cout, parse.result, views_);
    for (const Figure& figure : parse.figures) {
      std::cout << comment << figure.name << ": " << figure.value << '\n';
    }
    // Errors in a text that was misread would only mislead.
    const bool is_misread = input.encoding_error && !parse.result.ok();
    for (Diagnostic diagnostic :
         is_misread ? std::vector{*input.encoding_error} : parse.result.diagnostics()) {
      if (input.line) diagnostic.position.line = *input.line;
      console_.report(diagnostic);
    }
  }

  GrammarOptions grammar_;
  Inputs inputs_;
  Views views_;
  Replay replay_;
  Stopwatch stopwatch_;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_parse_command() { return std::make_unique<ParseCommand>(); }

}  // namespace aubade::cli
