#include <filesystem>

#include "harness/commands/command.hpp"

int main(int argc, char** argv) {
  std::error_code ignored;
  const std::string program = std::filesystem::canonical("/proc/self/exe", ignored).string();
  return vlr::run_command_line({argv + 1, argv + argc}, {{program}});
}
