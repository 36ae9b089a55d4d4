#include "lexer/lexer.hpp"

#include <algorithm>
#include <compare>
#include <tuple>
#include <utility>

#include "support/budget.hpp"

namespace aubade::detail {

Lexer::Lexer(const Definition& definition, LexerOptions options)
    : nfa_(std::make_unique<Nfa>(definition)),
      kinds_(std::make_unique<KindTable>(definition)),
      dfa_(std::make_unique<Dfa>(*nfa_, *kinds_, options.memory_limit, options.skip_run)),
      start_(&dfa_->start()),
      skip_run_(options.skip_run),
      end_of_text_(make_id<LexemeKind>(definition.terminals.size())) {}

Lexeme Lexer::next(std::string_view text, Offset offset, const TerminalSet& allowed,
                   Offset* reach) const {
  if (const DfaState* start = dfa_->start(allowed))
    return next_from(start, text, offset, &allowed, reach);
  return next_slowly(text, offset, &allowed, reach);
}

Lexeme Lexer::next_slowly(std::string_view text, Offset offset, const TerminalSet* allowed,
                          Offset* reach) const {
  const TracedLexeme found =
      next_in_general(text, offset, allowed, reach != nullptr ? Tracing::on : Tracing::off);
  if (reach != nullptr) *reach = std::max(*reach, found.reach);
  return found.lexeme;
}

Lexeme Lexer::at(std::string_view text, Offset offset) const {
  return read(text, offset, nullptr, Tracing::off).lexeme;
}

TracedLexeme Lexer::next_traced(std::string_view text, Offset offset) const {
  return next_in_general(text, offset, nullptr, Tracing::on);
}

TracedLexeme Lexer::next_in_general(std::string_view text, Offset offset,
                                    const TerminalSet* allowed, Tracing tracing) const {
  for (Offset reach = 0;;) {
    const TracedLexeme found = read(text, offset, allowed, tracing);
    reach = std::max(reach, found.reach);
    if (!(*kinds_)[found.lexeme.kind].silent) return {found.lexeme, reach};
    offset = found.lexeme.end;
  }
}

TracedLexeme Lexer::read(std::string_view text, Offset offset, const TerminalSet* allowed,
                         Tracing tracing) const {
  if (offset == text.size()) return {{offset, offset, end_of_text()}, offset + 1};

  Scan scan = dfa_->scan(text, offset, allowed);
  ask_backtrackers(text, offset, tracing, scan);
  LexemeKind kind = scan.best.kind;
  if (kind == none<LexemeKind>) {
    const auto [character, size] = nfa_->program().first_character(text.substr(offset));
    // It can take as many bytes to see that there is no character as the longest one has.
    const std::size_t seen = character == no_character ? 4 : size;
    kind = no_match();
    scan.end = offset + size;
    scan.reach = std::max(scan.reach, std::min(offset + seen, text.size() + 1));
  } else {
    for (const auto& [end, word] : scan.reserved) {
      if (end == scan.end) kind = word;
    }
  }
  return {{offset, static_cast<Offset>(scan.end), kind}, static_cast<Offset>(scan.reach)};
}

/// Lets the scan's nominees compete with its best match.
void Lexer::ask_backtrackers(std::string_view text, Offset offset, Tracing tracing,
                             Scan& scan) const {
  BestMatch& best = scan.best;
  for (const SymbolId id : scan.nominees) {
    const Program::Terminal& terminal = nfa_->program().terminals[id];
    if (terminal.priority < best.priority) continue;
    if (tracing == Tracing::on) {
      scan.reach = std::max(scan.reach, terminal.backtracker->reach(text, offset));
    }
    const auto end = terminal.backtracker->match(text, offset);
    if (!end || *end == offset) continue;

    const auto order = std::tie(terminal.priority, *end, terminal.literal) <=>
                       std::tie(best.priority, scan.end, best.literal);
    if (std::is_lt(order)) continue;
    TerminalList winners;
    if (std::is_eq(order)) winners.assign(terminals(best.kind).begin(), terminals(best.kind).end());
    winners.insert(std::lower_bound(winners.begin(), winners.end(), id), id);
    best = {.kind = kinds_->kind_of({winners.data(), winners.size()}),
            .priority = terminal.priority,
            .literal = terminal.literal};
    scan.end = *end;
  }
}

std::optional<Offset> Lexer::match(std::string_view text, Offset offset, SymbolId terminal,
                                   Offset* reach) const {
  std::optional<std::size_t> end;
  std::size_t seen = 0;
  if (const auto& backtracker = nfa_->program().terminals[terminal].backtracker) {
    end = backtracker->match(text, offset);
    if (reach != nullptr) seen = backtracker->reach(text, offset);
  } else {
    const Scan scan = dfa_->scan_alone(text, offset, terminal);
    if (scan.end > offset) end = scan.end;
    seen = scan.reach;
  }
  Budget::spend(1 + (end.value_or(offset) - offset) / bytes_per_step);
  if (reach != nullptr) *reach = std::max(*reach, static_cast<Offset>(seen));
  return end ? std::optional(static_cast<Offset>(*end)) : std::nullopt;
}

TerminalSet Lexer::in_progress(std::string_view text, Offset offset) const {
  return in_progress(text, offset, TerminalSet(raw(end_of_text_)).set());
}

TerminalSet Lexer::in_progress(std::string_view text, Offset offset, TerminalSet allowed) const {
  const Program& program = nfa_->program();
  allowed.resize(program.terminals.size());
  Configuration here = nfa_->start(allowed);
  for (const char byte : text.substr(offset)) {
    Budget::spend(1 + here.threads.size() / 4);
    auto next = nfa_->step(here, static_cast<unsigned char>(byte), Nfa::Contest::off);
    if (!next) {
      here.threads.clear();
      break;
    }
    here = std::move(*next);
  }

  TerminalSet result(allowed.size());
  for (const InstructionId id : here.threads) {
    const Instruction& thread = program.instructions[id];
    const bool before_unfinished_character = here.last != 0;
    if (!before_unfinished_character ||
        (thread.operation == Instruction::Operation::take &&
         program.sets[thread.set].all.meets({here.first, here.last}))) {
      result.set(raw(thread.terminal));
    }
  }
  for (const SymbolId id : here.nominees) result.set(raw(id));

  // A filter lets through more than its pattern does.
  for (const SymbolId id : program.terminals.ids()) {
    const auto& backtracker = program.terminals[id].backtracker;
    if (!backtracker || !result[raw(id)] || offset == text.size()) continue;
    result[raw(id)] =
        backtracker->hits_end(text, offset) || backtracker->match(text, offset) == text.size();
  }
  return result;
}

}  // namespace aubade::detail
