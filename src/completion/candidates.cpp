#include "completion/candidates.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <unordered_set>

#include "completion/keywords.hpp"
#include "completion/matching.hpp"
#include "model/model_data.hpp"
#include "recovery/names.hpp"

namespace aubade::detail {
namespace {

SymbolId id_of(Symbol terminal) { return make_id<SymbolId>(terminal.index()); }

/// The last few kinds of token before `offset`, as a model counts them.
std::vector<TokenKind> kinds_before(const Cursor& cursor, Offset offset) {
  const std::vector<Token> tokens = cursor.trail.tokens_before(offset, ngram_order - 1);
  std::vector<TokenKind> kinds(ngram_order - 1 - tokens.size(), TokenKind::start_of_text);
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    kinds.push_back(cursor.compiled().signature.kind_of(tokens[i].terminal));
    const std::size_t next = i + 1 < tokens.size() ? tokens[i + 1].span.start : offset;
    const std::size_t end = std::min(next, tokens[i].span.end);
    if (has_line_break(cursor.text().substr(end, next - end))) {
      kinds.push_back(TokenKind::line_break);
    }
  }
  return kinds;
}

/// Whether all that the symbols match is a single token.
bool are_single_tokens(const NormalForm& form, std::vector<SymbolId> symbols) {
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    for (const VariantId id : form.facts[symbols[i]].variants) {
      const Variant& variant = form.variants[id];
      if (!variant.is_unit()) return false;
      if (std::ranges::count(symbols, variant.symbols[0]) == 0)
        symbols.push_back(variant.symbols[0]);
    }
  }
  return true;
}

/// The greater comes first: whether it goes on with a token, its fit, whether it matches from its
/// start, its provider's score, whether it has text, and how likely the model finds it.
using Rank = std::tuple<bool, std::size_t, bool, std::optional<double>, bool, double>;

struct Offer {
  Rank rank;
  Candidate candidate;
};

/// Collects the offers for one slot.
class Collector {
 public:
  Collector(const Cursor& cursor, ContextFinder& contexts, TokenSource& source, Slot& slot,
            std::deque<Offer>& offers)
      : cursor_(cursor),
        compiled_(cursor.compiled()),
        options_(source.options()),
        contexts_(contexts),
        keywords_(cursor, source),
        slot_(slot),
        prefix_(slot.typed()),
        offers_(offers) {
    if (options_.model) kinds_before_ = kinds_before(cursor, slot.stance().start);
  }

  void add_terminals() {
    std::vector<Symbol> patterns;
    for (const Symbol terminal : compiled_.vocabulary.symbols(slot_.stance().terminals)) {
      const std::span<const std::string> words = keywords_.words(id_of(terminal));
      if (words.empty()) patterns.push_back(terminal);
      for (const std::string& word : words) add_word(terminal, word);
    }
    // "A name" says least, so that gets the first choice of labels.
    std::stable_partition(patterns.begin(), patterns.end(), [&](Symbol terminal) {
      return terminal.index() < compiled_.definition.terminals.size() &&
             compiled_.lexer.first_bytes(id_of(terminal))['a'];
    });
    for (const Symbol terminal : patterns) add_placeholder(terminal);
  }

  void add_names(const std::string& symbol, const Provider& provider) {
    const Stance& stance = slot_.stance();
    const std::vector<SymbolId> targets = compiled_.symbols_named(symbol);
    TerminalSet terminals = compiled_.form.first[targets.front()];
    for (const SymbolId target : targets) terminals |= compiled_.form.first[target];
    // A word may stand for a name in quotes, and a quote for a name without them.
    const bool is_word = !slot_.typed().empty() && is_word_byte(slot_.typed().front());
    if (!is_word && !terminals.intersects(stance.terminals)) return;
    terminals &=
        slot_.typed().empty()
            ? stance.terminals
            : cursor_.chart().expected(stance.before.column, stance.before.is_spaced(stance.start));
    if (terminals.none()) return;
    const std::vector<Context> contexts = contexts_.find(stance, targets);
    if (contexts.empty()) return;

    const bool is_one_token = are_single_tokens(compiled_.form, targets);
    for (ProvidedName& name : provider({cursor_.text(), cursor_.offset, slot_.typed(), contexts})) {
      has_more_ |= name.has_more;
      if (!trimmed(name.text).empty() && prefix_.matches(name.text, name.matching)) {
        add_name(std::move(name), terminals, is_one_token);
      }
    }
  }

  [[nodiscard]] bool has_more() const { return has_more_; }

 private:
  void add_word(Symbol terminal, const std::string& listed) {
    const SymbolId id = id_of(terminal);
    const std::string word = keywords_.spell(id, listed, slot_.typed());
    const bool is_keyword = std::ranges::any_of(word, is_word_byte);
    if (!terminal.literal() && !prefix_.matches(word, Matching::prefix)) return;
    // An operator that is already whole is nothing to offer.
    if (!is_word_byte(word.back()) && word == slot_.typed() && word.size() == slot_.span().size())
      return;
    if (slot_.repeats(id, word)) return;
    const std::string phrase = keywords_.with_forced_tokens(slot_, id, word);
    std::optional<std::string> text = slot_.fitted(phrase);
    if (!text && phrase != word) text = slot_.fitted(word);
    if (!text) return;
    const std::string_view bare = trimmed(*text);
    std::string label = bare.empty() ? describe(terminal) : std::string(bare);
    add({terminal, std::move(text), slot_.span(), "",
         is_keyword ? CandidateKind::keyword : CandidateKind::mark, std::move(label)});
  }

