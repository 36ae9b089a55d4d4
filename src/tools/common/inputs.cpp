// A file is read into a string of its own size and moved on, so that its text is held once.
// Lines are handled as they arrive, so that another program can converse through a pipe.
#include "tools/common/inputs.hpp"

#include <algorithm>
#include <array>
#include <aubade/limits.hpp>
#include <aubade/print.hpp>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <utility>

#include "tools/common/console.hpp"

namespace aubade::cli {
namespace {

Status refuse(const Input& input, std::string_view reason, Format format, const Worker& worker) {
  if (format == Format::json) {
    worker.out << '{' << json_keys(input) << R"(,"ok":false,"diagnostics":[],"error":)"
               << to_json(reason) << "}\n";
  }
  complain(place_of(input).append(": ").append(reason), worker.err);
  return Status::limit_reached;
}

/// Makes a job of each input of one stream after another.
class Feeder {
 public:
  Feeder(const FileOptions& options, Format format, bool each_line,
         const Inputs::JobHandler& handle, const Inputs::Submit& submit)
      : options_(options),
        format_(format),
        each_line_(each_line),
        handle_(handle),
        submit_(submit) {}

  void read_file(const std::string& path) {
    if (path == "-") return read(std::cin, "<stdin>", 0);
    std::ifstream in{path, std::ios::binary};
    if (!in) return cannot_read(path);
    std::error_code no_size;
    const auto size = std::filesystem::file_size(path, no_size);
    read(in, path, no_size ? 0 : size);
  }

  void read(std::istream& in, const std::string& name, std::size_t size_hint) {
    if (!each_line_) {
      std::string bytes = read_all(in, size_hint);
      if (!in.bad()) deliver({name, std::move(bytes)}, options_.encoding);
    } else if (needs_decoding_first(in)) {
      std::string bytes = read_all(in, size_hint);
      if (bytes.size() > options_.most_bytes)
        return deliver({name, std::move(bytes)}, options_.encoding);
      std::istringstream decoded{decode(std::move(bytes), options_.encoding).text};
      read_lines(decoded, name, Encoding::utf8);
    } else {
      read_lines(in, name, options_.encoding);
    }
    if (in.bad()) cannot_read(name);
  }

 private:
  void cannot_read(const std::string& name) {
    const std::string cause = std::strerror(errno);
    submit_([message = "cannot read '" + name + "': " + cause](const Worker& worker) {
      complain(message, worker.err);
      return Status::unusable;
    });
  }

  [[nodiscard]] std::string read_all(std::istream& in, std::size_t size_hint) const {
    std::string text;
    text.reserve(std::min(size_hint, options_.most_bytes));
    std::array<char, 1 << 16> block{};
    do {
      in.read(block.data(), block.size());
      text.append(block.data(), static_cast<std::size_t>(in.gcount()));
    } while (in && text.size() <= options_.most_bytes);
    return text;
  }

  /// UTF-16 hides its line ends, and a byte-order mark holds for all lines.
  [[nodiscard]] bool needs_decoding_first(std::istream& in) const {
    const Encoding encoding = options_.encoding;
    return encoding == Encoding::utf16le || encoding == Encoding::utf16be || in.peek() == 0xFF ||
           in.peek() == 0xFE || (in.peek() == 0xEF && encoding != Encoding::utf8);
  }

  void read_lines(std::istream& in, const std::string& name, Encoding encoding) {
    if (options_.encoding == Encoding::bytes) encoding = Encoding::bytes;
    std::size_t number = 0;
    std::string line;
    for (char byte = 0, previous = 0; line.size() <= options_.most_bytes && in.get(byte);
         previous = byte) {
      if (byte != '\r' && byte != '\n') {
        line += byte;
      } else if (byte == '\r' || previous != '\r') {
        deliver({name, std::exchange(line, {}), ++number}, encoding);
      }
    }
    if (!line.empty()) deliver({name, std::move(line), ++number}, encoding);
  }

  void deliver(Input input, Encoding encoding) {
    // Decoding could bring a text that was cut short back under the limit.
    if (input.text.size() > options_.most_bytes) encoding = Encoding::bytes;
    submit_([input = std::move(input), encoding, format = format_,
             &handle = handle_](const Worker& worker) mutable {
      try {
        auto [text, error] = decode(std::move(input.text), encoding, input.name);
        return handle({input.name, std::move(text), input.line, std::move(error)}, worker);
      } catch (const LimitError& error) {
        return refuse(input, error.what(), format, worker);
      } catch (const std::bad_alloc&) {
        return refuse(input, "out of memory", format, worker);
      }
    });
  }

  const FileOptions& options_;
  Format format_;
  bool each_line_;
  const Inputs::JobHandler& handle_;
  const Inputs::Submit& submit_;
};

}  // namespace

std::string place_of(const Input& input) {
  return printable(input.name) + (input.line ? ":" + std::to_string(*input.line) : "");
}

std::string read_other_file(const std::string& path, Encoding fallback) {
  const std::string bytes = path == "-" ? std::string(std::istreambuf_iterator<char>(std::cin), {})
                                        : read_text(path, Encoding::bytes);
  Decoded decoded = decode(bytes);
  if (decoded.error) decoded = decode(bytes, fallback);
  if (!decoded.error) return std::move(decoded.text);
  throw std::runtime_error(place_of({path, "", decoded.error->position.line}) + ": " +
                           decoded.error->message + "; " + decoded.error->help);
}

std::string json_keys(const Input& input) {
  return R"("file":)" + to_json(input.name) +
         (input.line ? R"(,"input_line":)" + std::to_string(*input.line) : "");
}

std::string heading(const Input& input) { return "==> " + place_of(input) + " <==\n"; }

void Inputs::declare(Options& options) {
  options.push_back({"FILE", &files_, "Files to read; - or none for standard input"});
  options.push_back({.name = "--text",
                     .target = &text_,
                     .help = "Read this text instead of a file",
                     .value_name = "TEXT",
                     .excludes = {"FILE"}});
  options.push_back({"--each-line", &each_line_, "Take every line as an input of its own"});
}

std::optional<std::size_t> Inputs::count() const {
  if (each_line_) return std::nullopt;
  return std::max<std::size_t>(files_.size(), 1);
}

bool Inputs::include_standard_input() const {
  return !are_named() || std::ranges::count(files_, "-") != 0;
}

Status Inputs::for_each(const FileOptions& options, Format format, const Handler& handle) const {
  Status status = Status::valid;
  make_jobs(
      options, format, [&](Input input, const Worker&) { return handle(std::move(input)); },
      [&](const Job& job) {
        status = std::max(status, job({0, std::cout, std::cerr}));
        flush_output();
      });
  return status;
}

void Inputs::make_jobs(const FileOptions& options, Format format, const JobHandler& handle,
                       const Submit& submit) const {
  if (text_) {
    // The command line is UTF-8 whatever files are.
    const FileOptions as_typed{
        options.encoding == Encoding::bytes ? Encoding::bytes : Encoding::utf8, options.most_bytes};
    Feeder feeder{as_typed, format, each_line_, handle, submit};
    std::istringstream in{*text_};
    feeder.read(in, "<text>", text_->size());
    return;
  }
  Feeder feeder{options, format, each_line_, handle, submit};
  if (files_.empty()) feeder.read_file("-");
  for (const auto& path : files_) feeder.read_file(path);
}

}  // namespace aubade::cli
