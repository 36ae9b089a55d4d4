// A model's bytes.
//
// Every version has the same envelope, so damage is told apart from a later version:
//
//     "Aubade model\0"  size of the file  version  contents  CRC-32 of all before it
//
// Those three numbers have four bytes, lowest first. The contents of version 1 are numbers in
// LEB128: the grammar's fingerprint, its number of kinds, and then to the end each n-gram's five
// kinds and its count, in ascending order.
#pragma once

#include <string>
#include <string_view>

#include "model/ngrams.hpp"

namespace aubade::detail {

/// These bound the memory that any file can ask for.
inline constexpr std::size_t most_ngrams = std::size_t{1} << 19U;
inline constexpr std::size_t most_model_bytes = std::size_t{32} << 20U;

struct ModelContents {
  std::uint64_t fingerprint = 0;
  std::uint32_t kind_count = 0;
  /// In ascending order.
  std::vector<CountedNgram> counts{};
};

[[nodiscard]] std::string write_model(const ModelContents& contents);
/// Throws `ModelError`, with a message that starts with `subject`.
[[nodiscard]] ModelContents read_model(std::string_view bytes, const std::string& subject);

}  // namespace aubade::detail
