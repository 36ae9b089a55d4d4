// A lexer of your own for a few terminals, such as here-documents, beside the built-in one.
#pragma once

#include <aubade/grammar.hpp>
#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace aubade {

namespace detail {
class ScannerHost;
}  // namespace detail

/// The text from where a token may start. It notes how far it is looked at, which is how a
/// `Document` knows the tokens that an edit can change.
class ScanSite {
 public:
  static constexpr std::size_t npos = std::string_view::npos;

  /// Whether one of the scanner's terminals can come here.
  [[nodiscard]] bool expects(std::string_view terminal) const;

  /// Up to `count` bytes, from the one at `index` on. There are fewer where the text ends.
  [[nodiscard]] std::string_view text(std::size_t index, std::size_t count);
  /// One byte; zero past the end.
  [[nodiscard]] char operator[](std::size_t index);
  /// The index of the first `needle` from `index` on, or `npos`.
  [[nodiscard]] std::size_t find(std::string_view needle, std::size_t index = 0);

 private:
  friend detail::Access;
  ScanSite(const detail::ScannerHost& host, std::string_view rest) : host_(&host), rest_(rest) {}

  const detail::ScannerHost* host_;
  std::string_view rest_;
  std::size_t seen_ = 0;
};

/// The first `length` bytes of a site are this terminal. The length may be zero.
struct ScannedToken {
  std::string_view terminal;
  std::size_t length = 0;
};

/// `scan` may find a token; `advance` then moves a copy of the state past it. The parser keeps a
/// state for each token and may go back to any, so both must depend on nothing but their arguments
/// and the state.
template <class State>
concept ScannerState = std::copy_constructible<State> && std::equality_comparable<State> &&
    requires(const State& state, State& copy, ScanSite& site, Symbol terminal,
             std::string_view text) {
  { state.scan(site) } -> std::convertible_to<std::optional<ScannedToken>>;
  copy.advance(terminal, text);
};

namespace detail {

/// A `ScannerState` of any type.
class AnyScannerState {
 public:
  virtual ~AnyScannerState() = default;
  [[nodiscard]] virtual std::optional<ScannedToken> scan(ScanSite& site) const = 0;
  [[nodiscard]] virtual std::shared_ptr<const AnyScannerState> after(
      Symbol terminal, std::string_view text) const = 0;
  /// `other` is of the same type.
  [[nodiscard]] virtual bool equals(const AnyScannerState& other) const = 0;
};

template <class State>
class ScannerStateOf final : public AnyScannerState {
 public:
  explicit ScannerStateOf(State state) : state_(std::move(state)) {}
  [[nodiscard]] std::optional<ScannedToken> scan(ScanSite& site) const override {
    return state_.scan(site);
  }
  [[nodiscard]] std::shared_ptr<const AnyScannerState> after(Symbol terminal,
                                                             std::string_view text) const override {
    auto next = std::make_shared<ScannerStateOf>(state_);
    next->state_.advance(terminal, text);
    return next;
  }
  [[nodiscard]] bool equals(const AnyScannerState& other) const override {
    return state_ == static_cast<const ScannerStateOf&>(other).state_;
  }

 private:
  State state_;
};

}  // namespace detail

/// For `ParserOptions::scanner`. It is asked before the built-in lexer wherever one of its
/// terminals can come, and again after each piece of ignored text. If it finds none, the lexer goes
/// on.
class Scanner {
 public:
  /// Terminals go by name. The state advances past the tokens of `terminals` and of `watched`.
  template <ScannerState State>
  Scanner(State start, std::vector<std::string> terminals, std::vector<std::string> watched = {})
      : start_(std::make_shared<detail::ScannerStateOf<State>>(std::move(start))),
        terminals_(std::move(terminals)),
        watched_(std::move(watched)) {}

 private:
  friend detail::ScannerHost;

  std::shared_ptr<const detail::AnyScannerState> start_;
  std::vector<std::string> terminals_;
  std::vector<std::string> watched_;
};

}  // namespace aubade
