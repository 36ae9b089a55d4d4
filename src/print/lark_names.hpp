// The names of a grammar, as a `.lark` file can spell them.
//
// A name that is already good is kept. Any other goes into snake case, and takes a number if that
// spelling is taken.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace aubade::detail::convert {

/// One set of names that must not clash.
class Names {
 public:
  enum class Kind { rule, terminal, alias, other };

  explicit Names(Kind kind) : kind_(kind) {}

  /// Keeps a good name for the first that claims it. Call this for all before any `claim`.
  void reserve(const std::string& name);
  /// A spelling that nothing else has.
  [[nodiscard]] std::string claim(const std::string& name);
  /// The same spelling for each mention of one name.
  [[nodiscard]] const std::string& share(const std::string& name);
  /// For what had no name.
  [[nodiscard]] std::string invent(const std::string& stem);

  [[nodiscard]] bool has_respelt() const { return has_respelt_; }
  /// Each is "OLD is NEW", where the one does not follow from the other.
  [[nodiscard]] const std::vector<std::string>& exceptions() const { return exceptions_; }

 private:
  [[nodiscard]] bool is_good(const std::string& name) const;
  [[nodiscard]] std::string respell(const std::string& name) const;

  Kind kind_;
  std::set<std::string> taken_;
  std::set<std::string> unclaimed_;
  std::map<std::string, std::string> shared_;
  std::map<std::string, std::size_t> last_number_;
  std::vector<std::string> exceptions_;
  bool has_respelt_ = false;
};

}  // namespace aubade::detail::convert
