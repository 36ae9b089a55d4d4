// Saved models hold the fingerprint, so a change to it needs a new version of their format.
#include "grammar/signature.hpp"

#include <algorithm>
#include <boost/crc.hpp>
#include <tuple>

namespace aubade::detail {
namespace {

/// An anonymous terminal is known by its text, and a named one by its name alone.
std::tuple<const std::string&, bool, bool> identity_of(const TerminalDefinition& terminal) {
  return {terminal.name, terminal.anonymous, terminal.anonymous && terminal.caseless};
}

void mark_terminals(const Expression& expression, std::vector<char>& is_named) {
  if (expression.kind == Expression::Kind::terminal) is_named[raw(expression.terminal)] = 1;
  for (const Expression& item : expression.items) mark_terminals(item, is_named);
}

/// The CRC-64 of ECMA-182, over values in a form that is the same on every machine.
class Digest {
 public:
  explicit Digest(const Definition& definition) : definition_(definition) {}

  [[nodiscard]] std::uint64_t value() const { return crc_.checksum(); }

  void add(std::size_t number) {
    for (unsigned shift = 0; shift < 32; shift += 8)
      crc_.process_byte(static_cast<unsigned char>(number >> shift));
  }
  void add(const std::string& text) {
    add(text.size());
    crc_.process_bytes(text.data(), text.size());
  }
  void add(const Expression& expression) {
    add(static_cast<std::size_t>(expression.kind));
    if (expression.kind == Expression::Kind::terminal) {
      const auto [name, anonymous, caseless] =
          identity_of(definition_.terminals[expression.terminal]);
      add(name);
      add((anonymous ? 1U : 0U) + (caseless ? 2U : 0U));
    }
    if (expression.kind == Expression::Kind::rule) add(definition_.rules[expression.rule].name);
    add(expression.min);
    add(expression.max);
    add(expression.items.size());
    for (const Expression& item : expression.items) add(item);
  }

 private:
  const Definition& definition_;
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc_;
};

}  // namespace

Signature::Signature(const Definition& definition)
    : kinds_(definition.terminals.size(), TokenKind::other) {
  std::vector<char> is_named(kinds_.size());
  for (const RuleDefinition& rule : definition.rules) {
    for (const Alternative& alternative : rule.alternatives) {
      Digest digest(definition);
      digest.add(rule.name);
      digest.add(alternative.body);
      fingerprint_ += digest.value();
      mark_terminals(alternative.body, is_named);
    }
  }

  std::vector<SymbolId> named;
  for (std::size_t id = 0; id < is_named.size(); ++id) {
    if (is_named[id] != 0) named.push_back(make_id<SymbolId>(id));
  }
  std::ranges::stable_sort(named, [&](SymbolId a, SymbolId b) {
    return identity_of(definition.terminals[a]) < identity_of(definition.terminals[b]);
  });
  for (const SymbolId id : named) kinds_[raw(id)] = make_id<TokenKind>(kind_count_++);
}

}  // namespace aubade::detail
