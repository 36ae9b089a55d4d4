// The lock is held only to copy or swap a pointer.
#include "tools/server/languages.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "tools/server/answer.hpp"

namespace aubade::server {

void Languages::add(std::shared_ptr<Served> served) {
  const std::scoped_lock lock{mutex_};
  const auto old = std::ranges::find(all_, served->name(), &Served::name);
  if (old == all_.end()) return all_.push_back(std::move(served));
  old->swap(served);
}

std::shared_ptr<Served> Languages::find(const std::optional<std::string>& name) const {
  {
    const std::scoped_lock lock{mutex_};
    if (all_.empty()) throw Refusal(Code::unavailable, "no language is served yet");
    const auto found = name ? std::ranges::find(all_, *name, &Served::name) : all_.begin();
    if (found != all_.end()) return *found;
  }
  throw Refusal(Code::bad_request,
                fmt::format("'language' takes {}, not '{}'", fmt::join(names(), " or "), *name));
}

std::vector<std::string> Languages::names() const {
  const std::scoped_lock lock{mutex_};
  std::vector<std::string> names;
  names.reserve(all_.size());
  for (const auto& served : all_) names.push_back(served->name());
  return names;
}

}  // namespace aubade::server
