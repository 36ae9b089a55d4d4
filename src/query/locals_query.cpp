#include "query/locals_query.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>

#include "query/pattern.hpp"
#include "support/budget.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::query {
namespace {

constexpr std::string_view scope_capture = "local.scope";
constexpr std::string_view body_capture = "local.body";
constexpr std::string_view definition_capture = "local.definition";
constexpr std::string_view value_capture = "local.definition-value";
constexpr std::string_view reference_capture = "local.reference";
constexpr std::array locals_captures{scope_capture, body_capture, definition_capture, value_capture,
                                     reference_capture};

/// The values that each property takes; with none listed, any but the empty one.
const std::map<std::string_view, std::vector<std::string_view>>& locals_properties() {
  static const std::map<std::string_view, std::vector<std::string_view>> properties{
      {"local.duplicate", {"allow"}},
      {"local.hoist", {"", "true"}},
      {"local.name", {}},
      {"local.scope", {"parent", "global"}},
      {"local.undefined", {"allow"}},
      {"local.scope-inherits", {"false", "true"}}};
  return properties;
}

/// What follows `role` in the name of a capture, such as `type` in `local.definition.type`.
std::optional<std::string_view> kind_in(std::string_view capture, std::string_view role) {
  if (!capture.starts_with(role)) return std::nullopt;
  if (capture.size() == role.size()) return "";
  if (capture[role.size()] != '.') return std::nullopt;
  return capture.substr(role.size() + 1);
}

void check_properties(const QueryData& query, const Pattern& pattern,
                      std::vector<Diagnostic>& mistakes) {
  for (const auto& [key, property] : pattern.properties) {
    if (key.starts_with("definition.") && key.ends_with(".scope")) {
      mistakes.push_back(query.diagnose(property.span, "this property is Neovim's",
                                        "here it is called local.scope"));
    }
    if (!key.starts_with("local.")) continue;
    const auto known = locals_properties().find(key);
    if (known == locals_properties().end()) {
      mistakes.push_back(query.diagnose(property.span, "there is no property " + in_quotes(key),
                                        did_you_mean_key(key, locals_properties())));
      continue;
    }
    const auto& values = known->second;
    if (values.empty() ? !property.value.empty() : std::ranges::count(values, property.value) != 0)
      continue;
    std::string wanted;
    for (const std::string_view value : values) {
      wanted += (wanted.empty() ? "" : " or ") + (value.empty() ? "nothing" : in_quotes(value));
    }
    mistakes.push_back(query.diagnose(
        property.span, fmt::format("{} takes {}", key, values.empty() ? "a name" : wanted)));
  }
}

void check_locals_query(const QueryData& query) {
  std::vector<Diagnostic> mistakes;
  bool defines = false;
  for (const CaptureId id : query.capture_names.ids()) {
    const std::string& name = query.capture_names[id];
    defines |= kind_in(name, definition_capture).has_value();
    if (!name.starts_with("local.") || std::ranges::count(locals_captures, name) != 0 ||
        kind_in(name, definition_capture) || kind_in(name, reference_capture)) {
      continue;
    }
    mistakes.push_back(query.diagnose(query.capture_spans[id],
                                      "the capture " + in_quotes(name) + " means nothing",
                                      did_you_mean(name, locals_captures)));
  }
  for (const Pattern& pattern : query.patterns) check_properties(query, pattern, mistakes);
  if (!defines && mistakes.empty()) {
    mistakes.push_back(
        query.diagnose({}, "the query defines no names", "capture them as @local.definition"));
  }
  QueryData::conclude(std::move(mistakes));
}

class LocalsReader {
 public:
  LocalsReader(const TreeQuery& query, const Tree& tree) : query_(query) {
    found_.scopes.add({{0, tree.text().size()}});
    for (const std::string& name : query.capture_names()) {
      if (const auto kind = kind_in(name, reference_capture)) spaces_.insert(*kind);
    }
  }

  void read(const QueryMatch& match) {
    std::optional<LocalsData::ScopeId> body;
    std::size_t value_end = 0;
    for (const QueryCapture& capture : match.captures) {
      if (capture.name == value_capture) value_end = std::max(value_end, capture.span.end);
      if (capture.name == body_capture) body = scope(capture);
      if (capture.name != scope_capture) continue;
      const LocalsData::ScopeId id = scope(capture);
      if (setting(match, "local.scope-inherits") == "false") found_.scopes[id].inherits = false;
    }
    for (const QueryCapture& capture : match.captures) {
      if (capture.span.empty()) continue;  // A repair has made it up.
      if (const auto kind = kind_in(capture.name, reference_capture)) {
        found_.references.push_back(occurrence(match, capture, *kind, "local.undefined"));
      } else if (const auto defined = kind_in(capture.name, definition_capture)) {
        Declaration& added = found_.declarations.emplace_back(declare(match, capture, *defined));
        added.occurrence.from = std::max(capture.span.end, value_end);
        added.body = body;
      }
    }
    Budget::hold(3 * (found_.references.size() + found_.declarations.size()) * sizeof(Declaration));
  }

  LocalsCaptures finish() && { return std::move(found_); }

 private:
  [[nodiscard]] std::optional<std::string_view> setting(const QueryMatch& match,
                                                        std::string_view key) const {
    return query_.property(match.pattern, key);
  }

  LocalsData::ScopeId scope(const QueryCapture& capture) {
    const auto [known, is_new] = scope_ids_.try_emplace(capture.node.id());
    if (is_new) known->second = found_.scopes.add({capture.node.span()});
    return known->second;
  }

  [[nodiscard]] LocalsData::Occurrence occurrence(const QueryMatch& match,
                                                  const QueryCapture& capture,
                                                  std::string_view kind,
                                                  std::string_view excuse) const {
    Node first = capture.node;
    while (first.child_count() != 0) first = first.child(0);
    return {capture.span, capture.text, spaces_.contains(kind) ? kind : "", first.symbol(),
            setting(match, excuse).has_value()};
  }

  [[nodiscard]] Declaration declare(const QueryMatch& match, const QueryCapture& capture,
                                    std::string_view kind) const {
    Declaration made{occurrence(match, capture, kind, "local.duplicate"), kind};
    if (const auto name = setting(match, "local.name")) {
      made.occurrence.name = *name;
      made.is_implicit = true;
    }
    made.is_hoisted = setting(match, "local.hoist").has_value();
    if (const auto home = setting(match, "local.scope")) {
      made.home = home == "parent" ? Declaration::Home::parent : Declaration::Home::global;
    }
    return made;
  }

  const TreeQuery& query_;
  std::set<std::string_view> spaces_;
  std::unordered_map<std::uint64_t, LocalsData::ScopeId> scope_ids_;
  LocalsCaptures found_;
};

}  // namespace

LocalsCaptures capture_locals(const TreeQuery& query, const Tree& tree, const Limits& limits,
                              const std::stop_token& stop) {
  check_locals_query(Access::data(query));
  const Budget budget(limits, tree.text().size(), stop);
  LocalsReader reader(query, tree);
  for (const QueryMatch& match : query.matches(tree, {.limits = limits}, stop)) reader.read(match);
  return std::move(reader).finish();
}

}  // namespace aubade::detail::query
