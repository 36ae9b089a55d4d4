#include "lexer/nfa.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace aubade::detail {
namespace {

using Operation = Instruction::Operation;

/// Adds to a configuration the threads that an instruction leads to without taking a character.
/// One is in use at a time on each thread of execution.
class Closure {
 public:
  /// `taken` is the character before, if the match has begun.
  Closure(const Program& program, Configuration& result, char32_t taken = no_character)
      : program_(program), result_(result), taken_(taken) {
    if (marks_.size() < program.instructions.size()) marks_.resize(program.instructions.size());
    ++generation_;
  }

  /// Returns whether the terminal is finished, so that its later threads do not matter.
  bool add(InstructionId entry) {
    boost::container::small_vector<Visit, 16> stack{{entry, 0}};
    while (!stack.empty()) {
      const auto [id, empty] = stack.back();
      stack.pop_back();
      const Instruction& instruction = program_.instructions[id];
      if (!first_visit({id, instruction.operation == Operation::take ? 0 : empty})) continue;
      switch (instruction.operation) {
        case Operation::take:
        case Operation::echo:
        case Operation::accept_before:
        case Operation::accept_unless: result_.threads.push_back(id); break;
        case Operation::accept:
          result_.threads.push_back(id);
          if (program_.terminals[instruction.terminal].is_greedy) break;
          return true;
        case Operation::nominate: nominate(instruction.terminal); return true;
        case Operation::only_after:
        case Operation::not_after:
          if (program_.sets[instruction.set].contains(taken_) ==
              (instruction.operation == Operation::only_after)) {
            stack.emplace_back(instruction.next, empty);
          }
          break;
        case Operation::split:
          stack.emplace_back(instruction.other, empty);
          stack.emplace_back(instruction.next, empty);
          break;
        case Operation::begin_iteration: stack.emplace_back(instruction.next, empty + 1); break;
        case Operation::end_iteration:
          stack.push_back(empty > 0 ? Visit{instruction.other, empty - 1}
                                    : Visit{instruction.next, 0});
          break;
      }
    }
    return false;
  }

 private:
  /// An instruction, and how many of the iterations around it have taken nothing yet.
  using Visit = std::pair<InstructionId, std::uint32_t>;

  bool first_visit(Visit visit) {
    if (visit.second > 0) return in_empty_iterations_.insert(visit).second;
    return std::exchange(marks_[raw(visit.first)], generation_) != generation_;
  }

  void nominate(SymbolId terminal) {
    auto& threads = result_.threads;
    while (!threads.empty() && program_.instructions[threads.back()].terminal == terminal) {
      threads.pop_back();
    }
    auto& nominees = result_.nominees;
    nominees.insert(std::lower_bound(nominees.begin(), nominees.end(), terminal), terminal);
  }

  static inline thread_local std::vector<std::uint64_t> marks_;
  static inline thread_local std::uint64_t generation_ = 0;

  const Program& program_;
  Configuration& result_;
  char32_t taken_;
  std::set<Visit> in_empty_iterations_;
};

/// How many characters share all but their last `missing` bytes.
char32_t block_size(std::uint32_t missing) { return char32_t{1} << (6 * missing); }

/// Notes that `byte` begins a character. False if it cannot.
bool begin_character(Configuration& here, unsigned char byte) {
  if (byte < 0xC2 || byte > 0xF4) return false;
  here.missing = byte < 0xE0 ? 1 : byte < 0xF0 ? 2 : 3;
  const char32_t size = block_size(here.missing);
  const char32_t base = (byte & (0x3FU >> here.missing)) * size;
  // UTF-8 excludes overlong forms, surrogates and numbers beyond Unicode.
  here.first = byte == 0xE0 ? 0x800 : byte == 0xF0 ? 0x10000 : base;
  here.last = byte == 0xED ? 0xD7FF : std::min<char32_t>(base + size - 1, last_character);
  return true;
}

/// Notes that `byte` continues the character. False if it cannot.
bool continue_character(Configuration& here, unsigned char byte) {
  if ((byte & 0xC0) != 0x80) return false;
  const char32_t base = here.first & ~(block_size(here.missing) - 1);
  const char32_t size = block_size(--here.missing);
  if (here.last == 0) return true;
  const char32_t first = base + (byte & 0x3FU) * size;
  if (first < here.first || first > here.last) return false;
  here.first = first;
  here.last = first + size - 1;
  return true;
}

}  // namespace

Configuration Nfa::start(const TerminalSet& terminals) const {
  Configuration result;
  Closure closure(program_, result);
  for (const SymbolId id : program_.terminals.ids()) {
    if (!terminals[raw(id)]) continue;
    // The echo comes first, as a thread that accepts ends those after it.
    const auto [echo, own] = entries(id, terminals);
    if (echo != none<InstructionId>) closure.add(echo);
    if (own != none<InstructionId>) closure.add(own);
  }
  return result;
}

std::optional<Configuration> Nfa::step(const Configuration& from, unsigned char byte,
                                       Contest contest) const {
  Configuration to;
  if (from.missing == 0 && (byte < 0x80 || program_.bytes)) {
    to = take(from, byte, contest);
  } else {
    to = from;
    if (!(from.missing == 0 ? begin_character : continue_character)(to, byte)) return std::nullopt;
    const std::uint32_t missing = to.missing;
    const bool any_bytes_will_do = to.last != 0 && to.last - to.first + 1 == block_size(missing);
    if (any_bytes_will_do && (missing == 0 || treats_alike(to, {to.first, to.last}))) {
      to = take(to, to.first, contest);
      to.missing = missing;
    }
  }
  if (to.threads.empty() && to.nominees == from.nominees) return std::nullopt;
  return to;
}

