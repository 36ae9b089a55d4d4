#include "completion/contexts.hpp"

#include <algorithm>
#include <set>

#include "forest/tree_builder.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t most_contexts = 64;
/// So that one ambiguous item does not crowd out the others.
constexpr std::size_t most_paths_per_item = 16;

std::vector<std::size_t> signature(const Context& context) {
  std::vector<std::size_t> numbers;
  for (const OpenRule& open : context) {
    numbers.insert(numbers.end(), {open.rule.index(), open.start, open.index()});
  }
  return numbers;
}

/// Tells the tree builder where a document's tokens have moved to.
class MovedTokens final : public TreeMemory {
 public:
  explicit MovedTokens(const Cursor& cursor) : cursor_(cursor) {}

  [[nodiscard]] ChartToken place(TokenId id) const override {
    ChartToken token = cursor_.chart().token(id);
    const Span span = cursor_.trail.span(id);
    token.start = static_cast<Offset>(span.start);
    token.end = static_cast<Offset>(span.end);
    return token;
  }

 private:
  const Cursor& cursor_;
};

}  // namespace

std::vector<Context> ContextFinder::find(const Stance& stance, std::span<const SymbolId> targets) {
  const auto built = chart_.build_sets(stance.before.column, form_.bnf.anything);
  const std::vector<SetId> sets(built.begin(), built.end());
  const SymbolId any = none<SymbolId>;
  std::vector<Place> innermost;
  for (const SetId set : sets) {
    for (const SymbolId target : targets.empty() ? std::span(&any, 1) : targets) {
      std::ranges::copy(places_in(set, target), std::back_inserter(innermost));
    }
  }
  // The shortest way down to a terminal is through only one of the rules that it may begin.
  const bool is_terminal = targets.size() == 1 && targets[0] < form_.bnf.end_of_text;
  const auto ways =
      is_terminal ? ways_to_a_rule(targets[0]) : std::vector<std::vector<VariantId>>();
  for (const std::vector<VariantId>& way : ways) {
    for (const SetId set : sets) {
      for (Place& place : places_in(set, form_.variants[way.back()].left)) {
        place.below = way;
        innermost.push_back(place);
      }
    }
  }

  std::vector<Context> contexts;
  std::set<std::vector<std::size_t>> seen;
  for (const Place& first : innermost) {
    // Depth first: `path` is innermost first, and `untried` has the other choices at each depth.
    std::vector<Place> path{first};
    std::vector<std::vector<Place>> untried(1);
    for (std::size_t paths = 0; !path.empty() && paths < most_paths_per_item;) {
      const SymbolId left = form_.variants[path.back().variant].left;
      if (form_.bnf.symbols[left].kind != SymbolKind::goal) {
        untried.push_back(places_in(path.back().origin, left));
        std::ranges::reverse(untried.back());
      } else {
        Context context = describe(path, stance.start);
        if (!context.empty() && seen.insert(signature(context)).second) {
          contexts.push_back(std::move(context));
        }
        if (contexts.size() == most_contexts) return contexts;
        ++paths;
      }
      while (!untried.empty() && untried.back().empty()) untried.pop_back();
      if (untried.empty()) break;
      path.resize(untried.size() - 1, first);
      path.push_back(untried.back().back());
      untried.back().pop_back();
    }
  }
  return contexts;
}

std::optional<Symbol> ContextFinder::rule_made_of(const Stance& stance, SymbolId terminal) {
  const auto built = chart_.build_sets(stance.before.column, form_.bnf.anything);
  const CompiledGrammar& compiled = cursor_.compiled();
  for (const SetId set : std::vector<SetId>(built.begin(), built.end())) {
    for (const Place& place : places_in(set, terminal)) {
      std::optional<Symbol> innermost;
      for (SymbolId symbol = form_.variants[place.variant].symbols[place.dot];
           symbol != terminal;) {
        const VariantId id = descents_to(terminal)[symbol];
        if (!form_.variants[id].is_unit()) {
          innermost.reset();
        } else if (is_named(id)) {
          innermost = compiled.vocabulary.symbol(node_of(id));
        }
        symbol = form_.variants[id].symbols.front();
      }
      if (innermost && innermost != compiled.start_rules[cursor_.parse.start]) return innermost;
    }
  }
  return std::nullopt;
}

AlternativeId ContextFinder::node_of(VariantId variant) const {
  return form_.bnf.productions[form_.variants[variant].production].node;
}

bool ContextFinder::is_named(VariantId variant) const {
  return node_of(variant) != none<AlternativeId> &&
         !cursor_.compiled().vocabulary.symbol(node_of(variant)).name().starts_with('_');
}

/// Upwards to every rule, and on through groups, spliced rules and rules that only name a token.
std::vector<std::vector<VariantId>> ContextFinder::ways_to_a_rule(SymbolId terminal) const {
  std::vector<std::vector<VariantId>> ways;
  std::vector<std::pair<SymbolId, std::vector<VariantId>>> reached{{terminal, {}}};
  std::set<SymbolId> seen;
  const auto is_one_token = [&](VariantId id) {
    return form_.variants[id].is_unit() && form_.variants[id].symbols[0] < form_.bnf.end_of_text;
  };
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const SymbolFacts& facts = form_.facts[reached[i].first];
    for (const auto* variants : {&facts.units, &facts.begins}) {
      for (const VariantId id : *variants) {
        std::vector<VariantId> way = reached[i].second;
        way.push_back(id);
        const SymbolId left = form_.variants[id].left;
        if (node_of(id) != none<AlternativeId>) ways.push_back(way);
        const bool goes_on =
            !is_named(id) || std::ranges::all_of(form_.facts[left].variants, is_one_token);
        if (goes_on && seen.insert(left).second) reached.emplace_back(left, std::move(way));
      }
    }
  }
  return ways;
}

