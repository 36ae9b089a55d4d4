// The words of a `.lark` file. Scanning never fails: what is malformed becomes a word of a kind
// that the parser has a message for.
#pragma once

#include <aubade/text.hpp>
#include <string_view>
#include <vector>

namespace aubade::detail::lark {

struct Word {
  enum class Kind {
    name,
    number,     ///< With its sign and its fraction, if any.
    string,     ///< With its quotes and its flag.
    pattern,    ///< With its slashes and its flags.
    directive,  ///< With its `%`.
    sign,       ///< An operator, or any character that starts no other word.
    single_quoted,
    unclosed_string,
    unclosed_pattern,
    /// The end of a statement: not after `\`, nor before a line that starts with `|`.
    line_end,
    file_end,
  };

  Kind kind = Kind::file_end;
  Span span{};
  std::string_view text{};
};

/// The result always ends with a `line_end` and a `file_end`, and points into `text`.
[[nodiscard]] std::vector<Word> scan(std::string_view text);

}  // namespace aubade::detail::lark
