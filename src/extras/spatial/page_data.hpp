// What a `Page` points to, and a query once it has been checked against the page.
#pragma once

#include "extras/spatial/chart.hpp"
#include "extras/spatial/extraction.hpp"

namespace aubade::spatial::detail {

struct Request {
  Elements part;
  /// They are tried in turn.
  std::vector<SymbolId> rules;
  Grading grading;
  std::stop_token stop;
};

struct PageData {
  /// Null if there is no reading.
  std::shared_ptr<Extraction> read(const Request& request, const Locks& in_force);

  std::shared_ptr<const Setting> setting;
  Chart chart{*setting->rules};
  Locks locks{};
  /// What `Page::readings` last returned.
  std::shared_ptr<Extraction> latest{};
};

/// For a request that has no reading.
[[nodiscard]] Explanation explain(PageData& page, const Request& request);

}  // namespace aubade::spatial::detail
