#include "query/resolution.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <queue>
#include <set>
#include <tuple>

#include "query/locals_query.hpp"

namespace aubade::detail {
namespace {

using ScopeId = LocalsData::ScopeId;
using Occurrence = LocalsData::Occurrence;
using query::Declaration;

/// The order of a walk that enters a span before those inside it.
bool opens_before(Span a, Span b) { return std::tie(a.start, b.end) < std::tie(b.start, a.end); }

/// Tells the innermost scope round each of a series of spans, which come in the order of a walk.
class ScopeSweep {
 public:
  explicit ScopeSweep(IdVector<ScopeId, LocalsData::Scope>& scopes) : scopes_(scopes) {
    for (const ScopeId id : scopes.ids()) {
      if (id != ScopeId{}) order_.push_back(id);
    }
    std::stable_sort(order_.begin(), order_.end(), [&](ScopeId a, ScopeId b) {
      return opens_before(scopes[a].span, scopes[b].span);
    });
  }

  ScopeId around(Span span) {
    for (; next_ < order_.size() && !opens_before(span, scopes_[order_[next_]].span); ++next_) {
      LocalsData::Scope& scope = scopes_[order_[next_]];
      scope.parent = leave_for(scope.span);
      scope.depth = scopes_[scope.parent].depth + 1;
      scope.floor = scope.inherits ? scopes_[scope.parent].floor : scope.depth;
      current_ = order_[next_];
    }
    return leave_for(span);
  }

 private:
  ScopeId leave_for(Span span) {
    while (current_ != ScopeId{} && scopes_[current_].span.end < span.end) {
      current_ = scopes_[current_].parent;
    }
    return current_;
  }

  IdVector<ScopeId, LocalsData::Scope>& scopes_;
  std::vector<ScopeId> order_;
  std::size_t next_ = 0;
  ScopeId current_{};
};

void add_definitions(LocalsData& data, std::vector<Declaration> declarations) {
  std::stable_sort(declarations.begin(), declarations.end(), [](const auto& a, const auto& b) {
    return opens_before(a.occurrence.span, b.occurrence.span);
  });
  ScopeSweep sweep(data.scopes);
  std::set<std::pair<std::size_t, std::string_view>> taken;
  for (Declaration& declaration : declarations) {
    Occurrence& made = declaration.occurrence;
    if (!taken.emplace(made.span.start, made.name).second) continue;
    made.scope = sweep.around(made.span);
    if (declaration.home == Declaration::Home::parent) made.scope = data.scopes[made.scope].parent;
    if (declaration.home == Declaration::Home::global) made.scope = {};
    made.scope = declaration.body.value_or(made.scope);
    const std::size_t start = data.scopes[made.scope].span.start;
    made.from = declaration.is_hoisted || declaration.body ? start : made.from;
    data.definitions.push_back(made);
    data.bindings.push_back({std::string(made.name),
                             std::string(declaration.kind),
                             made.span,
                             {},
                             declaration.is_implicit});
  }
  sweep.around({SIZE_MAX, SIZE_MAX});
}

/// A place that is a definition is no reference. Of several captures of one, a kind counts most.
void add_references(LocalsData& data, std::vector<Occurrence> references) {
  std::stable_sort(references.begin(), references.end(), [](const auto& a, const auto& b) {
    return a.span == b.span ? a.space.size() > b.space.size() : opens_before(a.span, b.span);
  });
  std::set<std::pair<std::size_t, std::size_t>> taken;
  for (const NameBinding& binding : data.bindings) {
    if (!binding.is_implicit) taken.emplace(binding.span.start, binding.span.end);
  }
  ScopeSweep sweep(data.scopes);
  for (Occurrence& reference : references) {
    if (taken.contains({reference.span.start, reference.span.end})) continue;
    if (!data.references.empty() && data.references.back().span == reference.span) {
      data.references.back().is_excused |= reference.is_excused;
      continue;
    }
    reference.scope = sweep.around(reference.span);
    data.references.push_back(reference);
  }
}

/// Of two definitions of a name that are both visible, the one of higher rank hides the other.
auto rank_of(const LocalsData& data, std::size_t index) {
  const Occurrence& definition = data.definitions[index];
  return std::tuple(data.scopes[definition.scope].depth, definition.from, index);
}

void bind_references(LocalsData& data) {
  std::vector<std::size_t> order(data.definitions.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::sort(order, {}, [&](std::size_t index) { return data.definitions[index].from; });

  using Rank = decltype(rank_of(data, 0));
  std::map<std::pair<std::string_view, std::string_view>, std::priority_queue<Rank>> begun;
  auto next = order.begin();
  for (Occurrence& reference : data.references) {
    for (; next != order.end() && data.definitions[*next].from <= reference.span.start; ++next) {
      begun[{data.definitions[*next].space, data.definitions[*next].name}].push(
          rank_of(data, *next));
    }
    for (auto& heap = begun[{reference.space, reference.name}]; !heap.empty(); heap.pop()) {
      const std::size_t index = std::get<2>(heap.top());
      const LocalsData::Scope& scope = data.scopes[data.definitions[index].scope];
      if (scope.span.end < reference.span.end) continue;
      if (scope.depth >= data.scopes[reference.scope].floor) {
        reference.target = index;
        data.bindings[index].references.push_back(reference.span);
      }
      break;
    }
  }
}

}  // namespace

LocalsData::LocalsData(TreeQuery of, Tree in, const Limits& within, const std::stop_token& stop)
    : query(std::move(of)), tree(std::move(in)), limits(within) {
  query::LocalsCaptures captures = query::capture_locals(query, tree, limits, stop);
  scopes = std::move(captures.scopes);
  add_definitions(*this, std::move(captures.declarations));
  add_references(*this, std::move(captures.references));
  bind_references(*this);
}

std::vector<std::size_t> LocalsData::visible_from(const Occurrence& reference) const {
  std::vector<std::size_t> visible;
  for (std::size_t index = 0; index < definitions.size(); ++index) {
    const Occurrence& definition = definitions[index];
    const Scope& scope = scopes[definition.scope];
    if (definition.space == reference.space && definition.from <= reference.span.start &&
        reference.span.end <= scope.span.end && scope.depth >= scopes[reference.scope].floor) {
      visible.push_back(index);
    }
  }
  std::ranges::sort(visible, std::greater(),
                    [&](std::size_t index) { return rank_of(*this, index); });
  return visible;
}

}  // namespace aubade::detail
