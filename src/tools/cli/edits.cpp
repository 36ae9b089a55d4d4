#include "tools/cli/edits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <aubade/print.hpp>
#include <chrono>

#include "tools/common/edit_list.hpp"

namespace aubade::cli {
namespace {

bool are_same(const Tree& a, const Tree& b) {
  std::vector<std::pair<Node, Node>> pending{{a.root(), b.root()}};
  const auto facts = [](Node node) {
    return std::tuple(node.symbol(), node.alternative(), node.label(), node.span(),
                      node.is_missing(), node.child_count());
  };
  while (!pending.empty()) {
    const auto [left, right] = pending.back();
    pending.pop_back();
    if (facts(left) != facts(right)) return false;
    for (std::size_t i = 0; i < left.child_count(); ++i)
      pending.emplace_back(left.child(i), right.child(i));
  }
  return true;
}

std::string percentile(std::vector<double> values, std::size_t percent) {
  if (values.empty()) return "0";
  std::ranges::sort(values);
  return fmt::format("{:.1f}", values[(percent * values.size() + 99) / 100 - 1]);
}

}  // namespace

void Replay::declare(Options& options) {
  options.push_back({"--edits", &path_,
                     "Apply these edits, one JSON object a line, and report on the final text",
                     "FILE"});
  options.push_back({.name = "--verify",
                     .target = &verifies_,
                     .help = "Compare with a fresh parse after each edit",
                     .needs = {"--edits"}});
}

MeasuredParse Replay::run(Parser& parser, const GrammarOptions& options, Input input,
                          const Stopwatch& stopwatch) const {
  using Clock = std::chrono::steady_clock;
  const std::vector<ListedEdit> edits =
      read_edit_list(read_other_file(path_, options.load_options().encoding), path_);
  Document document(parser.grammar(), std::move(input.text), options.parser_options(), input.name);
  std::vector<double> microseconds;
  Reuse sum;
  for (const auto& [edit, place] : edits) {
    const auto start = Clock::now();
    try {
      document.edit(edit);
    } catch (const std::length_error&) {
      throw;
    } catch (const std::logic_error& error) {
      throw std::runtime_error(place + ": " + error.what());
    }
    static_cast<void>(document.tree().node_at(edit.start));
    microseconds.push_back(std::chrono::duration<double, std::micro>(Clock::now() - start).count());

    sum.tokens_reused += document.reuse().tokens_reused;
    sum.tokens_redone += document.reuse().tokens_redone;
    sum.sets_reused += document.reuse().sets_reused;
    sum.sets_redone += document.reuse().sets_redone;
    if (!verifies_) continue;
    const Result fresh = parser.parse(std::string(document.text()), input.name);
    if (fresh.diagnostics() != document.diagnostics() || !are_same(fresh.tree(), document.tree())) {
      throw std::runtime_error(place + ": after this edit the document differs from a fresh parse");
    }
  }
  if (!stopwatch.is_wanted()) return {document.result(), {}};

  std::vector<Figure> figures =
      stopwatch.parse(parser, std::string(document.text()), input.name).figures;
  figures.insert(figures.end(), {{"edits", std::to_string(edits.size())},
                                 {"edit_median_us", percentile(microseconds, 50)},
                                 {"edit_p99_us", percentile(microseconds, 99)},
                                 {"tokens_reused", std::to_string(sum.tokens_reused)},
                                 {"tokens_redone", std::to_string(sum.tokens_redone)},
                                 {"sets_reused", std::to_string(sum.sets_reused)},
                                 {"sets_redone", std::to_string(sum.sets_redone)},
                                 {"document_bytes", std::to_string(document.memory())}});
  return {document.result(), std::move(figures)};
}

}  // namespace aubade::cli
