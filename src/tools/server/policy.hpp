// Whom the server answers. Any web page can make a browser send requests to any address, so
// listening on loopback is not enough. Checking Origin stops a page that asks openly, and checking
// Host stops one that has pointed its own name at this machine (DNS rebinding).
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace aubade::server {

/// Whether this numeric address, of IPv4 or IPv6, can be reached from this machine alone.
[[nodiscard]] bool is_loopback(const std::string& address);

struct HostPolicy {
  /// If so, the numeric hosts that are allowed are loopback addresses. If not, all are.
  bool loopback_only = true;
  /// Allowed as well as `localhost`.
  std::vector<std::string> names{};

  /// Takes the header's value. Any port will do, as a tunnel may have changed it.
  [[nodiscard]] bool allows(std::string_view host) const;
};

/// The pages of other origins that may call the server.
struct OriginPolicy {
  /// Each is `*`, or as a browser sends it.
  std::vector<std::string> allowed{};

  /// Throws `std::invalid_argument` for one that no browser would send.
  void check() const;
  [[nodiscard]] bool allows(std::string_view origin) const;
};

/// Whether a page from `origin` came from the server that it calls `host`.
[[nodiscard]] bool is_same_origin(std::string_view origin, std::string_view host);

}  // namespace aubade::server
