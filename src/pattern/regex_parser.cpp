// Reads the structure of a pattern by recursive descent, accepting what Python 3.11 accepts.
#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "pattern/regex.hpp"
#include "pattern/regex_reader.hpp"

namespace aubade::detail {
namespace {

using Kind = Regex::Kind;

constexpr std::size_t unbounded = Regex::unbounded;
constexpr std::size_t max_count = 65'535;

std::size_t capped_sum(std::size_t a, std::size_t b) {
  return a > unbounded - b ? unbounded : a + b;
}
std::size_t times(std::size_t a, std::size_t b) {
  return b != 0 && a > unbounded / b ? unbounded : a * b;
}

/// Gives `parent` its items, and the widths and size that follow from them.
Regex with_items(Regex parent, std::vector<Regex> items) {
  const bool alternatives = parent.kind == Kind::choice || parent.kind == Kind::conditional;
  const bool looks = parent.kind == Kind::lookahead || parent.kind == Kind::lookbehind;
  if (alternatives) parent.min_width = unbounded;
  for (const Regex& item : items) {
    parent.expanded_size = capped_sum(parent.expanded_size, item.expanded_size);
    if (alternatives) {
      parent.min_width = std::min(parent.min_width, item.min_width);
      parent.max_width = std::max(parent.max_width, item.max_width);
    } else if (!looks) {
      parent.min_width = capped_sum(parent.min_width, item.min_width);
      parent.max_width = capped_sum(parent.max_width, item.max_width);
    }
  }
  if (parent.kind == Kind::repeat) {
    const std::size_t loops = parent.min == 0 || parent.min_width == 0 ? 1 : 0;
    const std::size_t copies = parent.max == unbounded ? parent.min + loops : parent.max;
    parent.expanded_size = times(parent.expanded_size, copies);
    parent.min_width = times(parent.min_width, parent.min);
    parent.max_width = times(parent.max_width, parent.max);
  }
  parent.items = std::move(items);
  return parent;
}

Regex with_item(Regex parent, Regex item) {
  std::vector<Regex> items;
  items.push_back(std::move(item));
  return with_items(std::move(parent), std::move(items));
}

Regex joined(Kind kind, std::vector<Regex> items) {
  return items.size() == 1 ? std::move(items[0]) : with_items({.kind = kind}, std::move(items));
}

class RegexParser : RegexReader {
 public:
  RegexParser(std::string_view pattern, const GrammarLimits& limits)
      : RegexReader(pattern), limits_(limits) {}

  Regex read_pattern() {
    read_global_flags();
    Regex regex = joined(Kind::choice, read_alternatives());
    if (take(")")) fail(position_ - 1, "this ')' closes nothing", "write '\\)' to match it");
    for (const auto& [group, span] : conditions_) {
      if (group > groups_.size())
        throw PatternError{span, no_such_group(std::to_string(group)), {}};
    }
    return regex;
  }

 private:
  struct Group {
    bool closed = false;
    std::size_t min_width = 0;
    std::size_t max_width = 0;
  };

  static std::string no_such_group(const std::string& name) { return "there is no group " + name; }

  void skip_comments() {
    while (true) {
      const std::size_t start = position_;
      if (flags_.verbose) take_while(" \t\n\r\v\f");
      if (flags_.verbose && take("#")) {
        skip_past("\n");
      } else if (take("(?#")) {
        if (!skip_past(")")) fail(start, "this comment is never closed", "add ')'");
      } else {
        return;
      }
    }
  }

  bool skip_past(std::string_view closer) {
    while (!take(closer)) {
      take("\\");
      if (at_end()) return false;
      take_character();
    }
    return true;
  }

  void read_global_flags() {
    while (true) {
      skip_comments();
      const std::size_t start = position_;
      if (!take("(?")) return;
      const std::string_view letters = take_while(flag_letters);
      if (letters.empty() || !take(")")) {
        position_ = start;
        return;
      }
      set_flags(start, letters, true);
    }
  }

