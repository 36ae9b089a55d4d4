// The declarations and rules of a yacc file, with no name or alias looked up yet.
#pragma once

#include <map>
#include <set>
#include <utility>

#include "notation/yacc/scanner.hpp"

namespace aubade::detail::importing {

struct YaccProduction {
  Word head;
  std::vector<Word> symbols{};
  std::optional<Word> precedence{};
};

struct YaccFile {
  std::vector<YaccProduction> productions{};
  /// Loosest first.
  std::vector<std::pair<Associativity, std::vector<Word>>> levels{};
  bool has_default_precedence = true;
  /// The named tokens, each where it is first declared.
  std::vector<Word> tokens{};
  std::set<std::string> token_names{};
  /// From an alias to its token, and from a token's name to its alias.
  std::map<std::string, Word> aliases{};
  std::map<std::string, Word> alias_of{};
  /// The names of token 0, the end of the text.
  std::set<std::string> ends{"YYEOF"};
  std::vector<Word> starts{};
};

/// Reports each syntax error, and resumes at the next declaration or alternative.
[[nodiscard]] YaccFile parse_yacc_words(std::vector<Word> words, Report& report);

}  // namespace aubade::detail::importing
