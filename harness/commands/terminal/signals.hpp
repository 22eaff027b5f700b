#pragma once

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

}  // namespace vlr
