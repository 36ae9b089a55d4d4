// Writes out choices and options, as a yacc user would: to reduce an empty `a?` before seeing what
// follows would be a conflict of our own making. Lists stay, and so do groups that are too large.

#include <algorithm>

#include "grammar/lowering/bnf.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// How many productions something is written out as, and the length of the longest.
struct Size {
  std::size_t count = 1;
  std::size_t length = 0;

  [[nodiscard]] bool is_small() const { return count <= 4096 && count * length <= 65'536; }
  [[nodiscard]] Size then(Size other) const { return {count * other.count, length + other.length}; }
};

class Writer {
 public:
  explicit Writer(Bnf& bnf) : bnf_(bnf), old_(bnf), sizes_(bnf.symbols.size(), Size{1, 1}) {}

  void run() {
    // A group comes after those that it holds.
    for (const SymbolId symbol : old_.symbols.ids()) {
      if (is_choice(symbol)) measure(symbol);
    }
    bnf_.productions.clear();
    for (BnfSymbol& symbol : bnf_.symbols) symbol.productions.clear();
    for (const Production& production : old_.productions) {
      if (choices_.contains(production.left)) {
        bnf_.add(production);
      } else {
        write_out(production);
      }
    }
  }

 private:
  [[nodiscard]] bool is_choice(SymbolId symbol) const {
    return old_.symbols[symbol].kind == SymbolKind::group && !old_.is_silent(symbol) &&
           !old_.is_list(symbol);
  }

  void measure(SymbolId group) {
    Size all{0, 0};
    for (const ProductionId id : old_.symbols[group].productions) {
      Size one;
      for (const Part& part : old_.productions[id].parts) {
        if (one.is_small()) one = one.then(sizes_[part.symbol]);
      }
      all = {std::min(all.count + one.count, too_many),
             std::min(std::max(all.length, one.length), too_many)};
    }
    sizes_[group] = all;
    choices_.insert(group);
  }

  void write_out(const Production& production) {
    /// The parts that are done, and in reverse those that are not, with whether each may stay.
    struct Draft {
      std::vector<Part> done;
      std::vector<std::pair<Part, bool>> left;
    };
    std::vector<Draft> pending(1);
    Size size;
    for (const Part& part : production.parts) {
      const bool stays = !size.then(sizes_[part.symbol]).is_small();
      size = size.then(stays ? Size{1, 1} : sizes_[part.symbol]);
      pending[0].left.emplace_back(part, stays);
    }
    std::ranges::reverse(pending[0].left);

    while (!pending.empty()) {
      Draft draft = std::move(pending.back());
      pending.pop_back();
      Budget::spend(2 + (draft.done.size() + draft.left.size()) / 4);
      for (; !draft.left.empty(); draft.left.pop_back()) {
        const auto& [part, stays] = draft.left.back();
        if (!stays && choices_.contains(part.symbol)) break;
        draft.done.push_back(part);
      }
      if (draft.left.empty()) {
        Production copy = production;
        copy.parts = std::move(draft.done);
        bnf_.add(std::move(copy));
        continue;
      }
      const std::vector<ProductionId>& ids =
          old_.symbols[draft.left.back().first.symbol].productions;
      draft.left.pop_back();
      for (auto id = ids.rbegin(); id != ids.rend(); ++id) {
        const Production& choice = old_.productions[*id];
        Draft& next = pending.emplace_back(draft);
        if (choice.nulls > 0) next.done.push_back({placeholder(choice.nulls)});
        for (auto part = choice.parts.rbegin(); part != choice.parts.rend(); ++part) {
          next.left.emplace_back(*part, false);
        }
      }
    }
  }

  SymbolId placeholder(std::uint32_t nulls) {
    const auto [entry, is_new] = placeholders_.try_emplace(nulls);
    if (is_new) {
      entry->second = bnf_.symbols.add({SymbolKind::group});
      bnf_.add({.left = entry->second, .nulls = nulls});
    }
    return entry->second;
  }

  /// Sizes stop growing here, so that their products cannot overflow.
  static constexpr std::size_t too_many = 100'000;

  Bnf& bnf_;
  const Bnf old_;
  IdVector<SymbolId, Size> sizes_;
  std::set<SymbolId> choices_;
  std::map<std::uint32_t, SymbolId> placeholders_;
};

}  // namespace

void write_out_groups(Bnf& bnf) { Writer(bnf).run(); }

}  // namespace aubade::detail
