#include "parser/stack_lane.hpp"

#include <boost/container/small_vector.hpp>
#include <boost/container/static_vector.hpp>

#include "automaton/lalr_context.hpp"
#include "support/compiler.hpp"

namespace aubade::detail {
namespace {

/// Deeper chains of unit or empty rules, and longer searches for a choice, are left to the chart.
constexpr int deepest_chain = 16;
constexpr std::size_t longest_search = 64;
/// The lane does its accounting once in this many bytes.
constexpr Offset stretch_of_text = 64 << 10;

using Actions = boost::container::small_vector<Action, 6>;

/// Whether two completions write the same nodes.
bool build_alike(const MoveAction& one, const MoveAction& other) {
  if (one.action != other.action || one.node != other.node) return false;
  for (const PlanItem *a = one.plan, *b = other.plan;; ++a, ++b) {
    if (a->kind != b->kind || a->role != b->role || a->action != b->action) return false;
    if (a->kind == PlanItem::Kind::done) return true;
  }
}

class StackLane {
 public:
  StackLane(const CompiledGrammar& compiled, const Tables& tables, std::size_t start,
            std::string_view text, NodeWriter& writer)
      : compiled_(compiled), tables_(tables), start_(start), text_(text), writer_(writer) {
    frames_.emplace_back(tables.steps.initial(start), 0U);
    refresh_tables();
  }

  template <bool follows_contexts>
  std::optional<Statistics> run() {
    const Lexer& lexer = compiled_.lexer;
    ContextId context = follows_contexts ? first_context() : all_terminals;
    const DfaState* first_state = &lexer.start(context);
    SymbolId found = none<SymbolId>;
    for (Offset offset = 0;;) {
      const Lexeme lexeme = lexer.next(text_, offset, context, *first_state);
      if (lexeme.kind > lexer.end_of_text()) return std::nullopt;
      const auto next = make_id<SymbolId>(raw(lexeme.kind));
      ContextId wanted = context;
      if (found != none<SymbolId>) [[likely]] {
        const Step* shift = reduce_and_shift(found, next);
        if (shift == nullptr) return std::nullopt;
        wanted = shift->context;
      } else if (follows_contexts && lexeme.kind != lexer.end_of_text()) {
        wanted = tables_.steps.context(frames_[0].core, next);
      }
      offset = lexeme.end;
      if (lexeme.kind == lexer.end_of_text() || offset - paid_bytes_ >= stretch_of_text)
          [[unlikely]] {
        pay(offset);
        if (lexeme.kind == lexer.end_of_text()) return statistics_if_done();
      }
      // A branch, so that while the context stays the same the lexer need not wait for the parser.
      if (follows_contexts && wanted != context) [[unlikely]] {
        first_state = &lexer.start(context = wanted);
      }
      writer_.token(record_tag, {lexeme.start, lexeme.end, {}, 0, 0});
      found = next;
    }
  }

 private:
  /// A set, and where the children begin of the symbol that comes after it.
  struct Frame {
    CoreId core;
    std::uint32_t first_child;
  };

  /// `found` lies after the top set. Completes what `next` lets it, and pushes the set that takes
  /// `next`. Returns that last step, or null to give up.
  AUBADE_ALWAYS_INLINE const Step* reduce_and_shift(SymbolId found, SymbolId next) {
    for (;;) {
      const Frame top = frames_.back();
      const Step* step = steps_.find(StepCache::key(top.core, found, next));
      if (step == nullptr || step->kind == Step::Kind::other || raw(step->move) >= move_count_)
          [[unlikely]] {
        step = choose_step(found, next);
        if (step == nullptr) return nullptr;
      }
      const MoveAction& move = moves_[raw(step->move)];
      if (move.action.kind <= TreeAction::Kind::rule) [[likely]] {
        writer_.add_to_tag(top.first_child, move.action.tag);
      } else if (move.action.kind != TreeAction::Kind::group ||
                 move.action.node != none<AlternativeId>) {
        if (!wrap(move.action, top.first_child, deepest_chain)) return nullptr;
      }
      if (step->kind == Step::Kind::keep) {
        frames_.emplace_back(make_id<CoreId>(step->result), writer_.open());
        deepest_ = std::max(deepest_, frames_.size());
        ++shifts_;
        return step;
      }
      if (!open_tags_.empty()) [[unlikely]] {
        settle_tags(tables_.automaton.move(step->move).completes, frames_.size() - move.length);
      }
      if (!reduce(move)) return nullptr;
      found = make_id<SymbolId>(step->result);
    }
  }

