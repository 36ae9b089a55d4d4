// The queries that come with the shipped grammars.
#pragma once

#include <aubade/query.hpp>
#include <fstream>
#include <sstream>
#include <string>

namespace aubade::test {

inline std::string shipped_file(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(AUBADE_SOURCE_DIR "/grammars/" + name, std::ios::binary).rdbuf();
  return text.str();
}

inline TreeQuery shipped_query(const Grammar& grammar, const std::string& name) {
  return {grammar, shipped_file(name + ".scm"), name + ".scm"};
}

}  // namespace aubade::test
