// The four formats. Each event appends an amount of text that does not grow with the depth.
#include "print/writer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <stdexcept>
#include <vector>

#include "print/escape.hpp"

namespace aubade::detail {
namespace {

void append_number(std::string& out, std::size_t number) {
  std::array<char, 20> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

void append_label(std::string& out, std::string_view label) {
  if (label.empty()) return;
  append_printable(out, label);
  out += '=';
}

/// What people see of a node, in an outline or a drawing.
void append_caption(std::string& out, const PrintedRule& rule) {
  append_label(out, rule.label);
  append_printable(out, rule.name);
  if (rule.alias.empty()) return;
  out += " -> ";
  append_printable(out, rule.alias);
}

void append_caption(std::string& out, const PrintedToken& token) {
  append_label(out, token.label);
  if (token.is_missing) {
    out += "MISSING ";
    append_printable(out, token.name);
    return;
  }
  if (token.name != token.text) {
    append_printable(out, token.name);
    out += ' ';
  }
  append_quoted(out, token.text);
}

struct PrintedNull {};

void append_caption(std::string& out, PrintedNull) { out += "null"; }

class OutlineWriter final : public TreeWriter {
 public:
  explicit OutlineWriter(std::string& out) : out_(out) {}

  void open(const PrintedRule& rule) override {
    line(rule);
    ++depth_;
  }
  void close() override { --depth_; }
  void token(const PrintedToken& token) override { line(token); }
  void null() override { line(PrintedNull{}); }

 private:
  static constexpr std::size_t deepest_indentation = 40;

  void line(const auto& node) {
    out_.append(2 * std::min(depth_, deepest_indentation), ' ');
    if (depth_ > deepest_indentation) {
      out_ += '[';
      append_number(out_, depth_);
      out_ += "] ";
    }
    append_caption(out_, node);
    out_ += '\n';
  }

  std::string& out_;
  std::size_t depth_ = 0;
};

class SexprWriter final : public TreeWriter {
 public:
  explicit SexprWriter(std::string& out) : out_(out) {}

  void open(const PrintedRule& rule) override {
    separate();
    out_ += '(';
    append_printable(out_, rule.name);
  }
  void close() override { out_ += ')'; }
  void token(const PrintedToken& token) override {
    separate();
    if (token.is_missing) out_ += "(MISSING ";
    append_quoted(out_, token.is_missing ? token.name : token.text);
    if (token.is_missing) out_ += ')';
  }
  void null() override {
    separate();
    out_ += "null";
  }

 private:
  void separate() {
    if (started_) out_ += ' ';
    started_ = true;
  }

  std::string& out_;
  bool started_ = false;
};

class JsonWriter final : public TreeWriter {
 public:
  explicit JsonWriter(std::string& out) : out_(out) {}

  void open(const PrintedRule& rule) override {
    if (follows_sibling_) out_ += ',';
    string(R"({"rule":)", rule.name);
    if (!rule.alias.empty()) string(R"(,"alias":)", rule.alias);
    place(rule.label, rule.span);
    out_ += R"(,"children":[)";
    follows_sibling_ = false;
  }
  void close() override {
    out_ += "]}";
    follows_sibling_ = true;
  }
  void token(const PrintedToken& token) override {
    if (follows_sibling_) out_ += ',';
    string(R"({"token":)", token.name);
    string(R"(,"text":)", token.text);
    place(token.label, token.span);
    if (token.is_missing) out_ += R"(,"missing":true)";
    out_ += '}';
    follows_sibling_ = true;
  }
  void null() override {
    out_ += follows_sibling_ ? ",null" : "null";
    follows_sibling_ = true;
  }

 private:
  void string(std::string_view key, std::string_view value) {
    out_ += key;
    append_json(out_, value);
  }
  void place(std::string_view label, Span span) {
    if (!label.empty()) string(R"(,"label":)", label);
    out_ += R"(,"start":)";
    append_number(out_, span.start);
    out_ += R"(,"end":)";
    append_number(out_, span.end);
  }

  std::string& out_;
  bool follows_sibling_ = false;
};

class DotWriter final : public TreeWriter {
 public:
  explicit DotWriter(std::string& out) : out_(out) { out_ += "digraph tree {\n  ordering=out;\n"; }

  void open(const PrintedRule& rule) override { path_.push_back(vertex(rule, "")); }
  void close() override {
    path_.pop_back();
    end_after_root();
  }
  void token(const PrintedToken& token) override {
    vertex(token, ", shape=box");
    end_after_root();
  }
  void null() override {
    vertex(PrintedNull{}, ", shape=plaintext");
    end_after_root();
  }

 private:
  std::size_t vertex(const auto& node, std::string_view attributes) {
    const std::size_t id = vertices_++;
    caption_.clear();
    append_caption(caption_, node);
    out_ += "  ";
    append_number(out_, id);
    out_ += " [label=";
    append_dot(out_, caption_);
    out_ += attributes;
    out_ += "];\n";
    if (!path_.empty()) {
      out_ += "  ";
      append_number(out_, path_.back());
      out_ += " -> ";
      append_number(out_, id);
      out_ += ";\n";
    }
    return id;
  }
  void end_after_root() {
    if (path_.empty()) out_ += "}\n";
  }

  std::string& out_;
  std::string caption_;
  std::vector<std::size_t> path_;
  std::size_t vertices_ = 0;
};

}  // namespace

std::unique_ptr<TreeWriter> make_writer(Format format, std::string& out) {
  switch (format) {
    case Format::outline: return std::make_unique<OutlineWriter>(out);
    case Format::sexpr: return std::make_unique<SexprWriter>(out);
    case Format::json: return std::make_unique<JsonWriter>(out);
    case Format::dot: return std::make_unique<DotWriter>(out);
  }
  throw std::invalid_argument("no such tree format");
}

}  // namespace aubade::detail
