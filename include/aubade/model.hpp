// What is likely in the texts of one grammar, learnt from valid ones.
#pragma once

#include <aubade/grammar.hpp>
#include <aubade/tree.hpp>
#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace aubade {

namespace detail {
struct ModelData;
}  // namespace detail

/// Thrown for bytes that are no model, or one that is damaged or of a later version.
class ModelError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// How often each terminal follows the few before it, for `ParserOptions::model`. It holds nothing
/// of what the tokens said. It never changes, copies share everything, and any number of threads
/// may use it at once.
class Model {
 public:
  /// Takes any bytes, and throws `ModelError`. `name` is what errors call the model.
  [[nodiscard]] static Model from_bytes(std::string_view bytes, std::string name = {});
  /// The same texts, in any order, give the same bytes on every machine.
  [[nodiscard]] std::string to_bytes() const;

  /// Whether it was learnt for a grammar with the same rules. Their order, comments, labels,
  /// aliases, hints, ignored text and the patterns of named terminals may differ.
  [[nodiscard]] bool fits(const Grammar& grammar) const;

 private:
  friend detail::Access;
  explicit Model(std::shared_ptr<const detail::ModelData> data);

  std::shared_ptr<const detail::ModelData> data_;
};

/// Makes a model from trees, one at a time. It keeps none of them.
class ModelLearner {
 public:
  explicit ModelLearner(Grammar grammar);
  ModelLearner(ModelLearner&& other) noexcept;
  ModelLearner& operator=(ModelLearner&& other) noexcept;
  ~ModelLearner();

  /// Throws `std::invalid_argument`, and learns nothing, if the tree has errors or was made with
  /// another `Grammar`.
  void add(const Tree& tree);
  /// Of the trees so far. With none, all terminals are equally likely.
  [[nodiscard]] Model model() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Throws `ModelError`, or `std::system_error` if the file cannot be read.
[[nodiscard]] Model load_model(const std::filesystem::path& path);
/// Writes the file in one step: a reader finds the old one or the new. Throws `std::system_error`.
void save_model(const Model& model, const std::filesystem::path& path);

}  // namespace aubade
