// What messages call symbols and pieces of text. A reader of a message has not seen the grammar, so
// its spelling conventions (`_NL`, `geo__NUM`, `expr_stmt`) are put into words.
#pragma once

#include <aubade/grammar.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::detail {

inline constexpr std::string_view a_line_break = "a line break";
inline constexpr std::string_view an_indented_block = "an indented block";
inline constexpr std::string_view an_expression = "an expression";
inline constexpr std::string_view an_operator = "an operator";

/// Its `%display` name, or else its text in quotes, or else its name in words: "a hex number".
/// A terminal whose name is no common noun keeps it, without the prefixes.
[[nodiscard]] std::string describe(Symbol symbol);
/// A name in words, with its article: "a file path" for `FILE_PATH`.
[[nodiscard]] std::string noun_phrase(std::string_view name);
/// The common noun that a name ends with: "a statement" for `simple_stmt`. Empty if there is none.
[[nodiscard]] std::string_view common_noun(std::string_view name);
/// The one spelling of a literal, or of a pattern such as `/from\b/i`.
[[nodiscard]] std::optional<std::string_view> spelling_of(Symbol terminal);

/// Whether the text is one of `,;:`, one of `([{`, or one of `)]}`.
[[nodiscard]] bool is_separator(std::string_view text);
[[nodiscard]] bool is_opener(std::string_view text);
[[nodiscard]] bool is_closer(std::string_view text);

[[nodiscard]] bool has_line_break(std::string_view text);
/// Without the white space at its ends.
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// In quotes and on one line. A long text keeps its two ends.
[[nodiscard]] std::string quote(std::string_view text);

inline constexpr std::size_t longest_list = 8;
/// "a, b or c"; a longer list than that is cut short. `others` are left out already.
[[nodiscard]] std::string list_of(std::vector<std::string> items, std::string_view conjunction,
                                  std::size_t others = 0);

}  // namespace aubade::detail
