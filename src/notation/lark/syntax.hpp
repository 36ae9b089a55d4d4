// The syntax tree of a `.lark` file: its statements in order, with no name looked up yet.
#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "grammar/draft.hpp"

namespace aubade::detail::lark {

struct Name {
  std::string text{};
  Origin origin{};
  /// Set for a name that the loader made or brought in, whose spelling says nothing.
  std::optional<bool> made_as_terminal{};

  /// Whether it is written as a terminal's: its letters are capitals.
  [[nodiscard]] bool is_terminal() const {
    return made_as_terminal.value_or(text.find_first_of("abcdefghijklmnopqrstuvwxyz") ==
                                     std::string::npos);
  }
};

/// A rule or a terminal. After a syntax error its body is a broken term, and its name still counts.
struct Define {
  enum class Mode { fresh, replace, extend };

  Name name{};
  Mode mode = Mode::fresh;
  /// For a template. A use of one is a name term whose items are the arguments.
  std::vector<std::string> parameters{};
  int priority = 0;
  bool collapsible = false;
  bool keeps_tokens = false;
  Term body{.kind = Term::Kind::broken};
};

struct Import {
  struct Item {
    Name name{};
    /// What it is called here.
    Name local{};
  };

  /// With its dots. A leading one means "beside this file".
  Name module{};
  std::vector<Item> items{};
};

struct Ignore {
  Term terminal{};
};

struct Declare {
  std::vector<Name> names{};
  /// For `%eof`.
  bool is_end = false;
};

struct Reserve {
  std::vector<Term> words{};
};

struct ChooseLexer {
  Name mode{};
};

struct Bytes {};
struct AsciiCase {};
struct PreferShift {};
struct PreferFirst {};

struct Offside {
  std::vector<Term> terminals{};
  IndentationStyle style{};
};

using Statement = std::variant<Define, Import, Ignore, Declare, Reserve, ChooseLexer, Bytes, Level,
                               Hint, Offside, Trait, AsciiCase, PreferShift, PreferFirst>;

/// Reports a name that cannot be a terminal's.
void check_terminal_name(const Name& name, Report& report);

/// Reports each syntax error and resumes at the next statement.
[[nodiscard]] std::vector<Statement> parse(const std::shared_ptr<const Text>& text, Report& report,
                                           Dialect dialect = Dialect::own);

}  // namespace aubade::detail::lark
