// What --help prints. The manual's pages of commands and algorithms, and the completion for bash,
// are made from it.
#pragma once

#include <string>
#include <vector>

#include "harness/commands/command.hpp"

namespace vlr {

std::string general_help(const std::vector<Command>& commands);
std::string help_for(const Command& command);

}  // namespace vlr
