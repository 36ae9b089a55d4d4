// The languages of a server. A request holds on to the one it got, which may be replaced meanwhile.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "tools/server/served.hpp"

namespace aubade::server {

/// Threads may share it.
class Languages {
 public:
  /// In the place of any that has its name.
  void add(std::shared_ptr<Served> served);
  /// Without a name, the first. Throws `Refusal` if there is none.
  [[nodiscard]] std::shared_ptr<Served> find(const std::optional<std::string>& name) const;
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  mutable std::mutex mutex_;
  std::vector<std::shared_ptr<Served>> all_;
};

}  // namespace aubade::server
