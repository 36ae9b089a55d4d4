#include "notation/terminals_file.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "notation/importing.hpp"
#include "notation/lark/loader.hpp"
#include "notation/lark/modules.hpp"
#include "notation/source.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::importing {
namespace {

/// Finds a name by its exact spelling, or else by a loose one that no other name shares.
class LooseNames {
 public:
  explicit LooseNames(const std::set<std::string>& names) : names_(names) {
    for (const std::string& name : names) by_key_.emplace(key_of(name), name);
  }

  [[nodiscard]] std::optional<std::string> find(const std::string& name) const {
    if (names_.contains(name)) return name;
    const std::string key = key_of(name);
    if (by_key_.count(key) != 1) return std::nullopt;
    return by_key_.find(key)->second;
  }

 private:
  static std::string key_of(std::string name) {
    for (char& byte : name) byte = byte == '-' || byte == '.' ? '_' : lower(byte);
    return name;
  }

  const std::set<std::string>& names_;
  std::multimap<std::string, std::string> by_key_;
};

/// Makes a terminal of each rule that has a token's name, and leaves out the other rules.
void keep_terminals(std::vector<lark::Statement>& statements, const GrammarNames& names,
                    Draft& draft) {
  Report& report = draft.report;
  const LooseNames tokens(names.tokens);
  const std::vector<std::string_view> candidates(names.tokens.begin(), names.tokens.end());
  const auto is_terminal = [&](lark::Name& name) {
    if (tokens.find(name.text)) name.made_as_terminal = true;
    return name.is_terminal();
  };
  std::vector<lark::Statement> kept;
  for (lark::Statement& statement : statements) {
    auto* define = std::get_if<lark::Define>(&statement);
    if (define != nullptr && !is_terminal(define->name)) {
      report.warning(define->name.origin,
                     fmt::format("rule {} is ignored: the grammar has no token of that name",
                                 in_quotes(define->name.text)),
                     {.help = did_you_mean(define->name.text, candidates)});
      draft.help_for_undefined.emplace(
          define->name.text, "a terminal that is no token of the grammar is named in capitals");
      continue;
    }
    if (auto* declare = std::get_if<lark::Declare>(&statement)) {
      for (lark::Name& name : declare->names) is_terminal(name);
    }
    if (const auto* level = std::get_if<Level>(&statement); level && !level->members.empty()) {
      report.error(level->members.front().origin, "a file of terminals cannot declare precedence",
                   {.help = "that belongs to the grammar's rules"});
    }
    kept.push_back(std::move(statement));
  }
  statements = std::move(kept);
}

void adopt_spellings(Draft& draft, const GrammarNames& names) {
  const LooseNames tokens(names.tokens);
  const LooseNames rules(names.rules);
  const auto defined = std::exchange(draft.names, {});
  const auto respell = [&](std::string& name) {
    const bool is_defined = defined.contains(name);
    if (!is_defined && names.rules.contains(name)) return;
    auto theirs = tokens.find(name);
    if (!theirs && !is_defined) theirs = rules.find(name);
    if (theirs && !(is_defined && defined.contains(*theirs))) name = *theirs;
  };
  const auto respell_all = [&](Term& term) {
    for_each_part(term, [&](Term& part) {
      if (part.kind == Term::Kind::name) respell(part.text);
    });
  };
  for (TerminalDraft& terminal : std::exchange(draft.terminals, {})) {
    respell(terminal.name);
    if (terminal.body) respell_all(*terminal.body);
    draft.add_terminal(std::move(terminal));
  }
  for (auto* terms : {&draft.ignored, &draft.reserved, &draft.offside}) {
    for (Term& term : *terms) respell_all(term);
  }
  for (Hint& hint : draft.hints) {
    respell_all(hint.subject);
    if (hint.opener) respell_all(*hint.opener);
  }
  for (Trait& trait : draft.traits) {
    respell_all(trait.subject);
    if (trait.kind == Trait::Kind::retype) respell_all(trait.operand);
  }
}

}  // namespace

void read_terminals_file(Draft& draft, const GrammarNames& names, const LoadOptions& options) {
  if (options.terminals_file.empty()) return;
  LoadOptions theirs = options;
  theirs.name = options.terminals_file.string();
  auto statements = lark::link(read_source(options.terminals_file, options), theirs, draft.report);
  keep_terminals(statements, names, draft);
  lark::translate(std::move(statements), draft);
  adopt_spellings(draft, names);
}

}  // namespace aubade::detail::importing
