// Splits a yacc file into words, up to its second `%%`. Code, types and references are left out.
#pragma once

#include <string>
#include <vector>

#include "notation/importing.hpp"

namespace aubade::detail::importing {

struct Word {
  enum class Kind {
    name,
    head,  ///< A name and the colon after it.
    directive,
    character,
    string,
    number,
    skipped,  ///< Code, a `<type>` or a `[reference]`.
    bar,
    semicolon,
    separator,
    end,
  };

  Kind kind = Kind::end;
  /// Literals are decoded, a number is in decimal, and a directive has no `%`.
  std::string text{};
  Origin origin{};
};

/// The last word is always `end`. Throws `Mistake`.
[[nodiscard]] std::vector<Word> scan_yacc(SourceScanner in);

}  // namespace aubade::detail::importing
