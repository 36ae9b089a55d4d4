#include "grammar/traits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/spelling.hpp"

namespace aubade::detail {
namespace {

class TraitResolver {
 public:
  TraitResolver(const Draft& draft, TerminalTable& terminals, Definition& definition,
                Report& report)
      : draft_(draft), terminals_(terminals), definition_(definition), report_(report) {}

  void run() {
    for (const Trait& trait : draft_.traits) {
      if (trait.kind < Kind::in_mode) continue;
      if (modes_.empty()) modes_.emplace("default", definition_.modes.add("default"));
      if (trait.kind != Kind::in_mode || modes_.contains(trait.operand.text)) continue;
      modes_.emplace(trait.operand.text, definition_.modes.add(trait.operand.text));
    }
    for (const Trait& trait : draft_.traits) {
      if (trait.kind != Kind::tight) apply(trait);
    }
  }

 private:
  using Kind = Trait::Kind;

  void apply(const Trait& trait) {
    const auto id = terminals_.resolve_single(trait.subject, "be lexed in a special way");
    if (!id) return;
    const Origin& origin = trait.subject.origin;
    if (!terminals_[*id].fragment) {
      if (report_.has_errors()) return;
      return report_.error(origin, fmt::format("{} has no pattern, so it is never lexed",
                                               in_quotes(trait.subject.text)));
    }
    // Resolving another terminal may move this one.
    SymbolId type = none<SymbolId>;
    if (trait.kind == Kind::retype)
      type = terminals_.resolve_single(trait.operand, "be a token's type").value_or(type);
    TerminalDefinition& terminal = terminals_[*id].definition;
    switch (trait.kind) {
      case Kind::tight: break;
      case Kind::word: return set_word(*id, origin);
      case Kind::eager_terminator:
      case Kind::lazy_terminator: return set_terminator(*id, trait);
      case Kind::yields: terminal.yields = true; break;
      case Kind::in_mode: terminal.modes.push_back(mode_named(trait.operand)); break;
      case Kind::push_mode:
        terminal.commands.push_back({ModeCommand::Kind::push, mode_named(trait.operand)});
        break;
      case Kind::switch_mode:
        terminal.commands.push_back({ModeCommand::Kind::replace, mode_named(trait.operand)});
        break;
      case Kind::pop_mode: terminal.commands.push_back({ModeCommand::Kind::pop}); break;
      case Kind::retype:
      case Kind::join_next:
        if (terminal.joins_next || terminal.type != none<SymbolId> || terminal.ignored) {
          report_.error(origin,
                        fmt::format("{} can be only one of ignored, retyped and joined to the next",
                                    in_quotes(terminal.name)));
        }
        terminal.used = true;
        terminal.joins_next = trait.kind == Kind::join_next;
        terminal.type = type;
        if (type != none<SymbolId>) terminals_[type].definition.used = true;
        break;
    }
  }

  void set_word(SymbolId id, const Origin& origin) {
    TerminalDefinition& terminal = terminals_[id].definition;
    terminal.used = true;
    if (terminal.literal) {
      report_.error(origin,
                    fmt::format("{} is a literal, so it cannot be the word terminal",
                                in_quotes(terminal.name)),
                    {.help = "name the pattern of identifiers, as in: %word NAME"});
    } else if (std::exchange(definition_.word, id) != none<SymbolId>) {
      report_.error(origin, "the word terminal is chosen twice");
    }
  }

  void set_terminator(SymbolId id, const Trait& trait) {
    TerminalDefinition& terminal = terminals_[id].definition;
    const Origin& origin = trait.subject.origin;
    terminal.used = true;
    definition_.termination =
        trait.kind == Kind::lazy_terminator ? Termination::lazy : Termination::eager;
    if (std::exchange(definition_.terminator, id) != none<SymbolId>) {
      report_.error(origin, "the terminator is chosen twice");
    } else if (terminal.ignored) {
      report_.error(
          origin,
          fmt::format("{} cannot be both a terminator and ignored", in_quotes(terminal.name)),
          {.help = "remove its %ignore: a terminator is skipped where it ends nothing"});
    } else if (!draft_.offside.empty()) {
      report_.error(origin, "a grammar cannot have both a terminator and indentation",
                    {.help = "'%indent ... contextual' also skips line breaks that cannot come, "
                             "within brackets"});
    }
  }

  ModeId mode_named(const Term& name) {
    if (const auto found = modes_.find(name.text); found != modes_.end()) return found->second;
    const std::string guess = did_you_mean_key(name.text, modes_);
    report_.error(
        name.origin, fmt::format("no terminal is in a mode {}", in_quotes(name.text)),
        {.help =
             guess.empty() ? fmt::format("list its terminals: %mode {}: ...", name.text) : guess});
    return {};
  }

  const Draft& draft_;
  TerminalTable& terminals_;
  Definition& definition_;
  Report& report_;
  std::map<std::string, ModeId> modes_;
};

}  // namespace

void apply_traits(const Draft& draft, TerminalTable& terminals, Definition& definition,
                  Report& report) {
  TraitResolver(draft, terminals, definition, report).run();
}

}  // namespace aubade::detail
