#include "extras/strategy/hint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "print/escape.hpp"

namespace aubade::strategy {
namespace detail {
namespace {

Term node(Hint::Kind kind, const Term& term, const Term& detail) {
  return Term::list({static_cast<int>(kind), term, detail});
}

std::string label_of(const Hint& hint) {
  if (hint.kind() == Hint::Kind::parallel) return "in any order";
  std::string label = printable(to_string(hint.term()));
  if (hint.kind() == Hint::Kind::sequence) return label;
  return fmt::format("{}. {}{}", hint.index() + 1, label, hint.is_done() ? " (done)" : "");
}

}  // namespace

Term action_node(const Term& action, std::size_t index) {
  return node(Hint::Kind::action, action, index);
}

Term sequence_node(const Item& item) {
  std::vector<Term> children;
  for (const Term* trail = &item.trail; !trail->arguments().empty(); trail = &(*trail)[1])
    children.push_back((*trail)[0]);
  Budget::spend(children.size());
  std::ranges::reverse(children);
  return node(Hint::Kind::sequence, item.head(), Term::list(std::move(children)));
}

Term root_node(const Item& root) {
  Term whole = sequence_node(root);
  // A phrase that came to one rule, action or pair needs no node around its own.
  return whole[2].arguments().size() == 1 ? whole[2][0] : whole;
}

Term parallel_node(const Item& left, const Item& right) {
  return node(Hint::Kind::parallel, Term::symbol("||", {left.head(), right.head()}),
              Term::list({root_node(left), root_node(right)}));
}

}  // namespace detail

Hint::Kind Hint::kind() const { return static_cast<Kind>(node_[0].number()); }
const Term& Hint::term() const& { return node_[1]; }
std::size_t Hint::index() const {
  return kind() == Kind::action ? static_cast<std::size_t>(node_[2].number()) : 0;
}
std::size_t Hint::child_count() const { return node_[2].arguments().size(); }
Hint Hint::child(std::size_t index) const { return {node_[2][index], done_}; }

void print(std::ostream& out, const Hint& root, Format format) {
  // As for the core's trees, so that the output is linear in the size.
  constexpr std::size_t deepest_indentation = 40;
  const aubade::detail::Budget budget({}, 0);  // Equal parts of a hint are shared.
  std::vector<std::size_t> open;
  std::size_t count = 0;
  if (format == Format::dot) out << "digraph hint {\n  ordering=out;\n";
  walk(
      root,
      [&](const Hint& hint) {
        const std::string label = detail::label_of(hint);
        aubade::detail::Budget::spend(32 + label.size());
        if (format == Format::dot) {
          std::string text;
          aubade::detail::append_dot(text, label);
          const char* shape = hint.kind() == Hint::Kind::action     ? "box"
                              : hint.kind() == Hint::Kind::parallel ? "diamond"
                                                                    : "ellipse";
          out << fmt::format("  n{} [label={}, shape={}{}];\n", count, text, shape,
                             hint.is_done() ? ", style=filled" : "");
          if (!open.empty()) out << fmt::format("  n{} -> n{};\n", open.back(), count);
        } else {
          out << std::string(2 * std::min(open.size(), deepest_indentation), ' ');
          if (open.size() > deepest_indentation) out << '[' << open.size() << "] ";
          out << label << '\n';
        }
        open.push_back(count++);
      },
      [&](const Hint&) { open.pop_back(); });
  if (format == Format::dot) out << "}\n";
}

std::ostream& operator<<(std::ostream& out, const Hint& hint) {
  print(out, hint);
  return out;
}

}  // namespace aubade::strategy
