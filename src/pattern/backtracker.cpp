#include "pattern/backtracker.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <fmt/core.h>
#include <pcre2.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>
#include <utility>

#include "support/budget.hpp"

namespace aubade::detail {
namespace {

using Kind = Regex::Kind;

/// The inside of a bracketed class. PCRE2 tries ranges one by one and limits a pattern's size, so
/// a large set is written with the categories that it includes.
std::string spell_members(CharSet set) {
  constexpr std::size_t few_ranges = 16;
  std::string result;
  for (const char* name : {"L", "M", "N", "P", "S", "C", "Lu", "Ll", "Lo", "Mn", "Mc", "Nd"}) {
    if (set.ranges().size() <= few_ranges) break;
    const CharSet category = *CharSet::category(name);
    if (!(category - set).ranges().empty()) continue;
    result += fmt::format("\\p{{{}}}", name);
    set = set - category;
  }
  set = set - CharSet{{0xD800, 0xDFFF}};
  for (const auto [first, last] : set.ranges()) {
    result += fmt::format("\\x{{{:x}}}", std::uint32_t{first});
    if (last != first) result += fmt::format("-\\x{{{:x}}}", std::uint32_t{last});
  }
  return result;
}

std::string spell_set(const CharSet& set, const CharSet& absent) {
  const std::string members = spell_members(set - absent);
  const std::string others = spell_members(~set - absent);
  if (members.empty()) return "[^\\s\\S]";
  if (others.empty()) return "(?s:.)";
  return members.size() <= others.size() ? "[" + members + "]" : "[^" + others + "]";
}

/// The result can take a quantifier as it stands, unless `regex` is a repeat or an anchor.
/// No text has the characters in `absent`.
std::string spell(const Regex& regex, const CharSet& absent) {
  const auto group = [&](std::string opener, std::string_view separator = {}) {
    for (const Regex& item : regex.items) {
      if (&item != &regex.items.front()) opener += separator;
      opener += spell(item, absent);
    }
    return opener + ")";
  };
  switch (regex.kind) {
    case Kind::set: return spell_set(regex.set, absent);
    case Kind::sequence: return group("(?:");
    case Kind::choice: return group("(?:", "|");
    case Kind::capture: return group("(");
    case Kind::atomic: return group("(?>");
    case Kind::lookahead: return group(regex.negated ? "(?!" : "(?=");
    case Kind::lookbehind: return group(regex.negated ? "(?<!" : "(?<=");
    case Kind::conditional: return group(fmt::format("(?({})", regex.group), "|");
    case Kind::call: return fmt::format("(?>(?{}))", regex.group);
    case Kind::anchor: return regex.spelling;
    case Kind::backreference:
      return fmt::format("(?{}:\\g{{{}}})", regex.caseless ? "i" : "", regex.group);
    case Kind::property:
      return (regex.negated ? "[^" : "[") + regex.spelling + spell_members(regex.set - absent) +
             "]";
    case Kind::repeat: break;
  }
  const Regex& body = regex.items[0];
  return fmt::format("{}{{{},{}}}{}", body.kind == Kind::set ? spell(body, absent) : group("(?:"),
                     regex.min, regex.max == Regex::unbounded ? "" : std::to_string(regex.max),
                     regex.lazy ? "?" : "");
}

template <auto Free>
struct Freer {
  void operator()(auto* pointer) const { Free(pointer); }
};
template <class T, auto Free>
using Owned = std::unique_ptr<T, Freer<Free>>;
using Code = Owned<pcre2_code, pcre2_code_free>;

std::string describe(int error) {
  std::array<PCRE2_UCHAR, 256> buffer{};
  pcre2_get_error_message(error, buffer.data(), buffer.size());
  return reinterpret_cast<const char*>(buffer.data());
}

/// Null on failure. Start-up optimisations are off because they search far ahead of the match.
Code compile_spelling(const std::string& spelling, bool bytes, int& error) {
  const std::uint32_t options =
      PCRE2_ANCHORED | PCRE2_NO_START_OPTIMIZE | (bytes ? 0 : PCRE2_UTF | PCRE2_MATCH_INVALID_UTF);
  PCRE2_SIZE where = 0;
  return Code(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(spelling.data()), spelling.size(), options,
                            &error, &where, nullptr));
}

Code compile_or_throw(const Regex& regex, bool bytes, Span span) {
  int error = 0;
  const CharSet absent = bytes ? CharSet{{0x100, last_character}} : CharSet{};
  Code code = compile_spelling(spell(regex, absent), bytes, error);
  if (code) return code;
  throw PatternError{span, "the pattern cannot be compiled: " + describe(error),
                     "simplify it, or do without lookaround, anchors and backreferences"};
}

/// What one thread needs to match any pattern.
struct Workspace {
  static constexpr std::size_t first_stack = 32 << 10;
  static constexpr std::size_t largest_stack = 256 << 20;

