#include "workbench/generate_phrases.hpp"

#include <algorithm>
#include <set>

#include "support/access.hpp"

namespace aubade::detail::workbench {

Phrases::Phrases(const Grammar& grammar, const ParserOptions& options, Patternless patternless)
    : compiled(*Access::compiled(grammar)),
      form(compiled.form),
      start(form.bnf.symbol_of(compiled.definition.starts[compiled.start_index(options.start)])),
      lengths_(form.bnf.symbols.size(), too_long),
      shortest_(form.bnf.symbols.size(), none<VariantId>),
      named_(form.bnf.terminal_count()) {
  const auto& offside = compiled.definition.offside;
  for (const SymbolId terminal : compiled.definition.terminals.ids()) {
    const TerminalDefinition& definition = compiled.definition.terminals[terminal];
    if (!compiled.samples.of(terminal).empty() || (offside && offside->holds(terminal))) {
      lengths_[terminal] = 1;
    } else if (patternless == Patternless::named && definition.pattern.empty()) {
      lengths_[terminal] = 1;
      named_.set(raw(terminal));
    }
  }
  for (bool changed = true; std::exchange(changed, false);) {
    Budget::spend(form.variants.size() / 4);
    for (const VariantId id : form.variants.ids()) {
      const Variant& variant = form.variants[id];
      if (length(variant.symbols) >= lengths_[variant.left]) continue;
      lengths_[variant.left] = length(variant.symbols);
      shortest_[variant.left] = id;
      changed = true;
    }
  }
}

std::size_t Phrases::length(const Symbols& symbols) const {
  std::size_t sum = 0;
  for (const SymbolId symbol : symbols) sum = std::min(sum + lengths_[symbol], too_long);
  return sum;
}

Routes Phrases::routes_from(SymbolId root) const {
  Routes routes(lengths_.size());
  routes[root].around = 0;
  for (std::set<std::pair<std::size_t, SymbolId>> pending{{0, root}}; !pending.empty();) {
    const auto [around, symbol] = pending.extract(pending.begin()).value();
    if (around > routes[symbol].around) continue;
    for (const VariantId id : form.facts[symbol].variants) {
      const Symbols& parts = form.variants[id].symbols;
      const std::size_t whole = around + length(parts);
      for (std::size_t place = 0; whole < too_long && place < parts.size(); ++place) {
        const std::size_t rest = whole - length(parts[place]);
        if (rest >= routes[parts[place]].around) continue;
        routes[parts[place]] = {rest, id, place};
        pending.emplace(rest, parts[place]);
      }
    }
  }
  return routes;
}

Symbols Phrases::surround(const Routes& routes, SymbolId symbol, Symbols inner) const {
  while (routes[symbol].variant != none<VariantId>) {
    const Variant& parent = form.variants[routes[symbol].variant];
    inner = substitute(parent.symbols, routes[symbol].place, inner);
    Budget::spend(1 + inner.size() / 16);
    symbol = parent.left;
  }
  return inner;
}

Symbols Phrases::finish(const Symbols& symbols) const {
  Symbols terminals;
  for (Symbols pending(symbols.rbegin(), symbols.rend()); !pending.empty();) {
    Budget::spend(1);
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (form.bnf.is_terminal(symbol)) {
      terminals.push_back(symbol);
    } else {
      const Symbols& parts = form.variants[shortest_[symbol]].symbols;
      pending.insert(pending.end(), parts.rbegin(), parts.rend());
    }
  }
  return terminals;
}

std::string Phrases::text(const Symbols& terminals, Spacing spacing, const Speller& spell) const {
  TokenWriter writer(compiled, spacing);
  for (const SymbolId terminal : terminals) {
    const std::string word = spell ? spell(terminal) : "";
    Budget::spend(1 + (word.empty() ? compiled.samples.of(terminal) : word).size() / 4);
    writer.write(terminal, word);
  }
  return writer.text();
}

Symbols substitute(Symbols outer, std::size_t place, const Symbols& inner) {
  const auto gap = outer.erase(outer.begin() + static_cast<std::ptrdiff_t>(place));
  outer.insert(gap, inner.begin(), inner.end());
  return outer;
}

Parser strict_parser(const Grammar& grammar, ParserOptions options) {
  options.recovery.reset();
  return Parser{grammar, std::move(options)};
}

Budget overall_budget(const Limits& limits, const std::stop_token& stop, std::size_t fewest_steps) {
  constexpr std::size_t default_work = 50'000'000;
  return {{.memory_bytes = limits.memory_bytes,
           .work = std::max({limits.work.value_or(0), fewest_steps, default_work})},
          0,
          stop};
}

}  // namespace aubade::detail::workbench
