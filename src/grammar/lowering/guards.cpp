// Compiles `!X` and the end of the text into plain productions.
//
// A guard bans some terminals from coming next, and the next token may lie in another rule. So a
// symbol gets versions: by the ban that it begins under, and by the ban that it leaves behind. A
// derivation has exactly one such labelling, so no tree is gained or lost. The parser, its expected
// sets and its repairs then need to know nothing of guards.
//
// A ban is dropped where it cannot matter, so only the rules near a guard are copied.
//
// Tested against brute force in tests/lexing/oracle_test.cpp.
#include <algorithm>
#include <cctype>
#include <set>

#include "grammar/lowering/first_sets.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// Whether the lexer might read the banned terminal's text as the other one.
bool is_confusable(const TerminalDefinition& banned, const TerminalDefinition& other) {
  if (!banned.literal) return true;
  if (other.literal) return banned.literal->starts_with(*other.literal);
  return std::ispunct(static_cast<unsigned char>(banned.literal->front())) == 0;
}

class GuardCompiler {
 public:
  GuardCompiler(const Definition& definition, Bnf& bnf)
      : definition_(definition), bnf_(bnf), old_(bnf), first_(bnf) {}

  void run() {
    ban_of(TerminalSet(old_.terminal_count()));
    for (const SymbolId symbol : old_.symbols.ids()) {
      if (!is_rule(symbol)) continue;
      outcomes_.try_emplace({symbol, no_ban});
      bnf_.symbols[symbol].productions.clear();
      unfilled_.emplace_back(*versions_.emplace(Version{symbol, no_ban, any_ban}, symbol).first);
    }
    find_outcomes();
    while (!unfilled_.empty()) {
      const auto [version, symbol] = unfilled_.back();
      unfilled_.pop_back();
      fill(symbol, version);
    }
    bnf_.guards.clear();
  }

 private:
  using Bans = std::set<BanSetId>;
  /// A symbol, the ban before it, and the ban after it.
  using Version = std::tuple<SymbolId, BanSetId, BanSetId>;
  static constexpr BanSetId no_ban{};
  static constexpr BanSetId any_ban = none<BanSetId>;

  [[nodiscard]] bool is_rule(SymbolId symbol) const {
    return !old_.is_terminal(symbol) && !old_.guards.contains(symbol);
  }
  [[nodiscard]] bool is_end(const TerminalSet& banned) const { return banned[raw(old_.unknown)]; }

  BanSetId ban_of(const TerminalSet& banned) {
    const auto [entry, is_new] = ban_ids_.try_emplace(banned, make_id<BanSetId>(bnf_.bans.size()));
    if (!is_new) return entry->second;
    const auto& terminals = definition_.terminals;
    TerminalSet affected = banned;
    for (auto id = banned.find_first(); id < terminals.size() && !is_end(banned);
         id = banned.find_next(id)) {
      Budget::spend(terminals.size());
      for (const SymbolId other : terminals.ids()) {
        if (is_confusable(terminals[make_id<SymbolId>(id)], terminals[other]))
          affected.set(raw(other));
      }
    }
    // The end of the text stays in force after a dedent.
    if (is_end(banned) && definition_.offside) affected.set(raw(definition_.offside->dedent));
    affected_.add(std::move(affected));
    return bnf_.bans.add(banned);
  }

  /// The ban, unless it makes no difference before this symbol.
  [[nodiscard]] BanSetId before(SymbolId symbol, BanSetId ban) const {
    return first_[symbol].empty || affected_[ban].intersects(first_[symbol].terminals) ? ban
                                                                                       : no_ban;
  }

  /// The bans that a symbol can leave behind, as far as they are known.
  Bans outcomes(SymbolId symbol, BanSetId ban) {
    Budget::spend(4);
    if (old_.is_terminal(symbol)) {
      if (bnf_.bans[ban][raw(symbol)]) return {};
      return {is_end(bnf_.bans[ban]) && symbol != old_.end_of_text ? ban : no_ban};
    }
    if (const auto guard = old_.guards.find(symbol); guard != old_.guards.end()) {
      return {ban_of(bnf_.bans[ban] | guard->second)};
    }
    const auto [entry, is_new] = outcomes_.try_emplace({symbol, before(symbol, ban)});
    grew_ |= is_new;
    return entry->second;
  }

