// What `--show` can show of a parse. To add a value, add a row to the table in views.cpp.
#pragma once

#include <aubade/parser.hpp>
#include <aubade/print.hpp>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tools/common/console.hpp"
#include "tools/common/inputs.hpp"
#include "tools/common/options.hpp"
#include "tools/common/stats.hpp"

namespace aubade::cli {

class Views;

struct View {
  /// The value of `--show`, and the key in JSON.
  std::string_view name;
  /// Writes one JSON value for `Format::json`, and otherwise whole lines.
  void (*write)(std::ostream& out, const Result& result, const Views& views);
};

class Views {
 public:
  Views() = default;
  /// In JSON. `names` are among `choices()`.
  Views(std::vector<std::string> names, std::size_t best)
      : names_(std::move(names)), format_("json"), best_(best) {}

  /// The values of `--show`.
  [[nodiscard]] static std::vector<std::string> choices();
  void declare(Options& options);

  /// Those asked for, once each, in the order given.
  [[nodiscard]] std::vector<View> chosen() const;
  [[nodiscard]] bool shows(std::string_view name) const;
  /// If a view needs it. Reaching a limit there should not leave half an answer.
  void build_forest(const Result& result) const;
  [[nodiscard]] Format format() const;
  /// What starts a line that is no part of a drawing.
  [[nodiscard]] std::string_view comment() const { return format_ == "dot" ? "// " : ""; }
  /// How many readings `--best` asks for; 0 without it.
  [[nodiscard]] std::size_t best() const { return best_; }

 private:
  std::vector<std::string> names_;
  std::string format_ = "text";
  std::size_t best_ = 0;
};

/// The syntax errors of an input, for people.
void report_errors(const Console& console, const Input& input, const Result& result,
                   std::ostream& err = std::cerr);
/// The keys `ok` and `diagnostics`, and `error` if something has cut the answer short.
[[nodiscard]] std::string json_verdict(const Input& input, const Result& result,
                                       std::string_view error = {});

/// The line of JSON that answers an input, on the command line and over HTTP alike.
void write_json(std::ostream& out, const Input& input, const MeasuredParse& parse,
                const Views& views);
void write_json(std::ostream& out, const Input& input, const Completion& completion);

/// Calls `write` for each item, and writes commas between them and brackets around them.
void write_json_array(std::ostream& out, const auto& items, const auto& write) {
  const char* before = "[";
  for (const auto& item : items) {
    out << std::exchange(before, ",");
    write(item);
  }
  out << (*before == '[' ? "[]" : "]");
}

}  // namespace aubade::cli
