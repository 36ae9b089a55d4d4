// The file of `--edits`: one JSON object a line.
#pragma once

#include <aubade/document.hpp>
#include <string>
#include <vector>

namespace aubade::cli {

struct ListedEdit {
  Edit edit;
  /// "file:line"
  std::string place;
};

/// Throws `std::runtime_error` with the place of the first mistake in the file called `name`.
[[nodiscard]] std::vector<ListedEdit> read_edit_list(const std::string& text,
                                                     const std::string& name);

}  // namespace aubade::cli
