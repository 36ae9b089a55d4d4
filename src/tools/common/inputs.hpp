// The texts that a command works on: files, standard input or `--text`, whole or line by line.
#pragma once

#include <aubade/encoding.hpp>
#include <aubade/print.hpp>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/common/options.hpp"

namespace aubade::cli {

struct FileOptions {
  Encoding encoding = Encoding::utf8;
  /// Reading stops soon after this many bytes, for the parser to refuse them.
  std::size_t most_bytes = SIZE_MAX;
};

struct Input {
  /// The path as given, `<stdin>` or `<text>`.
  std::string name;
  std::string text;
  /// With `--each-line`, which line of its file this is.
  std::optional<std::size_t> line{};
  /// As `Decoded::error`.
  std::optional<Diagnostic> encoding_error{};
};

/// `file`, or `file:line` for one of its lines.
[[nodiscard]] std::string place_of(const Input& input);
/// How an answer names its input: as the first keys of a JSON object, or as a line of its own.
[[nodiscard]] std::string json_keys(const Input& input);
[[nodiscard]] std::string heading(const Input& input);

/// A file that is no input, or `-`: as UTF-8 if it can be, and otherwise in `fallback`. Throws
/// `std::runtime_error`.
[[nodiscard]] std::string read_other_file(const std::string& path, Encoding fallback);

/// The thread that a job runs on, and what stands for standard output and standard error there.
struct Worker {
  std::size_t number;
  std::ostream& out;
  std::ostream& err;
};

/// All that is done and printed for one input. It is run once.
using Job = std::function<Status(const Worker& worker)>;

class Inputs {
 public:
  using Handler = std::function<Status(Input input)>;
  using JobHandler = std::function<Status(Input input, const Worker& worker)>;
  using Submit = std::function<void(Job job)>;

  void declare(Options& options);

  [[nodiscard]] bool are_named() const { return text_ || !files_.empty(); }
  /// Whether there may be more than one input.
  [[nodiscard]] bool several() const { return each_line_ || files_.size() > 1; }
  /// How many there are, unless that is known only once they are read.
  [[nodiscard]] std::optional<std::size_t> count() const;
  [[nodiscard]] bool include_standard_input() const;

  /// Handles every input, and returns the highest status. One that cannot be read, or that reaches
  /// a limit, is reported, and the others are still tried; in JSON, the latter gets a line too.
  /// Output is flushed after each input.
  [[nodiscard]] Status for_each(const FileOptions& options, Format format,
                                const Handler& handle) const;
  /// As `for_each`, but only reads, and leaves the rest to the jobs. `handle` must outlive them.
  void make_jobs(const FileOptions& options, Format format, const JobHandler& handle,
                 const Submit& submit) const;

 private:
  std::vector<std::string> files_;
  std::optional<std::string> text_;
  bool each_line_ = false;
};

}  // namespace aubade::cli