  void find_outcomes() {
    for (grew_ = true; std::exchange(grew_, false);) {
      // Rules mostly use those after them.
      for (auto entry = outcomes_.end(); entry != outcomes_.begin();) {
        auto& [key, found] = *--entry;
        for (const ProductionId id : old_.symbols[key.first].productions) {
          Bans bans{key.second};
          for (const Part& part : old_.productions[id].parts) {
            for (const BanSetId ban : std::exchange(bans, {}))
              bans.merge(outcomes(part.symbol, ban));
          }
          for (const BanSetId ban : bans) grew_ |= found.insert(ban).second;
        }
      }
    }
  }

  /// Dropping a ban that does not matter can lead to a pair that has not been worked out yet.
  Bans settled_outcomes(SymbolId symbol, BanSetId ban) {
    Bans bans = outcomes(symbol, ban);
    if (!grew_) return bans;
    find_outcomes();
    return outcomes(symbol, ban);
  }

  SymbolId symbol_of(SymbolId symbol, BanSetId ban, BanSetId left) {
    if (old_.is_terminal(symbol)) return symbol;
    const auto [entry, is_new] = versions_.try_emplace({symbol, before(symbol, ban), left});
    if (is_new) {
      Budget::spend(32);
      entry->second = bnf_.add_copy(symbol);
      unfilled_.emplace_back(*entry);
    }
    return entry->second;
  }

  /// Whether the parts from `next` on, and the ban that is wanted after them, treat these alike.
  [[nodiscard]] bool is_indifferent(const Bans& bans, const std::vector<Part>& parts,
                                    std::size_t next, BanSetId wanted) const {
    for (; next < parts.size(); ++next) {
      const SymbolId symbol = parts[next].symbol;
      const auto matters = [&](BanSetId ban) {
        return affected_[ban].intersects(first_[symbol].terminals);
      };
      if (std::ranges::any_of(bans, matters)) return false;
      if (!first_[symbol].empty) return true;
    }
    return wanted == any_ban;
  }

  void fill(SymbolId symbol, const Version& version) {
    struct Prefix {
      std::vector<Part> parts;
      BanSetId ban;
    };
    const BanSetId wanted = std::get<2>(version);
    for (const ProductionId id : old_.symbols[std::get<0>(version)].productions) {
      const Production& production = old_.productions[id];
      std::vector<Prefix> prefixes{{{}, std::get<1>(version)}};
      for (std::size_t index = 0; index < production.parts.size(); ++index) {
        const Part& part = production.parts[index];
        for (const Prefix& prefix : std::exchange(prefixes, {})) {
          const Bans bans = settled_outcomes(part.symbol, prefix.ban);
          const auto extend = [&](BanSetId left, BanSetId ban) {
            Budget::spend(8 + prefix.parts.size());
            Prefix& longer = prefixes.emplace_back(Prefix{prefix.parts, ban});
            if (old_.guards.contains(part.symbol)) return;
            longer.parts.push_back({symbol_of(part.symbol, prefix.ban, left), part.role,
                                    is_end(bnf_.bans[prefix.ban]) ? no_ban : prefix.ban,
                                    part.context});
          };
          if (!bans.empty() && is_indifferent(bans, production.parts, index + 1, wanted)) {
            extend(any_ban, no_ban);
            continue;
          }
          const bool is_last = index + 1 == production.parts.size();
          for (const BanSetId ban : bans) {
            if (!is_last || ban == wanted) extend(bans.size() == 1 ? any_ban : ban, ban);
          }
        }
      }
      for (Prefix& whole : prefixes) {
        if (wanted != any_ban && whole.ban != wanted) continue;
        Production copy = production;
        copy.left = symbol;
        copy.parts = std::move(whole.parts);
        bnf_.add(std::move(copy));
      }
    }
  }

  const Definition& definition_;
  Bnf& bnf_;
  const Bnf old_;
  const FirstSets first_;
  std::map<TerminalSet, BanSetId> ban_ids_;
  /// For each ban: the terminals before which it matters.
  IdVector<BanSetId, TerminalSet> affected_;
  std::map<std::pair<SymbolId, BanSetId>, Bans> outcomes_;
  bool grew_ = false;
  std::map<Version, SymbolId> versions_;
  std::vector<std::pair<Version, SymbolId>> unfilled_;
};

}  // namespace

void apply_guards(const Definition& definition, Bnf& bnf) {
  if (!bnf.guards.empty()) GuardCompiler(definition, bnf).run();
}

}  // namespace aubade::detail
