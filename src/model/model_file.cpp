#include "model/model_file.hpp"

#include <fmt/format.h>

#include <aubade/model.hpp>
#include <boost/crc.hpp>
#include <optional>

namespace aubade::detail {
namespace {

constexpr std::string_view model_magic{"Aubade model\0", 13};
constexpr std::uint32_t model_version = 1;
constexpr std::size_t word_size = 4;
constexpr std::size_t header_size = model_magic.size() + 2 * word_size;

/// A byte of LEB128 has seven bits of the number, and one that says whether more follow.
constexpr unsigned digit_bits = 7;
constexpr unsigned more_digits = 1U << digit_bits;

std::uint32_t checksum_of(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

void append_word(std::string& bytes, std::size_t word) {
  for (std::size_t i = 0; i < word_size; ++i) bytes += static_cast<char>(word >> (8 * i));
}

std::uint32_t word_at(std::string_view bytes, std::size_t offset) {
  std::uint32_t word = 0;
  for (std::size_t i = 0; i < word_size; ++i)
    word |= std::uint32_t{static_cast<unsigned char>(bytes[offset + i])} << (8 * i);
  return word;
}

void append_number(std::string& bytes, std::uint64_t number) {
  for (; number >= more_digits; number >>= digit_bits)
    bytes += static_cast<char>(number | more_digits);
  bytes += static_cast<char>(number);
}

std::optional<std::uint64_t> take_number(std::string_view& bytes) {
  std::uint64_t number = 0;
  for (unsigned shift = 0; shift < 64 && !bytes.empty(); shift += digit_bits) {
    const auto byte = static_cast<unsigned char>(bytes.front());
    bytes.remove_prefix(1);
    number |= std::uint64_t{byte % more_digits} << shift;
    if (byte < more_digits) return number;
  }
  return std::nullopt;
}

std::optional<ModelContents> contents_of(std::string_view bytes) {
  const auto fingerprint = take_number(bytes);
  const auto kind_count = take_number(bytes).value_or(0);
  if (!fingerprint || kind_count < raw(TokenKind::first_terminal) || kind_count > UINT32_MAX)
    return std::nullopt;
  ModelContents contents{*fingerprint, static_cast<std::uint32_t>(kind_count)};
  std::vector<CountedNgram>& counts = contents.counts;
  while (!bytes.empty()) {
    CountedNgram ngram{};
    for (TokenKind& kind : ngram.kinds) {
      const std::uint64_t number = take_number(bytes).value_or(kind_count);
      if (number >= kind_count) return std::nullopt;
      kind = make_id<TokenKind>(static_cast<std::size_t>(number));
    }
    ngram.count = take_number(bytes).value_or(0);
    const bool ascends = counts.empty() || counts.back().kinds < ngram.kinds;
    if (ngram.count == 0 || !ascends || counts.size() == most_ngrams) return std::nullopt;
    counts.push_back(ngram);
  }
  return contents;
}

}  // namespace

std::string write_model(const ModelContents& contents) {
  std::string numbers;
  append_number(numbers, contents.fingerprint);
  append_number(numbers, contents.kind_count);
  for (const CountedNgram& ngram : contents.counts) {
    for (const TokenKind kind : ngram.kinds) append_number(numbers, raw(kind));
    append_number(numbers, ngram.count);
  }
  std::string bytes(model_magic);
  append_word(bytes, header_size + numbers.size() + word_size);
  append_word(bytes, model_version);
  bytes += numbers;
  append_word(bytes, checksum_of(bytes));
  return bytes;
}

ModelContents read_model(std::string_view bytes, const std::string& subject) {
  const auto refusal = [&](std::string_view cause) {
    return ModelError(fmt::format("{} {}", subject, cause));
  };
  if (bytes.empty()) throw refusal("is empty; make it with 'aubade learn'");
  if (!model_magic.starts_with(bytes.substr(0, model_magic.size())))
    throw refusal("is not a file that 'aubade learn' made");
  if (bytes.size() < header_size + word_size) throw refusal("is truncated; learn it again");
  const std::size_t size = word_at(bytes, model_magic.size());
  if (bytes.size() < size && size <= most_model_bytes) {
    throw refusal(
        fmt::format("is truncated: it has {} of {} bytes; learn it again", bytes.size(), size));
  }
  const std::string_view checked = bytes.substr(0, bytes.size() - word_size);
  if (bytes.size() != size || checksum_of(checked) != word_at(bytes, checked.size()))
    throw refusal("is damaged: its checksum is wrong; learn it again");

  const std::uint32_t version = word_at(bytes, model_magic.size() + word_size);
  if (version > model_version) {
    throw refusal(fmt::format(
        "has version {} of the format, and this Aubade reads version {}; learn it again", version,
        model_version));
  }
  std::optional<ModelContents> contents = contents_of(checked.substr(header_size));
  if (version != model_version || !contents)
    throw refusal("is damaged: its counts are malformed; learn it again");
  return std::move(*contents);
}

}  // namespace aubade::detail
