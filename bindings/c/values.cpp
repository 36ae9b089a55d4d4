// An `AubadeNode` is a word that says whether there is a node, and then the bytes of a `Node`.

#include "bindings/c/values.hpp"

#include <array>
#include <bit>
#include <cstring>
#include <stdexcept>

namespace aubade::c_api {

static_assert(sizeof(std::uint64_t) + sizeof(Node) <= sizeof(AubadeNode));

AubadeNode to_c(std::optional<Node> node) {
  if (!node) return {};
  AubadeNode packed{{1}};
  std::memcpy(&packed.opaque[1], &*node, sizeof(Node));
  return packed;
}

std::optional<Node> from_c(const AubadeNode& node) {
  if (node.opaque[0] == 0) return std::nullopt;
  std::array<std::byte, sizeof(Node)> bytes;
  std::memcpy(bytes.data(), &node.opaque[1], bytes.size());
  return std::bit_cast<Node>(bytes);
}

Format format_of(int format) {
  switch (format) {
    case AUBADE_FORMAT_OUTLINE: return Format::outline;
    case AUBADE_FORMAT_SEXPR: return Format::sexpr;
    case AUBADE_FORMAT_JSON: return Format::json;
    case AUBADE_FORMAT_DOT: return Format::dot;
    default: throw std::invalid_argument("there is no format " + std::to_string(format));
  }
}

char* hand_over(std::string_view text, std::size_t* length) {
  char* const string = new char[text.size() + 1];
  string[text.copy(string, text.size())] = '\0';
  if (length != nullptr) *length = text.size();
  return string;
}

extern "C" void aubade_string_free(char* string) { delete[] string; }

}  // namespace aubade::c_api
