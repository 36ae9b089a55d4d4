// What the readers of other tools' notations share: a place in the text, and the last step.
#pragma once

#include <algorithm>
#include <aubade/lark.hpp>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/draft.hpp"

namespace aubade::detail::importing {

/// Thrown to abandon a rule. The reader reports it, and goes on where it can.
struct Mistake {
  Origin origin;
  std::string message;
  std::string help;
};

/// Moves through a grammar's text, from after its byte-order mark. It never passes the end.
class SourceScanner {
 public:
  SourceScanner(std::string_view text, const std::string& name);

  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] std::string_view rest() const { return std::string_view(text_).substr(offset_); }
  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }
  /// The next byte; zero at the end.
  [[nodiscard]] char peek() const { return text_[offset_]; }
  [[nodiscard]] Origin since(std::size_t start) const {
    return {.text = source_, .span = {start, offset_}};
  }

  void move_to(std::size_t offset) { offset_ = std::min(offset, text_.size()); }
  void advance() { move_to(offset_ + 1); }
  void skip_character();
  /// Stops before the line feed.
  void skip_line();
  bool take(std::string_view expected);
  template <class Predicate>
  std::string take_while(Predicate accepts) {
    const std::size_t start = offset_;
    while (!at_end() && accepts(peek())) advance();
    return text_.substr(start, offset_ - start);
  }
  /// Reads up to `max_digits` digits, if there are any. A huge value becomes `UINT32_MAX`.
  std::optional<std::size_t> take_number(std::size_t base, std::size_t max_digits = SIZE_MAX);

 private:
  std::string text_;
  std::shared_ptr<const Text> source_;
  std::size_t offset_ = 0;
};

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_space(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
inline char lower(char byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}
inline bool is_letter(char byte) { return lower(byte) >= 'a' && lower(byte) <= 'z'; }

[[nodiscard]] std::string in_lower_case(std::string text);

inline constexpr std::size_t last_code_point = 0x10FFFF;
[[nodiscard]] std::string in_utf8(std::size_t code_point);

/// Visits a term and then all that is in it. A draft bounds the depth.
template <class AnyTerm, class Visit>
void for_each_part(AnyTerm& term, const Visit& visit) {
  visit(term);
  for (AnyTerm& item : term.items) for_each_part(item, visit);
}

/// The rules among `roots`, and all the rules that they use.
[[nodiscard]] std::set<std::string> rules_reached(const Draft& draft,
                                                  std::vector<std::string> roots);

/// Throws `GrammarError` if the report has errors.
void throw_errors(const Report& report);

/// Checks and compiles a draft. With no `starts`, it starts from its first rule. Mistakes of syntax
/// are thrown on their own, since what they hide would only bring on others.
[[nodiscard]] Grammar finish(Draft& draft, std::vector<Term> starts, const LoadOptions& options);

}  // namespace aubade::detail::importing
