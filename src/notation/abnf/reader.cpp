// Reads ABNF (Crocker and Overell 2008, RFC 5234; Kyzivat 2014, RFC 7405).
//
// A terminal is a string or one character of a range: it never has a choice of lengths.
// A rule begins where a line begins with a name and `=`, which makes indentation irrelevant.
#include "notation/abnf/reader.hpp"

#include <fmt/format.h>

#include <utility>

#include "notation/importing.hpp"

namespace aubade::detail::importing {
namespace {

constexpr std::size_t first_surrogate = 0xD800;
constexpr std::size_t last_surrogate = 0xDFFF;

bool is_surrogate(std::size_t value) { return value >= first_surrogate && value <= last_surrogate; }
bool is_in_name(char byte) { return is_letter(byte) || is_digit(byte) || byte == '-'; }

std::string in_class(std::size_t value) {
  if (value > 0xFF) return in_utf8(value);
  const auto byte = static_cast<char>(value);
  return is_letter(byte) || is_digit(byte) ? std::string{byte} : fmt::format("\\x{:02x}", value);
}

class AbnfReader {
 public:
  AbnfReader(std::string_view text, const std::string& name, Report& report)
      : in_(text, name), report_(report) {}

  std::vector<AbnfRule> read() {
    std::vector<AbnfRule> rules;
    for (skip_blanks(); !in_.at_end();) {
      try {
        add_rule(rules);
      } catch (const Mistake& mistake) {
        report_.error(mistake.origin, mistake.message, {.help = mistake.help});
        skip_rule();
      } catch (const TooDeep& opener) {
        report_nesting(opener.origin, report_);
        skip_rule();
      }
    }
    return rules;
  }

 private:
  struct TooDeep {
    Origin origin;
  };

  void skip_rule() {
    while (!at_rule_end()) {
      in_.skip_line();
      skip_blanks();
    }
  }

  /// Skips white space and comments, and returns whether it passed the end of a line.
  bool skip_gap() {
    bool ends_line = false;
    for (; is_space(in_.peek()) || in_.peek() == ';'; in_.advance()) {
      if (in_.peek() == ';') in_.skip_line();
      if (in_.peek() == '\n') ends_line = true;
    }
    return ends_line;
  }

  void skip_blanks() {
    const bool is_first = in_.offset() == 0;
    if (skip_gap() || is_first) line_start_ = in_.offset();
  }

  bool at_rule_end() {
    if (in_.at_end()) return true;
    const std::size_t start = in_.offset();
    if (start != line_start_ || !is_letter(in_.peek())) return false;
    in_.take_while(is_in_name);
    skip_gap();
    const bool defines = in_.peek() == '=';
    in_.move_to(start);
    return defines;
  }

  [[noreturn]] void fail_here(const std::string& expected, std::string help) {
    const std::size_t start = in_.offset();
    in_.skip_character();
    const Origin origin = in_.since(start);
    in_.move_to(start);
    if (in_.peek() == '|') help = "ABNF separates alternatives with '/'";
    if (in_.peek() == '#') help = "write out the list: 1#item is item *(\",\" item)";
    throw Mistake{origin, "expected " + expected, std::move(help)};
  }

  void add_rule(std::vector<AbnfRule>& rules) {
    if (!at_rule_end()) {
      fail_here("a rule", "write name = elements, and remove any prose and page headings");
    }
    const std::size_t start = in_.offset();
    AbnfRule& rule = rules.emplace_back(
        AbnfRule{.name = in_.take_while(is_in_name), .origin = in_.since(start)});
    skip_gap();
    in_.take("=");
    rule.extends = in_.take("/");
    rule.body = alternation(0);
    if (!at_rule_end()) fail_here("an element or '/'", "start each rule on a line of its own");
  }

  Term alternation(std::size_t depth) {
    if (depth > report_.limits().nesting) throw TooDeep{in_.since(in_.offset() - 1)};
    Term term = concatenation(depth);
    while (in_.take("/")) term = join(Term::Kind::choice, std::move(term), concatenation(depth));
    return term;
  }

  bool at_element() {
    skip_blanks();
    const char next = in_.peek();
    return !at_rule_end() && (is_letter(next) || is_digit(next) ||
                              std::string_view("*([\"%<").find(next) != std::string_view::npos);
  }

  Term concatenation(std::size_t depth) {
    if (!at_element()) fail_here("an element", "to match nothing, write \"\"");
    Term term = repetition(depth);
    while (at_element()) term = join(Term::Kind::sequence, std::move(term), repetition(depth));
    return term;
  }

