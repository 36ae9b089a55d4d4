// A playground sends the same grammar with every keystroke, so the last few are kept. Loading is
// done outside the lock: a slow grammar holds up nobody else.
#include "server/grammars.hpp"

#include <aubade/import.hpp>
#include <sstream>

#include "server/declared.hpp"

namespace aubade::server {
namespace {

constexpr std::size_t grammars_kept = 8;

}  // namespace

ParserOptions Grammars::parser_options(const Fields& fields) const {
  cli::GrammarOptions options = served_.options;
  if (fields.recovery) {
    const Declared declared{options};
    declared.value("--recovery") = declared.checked("recovery", *fields.recovery);
  }
  return options.parser_options();
}

LoadOptions Grammars::load_options(const std::string& text, const std::string& start) const {
  LoadOptions options{.name = "<grammar>", .allow_file_imports = false};
  if (!start.empty()) options.start = {start};
  if (text != served_.text) return options;

  // The server's own grammar, from another start rule.
  cli::GrammarOptions given = served_.options;
  const Declared declared{given};
  const auto& import_paths = declared.value<std::vector<std::string>>("--import-path");
  options.name = served_.path.string();
  options.allow_file_imports = true;
  options.import_paths.assign(import_paths.begin(), import_paths.end());
  if (std::istringstream names{declared.value("--indent")}; !names.str().empty()) {
    Indentation& rule = options.indentation.emplace();
    for (auto* name : {&rule.newline, &rule.indent, &rule.dedent}) std::getline(names, *name, ',');
  }
  return options;
}

/// In the notation of the served grammar, which is what a playground starts from.
Grammar Grammars::load(const std::string& text, const std::string& start) const {
  const LoadOptions options = load_options(text, start);
  const std::filesystem::path extension = served_.path.extension();
  if (extension == ".y" || extension == ".yy") return parse_yacc(text, options);
  return extension == ".abnf" ? parse_abnf(text, options) : parse_grammar(text, options);
}

const Grammar* Grammars::recall(const std::string& text, const std::string& start) {
  const auto found = std::ranges::find_if(
      recent_, [&](const Recent& recent) { return recent.start == start && recent.text == text; });
  if (found == recent_.end()) return nullptr;
  recent_.splice(recent_.begin(), recent_, found);
  return &found->grammar;
}

Grammar Grammars::grammar_for(const Fields& fields) {
  if (fields.grammar && !takes_client_grammars_) {
    throw Refusal(Code::forbidden, "this server does not take grammars from clients");
  }
  const std::string& text = fields.grammar ? *fields.grammar : served_.text;
  const std::string start = fields.start.value_or("");
  const bool is_usual_start = start.empty() || start == served_.grammar.start_rules()[0].name();
  if (is_usual_start && (!fields.grammar || text == served_.text)) return served_.grammar;

  std::unique_lock lock{mutex_};
  if (const Grammar* known = recall(text, start)) return *known;
  lock.unlock();
  Grammar grammar = load(text, start);
  lock.lock();
  if (!recall(text, start)) recent_.push_front({text, start, grammar});
  if (recent_.size() > grammars_kept) recent_.pop_back();
  return grammar;
}

Parser Grammars::parser_for(const Fields& fields) {
  ParserOptions options = parser_options(fields);
  return Parser{grammar_for(fields), std::move(options)};
}

}  // namespace aubade::server
