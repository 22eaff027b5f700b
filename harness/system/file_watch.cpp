#include "harness/system/file_watch.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstddef>
#include <cstring>
#include <system_error>
#include <utility>

#include "harness/system/paths.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// A system call that names a file, and which of its arguments say what.
struct FileCall {
  enum Use { kByFlags, kByFlagsInStruct, kWrites, kExecutes };
  std::uint32_t number;
  std::size_t path;  // Flags come next.
  bool has_folder;   // The argument before the path is a folder that it is relative to.
  Use use;
};

constexpr std::array kFileCalls = {
    FileCall{SYS_openat, 1, true, FileCall::kByFlags},
    FileCall{SYS_openat2, 1, true, FileCall::kByFlagsInStruct},
    FileCall{SYS_execve, 0, false, FileCall::kExecutes},
    FileCall{SYS_execveat, 1, true, FileCall::kExecutes},
    FileCall{SYS_renameat2, 3, true, FileCall::kWrites},
#ifdef SYS_renameat
    FileCall{SYS_renameat, 3, true, FileCall::kWrites},
#endif
#ifdef SYS_open
    FileCall{SYS_open, 0, false, FileCall::kByFlags},
    FileCall{SYS_creat, 0, false, FileCall::kWrites},
    FileCall{SYS_rename, 1, false, FileCall::kWrites},
#endif
};

/// Returns the descriptor on which the calls arrive, or -1.
int install_filter() {
  constexpr std::size_t kCalls = kFileCalls.size() + 1;
  std::array<sock_filter, kCalls + 3> program{};
  program[0] = BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr));
  for (std::size_t k = 0; k < kCalls; ++k) {
    const auto to_the_end = static_cast<std::uint8_t>(kCalls - k);
    const std::uint32_t number = k < kFileCalls.size() ? kFileCalls[k].number : SYS_exit_group;
    program[1 + k] = BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, number, to_the_end, 0);
  }
  program[kCalls + 1] = BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW);
  program[kCalls + 2] = BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF);
  const sock_fprog filter = {program.size(), program.data()};
  // SPEC_ALLOW keeps the solver at full speed. A Linux that knows TSYNC_ESRCH can also let a
  // stopped call go on, and an older one refuses the filter here.
  constexpr unsigned kFlags = SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_SPEC_ALLOW |
                              SECCOMP_FILTER_FLAG_TSYNC | SECCOMP_FILTER_FLAG_TSYNC_ESRCH;
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  return static_cast<int>(syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, kFlags, &filter));
}

/// A message of one byte, with room for a file descriptor.
struct DescriptorMessage {
  char byte = 0;
  iovec data = {&byte, 1};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
  msghdr header = {nullptr, 0, &data, 1, control.data(), control.size(), 0};
};

/// Fills as much of `target` as the other process has at `address`.
template <class Target>
void read_memory(pid_t process, std::uint64_t address, Target& target) {
  const iovec here = {&target, sizeof target};
  // NOLINTNEXTLINE(performance-no-int-to-ptr): it is an address in the other process.
  const iovec there = {reinterpret_cast<void*>(address), sizeof target};
  process_vm_readv(process, &here, 1, &there, 1, 0);
}

/// Empty if it cannot be read.
fs::path path_in(const seccomp_notif& request, const FileCall& call) {
  const auto process = static_cast<pid_t>(request.pid);
  std::array<char, PATH_MAX> text{};
  read_memory(process, request.data.args[call.path], text);
  fs::path path = std::string(text.data(), strnlen(text.data(), text.size()));
  if (path.empty() || path.is_absolute()) return path;
  const int folder =
      call.has_folder ? static_cast<int>(request.data.args[call.path - 1]) : AT_FDCWD;
  std::error_code gone;
  const fs::path base =
      fs::read_symlink(folder == AT_FDCWD ? fmt::format("/proc/{}/cwd", process)
                                          : fmt::format("/proc/{}/fd/{}", process, folder),
                       gone);
  return gone ? fs::path() : base / path;
}