  /// Gives a variant's children their roles, from the last, and closes its node if it has one.
  AUBADE_ALWAYS_INLINE bool reduce(const MoveAction& move) {
    const Frame* frame = frames_.end();
    std::uint32_t place = writer_.open();
    for (const PlanItem* item = move.plan; item->kind != PlanItem::Kind::done; ++item) {
      if (item->kind == PlanItem::Kind::link) [[likely]] {
        place = (--frame)->first_child;
        writer_.add_to_tag(place, item->role);
      } else if (!insert_empty(*item, place, deepest_chain)) {
        return false;
      }
    }
    frames_.truncate(frames_.size() + 1 - move.length);
    if (move.node != none<AlternativeId>) writer_.close_forwards(place, record_tag, move.node);
    ++reductions_;
    return true;
  }

  /// Puts the children from `first` on into the nodes of a chain of unit rules.
  AUBADE_NEVER_INLINE bool wrap(const TreeAction& action, std::uint32_t first, int depth) {
    if (action.kind == TreeAction::Kind::ambiguous || depth == 0) return false;
    if (action.kind == TreeAction::Kind::chain) {
      const PlanItem* child = action.plan;
      while (child->kind != PlanItem::Kind::action || child->is_empty) ++child;
      if (!wrap(child->action, first, depth - 1)) return false;
      writer_.add_to_tag(first, child->role);
      const std::uint32_t end = writer_.open();
      for (const PlanItem* item = action.plan; item->kind != PlanItem::Kind::done; ++item) {
        if (item != child && !insert_empty(*item, item < child ? end : first, depth - 1))
          return false;
      }
    }
    if (action.kind <= TreeAction::Kind::rule) writer_.add_to_tag(first, action.tag);
    if (action.node != none<AlternativeId>) writer_.close_forwards(first, action.tag, action.node);
    return true;
  }

  /// Writes a null or an empty child, and moves it to its place among its siblings.
  AUBADE_NEVER_INLINE bool insert_empty(const PlanItem& item, std::uint32_t place, int depth) {
    if (item.kind == PlanItem::Kind::ambiguous || depth == 0) return false;
    const std::uint32_t opened = writer_.open();
    if (item.kind == PlanItem::Kind::null) {
      writer_.null();
    } else {
      for (const PlanItem* part = item.action.plan; part->kind != PlanItem::Kind::done; ++part) {
        if (!insert_empty(*part, opened, depth - 1)) return false;
      }
      if (item.action.node != none<AlternativeId>)
        writer_.close_forwards(opened, item.role, item.action.node);
    }
    if (place != opened) writer_.move_down(opened, place);
    return true;
  }

  /// For a step that is new, or has several actions: the one thing that it comes to, if it does.
  AUBADE_NEVER_INLINE const Step* choose_step(SymbolId found, SymbolId next) {
    const bool is_one = found != several();
    if (is_one) twins_.assign(1, found);
    Actions actions;
    for (const SymbolId symbol : twins_) {
      const Step* step = tables_.steps.step(frames_.back().core, symbol, next);
      refresh_tables();
      if (step == nullptr || (is_one && step->kind != Step::Kind::other)) return step;
      actions.insert(actions.end(), step->actions, step->actions + step->count);
    }
    Actions keeps;
    Actions completions;
    for (const Action& action : actions) {
      if (action.kind == Action::Kind::keep) {
        keeps.push_back(action);
      } else if (may_take(action, next)) {
        completions.push_back(action);
      }
    }
    if (has_lost_track_ || keeps.empty() == completions.empty()) return nullptr;
    return keeps.empty() ? complete_all(completions) : keep_all(keeps, next);
  }

