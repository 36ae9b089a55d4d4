// Bison uses an alias only in messages, so the file does not say which kind it is. These are the
// customs of real grammars. A wrong guess is put right by a line in the file of terminals.
#include "notation/yacc/aliases.hpp"

#include <algorithm>

namespace aubade::detail::importing {
namespace {

/// Words for a kind of token. The second list's are as often keywords, so they describe only a
/// token that carries a value.
constexpr std::string_view kinds_of_token =
    " identifier ident id name variable number numeral num digit digits integer string literal"
    " word newline eol eof whitespace ";
constexpr std::string_view kinds_of_value =
    " int float real double decimal char character bool boolean constant symbol text value function"
    " operator comment regex ";
/// Parts of a name that mark a keyword, as in KW_STRING.
constexpr std::string_view keyword_marks = " k kw kwd keyword type ";

/// The runs of letters, in lower case.
std::vector<std::string> words_in(const std::string& text) {
  std::vector<std::string> words;
  bool is_in_word = false;
  for (const char byte : text) {
    if (is_letter(byte) && !is_in_word) words.emplace_back();
    is_in_word = is_letter(byte);
    if (is_in_word) words.back() += lower(byte);
  }
  return words;
}

bool any_is_in(const std::vector<std::string>& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const std::string& word) {
    return list.find(" " + word + " ") != std::string_view::npos;
  });
}

bool is_description(const Word& token, const std::string& alias) {
  const auto words = words_in(alias);
  const auto name = words_in(token.text);
  if (words.empty()) return false;
  if (alias.starts_with('<') && alias.ends_with('>')) return token.is_typed || words.size() > 1;
  const bool is_phrase = alias.find(' ') != std::string::npos;
  if (!is_phrase && !is_letter(alias.front())) return false;
  if (words.size() > 1 && words[0] == "end" && words[1] == "of") return true;
  if (any_is_in(name, keyword_marks) && name.size() > words.size() && !is_phrase) return false;
  if (!is_phrase && words.size() > 1) {
    return token.is_typed && any_is_in({words.back()}, kinds_of_token);
  }
  if (any_is_in(words, kinds_of_token)) return true;
  if (token.is_typed && any_is_in(words, kinds_of_value)) return true;
  // Several words are a keyword only if the name repeats them, as NOT_IN does "not in".
  const auto repeat = std::search(name.begin(), name.end(), words.begin(), words.end());
  return is_phrase && (token.is_typed || repeat == name.end());
}

}  // namespace

std::optional<std::string> spelling_in_alias(const Word& token, const Word& alias) {
  const std::string& text = alias.text;
  if (text.size() > 2 && (text.starts_with('\'') || text.starts_with('`')) &&
      text.ends_with('\'') && text != "'''") {
    return text.substr(1, text.size() - 2);
  }
  if (alias.is_translated || is_description(token, text)) return std::nullopt;
  return text;
}

}  // namespace aubade::detail::importing
