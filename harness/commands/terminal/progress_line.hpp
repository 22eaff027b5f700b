#pragma once

#include <mutex>
#include <string>
#include <string_view>

namespace vlr {

/// Progress on standard error: a bar that redraws itself on a terminal, and plain lines otherwise.
class ProgressLine {
 public:
  /// Plain lines come at most once in `plain_interval` seconds.
  explicit ProgressLine(double plain_interval);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// Safe from any thread, and cheap to call often.
  void show(double fraction, std::string_view text);

 private:
  std::mutex mutex_;
  bool is_terminal_;
  double interval_;
  double last_shown_;
  bool is_drawn_ = false;
};

}  // namespace vlr
