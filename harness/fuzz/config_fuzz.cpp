// libFuzzer's entry for configs. Any input must give a config or an InputError, and a config must
// survive being written and read back, as it does in a manifest.
#include <cstdlib>

#include "harness/study/config.hpp"
#include "instances/text/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT
  std::string written;
  try {
    const vlr::TextFile file = vlr::decode("input", {reinterpret_cast<const char*>(data), size});
    written = vlr::config_json(vlr::parse_config(file, "/", vlr::Paths::kLiteral));
  } catch (const vlr::InputError&) {
    return 0;
  }
  if (vlr::config_json(vlr::parse_config({"written", written}, "/", vlr::Paths::kLiteral)) !=
      written)
    std::abort();
  return 0;
}
