#include <csignal>
#include <cstdio>
#include <exception>
#include <new>

#include "harness/commands/command.hpp"
#include "harness/system/interrupted.hpp"
#include "instances/text/input_error.hpp"

namespace {

int complain(const char* message, int status) {
  std::fflush(stdout);
  std::fprintf(stderr, "vlr: %s\n", message);
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size then fails a write, like a full disk.
  try {
    const int status = vlr::dispatch({argv + 1, argv + argc});
    return std::fflush(stdout) == 0 ? status : complain("cannot write to standard output", 1);
  } catch (const vlr::InputError& error) {
    return complain(error.what(), 2);
  } catch (const vlr::Interrupted& error) {
    return complain(error.what(), 130);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", 1);
  } catch (const std::exception& error) {
    return complain(error.what(), 1);
  }
}
