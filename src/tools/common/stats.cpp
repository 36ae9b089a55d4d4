// Only `Parser::parse` is on the clock. Each result is dropped before the next run, so that the
// parser reuses its memory, and the last run takes the text itself rather than a copy.
#include "tools/common/stats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

namespace aubade::cli {

void Stopwatch::declare(Options& options) {
  options.push_back({"--stats", &wanted_, "Report the number of tokens and the time taken"});
  options.push_back({.name = "--repeat",
                     .target = &runs_,
                     .help = "Parse N times and report the best time",
                     .value_name = "N",
                     .needs = {"--stats"}});
}

MeasuredParse Stopwatch::parse(Parser& parser, std::string text, const std::string& name) const {
  using Clock = std::chrono::steady_clock;
  std::vector<double> seconds;
  const auto timed = [&](std::string own_text, std::string own_name) {
    const auto start = Clock::now();
    Result result = parser.parse(std::move(own_text), std::move(own_name));
    seconds.push_back(std::chrono::duration<double>(Clock::now() - start).count());
    return result;
  };
  for (std::size_t run = 1; run < runs_; ++run) timed(text, name);
  const Result result = timed(std::move(text), name);
  if (!wanted_) return {result, {}};

  const Statistics& work = result.statistics();
  return {result,
          {{"tokens", std::to_string(work.tokens)},
           {"seconds", fmt::format("{:.9f}", std::ranges::min(seconds))},
           {"first_seconds", fmt::format("{:.9f}", seconds.front())},
           {"sets", std::to_string(work.sets)},
           {"steps", std::to_string(work.steps)},
           {"chart_bytes", std::to_string(work.chart_bytes)}}};
}

}  // namespace aubade::cli
