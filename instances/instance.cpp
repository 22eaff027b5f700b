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

Reading gset_reading(std::string_view name) {
  const EdgeList graph = make_gset(name);
  Reading reading = {.format = "gset", .variables = graph.vertices};
  for (const Edge& edge : graph.edges) reading.terms.push_back({edge.u, edge.v, edge.weight});
  return reading;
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
    : model_(Model(reading.objective, std::move(reading.terms), 0, reading.variables)
                 .with_sense(reading.sense)),
      format_(std::move(reading.format)),
      labels_(std::move(reading.labels)),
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
  return digest.add(text).hex();
}

std::string Instance::description() const {
  const bool is_cut = model_.objective() == Objective::kCut;
  return fmt::format("format {}, {} {}, {} {}, {}", format_, model_.variables(),
                     is_cut                                   ? "vertices"
                     : model_.objective() == Objective::kSpin ? "spins"
                                                              : "variables",
                     model_.term_count(), is_cut ? "edges" : "terms",
                     model_.sense() == Sense::kMaximize ? "maximize" : "minimize");
}

Instance load_instance(const Source& source) {
  const std::string& location = source.location;
  const bool is_gset = is_gset_name(location);
  if (is_gset && !source.format.empty() && source.format != "gset") {
    throw InputError(location,
                     fmt::format("this is a Gset graph; for a file, write ./{}", location));
  }
  std::error_code ignored;
  if (!is_gset && location != "-" && !std::filesystem::exists(location, ignored)) {
    throw InputError(location, "no such file, and no Gset graph of that name");
  }
  Reading reading =
      is_gset ? gset_reading(location) : read_problem(read_text_file(location), source.format);
  if (source.sense) reading.sense = *source.sense;
  return Instance(std::move(reading));
}

}  // namespace vlr
