// libFuzzer's entry for the readers. VLR_FUZZ_READER names one: a format, "detect" or "solution".
// Any input must give a problem or an InputError, and a problem's graph must agree with its terms.
#include <cstdlib>
#include <string>

#include "instances/formats/formats.hpp"
#include "instances/formats/solution_file.hpp"
#include "instances/instance.hpp"
#include "instances/text/input_error.hpp"
#include "vlr/random.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT
  static const char* const chosen = std::getenv("VLR_FUZZ_READER");
  const std::string reader = chosen == nullptr ? "detect" : chosen;
  try {
    const vlr::TextFile file = vlr::decode("input", {reinterpret_cast<const char*>(data), size});
    if (reader == "solution") {
      vlr::read_solution(file, 4);
      return 0;
    }
    vlr::Reading reading = vlr::read_problem(file, reader == "detect" ? "" : reader);
    if (reading.variables > 1000) return 0;
    const vlr::Instance instance(std::move(reading));
    const vlr::Bits sides = vlr::Random(size).bits(instance.graph().size());
    static_cast<void>(instance.encoding().checked_value(sides, instance.graph().cut(sides)));
  } catch (const vlr::InputError&) {
    return 0;
  }
  return 0;
}
