// The terminals that `%import common` and `%import unicode` provide.
//
// Each matches what Lark's terminal of that name does, and needs no lookaround, so it fits the DFA.
#pragma once

#include <cstddef>
#include <string_view>

namespace aubade::detail::lark {

struct LibraryTerminal {
  std::string_view module;
  std::string_view name;
  std::string_view pattern;
  /// How many characters Lark's pattern has, which places the terminal in Lark's order.
  std::size_t lark_length;
  /// For the dialect `lark`, where a lone CR ends no line; empty if that changes nothing.
  std::string_view lark_pattern{};
};

inline constexpr LibraryTerminal library[] = {
    {"common", "DIGIT", "[0-9]", 5},
    {"common", "HEXDIGIT", "[0-9A-Fa-f]", 21},
    {"common", "INT", "[0-9]+", 10},
    {"common", "SIGNED_INT", "[+-]?[0-9]+", 24},
    {"common", "DECIMAL", R"([0-9]+\.[0-9]*|\.[0-9]+)", 44},
    {"common", "_EXP", "[Ee][+-]?[0-9]+", 31},
    {"common", "FLOAT", R"([0-9]+[Ee][+-]?[0-9]+|(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?)",
     126},
    {"common", "SIGNED_FLOAT",
     R"([+-]?(?:[0-9]+[Ee][+-]?[0-9]+|(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?))", 140},
    {"common", "NUMBER", R"((?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?)", 141},
    {"common", "SIGNED_NUMBER", R"([+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?)",
     155},
    {"common", "_STRING_INNER", ".*?", 3},
    {"common", "_STRING_ESC_INNER", R"((?:[^\\\n]|\\.)*?)", 18},
    {"common", "ESCAPED_STRING", R"("(?:[^"\\\n]|\\.)*")", 20},
    {"common", "LCASE_LETTER", "[a-z]", 5},
    {"common", "UCASE_LETTER", "[A-Z]", 5},
    {"common", "LETTER", "[A-Za-z]", 15},
    {"common", "WORD", "[A-Za-z]+", 20},
    {"common", "CNAME", "[A-Z_a-z][0-9A-Z_a-z]*", 53},
    {"common", "WS_INLINE", R"([\t ]+)", 13},
    {"common", "WS", R"([\t\n\f\r ]+)", 12},
    {"common", "CR", R"(\r)", 1},
    {"common", "LF", R"(\n)", 1},
    {"common", "NEWLINE", R"([\r\n]+)", 12, R"((?:\r?\n)+)"},
    {"common", "SH_COMMENT", R"(#[^\r\n]*)", 6, R"(#.*)"},
    {"common", "CPP_COMMENT", R"(//[^\r\n]*)", 9, R"(//.*)"},
    {"common", "C_COMMENT", R"(/\*(?s:.*?)\*/)", 13},
    {"common", "SQL_COMMENT", R"(--[^\r\n]*)", 7, R"(--.*)"},
    {"unicode", "WS_INLINE", R"([\t \xa0]+)", 10},
    {"unicode", "WS", R"([\t\n\f\r \xa0]+)", 13},
};

}  // namespace aubade::detail::lark
