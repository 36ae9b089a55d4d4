// One walk of the concrete tree, with a stack of the values that wait for their rule to end.
#include "lark_trees.hpp"
#include "tokens/lark_width.hpp"
#include "tree/tree_data.hpp"

namespace aubade::python {
namespace {

using detail::Access;
using detail::TreeData;

/// Lark's indents and dedents borrow the position of the line break that caused them, and hold its
/// last line. The dedents at the end of the text have no such cause.
class LayoutTokens {
 public:
  LayoutTokens(const detail::OffsideRule& rule, std::string_view text, bool places_last_dedents)
      : rule_(rule), text_(text), places_last_dedents_(places_last_dedents) {}

  /// The span of a token's text, and its position.
  std::pair<Span, Span> pass(detail::SymbolId terminal, Span span) {
    if (terminal == rule_.indent) {
      levels_.push_back(width_);
      return {margin_, last_};
    }
    if (terminal == rule_.dedent) {
      const bool has_cause = is_after_break_ && !levels_.empty() && width_ < levels_.back();
      if (!levels_.empty()) levels_.pop_back();
      if (has_cause) return {margin_, last_};
      return {{}, places_last_dedents_ ? last_ : Span{LarkValue::nowhere, LarkValue::nowhere}};
    }
    last_ = span;
    is_after_break_ = terminal == rule_.newline;
    if (is_after_break_) measure(span);
    return {span, span};
  }

 private:
  void measure(Span line_break) {
    const std::string_view text = text_.substr(line_break.start, line_break.size());
    margin_ = {line_break.start + text.rfind('\n') + 1, line_break.end};
    width_ = detail::width_within(text, rule_.style.tab_width).value_or(0);
  }

  const detail::OffsideRule& rule_;
  std::string_view text_;
  bool places_last_dedents_;
  std::vector<std::size_t> levels_;
  Span last_{};
  Span margin_{};
  std::size_t width_ = 0;
  bool is_after_break_ = false;
};

class LarkWalk {
 public:
  LarkWalk(LarkBuilder& builder, const Tree& tree)
      : builder_(builder), vocabulary_(builder.vocabulary()), data_(Access::data(tree)) {
    if (const auto& offside = vocabulary_.definition().offside) {
      layout_.emplace(*offside, tree.text(), builder.recipe().places_last_dedents);
    }
  }

  pybind11::object run(const Node& root) {
    for (open(root); !path_.empty();) {
      Open& top = path_.back();
      for (; !top.nulls.empty() && top.nulls.front() == top.next;
           top.nulls = top.nulls.subspan(1)) {
        values_.push_back({pybind11::none()});
      }
      if (top.next == top.node.child_count()) {
        close();
      } else {
        enter(top.node.child(top.next++));
      }
    }
    return std::move(values_.back().object);
  }

 private:
  struct Open {
    Node node;
    std::span<const std::uint32_t> nulls;
    std::size_t first_value;
    std::size_t next = 0;
  };

  [[nodiscard]] bool is_dropped(const Node& token) const {
    return vocabulary_.facts(TreeData::tag(token).role()).is_dropped;
  }

  void enter(Node node) {
    // Most nodes are `?rule`s with one child, and leave no trace.
    const detail::Shortcut& shortcut = vocabulary_.shortcuts()[raw(TreeData::tag(node).shape())];
    if (shortcut.exists) {
      const Node below = data_.in_stack(node, shortcut.tag);
      if (!TreeData::has_record(below) || data_.facts(below).is_single()) node = below;
    }
    if (!node.is_token()) return open(node);
    const detail::SymbolId terminal = vocabulary_.shape(TreeData::tag(node)).terminal;
    const auto [span, place] =
        layout_ ? layout_->pass(terminal, node.span()) : std::pair(node.span(), node.span());
    values_.push_back(builder_.token(terminal, is_dropped(node), span, place));
  }

  void open(const Node& rule) {
    path_.push_back({rule, {}, values_.size()});
    if (builder_.recipe().has_placeholders) path_.back().nulls = data_.nulls(rule);
  }

  void close() {
    const Open done = path_.back();
    path_.pop_back();
    if (data_.facts(done.node).is_spliced && !path_.empty()) return;
    LarkValue made =
        builder_.rule(data_.alternative(done.node), std::span(values_).subspan(done.first_value));
    values_.resize(done.first_value);
    values_.push_back(std::move(made));
  }

  LarkBuilder& builder_;
  const detail::Vocabulary& vocabulary_;
  const TreeData& data_;
  std::optional<LayoutTokens> layout_;
  std::vector<Open> path_;
  std::vector<LarkValue> values_;
};

}  // namespace

pybind11::object lark_tree(LarkBuilder& builder, const Tree& tree) {
  return LarkWalk(builder, tree).run(tree.root());
}

}  // namespace aubade::python
