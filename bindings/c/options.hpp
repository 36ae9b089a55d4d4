// Structs of options that can grow, in the manner of Linux's newer system calls.
//
// The caller says how large its struct is. Members that it lacks are zero, which is their default,
// and members that this release lacks must be zero. So a new member goes at the end, and leaves no
// padding after it, which an earlier program might have filled with anything.
#pragma once

#include <aubade/aubade.h>

#include <aubade/lark.hpp>
#include <aubade/parser.hpp>

namespace aubade::c_api {

/// Null stands for the defaults. They throw `std::invalid_argument`.
LoadOptions options_of(const AubadeLoadOptions* given);
ParserOptions options_of(const AubadeParserOptions* given);

/// Paths are UTF-8 on Windows too.
std::filesystem::path path_of(std::string_view path);

}  // namespace aubade::c_api
