// The notation that `load_grammar` reads a file in.
#pragma once

#include <cctype>
#include <filesystem>
#include <string>

namespace aubade::cli {

enum class Notation { lark, yacc, abnf, antlr };

[[nodiscard]] inline Notation notation_of(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& each : extension)
    each = static_cast<char>(std::tolower(static_cast<unsigned char>(each)));
  if (extension == ".y" || extension == ".yy") return Notation::yacc;
  if (extension == ".g4") return Notation::antlr;
  return extension == ".abnf" ? Notation::abnf : Notation::lark;
}

}  // namespace aubade::cli
