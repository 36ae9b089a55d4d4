// Evaluation is a walk with a stack of values: leaving a node replaces the values of its children
// by its own. The rest of this file puts into words why an action does not fit.
#include <fmt/format.h>

#include <aubade/evaluator.hpp>
#include <cstdlib>

#if __has_include(<cxxabi.h>)
#include <cxxabi.h>
#endif

#include "ast/located.hpp"
#include "ast/node_kinds.hpp"
#include "ast/shaping.hpp"

namespace aubade {
namespace detail::evaluation {
namespace {

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at)) {
    text.replace(at, from.size(), to);
  }
}

/// Removes each template argument that begins with `start`, up to its closing bracket.
void remove_argument(std::string& name, std::string_view start) {
  for (auto at = name.find(start); at != std::string::npos; at = name.find(start, at)) {
    std::size_t end = at + start.size();
    for (int depth = 1; depth > 0 && end < name.size(); ++end) {
      if (name[end] == '<') ++depth;
      if (name[end] == '>') --depth;
    }
    name.erase(at, end - at);
  }
}

std::string demangled(const std::type_info& type) {
#if __has_include(<cxxabi.h>)
  const std::unique_ptr<char, void (*)(void*)> name(
      abi::__cxa_demangle(type.name(), nullptr, nullptr, nullptr), std::free);
  if (name) return name.get();
#endif
  return type.name();
}

/// A type as its user would write it.
std::string type_name(const std::type_info& type) {
  std::string name = demangled(type);
  for (const char* noise : {"__cxx11::", "__1::", "(anonymous namespace)::"}) {
    replace_all(name, noise, "");
  }
  for (const char* start : {", std::allocator<", ", std::char_traits<", ", std::default_delete<"}) {
    remove_argument(name, start);
  }
  replace_all(name, " >", ">");
  replace_all(name, "basic_string<char>", "string");
  replace_all(name, "basic_string_view<char>", "string_view");
  return name;
}

std::string describe(const AstNode& node) {
  const Node concrete = node.concrete();
  if (node.is_token()) return "terminal " + in_quotes(concrete.name());
  const std::string rule = "rule " + in_quotes(concrete.name());
  return concrete.alias().empty() ? rule
                                  : fmt::format("{} in {}", in_quotes(concrete.alias()), rule);
}

std::string children_in_words(std::size_t count) {
  return fmt::format("{} {}", count, count == 1 ? "child" : "children");
}

[[noreturn]] void fail(const AstNode& node, std::string message, std::string help = {}) {
  const Origin place{Access::tree_data(node.concrete()).text, node.span()};
  Diagnostic diagnostic = place.diagnose(std::move(message));
  diagnostic.help = std::move(help);
  throw EvaluationError(std::move(diagnostic));
}

[[noreturn]] void fail_type(const Operand& operand, const std::string& subject,
                            const std::type_info& wanted) {
  const std::string type = type_name(wanted);
  if (!operand.box) {
    fail(*operand.node, fmt::format("{} must be {}, but is a null", subject, type),
         fmt::format("take an unmatched [...] as std::optional<{}>", type));
  }
  fail(*operand.node,
       fmt::format("{} must be {}, but is {}", subject, type, type_name(operand.box.type())),
       fmt::format("give {} an action declared as [](...) -> {}", describe(*operand.node), type));
}

}  // namespace

void Call::check_other_count(std::size_t parameters, bool last_takes_rest) const {
  const std::size_t least = last_takes_rest ? parameters - 1 : parameters;
  if (last_takes_rest ? operands.size() >= least : operands.size() == least) return;
  if (node.is_token()) {
    if (least == 0) return;
    fail(node, fmt::format("the action for {} takes {} values, but a token has only its text",
                           describe(node), least));
  }
  fail(node,
       fmt::format("the action for {} takes {}{}, but this node has {}", describe(node),
                   last_takes_rest ? "at least " : "", children_in_words(least), operands.size()));
}

void Call::reject(const std::type_info& wanted) const {
  if (node.is_token()) {
    fail(node, fmt::format("the action for {} takes {}, but a token's text is std::string_view",
                           describe(node), type_name(wanted)));
  }
  fail_type(operands[next], fmt::format("child {} of {}", next + 1, describe(node)), wanted);
}

void reject_result(const Operand& result, const std::type_info& wanted) {
  fail_type(result, "the value of " + describe(*result.node), wanted);
}

struct Actions {
  /// How an action was attached. A later one replaces it unless its claim is weaker.
  enum class Claim { name, alias, number };
  struct Slot {
    Action action;
    Claim claim = Claim::name;
  };

  explicit Actions(Grammar grammar) : kinds(std::move(grammar)), slots(kinds.size()) {}

  [[nodiscard]] const Slot& slot(Node node) const { return slots[kinds.of(node)]; }

  NodeKinds kinds;
  std::vector<Slot> slots;
  /// Whether any action may keep a `?rule` from collapsing.
  bool has_numbered = false;
  bool locates = false;
};

namespace {

class Evaluation {
 public:
  Evaluation(const Actions& actions, const Node& any)
      : actions_(actions), text_(*Access::tree_data(any).text) {}

