// The parser reports each token as it ends, so the next one starts after the separators from there.
#include "tools/editing/json_places.hpp"

#include <algorithm>
#include <aubade/text.hpp>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

namespace aubade::detail {
namespace {

class JsonScanner final : public nlohmann::json::json_sax_t {
 public:
  /// Reads as far as a mistake, or the place `wanted` if there is one.
  JsonScanner(std::string_view text, const JsonPlace* wanted)
      : text_(text), stream_(std::string(text)), wanted_(wanted) {}

  std::optional<JsonMistake> scan() && {
    nlohmann::json::sax_parse(stream_, this);
    return std::move(stop_);
  }

  bool null() override { return value(); }
  bool boolean(bool /*value*/) override { return value(); }
  bool number_integer(number_integer_t /*value*/) override { return value(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return value(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return value(); }
  bool string(string_t& /*value*/) override { return value(); }
  bool binary(binary_t& /*value*/) override { return value(); }
  bool start_object(std::size_t /*size*/) override { return open(false); }
  bool start_array(std::size_t /*size*/) override { return open(true); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& key) override {
    path_.back() = key;
    if (open_.back().keys.insert(key).second) return pass(true);
    stop_ = {token_start(), "the key " + in_quotes(key) + " is given twice"};
    return false;
  }

  bool parse_error(std::size_t read, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // The library's message is "[id] parse error at ... - cause; last read: ...".
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash == std::string_view::npos ? cause.find(' ') + 1 : dash + 3);
    cause = cause.substr(0, cause.find("; last read"));
    const bool is_last_byte = cause.starts_with("invalid string") ||
                              cause.starts_with("unexpected ','") ||
                              cause.starts_with("unexpected ':'");
    stop_ = {is_last_byte ? read - 1 : token_start(), "this is not JSON: " + std::string(cause)};
    return false;
  }

 private:
  struct Container {
    bool is_array;
    std::size_t count = 0;
    std::set<std::string> keys{};
  };

  [[nodiscard]] std::size_t token_start() const {
    return std::min(text_.find_first_not_of(" \t\r\n,:", passed_), text_.size());
  }

  bool pass(bool is_key) {
    if (wanted_ != nullptr && wanted_->is_key == is_key && wanted_->path == path_)
      stop_ = {token_start(), ""};
    advance();
    return !stop_;
  }

  void advance() {
    passed_ = static_cast<std::size_t>(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
  }

  bool value() {
    if (!open_.empty() && open_.back().is_array)
      path_.back() = std::to_string(open_.back().count++);
    return pass(false);
  }

  bool open(bool is_array) {
    if (!value()) return false;
    open_.push_back({is_array});
    path_.emplace_back();
    return true;
  }

  bool close() {
    open_.pop_back();
    path_.pop_back();
    advance();
    return true;
  }

  std::string_view text_;
  std::istringstream stream_;
  const JsonPlace* wanted_;
  std::vector<Container> open_;
  std::vector<std::string> path_;
  std::size_t passed_ = 0;
  std::optional<JsonMistake> stop_;
};

}  // namespace

std::optional<JsonMistake> find_json_mistake(std::string_view text) {
  return JsonScanner(text, nullptr).scan();
}

std::size_t offset_of(const JsonPlace& place, std::string_view text) {
  const auto stop = JsonScanner(text, &place).scan();
  return stop ? stop->offset : 0;
}

}  // namespace aubade::detail
