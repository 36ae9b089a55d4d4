// Typed evaluation: a lambda for each rule turns a tree into the user's own C++ values.
//
// The templates here only box results and unbox arguments; the walk and the errors are compiled
// once.
#pragma once

#include <aubade/ast.hpp>
#include <aubade/detail/box.hpp>
#include <aubade/diagnostic.hpp>
#include <tuple>
#include <typeinfo>
#include <utility>
#include <variant>

namespace aubade {

/// Thrown when the actions do not fit a tree, or for a located exception. `what()` shows the place
/// in the text.
class EvaluationError : public std::runtime_error {
 public:
  explicit EvaluationError(Diagnostic diagnostic);

  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

namespace detail::evaluation {

/// A node and its value, of which a null has none.
struct Operand {
  const AstNode* node;
  Box box;

  template <class T>
  [[nodiscard]] T* get() const {
    return box.get<T>();
  }
};

/// The conversions to a `T` from values of other types.
template <class T>
struct Convert {
  static std::optional<T> from(const Operand& operand) {
    if constexpr (std::is_same_v<T, AstNode>) return *operand.node;
    if constexpr (std::is_same_v<T, std::string>) {
      if (const auto* text = operand.get<std::string_view>()) return T(*text);
    }
    return std::nullopt;
  }
};

template <class T>
std::optional<T> take(const Operand& operand) {
  if (T* value = operand.get<T>()) return std::optional<T>(std::in_place, std::move(*value));
  return Convert<T>::from(operand);
}

template <class T>
struct Convert<std::optional<T>> {
  using Result = std::optional<std::optional<T>>;
  static Result from(const Operand& operand) {
    if (!operand.box) return Result(std::in_place);
    auto value = take<T>(operand);
    return value ? Result(std::in_place, std::move(value)) : Result();
  }
};

template <class... Ts>
struct Convert<std::variant<Ts...>> {
  static std::optional<std::variant<Ts...>> from(const Operand& operand) {
    std::optional<std::variant<Ts...>> result;
    const auto accept = [&]<class T>(std::optional<T> value) {
      if (value) result.emplace(std::in_place_type<T>, std::move(*value));
      return value.has_value();
    };
    // An alternative of the very type goes before one that needs a conversion.
    if (!((operand.get<Ts>() && accept(take<Ts>(operand))) || ...)) {
      static_cast<void>((accept(take<Ts>(operand)) || ...));
    }
    return result;
  }
};

template <class T>
inline constexpr bool is_vector = false;
template <class T>
inline constexpr bool is_vector<std::vector<T>> = true;

/// Hands the operands of one node to the parameters of its action, from left to right.
struct Call {
  const AstNode& node;
  std::span<const Operand> operands;
  std::size_t next = 0;

  void check_count(std::size_t parameters, bool last_takes_rest) const {
    if (operands.size() != parameters) check_other_count(parameters, last_takes_rest);
  }
  void check_other_count(std::size_t parameters, bool last_takes_rest) const;
  [[noreturn]] void reject(const std::type_info& wanted) const;

  template <class T>
  T one() {
    auto value = take<T>(operands[next]);
    if (!value) reject(typeid(T));
    ++next;
    return std::move(*value);
  }

  template <class T, bool first, bool last>
  T argument() {
    if constexpr (first && std::is_same_v<T, AstNode>) {
      return node;
    } else if constexpr (last && is_vector<T>) {
      if (next + 1 == operands.size() && operands[next].template get<T>()) return one<T>();
      T rest;
      rest.reserve(operands.size() - next);
      while (next < operands.size()) rest.push_back(one<typename T::value_type>());
      return rest;
    } else {
      return one<T>();
    }
  }
};

template <class Signature>
struct Invoker;

template <class Result, class... Parameters>
struct Invoker<std::function<Result(Parameters...)>> {
  using Indices = std::index_sequence_for<Parameters...>;

