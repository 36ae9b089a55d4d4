// The queries that come with the shipped grammars.
#pragma once

#include <aubade/encoding.hpp>
#include <aubade/query.hpp>
#include <string>

namespace aubade::test {

inline TreeQuery shipped_query(const Grammar& grammar, const std::string& name) {
  return {grammar, read_text(AUBADE_SOURCE_DIR "/grammars/" + name + ".scm"), name + ".scm"};
}

}  // namespace aubade::test
