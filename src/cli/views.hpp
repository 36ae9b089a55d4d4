// What `--show` can show of a parse. To add a value, add a row to the table in views.cpp.
#pragma once

#include <aubade/parser.hpp>
#include <aubade/print.hpp>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"

namespace aubade::cli {

struct View {
  /// The value of `--show`, and the key in JSON.
  std::string_view name;
  /// Writes one JSON value for `Format::json`, and otherwise whole lines.
  void (*write)(std::ostream& out, const Result& result, Format format);
};

class Views {
 public:
  void declare(Options& options);

  /// Those asked for, once each, in the order given.
  [[nodiscard]] std::vector<View> chosen() const;
  [[nodiscard]] Format format() const;

 private:
  std::vector<std::string> names_;
  std::string format_ = "text";
};

}  // namespace aubade::cli
