#include "grammar/lowering/next_token.hpp"

#include <deque>
#include <range/v3/view/enumerate.hpp>

#include "grammar/lowering/first_sets.hpp"
#include "grammar/lowering/symbol_graph.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

class VetoCompiler {
 public:
  VetoCompiler(Bnf& bnf, const std::map<ProductionId, TerminalSet>& vetoes)
      : bnf_(bnf), old_(bnf), first_(old_), has_version_(bnf.symbols.size()) {
    number_vetoes(vetoes);
    find_edges();
  }

  void run() {
    bnf_.productions.clear();
    for (const SymbolId symbol : old_.symbols.ids()) {
      bnf_.symbols[symbol].productions.clear();
      if (is_fixed(symbol)) bnf_.add(old_.productions[old_.symbols[symbol].productions[0]]);
    }
    for (const Bnf::Start& start : old_.starts) {
      version_of(start.goal, first_[start.goal], Vetoes(veto_count_));
    }
    // In order of discovery, so that start rules come before any other use of them.
    for (; !unfilled_.empty(); unfilled_.pop_front()) {
      const auto& [version, symbol] = *unfilled_.front();
      for (const ProductionId id : old_.symbols[version.symbol].productions) {
        const auto veto = veto_of_.find(id);
        if (veto == veto_of_.end() || !version.set_off[veto->second]) fill(symbol, version, id);
      }
    }
  }

 private:
  /// A bit for each distinct veto.
  using Vetoes = boost::dynamic_bitset<>;

  struct Version {
    SymbolId symbol;
    Beginning beginning;
    Vetoes set_off;

    bool operator<(const Version& other) const {
      return std::tie(symbol, set_off, beginning) <
             std::tie(other.symbol, other.set_off, other.beginning);
    }
  };

  /// The first parts of a new production, and how its other parts must begin.
  struct Prefix {
    std::vector<Part> parts;
    Beginning rest;
  };

  void number_vetoes(const std::map<ProductionId, TerminalSet>& vetoes) {
    std::map<TerminalSet, std::size_t> numbers;
    for (const auto& [id, terminals] : vetoes) {
      veto_of_[id] = numbers.try_emplace(terminals, numbers.size()).first->second;
    }
    veto_count_ = numbers.size();
    Budget::spend(veto_count_ * (old_.terminal_count() + old_.symbols.size() / 8));
    set_off_by_.assign(old_.terminal_count(), Vetoes(veto_count_));
    for (const auto& [terminals, number] : numbers) {
      for_each_terminal(terminals, [&, bit = number](SymbolId id) { set_off_by_[id].set(bit); });
    }
  }

  void find_edges() {
    on_edge_.assign(old_.symbols.size(), Vetoes(veto_count_));
    for (const auto& [id, number] : veto_of_) on_edge_[old_.productions[id].left].set(number);
    SymbolGraph ends(old_.symbols.size());
    for (const SymbolId symbol : old_.symbols.ids()) {
      for (const ProductionId id : old_.symbols[symbol].productions) {
        const std::vector<Part>& parts = old_.productions[id].parts;
        for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
          ends[part->symbol].push_back(symbol);
          if (!first_[part->symbol].empty) break;
        }
      }
    }
    propagate(ends, on_edge_);
  }

  [[nodiscard]] bool is_fixed(SymbolId symbol) const {
    return old_.is_silent(symbol) && on_edge_[symbol].none();
  }

  SymbolId version_of(SymbolId symbol, const Beginning& beginning, const Vetoes& set_off) {
    if (old_.is_terminal(symbol) || is_fixed(symbol)) return symbol;
    const auto [entry, is_new] = versions_.try_emplace({symbol, beginning, set_off}, symbol);
    if (is_new) {
      Budget::spend(32);
      if (has_version_.test_set(raw(symbol))) entry->second = bnf_.add_copy(symbol);
      unfilled_.emplace_back(entry);
    }
    return entry->second;
  }

  /// Sorts the ways in which `rest` can begin by what they set off on the edge of `symbol`.
  [[nodiscard]] std::map<Vetoes, Beginning> sort_followers(SymbolId symbol, const Beginning& rest,
                                                           const Vetoes& at_end) const {
    const Vetoes& edge = on_edge_[symbol];
    if (edge.none()) return {{edge, rest}};
    Budget::spend(rest.terminals.count());
    std::map<Vetoes, Beginning> classes;
    const auto class_of = [&](const Vetoes& set_off) -> Beginning& {
      const Beginning nothing{TerminalSet(old_.terminal_count())};
      return classes.try_emplace(set_off & edge, nothing).first->second;
    };
    for_each_terminal(rest.terminals,
                      [&](SymbolId id) { class_of(set_off_by_[id]).terminals.set(raw(id)); });
    if (rest.empty) class_of(at_end).empty = true;
    return classes;
  }

  void fill(SymbolId symbol, const Version& version, ProductionId id) {
    const Production& production = old_.productions[id];
    const std::span<const Part> parts = production.parts;
    Budget::spend(1 + parts.size());
    const Beginning wanted = version.beginning & first_.of(parts);
    if (!wanted.is_possible()) return;

    std::vector<Prefix> prefixes{{{}, wanted}};
    for (const auto [index, part] : ranges::views::enumerate(parts)) {
      const auto classes =
          sort_followers(part.symbol, first_.of(parts.subspan(index + 1)), version.set_off);
      for (const Prefix& prefix : std::exchange(prefixes, {})) {
        for (const auto& [set_off, rest] : classes) {
          extend(prefix, part, set_off, rest, prefixes);
        }
      }
    }
    for (Prefix& whole : prefixes) {
      Production copy = production;
      copy.left = symbol;
      copy.parts = std::move(whole.parts);
      bnf_.add(std::move(copy));
    }
  }

  /// If the part is empty, what was asked of its first token is asked of the parts after it.
  void extend(const Prefix& prefix, Part part, const Vetoes& set_off, const Beginning& rest,
              std::vector<Prefix>& longer) {
    const auto add = [&](const Beginning& own, const Beginning& after) {
      if (!own.is_possible() || !after.is_possible()) return;
      Budget::spend(2 + prefix.parts.size() / 8);
      longer.push_back({prefix.parts, after});
      longer.back().parts.emplace_back(part).symbol = version_of(part.symbol, own, set_off);
    };
    const Beginning& first = first_[part.symbol];
    const bool is_free = prefix.rest.holds(rest);
    add({prefix.rest.terminals & first.terminals, first.empty && is_free}, rest);
    if (first.empty && !is_free)
      add({TerminalSet(old_.terminal_count()), true}, prefix.rest & rest);
  }

  Bnf& bnf_;
  const Bnf old_;
  const FirstSets first_;
  std::size_t veto_count_ = 0;
  std::map<ProductionId, std::size_t> veto_of_;
  IdVector<SymbolId, Vetoes> set_off_by_;
  /// The vetoes of all productions that can end where the symbol ends.
  IdVector<SymbolId, Vetoes> on_edge_;
  boost::dynamic_bitset<> has_version_;
  std::map<Version, SymbolId> versions_;
  std::deque<std::map<Version, SymbolId>::const_iterator> unfilled_;
};

}  // namespace

void apply_vetoes(Bnf& bnf, const std::map<ProductionId, TerminalSet>& vetoes) {
  VetoCompiler(bnf, vetoes).run();
}

}  // namespace aubade::detail
