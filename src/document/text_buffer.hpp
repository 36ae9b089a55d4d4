// A document's text, twice: in one piece for the lexer, and in shared pieces for its trees.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "text/text.hpp"

namespace aubade::detail {

class TextBuffer {
 public:
  TextBuffer(std::string_view text, std::string name);

  [[nodiscard]] std::string_view view() const { return std::string_view(bytes_).substr(lead_); }
  /// The edit is within the text. If this throws, only `restore` may be called.
  void apply(const Edit& edit);
  /// The text as it is now, for good. Costs a pointer for each few kilobytes.
  [[nodiscard]] std::shared_ptr<const Text> snapshot() const;
  /// Goes back to one of its own snapshots. It has had room for that text, so it allocates nothing.
  void restore(const Text& snapshot) noexcept;

 private:
  void cut_pieces(std::size_t first, std::size_t last, Span span);

  std::string name_;
  /// The text comes after `lead_` spare bytes, so that an edit can move whichever side is shorter.
  std::string bytes_;
  std::size_t lead_ = 0;
  /// No piece ends inside a character or a CR LF.
  std::vector<std::shared_ptr<const Text>> pieces_;
  /// One for each piece, and the size of the text.
  std::vector<std::size_t> starts_{0};
};

}  // namespace aubade::detail
