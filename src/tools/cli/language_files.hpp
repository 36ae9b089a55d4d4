// A language of `aubade serve`, as the files that it is read from.
#pragma once

#include <aubade/server.hpp>
#include <optional>
#include <string>
#include <vector>

#include "tools/cli/watched_files.hpp"
#include "tools/common/grammar_options.hpp"

namespace aubade::cli {

struct LanguageFiles {
  std::string name;
  GrammarOptions grammar;
  std::vector<std::string> names{};
  std::optional<std::string> model{};
  std::optional<std::string> sample{};
  /// As they were before the last `load`.
  WatchedFiles watched{};

  /// Throws as `GrammarOptions::load` does.
  [[nodiscard]] server::Language load(const Console& console);
};

/// The shipped grammars, by name, with their samples.
[[nodiscard]] std::vector<server::Example> shipped_examples();

}  // namespace aubade::cli
