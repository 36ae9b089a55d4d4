// The options that set limits. Each is named after its field in <aubade/limits.hpp>.
#pragma once

#include <aubade/limits.hpp>

#include "tools/common/options.hpp"

namespace aubade::cli {

class LimitOptions {
 public:
  /// `defaults` hold where no option is given.
  explicit LimitOptions(const Limits& defaults) : limits_(defaults) {}

  void declare(Options& options);

  [[nodiscard]] Limits for_texts() const;
  [[nodiscard]] const GrammarLimits& for_grammars() const { return for_grammars_; }

 private:
  Limits limits_;
  GrammarLimits for_grammars_;
  /// 0 if not given.
  std::size_t work_ = 0;
  std::size_t timeout_ = 0;
};

}  // namespace aubade::cli
