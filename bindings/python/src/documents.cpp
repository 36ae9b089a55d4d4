// A document, with a copy of its latest result that any thread may read at any time.
//
// `aubade.Document` has the lock at which threads take turns, as Ctrl-C can end a wait for that
// one. What can still come in during a call is the same thread, from a provider or a signal
// handler.

#include <algorithm>
#include <aubade/document.hpp>

#include "completions.hpp"
#include "parsers.hpp"

namespace aubade::python {
namespace {

class PyDocument {
 public:
  PyDocument(const PyParser& parser, py::handle text, const py::str& name)
      : PyDocument(parser, InputText(text, parser.type), utf8_of(name)) {}

  [[nodiscard]] PyResult result() const { return latest_; }

  /// They all refer to the present text, and come last first.
  void edit(const py::list& given) {
    const Turn turn(is_busy_);
    std::vector<Edit> edits;
    std::size_t length = length_;
    std::size_t size = document_.text().size();
    for (const py::handle each : given) {
      const std::size_t start = size_from(each.attr("start"), "start");
      const std::size_t end = size_from(each.attr("end"), "end");
      if (start > end || end > length_) {
        throw py::index_error("cannot edit " + std::to_string(start) + ":" + std::to_string(end) +
                              " of a text of length " + std::to_string(length_));
      }
      const Offsets& offsets = latest_.tree->offsets();
      const Edit& edit = edits.emplace_back(
          Edit{offsets.byte_of(start), offsets.byte_of(end), type_.from_python(each.attr("text"))});
      length += length_of(edit.text) - (end - start);
      size += edit.text.size() - (edit.end - edit.start);
    }
    interruptibly([&](const std::stop_token& stop) { document_.edit(edits, stop); });
    length_ = length;
    latest_ = {document_.result(), type_, length == size};
  }

  [[nodiscard]] py::object complete(py::handle offset, const py::dict& functions) {
    const std::size_t index = size_from(offset, "an offset");
    const SharedTree tree = latest_.tree;
    const std::size_t byte = tree->offsets().byte_of(index);
    std::optional<Turn> turn;
    if (!is_busy_) turn.emplace(is_busy_);
    return complete_with(functions, {tree, &tree->offsets()}, type_,
                         [&](const std::stop_token& stop) {
                           if (turn) return document_.complete(byte, stop);
                           return parser_.complete(std::string(tree->tree.text()), byte, stop);
                         });
  }

  [[nodiscard]] py::list changed_ranges() const {
    const SharedTree tree = latest_.tree;
    return list_of(document_.changed_ranges(), [&](Span span) {
      return py::make_tuple(tree->offsets().index_of(span.start),
                            tree->offsets().index_of(span.end));
    });
  }

 private:
  class Turn {
   public:
    explicit Turn(bool& is_busy) : is_busy_(is_busy) {
      if (is_busy) throw std::runtime_error("cannot edit a document from inside one of its calls");
      is_busy = true;
    }
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() { is_busy_ = false; }

   private:
    bool& is_busy_;
  };

  PyDocument(const PyParser& parser, const InputText& input, const std::string& name)
      : type_(parser.type),
        parser_(parser.shared),
        document_(interruptibly([&](const std::stop_token& stop) {
          return Document(parser_.grammar(), input.bytes, parser.options, name, stop);
        })),
        length_(length_of(input.bytes)),
        latest_(document_.result(), type_, input.is_narrow) {}

  [[nodiscard]] std::size_t length_of(std::string_view text) const {
    return type_.is_bytes ? text.size() : count_characters(text);
  }

  TextType type_;
  Parser parser_;
  Document document_;
  /// As Python counts.
  std::size_t length_;
  PyResult latest_;
  bool is_busy_ = false;
};

}  // namespace

void bind_documents(py::module_& module) {
  py::class_<PyDocument>(module, "Document")
      .def(py::init<const PyParser&, py::handle, const py::str&>())
      .def("result", &PyDocument::result)
      .def("edit", &PyDocument::edit)
      .def("complete", &PyDocument::complete)
      .def("changed_ranges", &PyDocument::changed_ranges);
}

}  // namespace aubade::python
