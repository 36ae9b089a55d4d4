// Grammars whose productions say where their parts lie. <aubade/spatial.hpp> parses with them.
#pragma once

#include <aubade/diagnostic.hpp>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace aubade::detail {
struct Access;
}

namespace aubade::spatial {

namespace detail {
struct Rules;
}

/// In any unit. y grows downward.
struct Box {
  double left = 0;
  double top = 0;
  double right = 0;
  double bottom = 0;

  [[nodiscard]] double width() const { return right - left; }
  [[nodiscard]] double height() const { return bottom - top; }
  friend bool operator==(const Box&, const Box&) = default;
};

/// A page numbers its elements from 0, and never uses a number again.
using Element = std::size_t;
/// Those that the library returns are in ascending order.
using Elements = std::vector<Element>;

/// How a symbol sits on its line.
enum class Shape {
  ascender,   ///< b, A
  small,      ///< a, x
  descender,  ///< p, y
  tall,       ///< f, |
  digit,
  word,     ///< sin
  opening,  ///< (
  closing,  ///< )
  sign,     ///< +, =
  line,     ///< A minus sign or a fraction bar.
  low,      ///< A point or a comma.
  high,     ///< A prime.
  large,    ///< A sum or an integral.
  radical,
};

/// Some elements, taken for a label.
struct Symbol {
  std::string label{};
  Shape shape = Shape::ascender;
  Elements elements{};
  Box box{};
  double grade = 1;

  friend bool operator==(const Symbol&, const Symbol&) = default;
};

/// One side of a link: the symbol at which it is attached, and the box around the whole side.
struct Side {
  const Symbol& symbol;
  Box bounds;
};

/// How elements are sorted before they are cut in two.
enum class Order {
  left_to_right,  ///< By their centres.
  top_to_bottom,  ///< By their centres.
  left_edges,
};

/// Which of a link's sides comes first in the order. With `as_written`, it is the one that the
/// production has first.
enum class Placement { as_written, child_first, parent_first };

struct Relation {
  std::string name;
  Order order = Order::left_to_right;
  /// From 0, which rules the link out, to 1; anything else counts as the nearer of them, and NaN as
  /// 0. It must depend on nothing but its arguments.
  std::function<double(const Side& parent, const Side& child)> grade{};
  /// Optional: rules a link out by the child's bounds alone, so that the child need not be parsed.
  std::function<bool(const Symbol& parent, const Box& child)> is_possible{};
  /// Whether the child is on the parent's line, so that what follows is attached to the child.
  bool continues_line = false;
  Placement placement = Placement::as_written;
};

/// `right`, `superscript`, `subscript`, `above`, `below`, `contains` and `index`, as fitted to
/// synthetic handwritten mathematics. Every grammar has them.
[[nodiscard]] const std::vector<Relation>& standard_relations();

/// Standard relations with the weights of a file that `scripts/fit-relations` wrote. Give them to a
/// grammar, where they replace the shipped ones. Throws `GrammarError`, with the line, if the file
/// is damaged or of a newer version.
[[nodiscard]] std::vector<Relation> load_relations(const std::filesystem::path& path);
/// The same for the text of one.
[[nodiscard]] std::vector<Relation> parse_relations(const std::string& text);

struct Rule {
  std::string name;
};

/// A rule or a label in a production: `sum`, `"+"`, or `{"superscript", sum}`.
struct Part {
  Part(Rule rule) : name(std::move(rule.name)), is_rule(true) {}
  Part(std::string label) : name(std::move(label)) {}
  Part(const char* label) : name(label) {}
  Part(std::string placed, Part part) : Part(std::move(part)) { relation = std::move(placed); }

  std::string name;
  bool is_rule = false;
  /// The first part with none is the head, and later ones are to the `right`.
  std::string relation{};
};

struct Production {
  Rule rule;
  std::vector<Part> parts;
  /// Templates, in which `$1` is the first part and `$$` a dollar. By default, the parts in turn.
  std::optional<std::string> latex{};
  std::optional<std::string> mathml{};
  /// Above 0. Less than 1 marks it as unlikely.
  double grade = 1;
};

/// More about a label. By default it is an ascender, and prints as it is: for MathML, within the
/// `mi`, `mn` or `mo` that suits its shape.
struct Label {
  std::string name;
  Shape shape = Shape::ascender;
  std::optional<std::string> latex{};
  std::optional<std::string> mathml{};
};

struct Definition {
  std::vector<Production> productions{};
  std::vector<Label> labels{};
  /// Your own. One with the name of a standard relation replaces it.
  std::vector<Relation> relations{};
  /// They are tried in turn until one has a reading. By default, the first rule.
  std::vector<Rule> start{};
};

/// A checked definition. It never changes, copies share everything, and threads may share it.
class Grammar {
 public:
  /// Throws `GrammarError` with all the mistakes.
  explicit Grammar(const Definition& definition);

 private:
  friend aubade::detail::Access;
  explicit Grammar(std::shared_ptr<const detail::Rules> rules) : compiled_(std::move(rules)) {}

  std::shared_ptr<const detail::Rules> compiled_;
};

/// Reads a `.spatial` file, which may use `relations` as well as the standard ones. Throws
/// `GrammarError` if it cannot be read: with the first mistake of syntax, or else with all the
/// others.
[[nodiscard]] Grammar load_grammar(const std::filesystem::path& path,
                                   std::vector<Relation> relations = {});
/// The same for the text of one.
[[nodiscard]] Grammar parse_grammar(std::string text, std::vector<Relation> relations = {});

}  // namespace aubade::spatial
