// What the server says to a request, apart from how HTTP carries it.
#pragma once

#include <aubade/print.hpp>
#include <stdexcept>
#include <string>
#include <string_view>

namespace aubade::server {

enum class Code {
  ok = 200,
  bad_request = 400,
  forbidden = 403,
  not_found = 404,
  wrong_method = 405,
  too_large = 413,
  target_too_long = 414,
  unsupported = 415,
  unprocessable = 422,
  fault = 500,
  unavailable = 503,
};

struct Answer {
  std::string body;
  Code code = Code::ok;
  std::string_view type = "application/json";
};

[[nodiscard]] inline Answer error_answer(Code code, std::string_view reason) {
  return {R"({"error":)" + to_json(reason) + "}\n", code};
}

/// Thrown for a request that will not be served.
class Refusal : public std::runtime_error {
 public:
  Refusal(Code code, const std::string& reason) : std::runtime_error(reason), code_(code) {}

  [[nodiscard]] Answer answer() const { return error_answer(code_, what()); }

 private:
  Code code_;
};

}  // namespace aubade::server
