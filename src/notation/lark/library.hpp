// The terminals that `%import common` and `%import unicode` provide.
//
// Each matches what Lark's terminal of that name does, and needs no lookaround, so it fits the DFA.
#pragma once

#include <string_view>

namespace aubade::detail::lark {

struct LibraryTerminal {
  std::string_view module;
  std::string_view name;
  std::string_view pattern;
};

inline constexpr LibraryTerminal library[] = {
    {"common", "DIGIT", "[0-9]"},
    {"common", "HEXDIGIT", "[0-9A-Fa-f]"},
    {"common", "INT", "[0-9]+"},
    {"common", "SIGNED_INT", "[+-]?[0-9]+"},
    {"common", "DECIMAL", R"([0-9]+\.[0-9]*|\.[0-9]+)"},
    {"common", "_EXP", "[Ee][+-]?[0-9]+"},
    {"common", "FLOAT", R"([0-9]+[Ee][+-]?[0-9]+|(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?)"},
    {"common", "SIGNED_FLOAT",
     R"([+-]?(?:[0-9]+[Ee][+-]?[0-9]+|(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?))"},
    {"common", "NUMBER", R"((?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?)"},
    {"common", "SIGNED_NUMBER", R"([+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?)"},
    {"common", "_STRING_INNER", ".*?"},
    {"common", "_STRING_ESC_INNER", R"((?:[^\\\n]|\\.)*?)"},
    {"common", "ESCAPED_STRING", R"("(?:[^"\\\n]|\\.)*")"},
    {"common", "LCASE_LETTER", "[a-z]"},
    {"common", "UCASE_LETTER", "[A-Z]"},
    {"common", "LETTER", "[A-Za-z]"},
    {"common", "WORD", "[A-Za-z]+"},
    {"common", "CNAME", "[A-Z_a-z][0-9A-Z_a-z]*"},
    {"common", "WS_INLINE", R"([\t ]+)"},
    {"common", "WS", R"([\t\n\f\r ]+)"},
    {"common", "CR", R"(\r)"},
    {"common", "LF", R"(\n)"},
    {"common", "NEWLINE", R"([\r\n]+)"},
    {"common", "SH_COMMENT", R"(#[^\r\n]*)"},
    {"common", "CPP_COMMENT", R"(//[^\r\n]*)"},
    {"common", "C_COMMENT", R"(/\*(?s:.*?)\*/)"},
    {"common", "SQL_COMMENT", R"(--[^\r\n]*)"},
    {"unicode", "WS_INLINE", R"([\t \xa0]+)"},
    {"unicode", "WS", R"([\t\n\f\r \xa0]+)"},
};

}  // namespace aubade::detail::lark
