// The GRAMMAR argument, and the options that say how to use the grammar.
#pragma once

#include <aubade/parser.hpp>
#include <filesystem>
#include <optional>
#include <string>

#include "cli/command.hpp"
#include "cli/console.hpp"

namespace aubade::cli {

class GrammarOptions {
 public:
  void declare(Options& options);

  /// Reports the grammar's warnings. If it has mistakes, reports them and returns nothing.
  [[nodiscard]] std::optional<Grammar> load(const Console& console) const;
  [[nodiscard]] ParserOptions parser_options() const;
  /// The file that `load` reads.
  [[nodiscard]] std::filesystem::path path() const;

 private:
  std::string grammar_;
  std::string start_;
  std::vector<std::string> import_paths_;
  std::string indent_;
  std::string lexer_;
  std::string recovery_;
};

}  // namespace aubade::cli
