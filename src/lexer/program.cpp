// Patterns are compiled back to front: each piece is given the instruction that follows it.
#include "lexer/program.hpp"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>

#include "pattern/regex.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

using Kind = Regex::Kind;
using Operation = Instruction::Operation;

/// Appends the parts of one kind, in the order in which they begin.
void collect(const Regex& regex, Kind kind, std::vector<const Regex*>& parts) {
  if (regex.kind == kind) parts.push_back(&regex);
  for (const Regex& item : regex.items) collect(item, kind, parts);
}

bool has_lazy_repeat(const Regex& regex) {
  return regex.lazy || std::ranges::any_of(regex.items, has_lazy_repeat);
}

class Compiler {
 public:
  Compiler(Program& program, SymbolId terminal) : program_(program), terminal_(terminal) {}

  InstructionId compile_pattern(const Regex& regex) {
    return compile(regex, emit({Operation::accept}));
  }

  InstructionId compile_echo(const Regex& regex) {
    is_in_echo_ = true;
    return compile(regex, emit({Operation::echo}));
  }

  InstructionId compile_filter(const Regex& regex) {
    std::vector<const Regex*> references;
    collect(regex, Kind::backreference, references);
    if (!references.empty()) collect(regex, Kind::capture, groups_);
    nomination_ = emit({Operation::nominate});
    return compile(regex, nomination_);
  }

 private:
  [[nodiscard]] bool filtering() const { return nomination_ != none<InstructionId>; }

  InstructionId emit(Instruction instruction) {
    instruction.terminal = terminal_;
    instruction.is_in_echo = is_in_echo_;
    return program_.instructions.add(instruction);
  }

  /// The copies of a repeated set share one entry.
  CharSetId set_of(const Regex& regex) {
    const auto [entry, added] = sets_.try_emplace(&regex);
    if (added) {
      const CharSet set = characters_of(regex);
      entry->second = program_.sets.add({set, set.ascii()});
    }
    return entry->second;
  }

  InstructionId compile_lookbehind(const Regex& regex, InstructionId next) {
    const bool is_new = !sets_.contains(&regex.items.front());
    const CharSetId set = set_of(regex.items.front());
    if (is_new) program_.terminals[terminal_].behind.push_back(set);
    return emit({.operation = regex.negated ? Operation::not_after : Operation::only_after,
                 .next = next,
                 .set = set});
  }

  InstructionId compile(const Regex& regex, InstructionId next) {
    const std::vector<Regex>& items = regex.items;
    switch (regex.kind) {
      case Kind::set:
        return emit({.operation = Operation::take, .next = next, .set = set_of(regex)});
      case Kind::sequence:
      case Kind::capture:
      case Kind::atomic:
        for (auto item = items.rbegin(); item != items.rend(); ++item) next = compile(*item, next);
        return next;
      case Kind::choice:
      case Kind::conditional: {
        InstructionId entry = compile(items.back(), next);
        for (auto item = items.rbegin() + 1; item != items.rend(); ++item) {
          entry = emit({Operation::split, compile(*item, next), entry});
        }
        return entry;
      }
      case Kind::repeat: return compile_repeat(regex, next);
      case Kind::lookahead:
        if (filtering()) return next;
        return emit(
            {.operation = regex.negated ? Operation::accept_unless : Operation::accept_before,
             .set = set_of(items[0])});
      case Kind::lookbehind: return filtering() ? next : compile_lookbehind(regex, next);
      case Kind::anchor: return next;
      case Kind::backreference: return compile_reference(regex, next);
      case Kind::call:
      case Kind::property: break;
    }
    return nomination_;
  }

  /// What a group has matched, its pattern matches again.
  InstructionId compile_reference(const Regex& reference, InstructionId next) {
    constexpr std::size_t small = 16;
    const Regex& group = *groups_.at(reference.group - 1);
    if (reference.caseless || is_in_reference_ || group.expanded_size > small) return nomination_;
    is_in_reference_ = true;
    const InstructionId entry = compile(group, next);
    is_in_reference_ = false;
    return entry;
  }

