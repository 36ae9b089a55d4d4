// The unit that lexers make and parsers take.
#pragma once

#include <aubade/grammar.hpp>
#include <aubade/text.hpp>

namespace aubade {

/// A piece of the text, read as a terminal.
struct Token {
  Symbol terminal;
  Span span{};
};

}  // namespace aubade