  Term repetition(std::size_t depth) {
    const std::size_t start = in_.offset();
    const auto count = in_.take_number(10);
    const bool is_range = in_.take("*");
    const std::size_t min = count.value_or(is_range ? 0 : 1);
    const std::size_t max = is_range ? in_.take_number(10).value_or(Term::unbounded) : min;
    Term term = element(depth);
    if (min == 0 && max == 0)
      term = {};
    else if (min != 1 || max != 1)
      term = repeated(std::move(term), min, max);
    term.origin = in_.since(start);
    return term;
  }

  Term element(std::size_t depth) {
    const std::size_t start = in_.offset();
    if (is_letter(in_.peek())) {
      return {
          .kind = Term::Kind::name, .text = in_.take_while(is_in_name), .origin = in_.since(start)};
    }
    if (in_.take("(")) return group(")", depth);
    if (in_.take("[")) return repeated(group("]", depth), 0, 1);
    if (in_.peek() == '"') return string(start, true);
    if (in_.take("<")) return prose(start);
    if (!in_.take("%")) fail_here("an element", "put it right after its repeat, as in 1*DIGIT");
    const char form = lower(in_.peek());
    if (std::string_view("bdxsi").find(form) == std::string_view::npos) {
      fail_here("b, d, x, s or i after '%'", "write a value as %x41, or a string as %s\"A\"");
    }
    in_.advance();
    if (form == 's' || form == 'i') return string(start, form == 'i');
    return values(start, form == 'b' ? 2 : form == 'd' ? 10 : 16);
  }

  Term group(std::string_view closer, std::size_t depth) {
    const Origin opener = in_.since(in_.offset() - 1);
    Term term = alternation(depth + 1);
    if (in_.take(closer)) return term;
    const std::string help = "close it with " + in_quotes(closer);
    if (at_rule_end()) throw Mistake{opener, "this bracket is never closed", help};
    fail_here(in_quotes(closer), help);
  }

  std::string until(char closer, std::size_t start) {
    std::string text = in_.take_while([&](char byte) { return byte != closer && byte != '\n'; });
    if (in_.take({&closer, 1})) return text;
    throw Mistake{in_.since(start), fmt::format("this has no closing {}", closer),
                  "close it on the same line; ABNF has no escapes"};
  }

  Term string(std::size_t start, bool caseless) {
    if (!in_.take("\"")) fail_here("a string", "write it as %s\"text\"");
    std::string text = until('"', start);
    if (text.empty()) return {.origin = in_.since(start)};
    const bool has_case = std::any_of(text.begin(), text.end(), is_letter);
    return {.kind = Term::Kind::literal,
            .text = std::move(text),
            .flags = caseless && has_case ? "i" : "",
            .origin = in_.since(start)};
  }

  Term prose(std::size_t start) {
    const std::string text = until('>', start);
    return {.kind = Term::Kind::broken, .text = "<" + text + ">", .origin = in_.since(start)};
  }

  std::size_t value(std::size_t start, std::size_t base) {
    const auto number = in_.take_number(base);
    if (!number || is_digit(in_.peek())) {
      fail_here(fmt::format("a digit in base {}", base),
                "write a value as %b1000001, %d65 or %x41");
    }
    if (*number <= last_code_point) return *number;
    throw Mistake{in_.since(start), "this value is no code point", "the last one is %x10FFFF"};
  }

  Term values(std::size_t start, std::size_t base) {
    std::size_t first = value(start, base);
    const auto only_surrogates = [&] {
      return Mistake{in_.since(start), "a surrogate cannot occur in UTF-8 text",
                     "write the code point that the pair stands for"};
    };
    if (in_.take("-")) {
      std::size_t last = value(start, base);
      if (first > last) {
        throw Mistake{in_.since(start), "this range is backwards", "put the smaller value first"};
      }
      if (is_surrogate(first)) first = last_surrogate + 1;
      if (is_surrogate(last)) last = first_surrogate - 1;
      if (first > last) throw only_surrogates();
      return {.kind = Term::Kind::pattern,
              .text = fmt::format("[{}-{}]", in_class(first), in_class(last)),
              .origin = in_.since(start)};
    }
    std::string text;
    for (std::size_t next = first;; next = value(start, base)) {
      if (is_surrogate(next)) throw only_surrogates();
      text += in_utf8(next);
      if (!in_.take(".")) break;
    }
    return {.kind = Term::Kind::literal, .text = std::move(text), .origin = in_.since(start)};
  }

  SourceScanner in_;
  Report& report_;
  /// Where the first word of the current line is.
  std::size_t line_start_ = 0;
};

}  // namespace

std::vector<AbnfRule> read_abnf(std::string_view text, const std::string& name, Report& report) {
  return AbnfReader(text, name, report).read();
}

}  // namespace aubade::detail::importing
