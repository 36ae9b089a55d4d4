// Reads the declarations and rules of a yacc or bison file into a draft.
//
// Everything is collected first, because an alias may be declared after its use and a rule may be
// defined in several places. An action matches nothing, so leaving it out keeps the language.
#include <fmt/format.h>

#include <aubade/import.hpp>
#include <map>
#include <set>
#include <utility>

#include "notation/terminals_file.hpp"
#include "notation/yacc/aliases.hpp"
#include "notation/yacc/syntax.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::importing {
namespace {

using Kind = Word::Kind;

class YaccReader {
 public:
  Grammar read(std::string_view text, const LoadOptions& options) && {
    draft_.report = Report(options.limits);
    check_source_size(text.size(), options.name, draft_.report);
    draft_.dialect = Dialect::yacc;
    file_ = parse_yacc_words(scan_yacc(SourceScanner(text, options.name), draft_.report),
                             draft_.report);
    drop_error_productions();
    write_tokens(options);
    write_rules();
    std::vector<Term> starts;
    for (const std::string& name : options.start) starts.push_back(term_of({Kind::name, name}));
    if (starts.empty()) {
      for (const Word& rule : file_.starts) starts.push_back(term_of(rule));
    }
    if (starts.empty() && !file_.productions.empty()) {
      starts.push_back(term_of({Kind::name, file_.productions[0].head.text}));
    }
    return finish(draft_, std::move(starts), options);
  }

 private:
  /// Drops the productions that need `error`, directly or through a rule that has no others.
  void drop_error_productions() {
    std::map<std::string, std::size_t> remaining;
    std::multimap<std::string, std::pair<std::size_t, const Word*>> uses;
    for (std::size_t index = 0; index < file_.productions.size(); ++index) {
      ++remaining[file_.productions[index].head.text];
      for (const Word& word : file_.productions[index].symbols) {
        const Term symbol = term_of(word);
        if (symbol.kind == Term::Kind::name) uses.emplace(symbol.text, std::pair(index, &word));
      }
    }
    for (std::vector<std::string> gone{"error", "YYerror"}; !gone.empty();) {
      const auto range = uses.equal_range(gone.back());
      gone.pop_back();
      for (auto use = range.first; use != range.second; ++use) {
        const auto [index, word] = use->second;
        if (!dropped_.insert(index).second) continue;
        draft_.report.warning(word->origin, "this alternative needs 'error', so it is dropped",
                              {.help = "remove it: recovery needs no rules"});
        const std::string& rule = file_.productions[index].head.text;
        if (--remaining[rule] == 0) gone.push_back(rule);
      }
    }
  }

  [[nodiscard]] Term term_of(const Word& word) const {
    const auto alias =
        word.kind == Kind::string ? file_.aliases.find(word.text) : file_.aliases.end();
    const Word& meant = alias == file_.aliases.end() ? word : alias->second;
    return {.kind = meant.kind == Kind::name ? Term::Kind::name : Term::Kind::literal,
            .text = meant.text,
            .origin = word.origin};
  }

  Term body_of(const YaccProduction& production) {
    Term body{.origin = production.symbols.empty() ? production.head.origin
                                                   : production.symbols[0].origin};
    for (const Word& word : production.symbols) {
      Term symbol = term_of(word);
      if (symbol.kind == Term::Kind::name && file_.ends.contains(symbol.text)) {
        draft_.report.warning(word.origin, "the token for the end of the text is left out",
                              {.help = "remove it: a parse always reads the whole text"});
      } else {
        body = join(Term::Kind::sequence, std::move(body), std::move(symbol));
      }
    }
    auto precedence = precedence_of(production);
    return precedence ? with_precedence(std::move(body), std::move(*precedence)) : std::move(body);
  }

  [[nodiscard]] bool has_level(const Word& word) const {
    const Term term = term_of(word);
    return levelled_.contains({term.kind, term.text});
  }

  /// The operand for `%prec`, if one is needed: an empty sequence where there is no precedence.
  /// Without one, an alternative would take that of the last terminal that has any.
  std::optional<Term> precedence_of(const YaccProduction& production) {
    if (const auto& word = production.precedence) {
      const Term marker = term_of(*word);
      if (has_level(*word) || is_rule(*word)) return marker;
      if (marker.kind == Term::Kind::name && !file_.token_names.contains(marker.text)) {
        draft_.report.warning(word->origin,
                              in_quotes(marker.text) + " is not declared, so it has no precedence",
                              {.help = draft_.suggestion_for(marker.text)});
      }
      return Term{};
    }
    bool any_has_level = false;
    bool last_has_level = false;
    for (const Word& word : production.symbols) {
      if (is_rule(word)) continue;
      last_has_level = has_level(word);
      any_has_level |= last_has_level;
    }
    if (!any_has_level || (last_has_level && file_.has_default_precedence)) return std::nullopt;
    return Term{};
  }

