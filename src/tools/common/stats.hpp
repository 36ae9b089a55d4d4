// `--stats` and `--repeat`: timing a parse, from text in memory to finished tree.
#pragma once

#include <aubade/parser.hpp>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "tools/common/options.hpp"

namespace aubade::cli {

struct Figure {
  std::string_view name;
  /// A JSON number.
  std::string value;
};

struct MeasuredParse {
  Result result;
  /// Empty without `--stats`.
  std::vector<Figure> figures;
};

class Stopwatch {
 public:
  void declare(Options& options);
  [[nodiscard]] bool is_wanted() const { return wanted_; }

  [[nodiscard]] MeasuredParse parse(Parser& parser, std::string text,
                                    const std::string& name) const;

 private:
  bool wanted_ = false;
  std::size_t runs_ = 1;
};

}  // namespace aubade::cli
