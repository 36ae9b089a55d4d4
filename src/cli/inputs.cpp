// A file is read into a string of its own size and moved on, so that its text is held once.
// Lines are handled as they arrive, so that another program can converse through a pipe.
#include "cli/inputs.hpp"

#include <algorithm>
#include <array>
#include <aubade/print.hpp>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "cli/console.hpp"

namespace aubade::cli {
namespace {

Status cannot_read(const std::string& name) {
  const std::string cause = std::strerror(errno);
  complain("cannot read '" + name + "': " + cause);
  return Status::unusable;
}

std::string read_all(std::istream& in, std::size_t size_hint) {
  std::string text;
  text.reserve(size_hint);
  std::array<char, 1 << 16> block{};
  do {
    in.read(block.data(), block.size());
    text.append(block.data(), static_cast<std::size_t>(in.gcount()));
  } while (in);
  return text;
}

}  // namespace

std::string json_keys(const Input& input) {
  return R"("file":)" + to_json(input.name) +
         (input.line ? R"(,"input_line":)" + std::to_string(*input.line) : "");
}

std::string heading(const Input& input) {
  return "==> " + printable(input.name) + (input.line ? ":" + std::to_string(*input.line) : "") +
         " <==\n";
}

void Inputs::declare(Options& options) {
  options.push_back({"FILE", &files_, "Files to read; - or none for standard input"});
  options.push_back({.name = "--text",
                     .target = &text_,
                     .help = "Read this text instead of a file",
                     .value_name = "TEXT",
                     .excludes = {"FILE"}});
  options.push_back({"--each-line", &each_line_, "Take every line as an input of its own"});
}

Status Inputs::for_each(const Handler& handle) const {
  if (text_) {
    std::istringstream in{*text_};
    return read(in, "<text>", text_->size(), handle);
  }
  if (files_.empty()) return read_file("-", handle);
  Status status = Status::valid;
  for (const auto& path : files_) status = std::max(status, read_file(path, handle));
  return status;
}

Status Inputs::read_file(const std::string& path, const Handler& handle) const {
  if (path == "-") return read(std::cin, "<stdin>", 0, handle);
  std::ifstream in{path, std::ios::binary};
  if (!in) return cannot_read(path);
  std::error_code no_size;
  const auto size = std::filesystem::file_size(path, no_size);
  return read(in, path, no_size ? 0 : size, handle);
}

Status Inputs::read(std::istream& in, const std::string& name, std::size_t size_hint,
                    const Handler& handle) const {
  Status status = Status::valid;
  const auto deliver = [&](Input input) {
    status = std::max(status, handle(std::move(input)));
    flush_output();
  };
  if (each_line_) {
    std::size_t number = 0;
    for (std::string line; std::getline(in, line);) {
      if (line.ends_with('\r')) line.pop_back();
      deliver({name, line, ++number});
    }
  } else if (std::string text = read_all(in, size_hint); !in.bad()) {
    deliver({name, std::move(text)});
  }
  return in.bad() ? std::max(status, cannot_read(name)) : status;
}

}  // namespace aubade::cli
