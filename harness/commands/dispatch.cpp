#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <csignal>

#include "harness/commands/command.hpp"
#include "harness/commands/help.hpp"
#include "harness/commands/terminal/signals.hpp"
#include "harness/study/config.hpp"
#include "harness/system/interrupted.hpp"
#include "harness/system/json_file.hpp"
#include "harness/system/process.hpp"
#include "harness/system/version.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace po = boost::program_options;

std::vector<Command> commands() {
  return {run_command(),      report_command(), solve_command(),  bound_command(),
          verify_command(),   merge_command(),  submit_command(), archive_command(),
          instance_command(), convert_command()};
}

Arguments parse(const Command& command, const std::vector<std::string>& words) {
  po::options_description description;
  std::vector<std::string_view> names;
  for (const Option& option : command.options) {
    names.push_back(option.name);
    description.add_options()(std::string(option.name).c_str(),
                              new po::untyped_value(option.value.empty()));
  }
  using namespace po::command_line_style;
  Arguments arguments;
  try {
    const po::parsed_options parsed = po::command_line_parser(words)
                                          .options(description)
                                          .style(allow_long | long_allow_adjacent | long_allow_next)
                                          .allow_unregistered()
                                          .run();
    for (const po::option& option : parsed.options) {
      const std::string value = option.value.empty() ? "" : option.value[0];
      if (option.position_key >= 0) {
        arguments.operands.push_back(value);
      } else if (option.unregistered) {
        throw InputError(fmt::format("vlr {} has no option --{}; the nearest is --{}", command.name,
                                     option.string_key, nearest_word(option.string_key, names)));
      } else {
        arguments.options[option.string_key] = value;  // The last one counts.
        arguments.repeats.emplace(option.string_key, value);
      }
    }
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
  const std::size_t count = arguments.operands.size();
  if (count < command.least_operands || count > command.most_operands) {
    throw InputError(fmt::format("usage: vlr {0} {1} [OPTION...]; see `vlr {0} --help`",
                                 command.name, command.operands));
  }
  return arguments;
}

bool asks_for_help(const std::string& word) {
  return word == "--help" || word == "-h";
}

int dispatch(const std::vector<std::string>& words, const Launcher& launcher) {
  if (words.empty()) throw InputError("a command is needed\n" + general_help(commands()));
  if (asks_for_help(words[0]) || words[0] == "help") {
    fmt::print("{}", general_help(commands()));
    return 0;
  }
  if (words[0] == "--version") {
    fmt::print("vlr {} ({})\n", kVersion, kCommit);
    return 0;
  }
  std::vector<std::string_view> names;
  for (const Command& command : commands()) {
    names.push_back(command.name);
    if (command.name != words[0]) continue;
    if (std::none_of(words.begin(), words.end(), asks_for_help)) {
      Arguments arguments = parse(command, {words.begin() + 1, words.end()});
      arguments.launcher = launcher;
      return command.run(arguments);
    }
    fmt::print("{}", help_for(command));
    return 0;
  }
  throw InputError(fmt::format("there is no command {}; did you mean '{}'? See `vlr --help`",
                               excerpt(words[0]), nearest_word(words[0], names)));
}

int complain(const char* message, int status) {
  std::fflush(stdout);
  std::fprintf(stderr, "vlr: %s\n", message);
  return status;
}

/// Becomes the same command of the Python package, if the python3 on the PATH has that.
void hand_over_to_python(std::vector<std::string> words) {
  const std::string python = find_program("python3", ".").string();
  const std::vector<std::string> probe = {python, "-c", "import vlr._study"};
  if (python.empty() || !run_process(probe, "/", 60, is_interrupted).failure.empty()) return;
  words.insert(words.begin(), {python, "-m", "vlr"});
  std::fflush(nullptr);
  become(words);
}

}  // namespace

int run_command_line(const std::vector<std::string>& words, const Launcher& launcher) {
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size then fails a write, like a full disk.
  try {
    const int status = dispatch(words, launcher);
    return std::fflush(stdout) == 0 ? status : complain("cannot write to standard output", 1);
  } catch (const NeedsPython& error) {
    hand_over_to_python(words);
    return complain(error.what(), 2);
  } catch (const InputError& error) {
    return complain(error.what(), 2);
  } catch (const Interrupted& error) {
    return complain(error.what(), 130);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", 1);
  } catch (const std::exception& error) {
    return complain(error.what(), 1);
  }
}

}  // namespace vlr
