// The texts that a command works on: files, standard input or `--text`, whole or line by line.
#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace aubade::cli {

struct Input {
  /// The path as given, `<stdin>` or `<text>`.
  std::string name;
  std::string text;
  /// With `--each-line`, which line of its file this is.
  std::optional<std::size_t> line{};
};

/// How an answer names its input: as the first keys of a JSON object, or as a line of its own.
[[nodiscard]] std::string json_keys(const Input& input);
[[nodiscard]] std::string heading(const Input& input);

class Inputs {
 public:
  using Handler = std::function<Status(Input input)>;

  /// The lines of one file.
  [[nodiscard]] static Inputs lines_of(std::string path) {
    Inputs inputs;
    inputs.files_.push_back(std::move(path));
    inputs.each_line_ = true;
    return inputs;
  }

  void declare(Options& options);

  /// Whether there may be more than one input.
  [[nodiscard]] bool several() const { return each_line_ || files_.size() > 1; }

  /// Handles every input, and returns the highest status. A file that cannot be read is reported,
  /// and the others are still tried. Output is flushed after each input.
  [[nodiscard]] Status for_each(const Handler& handle) const;

 private:
  [[nodiscard]] Status read_file(const std::string& path, const Handler& handle) const;
  [[nodiscard]] Status read(std::istream& in, const std::string& name, std::size_t size_hint,
                            const Handler& handle) const;

  std::vector<std::string> files_;
  std::optional<std::string> text_;
  bool each_line_ = false;
};

}  // namespace aubade::cli
