// Grammars written in Lark's `.lark` notation, which docs/grammars.md describes.
#pragma once

#include <aubade/encoding.hpp>
#include <aubade/grammar.hpp>
#include <aubade/limits.hpp>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

/// The names of the three terminals of `%indent`, and its settings.
struct Indentation {
  std::string newline;
  std::string indent;
  std::string dedent;
  IndentationStyle style{};
};

struct LoadOptions {
  /// The rules that a parse may start from. If empty: `start`, or failing that the first rule.
  std::vector<std::string> start{};
  /// What messages call the grammar. If empty, a file goes by its path.
  std::string name{};
  /// Where `%import` looks for files, as well as beside the one that imports.
  std::vector<std::filesystem::path> import_paths{};
  /// Turn this off for a grammar from a stranger.
  bool allow_file_imports = true;
  std::optional<Indentation> indentation{};
  /// How to read those files that are not UTF-8 and have no byte-order mark.
  Encoding encoding = Encoding::utf8;
  /// As `%bytes`.
  bool bytes = false;
  GrammarLimits limits{};
  /// As `%prefer shift`.
  bool prefer_shift = false;
  /// Read a `.lark` grammar and its texts as Lark's LALR parser does. Implies `prefer_shift`.
  bool lark_lalr = false;
  /// For yacc and ABNF: a `.lark` file with patterns, ignored text and lexing directives.
  std::filesystem::path terminals_file{};
  /// Rules to read as one token each.
  std::vector<std::string> token_rules{};
  /// For ANTLR: the value of each predicate, by its code. A `superClass` is listed by its name, to
  /// say that you supply what it does.
  std::map<std::string, bool> predicates{};
  /// Take all other predicates as true, and do without any `superClass`.
  bool assume_true = false;
  /// Read a `.lark` grammar's terminals as Lark's Earley parser does. The default lexer is then the
  /// dynamic one or, with indentation, the basic one. It is ignored with `lark_lalr`.
  bool lark_earley = false;
  /// Shaping drops no token, as if every rule of a `.lark` grammar were marked with `!`.
  bool keep_all_tokens = false;
};

/// Reads a grammar file. Throws `GrammarError` with all its mistakes, or if it cannot be read.
[[nodiscard]] Grammar load_grammar(const std::filesystem::path& path,
                                   const LoadOptions& options = {});

/// The same for the text of a grammar.
[[nodiscard]] Grammar parse_grammar(std::string_view text, const LoadOptions& options = {});

}  // namespace aubade
