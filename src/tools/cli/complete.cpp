// `aubade complete`: what can come at a cursor in each input.
#include <fmt/format.h>

#include <aubade/print.hpp>
#include <charconv>
#include <iostream>
#include <stdexcept>

#include "tools/cli/command.hpp"
#include "tools/common/console.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/common/inputs.hpp"
#include "tools/common/names_option.hpp"
#include "tools/common/views.hpp"

namespace aubade::cli {
namespace {

class CompleteCommand final : public Command {
 public:
  std::string name() const override { return "complete"; }
  std::string summary() const override { return "Say what can come at a place in a text"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    grammar_.declare_model(options);
    names_.declare(options);
    inputs_.declare(options);
    options.push_back({"--at", &at_, "The cursor, as a byte offset (default: the end)", "OFFSET"});
    options.push_back({.name = "--format",
                       .target = &format_,
                       .help = "How to print the answer (default: text)",
                       .choices = {"text", "json"}});
    console_.declare(options);
  }

  Status run() override {
    const std::size_t cursor = offset();
    const Grammar grammar = grammar_.load(console_);
    const Parser parser{grammar, names_.add_to(grammar_.parser_options(), grammar)};
    const Format format = format_ == "json" ? Format::json : Format::outline;
    return inputs_.for_each(grammar_.file_options(grammar), format, [&](Input input) {
      if (at_ && cursor > input.text.size()) {
        complain(fmt::format("--at {} is past the end of {}, which has {} bytes", cursor,
                             input.name, input.text.size()));
        return Status::unusable;
      }
      const Completion completion = parser.complete(std::move(input.text), cursor);
      if (input.encoding_error && completion.status() == aubade::Status::dead)
        console_.report(*input.encoding_error);
      if (format == Format::json) {
        write_json(std::cout, input, completion);
      } else {
        if (inputs_.several()) std::cout << heading(input);
        std::cout << completion;
      }
      return completion.status() == aubade::Status::dead ? Status::syntax_errors : Status::valid;
    });
  }

 private:
  [[nodiscard]] std::size_t offset() const {
    std::size_t value = SIZE_MAX;
    if (!at_) return value;
    const auto [end, error] = std::from_chars(at_->data(), at_->data() + at_->size(), value);
    if (error != std::errc{} || end != at_->data() + at_->size()) {
      throw std::invalid_argument("--at takes a byte offset, not '" + *at_ + "'");
    }
    return value;
  }

  GrammarOptions grammar_;
  NamesOption names_;
  Inputs inputs_;
  std::optional<std::string> at_;
  std::string format_;
  Console console_;
};

}  // namespace

std::unique_ptr<Command> make_complete_command() { return std::make_unique<CompleteCommand>(); }

}  // namespace aubade::cli
