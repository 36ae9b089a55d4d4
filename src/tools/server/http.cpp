// There are two pools. A connection has a thread of the large one, which mostly sleeps, and hands
// each whole POST to the small one. So idle and slow clients keep no worker from its work, and
// /health answers while all workers are busy.
#include "tools/server/http.hpp"

#include <fmt/format.h>

#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>
#include <future>
#include <thread>

#include "tools/server/connection.hpp"
#include "tools/server/target.hpp"

namespace aubade::server {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;

constexpr std::size_t max_connections = 128;
/// For the request line and the headers together.
constexpr std::size_t max_head = 32768;

constexpr std::string_view fixed_headers =
    "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; "
    "connect-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'self'\r\n"
    "X-Content-Type-Options: nosniff\r\n"
    "Cross-Origin-Resource-Policy: same-origin\r\n"
    "Referrer-Policy: same-origin\r\n"
    "Cache-Control: no-store\r\n";

std::string_view view_of(boost::beast::string_view text) { return {text.data(), text.size()}; }

/// One request and its answer. Its steps throw `Refusal`.
class Exchange {
 public:
  Exchange(Connection& connection, const Site& site, asio::thread_pool& workers)
      : connection_(connection), site_(site), workers_(workers) {
    // The limits are checked here, where they can be given their own answers.
    parser_.header_limit(UINT32_MAX);
    parser_.body_limit(UINT64_MAX);
  }

  [[nodiscard]] Answer answer() try {
    read_head();
    check_sender();
    Target target = read_target(view_of(message().target()));
    const Route& route = route_to(target.path);
    if (is_preflight()) return preflight(route);
    check_method(route, target.path);
    check_body();
    Request request{.body = {}, .query = std::move(target.query), .is_foreign = is_foreign()};
    if (route.method != "POST") return route.answer(request);
    request.body = read_body();
    const auto task =
        std::make_shared<std::packaged_task<Answer()>>([&] { return route.answer(request); });
    std::future<Answer> done = task->get_future();
    asio::post(workers_, [task] { (*task)(); });
    return done.get();
  } catch (const Refusal& refusal) {
    return refusal.answer();
  }

  /// Returns whether another request may follow. None can unless this one was read to its end.
  [[nodiscard]] bool send(const Answer& answer, bool is_last) {
    const bool goes_on = !is_last && parser_.is_done() && parser_.keep_alive();
    if (!goes_on) add_header("Connection", "close");
    if (goes_on && message().version() == 10) add_header("Connection", "keep-alive");
    if (!site_.origins.allowed.empty()) add_header("Vary", "Origin");
    if (is_foreign() && site_.origins.allows(header("Origin"))) {
      add_header("Access-Control-Allow-Origin", header("Origin"));
    }
    const auto code = static_cast<unsigned>(answer.code);
    const std::string head =
        fmt::format("HTTP/1.1 {} {}\r\n{}{}Content-Type: {}\r\nContent-Length: {}\r\n\r\n", code,
                    view_of(http::obsolete_reason(http::int_to_status(code))), fixed_headers,
                    headers_, answer.type, answer.body.size());
    connection_.begin_stage();
    return connection_.send(head) &&
           (message().method() == http::verb::head || connection_.send(answer.body)) && goes_on;
  }

 private:
  using Parser = http::request_parser<http::string_body>;

  [[nodiscard]] const Parser::value_type& message() const { return parser_.get(); }
  [[nodiscard]] bool has(const char* name) const { return message().count(name) != 0; }
  [[nodiscard]] std::string_view header(const char* name) const { return view_of(message()[name]); }
  void add_header(std::string_view name, std::string_view value) {
    headers_ += fmt::format("{}: {}\r\n", name, value);
  }

  /// Gives the parser what it will take of these unread bytes.
  boost::beast::error_code feed(std::string_view bytes) {
    boost::beast::error_code error;
    connection_.consume(parser_.put(asio::buffer(bytes.data(), bytes.size()), error));
    return error;
  }

  void read_head() {
    connection_.begin_stage();
    const auto head = [&] { return connection_.unread().substr(0, max_head); };
    const auto has_blank_line = [&] {
      return head().find("\n\r\n") != std::string_view::npos ||
             head().find("\n\n") != std::string_view::npos;
    };
    while (!has_blank_line() && head().size() < max_head && connection_.receive()) continue;
    const bool is_one_line =
        head().size() == max_head && head().find('\n') == std::string_view::npos;
    const auto error = feed(head());
    if (error == http::error::bad_content_length || error == http::error::bad_transfer_encoding) {
      throw no_length();
    }
    if (error || !parser_.is_header_done()) {
      throw Refusal(is_one_line ? Code::target_too_long : Code::bad_request,
                    "the request line or a header is malformed or too long");
    }
  }

  [[nodiscard]] bool is_foreign() const {
    return has("Origin") && !is_same_origin(header("Origin"), header("Host"));
  }

