// Checks what the user passes, and hands it to the chart and the locks.
#include <fmt/format.h>

#include <cmath>

#include "extras/spatial/page_data.hpp"
#include "support/access.hpp"
#include "support/budget.hpp"
#include "text/spelling.hpp"
#include "text/text.hpp"

namespace aubade::spatial {
namespace detail {

std::shared_ptr<Extraction> PageData::read(const Request& request, const Locks& in_force) {
  if (request.part.empty()) return nullptr;
  for (const SymbolId rule : request.rules) {
    std::shared_ptr<const Region> region = chart.parse(rule, request.part);
    if (region->variants(rule).empty()) continue;
    auto extraction = std::make_shared<Extraction>(setting, std::move(region), rule, in_force,
                                                   request.grading, request.stop);
    if (!extraction->empty()) return extraction;
  }
  return nullptr;
}

namespace {

SymbolId id_of(std::string_view kind, const std::string& name,
               const std::map<std::string, SymbolId>& known) {
  if (const auto found = known.find(name); found != known.end()) return found->second;
  const std::string hint = aubade::detail::did_you_mean_key(name, known);
  throw std::invalid_argument(fmt::format("the grammar has no {} {}{}{}", kind, in_quotes(name),
                                          hint.empty() ? "" : "; ", hint));
}

/// In the order of their labels, each with its best grade.
std::vector<Chart::Graded> checked(const std::vector<Candidate>& candidates, const Rules& rules) {
  std::map<SymbolId, double> best;
  for (const auto& [name, grade] : candidates) {
    const SymbolId label = id_of("label", name, rules.labels);
    if (!(grade >= 0 && grade <= 1)) {
      throw std::invalid_argument(
          fmt::format("the grade of {} is {}, which is not from 0 to 1", in_quotes(name), grade));
    }
    if (grade > 0) best[label] = std::max(best[label], grade);
  }
  std::vector<Chart::Graded> graded;
  for (const auto& [label, grade] : best) graded.push_back({label, grade});
  return graded;
}

Subset checked(const Elements& elements, const Chart& chart) {
  for (const Element element : elements) {
    if (!chart.has(element))
      throw std::invalid_argument(fmt::format("element {} is not on the page", element));
  }
  return Subset(elements);
}

Subset checked_group(const Elements& elements, const Chart& chart) {
  if (elements.empty()) throw std::invalid_argument("the group has no elements");
  return checked(elements, chart);
}

/// Checks a query, and gives it to `answer` as one piece of work.
auto ask(PageData& page, const Query& query, const auto& answer) try {
  const Rules& rules = *page.setting->rules;
  const Request request{
      query.part ? checked(*query.part, page.chart).elements() : page.chart.elements(),
      query.rule.empty() ? rules.start : std::vector{id_of("rule", query.rule, rules.rules)},
      query.grading, query.stop};
  const aubade::detail::Budget budget(page.setting->limits, 0, query.stop);
  return answer(request);
} catch (const LimitError&) {
  page.chart.forget_all();  // A chart that is full would fail the smallest query.
  throw;
}

}  // namespace
}  // namespace detail

using aubade::detail::Access;

Page::Page(const Grammar& grammar, const Limits& limits)
    : data_(new detail::PageData{
          std::make_shared<detail::Setting>(detail::Setting{Access::compiled(grammar), limits})}) {}
Page::Page(Page&&) noexcept = default;
Page& Page::operator=(Page&&) noexcept = default;
Page::~Page() = default;

Element Page::add(Box box, const std::vector<Candidate>& candidates) {
  if (!(box.width() >= 0 && box.height() >= 0 && std::isfinite(box.width() + box.height()))) {
    throw std::invalid_argument(
        fmt::format("[{}, {}, {}, {}] is not a box's left, top, right and bottom; y grows downward",
                    box.left, box.top, box.right, box.bottom));
  }
  return data_->chart.add(box, detail::checked(candidates, *data_->setting->rules));
}

void Page::set_candidates(const Elements& group, const std::vector<Candidate>& candidates) {
  const detail::Subset subset = detail::checked_group(group, data_->chart);
  const detail::Rules& rules = *data_->setting->rules;
  std::vector<Candidate> kept = candidates;
  if (const detail::SymbolId locked = data_->locks.label_of(subset);
      locked != detail::none<detail::SymbolId>)
    kept.push_back({rules.symbols[locked].name, std::numeric_limits<double>::min()});
  data_->chart.set_candidates(subset, detail::checked(kept, rules));
}

void Page::remove(Element element) {
  const detail::Subset alone = detail::checked(Elements{element}, data_->chart);
  data_->chart.remove(element);
  data_->locks.unlock(alone);
}

Elements Page::elements() const { return data_->chart.elements(); }

Readings Page::readings(const Query& query) {
  data_->latest = detail::ask(*data_, query, [&](const detail::Request& request) {
    return data_->read(request, data_->locks);
  });
  return Access::make<Readings>(data_->latest);
}

std::optional<Explanation> Page::why_no_reading(const Query& query) {
  return detail::ask(*data_, query, [&](const detail::Request& request) {
    return data_->read(request, data_->locks) ? std::nullopt
                                              : std::optional(detail::explain(*data_, request));
  });
}

void Page::lock(const Reading& reading) {
  const detail::ReadingData& data = Access::data(reading);
  if (data.setting != data_->setting) throw std::invalid_argument("the reading is of another page");
  detail::checked(data.nodes[0].elements, data_->chart);
  data_->locks.lock(reading, data.uses);
}

void Page::lock(const Elements& part, const std::string& rule) {
  const detail::Subset subset = detail::checked_group(part, data_->chart);
  data_->locks.lock(subset, detail::id_of("rule", rule, data_->setting->rules->rules));
}

void Page::unlock(const Elements& part) {
  data_->locks.unlock(detail::checked(part, data_->chart));
}

std::vector<Lock> Page::locks() const { return data_->locks.list(*data_->setting->rules); }

Statistics Page::statistics() const { return data_->chart.statistics(); }

}  // namespace aubade::spatial
