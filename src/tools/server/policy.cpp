// A numeric host cannot be rebound, so only names need a list.
#include "tools/server/policy.hpp"

#include <arpa/inet.h>

#include <algorithm>
#include <cctype>
#include <optional>
#include <stdexcept>

namespace aubade::server {
namespace {

bool equal_in_any_case(std::string_view one, std::string_view other) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  return std::ranges::equal(one, other, {}, lower, lower);
}

/// IPv4 addresses are mapped into IPv6.
std::optional<in6_addr> read_address(const std::string& text) {
  in6_addr address{};
  for (const std::string& form : {text, std::string{"::ffff:"}.append(text)}) {
    if (inet_pton(AF_INET6, form.c_str(), &address) == 1) return address;
  }
  return std::nullopt;
}

/// Without the port, or the brackets of an IPv6 address.
std::string name_of(std::string_view host) {
  const std::size_t colon = host.find_last_not_of("0123456789");
  if (colon != std::string_view::npos && host[colon] == ':') host = host.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
  return std::string{host};
}

}  // namespace

bool is_loopback(const std::string& address) {
  const std::optional<in6_addr> read = read_address(address);
  if (!read) return false;
  return IN6_IS_ADDR_V4MAPPED(&*read) ? read->s6_addr[12] == 127 : IN6_IS_ADDR_LOOPBACK(&*read);
}

bool HostPolicy::allows(std::string_view host) const {
  const std::string name = name_of(host);
  const auto matches = [&](std::string_view allowed) { return equal_in_any_case(name, allowed); };
  if (matches("localhost") || std::ranges::any_of(names, matches)) return true;
  return loopback_only ? is_loopback(name) : read_address(name).has_value();
}

void OriginPolicy::check() const {
  for (const std::string& origin : allowed) {
    const std::size_t scheme = origin.find("://");
    const bool is_origin = scheme != std::string::npos && !origin.ends_with("://") &&
                           origin.find_first_of("/*?# ", scheme + 3) == std::string::npos;
    if (is_origin || origin == "*") continue;
    throw std::invalid_argument(
        "an allowed origin is * or like https://example.com:8443, with no path; not '" + origin +
        "'");
  }
}

bool OriginPolicy::allows(std::string_view origin) const {
  return std::ranges::any_of(allowed, [&](std::string_view each) {
    return each == "*" || equal_in_any_case(each, origin);
  });
}

bool is_same_origin(std::string_view origin, std::string_view host) {
  // A proxy in front may speak HTTPS.
  for (const std::string_view scheme : {"http://", "https://"}) {
    if (origin.starts_with(scheme)) return equal_in_any_case(origin.substr(scheme.size()), host);
  }
  return false;
}

}  // namespace aubade::server
