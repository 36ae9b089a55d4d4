// Texts that may match a pattern. Its assertions are left for the lexer to check.
#pragma once

#include <string>

#include "pattern/regex.hpp"

namespace aubade::detail {

/// The characters that a random text is made of.
enum class Alphabet {
  readable,    ///< Printable ASCII wherever the pattern allows it, and else letters if it has any.
  full_range,  ///< Any that the pattern allows, often from the ends of its ranges.
};

/// Attempt 0 is the shortest and plainest, and later ones stray ever further from it.
[[nodiscard]] std::string sample_text(const Regex& regex, bool bytes, unsigned attempt);
[[nodiscard]] std::string random_sample_text(const Regex& regex, bool bytes, Alphabet alphabet,
                                             unsigned seed);
/// All the texts that may match, in the pattern's order; none if there are more than `most`.
/// A letter that matches in any case is spelt as the pattern has it.
[[nodiscard]] std::vector<std::string> words_of(const Regex& regex, bool bytes, std::size_t most);

}  // namespace aubade::detail
