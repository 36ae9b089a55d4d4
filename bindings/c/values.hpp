// The plain values of aubade.h, to and from their C++ counterparts.
#pragma once

#include <aubade/aubade.h>

#include <aubade/print.hpp>
#include <aubade/tree.hpp>

#include "bindings/c/error.hpp"

namespace aubade::c_api {

inline constexpr AubadeText no_text{"", 0};

inline AubadeText to_c(std::string_view text) {
  return text.empty() ? no_text : AubadeText{text.data(), text.size()};
}
inline AubadeSpan to_c(Span span) { return {span.start, span.end}; }
inline AubadePosition to_c(Position position) { return {position.line, position.column}; }
AubadeNode to_c(std::optional<Node> node);
std::optional<Node> from_c(const AubadeNode& node);

/// The text that `find` returns, which a document's tree may first have to put together.
template <class Find>
AubadeText text_or_empty(const Find& find) noexcept {
  return to_c(or_neutral(find));
}

/// An array that the caller passed. It may be null if it is empty.
template <class T>
std::span<const T> array_of(const T* data, std::size_t count, const char* parameter) {
  return {count == 0 ? data : required(data, parameter), count};
}

inline std::string text_of(const char* text, std::size_t length) {
  return length == 0 ? std::string() : std::string(required(text, "text"), length);
}

inline std::string name_of(const char* name) { return name != nullptr ? name : ""; }

/// Throws `std::invalid_argument` for a number that is no format.
Format format_of(int format);

/// A copy for the caller to give to `aubade_string_free`.
char* hand_over(std::string_view text, std::size_t* length);

}  // namespace aubade::c_api
