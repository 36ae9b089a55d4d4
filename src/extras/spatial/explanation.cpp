// Why a page has no reading. Either the locks are to blame, and then they are dropped one at a time
// to find those that matter, or the elements are, and then ever shorter runs of them are tried.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "extras/spatial/page_data.hpp"
#include "text/text.hpp"

namespace aubade::spatial::detail {
namespace {

/// The labels that some rules can lead to.
LabelSet labels_below(const Rules& rules, std::vector<SymbolId> pending) {
  LabelSet reached(rules.symbols.size());
  while (!pending.empty()) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (symbol == none<SymbolId> || reached.test_set(raw(symbol))) continue;
    for (const Step* step : rules.symbols[symbol].steps)
      pending.insert(pending.end(), {step->trunk, step->part});
  }
  reached.resize(rules.labels.size());
  return reached;
}

/// A deletion filter (Chinneck and Dravnieks 1991).
Locks conflicting_locks(PageData& page, const Request& request) {
  Locks needed = page.locks.within(Subset(request.part));
  for (std::size_t index = needed.size(); index-- > 0;) {
    if (Locks fewer = needed.without(index); !page.read(request, fewer)) needed = std::move(fewer);
  }
  return needed;
}

/// Reads the longest run of the request's part that has a reading, and queues what lies beside it.
std::shared_ptr<Extraction> read_longest_run(PageData& page, Request request,
                                             std::vector<Elements>& pending) {
  const std::array lineups{page.chart.line_up(request.part, Order::left_to_right).elements,
                           page.chart.line_up(request.part, Order::top_to_bottom).elements};
  for (std::ptrdiff_t size = std::ssize(lineups[0]); size > 0; --size) {
    for (const Elements& line : lineups) {
      for (auto first = line.begin(); line.end() - first >= size; ++first) {
        request.part.assign(first, first + size);
        auto found = page.read(request, page.locks);
        if (!found) continue;
        pending.emplace_back(line.begin(), first);
        pending.emplace_back(first + size, line.end());
        return found;
      }
    }
  }
  return nullptr;
}

std::vector<Reading> readable_parts(PageData& page, Request request, Elements usable) {
  std::vector<Reading> parts;
  for (std::vector<Elements> pending{std::move(usable)}; !pending.empty();) {
    request.part = std::move(pending.back());
    pending.pop_back();
    if (const auto found = read_longest_run(page, request, pending))
      parts.push_back(*found->at(0, false));
  }
  std::ranges::sort(parts, {}, [](const Reading& part) {
    const Elements& elements = part.nodes()[0].elements;
    return std::pair(~elements.size(), elements[0]);
  });
  return parts;
}

std::string in_words(const Elements& elements) {
  constexpr std::size_t most = 12;
  const auto shown = std::span(elements).first(std::min(most, elements.size()));
  return fmt::format(
      "element{} {}{}", elements.size() == 1 ? "" : "s", fmt::join(shown, ", "),
      elements.size() > most ? fmt::format(" and {} more", elements.size() - most) : "");
}

std::string in_words(const Explanation& why) {
  std::vector<std::string> locks;
  for (const Lock& lock : why.conflicts) {
    locks.push_back(fmt::format(
        "the lock of {} as {}", in_words(lock.part),
        lock.reading ? in_quotes(lock.reading->latex()) : "rule " + in_quotes(lock.rule)));
  }
  if (!locks.empty()) return fmt::format("no reading keeps {}", fmt::join(locks, " and "));
  std::string message = why.unusable.empty() ? "no rule fits the elements as they are placed"
                                             : "no rule can take " + in_words(why.unusable);
  if (!why.parts.empty())
    message += "; the largest part that reads is " + in_words(why.parts[0].nodes()[0].elements);
  return message;
}

}  // namespace

Explanation explain(PageData& page, const Request& request) {
  if (request.part.empty()) return {"there are no elements"};
  const Rules& rules = *page.setting->rules;
  Explanation why;
  if (page.read(request, {})) {
    why.conflicts = conflicting_locks(page, request).list(rules);
  } else {
    Elements usable =
        page.chart.covered_by(labels_below(rules, request.rules), Subset(request.part)).elements();
    std::ranges::set_difference(request.part, usable, std::back_inserter(why.unusable));
    why.parts = readable_parts(page, request, std::move(usable));
  }
  why.message = in_words(why);
  return why;
}

}  // namespace aubade::spatial::detail
