#include "print/lark_terminals.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <utf8proc.h>

#include <algorithm>
#include <map>
#include <utility>

#include "pattern/pattern.hpp"

namespace aubade::detail::convert {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view call_opener = "(?&";

bool has(std::string_view text, std::string_view part) { return text.find(part) != nowhere; }

std::string escape_of(std::uint32_t character) {
  if (const std::size_t named = std::u32string_view(U"\n\t\r\f").find(character); named != nowhere)
    return {'\\', "ntrf"[named]};
  if (character <= 0xFF) return fmt::format("\\x{:02x}", character);
  if (character <= 0xFFFF) return fmt::format("\\u{:04x}", character);
  return fmt::format("\\U{:08x}", character);
}

bool is_visible(utf8proc_int32_t character) {
  const char group = *utf8proc_category_string(character);
  return character == ' ' || (group != 'C' && group != 'Z');
}

/// The letters after the `(?` at the front, such as `i-x`.
std::string_view flags_at(std::string_view text) {
  if (!text.starts_with("(?")) return {};
  return text.substr(2, text.find_first_not_of("aimsux-", 2) - 2);
}

/// Of the escape, class, comment or single byte that `text` starts with.
std::size_t unit_length(std::string_view text, bool is_verbose) {
  std::size_t last = 0;
  if (text.starts_with('\\')) last = 1;
  if (text.starts_with("(?#")) last = text.find(')');
  if (text.starts_with('#') && is_verbose) last = text.find('\n');
  if (text.starts_with('[')) {
    const std::size_t first = text.starts_with("[^") ? 2 : 1;
    for (last = first; last < text.size() && (text[last] != ']' || last == first); ++last) {
      if (text[last] == '\\') ++last;
    }
  }
  return std::min(last, text.size() - 1) + 1;
}

/// The same, but a group counts as one.
std::size_t atom_length(std::string_view text) {
  std::vector<bool> is_verbose{false};
  std::size_t at = 0;
  do {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with('(') && !rest.starts_with("(?#")) {
      const std::string_view flags = flags_at(rest);
      const bool outer = is_verbose.back();
      is_verbose.push_back(has(flags, "x") ? flags.find('x') < flags.find('-') : outer);
    } else if (rest.starts_with(')') && is_verbose.size() > 1) {
      is_verbose.pop_back();
    }
    at += unit_length(rest, is_verbose.back());
  } while (is_verbose.size() > 1 && at < text.size());
  return at;
}

/// Only the flag `x` lets a pattern run over lines, and only there do they mean anything else.
std::string between_slashes(std::string_view text, std::string_view flags) {
  const bool is_verbose = has(flags, "x");
  std::string spelling = "/";
  bool is_escaped = false;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (code < ' ' && !(is_verbose && has("\t\n\v\f\r", {&byte, 1}))) {
      spelling += escape_of(code).substr(is_escaped ? 1 : 0);
    } else {
      if (byte == '/' && !is_escaped) spelling += '\\';
      spelling += byte;
    }
    is_escaped = !is_escaped && byte == '\\';
  }
  return fmt::format("{}/{}", spelling, flags);
}

bool has_verbose_lines(std::string_view pattern) {
  if (pattern.find_first_of("\t\n\v\f\r") == nowhere) return false;
  for (std::size_t at = pattern.find("(?"); at != nowhere; at = pattern.find("(?", at + 1)) {
    if (has(flags_at(pattern.substr(at)), "x")) return true;
  }
  return false;
}

/// Flags that are around the whole go after it.
std::string pattern_spelling(std::string_view pattern) {
  const std::string_view flags = flags_at(pattern);
  const std::string_view rest = flags.empty() ? pattern : pattern.substr(2 + flags.size());
  const bool can_follow = flags.find_first_not_of("imsx") == nowhere &&
                          std::ranges::is_sorted(flags) && rest.size() > 2;
  if (!flags.empty() && can_follow && rest[0] == ':' && atom_length(pattern) == pattern.size()) {
    std::string_view inside = rest.substr(1, rest.size() - 2);
    if (has(flags, "x") && has(inside, "#") && inside.ends_with('\n')) inside.remove_suffix(1);
    return between_slashes(inside, flags);
  }
  if (!has_verbose_lines(pattern)) return between_slashes(pattern, "");
  if (flags.empty() || !rest.starts_with(')'))
    return between_slashes(fmt::format("(?-x:{})", pattern), "x");
  const char* const end = has(flags, "x") ? "\n" : "";
  return between_slashes(fmt::format("(?-x:(?{}:{}{}))", flags, rest.substr(1), end), "x");
}

/// A grammar of bytes adds a flag of its own.
std::string_view written_pattern(const TerminalDefinition& terminal, const Definition& definition) {
  return std::string_view(terminal.pattern)
      .substr(definition.bytes ? std::string_view("(?a)").size() : 0);
}

/// Undoes the composing of a terminal, as far as is needed to lay its calls bare.
class CallWriter {
 public:
  CallWriter(std::string name, Names& names) : name_(std::move(name)), names_(names) {}

  std::string run(std::string_view pattern, int priority) && {
    const bool is_callable =
        pattern.starts_with(call_opener) && atom_length(pattern) == pattern.size();
    const std::string body = is_callable ? callable(pattern, name_) : choice(pattern);
    return fmt::format("{}{}: {}\n{}", name_, priority_suffix(priority), body, parts_);
  }

 private:
  static std::string_view number_in(std::string_view call) {
    call.remove_prefix(call_opener.size());
    return call.substr(0, call.find_first_of(":)"));
  }

