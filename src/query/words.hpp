// A text as the formatter sees it: words, which it keeps, and the gaps between them, which it
// writes anew. A word is a token, but a token that is a line break belongs to its gap.
#pragma once

#include <aubade/tree.hpp>
#include <cstdint>
#include <vector>

namespace aubade::detail {
struct CompiledGrammar;
}  // namespace aubade::detail

namespace aubade::detail::query {

struct Word {
  Span span{};
  std::size_t terminal = 0;
  /// A hash of its terminal, and of the rules that end and begin between the word before and it.
  std::uint64_t structure = 0;
};

/// What a gap becomes while its group stays on one line, or else a line break. The greater wins.
enum class Spacing : std::uint8_t { nothing, space, line_break };

struct WordGap {
  Span span{};
  /// All ignored text that is not white space, trimmed.
  std::vector<Span> comments{};
  /// The smallest rule that holds the words on both sides.
  Span owner{};
  /// Some of its line breaks are tokens, so it keeps them whatever the rules say.
  bool has_line_tokens = false;
  bool has_dedent = false;
  /// It stays as it is written.
  bool is_fixed = false;

  // The rules add to these.
  Spacing spacing = Spacing::nothing;
  bool is_soft = false;
  bool bans_space = false;
  bool keeps_blank_line = false;
  /// The levels by which the indentation changes here.
  std::ptrdiff_t indent = 0;
  /// The part of that which comes before its comments: a block may hold nothing else.
  std::ptrdiff_t early_indent = 0;
};

/// The words from `first` up to `end`, and the gaps between them.
struct WordRange {
  std::size_t first = 0;
  std::size_t end = 0;

  friend bool operator==(const WordRange&, const WordRange&) = default;
};

struct Words {
  /// The tree has no errors, and must outlive this.
  Words(const CompiledGrammar& grammar, const Tree& tree);

  [[nodiscard]] std::string_view view(Span span) const {
    return text.substr(span.start, span.size());
  }
  [[nodiscard]] WordRange range_of(Span span) const;
  /// Whether the words round a gap would be read otherwise with nothing between them.
  [[nodiscard]] bool would_join(std::size_t gap) const;
  [[nodiscard]] bool skips_line_breaks() const;

  const CompiledGrammar& compiled;
  std::string_view text;
  std::vector<Word> words;
  /// One before each word, and one after the last.
  std::vector<WordGap> gaps;
  std::vector<WordRange> groups;
};

}  // namespace aubade::detail::query
