#include "tree/vocabulary.hpp"

#include <fmt/format.h>

#include <aubade/detail/tree_view.hpp>
#include <stdexcept>

#include "support/access.hpp"

namespace aubade {

std::string_view Symbol::name() const { return info_->name; }
bool Symbol::is_terminal() const { return info_->is_terminal; }
bool Symbol::is_ignored() const { return info_->terminal != nullptr && info_->terminal->ignored; }
std::size_t Symbol::cost() const { return info_->terminal != nullptr ? info_->terminal->cost : 1; }
std::string_view Symbol::display_name() const {
  return info_->display.empty() ? name() : info_->display;
}
std::optional<std::string_view> Symbol::literal() const {
  if (info_->terminal == nullptr) return std::nullopt;
  return info_->terminal->literal;
}
std::size_t Symbol::index() const { return detail::raw(info_->id); }

namespace detail {

Vocabulary::Vocabulary(const Definition& definition, const Bnf& bnf)
    : definition_(definition), bnf_(bnf) {
  add_shape({});
  const auto add = [&](std::string_view name, bool is_terminal) -> SymbolInfo& {
    const auto id = make_id<SymbolId>(infos_.size());
    infos_.push_back({this, id, is_terminal, name});
    symbols_.push_back(Access::make<Symbol>(&infos_.back()));
    if (is_terminal) add_shape({id});
    return infos_.back();
  };
  for (const TerminalDefinition& terminal : definition.terminals) {
    SymbolInfo& info = add(terminal.name, true);
    info.display = terminal.display;
    info.terminal = &terminal;
  }
  for (const std::string_view name : {"END", "UNKNOWN", "ANYTHING"}) add(name, true);
  for (const RuleDefinition& rule : definition.rules) add(rule.name, false).display = rule.display;
  add("ERROR", false);

  for (const auto& [id, index] : bnf.alternatives) {
    const RuleDefinition& rule = definition.rules[id];
    const std::string_view alias = rule.alternatives[index].alias;
    alternatives_.push_back({symbol(bnf.symbol_of(id)), alias, static_cast<std::uint32_t>(index),
                             false, rule.spliced, rule.collapsible && alias.empty()});
  }
  alternatives_.push_back({.symbol = symbols_.back(), .is_error = true});
  for (const RoleInfo& role : bnf.roles) {
    roles_.push_back({role.label.empty() ? Role{} : make_id<Role>(roles_.size()), role.dropped});
  }
}

ShapeId Vocabulary::add_shape(const Shape& shape) const {
  // A call that ran out of memory may have left the three tables uneven.
  if (shortcuts_.size() < only_children_.size()) shortcuts_.add({});
  if (shapes_.size() < only_children_.size()) shapes_.add({});
  only_children_.add(shape.terminal == none<SymbolId> ? shape.child.bits() : TreeView::no_child);
  shortcuts_.add(shortcut_of(shape));
  return shapes_.add(shape);
}

Shortcut Vocabulary::shortcut_of(const Shape& top) const {
  if (top.alternative == none<AlternativeId>) return {};
  if (!facts(top.alternative).is_collapsible || facts(top.alternative).is_spliced) return {};
  const RoleFacts& role = facts(top.child.role());
  const Shape& child = shape(top.child);
  if (child.terminal != none<SymbolId> && role.is_dropped) return {};
  if (child.alternative != none<AlternativeId> && !facts(child.alternative).is_single()) return {};
  const Shortcut& further = shortcuts_[top.child.shape()];
  if (!further.exists) return {top.child, role.label, true};
  return {further.tag, role.label == Role{} ? further.label : role.label, true};
}

SymbolId Vocabulary::terminal_id(Symbol symbol) const {
  const SymbolInfo& info = Access::info(symbol);
  if (info.owner != this || !info.is_terminal) {
    throw std::invalid_argument(
        fmt::format("{} is not a terminal of this grammar", in_quotes(info.name)));
  }
  return info.id;
}

std::vector<Symbol> Vocabulary::symbols(const boost::dynamic_bitset<>& terminals) const {
  std::vector<Symbol> found;
  for (auto id = terminals.find_first(); id < raw(bnf_.end_of_text); id = terminals.find_next(id)) {
    found.push_back(symbols_[id]);
  }
  return found;
}

Tag Vocabulary::wrap(AlternativeId alternative, Tag child) const {
  const std::lock_guard lock(adding_);
  const std::uint64_t key = pair_key(raw(alternative), child.bits());
  auto known = shape_ids_.find(key);
  if (known == shape_ids_.end()) {
    if (shapes_.size() >> Tag::shape_bits != 0) {
      throw LimitError("the grammar has too many different chains of unit rules");
    }
    known = shape_ids_.emplace(key, add_shape({none<SymbolId>, alternative, child})).first;
  }
  return {known->second, child.on_token()};
}

}  // namespace detail
}  // namespace aubade
