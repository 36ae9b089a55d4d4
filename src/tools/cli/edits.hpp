// `--edits` and `--verify`: replaying a list of edits on a document.
#pragma once

#include <aubade/document.hpp>
#include <string>

#include "tools/cli/command.hpp"
#include "tools/common/grammar_options.hpp"
#include "tools/common/inputs.hpp"
#include "tools/common/stats.hpp"

namespace aubade::cli {

class Replay {
 public:
  void declare(Options& options);
  [[nodiscard]] bool is_wanted() const { return !path_.empty(); }

  /// The result for the final text. With `--stats`, the figures of a fresh parse of it, and of the
  /// edits. Throws for a bad edit, and for one after which `--verify` finds a difference.
  [[nodiscard]] MeasuredParse run(Parser& parser, const GrammarOptions& options, Input input,
                                  const Stopwatch& stopwatch) const;

 private:
  std::string path_;
  bool verifies_ = false;
};

}  // namespace aubade::cli