OpenedFile use_in(const seccomp_notif& request, const FileCall& call) {
  if (call.use == FileCall::kExecutes) return {.is_executed = true};
  if (call.use == FileCall::kWrites) return {.may_be_written = true};
  std::uint64_t flags = request.data.args[call.path + 1];
  if (call.use == FileCall::kByFlagsInStruct)
    read_memory(static_cast<pid_t>(request.pid), flags, flags);
  return {.may_be_written = (flags & (O_WRONLY | O_RDWR | O_CREAT)) != 0};
}

}  // namespace

std::string stamp_of(const fs::path& path) {
  struct stat facts {};
  if (stat(path.c_str(), &facts) != 0 || !S_ISREG(facts.st_mode)) return "";
  return fmt::format("{} {} {}.{}", facts.st_ino, facts.st_size, facts.st_mtim.tv_sec,
                     facts.st_mtim.tv_nsec);
}

FileWatch::FileWatch(fs::path home) : home_(std::move(home)) {
  if (socketpair(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0, sockets_.data()) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a socket");
}

FileWatch::~FileWatch() {
  for (const int descriptor : {sockets_[0], sockets_[1], listener_}) {
    if (descriptor >= 0) close(descriptor);
  }
}

void FileWatch::enter() const {
  const int listener = install_filter();
  DescriptorMessage message;
  *CMSG_FIRSTHDR(&message.header) = {CMSG_LEN(sizeof listener), SOL_SOCKET, SCM_RIGHTS};
  std::memcpy(CMSG_DATA(CMSG_FIRSTHDR(&message.header)), &listener, sizeof listener);
  if (listener < 0) message.header.msg_controllen = 0;
  sendmsg(sockets_[1], &message.header, 0);
  if (listener >= 0) close(listener);
}

void FileWatch::take_listener() {
  DescriptorMessage message;
  if (recvmsg(sockets_[0], &message.header, MSG_CMSG_CLOEXEC | MSG_DONTWAIT) < 0) return;
  const cmsghdr* control = CMSG_FIRSTHDR(&message.header);
  is_refused_ = control == nullptr;
  if (!is_refused_) std::memcpy(&listener_, CMSG_DATA(control), sizeof listener_);
}

void FileWatch::serve(int events, ProcessTree& tree) {
  if ((events & POLLHUP) != 0) close(std::exchange(listener_, -1));  // The whole tree has ended.
  if ((events & (POLLIN | POLLHUP)) != POLLIN) return;
  if (listener_ < 0) return take_listener();
  seccomp_notif request{};
  if (ioctl(listener_, SECCOMP_IOCTL_NOTIF_RECV, &request) != 0) return;  // It was killed.
  const auto* call = std::ranges::find(kFileCalls, request.data.nr, &FileCall::number);
  if (call == kFileCalls.end()) {
    tree.note_exit(static_cast<pid_t>(request.pid));
  } else if (const fs::path path = path_in(request, *call); !path.empty()) {
    note(path, use_in(request, *call));
  }
  seccomp_notif_resp answer = {request.id, 0, 0, SECCOMP_USER_NOTIF_FLAG_CONTINUE};
  ioctl(listener_, SECCOMP_IOCTL_NOTIF_SEND, &answer);
}

void FileWatch::note(fs::path path, const OpenedFile& use) {
  std::error_code ignored;
  const bool climbs = std::find(path.begin(), path.end(), "..") != path.end();
  path = climbs ? fs::weakly_canonical(path, ignored) : path.lexically_normal();
  if (path.parent_path().filename() == "__pycache__") {
    // Python opens only its compiled copy of a module, if that is as new as the source.
    if (use.may_be_written || path.extension() != ".pyc") return;
    const std::string name = path.filename().string();
    path = path.parent_path().parent_path() / (name.substr(0, name.find('.')) + ".py");
  }
  auto file = files_.find(path.string());
  if (file == files_.end()) {
    if (path.empty() || is_installed(path, home_)) return;
    std::string stamp = stamp_of(path);
    if (stamp.empty() && !use.may_be_written) return;
    file = files_.emplace(path.string(), OpenedFile{std::move(stamp)}).first;
  }
  file->second.may_be_written |= use.may_be_written;
  file->second.is_executed |= use.is_executed;
}

}  // namespace vlr
