// A file whose text has not changed is not touched, so that build tools see no change either.
#include "tools/cli/new_text.hpp"

#include <iostream>
#include <stdexcept>
#include <system_error>

#include "tools/common/views.hpp"

namespace aubade::cli {

void NewText::declare(Options& options, std::vector<std::string> needs) {
  options.push_back({.name = "--write",
                     .target = &writes_,
                     .help = "Put the new text in place of each file, if it parses",
                     .needs = std::move(needs),
                     .excludes = {"--text", "--each-line"}});
  options.push_back({.name = "--format",
                     .target = &format_,
                     .help = "How to print the answer (default: text)",
                     .choices = {"text", "json"}});
}

void NewText::declare_check(Options& options) {
  options.push_back({.name = "--check",
                     .target = &checks_,
                     .help = "Only name the files that would change, and fail if there are any",
                     .excludes = {"--write", "--each-line"}});
}

void NewText::require_files() const {
  if (writes_ && inputs_.include_standard_input())
    throw std::invalid_argument("--write needs files, and cannot replace standard input");
}

Status NewText::deliver(const Input& input, const Result& old, std::string_view text,
                        Encoding encoding) const {
  const bool is_changed = text != old.tree().text();
  try {
    if (writes_ && is_changed) save_text(input.name, text, encoding);
  } catch (const std::system_error& error) {
    withhold(input, old, error.what());
    return Status::unusable;
  }
  const bool is_printed = !writes_ && !checks_;
  if (format() == Format::json) {
    const std::string last = is_printed ? R"(,"text":)" + to_json(text) : "";
    std::cout << '{' << json_keys(input) << ',' << json_verdict(input, old) << R"(,"changed":)"
              << (is_changed ? "true" : "false") << last << "}\n";
  } else {
    if (is_printed) print(input, text);
    if (checks_ && is_changed) std::cout << place_of(input) << '\n';
    report_errors(console_, input, old);
  }
  return old.ok() && !(checks_ && is_changed) ? Status::valid : Status::syntax_errors;
}

void NewText::withhold(const Input& input, const Result& old, std::string_view reason) const {
  if (format() == Format::json) {
    std::cout << '{' << json_keys(input) << ',' << json_verdict(input, old, reason) << "}\n";
  } else {
    report_errors(console_, input, old);
  }
  complain(place_of(input).append(": ").append(reason));
}

/// A lone text is printed exactly. Of several, each ends its last line.
void NewText::print(const Input& input, std::string_view text) const {
  if (!inputs_.several()) return write_text(std::cout, text);
  if (!input.line) std::cout << heading(input);
  write_text(std::cout, std::string(text) + (text.ends_with('\n') ? "" : "\n"));
}

}  // namespace aubade::cli
