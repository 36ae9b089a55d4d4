// The option `--names`.
#pragma once

#include <aubade/parser.hpp>
#include <string>
#include <vector>

#include "tools/common/options.hpp"
#include "tools/editing/names_file.hpp"

namespace aubade::cli {

class NamesOption {
 public:
  void declare(Options& options) {
    options.push_back(
        {"--names", &paths_, "Complete the names in this file; may be repeated", "FILE.json"});
  }

  [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

  /// Reads the files. Throws `std::runtime_error` if one has a mistake.
  [[nodiscard]] ParserOptions add_to(ParserOptions options, const Grammar& grammar) const {
    for (const std::string& path : paths_) {
      detail::add_names(options.providers, detail::load_names(path, grammar));
    }
    return options;
  }

 private:
  std::vector<std::string> paths_;
};

}  // namespace aubade::cli
