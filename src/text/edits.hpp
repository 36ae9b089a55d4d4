// Applying edits that all refer to one text.
#pragma once

#include <aubade/text.hpp>
#include <span>
#include <string>
#include <string_view>

namespace aubade::detail {

/// `edits` are in text order, and do not overlap.
[[nodiscard]] inline std::string with_edits(std::string_view text, std::span<const Edit> edits) {
  std::string edited;
  std::size_t copied = 0;
  for (const Edit& edit : edits) {
    edited.append(text.substr(copied, edit.start - copied)).append(edit.text);
    copied = edit.end;
  }
  return edited.append(text.substr(copied));
}

}  // namespace aubade::detail
