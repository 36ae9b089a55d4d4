#include "tools/common/system.hpp"

#include <array>
#include <csignal>
#include <cstdint>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

namespace aubade::cli {

#ifdef _WIN32

// Declared here, as <windows.h> would define names that the other files of this folder use.
extern "C" __declspec(dllimport) unsigned long __stdcall GetModuleFileNameW(struct HINSTANCE__*,
                                                                            wchar_t*,
                                                                            unsigned long);

void prepare_streams() {
  for (std::FILE* stream : {stdin, stdout}) _setmode(_fileno(stream), _O_BINARY);
}

bool is_terminal(std::FILE* stream) { return _isatty(_fileno(stream)) != 0; }

std::filesystem::path own_program() {
  std::wstring path(32'768, L'\0');
  path.resize(GetModuleFileNameW(nullptr, path.data(), static_cast<unsigned long>(path.size())));
  return path;
}

#else

void prepare_streams() { std::signal(SIGPIPE, SIG_IGN); }

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

std::filesystem::path own_program() {
  std::error_code error;
#ifdef __APPLE__
  std::array<char, 4096> path{};
  auto size = static_cast<std::uint32_t>(path.size());
  if (_NSGetExecutablePath(path.data(), &size) == 0)
    return std::filesystem::canonical(path.data(), error);
#else
  for (const char* link : {"/proc/self/exe", "/proc/curproc/exe", "/proc/curproc/file"}) {
    if (auto path = std::filesystem::read_symlink(link, error); !error) return path;
  }
#endif
  return {};
}

#endif

}  // namespace aubade::cli
