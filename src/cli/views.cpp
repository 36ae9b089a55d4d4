// The table of views. The first is the default.
#include "cli/views.hpp"

#include <algorithm>
#include <array>

namespace aubade::cli {
namespace {

void write_tree(std::ostream& out, const Result& result, Format format) {
  print(out, result.tree(), format);
}

constexpr std::array all_views{
    View{"tree", write_tree},
};

}  // namespace

void Views::declare(Options& options) {
  std::vector<std::string> choices;
  for (const View& view : all_views) choices.emplace_back(view.name);
  choices.emplace_back("none");
  options.push_back({.name = "--show",
                     .target = &names_,
                     .help = "What to print; may be repeated (default: tree)",
                     .choices = choices});
  options.push_back({.name = "--format",
                     .target = &format_,
                     .help = "How to print it (default: text)",
                     .choices = {"text", "json", "dot"}});
}

std::vector<View> Views::chosen() const {
  if (names_.empty()) return {all_views.front()};
  std::vector<View> views;
  for (const std::string_view name : names_) {
    const auto view = std::ranges::find(all_views, name, &View::name);
    const bool is_new = std::ranges::find(views, name, &View::name) == views.end();
    if (view != all_views.end() && is_new) views.push_back(*view);
  }
  return views;
}

Format Views::format() const {
  if (format_ == "json") return Format::json;
  return format_ == "dot" ? Format::dot : Format::outline;
}

}  // namespace aubade::cli
