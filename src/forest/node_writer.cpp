#include "forest/node_writer.hpp"

#include <algorithm>

namespace aubade::detail {

void NodeWriter::close_irregular(std::uint32_t opened, Tag tag, AlternativeId alternative) {
  if (!runs_.empty() || !passed_.empty()) {
    Span span{unplaced, 0};
    for (std::size_t i = opened; i < waiting_.size(); ++i) {
      if (waiting_[i].start == unplaced) continue;
      span = {waiting_[i].start, std::max<std::size_t>(span.end, waiting_[i].end)};
    }
    add_errors(opened, span);
  }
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

void NodeWriter::reuse(Tag tag, Offset start, Offset end, std::uint32_t record) {
  if (start < next_run_start_) {
    for (; !runs_.empty() && runs_.back().front().span.start >= start;
         runs_ = runs_.first(runs_.size() - 1)) {
      if (runs_.back().back().span.end > end) passed_.push_back(&runs_.back());
    }
    add_errors(0, {unplaced, 0});
  }
  waiting_.push_back({tag, start, end, record});
}

void NodeWriter::flat_node(std::span<const Token> tokens, AlternativeId alternative) {
  const auto place = static_cast<std::uint32_t>(words_.size());
  const auto start = static_cast<Offset>(tokens.empty() ? 0 : tokens.front().span.start);
  const auto end = static_cast<Offset>(tokens.empty() ? 0 : tokens.back().span.end);
  *reinterpret_cast<Header*>(words_.extend(Header::words)) = {
      raw(alternative), end - start, static_cast<std::uint32_t>(tokens.size())};
  for (const Token& token : tokens) {
    *reinterpret_cast<Entry*>(words_.extend(Entry::words)) = {
        Vocabulary::token_tag(make_id<SymbolId>(token.terminal.index())),
        static_cast<Offset>(token.span.start) - start, static_cast<Offset>(token.span.size())};
  }
  waiting_.push_back({record_tag, start, end, place});
}

void NodeWriter::place_errors(std::span<const std::vector<Token>> runs, AlternativeId error) {
  runs_ = runs;
  error_ = error;
  add_errors(0, {unplaced, 0});
}

/// Puts the runs that lie within `span` among the children of the node that is closing.
void NodeWriter::add_errors(std::uint32_t opened, Span span) {
  for (; !runs_.empty() && runs_.back().front().span.start >= span.start;
       runs_ = runs_.first(runs_.size() - 1)) {
    passed_.push_back(&runs_.back());
  }
  const auto is_due = [&] {
    return !passed_.empty() && passed_.back()->back().span.end <= span.end;
  };
  if (is_due()) {
    // From the left, which is the top of the stack.
    std::vector<Child> children;
    for (std::size_t i = waiting_.size(); i > opened || is_due();) {
      const Offset start = i > opened ? waiting_[i - 1].start : 0;
      if (i > opened &&
          (start == unplaced || !is_due() || start < passed_.back()->back().span.end)) {
        children.push_back(waiting_[--i]);
        continue;
      }
      flat_node(*passed_.back(), error_);
      passed_.pop_back();
      children.push_back(waiting_.back());
    }
    waiting_.truncate(opened);
    for (auto child = children.rbegin(); child != children.rend(); ++child)
      waiting_.push_back(*child);
  }
  next_run_start_ = runs_.empty() ? 0 : static_cast<Offset>(runs_.back().front().span.start + 1);
  passed_run_end_ =
      passed_.empty() ? unplaced : static_cast<Offset>(passed_.back()->back().span.end);
}

/// Puts the root's children back on the stack in its place, and returns its alternative.
AlternativeId NodeWriter::reopen_root(const Vocabulary& vocabulary) {
  Child root = waiting_.back();
  waiting_.truncate(0);
  if (root.tag.shape() != record_tag.shape()) {
    const Shape& shape = vocabulary.shape(root.tag);
    root.tag = shape.child;
    waiting_.push_back(root);
    return shape.alternative;
  }
  const auto header_at = [&](std::uint32_t place) {
    return reinterpret_cast<Header&>(words_[place]);
  };
  const Header header = header_at(root.payload);
  const std::uint32_t first = root.payload + Header::words;
  const std::uint32_t* nulls = words_.data() + first + header.count * Entry::words;
  std::uint32_t null_count = (header.flagged_alternative & Header::has_nulls) != 0 ? nulls[0] : 0;
  for (std::uint32_t index = header.count;; --index) {
    for (; null_count > 0 && nulls[null_count] == index; --null_count) null();
    if (index == 0) return header.alternative();
    const Entry entry = reinterpret_cast<Entry&>(words_[first + (index - 1) * Entry::words]);
    const Offset length =
        entry.tag.on_token() ? entry.payload & ~Entry::missing : header_at(entry.payload).length;
    const Offset start = root.start == unplaced ? unplaced : root.start + entry.start;
    waiting_.push_back({entry.tag, start, start + length, entry.payload});
  }
}

std::uint32_t NodeWriter::finish(const Vocabulary& vocabulary) {
  if (!runs_.empty() || !passed_.empty()) {
    const AlternativeId alternative = reopen_root(vocabulary);
    add_errors(0, {0, unplaced});
    close_irregular(0, record_tag, alternative);
  }
  const Child& root = waiting_.back();
  const auto place = static_cast<std::uint32_t>(words_.size());
  *reinterpret_cast<Entry*>(words_.extend(Entry::words)) = {
      root.tag, root.start == unplaced ? 0 : root.start, root.payload};
  return place;
}

}  // namespace aubade::detail
