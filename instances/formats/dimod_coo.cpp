#include <fmt/format.h>

#include <algorithm>

#include "instances/formats/readers.hpp"
#include "instances/formats/reading_builder.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

/// "binary" or "spin", or whatever else a `vartype` comment in the file's head says; or nothing.
std::string declared_vartype(const TextFile& file) {
  const std::string head = lower_case(std::string_view(file.text).substr(0, 1 << 16));
  const std::size_t at = head.find("vartype");
  if (at == std::string::npos || head.find('#', head.rfind('\n', at) + 1) > at) return "";
  std::string line = head.substr(at, head.find('\n', at) - at);
  for (const char* known : {"binary", "spin"}) {
    if (line.find(known) != std::string::npos) return known;
  }
  return line;
}

}  // namespace

bool is_dimod_coo(const TextFile& file) {
  return !declared_vartype(file).empty();
}

Reading read_dimod_coo(const TextFile& file) {
  const std::string vartype = declared_vartype(file);
  if (vartype != "binary" && vartype != "spin") {
    throw InputError(file.name, 1, "expected `# vartype=BINARY` or `# vartype=SPIN`");
  }
  Lines lines(file);
  ReadingBuilder builder(lines, vartype == "spin" ? Objective::kSpin : Objective::kBinary,
                         Sense::kMinimize, 0);
  for (bool more = skip_title(lines); more; more = lines.next()) builder.add(builder.read_term());
  return builder.finish();
}

}  // namespace vlr
