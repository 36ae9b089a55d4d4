// Puts an ABNF grammar together from its own rules, the core rules and those that it borrows.
//
// ABNF has no lexer, so every rule stays a rule and the dynamic lexer follows every terminal that
// matches. It has no imports either: an RFC just uses the names of another. So a name that the
// grammar lacks is looked for in the files on the import path, which are read only then. A borrowed
// rule means what it does in its own file, whatever the grammar calls by the same names.
#include <fmt/format.h>

#include <aubade/import.hpp>
#include <deque>
#include <map>
#include <utility>

#include "notation/abnf/reader.hpp"
#include "notation/importing.hpp"
#include "notation/source.hpp"
#include "notation/terminals_file.hpp"
#include "support/budget.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::importing {
namespace {

namespace fs = std::filesystem;

/// RFC 5234, appendix B.1.
constexpr std::string_view core_rules = R"(
ALPHA = %x41-5A / %x61-7A
BIT = "0" / "1"
CHAR = %x01-7F
CR = %x0D
CRLF = CR LF
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = DIGIT / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *(WSP / CRLF WSP)
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = SP / HTAB
)";

/// The rule that `<host>` or `<host, see RFC 3986>` names; empty for other prose.
std::string name_in_prose(const Term& prose) {
  const std::string name = prose.text.substr(1, prose.text.find_first_of(",>") - 1);
  return name.find(' ') == std::string::npos ? name : "";
}

std::vector<fs::path> abnf_files_in(const fs::path& folder) {
  std::vector<fs::path> paths;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    if (entry.path().extension() == ".abnf" && entry.is_regular_file(ignored)) {
      paths.push_back(entry.path());
    }
  }
  std::ranges::sort(paths);
  return paths;
}

/// A file on the import path. Its maps are by names in lower case.
struct Lender {
  fs::path path;
  std::string text;
  /// The definition first, then the extensions.
  std::map<std::string, std::vector<AbnfRule>> rules{};
  /// What the draft calls those that were borrowed.
  std::map<std::string, std::string> lent{};

  [[nodiscard]] bool defines(const std::string& key, bool even_in_prose) const {
    const auto found = rules.find(key);
    if (found == rules.end() || found->second.front().extends) return false;
    return even_in_prose || !is_prose(found->second.front().body);
  }
};

class AbnfLoader {
 public:
  explicit AbnfLoader(const LoadOptions& options) : options_(options) {}

  Grammar load(std::string_view text) && {
    draft_.report = Report(options_.limits);
    check_source_size(bytes_ = text.size(), options_.name, draft_.report);
    draft_.lexer = LexerMode::dynamic;
    draft_.ascii_case = true;
    std::vector<AbnfRule> rules = read_abnf(text, options_.name, draft_.report);
    if (rules.empty() || draft_.report.has_errors()) return finish(draft_, {}, options_);
    if (options_.start.empty()) {
      const auto first = std::ranges::find(rules, false, &AbnfRule::extends);
      options_.start = {first == rules.end() ? rules.front().name : first->name};
    }

    read_terminals_file(draft_, names_in(rules), options_);
    for (const TerminalDraft& terminal : draft_.terminals) {
      own_.try_emplace(in_lower_case(terminal.name), terminal.name);
    }
    add_own(std::move(rules));
    for (; !bodies_.empty(); bodies_.pop_front()) add(bodies_.front());

    std::vector<Term> starts;
    for (std::string& name : options_.start) {
      name = resolve(name, nullptr);
      starts.push_back({.kind = Term::Kind::name, .text = name});
    }
    for (std::string& name : options_.token_rules) name = spelling_in_draft(name);
    report_prose();
    return finish(draft_, std::move(starts), options_);
  }

 private:
  /// Alternatives whose names are still to be looked up: in `home`, if they are borrowed.
  struct Body {
    std::string rule;
    Term term;
    Lender* home = nullptr;
  };

  static GrammarNames names_in(const std::vector<AbnfRule>& rules) {
    GrammarNames names;
    std::set<std::string> seen;
    const auto note = [&](const std::string& name) {
      if (seen.insert(in_lower_case(name)).second) names.tokens.insert(name);
    };
    for (const AbnfRule& rule : rules) note(rule.name);
    for (const AbnfRule& rule : rules) {
      for_each_part(rule.body, [&](const Term& part) {
        if (part.kind == Term::Kind::name) note(part.text);
      });
    }
    return names;
  }

  [[nodiscard]] bool is_terminal(const std::string& name) const {
    const auto found = own_.find(in_lower_case(name));
    return found != own_.end() && !draft_.names.at(found->second).is_rule;
  }

  void define(const AbnfRule& rule) {
    const std::string& name = own_.try_emplace(in_lower_case(rule.name), rule.name).first->second;
    draft_.add_rule({.name = name, .keeps_tokens = true, .origin = rule.origin});
  }

  void add_own(std::vector<AbnfRule> rules) {
    std::erase_if(rules, [&](const AbnfRule& rule) { return is_terminal(rule.name); });
    for (const AbnfRule& rule : rules) {
      if (!rule.extends) define(rule);
    }
    for (AbnfRule& rule : read_abnf(core_rules, "the core rules", draft_.report)) {
      if (own_.contains(in_lower_case(rule.name))) continue;
      define(rule);
      rules.push_back(std::move(rule));
    }
    for (AbnfRule& rule : rules) {
      const std::string key = in_lower_case(rule.name);
      const std::string name = resolve(rule.name, nullptr);
      Lender* const lender = is_prose(rule.body) ? find_lender(key, false) : nullptr;
      if (!draft_.names.contains(name)) {
        draft_.report.error(rule.origin, in_quotes(name) + " is extended but never defined",
                            {.help = "write its first definition with '=' in place of '=/'"});
      } else if (lender != nullptr && !lender->lent.contains(key)) {
        lend(*lender, key, name);
      } else {
        bodies_.push_back({name, std::move(rule.body)});
      }
    }
  }

