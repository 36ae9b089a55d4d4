#include "interpreter.hpp"

#include <atomic>
#include <chrono>
#include <csignal>
#include <thread>

namespace aubade::python {
namespace {

// A signal handler can be given its state in no other way.
unsigned long main_thread = 0;
std::atomic<Interruption*> innermost_interruption{nullptr};
std::atomic<int> running_handlers{0};
std::atomic<void (*)(int)> pythons_handler{nullptr};

bool is_plain_handler(const struct sigaction& action) {
  return (action.sa_flags & SA_SIGINFO) == 0 && action.sa_handler != SIG_DFL &&
         action.sa_handler != SIG_IGN;
}

/// As Python exits, it ends a daemon thread that asks for the lock by unwinding it. That would run
/// destructors that need the lock, so the thread waits here for the process to end.
template <class Function, class... Arguments>
auto unless_exiting(Function function, Arguments... arguments) {
  try {
    return function(arguments...);
  } catch (...) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

}  // namespace

std::string utf8_of(const pybind11::str& text) {
  PyObject* const object = text.ptr();
  // Asking any other string for its UTF-8 would leave a copy in it for good.
  if (PyUnicode_IS_COMPACT_ASCII(object)) {
    return {static_cast<const char*>(PyUnicode_DATA(object)),
            static_cast<std::size_t>(PyUnicode_GET_LENGTH(object))};
  }
  PyObject* const bytes = PyUnicode_AsEncodedString(object, "utf-8", "surrogatepass");
  if (bytes == nullptr) throw pybind11::error_already_set();
  return pybind11::reinterpret_steal<pybind11::bytes>(bytes);
}

pybind11::str str_of(std::string_view utf8) {
  const auto size = static_cast<Py_ssize_t>(utf8.size());
  PyObject* text = PyUnicode_DecodeUTF8(utf8.data(), size, "surrogatepass");
  if (text == nullptr) {
    PyErr_Clear();
    text = PyUnicode_DecodeUTF8(utf8.data(), size, "replace");
  }
  if (text == nullptr) throw pybind11::error_already_set();
  return pybind11::reinterpret_steal<pybind11::str>(text);
}

WithoutGil::~WithoutGil() { unless_exiting(PyEval_RestoreThread, thread_); }

WithGil::WithGil() : state_(unless_exiting(PyGILState_Ensure)) {}

pybind11::object PythonFunction::apply(const pybind11::tuple& arguments) const {
  PyObject* const result = unless_exiting(PyObject_CallObject, callable.ptr(), arguments.ptr());
  if (result == nullptr) throw pybind11::error_already_set();
  return pybind11::reinterpret_steal<pybind11::object>(result);
}

Interruption::Interruption() {
  if (PyThread_get_thread_ident() != main_thread) return;
  // Our handler stays in front of Python's, which costs one system call here rather than three.
  // It is put back after `signal.signal`, but never before a third handler, which may call ours.
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  if (pythons_handler == nullptr && is_plain_handler(action)) pythons_handler = action.sa_handler;
  if (is_plain_handler(action) && action.sa_handler == pythons_handler) {
    action.sa_handler = on_signal;
    sigaction(SIGINT, &action, nullptr);
  }
  source_ = std::stop_source();
  outer_ = innermost_interruption;
  innermost_interruption = this;
}

Interruption::~Interruption() {
  if (!source_.stop_possible()) return;
  innermost_interruption = outer_;
  while (running_handlers != 0) std::this_thread::yield();  // One may be on another thread.
}

void Interruption::on_signal(int signal) {
  ++running_handlers;
  pythons_handler.load()(signal);
  // With no callbacks on the token, a request is a few atomic operations.
  for (Interruption* call = innermost_interruption; call != nullptr; call = call->outer_) {
    call->source_.request_stop();
  }
  --running_handlers;
}

void find_main_thread() {
  const pybind11::object main = pybind11::module_::import("threading").attr("main_thread")();
  main_thread = main.attr("ident").cast<unsigned long>();
  const pybind11::cpp_function after_fork([] {
    if (main_thread != PyThread_get_thread_ident()) innermost_interruption = nullptr;
    main_thread = PyThread_get_thread_ident();
    running_handlers = 0;
  });
  pybind11::module_::import("os").attr("register_at_fork")(pybind11::arg("after_in_child") =
                                                               after_fork);
}

}  // namespace aubade::python
