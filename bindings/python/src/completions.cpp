#include "completions.hpp"

#include <array>
#include <aubade/names.hpp>
#include <cmath>

#include "grammars.hpp"
#include "trees.hpp"

namespace aubade::python {
namespace {

/// Copies what the library says about one text.
struct CompletionCopier {
  std::shared_ptr<const Offsets> offsets;
  TextType type;

  [[nodiscard]] std::size_t index(std::size_t byte) const { return offsets->index_of(byte); }

  [[nodiscard]] py::object text(const std::optional<std::string>& bytes) const {
    return bytes ? type.to_python(*bytes) : py::none();
  }

  [[nodiscard]] py::object child(const Node& node) const {
    const py::object label = node.label().empty() ? py::object(py::none()) : str_of(node.label());
    return value_class("Child")(str_of(node.name()), label, type.to_python(node.text()),
                                index(node.span().start), index(node.span().end));
  }

  [[nodiscard]] py::object open_rule(const OpenRule& open) const {
    return value_class("OpenRule")(
        name_of_symbol(open.rule), index(open.start),
        tuple_of(open.children, [this](const Node& node) { return child(node); }));
  }

  [[nodiscard]] py::tuple contexts(std::span<const Context> all) const {
    return tuple_of(all, [this](const Context& context) {
      return tuple_of(context, [this](const OpenRule& open) { return open_rule(open); });
    });
  }

  [[nodiscard]] py::object candidate(const Candidate& offer) const {
    constexpr std::array kinds{"keyword", "mark", "name", "placeholder"};
    return value_class("Candidate")(text(offer.text), index(offer.span.start),
                                    index(offer.span.end), name_of_symbol(offer.terminal),
                                    kinds.at(static_cast<std::size_t>(offer.kind)),
                                    str_of(offer.label), str_of(offer.detail));
  }
};

struct PyCompletion {
  Completion completion;
  CompletionCopier copy;
};

/// A call that may ask providers. A provider may make another.
class CompletionCall {
 public:
  CompletionCall(const py::dict& providers, const CompletionCopier& copier)
      : functions(providers), copy(copier), outer_(std::exchange(current, this)) {}
  CompletionCall(const CompletionCall&) = delete;
  CompletionCall& operator=(const CompletionCall&) = delete;
  ~CompletionCall() { current = outer_; }

  static inline thread_local const CompletionCall* current = nullptr;
  const py::dict& functions;
  const CompletionCopier& copy;

 private:
  const CompletionCall* outer_;
};

Matching matching_named(const std::string& name) {
  if (name == "prefix") return Matching::prefix;
  if (name == "word") return Matching::word;
  if (name == "always") return Matching::always;
  throw py::value_error("matching is 'prefix', 'word' or 'always', not " + in_quotes(name));
}

ProvidedName provided_name_from(py::handle name, TextType type) {
  if (!py::isinstance(name, value_class("ProvidedName").callable)) return {type.from_python(name)};
  const double score = py::float_(name.attr("score"));
  if (std::isnan(score)) throw py::value_error("the score of a name cannot be NaN");
  return {type.from_python(name.attr("text")), score, utf8_of(py::str(name.attr("detail"))),
          matching_named(py::str(name.attr("matching"))), py::bool_(name.attr("has_more"))};
}

std::vector<ProvidedName> provided_names_from(py::handle names, TextType type) {
  if (PyUnicode_Check(names.ptr()) || PyBytes_Check(names.ptr())) {
    throw py::type_error("a provider gives an iterable of names, not one name");
  }
  std::vector<ProvidedName> made;
  const PythonFunction list{py::type::of(py::list())};  // A generator runs Python code.
  for (const py::handle name : list(names)) made.push_back(provided_name_from(name, type));
  return made;
}

std::vector<ProvidedName> ask_python(const std::string& name, const Inquiry& inquiry) {
  const WithGil held;
  const CompletionCall& call = *CompletionCall::current;
  const CompletionCopier& copy = call.copy;
  const py::object question =
      value_class("Inquiry")(copy.type.to_python(inquiry.text), copy.index(inquiry.offset),
                             copy.type.to_python(inquiry.prefix), copy.contexts(inquiry.contexts));
  const PythonFunction provider{call.functions[str_of(name)]};
  return provided_names_from(provider(question), copy.type);
}

py::object token_inside(const PyCompletion& self) {
  const std::optional<Token>& token = self.completion.inside();
  if (!token) return py::none();
  return py::make_tuple(name_of_symbol(token->terminal), self.copy.index(token->span.start));
}

const char* status_name(const PyCompletion& self) {
  constexpr std::array names{"finished", "on_track", "dead"};
  return names.at(static_cast<std::size_t>(self.completion.status()));
}

py::tuple contexts_of(const PyCompletion& self) {
  const auto find = [&]() -> const std::vector<Context>& {
    const WithoutGil released;
    return self.completion.contexts();
  };
  return self.copy.contexts(find());
}

SharedTree finished_tree_of(const PyCompletion& self) {
  const WithoutGil released;
  return std::make_shared<PyTree>(self.completion.finished_tree(), self.copy.type, false);
}

}  // namespace

Provider provider_for(const py::str& name, py::handle given, TextType type) {
  if (PyCallable_Check(given.ptr()) != 0) {
    return [key = utf8_of(name)](const Inquiry& inquiry) { return ask_python(key, inquiry); };
  }
  std::vector<ListedName> names;
  for (ProvidedName& each : provided_names_from(given, type)) {
    names.push_back({std::move(each.text), each.score, std::move(each.detail)});
  }
  return NameList(std::move(names));
}

py::object complete_with(const py::dict& functions, std::shared_ptr<const Offsets> offsets,
                         TextType type,
                         const std::function<Completion(const std::stop_token&)>& complete) {
  const CompletionCopier copy{std::move(offsets), type};
  const CompletionCall call(functions, copy);
  return py::cast(PyCompletion{interruptibly(std::cref(complete)), copy});
}

void bind_completions(py::module_& module) {
  using Self = const PyCompletion&;
  py::class_<PyCompletion>(module, "Completion", "What can come at a cursor.", py::is_final())
      .def_property_readonly("status", status_name)
      .def_property_readonly(
          "next", [](Self self) { return tuple_of(self.completion.next(), name_of_symbol); })
      .def_property_readonly("candidates",
                             [](Self self) {
                               return tuple_of(self.completion.candidates(), [&](const auto& each) {
                                 return self.copy.candidate(each);
                               });
                             })
      .def_property_readonly("has_more", [](Self self) { return self.completion.has_more(); })
      .def_property_readonly("inside", token_inside)
      .def_property_readonly("contexts", contexts_of)
      .def_property_readonly("finish",
                             [](Self self) { return self.copy.text(self.completion.finish()); })
      .def("finished_tree", finished_tree_of)
      .def("__repr__", [](Self self) {
        return py::str("<Completion {}, candidates: {}>")
            .format(status_name(self), self.completion.candidates().size());
      });
}

}  // namespace aubade::python
