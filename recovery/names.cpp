#include "recovery/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <aubade/text.hpp>
#include <cctype>

#include "lexer/keywords.hpp"
#include "support/access.hpp"
#include "text/display.hpp"
#include "tree/vocabulary.hpp"

namespace aubade::detail {
namespace {

constexpr std::string_view white_space = " \t\r\n";

/// A noun, and the words that grammars write for it, each between blanks.
struct Noun {
  std::string_view phrase;
  std::string_view words;
};

constexpr std::array nouns{
    Noun{an_expression, " expression expr exp "},
    Noun{"a statement", " statement stmt stat "},
    Noun{"a declaration", " declaration decl "},
    Noun{an_operator, " operator op binop "},
    Noun{"a name", " name cname "},
    Noun{"an identifier", " identifier ident id "},
    Noun{"a word", " word "},
    Noun{"a number", " number num "},
    Noun{"an integer", " integer int "},
    Noun{"a decimal number", " float decimal "},
    Noun{"a digit", " digit "},
    Noun{"a letter", " letter "},
    Noun{"a string", " string str "},
    Noun{"a character", " character char "},
    Noun{"a comment", " comment "},
    Noun{"a variable", " variable var "},
    Noun{"text", " text "},
    Noun{"white space", " whitespace ws space "},
    Noun{a_line_break, " newline nl eol lf crlf "},
    Noun{an_indented_block, " indent "},
    Noun{"the end of the block", " dedent "},
};

/// Without a template's arguments, a module's prefix, or the underscores at its ends.
std::string_view stem_of(std::string_view name) {
  name = name.substr(0, name.find('{'));
  name = name.substr(0, name.find_last_not_of('_') + 1);
  if (const std::size_t prefix = name.rfind("__"); prefix != std::string_view::npos) {
    name.remove_prefix(prefix);
  }
  return name.substr(std::min(name.size(), name.find_first_not_of('_')));
}

std::string in_words(std::string_view stem) {
  std::string words;
  for (const char byte : stem) {
    const bool joins = byte == '_' || byte == '-';
    words += joins ? ' ' : static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  }
  return words;
}

std::string with_article(const std::string& words) {
  const bool is_plural = words.ends_with('s') && !words.ends_with("ss") && !words.ends_with("us");
  if (is_plural) return words;
  const auto starts_with = [&](const char* start) { return words.starts_with(start); };
  const bool has_vowel =
      words.find_first_of("aeiou") == 0 &&
      std::ranges::none_of(std::array{"uni", "unary", "us", "ur", "ut", "uu"}, starts_with);
  return (has_vowel ? "an " : "a ") + words;
}

/// Whether it matches nothing but line breaks and what may stand round them.
bool is_line_break_pattern(std::string_view pattern) {
  return pattern.find("\\n") != std::string_view::npos &&
         pattern.find_first_not_of("\\rnt ()[]?:*+|") == std::string_view::npos;
}

std::string describe_terminal(Symbol terminal) {
  const SymbolInfo& info = Access::info(terminal);
  const Definition& definition = info.owner->definition();
  if (const auto& rule = definition.offside; rule && rule->holds(info.id)) {
    return std::string(common_noun(info.id == rule->newline  ? "newline"
                                   : info.id == rule->indent ? "indent"
                                                             : "dedent"));
  }
  if (const auto spelling = spelling_of(terminal)) {
    return *spelling == "\n" ? std::string(a_line_break) : in_quotes(*spelling);
  }
  if (info.terminal != nullptr && is_line_break_pattern(info.terminal->pattern)) {
    return std::string(a_line_break);
  }
  if (info.name.starts_with('/')) return fmt::format("text that matches {}", info.name);

  const std::string_view stem = stem_of(info.name);
  const std::string_view noun = common_noun(stem);
  if (noun.empty()) return std::string(stem);
  const std::size_t last_word = stem.find_last_of("_-") + 1;
  if (last_word == 0 || noun == a_line_break || !noun.starts_with('a')) return std::string(noun);
  return with_article(in_words(stem.substr(0, last_word)).append(noun.substr(noun.find(' ') + 1)));
}

bool is_one_of(std::string_view text, std::string_view marks) {
  return text.size() == 1 && marks.find(text) != std::string_view::npos;
}

}  // namespace

std::string describe(Symbol symbol) {
  const SymbolInfo& info = Access::info(symbol);
  if (!info.display.empty()) return std::string(info.display);
  if (symbol.is_terminal()) return describe_terminal(symbol);
  const std::string_view noun = common_noun(info.name);
  return noun.empty() ? noun_phrase(info.name) : std::string(noun);
}

std::string noun_phrase(std::string_view name) { return with_article(in_words(stem_of(name))); }

std::string_view common_noun(std::string_view name) {
  const std::string_view stem = stem_of(name);
  const std::string word = ' ' + in_words(stem.substr(stem.find_last_of("_-") + 1)) + ' ';
  const auto* const found = std::ranges::find_if(
      nouns, [&](const Noun& noun) { return noun.words.find(word) != std::string_view::npos; });
  return found == nouns.end() ? std::string_view() : found->phrase;
}

std::optional<std::string_view> spelling_of(Symbol terminal) {
  const TerminalDefinition* const defined = Access::info(terminal).terminal;
  if (defined == nullptr || defined->literal) return terminal.literal();
  std::string_view word = defined->pattern;
  for (const std::string_view front : {"(?i:", "(?i)", "\\b"}) {
    if (word.starts_with(front)) word.remove_prefix(front.size());
  }
  for (const std::string_view back : {")", "\\b"}) {
    if (word.ends_with(back)) word.remove_suffix(back.size());
  }
  if (word.empty() || !std::ranges::all_of(word, is_word_byte)) return std::nullopt;
  return word;
}

bool is_separator(std::string_view text) { return is_one_of(text, ",;:"); }
bool is_opener(std::string_view text) { return is_one_of(text, "([{"); }
bool is_closer(std::string_view text) { return is_one_of(text, ")]}"); }

bool has_line_break(std::string_view text) {
  return text.find_first_of("\r\n") != std::string_view::npos;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(white_space)));
  return text.substr(0, text.find_last_not_of(white_space) + 1);
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 32;
  constexpr std::size_t longest_head = 18;
  constexpr std::size_t longest_tail = 10;
  if (trimmed(text).empty()) return in_quotes(text);
  text = trimmed(text);
  if (text.size() <= longest && !has_line_break(text)) return in_quotes(text);
  const std::size_t head = std::min({text.find_first_of("\r\n"), longest_head, text.size() - 1});
  const std::size_t tail =
      std::max(text.find_last_of("\r\n") + 1, text.size() - std::min(text.size(), longest_tail));
  return in_quotes(fmt::format("{} ... {}", trimmed(text.substr(0, character_start(text, head))),
                               trimmed(text.substr(character_start(text, tail)))));
}

std::string list_of(std::vector<std::string> items, std::string_view conjunction,
                    std::size_t others) {
  if (items.size() + std::min<std::size_t>(others, 1) > longest_list) {
    others += items.size() - (longest_list - 1);
    items.resize(longest_list - 1);
  }
  if (others > 0) items.push_back(fmt::format("{} {}", others, others == 1 ? "other" : "others"));
  std::string list;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) list += i + 1 == items.size() ? fmt::format(" {} ", conjunction) : ", ";
    list += items[i];
  }
  return list;
}

}  // namespace aubade::detail