const ContextFinder::Descents& ContextFinder::descents_to(SymbolId symbol) {
  if (const auto known = descents_.find(symbol); known != descents_.end()) return known->second;
  Descents descents(form_.facts.size(), none<VariantId>);
  std::vector<SymbolId> reached{symbol};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const SymbolFacts& facts = form_.facts[reached[i]];
    for (const auto* variants : {&facts.units, &facts.begins}) {
      for (const VariantId id : *variants) {
        const SymbolId left = form_.variants[id].left;
        if (left == symbol || descents[left] != none<VariantId>) continue;
        descents[left] = id;
        reached.push_back(left);
      }
    }
  }
  return descents_.emplace(symbol, std::move(descents)).first->second;
}

/// The outermost item comes first, as it is the one that cannot end here. Variants that a user
/// could not tell apart, such as one for each operator, count once.
std::vector<ContextFinder::Place> ContextFinder::places_in(SetId set, SymbolId inner) {
  const auto leads = [&](SymbolId next) {
    return inner == none<SymbolId> || next == inner || descents_to(inner)[next] != none<VariantId>;
  };
  if (set == chart_.first_set()) {
    const VariantId goal = form_.goal_variant(chart_.start());
    if (!leads(form_.variants[goal].symbols[0])) return {};
    return {{goal, 0, none<LinkId>, set, inner}};
  }
  const auto look = [&](const Place& place) {
    const Variant& variant = form_.variants[place.variant];
    const RuleId rule = form_.bnf.symbols[variant.left].rule;
    return std::tuple(rule == none<RuleId> ? variant.left : form_.bnf.symbol_of(rule), place.origin,
                      place.dot, inner == none<SymbolId> ? inner : variant.symbols[place.dot]);
  };
  std::vector<Place> places;
  for (std::uint32_t item = chart_.item_count(set); item > 0; --item) {
    const State& state = chart_.automaton().state(chart_.state(set, item));
    for (const VariantId id : state.variants) {
      const Place place{id, state.dot, make_id<LinkId>(place_of(set, item)),
                        chart_.origin(set, item), inner};
      if (leads(form_.variants[id].symbols[state.dot]) &&
          std::ranges::count(places, look(place), look) == 0) {
        places.push_back(place);
      }
    }
  }
  return places;
}

Context ContextFinder::describe(std::span<const Place> path, Offset cursor) {
  // A rule's finished children may lie in the items of its groups as well as in its own.
  std::vector<std::pair<AlternativeId, std::vector<Place>>> rules;
  const auto enter = [&](VariantId variant) {
    const AlternativeId node = node_of(variant);
    if (node != none<AlternativeId>) rules.emplace_back(node, std::vector<Place>());
  };
  for (auto place = path.rbegin(); place != path.rend(); ++place) {
    enter(place->variant);
    if (!rules.empty()) rules.back().second.push_back(*place);
    if (place->inner == none<SymbolId>) continue;
    for (SymbolId symbol = form_.variants[place->variant].symbols[place->dot];
         symbol != place->inner;) {
      const VariantId variant = descents_to(place->inner)[symbol];
      enter(variant);
      symbol = form_.variants[variant].symbols.front();
    }
    std::for_each(place->below.rbegin(), place->below.rend(), enter);
  }

  const CompiledGrammar& compiled = cursor_.compiled();
  if (rules.empty() && path.front().dot == 0 && path.front().inner == none<SymbolId>) {
    return {{compiled.start_rules[cursor_.parse.start], cursor}};
  }
  Context context;
  std::size_t start = cursor;
  for (auto rule = rules.rbegin(); rule != rules.rend(); ++rule) {
    std::vector<Node> children;
    if (!rule->second.empty()) {
      const Node node = partial_tree(rule->first, rule->second).root();
      children.assign(node.children().begin(), node.children().end());
      start = node.span().start;
    }
    context.push_back({compiled.vocabulary.symbol(rule->first), start, std::move(children)});
  }
  std::ranges::reverse(context);
  return context;
}

const Tree& ContextFinder::partial_tree(AlternativeId node, std::span<const Place> pieces) {
  std::vector<std::uint32_t> key{raw(node)};
  for (const Place& piece : pieces) key.insert(key.end(), {raw(piece.variant), raw(piece.link)});
  if (const auto known = trees_.find(key); known != trees_.end()) return known->second;

  const CompiledGrammar& compiled = cursor_.compiled();
  const auto holder = std::make_shared<TreeHolder>(cursor_.parse.holder->compiled);
  NodeWriter writer(holder->words);
  MovedTokens moved(cursor_);
  TreeBuilder builder = cursor_.trail.is_in_place() ? TreeBuilder(chart_.tokens(), writer)
                                                    : TreeBuilder(moved, writer);
  const TreeBuilder::Links links{
      chart_, cursor_.parse.holder->tables->actions, compiled.weights, {}};
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
    builder.build(links, piece->variant, form_.variants[piece->variant].places[piece->dot],
                  piece->link);
  }
  writer.close(0, record_tag, node);
  return trees_.emplace(std::move(key), finish_tree(holder, writer, cursor_.parse)).first->second;
}

}  // namespace aubade::detail
