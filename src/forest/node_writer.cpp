#include "forest/node_writer.hpp"

#include <algorithm>

namespace aubade::detail {

void NodeWriter::close_irregular(std::uint32_t opened, Tag tag, AlternativeId alternative) {
  Child node{tag, unplaced, unplaced, static_cast<std::uint32_t>(words_.size())};
  words_.extend(Header::words);
  std::uint32_t count = 0;
  std::uint32_t nulls = 0;
  for (std::size_t i = waiting_.size(); i-- > opened;) {
    const Child& child = waiting_[i];
    if (child.tag == null_tag) {
      ++nulls;
      continue;
    }
    if (child.start != unplaced && node.start == unplaced) node.start = child.start;
    const Offset start = child.start == unplaced ? node.end : child.start;
    *reinterpret_cast<Entry*>(words_.extend(Entry::words)) = {child.tag, start - node.start,
                                                              child.payload};
    if (child.start != unplaced) node.end = child.end;
    ++count;
  }
  reinterpret_cast<Header&>(words_[node.payload]) = {
      raw(alternative) | (nulls == 0 ? 0 : Header::has_nulls), node.end - node.start, count};

  if (nulls != 0) {
    words_.push_back(nulls);
    std::uint32_t index = 0;
    for (std::size_t i = waiting_.size(); i-- > opened;) {
      if (waiting_[i].tag == null_tag) {
        words_.push_back(index);
      } else {
        ++index;
      }
    }
  }

  waiting_.truncate(opened);
  irregular_ = std::min<std::size_t>(irregular_, opened);
  if (node.start == unplaced) {
    push_irregular(node);
  } else {
    waiting_.push_back(node);
  }
}

std::uint32_t NodeWriter::finish() {
  const Child& root = waiting_.back();
  const auto place = static_cast<std::uint32_t>(words_.size());
  *reinterpret_cast<Entry*>(words_.extend(Entry::words)) = {
      root.tag, root.start == unplaced ? 0 : root.start, root.payload};
  return place;
}

}  // namespace aubade::detail
