// What a `Model` points to. To use the one in `ParserOptions`:
//
//     ngrams_of(*options.model).log_probability(before, compiled.signature.kind_of(terminal))
#pragma once

#include <aubade/model.hpp>

#include "model/model_file.hpp"
#include "model/ngrams.hpp"
#include "support/access.hpp"

namespace aubade::detail {

struct ModelData {
  ModelData(ModelContents learnt, std::string name_in_errors)
      : contents(std::move(learnt)),
        ngrams(contents.counts, contents.kind_count),
        name(std::move(name_in_errors)) {}

  ModelContents contents;
  Ngrams ngrams;
  std::string name;
};

[[nodiscard]] inline const Ngrams& ngrams_of(const Model& model) {
  return Access::data(model).ngrams;
}

/// Throws `std::invalid_argument` if the model is for another grammar.
void check_fit(const Model& model, const Grammar& grammar);

}  // namespace aubade::detail
