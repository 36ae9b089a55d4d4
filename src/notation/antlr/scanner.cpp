#include "notation/antlr/scanner.hpp"

#include <fmt/format.h>

namespace aubade::detail::antlr {
namespace {

using importing::Mistake;

bool is_name_byte(char byte) {
  return importing::is_letter(byte) || importing::is_digit(byte) || byte == '_' ||
         (byte & 0x80) != 0;
}

/// Patterns know general categories by their short names, and scripts with nothing before them.
std::string short_property(std::string name) {
  constexpr std::string_view categories =
      " letter:L uppercase_letter:Lu lowercase_letter:Ll titlecase_letter:Lt modifier_letter:Lm"
      " other_letter:Lo mark:M nonspacing_mark:Mn spacing_mark:Mc enclosing_mark:Me number:N"
      " decimal_number:Nd digit:Nd letter_number:Nl other_number:No punctuation:P"
      " connector_punctuation:Pc dash_punctuation:Pd open_punctuation:Ps close_punctuation:Pe"
      " initial_punctuation:Pi final_punctuation:Pf other_punctuation:Po symbol:S math_symbol:Sm"
      " currency_symbol:Sc modifier_symbol:Sk other_symbol:So separator:Z space_separator:Zs"
      " line_separator:Zl paragraph_separator:Zp other:C control:Cc format:Cf private_use:Co ";
  for (const std::string_view key : {"general_category=", "gc=", "script=", "sc="}) {
    if (importing::in_lower_case(name).starts_with(key)) name.erase(0, key.size());
  }
  const std::size_t found = categories.find(' ' + importing::in_lower_case(name) + ':');
  if (found == std::string_view::npos) return name;
  const std::string_view rest = categories.substr(found + name.size() + 2);
  return std::string(rest.substr(0, rest.find(' ')));
}

}  // namespace

WordScanner::WordScanner(std::string_view text, const std::string& name) : source_(text, name) {
  end_word();
}

bool WordScanner::at_name() const { return is_name_byte(source_.peek()); }

Origin WordScanner::since(std::size_t start) const {
  Origin origin = source_.since(start);
  origin.span.end = std::max(start, word_end_);
  return origin;
}

void WordScanner::end_word() {
  word_end_ = offset();
  for (std::size_t before = SIZE_MAX; before != offset();) {
    before = offset();
    source_.take_while(importing::is_space);
    skip_comment();
  }
}

/// As in ANTLR, a comment that is never closed runs to the end.
void WordScanner::skip_comment() {
  if (at("//")) return source_.skip_line();
  if (!source_.take("/*")) return;
  while (!at_end() && !source_.take("*/")) source_.advance();
}

bool WordScanner::accept(std::string_view mark) {
  if (!source_.take(mark)) return false;
  end_word();
  return true;
}

void WordScanner::expect(std::string_view mark) {
  if (!accept(mark)) fail_expecting(in_quotes(mark));
}

bool WordScanner::accept_keyword(std::string_view keyword, std::string_view follower) {
  const std::size_t start = offset();
  const std::size_t last_end = word_end_;
  if (source_.take(keyword) && !at_name()) {
    end_word();
    if (at(follower)) return true;
  }
  source_.move_to(start);
  word_end_ = last_end;
  return false;
}

void WordScanner::fail_expecting(std::string_view what) const {
  Origin here = source_.since(offset());
  here.span.end += at_end() ? 0 : first_character(source_.rest()).size;
  throw Mistake{here, fmt::format("expected {}", what), {}};
}

Word WordScanner::name(std::string_view what) {
  if (!at_name()) fail_expecting(what);
  const std::size_t start = offset();
  std::string text = source_.take_while(is_name_byte);
  end_word();
  return {std::move(text), since(start)};
}

char32_t WordScanner::character(std::string_view may_be_escaped) {
  const std::size_t start = offset();
  const bool is_escape = source_.take("\\");
  const char letter = source_.peek();
  const char32_t plain = first_character(source_.rest()).character;
  source_.skip_character();
  if (plain == no_character) throw Mistake{source_.since(start), "this is not UTF-8", {}};
  if (!is_escape || may_be_escaped.find(letter) != std::string_view::npos) return plain;
  if (const std::size_t control = std::string_view("btnfr").find(letter);
      control != std::string_view::npos)
    return std::u32string_view(U"\b\t\n\f\r")[control];
  if (letter == 'u') {
    const bool has_braces = source_.take("{");
    const auto value = source_.take_number(16, has_braces ? 6 : 4);
    const bool is_whole = has_braces ? source_.take("}") : offset() == start + 6;
    if (value && is_whole && *value <= last_character) return static_cast<char32_t>(*value);
  }
  throw Mistake{source_.since(start), "unknown escape",
                R"(write \n, \r, \t, \b, \f, \\, \u00E9 or \u{1F600})"};
}

/// Its `set` holds its first character, for a range.
Element WordScanner::literal() {
  const std::size_t start = offset();
  Element result{Element::Kind::literal};
  for (source_.advance(); !source_.take("'");) {
    if (at_end() || at("\n"))
      throw Mistake{source_.since(start), "this literal is never closed", {}};
    const char32_t next = character("\\'\"");
    if (result.text.empty()) result.set = {{next, next}};
    result.text += importing::in_utf8(next);
  }
  end_word();
  result.origin = since(start);
  return result;
}

std::string WordScanner::property() {
  const std::string opener(source_.rest().substr(0, 3));
  source_.take(opener);
  const std::string name =
      source_.take_while([](char byte) { return is_name_byte(byte) || byte == '='; });
  if (!source_.take("}")) fail_expecting("'}' after the property's name");
  return opener + short_property(name) + '}';
}

Element WordScanner::set() {
  const std::size_t start = offset();
  Element result{Element::Kind::set};
  std::vector<CharSet::Range> ranges;
  for (source_.advance(); !source_.take("]");) {
    if (at_end() || at("\n")) throw Mistake{source_.since(start), "this set is never closed", {}};
    if (at("\\p{") || at("\\P{")) {
      result.text += property();
      continue;
    }
    const std::size_t member = offset();
    const char32_t first = character("\\]-");
    const char32_t last = !at("-]") && source_.take("-") ? character("\\]-") : first;
    if (last < first) throw Mistake{source_.since(member), "this range runs backwards", {}};
    ranges.push_back({first, last});
  }
  end_word();
  result.set = CharSet(std::move(ranges));
  result.origin = since(start);
  return result;
}

/// A quote with no partner on its line is taken for an apostrophe in a comment of the target's.
void WordScanner::skip_quoted() {
  const char quote = source_.peek();
  source_.advance();
  const std::size_t after = offset();
  while (source_.peek() != quote) {
    if (at_end() || at("\n")) return source_.move_to(after);
    source_.take("\\");
    source_.advance();
  }
  source_.advance();
}

Word WordScanner::code() {
  const std::size_t start = offset();
  const std::string_view all = source_.rest();
  const char opener = source_.peek();
  const char closer = opener == '{' ? '}' : ']';
  source_.advance();
  for (std::size_t depth = 1; depth > 0;) {
    if (at_end())
      throw Mistake{source_.since(start), fmt::format("this '{}' is never closed", opener), {}};
    if (at("'") || at("\"")) {
      skip_quoted();
    } else if (at("//") || at("/*")) {
      skip_comment();
    } else {
      if (source_.peek() == opener) ++depth;
      if (source_.peek() == closer) --depth;
      source_.advance();
    }
  }
  std::string inside(all.substr(1, offset() - start - 2));
  inside.erase(inside.find_last_not_of(" \t\r\n") + 1);
  inside.erase(0, inside.find_first_not_of(" \t\r\n"));
  end_word();
  return {std::move(inside), since(start)};
}

void WordScanner::skip_statement() {
  while (!at_end() && !accept(";")) {
    if (at("'")) {
      skip_quoted();
    } else {
      source_.advance();
    }
    end_word();
  }
}

}  // namespace aubade::detail::antlr
