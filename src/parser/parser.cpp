#include <aubade/parser.hpp>

#include "parser/outcome.hpp"
#include "recovery/mender.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

Parser::Parser(Grammar grammar, ParserOptions options)
    : grammar_(std::move(grammar)),
      options_(std::make_shared<const ParserOptions>(std::move(options))),
      start_(Access::language(grammar_)->start_index(options_->start)),
      workshop_(std::make_shared<Workshop>(Access::language(grammar_), options_->limits)) {
  for (const auto& provider : options_->providers) {
    static_cast<void>(workshop_->language().symbols_named(provider.first));
  }
}

Result Parser::parse(std::string text, std::string name, const std::stop_token& stop) {
  const Meter meter(options_->limits, text.size(), stop);
  const Language& language = workshop_->language();
  Parse parse{std::make_shared<const Text>(std::move(text), std::move(name)),
              workshop_->lend_chart(), start_};
  Chart& chart = parse.holder->chart;
  parse.progress = {chart.begin(start_)};
  chart.reserve(parse.text->size());
  Reader reader(language, *options_, parse.text->whole(), chart, parse.notes);
  Lexeme misfit = *reader.read(parse.progress);
  if (!options_->recovery)
    return conclude(*workshop_, std::move(parse), {misfit.start, misfit.end});

  const ChartHistory history(language, chart, parse.progress);
  const Stage stage{grammar_, language, reader, chart, history};
  Mender mender(stage, *options_->recovery);
  std::vector<Fault> faults;
  for (;; misfit = *reader.read(parse.progress)) {
    if (const auto root = misfit.start == misfit.end ? parse.finish(misfit.start) : std::nullopt) {
      for (const Fault& fault : faults) {
        if (!fault.skipped.empty()) parse.skipped.push_back(fault.skipped);
      }
      std::vector<Diagnostic> diagnostics = diagnose(faults, *parse.text, *options_->recovery);
      return success(*workshop_, std::move(parse), *root, std::move(diagnostics));
    }
    faults.push_back(mender.mend(parse.progress, {misfit.start, misfit.end}, faults));
    mender.apply(faults.back().repair, parse.progress);
  }
}

}  // namespace aubade
