#include "harness/commands/terminal/signals.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <mutex>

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

StopOnInterrupt::StopOnInterrupt()
    : watcher_([this](const std::stop_token& done) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any tick;
        while (!done.stop_requested() && !interrupted) {
          tick.wait_for(lock, done, std::chrono::milliseconds(5), [] { return false; });
        }
        if (interrupted) source_.request_stop();
      }) {}

bool is_interrupted() {
  return interrupted;
}

}  // namespace vlr
