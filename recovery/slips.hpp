// How people slip, whatever the language: they leave out the mark that ends a line far more often
// than an operator, and seldom write a word by accident. This judges a repair by the roles of its
// tokens and by where they stand. The figures are in costs.hpp.
#pragma once

#include "recovery/surroundings.hpp"

namespace aubade::detail {

/// In nats: how much more unusual the mistake is than the repair's cost says.
[[nodiscard]] double slip_surprise(const ErrorSite& site, const RecoveryContext& context,
                                   const Surroundings& surroundings, const Repair& repair);

}  // namespace aubade::detail