  void add(Body& body) {
    for_each_part(body.term, [&](Term& part) {
      if (part.kind == Term::Kind::name) {
        part.text = resolve(part.text, body.home);
        if (!draft_.names.contains(part.text)) advise_on(part.text);
      } else if (is_prose(part)) {
        const std::string key = in_lower_case(name_in_prose(part));
        Lender* const lender = key.empty() ? nullptr : find_lender(key, false);
        if (lender == nullptr) return;
        part.kind = Term::Kind::name;
        part.text = borrow(*lender, key);
      }
    });
    draft_.add_alternatives(draft_.names.at(body.rule).index, std::move(body.term));
  }

  void advise_on(const std::string& undefined) {
    std::string help = draft_.suggestion_for(undefined);
    if (help.empty()) help = "define it, or borrow it from an .abnf file with --import-path DIR";
    draft_.help_for_undefined.emplace(undefined, std::move(help));
  }

  /// What the draft calls it; the name itself if it is defined nowhere.
  std::string resolve(const std::string& name, Lender* home) {
    const std::string key = in_lower_case(name);
    if (home != nullptr && home->defines(key, false)) return borrow(*home, key);
    if (home != nullptr && home->defines(key, true)) {
      Lender* const fuller = find_lender(key, false);
      return borrow(fuller != nullptr ? *fuller : *home, key);
    }
    if (const auto found = own_.find(key); found != own_.end()) return found->second;
    Lender* lender = find_lender(key, false);
    if (lender == nullptr) lender = find_lender(key, true);
    return lender != nullptr ? borrow(*lender, key) : name;
  }

  [[nodiscard]] std::string spelling_in_draft(const std::string& name) const {
    if (draft_.names.contains(name)) return name;
    for (const auto& entry : draft_.names) {
      if (in_lower_case(entry.first) == in_lower_case(name)) return entry.first;
    }
    return name;
  }

  std::string borrow(Lender& lender, const std::string& key) {
    if (const auto found = lender.lent.find(key); found != lender.lent.end()) return found->second;
    const AbnfRule& definition = lender.rules.at(key).front();
    std::string name = definition.name;
    while (draft_.names.contains(name) || own_.contains(in_lower_case(name))) {
      name.insert(0, lender.path.stem().string() + ".");
    }
    draft_.add_rule({.name = name, .keeps_tokens = true, .origin = definition.origin});
    lend(lender, key, name);
    return name;
  }

  void lend(Lender& lender, const std::string& key, const std::string& name) {
    // A file's mistakes count only once something is taken from it.
    if (lender.lent.empty()) {
      static_cast<void>(read_abnf(lender.text, lender.path.string(), draft_.report));
    }
    lender.lent.emplace(key, name);
    for (const AbnfRule& rule : lender.rules.at(key)) bodies_.push_back({name, rule.body, &lender});
  }

  Lender* find_lender(const std::string& key, bool even_in_prose) {
    if (!std::exchange(has_read_lenders_, true) && options_.allow_file_imports) {
      for (const fs::path& folder : options_.import_paths) {
        for (const fs::path& path : abnf_files_in(folder)) read_lender(path);
      }
    }
    Budget::spend(lenders_.size());
    const auto found = std::ranges::find_if(
        lenders_, [&](const Lender& lender) { return lender.defines(key, even_in_prose); });
    return found == lenders_.end() ? nullptr : &*found;
  }

  void read_lender(const fs::path& path) {
    if (std::error_code ignored; fs::equivalent(path, options_.name, ignored)) return;
    Lender lender{path, read_source(path, options_)};
    check_source_size(bytes_ += lender.text.size(), options_.name, draft_.report);
    Report unheard(options_.limits);
    std::vector<AbnfRule> rules = read_abnf(lender.text, path.string(), unheard);
    std::ranges::stable_sort(rules, {}, &AbnfRule::extends);
    for (AbnfRule& rule : rules) {
      std::vector<AbnfRule>& namesakes = lender.rules[in_lower_case(rule.name)];
      namesakes.push_back(std::move(rule));
    }
    lenders_.push_back(std::move(lender));
  }

  /// Prose is in the way only where a parse can come to it.
  void report_prose() {
    for (const std::string& name : rules_reached(draft_, options_.start)) {
      for (const Term& alternative : draft_.rules[draft_.names.at(name).index].alternatives) {
        for_each_part(alternative, [&](const Term& part) {
          if (!is_prose(part)) return;
          draft_.report.error(part.origin,
                              fmt::format("the prose value {} cannot be parsed", part.text),
                              {.help = "replace it with the rules that it describes, or supply "
                                       "them with --import-path or --terminals"});
        });
      }
    }
  }

  LoadOptions options_;
  Draft draft_;
  /// From a name in lower case to its spelling: the grammar's rules, the core rules and terminals.
  std::map<std::string, std::string> own_;
  std::deque<Body> bodies_;
  std::deque<Lender> lenders_;
  bool has_read_lenders_ = false;
  std::size_t bytes_ = 0;
};

}  // namespace
}  // namespace aubade::detail::importing

namespace aubade {

Grammar parse_abnf(std::string_view text, const LoadOptions& options) {
  return detail::within_limits(options.limits, options.name,
                               [&] { return detail::importing::AbnfLoader(options).load(text); });
}

}  // namespace aubade
