// What an editor asks about names. Completion and renaming try the new text out, and so need to
// know nothing of what a name looks like or where one may stand.
#include <fmt/format.h>

#include <algorithm>
#include <aubade/locals.hpp>
#include <map>
#include <set>
#include <stdexcept>

#include "query/resolution.hpp"
#include "support/access.hpp"
#include "text/edits.hpp"
#include "text/letter_case.hpp"
#include "text/spelling.hpp"

namespace aubade {

using namespace detail;

namespace {

/// A suggestion costs a look at every definition, so only the first few undefined names get one.
constexpr std::size_t most_suggestions = 100;

std::string place_of(const Tree& tree, Span span) {
  const Position position = tree.position(span.start);
  return fmt::format("{}:{}", position.line, position.column);
}

/// The occurrence that holds `offset`, or else the one that ends at it.
const LocalsData::Occurrence* occurrence_at(const std::vector<LocalsData::Occurrence>& all,
                                            std::size_t offset) {
  const auto after =
      std::ranges::upper_bound(all, offset, {}, [](const auto& each) { return each.span.start; });
  return after != all.begin() && offset <= after[-1].span.end ? &after[-1] : nullptr;
}

void suggest(const LocalsData& data, const LocalsData::Occurrence& reference, Diagnostic& problem) {
  std::vector<std::string_view> names;
  for (const std::size_t index : data.visible_from(reference)) {
    names.push_back(data.definitions[index].name);
  }
  const auto namesake = std::ranges::find_if(data.definitions, [&](const auto& definition) {
    return definition.name == reference.name && definition.space == reference.space;
  });
  if (namesake != data.definitions.end()) {
    problem.help =
        "its definition at " + place_of(data.tree, namesake->span) + " is not visible here";
  } else if (const auto closest = closest_name(reference.name, names)) {
    problem.help =
        fmt::format("replace {} with {}", in_quotes(reference.name), in_quotes(*closest));
    problem.fixes.push_back({reference.span.start, reference.span.end, std::string(*closest)});
  }
}

/// Adds the names that a reference at `start` can see in `tree`, if one stands there.
bool add_visible(const LocalsData& names, const Tree& tree, const Candidate& place,
                 const std::stop_token& stop, std::vector<Candidate>& found) {
  const LocalsData tried(names.query, tree, names.limits, stop);
  const auto* reference = occurrence_at(tried.references, place.span.start);
  if (reference == nullptr || reference->span.start != place.span.start) return false;
  for (const std::size_t index : tried.visible_from(*reference)) {
    const NameBinding& binding = tried.bindings[index];
    if (tried.definitions[index].symbol != place.terminal && !binding.is_implicit) continue;
    found.push_back({place.terminal, binding.name, place.span, binding.kind, CandidateKind::name,
                     binding.name});
  }
  return true;
}

/// Puts a known name in the place. If the rest of the text does not go with it, that is replaced by
/// the cheapest ending, which loses the names that are defined further on.
void try_place(const LocalsData& names, const Parser& parser, const Candidate& place,
               const std::stop_token& stop, std::vector<Candidate>& found) {
  const auto known =
      std::ranges::find(names.definitions, place.terminal, &LocalsData::Occurrence::symbol);
  if (known == names.definitions.end()) return;
  const std::string_view text = names.tree.text();
  const std::string before = std::string(text.substr(0, place.span.start)).append(known->name);
  const Result whole =
      Parser(parser).parse(before + std::string(text.substr(place.span.end)), {}, stop);
  if (whole.ok()) {
    add_visible(names, whole.tree(), place, stop, found);
  } else if (add_visible(names, parser.complete(before, SIZE_MAX, stop).finished_tree(), place,
                         stop, found)) {
    add_visible(names, whole.tree(), place, stop, found);
  }
}

/// Why `after`, the names of the text with `edits`, are not bound as those `before` were.
std::optional<std::string> find_change(const LocalsData& before, const LocalsData& after,
                                       std::span<const Edit> edits) {
  const auto keeps_places = [&](const auto& olds, const auto& news) {
    return std::ranges::equal(olds, news, [&](const auto& old, const auto& now) {
      const auto edit = std::ranges::lower_bound(edits, old.span.start, {}, &Edit::start);
      const bool is_edited = edit != edits.end() && edit->start == old.span.start;
      return now.name == old.name || (is_edited && now.name == edit->text);
    });
  };
  if (!keeps_places(before.definitions, after.definitions) ||
      !keeps_places(before.references, after.references)) {
    return "that is not a name here";
  }
  for (std::size_t i = 0; i < before.references.size(); ++i) {
    const auto& old = before.references[i];
    if (old.target == after.references[i].target) continue;
    return fmt::format("{} at {} would then refer to another definition", in_quotes(old.name),
                       place_of(before.tree, old.span));
  }
  return std::nullopt;
}

}  // namespace

Locals::Locals(const TreeQuery& query, const Tree& tree, const Limits& limits,
               const std::stop_token& stop)
    : data_(std::make_shared<LocalsData>(query, tree, limits, stop)) {}

const std::vector<NameBinding>& Locals::bindings() const& { return data_->bindings; }

const NameBinding* Locals::binding_at(std::size_t offset) const& {
  const auto* reference = occurrence_at(data_->references, offset);
  const auto* definition = occurrence_at(data_->definitions, offset);
  if (definition != nullptr &&
      (reference == nullptr || reference->span.start < definition->span.start)) {
    auto index = static_cast<std::size_t>(definition - data_->definitions.data());
    for (; index != SIZE_MAX && bindings()[index].span == definition->span; --index) {
      if (!bindings()[index].is_implicit) return &bindings()[index];
    }
  }
  return reference != nullptr && reference->target ? &bindings()[*reference->target] : nullptr;
}

std::vector<Diagnostic> Locals::diagnostics() const {
  const Tree& tree = data_->tree;
  std::vector<Diagnostic> problems;
  for (const auto& reference : data_->references) {
    if (reference.target || reference.is_excused) continue;
    problems.push_back(
        tree.diagnose(reference.span, in_quotes(reference.name) + " is not defined"));
    if (problems.size() <= most_suggestions) suggest(*data_, reference, problems.back());
  }
  std::map<std::tuple<LocalsData::ScopeId, std::string_view, std::string_view>, Span> firsts;
  for (const auto& definition : data_->definitions) {
    const auto [first, is_new] =
        firsts.try_emplace({definition.scope, definition.space, definition.name}, definition.span);
    if (is_new || definition.is_excused) continue;
    problems.push_back(tree.diagnose(
        definition.span, fmt::format("{} is already defined, at {}", in_quotes(definition.name),
                                     place_of(tree, first->second))));
  }
  std::stable_sort(problems.begin(), problems.end(),
                   [](const auto& a, const auto& b) { return a.span.start < b.span.start; });
  return problems;
}

std::vector<Candidate> Locals::complete(const Parser& parser, std::size_t offset,
                                        const std::stop_token& stop) const {
  const std::string_view text = data_->tree.text();
  offset = std::min(offset, text.size());
  std::vector<Candidate> found;
  std::set<std::pair<std::size_t, std::size_t>> tried;
  for (const Candidate& place : parser.complete(std::string(text), offset, stop).candidates()) {
    if (place.kind != CandidateKind::placeholder && place.kind != CandidateKind::name) continue;
    if (tried.emplace(place.terminal.index(), place.span.start).second) {
      try_place(*data_, parser, place, stop, found);
    }
  }
  std::set<std::string> offered;
  std::erase_if(found, [&](const Candidate& name) {
    const std::size_t start = std::min(name.span.start, offset);
    return !lower_case(name.label).starts_with(lower_case(text.substr(start, offset - start))) ||
           !offered.insert(name.label).second;
  });
  return found;
}

std::vector<Edit> Locals::rename(Parser& parser, const NameBinding& binding, std::string_view name,
                                 const std::stop_token& stop) const {
  const auto refuse = [&](std::string_view reason) {
    return std::invalid_argument(fmt::format("cannot rename {} to {}: {}", in_quotes(binding.name),
                                             in_quotes(name), reason));
  };
  if (binding.is_implicit) throw refuse("the text does not define it");
  const NameBinding* own = binding_at(binding.span.start);
  if (own == nullptr || own->span != binding.span) throw refuse("it is not a binding of this text");

  std::vector<Edit> edits{{own->span.start, own->span.end, std::string(name)}};
  for (const Span span : own->references)
    edits.push_back({span.start, span.end, std::string(name)});
  std::ranges::sort(edits, {}, &Edit::start);

  const std::string_view text = data_->tree.text();
  const Result renamed = parser.parse(with_edits(text, edits), {}, stop);
  if (!renamed.ok() && renamed.diagnostics().size() >
                           parser.parse(std::string(text), {}, stop).diagnostics().size()) {
    throw refuse("that is not a name here");
  }
  const Locals after(data_->query, renamed.tree(), data_->limits, stop);
  if (const auto change = find_change(*data_, *after.data_, edits)) throw refuse(*change);
  if (after.diagnostics().size() > diagnostics().size())
    throw refuse("its scope has that name already");
  return edits;
}

}  // namespace aubade
