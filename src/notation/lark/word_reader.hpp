// A place among the words of a `.lark` file, and the errors that can be found there.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "notation/lark/scanner.hpp"
#include "notation/lark/syntax.hpp"
#include "text/number.hpp"

namespace aubade::detail::lark {

/// Unwinds to the start of the next statement, once the error has been reported.
struct Abandon {};

class WordReader {
 public:
  WordReader(std::shared_ptr<const Text> text, Report& report)
      : text_(std::move(text)), words_(scan(text_->whole())), report_(report) {}

 protected:
  using Kind = Word::Kind;

  [[nodiscard]] const Text& text() const { return *text_; }
  [[nodiscard]] Report& report() const { return report_; }
  /// Where the last word taken ends.
  [[nodiscard]] std::size_t end_of_last() const { return words_[next_ - 1].span.end; }
  [[nodiscard]] const Word& peek(std::size_t ahead = 0) const {
    return words_[std::min(next_ + ahead, words_.size() - 1)];
  }
  [[nodiscard]] bool at(Kind kind) const { return peek().kind == kind; }
  [[nodiscard]] bool at(std::string_view text) const { return peek().text == text; }
  [[nodiscard]] Origin here() const { return {text_, peek().span}; }
  /// From the start of `first` to the end of the last word taken.
  [[nodiscard]] Origin since(const Origin& first) const {
    return {text_, {first.span.start, std::max(first.span.start, end_of_last())}};
  }

  Origin take() { return {text_, words_[next_++].span}; }

  bool accept(std::string_view text) {
    if (!at(text)) return false;
    ++next_;
    return true;
  }

  Name name(std::string_view what);

  template <class Number>
  Number number(std::string_view what) {
    if (!at(Kind::number)) fail_expecting(what);
    const std::string_view digits = peek().text.substr(peek().text.starts_with('+') ? 1 : 0);
    Number value{};
    const auto read = read_number(digits, value);
    if (read.ec == std::errc{} && read.ptr != digits.data() + digits.size()) {
      fail(here(), fmt::format("{} must be a whole number", what));
    }
    if (read.ec != std::errc{}) {
      fail(here(), fmt::format("{} is out of range for {}", in_quotes(peek().text), what));
    }
    take();
    return value;
  }

  [[noreturn]] void fail(const Origin& origin, std::string message, std::string help = {});
  [[noreturn]] void fail_expecting(std::string_view what, std::string help = {});

 private:
  std::shared_ptr<const Text> text_;
  std::vector<Word> words_;
  Report& report_;
  std::size_t next_ = 0;
};

}  // namespace aubade::detail::lark
