// From tokens back to text, for fixes, completions and generated sentences.
//
// Whether two tokens may stand side by side, or have a blank between them, depends on their
// context. So there are a few ways to space them, and the caller takes the first that reads back.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "compiled/compiled_grammar.hpp"

namespace aubade::detail {

enum class Spacing {
  readable,  ///< A separator wherever one is needed or looks better.
  sparing,   ///< Only where two tokens would run together.
  none,
};
inline constexpr std::array spacings{Spacing::readable, Spacing::sparing, Spacing::none};

class TokenWriter {
 public:
  /// Writes after the token `previous`, where these levels of indentation are open.
  TokenWriter(const CompiledGrammar& compiled, Spacing spacing, std::string_view previous = {},
              std::vector<std::uint32_t> levels = {});

  /// Says that the text so far ends in a line with no token, but this.
  void resume_line(std::string_view margin);
  /// From now on, indents with tabs as far as they go.
  void use_tabs() { uses_tabs_ = true; }
  /// The next token gets no separator.
  void join_next() { previous_.clear(); }
  /// Appends a token, spelt as `word` or else as the terminal's sample, and returns where it lies.
  /// That is empty for a line break or a change of indentation.
  Span write(SymbolId terminal, std::string_view word = {});
  /// Appends a separator if the last token would run into `rest`.
  void separate_from(std::string_view rest);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Whether it ends in the indentation of a new line.
  [[nodiscard]] bool starts_line() const { return margin_ != no_margin; }

 private:
  static constexpr std::size_t no_margin = SIZE_MAX;

  void write_layout(const OffsideRule& rule, SymbolId terminal);
  void indent_line();
  [[nodiscard]] bool wants_separator(std::string_view word) const;

  const CompiledGrammar& compiled_;
  Spacing spacing_;
  std::string previous_;
  std::vector<std::uint32_t> levels_;
  std::string text_;
  /// Where the indentation begins, if nothing has come after it.
  std::size_t margin_ = no_margin;
  std::string typed_margin_;
  bool uses_tabs_ = false;
};

/// Whether the token `left` would be read differently with `right` straight after it.
[[nodiscard]] bool would_merge(const Lexer& lexer, const TerminalSet& competing,
                               std::string_view left, std::string_view right);

}  // namespace aubade::detail
