#include "compiled/tables.hpp"

#include "compiled/compiled_grammar.hpp"

namespace aubade::detail {

Tables::Tables(const CompiledGrammar& compiled)
    : automaton(compiled.form, compiled.definition.limits),
      steps(automaton, compiled.lexer, compiled.tuning.step_cache_bytes),
      actions(automaton, compiled.vocabulary) {}

std::shared_ptr<const Tables> SharedTables::current() const {
  const std::lock_guard lock(replacing_);
  if (current_->automaton.is_full()) current_ = empty();
  return current_;
}

}  // namespace aubade::detail
