#include <aubade/print.hpp>
#include <system_error>

#include "compiled/compiled_grammar.hpp"
#include "model/model_data.hpp"
#include "support/replace_file.hpp"
#include "text/encoding.hpp"

namespace aubade {

using namespace detail;

namespace {

std::string subject_for(const std::string& name) {
  return name.empty() ? "the model" : "the model '" + printable(name) + "'";
}

}  // namespace

Model::Model(std::shared_ptr<const ModelData> data) : data_(std::move(data)) {}

Model Model::from_bytes(std::string_view bytes, std::string name) {
  ModelContents contents = read_model(bytes, subject_for(name));
  return Model(std::make_shared<const ModelData>(std::move(contents), std::move(name)));
}

std::string Model::to_bytes() const { return write_model(data_->contents); }

bool Model::fits(const Grammar& grammar) const {
  const Signature& signature = Access::compiled(grammar)->signature;
  return data_->contents.fingerprint == signature.fingerprint() &&
         data_->contents.kind_count == signature.kind_count();
}

void detail::check_fit(const Model& model, const Grammar& grammar) {
  if (model.fits(grammar)) return;
  throw std::invalid_argument(subject_for(Access::data(model).name) +
                              " was learnt for another grammar, or for other rules of this one; "
                              "learn it again");
}

Model load_model(const std::filesystem::path& path) {
  return Model::from_bytes(read_bytes(path, most_model_bytes), path.string());
}

void save_model(const Model& model, const std::filesystem::path& path) {
  if (const std::error_code error = replace_file(path, model.to_bytes()))
    throw std::system_error(error, "cannot write '" + printable(path.string()) + "'");
}

}  // namespace aubade
