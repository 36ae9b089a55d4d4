// `aubade query`: searches the tree of each input, and prints the matches or replaces them.
#include <aubade/rewriter.hpp>
#include <charconv>
#include <stdexcept>

#include "tools/cli/command.hpp"
#include "tools/cli/matches.hpp"
#include "tools/cli/new_text.hpp"
#include "tools/cli/query_source.hpp"
#include "tools/common/views.hpp"

namespace aubade::cli {
namespace {

struct Replacement {
  std::string capture;
  std::string text;
};

Replacement replacement_from(const std::string& argument) {
  const std::size_t start = argument.starts_with('@') ? 1 : 0;
  const std::size_t sign = argument.find('=');
  if (sign == std::string::npos || sign == start)
    throw std::invalid_argument("--replace takes CAPTURE=TEMPLATE, not '" + argument + "'");
  return {argument.substr(start, sign - start), argument.substr(sign + 1)};
}

Span range_from(const std::string& argument) {
  const auto read = [](std::string_view digits, std::size_t& offset) {
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, offset);
    return digits.empty() || (error == std::errc{} && stop == end);
  };
  const std::size_t colon = argument.find(':');
  Span range{0, SIZE_MAX};
  if (colon != std::string::npos && read(argument.substr(0, colon), range.start) &&
      read(argument.substr(colon + 1), range.end) && range.start <= range.end) {
    return range;
  }
  throw std::invalid_argument("--range takes two byte offsets in order, as START:END; not '" +
                              argument + "'");
}

/// A name that ends in `.scm` is meant as a file even if there is none.
bool names_a_file(const std::string& query) {
  std::error_code ignored;
  return (std::filesystem::exists(query, ignored) &&
          !std::filesystem::is_directory(query, ignored)) ||
         (query.ends_with(".scm") && query.find_first_of("(\"@;") == std::string::npos);
}

class QueryCommand final : public Command {
 public:
  std::string name() const override { return "query"; }
  std::string summary() const override { return "Search the trees of texts, or rewrite them"; }

  void declare(Options& options) override {
    grammar_.declare(options);
    grammar_.declare_model(options);
    inputs_.declare(options);
    options.push_back(
        {"--query", &query_, "Patterns in tree-sitter's notation, or a file of them", "Q"});
    options.push_back({.name = "--query-file",
                       .target = &query_file_,
                       .help = "Read the patterns from this file",
                       .value_name = "FILE.scm",
                       .excludes = {"--query"}});
    options.push_back(
        {"--range", &range_, "Only matches that capture some of these bytes", "START:END"});
    options.push_back({"--replace", &replace_,
                       "Print the text with this capture replaced; @name in the template is the "
                       "text of a capture. May be repeated",
                       "CAPTURE=TEMPLATE"});
    new_text_.declare(options, {"--replace"});
    console_.declare(options);
  }

  Status run() override {
    if (!query_ && !query_file_) throw std::invalid_argument("--query or --query-file is required");
    new_text_.require_files();
    if (range_) search_.range = range_from(*range_);
    for (const std::string& argument : replace_)
      replacements_.push_back(replacement_from(argument));

    const Grammar grammar = grammar_.load(console_);
    const TreeQuery query = reporting_mistakes(console_, [&] { return load_query(grammar); });
    check_templates(query);
    Parser parser{grammar, grammar_.parser_options()};
    search_.limits = grammar_.parser_options().limits;
    return inputs_.for_each(grammar_.file_options(grammar), new_text_.format(), [&](Input input) {
      const Result result = parser.parse(std::move(input.text), input.name);
      return replacements_.empty() ? search(query, input, result)
                                   : rewrite(query, parser, input, result);
    });
  }

 private:
  [[nodiscard]] TreeQuery load_query(const Grammar& grammar) const {
    if (query_ && !names_a_file(*query_)) return compile_query(grammar, *query_, "<query>");
    return read_query(grammar, grammar_,
                      grammar_.query_file(query_ ? query_ : query_file_, "").value());
  }

  /// A rewriter refuses a bad template whatever the tree, so that of the empty text will do.
  void check_templates(const TreeQuery& query) const {
    if (replacements_.empty()) return;
    ParserOptions options = grammar_.parser_options("none");
    options.limits = {};
    const Tree tree = Parser{query.grammar(), options}.parse("").tree();
    for (const auto& [capture, text] : replacements_) Rewriter{tree}.replace(query, capture, text);
  }

  [[nodiscard]] Status search(const TreeQuery& query, const Input& input,
                              const Result& result) const {
    QueryCursor matches = query.matches(result.tree(), search_);
    if (new_text_.format() != Format::json) {
      print_matches(input, result.tree(), std::move(matches));
      report_errors(console_, input, result);
    } else if (!print_matches_as_json(input, result, std::move(matches))) {
      return Status::limit_reached;
    }
    return result.ok() ? Status::valid : Status::syntax_errors;
  }

  [[nodiscard]] Status rewrite(const TreeQuery& query, Parser& parser, const Input& input,
                               const Result& result) const {
    Rewriter rewriter{result.tree()};
    try {
      for (const auto& [capture, text] : replacements_)
        rewriter.replace(query, capture, text, search_);
    } catch (const std::invalid_argument& overlap) {
      new_text_.withhold(input, result, overlap.what());
      return Status::unusable;
    }
    const std::string text = rewriter.text();
    if (new_text_.is_written() && text != result.tree().text()) {
      const Result rewritten = parser.parse(text, input.name + " (rewritten)");
      if (!rewritten.ok()) {
        if (result.ok()) console_.report(rewritten.diagnostics().front());
        new_text_.withhold(input, result, "not written, as the new text does not parse");
        return Status::syntax_errors;
      }
    }
    return new_text_.deliver(input, result, text, grammar_.file_options(query.grammar()).encoding);
  }

  GrammarOptions grammar_;
  Inputs inputs_;
  Console console_;
  NewText new_text_{inputs_, console_};
  std::optional<std::string> query_;
  std::optional<std::string> query_file_;
  std::optional<std::string> range_;
  std::vector<std::string> replace_;
  std::vector<Replacement> replacements_;
  QueryOptions search_;
};

}  // namespace

std::unique_ptr<Command> make_query_command() { return std::make_unique<QueryCommand>(); }

}  // namespace aubade::cli
