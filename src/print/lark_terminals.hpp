// Strings and patterns, as a `.lark` file spells them.
//
// A definition has each terminal as one pattern. That is printed whole, unless the terminal
// contains itself, which the notation says only by name: then the pattern is taken apart around its
// calls.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/definition.hpp"
#include "print/lark_names.hpp"

namespace aubade::detail::convert {

/// In double quotes. `text` is UTF-8, unless `is_bytes`.
[[nodiscard]] std::string string_spelling(std::string_view text, bool is_bytes = false);

/// The terminal's string or pattern.
[[nodiscard]] std::string terminal_spelling(const TerminalDefinition& terminal,
                                            const Definition& definition);

/// Whether its pattern has calls that this dialect would not read.
[[nodiscard]] bool must_name_itself(const TerminalDefinition& terminal,
                                    const Definition& definition);

/// The lines that define it as `name`, and any parts that need names of their own.
[[nodiscard]] std::string terminal_definition(const TerminalDefinition& terminal,
                                              const Definition& definition, const std::string& name,
                                              Names& names);

/// The text that follows a name with this priority.
[[nodiscard]] std::string priority_suffix(int priority);

}  // namespace aubade::detail::convert
