#pragma once

#include <nanobind/nanobind.h>

#include <array>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>

#include "vlr/solve.hpp"

namespace vlr::python {

/// Python makes a state for a foreign thread each time that it takes the GIL, which costs more than
/// many a call. This keeps one for as long as the calling thread lasts.
void keep_thread_state();

/// Long work on a thread of its own, without the GIL. Python waits on a pipe meanwhile, so it needs
/// no signal handler of ours to stay responsive.
class Job {
 public:
  /// What the work's thread shares with Python's.
  class Line {
   public:
    Line();
    Line(const Line&) = delete;
    Line& operator=(const Line&) = delete;
    ~Line();

    [[nodiscard]] std::stop_token stop() const { return stop_.get_token(); }
    void send(const Progress& progress);

   private:
    friend Job;
    void wake() const;

    std::array<int, 2> pipe_{};
    std::stop_source stop_;
    std::mutex mutex_;
    std::optional<Progress> news_;
    bool is_done_ = false;
    std::function<nanobind::object()> result_;
    std::exception_ptr failure_;
  };

  /// The work returns a function that makes its result, to be called on Python's thread.
  using Work = std::function<std::function<nanobind::object()>(Line&)>;

  explicit Job(Work work);
  Job(Job&&) = default;
  Job& operator=(Job&&) = delete;
  ~Job();

  /// Readable when there is news, or the work is done.
  [[nodiscard]] int fileno() const { return line_->pipe_[0]; }
  std::optional<Progress> take_news();
  [[nodiscard]] bool is_done() const;
  void stop() { line_->stop_.request_stop(); }
  /// Once it is done. Throws what the work threw.
  nanobind::object result();

 private:
  struct Farewell;

  std::shared_ptr<Line> line_ = std::make_shared<Line>();
  std::thread thread_;
};

}  // namespace vlr::python
