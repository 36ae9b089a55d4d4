#include "notation/lark/word_reader.hpp"

namespace aubade::detail::lark {

Name WordReader::name(std::string_view what) {
  if (!at(Kind::name)) fail_expecting(what);
  return {std::string(peek().text), take()};
}

void WordReader::fail(const Origin& origin, std::string message, std::string help) {
  report_.error(origin, std::move(message), {.help = std::move(help)});
  throw Abandon{};
}

void WordReader::fail_expecting(std::string_view what, std::string help) {
  const Origin opener{text_, {peek().span.start, peek().span.start + 1}};
  if (peek().text.starts_with("/*")) {
    fail(opener, "this is not how a comment is written", "start each comment line with '//'");
  }
  if (at(Kind::unclosed_string)) {
    fail(opener, "this string is never closed", "end it with '\"' on the same line");
  }
  if (at(Kind::unclosed_pattern)) {
    fail(opener, "this pattern is never closed",
         "end it with '/' on the same line, or give it the flag 'x' to span lines");
  }
  const std::string found = at(Kind::line_end) ? "the end of the line" : in_quotes(peek().text);
  fail(here(), fmt::format("expected {}, found {}", what, found), std::move(help));
}

}  // namespace aubade::detail::lark