  /// Stands for `twins_`. No step has it as its symbol, so each comes to `choose_step`.
  [[nodiscard]] SymbolId several() const { return compiled_.form.bnf.anything; }

  /// Lowering makes versions of a rule that build the same nodes. They may complete together.
  const Step* complete_all(const Actions& completions) {
    const MoveAction& first = moves_[raw(completions[0].move)];
    twins_.clear();
    for (const Action& action : completions) {
      const auto symbol = make_id<SymbolId>(action.result);
      if (std::ranges::count(twins_, symbol) != 0 || !build_alike(first, moves_[raw(action.move)]))
        return nullptr;
      twins_.push_back(symbol);
    }
    const bool has_open_tag =
        !open_tags_.empty() && open_tags_.back().frame + first.length > frames_.size();
    if (twins_.size() > 1 && has_open_tag) return nullptr;
    chosen_ = {.kind = Step::Kind::complete,
               .move = completions[0].move,
               .result = raw(twins_.size() > 1 ? several() : twins_[0])};
    return &chosen_;
  }

  /// Several items take the token. If they put what was found under different unit rules, its tag
  /// is left for the one that completes.
  const Step* keep_all(const Actions& keeps, SymbolId next) {
    const TreeAction& first = moves_[raw(keeps[0].move)].action;
    CoreId core = StepCache::empty;
    bool tags_differ = false;
    for (const Action& action : keeps) {
      TreeAction own = moves_[raw(action.move)].action;
      if (own.kind <= TreeAction::Kind::rule)
        tags_differ |= std::exchange(own.tag, first.tag) != first.tag;
      if (own != first || std::ranges::count(keeps, action.result, &Action::result) > 1)
        return nullptr;
      core = tables_.steps.extend(core, make_id<StateId>(action.result));
    }
    if (StepCache::is_loose(core)) return nullptr;
    if (tags_differ) open_tags_.push_back({frames_.size(), {keeps.begin(), keeps.end()}});
    chosen_ = {.kind = Step::Kind::keep,
               .move = keeps[0].move,
               .result = raw(core),
               .context = tables_.steps.context(core, next)};
    return &chosen_;
  }

  /// Gives the children whose tags were left open those that the completed variant has for them.
  AUBADE_NEVER_INLINE void settle_tags(VariantId completed, std::size_t lowest_frame) {
    for (; !open_tags_.empty() && open_tags_.back().frame > lowest_frame; open_tags_.pop_back()) {
      for (const Action& action : open_tags_.back().actions) {
        if (std::ranges::count(tables_.automaton.state(make_id<StateId>(action.result)).variants,
                               completed) != 0) {
          writer_.set_tag(frames_[open_tags_.back().frame - 1].first_child,
                          moves_[raw(action.move)].action.tag);
        }
      }
    }
  }

  /// Whether a completion leads to any item that takes `next`. It only reads the stack.
  bool may_take(const Action& completion, SymbolId next) {
    struct Event {
      std::size_t frame;
      SymbolId found;
    };
    boost::container::static_vector<Event, longest_search> events;
    const auto complete = [&](std::size_t frame, const Action& action) {
      has_lost_track_ |= events.size() == events.capacity();
      if (!has_lost_track_)
        events.push_back(
            {frame + 1 - moves_[raw(action.move)].length, make_id<SymbolId>(action.result)});
    };
    complete(frames_.size() - 1, completion);
    for (std::size_t done = 0; done < events.size(); ++done) {
      const Event event = events[done];
      const Step* step = tables_.steps.step(frames_[event.frame].core, event.found, next);
      refresh_tables();
      has_lost_track_ |= step == nullptr;
      if (has_lost_track_) return true;
      for (const Action& action : std::span(step->actions, step->count)) {
        if (action.kind == Action::Kind::keep) return true;
        complete(event.frame, action);
      }
    }
    return false;
  }

