// From a query's text to something that can be used, with its mistakes shown as a grammar's are.
#pragma once

#include <aubade/query.hpp>
#include <filesystem>
#include <stdexcept>
#include <string>

#include "tools/common/console.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/common/inputs.hpp"

namespace aubade::cli {

/// Returns what `make` does. If that throws `QueryError`, reports it and throws `Reported`.
[[nodiscard]] auto reporting_mistakes(const Console& console, const auto& make) {
  try {
    return make();
  } catch (const QueryError& error) {
    for (const Diagnostic& mistake : error.diagnostics()) console.report(mistake);
    throw Reported{Status::unusable};
  }
}

/// An empty query is refused: it is more likely a failed export or an unset variable than a wish.
[[nodiscard]] inline TreeQuery compile_query(const Grammar& grammar, std::string source,
                                             const std::string& name) {
  TreeQuery query{grammar, std::move(source), name};
  if (query.pattern_count() == 0) throw std::invalid_argument(name + " has no patterns");
  return query;
}

[[nodiscard]] inline TreeQuery read_query(const Grammar& grammar, const GrammarOptions& options,
                                          const std::filesystem::path& file) {
  const std::string name = file.string();
  return compile_query(grammar, read_other_file(name, options.load_options().encoding), name);
}

}  // namespace aubade::cli
