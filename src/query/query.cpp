// The public classes of <aubade/query.hpp>, and the stages that a query goes through.
#include <algorithm>
#include <aubade/query.hpp>

#include "compiled/compiled_grammar.hpp"
#include "query/feasibility.hpp"
#include "query/notation.hpp"
#include "query/search.hpp"
#include "support/budget.hpp"
#include "text/diagnostic.hpp"

namespace aubade {
namespace detail {
namespace {

void index_patterns(QueryData& data) {
  data.singles.resize(data.kinds.count());
  for (std::uint32_t index = 0; index < data.patterns.size(); ++index) {
    const query::Pattern& pattern = data.patterns[index];
    const query::KindSet& shown = pattern.root.shown;
    if (!pattern.is_single() || (!shown.empty() && shown.intersects(data.kinds.ignored()))) {
      data.others.push_back(index);
      continue;
    }
    query::KindSet kinds = data.kinds.empty_set();
    for (const query::Step& step : pattern.root.steps) kinds |= step.kinds;
    for (auto kind = kinds.find_first(); kind < kinds.size(); kind = kinds.find_next(kind)) {
      Budget::spend(1);
      data.singles[kind].push_back(index);
    }
  }
}

}  // namespace

QueryData::QueryData(Grammar of, std::string text, std::string name)
    : grammar(std::move(of)),
      source(std::move(text), std::move(name)),
      kinds(Access::compiled(grammar)->vocabulary) {
  const GrammarLimits& limits = kinds.vocabulary().definition().limits;
  if (source.size() > limits.source_bytes) {
    conclude({diagnose({}, "the query is too long", how_to_raise("GrammarLimits::source_bytes"))});
  }
  try {
    const Budget budget(limits);
    conclude(query::read_patterns(*this));
    conclude(query::find_impossible_patterns(*this));
    index_patterns(*this);
  } catch (const LimitError& error) {
    conclude({diagnose({}, std::string("the query is too large: ") + error.what())});
  }
}

void QueryData::conclude(std::vector<Diagnostic> mistakes) {
  if (mistakes.empty()) return;
  std::stable_sort(mistakes.begin(), mistakes.end(),
                   [](const auto& a, const auto& b) { return a.span.start < b.span.start; });
  throw QueryError(std::move(mistakes));
}

Diagnostic QueryData::diagnose(Span span, std::string message, std::string help) const {
  Diagnostic mistake = source.diagnose(span, std::move(message));
  mistake.help = std::move(help);
  return mistake;
}

bool QueryData::is_tested(query::CaptureId capture) const {
  for (const query::Pattern& pattern : patterns) {
    for (const query::Predicate& predicate : pattern.predicates) {
      for (const query::Argument& argument : predicate.arguments()) {
        if (argument.is_capture && argument.text == capture_names[capture]) return true;
      }
    }
  }
  return false;
}

}  // namespace detail

QueryError::QueryError(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(detail::describe_all(diagnostics)), diagnostics_(std::move(diagnostics)) {}

const QueryCapture* QueryMatch::find(std::string_view name) const {
  const auto found = std::ranges::find(captures, name, &QueryCapture::name);
  return found == captures.end() ? nullptr : &*found;
}

const QueryCapture& QueryMatch::at(std::string_view name) const {
  if (const QueryCapture* found = find(name)) return *found;
  throw std::out_of_range("the match has no capture " + in_quotes(name));
}

QueryCursor::QueryCursor(std::unique_ptr<detail::QuerySearch> search)
    : search_(std::move(search)) {}
QueryCursor::QueryCursor(QueryCursor&&) noexcept = default;
QueryCursor& QueryCursor::operator=(QueryCursor&&) noexcept = default;
QueryCursor::~QueryCursor() = default;

std::optional<QueryMatch> QueryCursor::next() { return search_->next(); }

TreeQuery::TreeQuery(Grammar grammar, std::string source, std::string name)
    : data_(std::make_shared<detail::QueryData>(std::move(grammar), std::move(source),
                                                std::move(name))) {}

QueryCursor TreeQuery::matches(const Tree& tree, const QueryOptions& options,
                               const std::stop_token& stop) const {
  return detail::Access::make<QueryCursor>(
      std::make_unique<detail::QuerySearch>(data_, tree, options, stop));
}

const Grammar& TreeQuery::grammar() const { return data_->grammar; }
std::size_t TreeQuery::pattern_count() const { return data_->patterns.size(); }
std::span<const std::string> TreeQuery::capture_names() const { return data_->capture_names; }

std::optional<std::string_view> TreeQuery::property(std::size_t pattern,
                                                    std::string_view key) const {
  if (pattern >= pattern_count()) {
    throw std::out_of_range("the query has no pattern " + std::to_string(pattern));
  }
  const auto& properties = data_->patterns[pattern].properties;
  const auto found = properties.find(key);
  if (found == properties.end()) return std::nullopt;
  return found->second.value;
}

}  // namespace aubade
