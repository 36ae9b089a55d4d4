// The indentation as a witness to the nesting, in a grammar where it has no meaning.
//
// A wrong repair can leave a block open, or close one, and the parser may not notice until after
// the next mistake. A reader sees it on the next line, which is no longer one step inside its
// block.
#pragma once

#include "recovery/surroundings.hpp"

namespace aubade::detail {

class NestingWitness {
 public:
  NestingWitness(RecoveryContext& context, const Surroundings& surroundings);

  /// How many of the first few lines after the error are indented otherwise than the repair has
  /// them nested.
  [[nodiscard]] std::size_t misplaced_lines(const Repair& repair) const;

 private:
  struct Line {
    /// Where the token before it ends, and where its own first token does.
    Offset gap;
    Offset first_end;
    std::size_t width;
  };
  [[nodiscard]] std::size_t width_at(std::size_t offset) const;

  RecoveryContext& context_;
  std::vector<Line> lines_;
  /// The text's usual step, or 0 if it has none.
  std::size_t step_ = 0;
};

}  // namespace aubade::detail
