// A scanner for C's typedef names: `t * p;` declares `p` if `t` is a type, and else multiplies.
#pragma once

#include <aubade/aubade.hpp>
#include <cctype>
#include <set>
#include <string>

inline constexpr const char* c_grammar = R"(
  start: (statement ";")*
  statement: "typedef" type "*"* NAME -> typedef
           | type "*"* NAME           -> declaration
           | NAME ("*" NAME)*         -> product
  type: "int" | TYPE_NAME
  NAME: /[a-z_]\w*/i
  %declare TYPE_NAME
  %reserved "typedef" "int"
  %ignore /\s+/
)";

struct TypedefNames {
  std::set<std::string, std::less<>> types;
  bool in_typedef = false;

  bool operator==(const TypedefNames&) const = default;

  std::optional<aubade::ScannedToken> scan(aubade::ScanSite& site) const {
    std::size_t length = 0;
    while (std::isalnum(static_cast<unsigned char>(site[length])) != 0 || site[length] == '_')
      ++length;
    if (!types.contains(site.text(0, length))) return std::nullopt;
    return {{"TYPE_NAME", length}};
  }

  void advance(aubade::Symbol terminal, std::string_view text) {
    if (terminal.name() == "TYPE_NAME") return;
    if (in_typedef && terminal.name() == "NAME") types.emplace(text);
    in_typedef = terminal.name() == "typedef";
  }
};

inline aubade::Scanner typedef_names() {
  return {TypedefNames{}, {"TYPE_NAME"}, {"typedef", "NAME"}};
}
