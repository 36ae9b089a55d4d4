// Code is skipped by C's lexical rules: a brace in a string, a character or a comment is no brace.
#include "notation/yacc/scanner.hpp"

#include <utility>

#include "support/budget.hpp"

namespace aubade::detail::importing {
namespace {

using Kind = Word::Kind;

bool starts_name(char byte) { return is_letter(byte) || byte == '_' || byte == '.'; }
bool continues_name(char byte) { return starts_name(byte) || is_digit(byte) || byte == '-'; }

Mistake unclosed(SourceScanner& in, std::size_t start, const std::string& what,
                 std::string_view closer) {
  Budget::spend(in.rest().size() / 8 + (in.offset() - start) / 8);
  in.move_to(start + 1);
  Mistake mistake{in.since(start), "this " + what + " is never closed",
                  "end it with " + std::string(closer)};
  // What follows the opening of code or a comment is no grammar, and would give false errors.
  if (what == "code" || what == "comment" || what == "raw string") in.move_to(SIZE_MAX);
  return mistake;
}

void skip_past(SourceScanner& in, std::size_t start, const std::string& what,
               std::string_view closer) {
  const std::size_t distance = in.rest().find(closer);
  if (distance == std::string_view::npos) throw unclosed(in, start, what, closer);
  in.move_to(in.offset() + distance + closer.size());
}

bool skip_comment(SourceScanner& in) {
  const std::size_t start = in.offset();
  if (in.take("//"))
    in.skip_line();
  else if (in.take("/*"))
    skip_past(in, start, "comment", "*/");
  return in.offset() != start;
}

/// Skips a string, a character, a name, a number or else one byte of C or C++.
void skip_piece_of_code(SourceScanner& in) {
  const std::size_t start = in.offset();
  const char first = in.peek();
  if (is_digit(first)) {
    in.take_while([](char byte) { return is_digit(byte) || is_letter(byte) || byte == '\''; });
  } else if (is_letter(first) || first == '_') {
    const std::string name =
        in.take_while([](char byte) { return is_letter(byte) || is_digit(byte) || byte == '_'; });
    const bool is_raw =
        name == "R" || name == "LR" || name == "uR" || name == "UR" || name == "u8R";
    if (!is_raw || !in.take("\"")) return;
    const std::string delimiter =
        in.take_while([](char byte) { return byte != '(' && !is_space(byte); });
    skip_past(in, start, "raw string", ")" + delimiter + "\"");
  } else {
    in.advance();
    if (first != '"' && first != '\'') return;
    for (; !in.at_end() && in.peek() != first && in.peek() != '\n'; in.advance()) in.take("\\");
    in.advance();
  }
}

void skip_code(SourceScanner& in, std::size_t start, std::string_view closer) {
  for (std::size_t depth = 1; depth > 0;) {
    if (in.at_end()) throw unclosed(in, start, "code", closer);
    if (in.take(closer))
      --depth;
    else if (closer == "}" && in.take("{"))
      ++depth;
    else if (!skip_comment(in))
      skip_piece_of_code(in);
  }
}

void skip_type(SourceScanner& in, std::size_t start) {
  for (std::size_t depth = 1; depth > 0;) {
    if (in.at_end()) throw unclosed(in, start, "type", ">");
    if (in.take("<"))
      ++depth;
    else if (in.take(">"))
      --depth;
    else if (!in.take("->"))
      in.advance();
  }
}

std::string escape(SourceScanner& in) {
  constexpr std::string_view letters = "abfnrtv\\'\"?";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\'\"?";
  const std::size_t start = in.offset() - 1;
  if (const std::size_t index = letters.find(in.peek()); index != std::string_view::npos) {
    in.advance();
    return {meanings[index]};
  }
  const auto value = in.take("x")   ? in.take_number(16)
                     : in.take("u") ? in.take_number(16, 4)
                     : in.take("U") ? in.take_number(16, 8)
                                    : in.take_number(8, 3);
  if (value && *value <= last_code_point) return in_utf8(*value);
  throw Mistake{in.since(start), "this escape is not valid", R"(write a backslash as \\)"};
}

std::string literal(SourceScanner& in) {
  const std::size_t start = in.offset();
  const std::string quote{in.peek()};
  in.advance();
  std::string text;
  while (!in.take(quote)) {
    if (in.at_end() || in.peek() == '\n') throw unclosed(in, start, "literal", quote);
    if (in.take("\\")) {
      text += escape(in);
    } else {
      text += in.peek();
      in.advance();
    }
  }
  return text;
}

/// `#line 12 "file"`, or `# 12 "file"` as a preprocessor leaves it.
bool skip_line_marker(SourceScanner& in) {
  const std::size_t start = in.offset();
  if (!in.take("#")) return false;
  const auto is_blank = [](char byte) { return byte == ' ' || byte == '\t'; };
  in.take_while(is_blank);
  in.take("line");
  in.take_while(is_blank);
  const bool is_marker = is_digit(in.peek());
  if (is_marker) {
    in.skip_line();
  } else {
    in.move_to(start);
  }
  return is_marker;
}

/// `{`, or the `%?{` of a predicate.
bool take_code_opener(SourceScanner& in) {
  const std::size_t start = in.offset();
  if (in.take("%?")) in.take_while(is_space);
  if (in.take("{")) return true;
  in.move_to(start);
  return false;
}

Word next_word(SourceScanner& in) {
  const std::size_t start = in.offset();
  if (skip_comment(in) || skip_line_marker(in)) return {Kind::skipped};
  if (in.take("%%")) return {Kind::separator};
  if (in.take("|")) return {Kind::bar};
  if (in.take(";")) return {Kind::semicolon};
  if (in.peek() == '\'') return {Kind::character, literal(in)};
  if (in.peek() == '"') return {Kind::string, literal(in)};
  if (in.rest().starts_with("_(\"")) {
    in.take("_(");
    Word translated{.kind = Kind::string, .text = literal(in), .is_translated = true};
    if (!in.take(")")) throw unclosed(in, start, "alias", ")");
    return translated;
  }
  if (starts_name(in.peek())) return {Kind::name, in.take_while(continues_name)};
  if (is_digit(in.peek())) {
    const std::size_t base = in.take("0x") || in.take("0X") ? 16 : 10;
    return {Kind::number, std::to_string(in.take_number(base).value_or(0))};
  }
  if (in.take("<")) {
    skip_type(in, start);
    return {Kind::type};
  }
  if (in.take("%{"))
    skip_code(in, start, "%}");
  else if (take_code_opener(in))
    skip_code(in, start, "}");
  else if (in.take("["))
    skip_past(in, start, "reference", "]");
  else if (in.take("%"))
    return {Kind::directive, in.take_while(continues_name)};
  else if (!in.take("=") && !in.take(",")) {
    in.skip_character();
    throw Mistake{in.since(start), "this character has no meaning here",
                  "put a literal in quotes; yacc has no groups or repeats"};
  }
  return {Kind::skipped};
}

/// After a mistake, goes on to the end of the line, or to the next code, since that may be longer.
void skip_after_mistake(SourceScanner& in) {
  while (!in.at_end() && in.peek() != '\n' && in.peek() != '{' && !in.rest().starts_with("/*")) {
    const char first = in.peek();
    in.advance();
    if (first != '\'' && first != '"') continue;
    const std::size_t closer = in.rest().substr(0, 3).find(first);
    if (closer != std::string_view::npos) in.move_to(in.offset() + closer + 1);
  }
}

}  // namespace

std::vector<Word> scan_yacc(SourceScanner in, Report& report) {
  std::vector<Word> words;
  bool is_typed = false;
  for (bool in_rules = false;;) {
    in.take_while(is_space);
    if (in.at_end()) break;
    if (!words.empty() && words.back().kind == Kind::name && in.take(":")) {
      words.back().kind = Kind::head;
      in_rules = true;
      continue;
    }
    const std::size_t start = in.offset();
    Word word{Kind::skipped};
    try {
      word = next_word(in);
    } catch (const Mistake& mistake) {
      report.error(mistake.origin, mistake.message, {.help = mistake.help});
      skip_after_mistake(in);
      word.kind = Kind::broken;
    }
    if (word.kind == Kind::separator && std::exchange(in_rules, true)) break;
    is_typed = word.kind == Kind::type || (is_typed && word.kind != Kind::directive);
    word.origin = in.since(start);
    word.is_typed = is_typed;
    if (word.kind != Kind::skipped && word.kind != Kind::type) words.push_back(std::move(word));
  }
  words.push_back({.origin = in.since(in.offset())});
  return words;
}

}  // namespace aubade::detail::importing