  /// The tables grow as texts need them, on this thread and on others.
  void refresh_tables() {
    steps_ = tables_.steps.snapshot();
    if (tables_.automaton.move_count() == move_count_) return;
    move_count_ = tables_.automaton.move_count();
    moves_ = tables_.actions.for_moves();
  }

  [[nodiscard]] ContextId first_context() const {
    const NormalForm& form = compiled_.form;
    const TerminalSet* larks =
        initial_lalr_context(tables_.automaton, tables_.automaton.initial(start_));
    if (larks != nullptr) return compiled_.lexer.context(*larks);
    return compiled_.lexer.context(
        TerminalSet(form.first[form.bnf.starts[start_].goal]).reset(raw(form.bnf.anything)));
  }

  AUBADE_NEVER_INLINE void pay(Offset offset) {
    const std::size_t steps = shifts_ + reductions_;
    Budget::hold(writer_.bytes() + frames_.size() * sizeof(Frame));
    Budget::spend(steps - std::exchange(paid_steps_, steps) +
                  (offset - std::exchange(paid_bytes_, offset)) / (4 * bytes_per_step));
    text_.go_on_from(offset);
  }

  /// The end of the text has been shifted. A rule of the grammar's own may have wanted it.
  [[nodiscard]] std::optional<Statistics> statistics_if_done() const {
    if (frames_.size() != 2 || writer_.open() != 1) return std::nullopt;
    const NormalForm& form = compiled_.form;
    const CoreId core = frames_[1].core;
    const State& state = tables_.automaton.state(tables_.steps.last_state(core));
    const auto is_own_and_takes_end = [&](VariantId id) {
      const Variant& variant = form.variants[id];
      return form.bnf.symbols[variant.left].kind != SymbolKind::goal &&
             form.first[variant.symbols[state.dot]][raw(form.bnf.end_of_text)];
    };
    if (tables_.steps.size(core) != 1 || std::ranges::any_of(state.variants, is_own_and_takes_end))
      return std::nullopt;
    return Statistics{shifts_, shifts_, shifts_ + reductions_, deepest_ * sizeof(Frame)};
  }

  const CompiledGrammar& compiled_;
  const Tables& tables_;
  std::size_t start_;
  LexedText text_;
  NodeWriter& writer_;
  Buffer<Frame> frames_;
  /// The frames whose items disagree on the tag of the child before them, lowest first.
  struct OpenTag {
    std::size_t frame;
    std::vector<Action> actions;
  };
  std::vector<OpenTag> open_tags_;

  StepCache::Snapshot steps_;
  const MoveAction* moves_ = nullptr;
  std::size_t move_count_ = 0;
  Step chosen_;
  /// The symbols that have been found over the same text.
  boost::container::small_vector<SymbolId, 4> twins_;
  /// A search was too long, or met a set with no step.
  bool has_lost_track_ = false;

  std::size_t shifts_ = 0;
  std::size_t reductions_ = 0;
  std::size_t deepest_ = 1;
  std::size_t paid_steps_ = 0;
  Offset paid_bytes_ = 0;
};

LexerMode lexer_mode(const CompiledGrammar& compiled, const ParserOptions& options) {
  return options.lexer.value_or(compiled.definition.lexer);
}

}  // namespace

bool suits_stack_lane(const CompiledGrammar& compiled, const ParserOptions& options) {
  return compiled.tuning.use_stack_lane && !options.hook && !options.scanner &&
         lexer_mode(compiled, options) != LexerMode::dynamic && !compiled.definition.offside &&
         !compiled.modes.are_used() && !compiled.has_special && !compiled.form.bnf.has_tight;
}

std::optional<Statistics> run_stack_lane(const CompiledGrammar& compiled, const Tables& tables,
                                         const ParserOptions& options, std::size_t start,
                                         std::string_view text, NodeWriter& writer) {
  StackLane lane(compiled, tables, start, text, writer);
  const bool follows_contexts =
      lexer_mode(compiled, options) == LexerMode::contextual && compiled.lexer.has_contexts();
  return follows_contexts ? lane.run<true>() : lane.run<false>();
}

}  // namespace aubade::detail