  void check_sender() const {
    if (message().count("Host") != 1) {
      throw Refusal(Code::bad_request, "a request needs exactly one Host header");
    }
    if (!site_.hosts.allows(header("Host"))) {
      throw Refusal(
          Code::forbidden,
          fmt::format("the Host '{}' is not this server; see --allow-host", header("Host")));
    }
    if (is_foreign() && !site_.origins.allows(header("Origin"))) {
      throw Refusal(
          Code::forbidden,
          fmt::format("the Origin '{}' is not this server; see --allow-origin", header("Origin")));
    }
  }

  [[nodiscard]] const Route& route_to(const std::string& path) const {
    const auto route = site_.routes.find(path);
    if (route != site_.routes.end()) return route->second;
    throw Refusal(Code::not_found, fmt::format("there is no route {}", path));
  }

  [[nodiscard]] static std::string_view methods_of(const Route& route) {
    return route.method == "GET" ? "GET, HEAD" : route.method;
  }

  [[nodiscard]] bool is_preflight() const {
    return message().method() == http::verb::options && is_foreign() &&
           has("Access-Control-Request-Method");
  }

  /// Any headers may be sent: the server has no use for them, but a proxy before it may.
  [[nodiscard]] Answer preflight(const Route& route) {
    add_header("Access-Control-Allow-Methods", methods_of(route));
    if (has("Access-Control-Request-Headers")) {
      add_header("Access-Control-Allow-Headers", header("Access-Control-Request-Headers"));
    }
    add_header("Access-Control-Max-Age", "600");
    return {"", Code::ok, "text/plain"};
  }

  void check_method(const Route& route, const std::string& path) {
    const std::string_view method = view_of(message().method_string());
    if (method == route.method || (method == "HEAD" && route.method == "GET")) return;
    add_header("Allow", methods_of(route));
    throw Refusal(Code::wrong_method,
                  fmt::format("{} takes {}, not {}", path, route.method, method));
  }

  void check_body() const {
    if (has("Content-Encoding")) {
      throw Refusal(Code::unsupported, "the body must not have a Content-Encoding");
    }
    if (has("Transfer-Encoding") &&
        !(parser_.chunked() && boost::beast::iequals(message()["Transfer-Encoding"], "chunked"))) {
      throw no_length();
    }
    check_size(parser_.content_length().value_or(0));
  }

  [[nodiscard]] static Refusal no_length() {
    return {Code::bad_request, "the body needs a valid Content-Length, or chunks"};
  }

  void check_size(std::uint64_t size) const {
    if (size <= site_.max_body) return;
    throw Refusal(Code::too_large,
                  fmt::format("the body is over {} bytes; see --max-body", site_.max_body));
  }

  [[nodiscard]] std::string_view read_body() {
    connection_.begin_stage();
    bool is_sound = !boost::beast::iequals(message()["Expect"], "100-continue") ||
                    connection_.send("HTTP/1.1 100 Continue\r\n\r\n");
    // Chunks need room for their framing.
    const std::size_t allowance = 2 * site_.max_body + max_head;
    parser_.eager(true);
    for (std::size_t taken = 0; is_sound && !parser_.is_done();) {
      const std::size_t unread = connection_.unread().size();
      const auto error = unread == 0 ? http::error::need_more : feed(connection_.unread());
      check_size(message().body().size());
      taken += unread - connection_.unread().size();
      is_sound =
          !error || (error == http::error::need_more &&
                     taken + connection_.unread().size() < allowance && connection_.receive());
    }
    if (!is_sound)
      throw Refusal(Code::bad_request, "the body was cut short, malformed or too slow");
    return message().body();
  }

  Connection& connection_;
  const Site& site_;
  asio::thread_pool& workers_;
  Parser parser_;
  /// Those of the answer that are not in every answer.
  std::string headers_;
};

class PooledServer final : public HttpServer {
 public:
  PooledServer(const Listener& listener, Site site)
      : listener_(listener), site_(std::move(site)), workers_(site_.threads) {}

  ~PooledServer() override {
    stopping_ = true;
    listener_.shut();
    acceptor_.join();
    connections_.join();
  }

 private:
  void accept_all() {
    while (!stopping_) {
      const Socket socket = listener_.accept();
      if (socket == no_socket) continue;
      ++open_;
      asio::post(connections_, [this, socket] {
        converse(socket);
        --open_;
      });
    }
  }

  /// The life of one connection.
  void converse(Socket socket) try {
    Connection connection{socket, stopping_};
    while (connection.await_request()) {
      Exchange exchange{connection, site_, workers_};
      const Answer answer = exchange.answer();
      // When others wait for a thread, this connection gives up its own.
      if (!exchange.send(answer, open_ > max_connections)) return connection.part();
    }
  } catch (const std::exception&) {
    // There was no memory even to refuse. The connection is closed, and the others go on.
  }

  const Listener& listener_;
  const Site site_;
  std::atomic<bool> stopping_ = false;
  std::atomic<std::size_t> open_ = 0;
  asio::thread_pool workers_;
  asio::thread_pool connections_{max_connections};
  std::thread acceptor_{[this] { accept_all(); }};
};

}  // namespace

std::unique_ptr<HttpServer> serve_http(const Listener& listener, Site site) {
  return std::make_unique<PooledServer>(listener, std::move(site));
}

}  // namespace aubade::server
