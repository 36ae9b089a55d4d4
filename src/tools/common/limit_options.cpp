#include "tools/common/limit_options.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace aubade::cli {

void LimitOptions::declare(Options& options) {
  const auto add = [&](const char* name, std::size_t& target, std::string help) {
    if (target != 0) help += " (default: " + std::to_string(target) + ")";
    options.push_back({.name = name,
                       .target = &target,
                       .help = std::move(help),
                       .value_name = "N",
                       .group = "Limits"});
  };
  work_ = limits_.work.value_or(0);
  if (limits_.timeout) timeout_ = static_cast<std::size_t>(limits_.timeout->count());
  add("--max-input-bytes", limits_.input_bytes, "The size of a text");
  add("--max-memory-bytes", limits_.memory_bytes, "The size of a chart, a forest or a tree");
  add("--max-work", work_,
      work_ != 0 ? "Steps for one text"
                 : "Steps for one text (default: 50 million, and 100 a byte)");
  add("--timeout", timeout_, "Milliseconds for one text");
  add("--max-source-bytes", for_grammars_.source_bytes, "The size of a grammar with its imports");
  add("--max-nesting", for_grammars_.nesting, "Brackets within brackets in a grammar");
  add("--max-templates", for_grammars_.templates, "The rules that templates expand to");
  add("--max-pattern-size", for_grammars_.pattern_size, "The size of a pattern, written out");
  add("--max-load-work", for_grammars_.load_work, "Steps for reading a grammar");
  add("--max-table-bytes", for_grammars_.table_bytes, "The size of each of a grammar's tables");
  add("--max-dfa-states", for_grammars_.dfa_states, "The states that the lexer remembers");
  add("--max-backtracking", for_grammars_.backtracking, "PCRE2's steps for one token");
}

Limits LimitOptions::for_texts() const {
  Limits limits = limits_;
  if (work_ != 0) limits.work = work_;
  if (timeout_ != 0) limits.timeout.emplace(std::min<std::size_t>(timeout_, INT64_MAX));
  return limits;
}

}  // namespace aubade::cli