  void set_flags(std::size_t start, std::string_view letters, bool on) {
    const auto has = [&](char letter) { return letters.find(letter) != std::string_view::npos; };
    if (has('a') && has('u')) fail(start, "the flags 'a' and 'u' exclude each other");
    if (has('a') || has('u')) {
      if (!on) fail(start, "the flags 'a' and 'u' cannot be turned off", "turn the other one on");
      flags_.ascii = has('a');
    }
    if (has('i')) flags_.caseless = on;
    if (has('m')) flags_.multiline = on;
    if (has('s')) flags_.dot_all = on;
    if (has('x')) flags_.verbose = on;
  }

  std::vector<Regex> read_alternatives() {
    std::vector<Regex> alternatives;
    do {
      std::vector<Regex> items;
      for (skip_comments(); !at_end() && !sees("|)"); skip_comments()) items.push_back(read_item());
      alternatives.push_back(joined(Kind::sequence, std::move(items)));
    } while (take("|"));
    return alternatives;
  }

  Regex read_item() {
    const std::size_t start = position_;
    const std::size_t size_before = expanded_size_;
    if (read_quantifier()) {
      fail(start, "'" + since(start) + "' has nothing to repeat",
           "write '\\" + since(start) + "' to match it");
    }
    if (auto spelling = read_anchor()) return {.kind = Kind::anchor, .spelling = *spelling};
    if (const bool inside = take("\\B"); inside || take("\\b"))
      return {.kind = Kind::anchor, .negated = inside, .ascii = flags_.ascii};

    Regex item = read_atom();
    skip_comments();
    if (auto repeat = read_quantifier()) {
      const bool lazy = repeat->lazy = take("?");
      item = with_item(std::move(*repeat), std::move(item));
      if (!lazy && take("+")) item = with_item({.kind = Kind::atomic}, std::move(item));
      skip_comments();
      if (const std::size_t second = position_; read_quantifier()) {
        fail(second, "a repeat cannot be repeated directly", "put the first one inside (?:...)");
      }
    }
    expanded_size_ = capped_sum(size_before, item.expanded_size);
    if (expanded_size_ > limits_.pattern_size) {
      throw PatternError{{start, position_},
                         "the pattern is too large once its repeats are written out",
                         "use '*' or '+' and check the length after parsing",
                         "pattern_size"};
    }
    return item;
  }

  /// A brace that does not begin a well-formed count is an ordinary character.
  std::optional<Regex> read_quantifier() {
    const std::size_t start = position_;
    if (take("*")) return Regex{.kind = Kind::repeat, .min = 0, .max = unbounded};
    if (take("+")) return Regex{.kind = Kind::repeat, .min = 1, .max = unbounded};
    if (take("?")) return Regex{.kind = Kind::repeat, .min = 0, .max = 1};
    if (rest().starts_with("{}") || !take("{")) return std::nullopt;
    const std::string_view low = take_while(decimal_digits);
    const std::string_view high = take(",") ? take_while(decimal_digits) : low;
    if (!take("}")) {
      position_ = start;
      return std::nullopt;
    }
    const std::size_t min = count(start, low);
    const std::size_t max = high.empty() ? unbounded : count(start, high);
    if (min > max) fail(start, "this repeat's minimum is above its maximum", "swap them");
    return Regex{.kind = Kind::repeat, .min = min, .max = max};
  }

  [[nodiscard]] std::size_t count(std::size_t start, std::string_view digits) const {
    std::size_t value = 0;
    for (const char digit : digits) {
      value = value * 10 + static_cast<std::size_t>(digit - '0');
      if (value > max_count) {
        throw PatternError{
            {start, position_}, "a count goes no higher than " + std::to_string(max_count), {}, ""};
      }
    }
    return value;
  }

