#include "notation/lark/dialect.hpp"

#include <fmt/format.h>

namespace aubade::detail::lark {
namespace {

/// Null for a trait that leaves the contest of terminals alone.
const char* directive_of(Trait::Kind kind) {
  switch (kind) {
    case Trait::Kind::eager_terminator:
    case Trait::Kind::lazy_terminator: return nullptr;
    case Trait::Kind::tight: return "%tight";
    case Trait::Kind::word: return "%word";
    case Trait::Kind::yields: return "%yield";
    case Trait::Kind::in_mode: return "%mode";
    default: return "%on";
  }
}

}  // namespace

void refuse_other_lexing(const std::vector<Statement>& statements, Report& report) {
  const auto refuse = [&](const Origin& origin, std::string_view directive) {
    report.error(origin, fmt::format("{} cannot be used with --lark-lalr", directive),
                 {.note = "Lark's order of terminals alone says what a token is",
                  .help = "remove it, or use %prefer shift in place of the option"});
  };
  for (const Statement& statement : statements) {
    if (const auto* trait = std::get_if<Trait>(&statement)) {
      if (const char* directive = directive_of(trait->kind))
        refuse(trait->subject.origin, directive);
    } else if (const auto* reserve = std::get_if<Reserve>(&statement)) {
      refuse(reserve->words.front().origin, "%reserved");
    } else if (const auto* choice = std::get_if<ChooseLexer>(&statement)) {
      if (choice->mode.text == "dynamic") refuse(choice->mode.origin, "the dynamic lexer");
    }
  }
}

}  // namespace aubade::detail::lark
