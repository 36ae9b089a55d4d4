// Fixed lists of names to complete. See docs/names.md.
#pragma once

#include <aubade/completion.hpp>
#include <aubade/grammar.hpp>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

namespace detail {
class NameIndex;
}  // namespace detail

struct ListedName {
  /// As it is to be written, with its quotes.
  std::string text;
  /// Higher comes first.
  double score = 0;
  std::string detail{};
  /// It is offered only if, for each key, the nearest finished child of that name or label in the
  /// open rules has this text. Letter case does not count, nor do quotes round either text.
  std::map<std::string, std::string> when{};
};

/// A `Provider` that finds its names by the start of any of their words. It never changes, copies
/// share the names, and any number of threads may use it at once.
class NameList {
 public:
  static constexpr std::size_t default_limit = 200;

  /// Throws `std::invalid_argument` for a score that is not a number.
  explicit NameList(std::vector<ListedName> names);

  /// The same names, of which one answer holds at most `limit`, and at least one.
  [[nodiscard]] NameList with_limit(std::size_t limit) const;

  /// The best matches, each text once: those that start with the prefix, then by score, then in the
  /// order given. The cost grows with the limit, and only with the logarithm of the list's length.
  [[nodiscard]] std::vector<ProvidedName> operator()(const Inquiry& inquiry) const;

 private:
  std::shared_ptr<const detail::NameIndex> index_;
  std::size_t limit_ = default_limit;
};

/// Why a name could never be offered, or never be taken.
struct NameMistake {
  std::string message;
  /// Which of the names; none if it is the symbol that is wrong.
  std::optional<std::size_t> index{};
  /// The key of its `when` that is wrong, if it is not its text.
  std::optional<std::string> condition{};
};

/// The first mistake in names meant for the rule or terminal `symbol`. A name must be a text of the
/// symbol, or the first tokens of one. Texts are not judged if they depend on lexer modes,
/// indentation or a scanner.
[[nodiscard]] std::optional<NameMistake> check_names(const Grammar& grammar,
                                                     std::string_view symbol,
                                                     std::span<const ListedName> names);

}  // namespace aubade
