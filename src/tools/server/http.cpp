// There are two pools. A connection has a thread of the large one, which mostly sleeps, and hands
// each whole POST to the small one. So idle and slow clients keep no worker from its work, and
// /health answers while all workers are busy.
#include "tools/server/http.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cstring>
#include <future>
#include <optional>

#include "tools/server/connection.hpp"
#include "tools/server/policy.hpp"

namespace aubade::server {
namespace {

using httplib::Request;
using httplib::Response;

constexpr std::size_t max_connections = 128;
/// For the request line and the headers together.
constexpr std::size_t max_head = 32768;

constexpr const char* content_policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

/// A thread pool that counts its jobs, and is shut down when it goes if it was not before.
class Pool final : public httplib::TaskQueue {
 public:
  explicit Pool(std::size_t threads) : size_(threads), threads_(threads) {}
  ~Pool() override { shutdown(); }

  void enqueue(std::function<void()> job) override {
    ++jobs_;
    threads_.enqueue([this, run = std::move(job)] {
      run();
      --jobs_;
    });
  }
  void shutdown() override {
    if (!std::exchange(is_shut_, true)) threads_.shutdown();
  }
  [[nodiscard]] bool has_queue() const { return jobs_ > size_; }

 private:
  std::size_t size_;
  std::atomic<std::size_t> jobs_ = 0;
  bool is_shut_ = false;
  httplib::ThreadPool threads_;
};

bool is_chunked(const Request& request) { return request.has_header("Transfer-Encoding"); }

/// Nothing if the body comes in chunks, or the header makes no sense.
std::optional<std::size_t> body_length(const Request& request) {
  if (is_chunked(request) || request.get_header_value_count("Content-Length") != 1) return {};
  const std::string text = request.get_header_value("Content-Length");
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), length);
  if (error != std::errc{} || end != text.data() + text.size()) return {};
  return length;
}

/// Turns off what the library would do unasked: read forms, send ranges, compress (which is slower
/// than parsing), and take a body of no stated length to last until the connection ends.
void simplify(Request& request) {
  request.headers.erase("Content-Type");
  request.headers.erase("Accept-Encoding");
  request.ranges.clear();
  if (!is_chunked(request) && !request.has_header("Content-Length")) {
    request.set_header("Content-Length", "0");
  }
}

void send(Response& response, Answer answer) {
  response.status = static_cast<int>(answer.code);
  response.body = std::move(answer.body);
  response.set_header("Content-Type", std::string{answer.type});
}

/// Where the next request would start is not known, so the connection ends with this answer.
void announce_close(Response& response) {
  if (!response.has_header("Connection")) response.set_header("Connection", "close");
}

class Server final : public HttpServer, private httplib::Server {
 public:
  explicit Server(const HttpOptions& options) : options_(options) {
    // The default would let a second server share the port, unnoticed.
    set_socket_options([](socket_t socket) {
      const int on = 1;
      setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    });
    set_tcp_nodelay(true);
    errno = 0;
    if (!bind_to_port(options.host, options.port)) {
      throw std::runtime_error(fmt::format("cannot listen on {} port {}: {}", options.host,
                                           options.port,
                                           errno ? std::strerror(errno) : "unknown host"));
    }
    ::listen(svr_sock_, SOMAXCONN);  // The library's backlog is 5, which a burst overflows.
    read_bound_address();
    hosts_ = {is_loopback(address_), options.allowed_hosts};
    hosts_.names.push_back(options.host);
  }

  ~Server() override {
    stopping_ = true;
    stop();
    if (listener_.valid()) listener_.wait();
  }

  std::string url() const override {
    const bool is_ipv6 = options_.host.find(':') != std::string::npos;
    return is_ipv6 ? fmt::format("http://[{}]:{}", options_.host, port_)
                   : fmt::format("http://{}:{}", options_.host, port_);
  }

  bool is_local() const override { return hosts_.loopback_only; }

  void start(Routes routes) override {
    routes_ = std::move(routes);
    install_handlers();
    workers_.emplace(options_.threads);
    new_task_queue = [this] { return connections_ = new Pool(max_connections); };
    listener_ = std::async(std::launch::async, [this] { listen_after_bind(); });
    // Until it runs, it cannot be stopped.
    while (!is_running()) {
      if (listener_.wait_for(std::chrono::milliseconds{1}) != std::future_status::ready) continue;
      listener_.get();
      throw std::runtime_error("cannot accept connections");
    }
  }

