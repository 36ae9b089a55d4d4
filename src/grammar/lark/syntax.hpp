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

  /// Whether it is written as a terminal's: its letters are capitals.
  [[nodiscard]] bool is_terminal() const {
    return text.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string::npos;
  }
};

/// A rule or a terminal. After a syntax error its body is a broken term, and its name still counts.
struct Define {
  Name name{};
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
};

struct Reserve {
  std::vector<Term> words{};
};

struct ChooseLexer {
  Name mode{};
};

using Statement = std::variant<Define, Import, Ignore, Declare, Reserve, ChooseLexer, Level, Hint>;

/// Reports each syntax error and resumes at the next statement.
[[nodiscard]] std::vector<Statement> parse(const std::shared_ptr<const Text>& text, Report& report);

}  // namespace aubade::detail::lark