  static std::string_view inside(std::string_view group) {
    group.remove_suffix(1);
    return group.substr(group.find(':') + 1);
  }

  std::string callable(std::string_view group, const std::string& name) {
    const std::string outer = std::exchange(callees_[number_in(group)], name);
    std::string body = choice(inside(group));
    callees_[number_in(group)] = outer;
    return body;
  }

  std::string choice(std::string_view text) {
    std::string written;
    std::size_t start = 0;
    for (std::size_t at = 0; at < text.size(); at += atom_length(text.substr(at))) {
      if (text[at] != '|') continue;
      written += sequence(text.substr(start, at - start)) + " | ";
      start = at + 1;
    }
    return written + sequence(text.substr(start));
  }

  std::string sequence(std::string_view text) {
    std::vector<std::string> items;
    std::size_t start = 0;
    for (std::size_t at = 0; at < text.size();) {
      const std::string_view atom = text.substr(at, atom_length(text.substr(at)));
      if (!atom.starts_with('(') || !has(atom, call_opener)) {
        at += atom.size();
        continue;
      }
      if (start < at) items.push_back(plain_part(text.substr(start, at - start)));
      at += atom.size();
      const std::string_view count = quantifier_at(text.substr(at));
      items.push_back(repeated(group(atom), count));
      start = at += count.size();
    }
    const std::string_view rest = text.substr(start);
    if (!rest.empty()) items.push_back(items.empty() ? pattern_spelling(rest) : plain_part(rest));
    return fmt::format("{}", fmt::join(items, " "));
  }

  /// In a sequence, a pattern with a `|` gets its brackets back when it is read.
  static std::string plain_part(std::string_view text) {
    const bool is_bracketed = text.starts_with("(?:") && atom_length(text) == text.size();
    return pattern_spelling(is_bracketed && has(text, "|") ? inside(text) : text);
  }

  std::string group(std::string_view text) {
    if (!text.starts_with(call_opener)) {
      const std::string_view body = inside(text);
      if (!text.starts_with("(?:")) return pattern_spelling(text);
      return atom_length(body) == body.size() ? choice(body) : "(" + choice(body) + ")";
    }
    if (!has(text, ":")) return callees_[number_in(text)];
    std::string part = names_.invent(name_ + "_PART");
    const std::string body = callable(text, part);
    parts_ += fmt::format("{}: {}\n", part, body);
    return part;
  }

  static std::string_view quantifier_at(std::string_view text) {
    if (text.find_first_of("*+?") == 0) return text.substr(0, 1);
    const std::size_t end = text.find_first_not_of("0123456789,", 1);
    const bool is_count = text.starts_with('{') && end > 1 && end != nowhere && text[end] == '}';
    return text.substr(0, is_count ? end + 1 : 0);
  }

  static std::string repeated(const std::string& item, std::string_view quantifier) {
    if (!quantifier.starts_with('{')) return item + std::string(quantifier);
    std::string counts(quantifier.substr(1, quantifier.size() - 2));
    const std::size_t comma = counts.find(',');
    if (counts.ends_with(',')) return fmt::format("{0}~{1} {0}*", item, counts.substr(0, comma));
    if (comma != nowhere) counts.replace(comma, 1, "..");
    return item + "~" + counts;
  }

  std::string name_;
  Names& names_;
  /// By their numbers.
  std::map<std::string_view, std::string> callees_;
  std::string parts_;
};

}  // namespace

std::string string_spelling(std::string_view text, bool is_bytes) {
  std::string spelling = "\"";
  while (!text.empty()) {
    utf8proc_int32_t character = -1;
    const utf8proc_ssize_t read =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                         is_bytes ? 1 : static_cast<utf8proc_ssize_t>(text.size()), &character);
    const std::size_t size = read > 0 ? static_cast<std::size_t>(read) : 1;
    if (read <= 0) character = static_cast<unsigned char>(text.front());
    if (character == '"' || character == '\\') spelling += '\\';
    spelling += read > 0 && is_visible(character)
                    ? std::string(text.substr(0, size))
                    : escape_of(static_cast<std::uint32_t>(character));
    text.remove_prefix(size);
  }
  return spelling + '"';
}

std::string terminal_spelling(const TerminalDefinition& terminal, const Definition& definition) {
  if (terminal.literal)
    return string_spelling(*terminal.literal, definition.bytes) + (terminal.caseless ? "i" : "");
  // An anonymous pattern is called by its spelling, so that must not change.
  if (terminal.anonymous && !has_verbose_lines(terminal.name)) {
    const std::string_view name = terminal.name;
    const std::size_t closer = name.rfind('/');
    return between_slashes(name.substr(1, closer - 1), name.substr(closer + 1));
  }
  return pattern_spelling(written_pattern(terminal, definition));
}

bool must_name_itself(const TerminalDefinition& terminal, const Definition& definition) {
  return definition.dialect != Dialect::antlr && has(terminal.pattern, call_opener) &&
         examine_pattern(terminal.pattern, definition.limits).has_calls;
}

std::string terminal_definition(const TerminalDefinition& terminal, const Definition& definition,
                                const std::string& name, Names& names) {
  if (must_name_itself(terminal, definition))
    return CallWriter(name, names).run(written_pattern(terminal, definition), terminal.priority);
  return fmt::format("{}{}: {}\n", name, priority_suffix(terminal.priority),
                     terminal_spelling(terminal, definition));
}

std::string priority_suffix(int priority) {
  return priority == 0 ? "" : fmt::format(".{}", priority);
}

}  // namespace aubade::detail::convert
