// The little in which Winsock differs from POSIX sockets.
#pragma once

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <winsock2.h>
#include <ws2tcpip.h>
#else
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <cerrno>
#include <climits>
#include <span>
#include <string_view>
#include <system_error>

namespace aubade::server {

#ifdef _WIN32

using Socket = SOCKET;
inline constexpr Socket no_socket = INVALID_SOCKET;
inline constexpr int both_directions = SD_BOTH;
/// Windows lets a port be bound again at once, and its `SO_REUSEADDR` would let others steal it.
inline constexpr int reuse_port_option = SO_EXCLUSIVEADDRUSE;

inline void start_sockets() {
  WSADATA data;
  WSAStartup(MAKEWORD(2, 2), &data);
}
inline std::error_code socket_error() { return {WSAGetLastError(), std::system_category()}; }
inline bool would_block() { return WSAGetLastError() == WSAEWOULDBLOCK; }
inline void close_socket(Socket socket) { closesocket(socket); }
inline void end_output(Socket socket) { ::shutdown(socket, SD_SEND); }
inline int poll_one(pollfd& watched, int milliseconds) {
  return WSAPoll(&watched, 1, milliseconds);
}

/// Keeps it from blocking, and from child processes.
inline void prepare(Socket socket) {
  u_long on = 1;
  ioctlsocket(socket, static_cast<long>(FIONBIO), &on);
  SetHandleInformation(reinterpret_cast<HANDLE>(socket), HANDLE_FLAG_INHERIT, 0);
}
inline std::ptrdiff_t send_some(Socket socket, std::string_view bytes) {
  return ::send(socket, bytes.data(),
                static_cast<int>(std::min<std::size_t>(bytes.size(), INT_MAX)), 0);
}
inline std::ptrdiff_t receive_some(Socket socket, std::span<char> into) {
  return ::recv(socket, into.data(), static_cast<int>(into.size()), 0);
}

#else

using Socket = int;
inline constexpr Socket no_socket = -1;
inline constexpr int both_directions = SHUT_RDWR;
inline constexpr int reuse_port_option = SO_REUSEADDR;

inline void start_sockets() {}
inline std::error_code socket_error() { return {errno, std::generic_category()}; }
inline bool would_block() { return errno == EAGAIN; }
inline void close_socket(Socket socket) { ::close(socket); }
inline void end_output(Socket socket) { ::shutdown(socket, SHUT_WR); }
inline int poll_one(pollfd& watched, int milliseconds) { return ::poll(&watched, 1, milliseconds); }

/// Keeps it from blocking, and from child processes.
inline void prepare(Socket socket) {
  ::fcntl(socket, F_SETFL, O_NONBLOCK);
  ::fcntl(socket, F_SETFD, FD_CLOEXEC);
}
inline std::ptrdiff_t send_some(Socket socket, std::string_view bytes) {
  return ::send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
}
inline std::ptrdiff_t receive_some(Socket socket, std::span<char> into) {
  return ::recv(socket, into.data(), into.size(), 0);
}

#endif

/// Waits a tenth of a second at most for `POLLIN` or `POLLOUT`.
inline bool gets_ready(Socket socket, short event) {
  pollfd watched{socket, event, 0};
  return poll_one(watched, 100) > 0;
}

}  // namespace aubade::server