  std::optional<std::string> read_anchor() {
    if (take("^")) return flags_.multiline ? R"((?:\A|(?<=\n)))" : R"(\A)";
    if (take("$")) return flags_.multiline ? R"((?=\n|\z))" : R"((?=\n?\z))";
    if (take("\\A")) return R"(\A)";
    if (take("\\Z")) return R"(\z)";
    return std::nullopt;
  }

  Regex read_atom() {
    const std::size_t start = position_;
    if (take("(")) return read_group(start);
    if (take(".")) {
      const CharSet excluded = flags_.dot_all ? CharSet{} : CharSet{{'\n', '\n'}};
      return {.kind = Kind::set, .set = ~excluded, .min_width = 1, .max_width = 1};
    }
    if (take("\\") && sees("123456789") && !sees_octal_escape()) {
      const std::size_t number = count(start, take_while(decimal_digits, 2));
      if (number > numbered_.size())
        fail(start, no_such_group(std::to_string(number)) + " before this");
      return backreference(start, numbered_[number - 1]);
    }
    position_ = start;
    return read_set();
  }

  Regex read_group(std::size_t start) {
    if (!take("?")) return read_capture(start);
    if (take("P<")) {
      const std::string name = read_name(start, ">");
      if (!names_.emplace(name, groups_.size() + 1).second) {
        fail(start, "there is already a group '" + name + "'", "give this one another name");
      }
      return read_capture(start);
    }
    if (take("P=")) return backreference(start, read_named_group(start));
    if (take("&")) return read_call(start);
    if (take(">")) return with_item({.kind = Kind::atomic}, read_body(start));
    if (take("=")) return with_item({.kind = Kind::lookahead}, read_body(start));
    if (take("!")) return with_item({.kind = Kind::lookahead, .negated = true}, read_body(start));
    if (take("<=")) return read_lookbehind(start, false);
    if (take("<!")) return read_lookbehind(start, true);
    if (take("(")) return read_conditional(start);
    if (take("<")) fail(start, "unknown kind of group '(?<'", "a named group is (?P<name>...)");
    return read_flagged_group(start);
  }

  std::vector<Regex> read_branches(std::size_t start) {
    if (++depth_ > limits_.nesting) {
      throw PatternError{{start, position_},
                         "groups nest more than " + std::to_string(limits_.nesting) + " deep",
                         {},
                         "nesting"};
    }
    std::vector<Regex> branches = read_alternatives();
    --depth_;
    if (!take(")")) {
      position_ = start + 1;
      fail(start, "this '(' is never closed", "add ')', or write '\\(' to match it");
    }
    return branches;
  }

  Regex read_body(std::size_t start) { return joined(Kind::choice, read_branches(start)); }

  /// These come from `callable_pattern` and `call_pattern`. The author's numbers do not count them.
  Regex read_call(std::size_t start) {
    const std::string_view number = take_while(decimal_digits);
    if (take(":")) {
      const std::size_t group = groups_.size() + 1;
      groups_.emplace_back();
      callable_.emplace_back(number, group);
      Regex body = read_body(start);
      callable_.pop_back();
      return with_item({.kind = Kind::capture, .group = group}, std::move(body));
    }
    const auto found = std::find_if(callable_.rbegin(), callable_.rend(),
                                    [&](const auto& open) { return open.first == number; });
    if (found == callable_.rend() || !take(")")) {
      fail(start, "unknown kind of group '(?&'", "to nest, let a terminal name itself");
    }
    return {.kind = Kind::call, .group = found->second, .min_width = 1, .max_width = unbounded};
  }

  Regex read_capture(std::size_t start) {
    const std::size_t index = groups_.size();
    numbered_.push_back(index + 1);
    groups_.emplace_back();
    Regex capture = with_item({.kind = Kind::capture}, read_body(start));
    groups_[index] = {true, capture.min_width, capture.max_width};
    return capture;
  }

