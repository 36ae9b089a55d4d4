// Living with the interpreter: its strings, its lock, Ctrl-C and its exceptions.
#pragma once

#include <pybind11/pybind11.h>

#include <aubade/limits.hpp>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>

namespace aubade::python {

/// Lone surrogates pass through in both directions, as with Python's `surrogatepass`. Any other
/// byte that is not UTF-8 becomes U+FFFD.
[[nodiscard]] std::string utf8_of(const pybind11::str& text);
[[nodiscard]] pybind11::str str_of(std::string_view utf8);

/// While it lives, other threads run Python, and this one must not touch a Python object.
class WithoutGil {
 public:
  WithoutGil() : thread_(PyEval_SaveThread()) {}
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil();

 private:
  PyThreadState* thread_;
};

/// The reverse, for a callback from work that has released the lock.
class WithGil {
 public:
  WithGil();
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;
  ~WithGil() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_;
};

/// Calls Python code. Unlike pybind11's own call, it is safe in a daemon thread as Python exits.
struct PythonFunction {
  template <class... Arguments>
  pybind11::object operator()(Arguments&&... arguments) const {
    return apply(pybind11::make_tuple(std::forward<Arguments>(arguments)...));
  }
  [[nodiscard]] pybind11::object apply(const pybind11::tuple& arguments) const;

  pybind11::object callable;
};

/// While it lives on the main thread, SIGINT requests a stop and then goes on to Python's handler,
/// which only makes a note. On any other thread it does nothing, as Python runs no handlers there.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

 private:
  static void on_signal(int signal);

  std::stop_source source_{std::nostopstate};
  /// That of the call whose callback made this one.
  Interruption* outer_ = nullptr;
};

/// Returns `work(stop)`, which runs without the interpreter's lock. Ctrl-C stops it and raises what
/// the handler of SIGINT raises. If the handler returns, `work` is called again, so it must not use
/// up what it captures.
template <class Work>
auto interruptibly(Work work) {
  for (;;) {
    const Interruption interruption;
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
    const std::stop_token stop = interruption.token();
    try {
      const WithoutGil released;
      return work(stop);
    } catch (const Cancelled&) {
      if (!stop.stop_requested()) throw;
    }
  }
}

/// Learns which thread is the main one. The module calls it as it is imported.
void find_main_thread();

}  // namespace aubade::python
