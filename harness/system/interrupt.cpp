#include "harness/system/interrupt.hpp"

#include <atomic>
#include <csignal>

namespace vlr {
namespace {

std::atomic<bool> interrupted = false;

void note_signal(int /*signal*/) {
  interrupted = true;
}

}  // namespace

void catch_interrupts() {
  std::signal(SIGINT, note_signal);
  std::signal(SIGTERM, note_signal);
  if (std::signal(SIGHUP, note_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // Under nohup.
}

void release_interrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, SIG_DFL) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

bool is_interrupted() {
  return interrupted;
}

}  // namespace vlr
