// A playground sends the same grammar with every keystroke, so the last few are kept. Loading is
// done outside the lock: a slow grammar holds up nobody else.
#include "tools/server/served.hpp"

#include <algorithm>
#include <aubade/import.hpp>
#include <cctype>
#include <nlohmann/json.hpp>

#include "tools/common/notation.hpp"
#include "tools/common/recovery_choice.hpp"
#include "tools/editing/names_file.hpp"
#include "tools/server/answer.hpp"

namespace aubade::server {
namespace {

constexpr std::size_t grammars_kept = 8;

bool has_symbol(const Grammar& grammar, const std::string& name) {
  const auto is_it = [&](Symbol each) { return each.name() == name || each.literal() == name; };
  return std::ranges::any_of(grammar.rules(), is_it) ||
         std::ranges::any_of(grammar.terminals(), is_it);
}

/// The instances of a template are rules with its name, and no parse can start from one.
bool is_given_arguments(std::string_view rule, std::string_view grammar) {
  const std::string use = std::string{rule} + '{';
  for (auto at = grammar.find(use); at != std::string_view::npos; at = grammar.find(use, at + 1)) {
    const auto before = static_cast<unsigned char>(at == 0 ? ' ' : grammar[at - 1]);
    if (std::isalnum(before) == 0 && before != '_') return true;
  }
  return false;
}

/// Keeps those of the options that mean something for another grammar than they were made for.
void fit(ParserOptions& options, const Grammar& grammar) {
  options.start.clear();
  options.hook = nullptr;
  options.scanner.reset();
  if (options.model && !options.model->fits(grammar)) options.model.reset();
  std::erase_if(options.providers,
                [&](const auto& each) { return !has_symbol(grammar, each.first); });
}

}  // namespace

Served::Served(std::string name, Language language)
    : name_(std::move(name)),
      language_(std::move(language)),
      source_(language_.source.value_or(Source{})) {
  ParserOptions options = language_.options;
  for (const auto& [symbol, list] : language_.names) options.providers[symbol] = list;
  static_cast<void>(Parser{language_.grammar, std::move(options)});
}

/// Another start rule means loading the grammar again, and a hook or a scanner would hand out the
/// symbols of the first.
bool Served::starts_anywhere() const {
  return language_.source && !language_.options.hook && !language_.options.scanner;
}

std::vector<std::string> Served::starts() const {
  const Grammar& grammar = language_.grammar;
  std::vector<std::string> names{language_.options.start};
  if (names[0].empty()) names[0] = grammar.start_rules()[0].name();
  const bool is_lark = cli::notation_of(source_.path) == cli::Notation::lark;
  for (const Symbol rule : starts_anywhere() ? grammar.rules() : grammar.start_rules()) {
    const bool is_template = is_lark && is_given_arguments(rule.name(), source_.text);
    if (rule.name() != names[0] && !is_template) names.emplace_back(rule.name());
  }
  return names;
}

/// In the notation of the served grammar, which is what a playground starts from.
Grammar Served::load(const std::string& text, const std::string& start) const {
  LoadOptions options = source_.options;
  options.name = source_.path.string();
  // Only the server's own grammar, from another start rule, is trusted with files.
  if (text != source_.text) {
    options = {.name = "<grammar>",
               .allow_file_imports = false,
               .limits = options.limits,
               .predicates = options.predicates,
               .assume_true = options.assume_true};
  }
  if (!start.empty()) options.start = {start};
  const cli::Notation notation = cli::notation_of(source_.path);
  if (notation == cli::Notation::yacc) return parse_yacc(text, options);
  if (notation == cli::Notation::antlr) return parse_antlr(text, options);
  return notation == cli::Notation::abnf ? parse_abnf(text, options) : parse_grammar(text, options);
}

const Grammar* Served::recall(const std::string& text, const std::string& start) {
  const auto found = std::ranges::find_if(
      recent_, [&](const Recent& recent) { return recent.start == start && recent.text == text; });
  if (found == recent_.end()) return nullptr;
  recent_.splice(recent_.begin(), recent_, found);
  return &found->grammar;
}

Grammar Served::load_or_recall(const std::string& text, const std::string& start) {
  std::unique_lock lock{mutex_};
  if (const Grammar* known = recall(text, start)) return *known;
  lock.unlock();
  Grammar grammar = load(text, start);
  lock.lock();
  if (!recall(text, start)) recent_.push_front({text, start, grammar});
  if (recent_.size() > grammars_kept) recent_.pop_back();
  return grammar;
}

Setup Served::setup_for(const Fields& fields) {
  Setup setup{language_.grammar, language_.options};
  if (fields.recovery) setup.options.recovery = cli::recovery_named(*fields.recovery);
  const std::string start = fields.start.value_or("");
  const bool is_own = !fields.grammar || (language_.source && *fields.grammar == source_.text);
  const bool is_ready = start.empty() || start == setup.grammar.start_rules()[0].name();
  if (is_own && (is_ready || !starts_anywhere())) {
    if (!start.empty()) setup.options.start = start;
  } else {
    setup.grammar = load_or_recall(is_own ? source_.text : *fields.grammar, start);
    fit(setup.options, setup.grammar);
  }
  add_names(setup, fields);
  return setup;
}

void Served::add_names(Setup& setup, const Fields& fields) const try {
  const std::size_t limit = fields.limit.value_or(NameList::default_limit);
  for (const auto& entry : language_.names) {
    if (has_symbol(setup.grammar, entry.first))
      detail::add_names(setup.options.providers, {entry}, limit);
  }
  if (!fields.names) return;
  const auto theirs = detail::read_names(nlohmann::json::parse(*fields.names), setup.grammar);
  detail::add_names(setup.options.providers, theirs, limit);
} catch (const std::invalid_argument& mistake) {
  throw Refusal(Code::bad_request, mistake.what());
}

}  // namespace aubade::server