  /// Its label is the best one that no other has: `value: NAME | STRING` gives "a value" and
  /// "a string".
  void add_placeholder(Symbol terminal) {
    std::string own = describe(terminal);
    const bool is_displayed = terminal.display_name() != terminal.name();
    if (!is_displayed && terminal.name().find(own) != std::string_view::npos)
      own = noun_phrase(own);
    std::vector<std::string> labels{own};
    if (const auto rule = contexts_.rule_made_of(slot_.stance(), id_of(terminal))) {
      labels.insert(is_displayed ? labels.end() : labels.begin(), describe(*rule));
    }
    for (std::string& label : labels) {
      if (!placeholders_.insert(label).second) continue;
      add({terminal, std::nullopt, slot_.span(), "", CandidateKind::placeholder, std::move(label)});
      return;
    }
  }

  void add_name(ProvidedName name, const TerminalSet& terminals, bool is_one_token) {
    const std::string_view bare = trimmed(name.text);
    const Lexeme first = slot_.lex(bare);
    const bool is_lexed_alone = !options_.hook && !options_.scanner;
    const SymbolId terminal = terminal_of(bare, first, terminals, is_lexed_alone);
    if (terminal == none<SymbolId> || slot_.repeats(terminal, bare)) return;
    // Where one token is wanted, a second word would be read as something else, such as an alias.
    const std::string_view rest = bare.substr(first.end);
    if (is_lexed_alone && is_one_token && rest.starts_with(' ') && is_word_byte(trimmed(rest)[0]))
      return;
    const bool is_plain = is_lexed_alone && first.end == name.text.size();
    auto text = slot_.fitted(name.text, is_plain ? std::optional(first.kind) : std::nullopt);
    if (!text) return;
    const std::string_view label = rest.empty() && bare.size() > 2 ? unquoted(bare) : bare;
    add({compiled_.vocabulary.symbol(terminal), std::move(text), slot_.span(),
         std::move(name.detail), CandidateKind::name, std::string(label)},
        name.score, name.matching == Matching::word && !prefix_.starts(name.text));
  }

  /// Which of the terminals a name begins with, if any.
  [[nodiscard]] SymbolId terminal_of(std::string_view name, Lexeme first, const TerminalSet& among,
                                     bool is_lexed_alone) const {
    for (const SymbolId lexed : compiled_.lexer.terminals(first.kind)) {
      const SymbolId terminal = compiled_.modes.type_of(lexed);
      if (among[raw(terminal)]) return terminal;
    }
    const bool is_dynamic =
        options_.lexer.value_or(compiled_.definition.lexer) == LexerMode::dynamic;
    for (auto index = among.find_first(); index < among.size(); index = among.find_next(index)) {
      const auto terminal = make_id<SymbolId>(index);
      if (raw(terminal) >= compiled_.definition.terminals.size()) break;
      // What users' code or a change of mode makes of it shows only when it is read.
      if (!is_lexed_alone || !compiled_.samples.is_whole(terminal)) return terminal;
      if (is_dynamic && compiled_.lexer.match(name, 0, terminal)) return terminal;
    }
    return none<SymbolId>;
  }

  void add(Candidate candidate, std::optional<double> score = std::nullopt,
           bool by_later_word = false) {
    const double likelihood =
        options_.model
            ? ngrams_of(*options_.model)
                  .log_probability(kinds_before_, compiled_.signature.kind_of(candidate.terminal))
            : 0;
    const Rank rank{!slot_.span().empty(),
                    slot_.fit(id_of(candidate.terminal)),
                    candidate.text && !by_later_word,
                    score,
                    candidate.text.has_value(),
                    likelihood};
    offers_.push_back({rank, std::move(candidate)});
  }

  const Cursor& cursor_;
  const CompiledGrammar& compiled_;
  const ParserOptions& options_;
  ContextFinder& contexts_;
  KeywordWriter keywords_;
  Slot& slot_;
  Prefix prefix_;
  std::vector<TokenKind> kinds_before_;
  std::set<std::string> placeholders_;
  std::deque<Offer>& offers_;
  bool has_more_ = false;
};

/// Best first. Of those that put the same text in the same place, only the best stays.
std::vector<Candidate> ranked(std::deque<Offer>& offers) {
  std::vector<Offer*> order;
  order.reserve(offers.size());
  for (Offer& offer : offers) order.push_back(&offer);
  std::ranges::stable_sort(order, std::greater{}, &Offer::rank);

  std::vector<Candidate> candidates;
  candidates.reserve(order.size());  // `seen` points into them.
  std::map<std::size_t, std::unordered_set<std::string_view>> seen;
  for (Offer* const offer : order) {
    const Candidate& last = candidates.emplace_back(std::move(offer->candidate));
    if (last.text && !seen[last.span.start].insert(*last.text).second) candidates.pop_back();
  }
  return candidates;
}

}  // namespace

Offers find_candidates(Cursor& cursor, ContextFinder& contexts, const ParserOptions& options,
                       bool is_inside) {
  if (cursor.comment) return {};
  TokenSource source(*cursor.parse.holder, options, cursor.text());
  std::deque<Offer> offers;
  bool has_more = false;
  const auto collect = [&](Slot& slot, bool with_terminals) {
    Collector collector(cursor, contexts, source, slot, offers);
    if (with_terminals) collector.add_terminals();
    for (const auto& [symbol, provider] : options.providers) collector.add_names(symbol, provider);
    has_more |= collector.has_more();
  };
  bool is_in_token = false;
  for (const Stance& stance : cursor.growing) {
    Slot slot(cursor, source, stance);
    is_in_token |= slot.is_indivisible();
    collect(slot, !is_inside);
  }
  if (cursor.whole && !is_in_token) {
    Slot slot(cursor, source, *cursor.whole);
    collect(slot, true);
  }
  return {ranked(offers), has_more};
}

}  // namespace aubade::detail
