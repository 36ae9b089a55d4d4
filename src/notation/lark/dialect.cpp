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

Dialect dialect_of(const LoadOptions& options) {
  return options.lark_lalr || options.lark_earley ? Dialect::lark : Dialect::own;
}

void refuse_other_lexing(const std::vector<Statement>& statements, const LoadOptions& options,
                         Report& report) {
  if (dialect_of(options) != Dialect::lark) return;
  const auto refuse = [&](const Origin& origin, std::string_view directive) {
    report.error(
        origin,
        fmt::format("{} cannot be used with --lark-{}", directive,
                    options.lark_lalr ? "lalr" : "earley"),
        {.note = "Lark's order of terminals alone says what a token is",
         .help = options.lark_lalr ? "remove it, or use %prefer shift in place of the option"
                                   : "remove it, or the option"});
  };
  for (const Statement& statement : statements) {
    if (const auto* trait = std::get_if<Trait>(&statement)) {
      if (const char* directive = directive_of(trait->kind))
        refuse(trait->subject.origin, directive);
    } else if (const auto* reserve = std::get_if<Reserve>(&statement)) {
      refuse(reserve->words.front().origin, "%reserved");
    } else if (const auto* choice = std::get_if<ChooseLexer>(&statement)) {
      if (options.lark_lalr && choice->mode.text == "dynamic")
        refuse(choice->mode.origin, "the dynamic lexer");
    }
  }
}

}  // namespace aubade::detail::lark
