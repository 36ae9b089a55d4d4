#include "extras/spatial/output.hpp"

#include <fmt/format.h>

#include <charconv>
#include <stdexcept>

#include "support/budget.hpp"

namespace aubade::spatial::detail {
namespace {

bool is_ascii_letter(char byte) { return (byte | ' ') >= 'a' && (byte | ' ') <= 'z'; }

/// Such as `\alpha`, which a letter after it would lengthen.
bool ends_in_command(std::string_view latex) {
  std::size_t start = latex.size();
  while (start > 0 && is_ascii_letter(latex[start - 1])) --start;
  return start > 0 && start < latex.size() && latex[start - 1] == '\\';
}

}  // namespace

Template::Template(std::size_t parts) : texts_(parts + 1) {
  for (std::size_t part = 0; part < parts; ++part) holes_.push_back(part);
}

Template::Template(std::string_view text, std::size_t parts) : texts_(1) {
  while (!text.empty()) {
    if (!text.starts_with('$') || text.starts_with("$$")) {
      texts_.back() += text.front();
      text.remove_prefix(text.starts_with('$') ? 2 : 1);
      continue;
    }
    std::size_t part = 0;
    const char* const end = std::from_chars(text.data() + 1, text.data() + text.size(), part).ptr;
    const auto hole = text.substr(0, static_cast<std::size_t>(end - text.data()));
    if (part < 1 || part > parts) {
      throw std::invalid_argument(
          fmt::format("'{}' is none of the production's parts, which end at ${}", hole, parts));
    }
    holes_.push_back(part - 1);
    texts_.emplace_back();
    text.remove_prefix(hole.size());
  }
}

std::string Template::fill(std::span<const std::string> parts, Notation notation) const {
  std::string text = texts_.front();
  const auto append = [&](std::string_view more) {
    aubade::detail::Budget::spend(1 + more.size() / 8);
    if (notation == in_latex && !more.empty() && is_ascii_letter(more[0]) && ends_in_command(text))
      text += ' ';
    text += more;
  };
  for (std::size_t hole = 0; hole < holes_.size(); ++hole) {
    append(parts[holes_[hole]]);
    append(texts_[hole + 1]);
  }
  return text;
}

std::string mathml_token(std::string_view text, Shape shape) {
  std::string escaped;
  for (const char byte : text) {
    switch (byte) {
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '&': escaped += "&amp;"; break;
      default: escaped += byte;
    }
  }
  const char kind = shape == Shape::digit ? 'n' : shape <= Shape::word ? 'i' : 'o';
  return fmt::format("<m{0}>{1}</m{0}>", kind, escaped);
}

}  // namespace aubade::spatial::detail
