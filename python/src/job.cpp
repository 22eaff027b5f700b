#include "python/src/job.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace vlr::python {
namespace {

class LastingThreadState {
 public:
  LastingThreadState() {
    if (PyGILState_GetThisThreadState() != nullptr) return;
    before_ = PyGILState_Ensure();
    state_ = PyEval_SaveThread();
  }
  LastingThreadState(const LastingThreadState&) = delete;
  LastingThreadState& operator=(const LastingThreadState&) = delete;
  ~LastingThreadState() {
    if (state_ == nullptr || !nanobind::is_alive()) return;
    PyEval_RestoreThread(state_);
    PyGILState_Release(before_);
  }

 private:
  PyGILState_STATE before_{};
  PyThreadState* state_ = nullptr;
};

}  // namespace

void keep_thread_state() {
  thread_local const LastingThreadState lasting;
}

Job::Line::Line() {
  if (pipe2(pipe_.data(), O_CLOEXEC | O_NONBLOCK) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  }
}

Job::Line::~Line() {
  for (const int end : pipe_) close(end);
}

void Job::Line::wake() const {
  [[maybe_unused]] const auto written = write(pipe_[1], "", 1);  // A full pipe wakes it anyway.
}

void Job::Line::send(const Progress& progress) {
  const std::lock_guard guard(mutex_);
  // A callback that cannot keep up gets the latest, and holds up neither the search nor its end.
  news_ = progress;
  wake();
}

/// Says that the work is done, once its thread has let go of all else. Python's functions and the
/// thread's other variables need the GIL for that, and whoever joins the thread holds it.
struct Job::Farewell {
  ~Farewell() {
    const std::lock_guard guard(line->mutex_);
    line->is_done_ = true;
    line->wake();
  }
  std::shared_ptr<Line> line;
};

Job::Job(Work work)
    : thread_([line = line_, work = std::move(work)] {
        thread_local const Farewell farewell = {line};  // The first is the last to go.
        try {
          line->result_ = work(*line);
        } catch (...) {
          line->failure_ = std::current_exception();
        }
      }) {}

Job::~Job() {
  if (!thread_.joinable()) return;
  stop();
  thread_.detach();
}

std::optional<Progress> Job::take_news() {
  const std::lock_guard guard(line_->mutex_);
  std::array<char, 256> bytes{};
  while (!line_->is_done_ && read(fileno(), bytes.data(), bytes.size()) > 0) continue;
  return std::exchange(line_->news_, {});
}

bool Job::is_done() const {
  const std::lock_guard guard(line_->mutex_);
  return line_->is_done_;
}

nanobind::object Job::result() {
  // With the GIL held: a daemon thread that took it back as Python ends would abort the process.
  if (thread_.joinable()) thread_.join();
  if (line_->failure_) std::rethrow_exception(line_->failure_);
  return line_->result_();
}

}  // namespace vlr::python
