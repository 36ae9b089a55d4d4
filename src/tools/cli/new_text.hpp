// Where the text goes that `query --replace` or `format` makes of an input: to standard output, or
// with `--write` in place of the file.
#pragma once

#include <aubade/parser.hpp>
#include <string>
#include <string_view>

#include "tools/common/console.hpp"
#include "tools/common/inputs.hpp"

namespace aubade::cli {

class NewText {
 public:
  NewText(const Inputs& inputs, const Console& console) : inputs_(inputs), console_(console) {}

  /// `--format`, and `--write`, which `needs` other options. The inputs' options come first.
  void declare(Options& options, std::vector<std::string> needs = {});
  /// `--check`.
  void declare_check(Options& options);
  /// Throws if `--write` has no file to write.
  void require_files() const;

  [[nodiscard]] Format format() const { return format_ == "json" ? Format::json : Format::outline; }
  [[nodiscard]] bool is_written() const { return writes_; }

  /// Answers an input whose parse is `old`, and reports the errors of that parse.
  [[nodiscard]] Status deliver(const Input& input, const Result& old, std::string_view text,
                               Encoding encoding) const;
  /// The same for an input that is left as it is, and why.
  void withhold(const Input& input, const Result& old, std::string_view reason) const;

 private:
  void print(const Input& input, std::string_view text) const;

  const Inputs& inputs_;
  const Console& console_;
  std::string format_;
  bool writes_ = false;
  bool checks_ = false;
};

}  // namespace aubade::cli
