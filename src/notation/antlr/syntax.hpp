// An ANTLR 4 grammar as it is written, less its target code.
//
// Invariant: no element nests deeper than the limit on nesting, so code may recurse over them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "notation/importing.hpp"
#include "pattern/char_set.hpp"

namespace aubade::detail::antlr {

struct Word {
  std::string text{};
  Origin origin{};
};

struct Element {
  enum class Kind {
    sequence,   ///< Of `items`.
    choice,     ///< Among `items`.
    repeat,     ///< `items[0]`, from `min` to `max` times.
    name,       ///< The rule or token called `text`.
    literal,    ///< `text`, with its escapes read.
    set,        ///< A character of `set`, or with one of the properties that `text` spells.
    any,        ///< `.`
    negation,   ///< `~items[0]`
    predicate,  ///< `{text}?`
  };

  Kind kind = Kind::sequence;
  Origin origin{};
  std::string text{};
  CharSet set{};
  std::vector<Element> items{};
  std::size_t min = 0;
  std::size_t max = 0;
  bool is_lazy = false;
  std::string label{};
  /// For a whole alternative.
  std::string alias{};
  bool is_right_associative = false;

  [[nodiscard]] bool is_end_of_text() const { return kind == Kind::name && text == "EOF"; }
};

struct Command {
  Word name;
  Word argument{};
};

using Options = std::map<std::string, Word, std::less<>>;

struct Rule {
  Word name;
  /// A choice of sequences.
  Element body{};
  std::vector<Command> commands{};
  std::string mode{};
  bool is_fragment = false;
  std::optional<bool> is_caseless{};
};

struct File {
  enum class Kind { combined, lexer, parser };

  Kind kind = Kind::combined;
  Word name{};
  Options options{};
  std::vector<Word> imports{};
  std::vector<Word> tokens{};
  std::vector<Rule> parser_rules{};
  std::vector<Rule> lexer_rules{};
  std::optional<Origin> first_action{};

  [[nodiscard]] bool is_caseless() const {
    const auto found = options.find("caseInsensitive");
    return found != options.end() && found->second.text == "true";
  }
};

/// Whether the name begins with a capital.
[[nodiscard]] bool is_token_name(std::string_view name);

/// Reports each mistake, and goes on at the next rule.
[[nodiscard]] File read_file(std::string_view text, const std::string& name, Report& report);

}  // namespace aubade::detail::antlr
