#include "support/bison_tables.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <sstream>
#include <stdexcept>

namespace aubade::test {
namespace {

std::string bare(const std::string& name) { return name.substr(0, name.find('_')); }

std::stringstream report_on(const std::string& bison, const std::string& grammar) {
  const auto folder = std::filesystem::temp_directory_path() /
                      ("aubade-bison-" + std::to_string(std::random_device()()));
  std::filesystem::create_directories(folder);
  std::ofstream(folder / "g.y") << grammar;
  const std::string command =
      "cd '" + folder.string() + "' && LC_ALL=C '" + bison + "' -Wnone --report=states g.y";
  const int status = std::system(command.c_str());
  std::stringstream report;
  report << std::ifstream(folder / "g.output").rdbuf();
  std::filesystem::remove_all(folder);
  if (status != 0) throw std::runtime_error("bison failed");
  return report;
}

}  // namespace

BisonTables::BisonTables(const std::string& bison, const std::string& grammar) {
  std::stringstream report = report_on(bison, grammar);
  std::string section;
  for (std::string line; std::getline(report, line);) {
    std::istringstream in(line);
    const std::vector<std::string> words{std::istream_iterator<std::string>(in), {}};
    if (words.empty()) continue;
    if (line[0] != ' ' && (line[0] < '0' || line[0] > '9')) {
      section = words[0];
      if (section == "State" && words.size() == 2) states_.emplace_back();
    } else if (section == "Grammar") {
      read_rule(words);
    } else if (section == "State" && words.size() > 1) {
      read_action(words);
    }
  }
}

/// `3 e: a b`, `4 | a` or `5 | %empty`.
void BisonTables::read_rule(const std::vector<std::string>& words) {
  const std::string left =
      words[1] == "|" ? rules_.back().left : words[1].substr(0, words[1].size() - 1);
  rules_.push_back({left, words[2] == "%empty" ? 0 : words.size() - 2});
}

/// An action that has lost is in square brackets, and so matches no verb.
void BisonTables::read_action(const std::vector<std::string>& words) {
  const std::string& verb = words[1];
  if (verb == "shift," || verb == "go") {
    states_.back().insert({words[0], {"shift", std::stoul(words.back())}});
  } else if (verb == "reduce") {
    states_.back().insert({words[0], {verb, std::stoul(words[4])}});
  } else if (verb == "error" || verb == "accept") {
    states_.back()[words[0]] = {verb};
  }
}

std::optional<std::string> BisonTables::parse(std::vector<std::string> tokens) const {
  tokens.emplace_back("$end");
  std::vector<std::pair<std::size_t, std::string>> stack{{0, ""}};
  std::string last_child;
  // With a cycle in the grammar, bison may reduce for ever.
  for (std::size_t next = 0, steps = 0; steps < 100 * tokens.size(); ++steps) {
    const auto& actions = states_[stack.back().first];
    auto found = actions.find(tokens[next]);
    if (found == actions.end()) found = actions.find("$default");
    if (found == actions.end() || found->second.verb == "error") break;
    const Action& action = found->second;
    if (action.verb == "shift") {
      if (next + 1 == tokens.size()) return last_child;
      stack.emplace_back(action.number, '"' + bare(tokens[next++]) + '"');
      continue;
    }
    const Rule& rule = rules_[action.number];
    std::string node = "(" + bare(rule.left);
    last_child = stack.back().second;
    for (std::size_t i = stack.size() - rule.length; i < stack.size(); ++i) {
      node += " " + stack[i].second;
    }
    stack.resize(stack.size() - rule.length);
    stack.emplace_back(states_[stack.back().first].at(rule.left).number, node + ")");
  }
  return std::nullopt;
}

}  // namespace aubade::test
