#include <fmt/format.h>

#include "harness/commands/command.hpp"
#include "instances/builtin/gset.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

int print_instance(const Arguments& arguments) {
  if (arguments.has("list") != arguments.operands.empty()) {
    throw InputError("usage: vlr instance NAME, or vlr instance --list");
  }
  if (arguments.has("list")) {
    for (const std::string& name : gset_names()) fmt::print("{}\n", name);
    return 0;
  }
  try {
    fmt::print("{}", gset_text(make_gset(arguments.operands[0])));
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
  return 0;
}

}  // namespace

Command instance_command() {
  return {
      "instance",    "NAME", "Print a Gset graph", 0, 1, {{"list", "", "print the names instead"}},
      print_instance};
}

}  // namespace vlr
