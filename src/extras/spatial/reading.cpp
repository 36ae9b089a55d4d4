// From a derivation to what the user sees: a tree, symbols, links and text.
#include "extras/spatial/extraction.hpp"
#include "support/budget.hpp"

namespace aubade::spatial {
namespace detail {
namespace {

/// Until now, links name their symbols by their first elements.
void number_symbols(ReadingData& reading) {
  const auto first_element = [](const Symbol& symbol) { return symbol.elements[0]; };
  std::ranges::sort(reading.symbols, {}, first_element);
  for (Link& link : reading.links) {
    for (std::size_t* const end : {&link.parent, &link.child}) {
      *end = static_cast<std::size_t>(
          std::ranges::lower_bound(reading.symbols, *end, {}, first_element) -
          reading.symbols.begin());
    }
  }
  std::ranges::sort(reading.links, {},
                    [](const Link& link) { return std::pair(link.parent, link.child); });
}

std::string print(const ReadingData& reading, Notation notation) {
  const aubade::detail::Budget budget(reading.setting->limits, 0);
  std::vector<std::string> texts(reading.nodes.size());
  for (std::size_t index = texts.size(); index-- > 0;) {
    const auto [variant, branch] = reading.node_uses[index];
    if (branch == nullptr) {
      texts[index] = reading.setting->rules->symbols[variant->symbol].spellings[notation];
      continue;
    }
    std::vector<std::string> parts;
    for (const std::size_t child : reading.nodes[index].children)
      parts.push_back(std::move(texts[child]));
    texts[index] = branch->step->alternative->templates[notation].fill(parts, notation);
  }
  return std::move(texts[0]);
}

}  // namespace

std::size_t ReadingData::bytes() const {
  constexpr std::size_t small_vector = 32;
  std::size_t sum = sizeof *this + (uses.capacity() + node_uses.capacity()) * sizeof(Use) +
                    symbols.capacity() * (sizeof(Symbol) + small_vector) +
                    links.capacity() * sizeof(Link) + nodes.capacity() * sizeof(Node);
  for (const Node& node : nodes) sum += 2 * small_vector + node.elements.size() * sizeof(Element);
  return sum;
}

void Extraction::describe(Pick pick, ReadingData& reading) {
  struct Pending {
    Pick pick;
    /// The node that it is a child of, or for a trunk, more children of.
    std::size_t parent = 0;
    std::size_t place = 0;
  };
  for (std::vector<Pending> pending{{pick}}; !pending.empty();) {
    const Pending next = pending.back();
    pending.pop_back();
    const Choice choice = *find(next.pick);
    const Variant& variant = *vertices_[next.pick.node].variant;
    const Branch* const branch = variant.recognised ? nullptr : edges_[choice.edge].branch;
    reading.uses.push_back({&variant, branch});

    std::size_t node = next.parent;
    const SymbolInfo& info = setting_->rules->symbols[variant.symbol];
    if (info.kind != SymbolInfo::Kind::trunk) {
      aubade::detail::Budget::spend(variant.region->size);
      node = reading.nodes.size();
      if (node > 0) reading.nodes[next.parent].children[next.place] = node;
      reading.nodes.push_back({.name = info.name, .elements = variant.region->subset.elements()});
      reading.node_uses.push_back(reading.uses.back());
    }
    if (branch == nullptr) {
      reading.symbols.push_back(*variant.recognised);
      if (locks_.judge_label(variant) == Locks::Status::locked) reading.symbols.back().grade = 1;
      continue;
    }

    const Step& step = *branch->step;
    reading.nodes[node].alternative = step.alternative->index;
    reading.nodes[node].children.resize(step.alternative->parts);
    if (branch->part != nullptr) {
      pending.push_back({tail(choice, 1), node, step.part_index});
      reading.links.push_back(
          {parent_in(*branch).recognised->elements[0], branch->part->first->recognised->elements[0],
           step.relation->name,
           edges_[choice.edge].verdict == Locks::Status::free ? branch->grade : 1});
    }
    pending.push_back({tail(choice, 0), node, step.alternative->head});
  }
  number_symbols(reading);
}

}  // namespace detail

double Reading::grade() const { return data_->grade; }
std::string Reading::latex() const { return detail::print(*data_, detail::in_latex); }
std::string Reading::mathml() const {
  return R"(<math xmlns="http://www.w3.org/1998/Math/MathML">)" +
         detail::print(*data_, detail::in_mathml) + "</math>";
}

const std::vector<Symbol>& Reading::symbols() const& { return data_->symbols; }
const std::vector<Link>& Reading::links() const& { return data_->links; }
const std::vector<Node>& Reading::nodes() const& { return data_->nodes; }

Readings::Iterator Readings::begin() const {
  Readings passing = *this;
  passing.keeps_ = false;
  return Iterator(passing);
}

std::optional<Reading> Readings::at(std::size_t rank) const {
  if (!extraction_) return std::nullopt;
  const aubade::detail::Budget budget = extraction_->budget();
  return extraction_->at(rank, keeps_);
}

std::vector<Reading> Readings::best(std::size_t count) const {
  if (!extraction_) return {};
  const aubade::detail::Budget budget = extraction_->budget();
  return aubade::detail::first_ranks<Reading>(
      count, [&](std::size_t rank) { return extraction_->at(rank, keeps_); });
}

}  // namespace aubade::spatial
