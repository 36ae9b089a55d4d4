// A playground sends the same grammar with every keystroke, so the last few are kept. Loading is
// done outside the lock: a slow grammar holds up nobody else.
#include "tools/server/grammars.hpp"

#include <algorithm>
#include <aubade/import.hpp>

#include "tools/common/notation.hpp"
#include "tools/server/answer.hpp"

namespace aubade::server {
namespace {

constexpr std::size_t grammars_kept = 8;

}  // namespace

LoadOptions Grammars::load_options(const std::string& text, const std::string& start) const {
  LoadOptions options = served_.options.load_options();
  options.name = served_.path.string();
  // Only the server's own grammar, from another start rule, is trusted with files.
  if (text != served_.text) {
    options = {.name = "<grammar>", .allow_file_imports = false, .limits = options.limits};
  }
  if (!start.empty()) options.start = {start};
  return options;
}

/// In the notation of the served grammar, which is what a playground starts from.
Grammar Grammars::load(const std::string& text, const std::string& start) const {
  const LoadOptions options = load_options(text, start);
  const cli::Notation notation = cli::notation_of(served_.path);
  if (notation == cli::Notation::yacc) return parse_yacc(text, options);
  return notation == cli::Notation::abnf ? parse_abnf(text, options) : parse_grammar(text, options);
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
  const cli::GrammarOptions& options = served_.options;
  Grammar grammar = grammar_for(fields);
  ParserOptions chosen =
      fields.recovery ? options.parser_options(*fields.recovery) : options.parser_options();
  // A request may bring a grammar or a start rule that the model was not learnt for.
  if (chosen.model && !chosen.model->fits(grammar)) chosen.model.reset();
  return Parser{std::move(grammar), std::move(chosen)};
}

}  // namespace aubade::server
