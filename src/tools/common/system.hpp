// What the command needs from the operating system, and standard C++ does not have.
#pragma once

#include <cstdio>
#include <filesystem>

namespace aubade::cli {

/// Makes the standard streams pass bytes unchanged. Writing to a reader that has gone, as `head`
/// does, then fails like any other write, and does not end the program.
void prepare_streams();

[[nodiscard]] bool is_terminal(std::FILE* stream);

/// The running program's own file; empty if the system will not tell.
[[nodiscard]] std::filesystem::path own_program();

}  // namespace aubade::cli
