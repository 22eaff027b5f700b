// libFuzzer's entry for the readers. VLR_FUZZ_READER names one: a format, "detect" or "solution".
// Any input must give a problem or an InputError, and a problem's search space must agree with its
// terms.
#include <cstdlib>
#include <string>

#include "instances/instance.hpp"
#include "instances/reading/solution_file.hpp"
#include "instances/text/input_error.hpp"
#include "vlr/random.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT
  static const char* const chosen = std::getenv("VLR_FUZZ_READER");
  const std::string reader = chosen == nullptr ? "detect" : chosen;
  try {
    const std::string bytes(reinterpret_cast<const char*>(data), size);
    if (reader == "solution") {
      const std::vector<std::string> labels = {"a", "b", "c", "d"};
      vlr::read_solution(vlr::decode("input", bytes), 4, {labels});
      return 0;
    }
    // The length picks the flags, so that every sample is a valid start.
    vlr::ReadOptions options = {.format = reader == "detect" ? "" : reader};
    const bool states_its_problem = vlr::is_among(reader, " wcnf opb poly lp mps ");
    if (size % 4 != 0 && !states_its_problem)
      options.problem = static_cast<vlr::Objective>(size % 4 - 1);
    if (size % 7 == 0) options.adds_both_ways = size % 2 == 0;
    if (size % 11 == 0) options.columns = {"2", size % 2 == 0 ? "1" : "source", "3"};
    if (size % 13 == 0) options.has_header = size % 2 == 0;
    if (size % 17 == 0) options.pick = 2;
    if (size % 19 == 0) options.has_comments = size % 2 == 0;
    const vlr::Instance instance = vlr::read_instance(vlr::Stream::of("input", bytes), options);
    if (instance.problem().variables() > 1000) return 0;
    const vlr::SearchSpace& space = instance.space();
    const vlr::Bits sides = vlr::Random(size).bits(space.size());
    static_cast<void>(space.checked_value(sides, vlr::state_at(space, sides, {}).score()));
  } catch (const vlr::InputError&) {
    return 0;
  }
  return 0;
}
