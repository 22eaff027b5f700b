#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "instances/instance.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/text_file.hpp"

namespace vlr::tests {

inline const ReadOptions kAsGraph = {.problem = Objective::kCut};
inline const ReadOptions kAsQubo = {.problem = Objective::kBinary};
inline const ReadOptions kAsIsing = {.problem = Objective::kSpin};

inline Instance instance_of(const std::string& bytes, const ReadOptions& options = {}) {
  return read_instance(Stream::of("f", bytes), options);
}

inline std::string digest_from(const std::string& bytes, const ReadOptions& options = {}) {
  return instance_of(bytes, options).digest();
}

template <class Read>
std::string refusal_of(Read read) {
  try {
    read();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

inline std::string refusal_for(const std::string& bytes, const ReadOptions& options = {}) {
  return refusal_of([&] { instance_of(bytes, options); });
}

inline std::string sample(const std::string& name) {
  return read_bytes(VLR_SOURCE_DIR "/instances/tests/samples/" + name);
}

inline Bits bits_of(std::uint64_t word, std::size_t size) {
  Bits bits(size);
  for (std::size_t i = 0; i < size; ++i) bits.set(i, (word >> i & 1) != 0);
  return bits;
}

/// By enumeration.
inline double optimum_of(const Model& model) {
  std::vector<double> values;
  for (std::uint64_t x = 0; x < std::uint64_t{1} << model.variables(); ++x) {
    values.push_back(to_double(model.value(bits_of(x, model.variables()))));
  }
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return model.sense() == Sense::kMaximize ? *most : *least;
}

}  // namespace vlr::tests
