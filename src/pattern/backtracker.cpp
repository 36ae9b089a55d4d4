#include "pattern/backtracker.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <new>
#include <utility>
#include <vector>

#include "pattern/pcre2_api.hpp"
#include "pattern/pcre2_spelling.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

std::string describe(int error) {
  std::array<PCRE2_UCHAR, 256> buffer{};
  pcre2_get_error_message(error, buffer.data(), buffer.size());
  return reinterpret_cast<const char*>(buffer.data());
}

/// Null on failure. Start-up optimisations are off because they search far ahead of the match.
Pcre2Code compile_spelling(const std::string& spelling, bool bytes, int& error) {
  const std::uint32_t options =
      PCRE2_ANCHORED | PCRE2_NO_START_OPTIMIZE | (bytes ? 0 : PCRE2_UTF | PCRE2_MATCH_INVALID_UTF);
  PCRE2_SIZE where = 0;
  return Pcre2Code(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(spelling.data()), spelling.size(),
                                 options, &error, &where, nullptr));
}

/// PCRE2 also counts the branches of all lookbehinds, and each inline boundary has one.
bool says_too_large(int error) {
  return error == PCRE2_ERROR_PATTERN_TOO_LARGE || error == PCRE2_ERROR_LOOKBEHIND_TOO_COMPLICATED;
}

/// Appends the code for a slice, in as many parts as it needs. Throws a `PatternError` about
/// `span`.
void compile_slice(const Regex& regex, const SpellingOptions& options, Span span,
                   std::vector<Pcre2Code>& parts) {
  int error = 0;
  if (Pcre2Code code = compile_spelling(spell_for_pcre2(regex, options), options.bytes, error)) {
    parts.push_back(std::move(code));
    return;
  }
  if (error == PCRE2_ERROR_HEAP_FAILED) throw std::bad_alloc();
  if (says_too_large(error) && !options.shares) {
    compile_slice(regex, {.bytes = options.bytes, .shares = true}, span, parts);
    return;
  }
  const auto [choice, first, end] = options.slice.choice ? options.slice : sliceable_choice(regex);
  if (!says_too_large(error) || end - first < 2) {
    throw PatternError{span, "the pattern cannot be compiled: " + describe(error),
                       "simplify it, or do without lookaround, anchors and backreferences"};
  }
  const std::size_t middle = first + (end - first) / 2;
  for (const Slice half : {Slice{choice, first, middle}, Slice{choice, middle, end}})
    compile_slice(regex, {.bytes = options.bytes, .shares = true, .slice = half}, span, parts);
}

/// The first part that matches gives the pattern's match.
std::vector<Pcre2Code> compile_parts(const Regex& regex, bool bytes, Span span) {
  std::vector<Pcre2Code> parts;
  compile_slice(regex, {.bytes = bytes}, span, parts);
  return parts;
}

/// Where `original` ends if `text` has it at `offset`, comparing lower cases as Python does.
/// `npos` if the text ends too soon to tell.
std::optional<std::size_t> end_of_caseless_copy(std::string_view original, std::string_view text,
                                                std::size_t offset, bool ascii) {
  const auto lowered = [ascii](std::string_view rest) -> DecodedCharacter {
    const char32_t byte = static_cast<unsigned char>(rest.front());
    if (ascii) return {'A' <= byte && byte <= 'Z' ? byte | 0x20 : byte, 1};
    const auto [character, size] = first_character(rest);
    return {static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(character))),
            size};
  };
  while (!original.empty()) {
    if (offset == text.size()) return std::string_view::npos;
    const DecodedCharacter wanted = lowered(original);
    const DecodedCharacter found = lowered(text.substr(offset));
    if (wanted.character != found.character) return std::nullopt;
    original.remove_prefix(wanted.size);
    offset += found.size;
  }
  return offset;
}

/// `end` is that of the copy that was last compared.
bool callout_holds(const pcre2_callout_block& block, std::size_t& end) {
  const std::string_view call(reinterpret_cast<const char*>(block.callout_string),
                              block.callout_string_length);
  const auto kind = static_cast<Callout>(call.front());
  if (kind == Callout::before_end) return block.current_position < end;
  if (kind == Callout::at_end) return block.current_position == end;

  std::size_t group = 0;
  std::from_chars(call.data() + 1, call.data() + call.size(), group);
  if (group >= block.capture_top || block.offset_vector[2 * group] == PCRE2_UNSET) return false;
  const PCRE2_SIZE* span = &block.offset_vector[2 * group];
  const std::string_view text(reinterpret_cast<const char*>(block.subject), block.subject_length);
  const auto found = end_of_caseless_copy(text.substr(span[0], span[1] - span[0]), text,
                                          block.current_position, kind == Callout::compare_ascii);
  end = found.value_or(0);
  return found.has_value();
}

int answer_callout(pcre2_callout_block* block, void* end) {
  return callout_holds(*block, *static_cast<std::size_t*>(end)) ? 0 : 1;
}

/// What one thread needs to match any pattern.
struct Workspace {
  static constexpr std::size_t first_stack = 32 << 10;
  static constexpr std::size_t largest_stack = 256 << 20;

  Workspace() {
    if (!data || !context) throw std::bad_alloc();
    pcre2_set_callout(context.get(), answer_callout, &end_of_copy);
    if (stack) pcre2_jit_stack_assign(context.get(), nullptr, stack.get());
  }

  std::size_t end_of_copy = 0;
  Pcre2MatchData data{pcre2_match_data_create(1, nullptr)};
  Pcre2Owned<pcre2_match_context, pcre2_match_context_free> context{
      pcre2_match_context_create(nullptr)};
  Pcre2Owned<pcre2_jit_stack, pcre2_jit_stack_free> stack{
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
  [[nodiscard]] int run(std::string_view text, std::size_t offset, std::uint32_t options) const {
    for (const Pcre2Code& part : parts) {
      const int status = run_part(part, text, offset, options);
      if (status != PCRE2_ERROR_NOMATCH) return status;
    }
    return PCRE2_ERROR_NOMATCH;
  }

  /// PCRE2 does not say how much work it did. So it gets a few steps and a short stretch of the
  /// text, and several times as much of either whenever it runs out, which is then paid for.
  [[nodiscard]] int run_part(const Pcre2Code& code, std::string_view text, std::size_t offset,
                             std::uint32_t options) const {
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
            "the pattern of {} backtracks too much at byte {}; {}", name, offset,
            status == PCRE2_ERROR_MATCHLIMIT ? how_to_raise("GrammarLimits::backtracking")
                                             : describe(status)));
      }
    }
  }

  std::string name;
  std::vector<Pcre2Code> parts;
  std::size_t most_steps;
  bool native = false;
};

Backtracker::Backtracker(const Regex& regex, std::string name, bool bytes, std::size_t most_steps)
    : compiled_(new Compiled{std::move(name), compile_parts(regex, bytes, {}), most_steps}) {
  compiled_->native = std::ranges::all_of(compiled_->parts, [](const Pcre2Code& part) {
    return pcre2_jit_compile(part.get(), PCRE2_JIT_COMPLETE | PCRE2_JIT_PARTIAL_HARD) == 0;
  });
}

Backtracker::~Backtracker() = default;

void Backtracker::check(const Regex& regex, Span span) { compile_parts(regex, false, span); }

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