Configuration Nfa::take(const Configuration& from, char32_t character, Contest contest) const {
  int floor = from.floor;
  if (contest == Contest::on) {
    for (const InstructionId id : from.threads) {
      const Instruction& thread = program_.instructions[id];
      if (!accepts(thread, character)) continue;
      floor = std::max(floor, program_.terminals[thread.terminal].priority);
    }
  }

  Configuration to{.nominees = from.nominees};
  Closure closure(program_, to, character);
  SymbolId finished = none<SymbolId>;
  for (const InstructionId id : from.threads) {
    const Instruction& thread = program_.instructions[id];
    if (thread.terminal == finished) continue;
    if (accepts(thread, character) && !program_.terminals[thread.terminal].is_greedy)
      finished = thread.terminal;
    if (thread.operation != Operation::take || !program_.sets[thread.set].contains(character))
      continue;
    if (const auto& terminal = program_.terminals[thread.terminal];
        terminal.priority < floor && !thread.is_in_echo) {
      if (!terminal.reserved) continue;
      to.floor = floor;
    }
    if (closure.add(thread.next)) finished = thread.terminal;
  }
  return to;
}

Acceptance Nfa::acceptance(const Configuration& here, char32_t following) const {
  Acceptance result{.priority = here.floor};
  if (here.missing > 0) return result;
  SymbolId previous = none<SymbolId>;
  for (const InstructionId id : here.threads) {
    const Instruction& thread = program_.instructions[id];
    if (thread.operation == Operation::echo) result.reserved.push_back(thread.terminal);
    if (thread.terminal == previous || !accepts(thread, following)) continue;
    previous = thread.terminal;
    const Program::Terminal& terminal = program_.terminals[thread.terminal];
    if (terminal.reserved) result.reserved.push_back(thread.terminal);
    const auto order = std::pair(terminal.priority, terminal.literal) <=>
                       std::pair(result.priority, result.literal);
    if (std::is_lt(order)) continue;
    if (std::is_gt(order)) result.winners.clear();
    result.winners.push_back(thread.terminal);
    result.priority = terminal.priority;
    result.literal = terminal.literal;
  }
  return result;
}

bool Nfa::accepts(const Instruction& thread, char32_t following) const {
  switch (thread.operation) {
    case Operation::accept: return true;
    case Operation::accept_before: return program_.sets[thread.set].contains(following);
    case Operation::accept_unless: return !program_.sets[thread.set].contains(following);
    default: return false;
  }
}

bool Nfa::peeks(const Configuration& here) const {
  return std::any_of(here.threads.begin(), here.threads.end(), [&](InstructionId id) {
    const Operation operation = program_.instructions[id].operation;
    return operation == Operation::accept_before || operation == Operation::accept_unless;
  });
}

/// A thread that peeks needs to see the whole character, if only to know that it is one.
bool Nfa::treats_alike(const Configuration& here, CharSet::Range range) const {
  const auto is_uniform = [&](CharSetId id) {
    const CharSet& set = program_.sets[id].all;
    return set.covers(range) || !set.meets(range);
  };
  return !peeks(here) &&
         std::all_of(here.threads.begin(), here.threads.end(), [&](InstructionId id) {
           const Instruction& thread = program_.instructions[id];
           return thread.operation != Operation::take ||
                  (is_uniform(thread.set) &&
                   std::ranges::all_of(program_.terminals[thread.terminal].behind, is_uniform));
         });
}

Configuration Nfa::lone_start(SymbolId terminal) const {
  const InstructionId entry = program_.terminals[terminal].entry;
  Configuration start;
  if (entry != none<InstructionId>) Closure(program_, start).add(entry);
  return start;
}

bool Nfa::may_begin_beyond_ascii(SymbolId terminal) const {
  const Configuration start = lone_start(terminal);
  return !start.nominees.empty() || std::ranges::any_of(start.threads, [&](InstructionId id) {
    const Instruction& thread = program_.instructions[id];
    return thread.operation == Operation::take &&
           program_.sets[thread.set].all.meets({0x80, last_character});
  });
}

bool Nfa::is_mere_set(SymbolId terminal) const {
  const InstructionId entry = program_.terminals[terminal].entry;
  if (entry == none<InstructionId>) return false;
  const Instruction& first = program_.instructions[entry];
  return first.operation == Operation::take &&
         program_.instructions[first.next].operation == Operation::accept;
}

AsciiSet Nfa::first_bytes(SymbolId terminal) const {
  const Configuration start = lone_start(terminal);
  AsciiSet first = start.nominees.empty() ? AsciiSet() : ~AsciiSet();
  for (const InstructionId id : start.threads) {
    const Instruction& thread = program_.instructions[id];
    if (thread.operation == Operation::take) first |= program_.sets[thread.set].ascii;
  }
  return first;
}

AsciiSet Nfa::bytes_like(const Configuration& here, unsigned char byte) const {
  AsciiSet alike = ~AsciiSet();
  if (here.missing > 0) return alike;
  const auto split_by = [&](CharSetId set) {
    const AsciiSet& members = program_.sets[set].ascii;
    alike &= members[byte] ? members : ~members;
  };
  for (const InstructionId id : here.threads) {
    const Instruction& thread = program_.instructions[id];
    if (thread.set == none<CharSetId>) continue;
    split_by(thread.set);
    for (const CharSetId set : program_.terminals[thread.terminal].behind) split_by(set);
  }
  return alike;
}

}  // namespace aubade::detail