 private:
  void read_bound_address() {
    sockaddr_storage storage{};
    socklen_t size = sizeof storage;
    auto* bound = reinterpret_cast<sockaddr*>(&storage);
    std::array<char, NI_MAXHOST> address{};
    std::array<char, NI_MAXSERV> port{};
    if (getsockname(svr_sock_, bound, &size) != 0 ||
        getnameinfo(bound, size, address.data(), NI_MAXHOST, port.data(), NI_MAXSERV,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
      throw std::runtime_error("cannot tell which address the server is bound to");
    }
    address_ = address.data();
    port_ = port.data();
  }

  void install_handlers() {
    set_default_headers({{"Content-Security-Policy", content_policy},
                         {"X-Content-Type-Options", "nosniff"},
                         {"Cross-Origin-Resource-Policy", "same-origin"},
                         {"Referrer-Policy", "same-origin"},
                         {"Cache-Control", "no-store"}});
    set_pre_routing_handler([this](const Request& request, Response& response) {
      return answer_from_head(request, response);
    });
    for (const auto& entry : routes_) {
      if (entry.second.method != "POST") continue;
      Post(entry.first, [this, &entry](const Request& request, Response& response,
                                       const httplib::ContentReader& reader) {
        if (is_chunked(request)) announce_close(response);
        send(response, answer_post(entry.second, reader, response));
      });
    }
    set_error_handler(HandlerWithResponse{[](const Request& /*request*/, Response& response) {
      if (!response.body.empty()) return HandlerResponse::Unhandled;
      announce_close(response);
      send(response, error_answer(static_cast<Code>(response.status),
                                  "the request line or a header is malformed or too long"));
      return HandlerResponse::Handled;
    }});
    set_post_routing_handler([](const Request& /*request*/, Response& response) {
      response.headers.erase("Keep-Alive");
    });
  }

  /// The life of one connection.
  bool process_and_close_socket(socket_t socket) override {
    Connection connection{socket, stopping_};
    while (connection.await_request()) {
      if (!serve_request(connection)) {
        connection.part();
        break;
      }
    }
    return true;
  }

  /// Returns whether another may follow.
  bool serve_request(Connection& connection) {
    // When others wait for a thread, this connection gives up its own.
    const bool is_last = connections_->has_queue();
    bool client_closes = false;
    bool has_length = false;
    connection.allow(max_head);
    const bool answered =
        process_request(connection, is_last, client_closes, [&](Request& request) {
          simplify(request);
          const auto length = body_length(request);
          has_length = length.has_value();
          // Chunks need room for their framing.
          connection.allow(length.value_or(2 * options_.max_body + max_head));
        });
    return answered && !is_last && !client_closes && has_length && connection.allowance() == 0;
  }

  /// Answers everything but a POST that is worth reading.
  HandlerResponse answer_from_head(const Request& request, Response& response) const {
    std::optional<Answer> answer = check_sender(request);
    if (!answer) answer = check_route(request, response);
    if (!answer) answer = check_body(request);
    if (!answer && request.method == "POST") return HandlerResponse::Unhandled;
    if (body_length(request) != std::size_t{0}) announce_close(response);
    send(response, answer ? std::move(*answer) : routes_.at(request.path).answer(""));
    return HandlerResponse::Handled;
  }

  [[nodiscard]] std::optional<Answer> check_sender(const Request& request) const {
    if (request.get_header_value_count("Host") != 1) {
      return error_answer(Code::bad_request, "a request needs exactly one Host header");
    }
    const std::string host = request.get_header_value("Host");
    if (!hosts_.allows(host)) {
      return error_answer(Code::forbidden,
                          fmt::format("the Host '{}' is not this server; see --allow-host", host));
    }
    const std::string origin = request.get_header_value("Origin");
    if (request.has_header("Origin") && !is_same_origin(origin, host)) {
      return error_answer(Code::forbidden,
                          fmt::format("the Origin '{}' is not this server", origin));
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Answer> check_route(const Request& request,
                                                  Response& response) const {
    const auto route = routes_.find(request.path);
    if (route == routes_.end()) {
      return error_answer(Code::not_found, fmt::format("there is no route {}", request.path));
    }
    const std::string method{route->second.method};
    if (request.method == method || (request.method == "HEAD" && method == "GET")) return {};
    response.set_header("Allow", method == "GET" ? "GET, HEAD" : method);
    return error_answer(Code::wrong_method,
                        fmt::format("{} takes {}, not {}", request.path, method, request.method));
  }

  [[nodiscard]] std::optional<Answer> check_body(const Request& request) const {
    if (request.has_header("Content-Encoding")) {
      return error_answer(Code::unsupported, "the body must not have a Content-Encoding");
    }
    const auto length = body_length(request);
    if (!length &&
        strcasecmp(request.get_header_value("Transfer-Encoding").c_str(), "chunked") != 0) {
      return error_answer(Code::bad_request, "the body needs a valid Content-Length, or chunks");
    }
    if (length > options_.max_body) return too_large();
    return std::nullopt;
  }

  [[nodiscard]] Answer too_large() const {
    return error_answer(Code::too_large, fmt::format("the body is over {} bytes; see --max-body",
                                                     options_.max_body));
  }

  Answer answer_post(const Route& route, const httplib::ContentReader& reader, Response& response) {
    std::string body;
    const bool is_whole = reader([&](const char* bytes, std::size_t size) {
      return body.append(bytes, size).size() <= options_.max_body;
    });
    if (!is_whole) {
      announce_close(response);
      if (body.size() > options_.max_body) return too_large();
      return error_answer(Code::bad_request, "the body was cut short, malformed or too slow");
    }
    const auto task =
        std::make_shared<std::packaged_task<Answer()>>([&] { return route.answer(body); });
    std::future<Answer> answer = task->get_future();
    workers_->enqueue([task] { (*task)(); });
    return answer.get();
  }

  const HttpOptions options_;
  std::string address_;
  std::string port_;
  HostPolicy hosts_;
  Routes routes_;
  std::atomic<bool> stopping_ = false;
  std::optional<Pool> workers_;
  /// The library owns it, and destroys it once all connections have ended.
  Pool* connections_ = nullptr;
  std::future<void> listener_;
};

}  // namespace

std::unique_ptr<HttpServer> bind_server(const HttpOptions& options) {
  return std::make_unique<Server>(options);
}

}  // namespace aubade::server
