#include "instances/instance.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <iterator>
#include <utility>

#include "instances/builtin/gset.hpp"
#include "instances/builtin/palubeckis.hpp"
#include "instances/builtin/problem_kinds.hpp"
#include "instances/formats/formats.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/number.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr {
namespace {

Reading gset_reading(std::string_view name) {
  const EdgeList graph = make_gset(name);
  Reading reading = {.format = "gset", .variables = graph.vertices};
  for (const Edge& edge : graph.edges) reading.terms.push_back({edge.u, edge.v, edge.weight});
  return reading;
}

Reading dense_reading(const DenseRecipe& recipe) {
  Reading reading = {
      .format = "mqlib-qubo", .objective = Objective::kBinary, .variables = recipe.variables};
  reserve_large(reading.terms, std::size_t{recipe.variables} * (recipe.variables + 1) / 2);
  for_each_entry(recipe, [&](std::uint32_t i, std::uint32_t j, int entry) {
    reading.terms.push_back({i, j, i == j ? entry : 2 * entry});
  });
  return reading;
}

Reading generated_reading(std::string_view name) {
  const Model model = generate_problem(name);
  Reading reading = {"generated", model.objective(), model.sense(), model.variables(),
                     {},          model.offset()};
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    reading.terms.push_back({i, j, weight});
  });
  return reading;
}

Instance built_in_instance(const Source& source) {
  const std::string& name = source.location;
  const DenseRecipe* recipe = find_palubeckis(name);
  Reading reading = recipe != nullptr    ? dense_reading(*recipe)
                    : is_gset_name(name) ? gset_reading(name)
                                         : generated_reading(name);
  ReadOptions others = source.options;
  if (others.format == reading.format) others.format.clear();
  if (others.problem == reading.objective) others.problem.reset();
  if (others != ReadOptions()) {
    throw InputError(name,
                     fmt::format("this is a built-in instance; for a file, write ./{}", name));
  }
  reading.sense = source.sense.value_or(reading.sense);
  return Instance(std::move(reading));
}

std::size_t count_repeats(const Model& model) {
  std::size_t repeats = 0;
  std::pair<std::uint32_t, std::uint32_t> last = {1, 0};
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& /*weight*/) {
    if (std::exchange(last, {i, j}) == std::pair(i, j)) ++repeats;
  });
  return repeats;
}

}  // namespace

Instance::Instance(Reading reading)
    : model_(Model(reading.objective, std::move(reading.terms), reading.offset, reading.variables)
                 .with_sense(reading.sense)),
      format_(std::move(reading.format)),
      labels_(std::move(reading.labels)),
      typed_labels_(std::move(reading.typed_labels)),
      details_(std::move(reading.details)),
      warnings_(std::move(reading.warnings)) {
  if (const std::size_t repeats = count_repeats(model_); repeats > 0) {
    warnings_.push_back(fmt::format("{} repeated entries were added to the first", repeats));
  }
}

const Encoding& Instance::encoding() const {
  const std::lock_guard guard(encoded_->mutex);
  if (!encoded_->encoding) encoded_->encoding = std::make_unique<Encoding>(model_);
  return *encoded_->encoding;
}

void Instance::forget_large_encoding() const {
  const std::lock_guard guard(encoded_->mutex);
  if (is_large()) encoded_->encoding.reset();
}

std::string Instance::digest() const {
  Digest digest;
  digest.add(fmt::format("{} {} {}\n", static_cast<int>(model_.objective()),
                         static_cast<int>(model_.sense()), model_.variables()));
  std::string text;
  model_.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    if (to_double(weight) == 0) return;
    fmt::format_to(std::back_inserter(text), "{} {} {}\n", i, j, to_text(weight));
    if (text.size() < (1 << 16)) return;
    digest.add(text);
    text.clear();
  });
  if (to_double(model_.offset()) != 0) text += fmt::format("offset {}\n", to_text(model_.offset()));
  return digest.add(text).hex();
}

std::string Instance::description() const {
  std::string text = describe_model(format_, model_);
  for (const std::string& detail : details_) text += "; " + detail;
  return text;
}

std::string describe_model(std::string_view format, const Model& model) {
  const bool is_cut = model.objective() == Objective::kCut;
  return fmt::format("format {}, {} {}, {} {}, {}; problem {}", format, model.variables(),
                     is_cut                                  ? "vertices"
                     : model.objective() == Objective::kSpin ? "spins"
                                                             : "variables",
                     model.term_count(), is_cut ? "edges" : "terms",
                     model.sense() == Sense::kMaximize ? "maximize" : "minimize",
                     problem_name(model.objective()));
}

Instance read_instance(Stream bytes, const ReadOptions& options, std::optional<Sense> sense,
                       Edition edition) {
  const std::string name = bytes.name();
  return within_memory(name, [&] {
    Reading reading = [&] {
      Document document(std::move(bytes), edition);
      return read_problem({document, options});
    }();
    reading.sense = sense.value_or(reading.sense);
    try {
      return Instance(std::move(reading));
    } catch (const std::invalid_argument& error) {
      throw InputError(name, error.what());
    }
  });
}

bool is_built_in(std::string_view name) {
  return is_gset_name(name) || find_palubeckis(name) != nullptr || is_generated_name(name);
}

bool names_a_built_in(std::string_view name, const std::filesystem::path& directory) {
  std::error_code ignored;
  return is_gset_name(name) ||
         (is_built_in(name) && !std::filesystem::exists(directory / name, ignored));
}

Instance load_instance(const Source& source, Edition edition) {
  const std::string& location = source.location;
  if (is_built_in(location)) return built_in_instance(source);
  if (std::error_code ignored; location != "-" && !std::filesystem::exists(location, ignored)) {
    throw InputError(location, "no such file, and no built-in instance of that name");
  }
  return read_instance(Stream::open(location), source.options, source.sense, edition);
}

}  // namespace vlr