  InstructionId compile_repeat(const Regex& repeat, InstructionId exit) {
    const Regex& body = repeat.items[0];
    if (filtering() && groups_.empty() && repeat.max > 1 && !is_narrow(body)) {
      return repeat.min == 0 ? nomination_ : compile(body, nomination_);
    }

    const auto choose = [&](InstructionId again) -> Instruction {
      return {
          Operation::split, repeat.lazy ? exit : again, repeat.lazy ? again : exit, {}, terminal_};
    };
    InstructionId entry = exit;
    std::size_t required = repeat.min;
    if (repeat.max == Regex::unbounded) {
      entry = emit({Operation::split});
      const InstructionId iteration = compile_iteration(body, entry, exit);
      program_.instructions[entry] = choose(iteration);
      if (required > 0 && body.min_width > 0) {
        entry = iteration;
        --required;
      }
    } else {
      for (std::size_t count = repeat.min; count < repeat.max; ++count) {
        entry = emit(choose(compile_iteration(body, entry, exit)));
      }
    }
    for (; required > 0; --required) entry = compile(body, entry);
    return entry;
  }

  /// As in Python, an optional iteration that matches nothing is the last.
  InstructionId compile_iteration(const Regex& body, InstructionId next, InstructionId exit) {
    if (body.min_width > 0) return compile(body, next);
    const InstructionId end = emit({Operation::end_iteration, next, exit});
    return emit({Operation::begin_iteration, compile(body, end)});
  }

  /// A filter follows only repeats of a few characters, such as the `=*` of a Lua string. Through
  /// wider ones it could run on far beyond the place where the real pattern fails.
  ///
  /// But a pattern with a backreference looks for a closer that may be missing, and PCRE2 would
  /// look again from every opener. Its filter follows all repeats, as the DFA remembers failures.
  static bool is_narrow(const Regex& body) {
    constexpr std::size_t few = 16;
    return body.kind == Kind::set && body.set.ascii().count() <= few;
  }

  Program& program_;
  SymbolId terminal_;
  bool is_in_echo_ = false;
  bool is_in_reference_ = false;
  /// Empty unless the pattern has a backreference.
  std::vector<const Regex*> groups_;
  InstructionId nomination_ = none<InstructionId>;
  std::unordered_map<const Regex*, CharSetId> sets_;
};

void add_pattern(Program& program, SymbolId id, const TerminalDefinition& source,
                 const Definition& definition) try {
  const Regex regex = parse_regex(source.pattern);
  if (regex.min_width == 0) throw PatternError{{}, "the pattern matches empty text", {}};
  Program::Terminal& terminal = program.terminals[id];
  if (is_regular(regex)) {
    terminal.is_greedy = definition.dialect == Dialect::antlr && !has_lazy_repeat(regex);
    terminal.entry = Compiler(program, id).compile_pattern(regex);
    if (program.first_match_wins && source.literal)
      terminal.echo = Compiler(program, id).compile_echo(regex);
    return;
  }
  terminal.entry = Compiler(program, id).compile_filter(regex);
  terminal.backtracker = std::make_unique<Backtracker>(
      regex, "terminal " + source.name, program.bytes, definition.limits.backtracking);
  constexpr std::size_t longest_character = 4;
  program.max_lookbehind =
      std::max(program.max_lookbehind, longest_character * lookbehind_width(regex));
} catch (const PatternError& error) {
  throw std::invalid_argument("terminal " + source.name + ": " + error.message);
}

}  // namespace

Program::Program(const Definition& definition)
    : bytes(definition.bytes), first_match_wins(definition.dialect == Dialect::lark) {
  for (const TerminalDefinition& source : definition.terminals) {
    const SymbolId id =
        terminals.add({.priority = first_match_wins ? -source.rank : source.priority,
                       .literal = source.literal && definition.dialect != Dialect::antlr,
                       .ignored = source.ignored,
                       .reserved = source.reserved});
    if (!source.pattern.empty()) add_pattern(*this, id, source, definition);
    check_table_size(instructions.size() * sizeof(Instruction), definition.limits);
  }

  word_bytes = CharSet::word(true).ascii();
  if (definition.word == none<SymbolId>) return;
  if (terminals[definition.word].backtracker) word_bytes.set();
  for (const Instruction& instruction : instructions) {
    if (instruction.terminal == definition.word && instruction.operation == Operation::take) {
      word_bytes |= sets[instruction.set].ascii;
    }
  }
}

}  // namespace aubade::detail