  [[nodiscard]] bool is_rule(const Word& word) const {
    return word.kind == Kind::name && rule_names_.contains(word.text);
  }

  void write_tokens(const LoadOptions& options) {
    std::set<std::string> used;
    std::set<std::string> markers;
    for (const auto& level : file_.levels) {
      for (const Word& member : level.second) {
        const Term term = term_of(member);
        levelled_.emplace(term.kind, term.text);
      }
    }
    for (const YaccProduction& production : file_.productions) {
      rule_names_.insert(production.head.text);
      for (const Word& word : production.symbols) used.insert(term_of(word).text);
      if (const auto& word = production.precedence; word && !has_level(*word)) {
        markers.insert(term_of(*word).text);
      }
    }
    read_terminals_file(draft_, {file_.token_names, rule_names_}, options);

    // The file's hints go last, so that they win.
    std::vector<Hint> hints = std::exchange(draft_.hints, {});
    std::vector<const Word*> bare;
    for (const Word& token : file_.tokens) {
      const bool is_used = used.contains(token.text) && !file_.ends.contains(token.text);
      if (!is_used && markers.contains(token.text)) continue;
      if (!write_token(token) && is_used) bare.push_back(&token);
    }
    draft_.hints.insert(draft_.hints.end(), hints.begin(), hints.end());
    if (options.terminals_file.empty() || bare.empty()) return;
    std::string list;
    for (const Word* token : bare) list += (list.empty() ? "" : ", ") + token->text;
    draft_.report.warning(
        bare.front()->origin,
        fmt::format("{} gives no pattern for {}", in_quotes(options.terminals_file.string()), list),
        {.help = "define each there, or list it after %declare if no text has it"});
  }

  /// Returns whether it has a spelling, or the file of terminals speaks for it.
  bool write_token(const Word& token) {
    TerminalDraft terminal{
        .name = token.text, .is_end = file_.ends.contains(token.text), .origin = token.origin};
    if (const auto found = file_.alias_of.find(token.text);
        found != file_.alias_of.end() && !found->second.text.empty()) {
      const Word& alias = found->second;
      const auto spelling = spelling_in_alias(token, alias);
      if (spelling) {
        terminal.body = {.kind = Term::Kind::literal, .text = *spelling, .origin = alias.origin};
      }
      if (spelling != alias.text) {
        draft_.hints.push_back({.subject = term_of(token), .display = alias.text});
      }
    }
    if (draft_.names.contains(token.text)) return true;
    const bool is_spelt = terminal.body.has_value();
    draft_.add_terminal(std::move(terminal));
    return is_spelt;
  }

  void write_rules() {
    for (const auto& level : file_.levels) {
      std::vector<Term> members;
      for (const Word& member : level.second) members.push_back(term_of(member));
      draft_.add_level(level.first, std::move(members));
    }
    for (std::size_t index = 0; index < file_.productions.size(); ++index) {
      if (dropped_.contains(index)) continue;
      const Word& head = file_.productions[index].head;
      const auto known = draft_.names.find(head.text);
      if (known != draft_.names.end() && !known->second.is_rule) {
        draft_.report.error(head.origin,
                            in_quotes(head.text) + " is a token, so it cannot have rules",
                            {.help = "rename the rule, or remove the token's declaration"});
        continue;
      }
      const std::size_t rule =
          known != draft_.names.end()
              ? known->second.index
              : draft_.add_rule({.name = head.text, .keeps_tokens = true, .origin = head.origin});
      draft_.add_alternatives(rule, body_of(file_.productions[index]));
    }
  }

  YaccFile file_;
  std::set<std::size_t> dropped_;
  /// The terminals that are in a precedence level.
  std::set<std::pair<Term::Kind, std::string>> levelled_;
  std::set<std::string> rule_names_;
  Draft draft_;
};

}  // namespace
}  // namespace aubade::detail::importing

namespace aubade {

Grammar parse_yacc(std::string_view text, const LoadOptions& options) {
  return detail::within_limits(options.limits, options.name,
                               [&] { return detail::importing::YaccReader().read(text, options); });
}

}  // namespace aubade