  /// Children lie side by side, so the way through a node is a pointer that runs along them.
  Operand run(const AstNode& root) {
    Buffer<const AstNode*> path;
    values_.reserve(usual_height);
    const AstNode* end = &root + 1;
    for (const AstNode* node = &root;; ++node) {
      while (node->child_count() != 0 && !is_error(*node)) {
        path.push_back(node);
        path.push_back(end);
        end = node->children().data() + node->child_count();
        node = node->children().data();
      }
      push_leaf(*node);
      while (node + 1 == end) {
        if (path.empty()) return std::move(values_.back());
        end = path.pop_back();
        node = path.pop_back();
        reduce(*node, node->child_count());
      }
    }
  }

 private:
  static constexpr std::size_t usual_height = 16;

  /// `ERROR` is the last kind.
  [[nodiscard]] bool is_error(const AstNode& node) const {
    return &actions_.slot(node.concrete()) == &actions_.slots.back();
  }

  /// For a node whose children, if it has any, are not evaluated.
  void push_leaf(const AstNode& node) {
    if (node.is_token()) {
      if (node.is_missing() && !node.concrete().symbol().literal()) reject_missing(node);
      push_text(node);
      return reduce(node, 1);
    }
    if (node.is_null()) return values_.push_back({&node, {}});
    if (is_error(node)) push_skipped(node);
    reduce(node, node.child_count());
  }

  void push_text(const AstNode& node) {
    const std::string_view text =
        node.is_missing() ? node.concrete().symbol().literal().value() : text_.view(node.span());
    values_.push_back({&node, {std::in_place_type<std::string_view>, std::string_view(text)}});
  }

  /// Skipped tokens mean nothing, so their own actions do not run.
  void push_skipped(const AstNode& error) {
    if (!actions_.slot(error.concrete()).action) {
      fail(error, "cannot evaluate a text with a syntax error",
           "check Result::ok() first, or add an action with on(\"ERROR\", ...)");
    }
    for (const AstNode& child : error.children()) push_text(child);
  }

  /// Replaces the last `count` values by that of the node.
  void reduce(const AstNode& node, std::size_t count) {
    const Action& action = actions_.slot(node.concrete()).action;
    if (!action) {
      if (count != 1) reject_without_action(node);
      return;
    }
    Call call{node, std::span(values_).last(count)};
    Operand result{&node, perform(action, call)};
    for (; count > 0; --count) values_.pop_back();
    values_.push_back(std::move(result));
  }

  Box perform(const Action& action, Call& call) const {
    try {
      return action(call);
    } catch (...) {
      if (actions_.locates) rethrow_at(call.node);
      throw;
    }
  }

  [[noreturn]] static void reject_missing(const AstNode& node) {
    fail(node,
         fmt::format("cannot evaluate a text in which {} is missing",
                     node.concrete().symbol().display_name()),
         "check Result::ok() first, or evaluate a parse of Result::repaired()");
  }

  [[noreturn]] static void reject_without_action(const AstNode& node) {
    fail(node,
         fmt::format("there is no action for {}, which has {} here", describe(node),
                     children_in_words(node.child_count())),
         fmt::format("add one with on(\"{}\", ...)", node.name()));
  }

  const Actions& actions_;
  const Text& text_;
  std::vector<Operand> values_;
};

}  // namespace
}  // namespace detail::evaluation

using namespace detail::evaluation;
using Claim = Actions::Claim;

EvaluationError::EvaluationError(Diagnostic diagnostic)
    : std::runtime_error(to_string(diagnostic)), diagnostic_(std::move(diagnostic)) {}

Evaluator::Evaluator(Grammar grammar) : actions_(std::make_unique<Actions>(std::move(grammar))) {}
Evaluator::Evaluator(Evaluator&&) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&&) noexcept = default;
Evaluator::~Evaluator() = default;

void Evaluator::attach(std::string_view name, const Action& action) {
  for (const auto match : actions_->kinds.find(name, detail::NodeKinds::Among::both)) {
    const Claim claim = match.by_alias ? Claim::alias : Claim::name;
    Actions::Slot& slot = actions_->slots[match.kind];
    if (slot.claim <= claim) slot = {action, claim};
  }
}

void Evaluator::attach(std::string_view rule, std::size_t alternative, Action action) {
  actions_->slots[actions_->kinds.find(rule, alternative)] = {std::move(action), Claim::number};
  actions_->has_numbered = true;
}

Evaluator& Evaluator::locate_exceptions() {
  actions_->locates = true;
  return *this;
}

Evaluator::Evaluated Evaluator::run(const Tree& tree) const {
  actions_->kinds.check_grammar_of(tree.root());
  detail::AstData::Keep keep;
  if (actions_->has_numbered) {
    keep = [&](Node node) { return actions_->slot(node).claim == Claim::number; };
  }
  const auto ast = std::make_shared<const detail::AstData>(tree, keep);
  return {ast, Evaluation(*actions_, tree.root()).run(ast->root())};
}

Evaluator::Evaluated Evaluator::run(const AstNode& node) const {
  actions_->kinds.check_grammar_of(node.concrete());
  if (actions_->has_numbered) {
    throw std::invalid_argument(
        "an evaluator with a numbered action takes only whole trees; give the alternative an "
        "alias");
  }
  return {nullptr, Evaluation(*actions_, node.concrete()).run(node)};
}

}  // namespace aubade