  Workspace() {
    if (!data || !context) throw std::bad_alloc();
    if (stack) pcre2_jit_stack_assign(context.get(), nullptr, stack.get());
  }

  Owned<pcre2_match_data, pcre2_match_data_free> data{pcre2_match_data_create(1, nullptr)};
  Owned<pcre2_match_context, pcre2_match_context_free> context{pcre2_match_context_create(nullptr)};
  Owned<pcre2_jit_stack, pcre2_jit_stack_free> stack{
      pcre2_jit_stack_create(first_stack, largest_stack, nullptr)};
};

Workspace& workspace() {
  thread_local Workspace instance;
  return instance;
}

/// A character that is cut in two would read as invalid, and not as unfinished.
std::size_t end_of_window(std::string_view text, std::size_t end) {
  for (int i = 0; i < 3 && end < text.size() && (text[end] & 0xC0) == 0x80; ++i) ++end;
  return std::min(end, text.size());
}

}  // namespace

struct Backtracker::Compiled {
  /// Returns PCRE2's status, which is a match, no match or a partial match.
  ///
  /// PCRE2 does not say how much work it did. So it gets a few steps and a short stretch of the
  /// text, and several times as much of either whenever it runs out, which is then paid for.
  [[nodiscard]] int run(std::string_view text, std::size_t offset, std::uint32_t options) const {
    const std::size_t allowed = std::min<std::size_t>(
        std::min<std::size_t>(most_steps, UINT32_MAX) + 16 * (text.size() - offset), UINT32_MAX);
    const Workspace& work = workspace();
    for (std::size_t steps = 512, window = 512;;) {
      const std::size_t end = end_of_window(text, offset + window);
      pcre2_set_match_limit(work.context.get(),
                            static_cast<std::uint32_t>(std::min(steps, allowed)));
      const int status = (native ? pcre2_jit_match : pcre2_match)(
          code.get(), reinterpret_cast<PCRE2_SPTR>(text.data()), end, offset,
          end < text.size() ? PCRE2_PARTIAL_HARD : options, work.data.get(), work.context.get());
      if (status == PCRE2_ERROR_PARTIAL && end < text.size()) {
        Budget::spend(std::exchange(window, 8 * window) / 4);
      } else if (status == PCRE2_ERROR_MATCHLIMIT && steps < allowed) {
        Budget::spend(std::exchange(steps, 8 * steps) / 4);
      } else if (status >= 0 || status == PCRE2_ERROR_NOMATCH || status == PCRE2_ERROR_PARTIAL) {
        return status;
      } else {
        throw LimitError(fmt::format(
            "the pattern of terminal {} backtracks too much at byte {}; {}", name, offset,
            status == PCRE2_ERROR_MATCHLIMIT ? how_to_raise("GrammarLimits::backtracking")
                                             : describe(status)));
      }
    }
  }

  std::string name;
  Code code;
  std::size_t most_steps;
  bool native = false;
};

Backtracker::Backtracker(const Regex& regex, std::string name, bool bytes, std::size_t most_steps)
    : compiled_(new Compiled{std::move(name), compile_or_throw(regex, bytes, {}), most_steps}) {
  compiled_->native =
      pcre2_jit_compile(compiled_->code.get(), PCRE2_JIT_COMPLETE | PCRE2_JIT_PARTIAL_HARD) == 0;
}

Backtracker::~Backtracker() = default;

void Backtracker::check(const Regex& regex, Span span) { compile_or_throw(regex, false, span); }

bool Backtracker::knows_property(const std::string& name) {
  int error = 0;
  return compile_spelling("\\p{" + name + "}", false, error) != nullptr;
}

std::optional<std::size_t> Backtracker::match(std::string_view text, std::size_t offset) const {
  if (compiled_->run(text, offset, 0) < 0) return std::nullopt;
  const PCRE2_SIZE* span = pcre2_get_ovector_pointer(workspace().data.get());
  // PCRE2 may step over invalid bytes before it starts, anchored or not.
  if (span[0] != offset) return std::nullopt;
  return span[1];
}

bool Backtracker::hits_end(std::string_view text, std::size_t offset) const {
  return compiled_->run(text, offset, PCRE2_PARTIAL_HARD) == PCRE2_ERROR_PARTIAL;
}

std::size_t Backtracker::reach(std::string_view text, std::size_t offset) const {
  for (std::size_t window = 8;; window *= 2) {
    const std::size_t end = end_of_window(text, offset + window);
    if (end == text.size()) return text.size() + 1;
    if (!hits_end(text.substr(0, end), offset)) return end + 1;
  }
}

}  // namespace aubade::detail