  Regex read_flagged_group(std::size_t start) {
    const RegexFlags outer = flags_;
    const std::string_view on = take_while(flag_letters);
    const bool minus = take("-");
    const std::string_view off = take_while(flag_letters);
    if ((minus || !on.empty()) && take(")")) {
      fail(start, "flags for the whole pattern must be turned on at its start",
           "to flag a part, write (?i:...) or (?-i:...)");
    }
    if ((minus && off.empty()) || !take(":")) {
      if (!at_end()) take_character();
      fail(start, "unknown kind of group '" + since(start) + "'",
           "the flags are a, i, m, s, u and x");
    }
    if (on.find_first_of(off) != std::string_view::npos) fail(start, "a flag is both on and off");
    set_flags(start, on, true);
    set_flags(start, off, false);
    Regex body = read_body(start);
    flags_ = outer;
    return body;
  }

  Regex read_lookbehind(std::size_t start, bool negated) {
    Regex body = read_body(start);
    if (body.min_width != body.max_width) {
      fail(start, "a lookbehind must have a fixed width", "write one lookbehind for each width");
    }
    return with_item({.kind = Kind::lookbehind, .negated = negated}, std::move(body));
  }

  Regex read_conditional(std::size_t start) {
    const bool numbered = sees(decimal_digits);
    const std::size_t group =
        numbered ? count(start, take_while(decimal_digits)) : read_named_group(start);
    if (numbered && (group == 0 || !take(")"))) fail(start, "a condition must name a group");
    conditions_.emplace_back(group, Span{start, position_});
    std::vector<Regex> branches = read_branches(start);
    if (branches.size() > 2) fail(start, "a conditional has at most two branches");
    branches.resize(2);
    return with_items({.kind = Kind::conditional, .group = group}, std::move(branches));
  }

  std::string read_name(std::size_t start, std::string_view closer) {
    const std::size_t first = position_;
    const CharSet word = CharSet::word(false);
    if (!sees(decimal_digits)) {
      while (word.contains(first_character(rest()).character)) take_character();
    }
    std::string name = since(first);
    if (name.empty() || !take(closer)) {
      fail(start, "expected a group's name and then '" + std::string(closer) + "'",
           "a name has letters, digits and '_', and does not start with a digit");
    }
    return name;
  }

  std::size_t read_named_group(std::size_t start) {
    const std::string name = read_name(start, ")");
    const auto found = names_.find(name);
    if (found == names_.end()) fail(start, no_such_group("'" + name + "'") + " before this");
    return found->second;
  }

  [[nodiscard]] Regex backreference(std::size_t start, std::size_t number) const {
    const Group& group = groups_[number - 1];
    if (!group.closed) fail(start, "a group cannot refer to itself");
    return {.kind = Kind::backreference,
            .group = number,
            .caseless = flags_.caseless,
            .ascii = flags_.ascii,
            .min_width = group.min_width,
            .max_width = group.max_width};
  }

  static constexpr std::string_view flag_letters = "aimsux";

  const GrammarLimits& limits_;
  std::size_t depth_ = 0;
  /// Of all that has been read so far.
  std::size_t expanded_size_ = 0;
  std::vector<Group> groups_;
  /// The groups that the author wrote, and the callable ones that are open.
  std::vector<std::size_t> numbered_;
  std::vector<std::pair<std::string_view, std::size_t>> callable_;
  std::map<std::string, std::size_t> names_;
  /// A condition may name a later group, so these are checked at the end.
  std::vector<std::pair<std::size_t, Span>> conditions_;
};

}  // namespace

Regex parse_regex(std::string_view pattern, const GrammarLimits& limits) {
  return RegexParser(pattern, limits).read_pattern();
}

Regex parse_regex(std::string_view pattern) {
  return parse_regex(pattern, {.nesting = SIZE_MAX, .pattern_size = SIZE_MAX});
}

}  // namespace aubade::detail
