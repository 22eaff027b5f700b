#include "instances/conversion.hpp"

#include <gtest/gtest.h>

#include "instances/tests/readings.hpp"
#include "instances/tests/saved_forms.hpp"
#include "vlr/random.hpp"

namespace vlr::tests {
namespace {

Model random_model(Random& random, bool is_for_metis) {
  const auto objective = is_for_metis ? Objective::kCut : static_cast<Objective>(random.below(3));
  const std::size_t size = 1 + random.below(6);
  const double unit = is_for_metis ? 1 : std::array{1.0, 0.25, 0x1p-30, 0x1p30}[random.below(4)];
  const auto weight = [&] {
    return unit * (static_cast<double>(random.below(19)) - (is_for_metis ? 0 : 9));
  };
  std::vector<Term> terms(random.below(12));
  for (Term& term : terms) {
    term = {static_cast<std::uint32_t>(random.below(size)),
            static_cast<std::uint32_t>(random.below(size)), weight()};
  }
  const Model model(objective, terms, random.below(2) == 0 ? 0 : weight(), size);
  return is_for_metis ? model : model.with_sense(static_cast<Sense>(random.below(2)));
}

}  // namespace

TEST(Conversion, EveryFormatReadsBackToTheSameValueAtEverySolution) {
  Random random(12);
  for (const Format& format : formats()) {
    for (int trial = 0; trial < 60 && format.writer.write != nullptr; ++trial) {
      const Model model = random_model(random, format.name == "metis");
      const Conversion conversion = convert(model, format.writer);
      std::string bytes;
      Output output([&](std::string_view block) { bytes += block; });
      format.writer.write({conversion.model, {}}, output);
      output.flush();
      SCOPED_TRACE(bytes);
      ReadOptions options;
      if (!format.writer.is_detected)
        options = {std::string(format.name), conversion.model.objective()};
      const Model back = instance_of(trial % 2 == 0 ? bytes : gzipped(bytes), options).model();
      ASSERT_EQ(back.variables(), model.variables() + (conversion.has_anchor ? 1 : 0));
      ASSERT_EQ(back.sense() == model.sense(), conversion.sign == 1);
      for (std::uint64_t x = 0; x < std::uint64_t{1} << model.variables(); ++x) {
        ASSERT_EQ(to_double(model.value(bits_of(x, model.variables()))),
                  conversion.sign * to_double(back.value(bits_of(x, back.variables()))) +
                      to_double(conversion.shift));
      }
    }
  }
}

}  // namespace vlr::tests
