// A term knows its hash and whether it is ground, so most comparisons and substitutions stop early.
#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cctype>
#include <set>
#include <tuple>

#include "extras/strategy/fold.hpp"
#include "support/release.hpp"

namespace aubade::strategy {

struct Term::Node {
  Node(Kind of, std::string called, std::int64_t number, std::vector<Term> below)
      : kind(of), name(std::move(called)), value(number), arguments(std::move(below)) {
    using detail::mix;
    // About a step for 16 bytes, so the limit on work is one on memory too.
    detail::Budget::spend(8 + arguments.size() + name.size() / 16);
    hash = mix(static_cast<std::size_t>(kind), static_cast<std::size_t>(value));
    for (const char byte : name) hash = mix(hash, static_cast<unsigned char>(byte));
    for (const Term& argument : arguments) hash = mix(hash, argument.hash());
    is_ground = kind != Kind::variable && std::ranges::all_of(arguments, &Term::is_ground);
  }

  ~Node() { aubade::detail::release_children(arguments); }

  Kind kind;
  bool is_ground;
  std::string name;
  std::int64_t value;
  std::vector<Term> arguments;
  std::size_t hash;
};

Term::Term(Kind kind, std::string name, std::int64_t value, std::vector<Term> arguments)
    : node_(std::make_shared<Node>(kind, std::move(name), value, std::move(arguments))) {}

Term::Term() {
  static const Term empty = list({});
  node_ = empty.node_;
}

Term::Term(const char* text) : Term(read_term(text)) {}

Term Term::symbol(std::string name, std::vector<Term> arguments) {
  return {Kind::symbol, std::move(name), 0, std::move(arguments)};
}

Term Term::list(std::vector<Term> items) { return symbol("List", std::move(items)); }

Term Term::variable(std::string name) {
  const auto is_in_name = [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '_' || byte >= 0x80;
  };
  if (name != "_" && (name.size() < 2 || name[0] != '$' ||
                      !std::all_of(name.begin() + 1, name.end(), is_in_name))) {
    throw std::invalid_argument("a variable is called '_', or '$' and a word; not '" + name + "'");
  }
  return {Kind::variable, std::move(name), 0, {}};
}

Term::Kind Term::kind() const { return node_->kind; }
const std::string& Term::name() const { return node_->name; }
std::span<const Term> Term::arguments() const& { return node_->arguments; }
aubade::detail::KeptRange<std::span<const Term>> Term::arguments() const&& {
  return {arguments(), node_};
}
bool Term::is_ground() const { return node_->is_ground; }
std::size_t Term::hash() const { return node_->hash; }

std::int64_t Term::number() const {
  if (kind() != Kind::number) throw std::invalid_argument(to_string(*this) + " is no number");
  return node_->value;
}

const Term& Term::operator[](std::size_t index) const {
  if (index < node_->arguments.size()) return node_->arguments[index];
  throw std::out_of_range(to_string(*this) + " has no argument " + std::to_string(index));
}

Term Term::replace(const Term& part, const Term& replacement) const {
  using namespace detail;
  const Budget budget({}, 0);
  return fold<Term>(
      *this, [&](const Term& term) { return term == part ? Terms{} : term.arguments(); },
      [&](const Term& term, Terms below) {
        return term == part ? replacement : with_arguments(term, below);
      });
}

bool operator==(const Term& left, const Term& right) {
  return left.node_ == right.node_ || (left.hash() == right.hash() && std::is_eq(left <=> right));
}

std::strong_ordering operator<=>(const Term& left, const Term& right) {
  using Node = Term::Node;
  const auto own = [](const Node& node) {
    return std::tuple(node.kind, node.value, std::string_view(node.name), node.arguments.size());
  };
  // Shared parts can be met exponentially often, so a long comparison notes what it has seen.
  constexpr std::size_t long_comparison = 4096;
  std::size_t steps = 0;
  std::set<std::pair<const Node*, const Node*>> seen;
  for (boost::container::small_vector<std::pair<const Node*, const Node*>, 16> pending{
           {left.node_.get(), right.node_.get()}};
       !pending.empty();) {
    const auto [first, second] = pending.back();
    pending.pop_back();
    if (first == second) continue;
    aubade::detail::Budget::spend(1);
    if (++steps > long_comparison && first->arguments.size() > 1 &&
        !seen.emplace(first, second).second)
      continue;
    if (const auto order = own(*first) <=> own(*second); std::is_neq(order)) return order;
    for (std::size_t i = first->arguments.size(); i-- > 0;) {
      pending.emplace_back(first->arguments[i].node_.get(), second->arguments[i].node_.get());
    }
  }
  return std::strong_ordering::equal;
}

}  // namespace aubade::strategy
