// The library counts bytes. A client may count UTF-16 code units, as JavaScript does, or
// characters.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::server {

enum class Unit { bytes, utf16, characters };

/// The places of one text, in a client's unit. A place inside a character means its start.
class Offsets {
 public:
  Offsets(std::string_view text, Unit unit);

  /// The length of the text, with its unit: "3 bytes".
  [[nodiscard]] std::string length() const;
  /// Nothing if it is past the end.
  [[nodiscard]] std::optional<std::size_t> to_bytes(std::size_t offset) const;
  /// Converts every number under a key `start` or `end`, in JSON that has no blanks.
  [[nodiscard]] std::string convert_json(std::string json) const;

 private:
  Unit unit_;
  std::size_t size_;
  /// For each byte and for the end. Empty if the unit is bytes.
  std::vector<std::size_t> converted_;
};

}  // namespace aubade::server
