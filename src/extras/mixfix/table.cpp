// Refuses what would make a token's role depend on more than the token before it, as tearing and
// merging could then not be local.
#include "extras/mixfix/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <aubade/builder.hpp>
#include <cctype>
#include <map>
#include <sstream>

#include "pattern/pattern.hpp"
#include "text/text.hpp"

namespace aubade::mixfix::detail {
namespace {

std::vector<std::string> words_of(const std::string& text) {
  std::vector<std::string> words;
  std::istringstream in(text);
  for (std::string word; in >> word;) words.push_back(word);
  return words;
}

std::string tidy(const std::string& spelling) {
  return fmt::format("{}", fmt::join(words_of(spelling), " "));
}

/// A spelling that ends in a letter does not match the start of a longer word.
std::string pattern_of(const std::string& spelling) {
  std::vector<std::string> words = words_of(spelling);
  for (std::string& word : words) word = aubade::detail::escape_pattern(word);
  const bool ends_in_letter = std::isalpha(static_cast<unsigned char>(spelling.back())) != 0;
  return fmt::format("{}{}", fmt::join(words, R"(\s+)"), ends_in_letter ? R"((?![^\W\d_]))" : "");
}

class TableReader {
 public:
  explicit TableReader(Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  void read(const Table& table) && {
    vocabulary_.unknown.before_operand =
        &vocabulary_.roles.emplace_back(Role{"", Node::Kind::unknown});
    for (const Atom& atom : table.atoms) add(atom);
    for (const Operator& row : table.operators) add(row, row.name == table.juxtaposition);
    for (const Template& row : table.templates) add(row);
    for (const Synonyms& row : table.synonyms) add(row);
    if (vocabulary_.juxtaposition == nullptr) {
      error(table.juxtaposition.empty()
                ? "the table names no operator for juxtaposition"
                : fmt::format("juxtaposition is {}, which is no operator between operands",
                              in_quotes(table.juxtaposition)),
            "two operands can always end up side by side, so add one; it needs no spelling");
    }
    if (spelt_.empty() && patterns_.empty()) error("the table has no tokens");
    if (!errors_.empty()) throw GrammarError(std::move(errors_));
    make_lexicon();
  }

 private:
  struct Spelt {
    Meaning meaning{};
    /// What the first row to have it is called in messages.
    std::string owner{};
  };

  void error(std::string message, std::string help = {}) {
    errors_.push_back({.message = std::move(message), .position = {0, 0}, .help = std::move(help)});
  }

  Role& add_role(Role role) {
    if (role.name.empty()) error("a row of the table has no name");
    return vocabulary_.roles.emplace_back(std::move(role));
  }

  void spell(const std::string& spelling, const Meaning& more, const std::string& owner) {
    if (tidy(spelling).empty()) return error(owner + " has an empty spelling");
    const auto [entry, is_new] = spelt_.try_emplace(tidy(spelling), Spelt{more, owner});
    if (is_new) return;
    const auto is_prefix = [](const Meaning& meaning) {
      return meaning.after_operand == nullptr && meaning.before_operand != nullptr &&
             meaning.before_operand->kind == Node::Kind::prefix;
    };
    const auto is_infix = [](const Meaning& meaning) {
      return meaning.before_operand == nullptr && meaning.after_operand != nullptr &&
             meaning.after_operand->kind != Node::Kind::postfix;
    };
    Meaning& known = entry->second.meaning;
    if (is_prefix(known) && is_infix(more)) {
      known.after_operand = more.after_operand;
    } else if (is_infix(known) && is_prefix(more)) {
      known.before_operand = more.before_operand;
    } else {
      error(fmt::format("{} spells both {} and {}", in_quotes(entry->first), entry->second.owner,
                        owner),
            "only templates, or a prefix operator and one between operands, can share a spelling");
    }
  }

  void add(const Atom& atom) {
    const std::string owner = "atom " + in_quotes(atom.name);
    Role& role = add_role({atom.name, Node::Kind::atom});
    if (!atom.word.empty()) {
      const Role*& word = words_[atom.word];
      if (word == nullptr) word = &add_role({atom.word, Node::Kind::word, next_word_precedence_++});
      role.word = word;
    }
    for (const std::string& spelling : atom.spellings) spell(spelling, {&role}, owner);
    if (atom.pattern.empty()) {
      if (atom.spellings.empty()) error(owner + " has neither a spelling nor a pattern");
      return;
    }
    const auto facts = aubade::detail::examine_pattern(atom.pattern);
    if (facts.error)
      error(fmt::format("{} has a bad pattern: {}", owner, facts.error->message),
            facts.error->help);
    if (!facts.error && facts.min_width == 0)
      error(fmt::format("the pattern of {} can match empty text", owner));
    patterns_.emplace_back(atom.pattern, Meaning{&role});
  }

  void add(const Operator& row, bool is_juxtaposition) {
    constexpr std::array kinds{Node::Kind::prefix, Node::Kind::postfix, Node::Kind::binary,
                               Node::Kind::binary, Node::Kind::list};
    const std::string owner = "operator " + in_quotes(row.name);
    const Role& role = add_role({row.name, kinds.at(static_cast<std::size_t>(row.fixity)),
                                 row.precedence, row.fixity == Fixity::right});
    if (row.fixity != Fixity::prefix && row.fixity != Fixity::postfix) {
      if (is_juxtaposition) vocabulary_.juxtaposition = &role;
      const Operator& rival = *levels_.try_emplace(row.precedence, &row).first->second;
      if (rival.fixity != row.fixity) {
        error(
            fmt::format("operators {} and {} have the same precedence, but group in different ways",
                        in_quotes(rival.name), in_quotes(row.name)),
            "give them the same fixity, or different precedences");
      }
    }
    if (row.spellings.empty() && !is_juxtaposition) error(owner + " has no spelling");
    for (const std::string& spelling : row.spellings) {
      spell(spelling, row.fixity == Fixity::prefix ? Meaning{&role} : Meaning{nullptr, &role},
            owner);
    }
  }

  void add(const Template& row) {
    const std::string owner = "template " + in_quotes(row.name);
    std::vector<std::string> spellings(1);
    for (const std::string& word : words_of(row.form)) {
      word == "_" ? spellings.emplace_back() : spellings.back().append(" ").append(word);
    }
    if (spellings.size() < 2 || std::ranges::count(spellings, "") != 0) {
      return error(owner + " needs a delimiter at each end, and one between any two operands",
                   "write it like 'fraction _ over _ end fraction', with blanks around each _");
    }
    Role& role = add_role({row.name, Node::Kind::form});
    for (std::size_t i = 0; i < spellings.size(); ++i) {
      using Place = Delimiter::Place;
      role.delimiters.push_back(
          delimiter({tidy(spellings[i]), i == 0                      ? Place::first
                                         : i + 1 == spellings.size() ? Place::last
                                                                     : Place::between},
                    owner));
    }
    for (const Role* other : vocabulary_.templates) {
      if (other->delimiters == role.delimiters)
        error(fmt::format("templates {} and {} have the same form", in_quotes(other->name),
                          in_quotes(row.name)));
    }
    vocabulary_.templates.push_back(&role);
  }

  const Delimiter* delimiter(const Delimiter& wanted, const std::string& owner) {
    const auto known = spelt_.find(wanted.spelling);
    if (known == spelt_.end() || known->second.meaning.delimiter == nullptr) {
      const Delimiter* made = &vocabulary_.delimiters.emplace_back(wanted);
      spell(wanted.spelling, {.delimiter = made}, "a delimiter of " + owner);
      return made;
    }
    const Delimiter* shared = known->second.meaning.delimiter;
    if (shared->place != wanted.place) {
      constexpr std::array verbs{"open", "divide", "close"};
      error(fmt::format("{} cannot both {} a template and {} {}", in_quotes(wanted.spelling),
                        verbs.at(static_cast<std::size_t>(shared->place)),
                        verbs.at(static_cast<std::size_t>(wanted.place)), owner),
            "a fragment could not tell which it does; spell one of them differently");
    }
    return shared;
  }

  void add(const Synonyms& row) {
    const auto known = spelt_.find(tidy(row.delimiter));
    if (known == spelt_.end() || known->second.meaning.delimiter == nullptr) {
      return error(fmt::format("{} has synonyms, but is in no template", in_quotes(row.delimiter)));
    }
    for (const std::string& spelling : row.spellings)
      spell(spelling, known->second.meaning, "delimiter " + in_quotes(row.delimiter));
  }

  /// Of terminals that tie, the lexer takes the one that was declared first.
  void make_lexicon() {
    GrammarBuilder g;
    const Rule any = g.rule("any");
    const auto add_terminal = [&](const std::string& pattern, const Meaning& meaning) {
      any |= g.token(fmt::format("T{}", vocabulary_.meanings.size()), pattern);
      vocabulary_.meanings.push_back(meaning);
    };
    for (const auto& [spelling, spelt] : spelt_) add_terminal(pattern_of(spelling), spelt.meaning);
    for (const auto& [pattern, meaning] : patterns_) add_terminal(pattern, meaning);
    g.ignore(R"(\s+)");
    vocabulary_.lexicon = g.build(any);
  }

  Vocabulary& vocabulary_;
  std::vector<Diagnostic> errors_;
  std::map<std::string, Spelt> spelt_;
  std::vector<std::pair<std::string, Meaning>> patterns_;
  std::map<std::string, const Role*> words_;
  std::int64_t next_word_precedence_ = std::int64_t{1} << 32U;
  std::map<int, const Operator*> levels_;
};

}  // namespace

Vocabulary::Vocabulary(const Table& table) { TableReader(*this).read(table); }

}  // namespace aubade::mixfix::detail
