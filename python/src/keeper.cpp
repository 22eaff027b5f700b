#include "python/src/keeper.hpp"

#include <nanobind/stl/filesystem.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>

#include "harness/system/clock.hpp"
#include "harness/system/paths.hpp"
#include "harness/system/process.hpp"

namespace vlr::python {

Keeper::Keeper(const Budget& budget, double grace_seconds, std::uint64_t memory_mb,
               const std::filesystem::path& directory)
    : budget_(budget), tree_(memory_mb), watch_(plain_path(directory)) {
  void* memory =
      mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  shared_ = new (memory) Shared{RunClock(budget, grace_seconds)};
  clock().count_long_steps(1);  // Loading the function is one.
  adopt_orphans();
  tree_.allow_for_this_process();
}

Keeper::~Keeper() {
  munmap(shared_, sizeof(Shared));
}

void Keeper::enter() {
  setpgid(0, 0);  // A signal to the run's group must spare the worker.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  adopt_orphans();
  tree_.set_root(getpid());
  dup2(output_.write_end(), STDOUT_FILENO);
  dup2(errors_.write_end(), STDERR_FILENO);
  watch_.enter();
}

double Keeper::tree_seconds() {
  return std::max(tree_.core_seconds(), shared_->sampled_seconds.load(std::memory_order_relaxed));
}

bool Keeper::pass_on_printed() {
  bool has_printed = false;
  for (const auto& [pipe, own] :
       {std::pair(&output_, STDOUT_FILENO), std::pair(&errors_, STDERR_FILENO)}) {
    const std::string printed = pipe->read_some();
    if (printed.empty()) continue;
    transcript_.add(printed);
    [[maybe_unused]] const ssize_t written = write(own, printed.data(), printed.size());
    has_printed = true;
  }
  return has_printed;
}

std::string Keeper::wait_for(pid_t run, int lifeline) {
  // Without this descriptor, as before Linux 5.3, the end is noticed at the next sample.
  const auto ending = static_cast<int>(syscall(SYS_pidfd_open, run, 0));
  std::string failure;
  for (double sampled_at = now(); failure.empty() && !has_ended(run);) {
    std::array<pollfd, 5> waiting = {{{watch_.descriptor(), POLLIN, 0},
                                      {lifeline, POLLIN, 0},
                                      {ending, POLLIN, 0},
                                      {output_.read_end(), POLLIN, 0},
                                      {errors_.read_end(), POLLIN, 0}}};
    poll(waiting.data(), waiting.size(), kSampleMilliseconds);
    watch_.serve(waiting[0].revents, tree_);
    shared_->sampled_seconds = tree_.last_reading();
    if (waiting[3].revents != 0 || waiting[4].revents != 0) pass_on_printed();
    if (waiting[1].revents != 0) failure = "interrupted";
    if (!failure.empty() || now() - sampled_at < kSampleMilliseconds / 1e3) continue;
    sampled_at = now();
    failure = clock().hang(shared_->sampled_seconds = tree_.core_seconds());
    if (failure.empty()) failure = tree_.memory_fault();
  }
  close(ending);
  return failure;
}

nb::tuple Keeper::supervise(pid_t run, int lifeline) {
  tree_.set_root(run);
  std::string failure = wait_for(run, lifeline);
  const Cost cost = clock().cost(tree_seconds());
  kill(run, SIGKILL);
  int status = 0;
  waitpid(run, &status, 0);
  end_descendants();
  while (pass_on_printed()) continue;
  const std::string printed = transcript_.text();
  nb::list files;
  for (const auto& [path, file] : watch_.files())
    files.append(nb::make_tuple(std::filesystem::path(path), file.stamp, file.may_be_written,
                                file.is_executed));
  // A run that ends with status 0 before it has handed in its result has crashed too.
  if (failure.empty()) failure = status == 0 ? "crashed: exit status 0" : crash_text(status);
  return nb::make_tuple(failure, cost.seconds, cost.core_seconds,
                        nb::bytes(printed.data(), printed.size()), files, watch_.works());
}

void bind_keepers(nb::module_& module) {
  nb::class_<Keeper>(module, "Keeper")
      .def("__init__",
           [](Keeper* keeper, int kind, std::uint64_t evaluations, double seconds,
              double grace_seconds, std::uint64_t memory_mb,
              const std::filesystem::path& directory) {
             new (keeper) Keeper({static_cast<BudgetKind>(kind), evaluations, seconds},
                                 grace_seconds, memory_mb, directory);
           })
      .def("memory_fault", &Keeper::memory_fault)
      .def("enter", &Keeper::enter)
      .def("supervise", &Keeper::supervise);
  module.def("exit_run", [] {
    std::fflush(nullptr);  // What a library in C has printed.
    _exit(0);
  });
  module.def("without_private_text", without_private_text);
  module.def("is_installed_by_pip", is_installed_by_pip);
  module.def("veiled", veiled);
  module.def("unveiled", [](std::string_view text) { return Unveiler(".")(text); });
}

}  // namespace vlr::python
