// Bison as an oracle: its report on a grammar is read, and the tables in it are run.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace aubade::test {

class BisonTables {
 public:
  /// Runs the program at `bison` on the text of a `.y` file.
  BisonTables(const std::string& bison, const std::string& grammar);

  /// The tree below the start rule's last child, if bison accepts the tokens. It is an S-expression
  /// in which each name is cut off at its `_`.
  [[nodiscard]] std::optional<std::string> parse(std::vector<std::string> tokens) const;

 private:
  struct Rule {
    std::string left;
    std::size_t length = 0;
  };
  struct Action {
    std::string verb;
    std::size_t number = 0;
  };

  void read_rule(const std::vector<std::string>& words);
  void read_action(const std::vector<std::string>& words);

  std::vector<Rule> rules_;
  std::vector<std::map<std::string, Action>> states_;
};

}  // namespace aubade::test
