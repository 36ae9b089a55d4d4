#include "tools/lsp/rpc.hpp"

#include <fmt/format.h>

#include <aubade/formatter.hpp>
#include <aubade/limits.hpp>

namespace aubade::detail::lsp {
namespace {

Json parse_object(std::string_view bytes, std::size_t max_size) try {
  Json message = Json::parse(screen(bytes, max_size));
  if (!message.is_object()) throw Refusal(Code::invalid_request, "a message must be an object");
  return message;
} catch (const Json::parse_error& error) {
  throw Refusal(Code::parse_error, fmt::format("the message is not JSON at byte {}", error.byte));
} catch (const Json::out_of_range&) {
  throw Refusal(Code::parse_error, "the message has a number that is too large");
}

}  // namespace

Incoming Incoming::decode(std::string_view bytes, std::size_t max_size) try {
  Json message = parse_object(bytes, max_size);
  if (!message.contains("method") && (message.contains("result") || message.contains("error"))) {
    return {.kind = Kind::response};
  }
  const bool is_request = message.contains("id");
  const Json& id = message["id"];
  Json& params = message["params"];
  if (is_request && !id.is_string() && !id.is_number_integer()) {
    throw Refusal(Code::invalid_request, "'id' must be a whole number or a string");
  }
  const auto invalid = [&](const char* why) { return malformed({Code::invalid_request, why}, id); };
  if (message["jsonrpc"] != "2.0") return invalid("'jsonrpc' must be \"2.0\"");
  if (!message["method"].is_string()) return invalid("'method' must be a string");
  if (!params.is_null() && !params.is_structured()) {
    return invalid("'params' must be an object or an array");
  }
  return {is_request ? Kind::request : Kind::notification, id, message["method"].get<std::string>(),
          std::move(params)};
} catch (const Refusal& refusal) {
  return malformed(refusal);
}

Incoming Incoming::malformed(const Refusal& fault, Json id) {
  return {.kind = Kind::malformed, .id = std::move(id), .fault = fault};
}

void Outbox::respond(const Json& id, Json result) {
  send({{"id", id}, {"result", std::move(result)}});
}

void Outbox::refuse(const Json& id, const Refusal& refusal) {
  send({{"id", id},
        {"error", {{"code", static_cast<int>(refusal.code)}, {"message", refusal.what()}}}});
}

void Outbox::notify(const std::string& method, Json params) {
  send({{"method", method}, {"params", std::move(params)}});
}

void Outbox::request(const std::string& method) {
  send({{"id", ++requests_sent_}, {"method", method}});
}

void Outbox::show_error(const std::string& message) {
  notify("window/showMessage", {{"type", 1}, {"message", message}});
}

void Outbox::send(Json message) {
  message["jsonrpc"] = "2.0";
  messages_.push_back(message.dump(-1, ' ', false, Json::error_handler_t::replace));
}

Refusal current_refusal() {
  try {
    throw;
  } catch (const Refusal& refusal) {
    return refusal;
  } catch (const Cancelled&) {
    return {Code::request_cancelled, "the request was cancelled"};
  } catch (const std::length_error& limit) {
    return {Code::request_failed, limit.what()};
  } catch (const FormatterError& error) {
    return {Code::request_failed, error.what()};
  } catch (const std::exception& error) {
    return {Code::internal_error, error.what()};
  } catch (...) {
    return {Code::internal_error, "an unknown exception"};
  }
}

}  // namespace aubade::detail::lsp
