// The GRAMMAR argument, and the options that say how to use the grammar.
#pragma once

#include <aubade/lark.hpp>
#include <aubade/parser.hpp>
#include <filesystem>
#include <string>

#include "tools/common/console.hpp"
#include "tools/common/inputs.hpp"
#include "tools/common/limit_options.hpp"
#include "tools/common/options.hpp"

namespace aubade::cli {

/// The folder of the shipped grammars. Empty if there is none.
[[nodiscard]] std::filesystem::path shipped_directory();

class GrammarOptions {
 public:
  /// `defaults` hold where no option sets a limit.
  explicit GrammarOptions(const Limits& defaults = {}) : limits_(defaults) {}

  void declare(Options& options);
  /// `--model`, for the commands that repair or complete.
  void declare_model(Options& options);
  /// For a command that takes several, and so reads GRAMMAR and `--model` itself.
  void choose_grammar(std::string argument) { grammar_ = std::move(argument); }
  void choose_model(std::optional<std::string> path) { model_path_ = std::move(path); }

  /// Reports the grammar's warnings. If it has mistakes, reports them and throws `Reported`.
  /// Loads the model too, and throws if it is not for this grammar.
  [[nodiscard]] Grammar load(const Console& console);
  /// The file that `load` reads, and how it reads it.
  [[nodiscard]] std::filesystem::path path() const;
  [[nodiscard]] LoadOptions load_options() const;
  [[nodiscard]] bool is_shipped() const;
  /// The file of queries that an option names: that file, or else a shipped one. Throws if there is
  /// neither. With no name, it is `STEM.KIND.scm` beside the grammar, or nothing if that is
  /// missing.
  [[nodiscard]] std::optional<std::filesystem::path> query_file(
      const std::optional<std::string>& name, std::string_view kind) const;
  /// How to read the texts for a grammar that `load` returned.
  [[nodiscard]] FileOptions file_options(const Grammar& grammar) const;

  [[nodiscard]] ParserOptions parser_options() const { return parser_options(recovery_); }
  [[nodiscard]] ParserOptions parser_options(std::string_view recovery) const;

 private:
  std::string grammar_;
  std::string start_;
  std::vector<std::string> import_paths_;
  std::string indent_;
  std::string prefer_;
  bool lark_lalr_ = false;
  bool lark_earley_ = false;
  std::string terminals_;
  std::vector<std::string> tokens_;
  std::vector<std::string> predicates_;
  bool assume_true_ = false;
  std::string lexer_;
  std::string recovery_;
  std::string encoding_ = "utf-8";
  std::optional<std::string> model_path_;
  std::optional<Model> model_;
  LimitOptions limits_;
};

}  // namespace aubade::cli
