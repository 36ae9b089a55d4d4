// Splits a yacc file into words, up to its second `%%`. Code and references are left out.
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
    skipped,  ///< Code, a `[reference]` or a `#line`.
    type,
    broken,  ///< Text whose mistake has been reported.
    bar,
    semicolon,
    separator,
    end,
  };

  Kind kind = Kind::end;
  /// Literals are decoded, a number is in decimal, and a directive has no `%`.
  std::string text{};
  Origin origin{};
  /// For a string: it is written `_("...")`.
  bool is_translated = false;
  /// A `<type>` comes before it, with no directive between them.
  bool is_typed = false;
};

/// The last word is always `end`. None is `skipped` or a `type`. Reports mistakes and goes on.
[[nodiscard]] std::vector<Word> scan_yacc(SourceScanner in, Report& report);

}  // namespace aubade::detail::importing
