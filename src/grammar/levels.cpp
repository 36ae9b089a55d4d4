#include "grammar/levels.hpp"

#include <fmt/format.h>

#include <utility>

namespace aubade::detail {

bool Levels::is_marker(const Term& term) const {
  return term.kind == Term::Kind::name && term.owner == nullptr &&
         !draft_.names.contains(term.text);
}

void Levels::assign_precedence() {
  Precedence precedence;
  for (const Level& level : draft_.levels) {
    precedence = {precedence.level + 1, level.associativity};
    for (const Term& member : level.members) {
      bool is_new = true;
      if (is_marker(member)) {
        is_new = markers_.try_emplace(member.text, Marker{precedence, member.origin}).second;
      } else if (const auto id = terminals_.resolve_single(member, "have a precedence")) {
        is_new = !std::exchange(terminals_[*id].definition.precedence, precedence);
        members_.push_back({*id, precedence.level, &member});
      }
      if (!is_new) {
        report_.error(member.origin,
                      fmt::format("{} already has a precedence", in_quotes(member.text)),
                      {.help = "for a second use of an operator, put a marker such as UMINUS in "
                               "this level, and name it with prec on the alternative"});
      }
    }
  }
}

std::optional<Precedence> Levels::precedence_of(const Term& term) {
  if (term.kind == Term::Kind::sequence && term.items.empty()) return Precedence{};
  if (!is_marker(term)) {
    const auto id = terminals_.resolve_single(term, "lend its precedence");
    if (!id) return std::nullopt;
    lenders_.insert(*id);
    if (const auto precedence = terminals_[*id].definition.precedence) return precedence;
  } else if (const auto marker = markers_.find(term.text); marker != markers_.end()) {
    marker->second.used = true;
    return marker->second.precedence;
  }
  report_.error(term.origin, fmt::format("{} has no precedence", in_quotes(term.text)),
                {.help = "list it in a left, right or nonassoc level"});
  return std::nullopt;
}

void Levels::warn_of_idle_markers() {
  for (const auto& [name, marker] : markers_) {
    if (marker.used) continue;
    report_.warning(marker.origin,
                    fmt::format("{} is not a terminal, and no %prec names it", in_quotes(name)),
                    {.help = draft_.suggestion_for(name)});
  }
}

std::vector<std::optional<Origin>> Levels::check_uses(const std::set<SymbolId>& named) {
  std::vector<std::optional<Origin>> places(draft_.levels.size());
  const auto note = [&](std::uint32_t level, const Origin& origin) {
    if (!places[level - 1]) places[level - 1] = origin;
  };
  for (const auto& [terminal, level, term] : members_) {
    if (named.contains(terminal) || is_lender(terminal)) {
      note(level, term->origin);
    } else {
      report_.warning(
          term->origin,
          fmt::format("no rule uses {}, so its precedence settles nothing", in_quotes(term->text)),
          {.help = "write it here as the rules do, with the same flags"});
    }
  }
  for (const auto& [name, marker] : markers_) {
    if (marker.used) note(marker.precedence.level, marker.origin);
  }
  return places;
}

}  // namespace aubade::detail
