#include "document/stretches.hpp"

#include <algorithm>
#include <cmath>

namespace aubade::detail {
namespace {

/// Its payload is an index into `stand_ins_`.
constexpr Tag stand_in_tag{UINT32_MAX - 1};

}  // namespace

/// An edit walks a stretch or two and looks up the rest, so the best length goes with the root of
/// the list's.
void Stretches::begin() {
  constexpr std::uint32_t shortest = 2;
  constexpr double share = 0.125;
  const double root = std::sqrt(static_cast<double>(tokens_.size()));
  length_ = std::max(shortest, static_cast<std::uint32_t>(share * root));
  copies_.clear();
  last_known_.clear();
}

const Stretches::Stretch* Stretches::find(LinkId from) {
  const auto found = known_.find(from);
  if (found == known_.end()) return nullptr;
  Stretch& stretch = found->second;
  // Unlike a node, it depends on the set before its first token: that names `to`.
  if (!tokens_.contains(stretch.first) || !tokens_.contains(stretch.last) ||
      tokens_.is_touched(tokens_.previous(stretch.first), stretch.last, stretch.version)) {
    known_.erase(found);
    return nullptr;
  }
  stretch.version = tokens_.version();
  return &stretch;
}

void Stretches::write_stand_in(const Stretch& stretch, NodeWriter& writer) {
  writer.reuse(stand_in_tag, static_cast<Offset>(tokens_.span(stretch.first).start),
               tokens_.end(stretch.last), static_cast<std::uint32_t>(stand_ins_.size()));
  stand_ins_.push_back(stretch);
}

void Stretches::close(Mark mark, std::uint32_t record, TokenId first) {
  last_known_.clear();
  if (stand_ins_.size() > mark.stand_ins) expand(record);
  for (Stretch& stretch : std::span(added_).subspan(mark.added)) {
    if (!locate(stretch, record, static_cast<Offset>(tokens_.span(first).start))) continue;
    stretch.version = tokens_.version();
    known_[stretch.from] = stretch;
    last_known_.push_back(stretch.from);
  }
  stand_ins_.resize(mark.stand_ins);
  added_.resize(mark.added);
}

void Stretches::forget_last() {
  for (const LinkId from : last_known_) known_.erase(from);
}

/// Writes the last record again, with the children in place of their stand-ins.
void Stretches::expand(std::uint32_t record) {
  const std::vector<Entry> compact(entries(record).begin(), entries(record).end());
  const std::uint32_t first = record + Header::words;
  // The number of nulls, if there are any, and then the index of the child after each.
  std::vector<std::uint32_t> nulls(words_.begin() + first + compact.size() * Entry::words,
                                   words_.end());
  words_.truncate(first);
  const auto count = [&] {
    return static_cast<std::uint32_t>(words_.size() - first) / Entry::words;
  };
  for (std::size_t index = 0, null = 1;; ++index) {
    for (; null < nulls.size() && nulls[null] == index; ++null) nulls[null] = count();
    if (index == compact.size()) break;
    const Entry& entry = compact[index];
    if (entry.tag == stand_in_tag) {
      copy(stand_ins_[entry.payload], entry.start);
    } else {
      *reinterpret_cast<Entry*>(words_.extend(Entry::words)) = entry;
    }
  }
  header(record).count = count();
  std::ranges::copy(nulls, words_.extend(nulls.size()));
}

void Stretches::copy(const Stretch& stretch, Offset start) {
  copies_.push_back({stretch.place, static_cast<std::uint32_t>(words_.size()), stretch.count});
  auto* to = reinterpret_cast<Entry*>(words_.extend(std::size_t{stretch.count} * Entry::words));
  const std::span from(reinterpret_cast<const Entry*>(&words_[stretch.place]), stretch.count);
  const Offset shift = start - from.front().start;
  for (const Entry& entry : from) *to++ = {entry.tag, entry.start + shift, entry.payload};
}

/// Finds its entries in a record that starts at `start`. False if it has a child whose place
/// depends on its neighbours: a null, an empty one, or an error.
bool Stretches::locate(Stretch& stretch, std::uint32_t record, Offset start) const {
  const std::span<const Entry> all = entries(record);
  const auto from = [&](std::size_t offset) {
    return std::ranges::lower_bound(all, static_cast<Offset>(offset - start), {}, &Entry::start);
  };
  const Span first = tokens_.span(stretch.first);
  const Span last = tokens_.span(stretch.last);
  const std::span own(from(first.start), from(last.end));
  const auto is_plain = [&](const Entry& entry) {
    if (entry.tag.on_token()) return (entry.payload & ~Entry::missing) != 0;
    return header(entry.payload).length != 0 && header(entry.payload).alternative() != error_;
  };
  stretch.place =
      record + Header::words + static_cast<std::uint32_t>(own.data() - all.data()) * Entry::words;
  return own.size() == stretch.count && std::ranges::all_of(own, is_plain);
}

}  // namespace aubade::detail
