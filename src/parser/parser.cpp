#include <aubade/parser.hpp>

#include "model/model_data.hpp"
#include "parser/driver.hpp"
#include "parser/stack_lane.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

namespace {

class WholeText final : public ForwardDriver {
 public:
  using ForwardDriver::ForwardDriver;

  Result run(BufferPool& pool) && {
    TokenSource source(*parse_.holder, options_, parse_.text->whole());
    drive(source);
    if (!root_) {
      const std::vector<Token> tokens = all_tokens(source);
      return failure(pool, std::move(parse_), unexpected(), tokens);
    }
    std::vector<Diagnostic> diagnostics;
    if (!errors_.empty()) diagnostics = diagnose(errors_, *parse_.text, *options_.recovery);
    parse_.skipped = skipped_runs(errors_);
    return success(pool, std::move(parse_), *root_, std::move(diagnostics));
  }

 private:
  bool finish(TokenSource& /*source*/) override {
    if (unexpected().empty()) root_ = parse_.finish(static_cast<Offset>(unexpected().start));
    return root_.has_value();
  }

  std::optional<LinkId> root_;
};

Result parse_with_chart(const Grammar& grammar, const ParserOptions& options, BufferPool& pool,
                        const std::shared_ptr<const Tables>& tables, Parse parse) {
  parse.holder = pool.lend_chart(tables);
  parse.progress = parse.holder->begin(parse.start);
  parse.holder->chart.reserve(parse.text->size());
  return WholeText(grammar, options, parse).run(pool);
}

/// Nothing if the lane gives up. Whoever asks for the forest has the text parsed again.
std::optional<Result> parse_on_stack(const Grammar& grammar,
                                     const std::shared_ptr<const ParserOptions>& options,
                                     BufferPool& pool, const Tables& tables, const Parse& parse) {
  const std::shared_ptr<TreeHolder> holder = pool.lend_tree();
  holder->words.truncate(0);
  holder->words.reserve(2 * parse.text->size());
  NodeWriter writer(holder->words);
  const auto statistics =
      run_stack_lane(pool.compiled(), tables, *options, parse.start, parse.text->whole(), writer);
  if (!statistics) return std::nullopt;

  const auto outcome = std::make_shared<Outcome>([grammar, options, parse] {
    const auto own = std::make_shared<BufferPool>(Access::compiled(grammar), options->limits);
    return own->with_room([&](const std::shared_ptr<const Tables>& room) {
      const Budget budget(options->limits, parse.text->size());
      return parse_with_chart(grammar, *options, *own, room, parse).forest();
    });
  });
  outcome->tree = finish_tree(holder, writer, parse);
  outcome->statistics = *statistics;
  return Access::make<Result>(outcome);
}

}  // namespace

Parser::Parser(Grammar grammar, ParserOptions options)
    : grammar_(std::move(grammar)),
      options_(std::make_shared<const ParserOptions>(std::move(options))),
      start_(Access::compiled(grammar_)->start_index(options_->start)),
      pool_(std::make_shared<BufferPool>(Access::compiled(grammar_), options_->limits)) {
  if (options_->model) check_fit(*options_->model, grammar_);
  if (options_->scanner)
    static_cast<void>(TokenSource(*pool_->lend_chart(pool_->tables()), *options_, {}));
  for (const auto& provider : options_->providers) {
    static_cast<void>(pool_->compiled().symbols_named(provider.first));
  }
}

Result Parser::parse(std::string text, std::string name, const std::stop_token& stop) {
  check_text_size(text.size(), options_->limits);
  const Parse parse{.text = std::make_shared<const Text>(std::move(text), std::move(name)),
                    .holder = nullptr,
                    .start = start_,
                    .dropped = dropped_by(*options_)};
  return pool_->with_room([&](const std::shared_ptr<const Tables>& tables) {
    const Budget budget(options_->limits, parse.text->size(), stop);
    if (suits_stack_lane(pool_->compiled(), *options_)) {
      if (auto result = parse_on_stack(grammar_, options_, *pool_, *tables, parse))
        return *std::move(result);
    }
    return parse_with_chart(grammar_, *options_, *pool_, tables, parse);
  });
}

}  // namespace aubade