  template <std::size_t... index>
  static Box run(auto& function, Call& call, std::index_sequence<index...>) {
    constexpr std::size_t count = sizeof...(index);
    constexpr bool takes_node =
        ((index == 0 && std::is_same_v<std::decay_t<Parameters>, AstNode>) || ...);
    call.check_count(takes_node ? count - 1 : count,
                     ((index + 1 == count && is_vector<std::decay_t<Parameters>>) || ...));
    // Braces fix the order of evaluation.
    [[maybe_unused]] std::tuple<std::decay_t<Parameters>...> arguments{
        call.argument<std::decay_t<Parameters>, index == 0, index + 1 == count>()...};
    if constexpr (std::is_void_v<Result>) {
      function(std::forward<Parameters>(std::get<index>(arguments))...);
      return {std::in_place_type<std::monostate>, std::monostate{}};
    } else {
      using Value = std::decay_t<Result>;
      return {std::in_place_type<Value>,
              Value(function(std::forward<Parameters>(std::get<index>(arguments))...))};
    }
  }
};

using Action = std::function<Box(Call&)>;

template <class Function>
Action make_action(Function function) {
  static_assert(
      requires { std::function{std::declval<Function>()}; },
      "an action must name the type of each parameter: `auto` cannot be used");
  using Invoke = Invoker<decltype(std::function{std::declval<Function>()})>;
  return [shared = std::make_shared<Function>(std::move(function))](Call& call) {
    return Invoke::run(*shared, call, typename Invoke::Indices{});
  };
}

struct Actions;
[[noreturn]] void reject_result(const Operand& result, const std::type_info& wanted);

}  // namespace detail::evaluation

/// Computes a value for each node of the shaped tree, children first and in text order.
///
/// An action's parameters are the values of the node's children. A token with no action is a
/// `std::string_view` into the tree's text, which a `std::string` also takes. A `std::optional`
/// also takes a null, a `std::variant` any of its alternatives, and a last `std::vector` all the
/// remaining children. An `AstNode`, valid until evaluation ends, is the node itself if it is the
/// first parameter, and otherwise that child. An action that returns nothing gives
/// `std::monostate`.
class Evaluator {
 public:
  explicit Evaluator(Grammar grammar);
  Evaluator(Evaluator&&) noexcept;
  Evaluator& operator=(Evaluator&&) noexcept;
  ~Evaluator();

  /// Sets the action of an alias, a rule, `ERROR` or a terminal, whose action may take the text.
  /// An alias goes before its rule. Throws `std::invalid_argument` for other names, or a `_rule`.
  template <class Function>
  Evaluator& on(std::string_view name, Function action) {
    attach(name, detail::evaluation::make_action(std::move(action)));
    return *this;
  }

  /// Sets the action of one alternative, counted from 0. It goes before any other, and like an
  /// alias it keeps a `?rule` from collapsing. Throws `std::invalid_argument` if there is none.
  template <class Function>
  Evaluator& on(std::string_view rule, std::size_t alternative, Function action) {
    attach(rule, alternative, detail::evaluation::make_action(std::move(action)));
    return *this;
  }

  /// From now on, an exception from an action is thrown as an `EvaluationError` that shows its node
  /// in the text, with the original nested in it.
  Evaluator& locate_exceptions();

  /// The value of the root. A node with one child and no action has the value of that child.
  /// Throws `EvaluationError` if an action is missing or does not fit, `std::invalid_argument` for
  /// a tree of another grammar, and whatever an action throws.
  template <class T = void>
  T evaluate(const Tree& tree) const {  // NOLINT(modernize-use-nodiscard): T may be void.
    return value_of<T>(run(tree));
  }

  /// The same for a part of a tree, so that an interpreter can choose what to evaluate, and when.
  /// Its `?rule`s have collapsed already, so with a numbered action it throws
  /// `std::invalid_argument`.
  template <class T = void>
  T evaluate(const AstNode& node) const {  // NOLINT(modernize-use-nodiscard): T may be void.
    return value_of<T>(run(node));
  }

 private:
  struct Evaluated {
    std::shared_ptr<const detail::AstData> ast;
    detail::evaluation::Operand operand;
  };

  template <class T>
  static T value_of([[maybe_unused]] const Evaluated& root) {
    if constexpr (!std::is_void_v<T>) {
      auto value = detail::evaluation::take<T>(root.operand);
      if (!value) detail::evaluation::reject_result(root.operand, typeid(T));
      return std::move(*value);
    }
  }

  void attach(std::string_view name, const detail::evaluation::Action& action);
  void attach(std::string_view rule, std::size_t alternative, detail::evaluation::Action action);
  [[nodiscard]] Evaluated run(const Tree& tree) const;
  [[nodiscard]] Evaluated run(const AstNode& node) const;

  std::unique_ptr<detail::evaluation::Actions> actions_;
};

}  // namespace aubade
