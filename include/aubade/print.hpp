// Trees and diagnostics as text, for people and for other programs.
#pragma once

#include <aubade/diagnostic.hpp>
#include <aubade/tree.hpp>
#include <iosfwd>
#include <string>
#include <string_view>

namespace aubade {

class Ast;
class AstNode;
class Completion;
class Forest;
struct Ambiguity;

/// How to print a tree. In every format the output is linear in the tree's size, whatever its
/// depth, and is valid UTF-8 in which the text's control characters are escaped.
enum class Format {
  /// A line for each node, indented: `label=rule -> alias` or `label=TERMINAL "text"`. Below 40
  /// levels the indentation stops growing, and a line starts with its depth in brackets.
  outline,
  /// Rules and token texts on one line, with no newline: `(sum (atom "1") "+" (atom "2"))`.
  sexpr,
  /// One line, with no newline. A rule is `{"rule", "start", "end", "children"}` and a token is
  /// `{"token", "text", "start", "end"}`; either has `"alias"` and `"label"` where they are set,
  /// and a token that a repair inserted has `"missing": true`.
  json,
  /// A Graphviz digraph.
  dot,
};

/// Prints `node` and all below it.
void print(std::ostream& out, const Node& node, Format format = Format::outline);
void print(std::ostream& out, const Tree& tree, Format format = Format::outline);
[[nodiscard]] std::string to_string(const Node& node, Format format = Format::outline);
[[nodiscard]] std::string to_string(const Tree& tree, Format format = Format::outline);

/// The same for a shaped tree, where an alias stands in place of its rule and a null is `null`.
void print(std::ostream& out, const AstNode& node, Format format = Format::outline);
void print(std::ostream& out, const Ast& ast, Format format = Format::outline);
[[nodiscard]] std::string to_string(const AstNode& node, Format format = Format::outline);
[[nodiscard]] std::string to_string(const Ast& ast, Format format = Format::outline);

/// Prints each node of a forest once, numbered from the root, with all its derivations. As JSON, it
/// is an array of nodes, and a derivation's `children` are indices into it.
void print(std::ostream& out, const Forest& forest, Format format = Format::outline);
/// Prints the place, and up to three readings side by side, just deep enough to tell them apart.
std::ostream& operator<<(std::ostream& out, const Ambiguity& ambiguity);

/// Prints the outline.
std::ostream& operator<<(std::ostream& out, const AstNode& node);
std::ostream& operator<<(std::ostream& out, const Ast& ast);
std::ostream& operator<<(std::ostream& out, const Node& node);
std::ostream& operator<<(std::ostream& out, const Tree& tree);

/// One line: `{"message", "start", "end", "line", "column", "expected", "fixes"}`, and
/// `"help"` and `"other_fixes"` (each `"title"` and `"edits"`) where there are any.
[[nodiscard]] std::string to_json(const Diagnostic& diagnostic);
/// One line: `{"status", "next", "candidates", "inside", "context", "contexts", "finish"}`.
[[nodiscard]] std::string to_json(const Completion& completion);
/// The status, the first context, the way to finish, and a line for each candidate.
std::ostream& operator<<(std::ostream& out, const Completion& completion);
/// A JSON string, quotes included. Each byte that is not valid UTF-8 becomes U+FFFD.
[[nodiscard]] std::string to_json(std::string_view text);

/// `text` made safe for a terminal: control characters and invalid bytes are escaped as in C.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace aubade
