#pragma once

#include <chrono>
#include <stdexcept>
#include <stop_token>
#include <thread>

namespace vlr {

/// From now on SIGINT, SIGTERM and SIGHUP only set a flag, which long work polls.
void catch_interrupts();
/// From now on they end the program again.
void release_interrupts();
bool is_interrupted();

/// While it lives, an interrupt makes a request to stop. A signal handler may not do that itself.
class StopOnInterrupt {
 public:
  StopOnInterrupt();
  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

 private:
  std::stop_source source_;
  std::jthread watcher_;
};

/// The program ends with exit status 130.
class Interrupted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Seconds on a steady clock.
inline double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace vlr
