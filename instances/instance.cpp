#include "instances/instance.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <iterator>
#include <utility>

#include "instances/builtin/gset.hpp"
#include "instances/formats/formats.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/number.hpp"

namespace vlr {
namespace {

Instance built_in_instance(const Source& source) {
  const std::string& name = source.location;
  ReadOptions others = source.options;
  if (others.format == "gset") others.format.clear();
  if (others.problem == Objective::kCut) others.problem.reset();
  if (others != ReadOptions()) {
    throw InputError(name, fmt::format("this is a Gset graph; for a file, write ./{}", name));
  }
  const EdgeList graph = make_gset(name);
  Reading reading = {.format = "gset", .variables = graph.vertices};
  reading.sense = source.sense.value_or(reading.sense);
  for (const Edge& edge : graph.edges) reading.terms.push_back({edge.u, edge.v, edge.weight});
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

Instance read_instance(Stream bytes, const ReadOptions& options, std::optional<Sense> sense) {
  const std::string name = bytes.name();
  return within_memory(name, [&] {
    Reading reading = [&] {
      Document document(std::move(bytes));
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

Instance load_instance(const Source& source) {
  const std::string& location = source.location;
  if (is_gset_name(location)) return built_in_instance(source);
  if (std::error_code ignored; location != "-" && !std::filesystem::exists(location, ignored)) {
    throw InputError(location, "no such file, and no built-in instance of that name");
  }
  return read_instance(Stream::open(location), source.options, source.sense);
}

}  // namespace vlr
