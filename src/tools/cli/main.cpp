// The `aubade` command: picks a subcommand, and turns whatever goes wrong into a line and a status.
#include <iostream>
#include <new>
#include <stdexcept>

#include "tools/cli/command.hpp"
#include "tools/common/console.hpp"
#include "tools/common/system.hpp"

namespace aubade::cli {
namespace {

Status run(int argc, const char* const* argv) try {
  std::vector<std::unique_ptr<Command>> commands;
  commands.push_back(make_parse_command());
  commands.push_back(make_complete_command());
  commands.push_back(make_query_command());
  commands.push_back(make_format_command());
  commands.push_back(make_check_command());
  commands.push_back(make_generate_command());
  commands.push_back(make_test_command());
  commands.push_back(make_diagram_command());
  commands.push_back(make_convert_command());
  commands.push_back(make_learn_command());
  commands.push_back(make_lsp_command());
#ifdef AUBADE_HAS_SERVER
  commands.push_back(make_serve_command());
#endif

  const auto chosen = read_command_line(argc, argv, commands);
  const auto* command = std::get_if<Command*>(&chosen);
  const Status status = command ? (*command)->run() : std::get<Status>(chosen);
  flush_output();
  return status;
} catch (const Reported& reported) {
  return reported.status;
} catch (const std::bad_alloc&) {
  complain("out of memory");
  return Status::limit_reached;
} catch (const std::length_error& error) {
  complain(error.what());
  return Status::limit_reached;
} catch (const std::exception& error) {
  complain(error.what());
  return Status::unusable;
}

}  // namespace
}  // namespace aubade::cli

int main(int argc, char** argv) {
  aubade::cli::prepare_streams();
  std::ios::sync_with_stdio(false);
  return static_cast<int>(aubade::cli::run(argc, argv));
}
