#include "harness/system/process_tree.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstring>
#include <fstream>
#include <sstream>
#include <string_view>

#include "harness/system/clock.hpp"

namespace vlr {
namespace {

// Listing /proc takes about a tenth of this. A process that is younger has spent no more than this.
constexpr double kRelistSeconds = 1e-3;

/// Calls `visit(number, inode)` for each entry of a folder that is a number, but for that of the
/// descriptor which reads it. It allocates nothing.
template <class Visit>
void for_each_number_in(const char* folder, bool has_descriptors, Visit visit) {
  const int listing = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  alignas(dirent64) std::array<char, 8192> block;
  for (ssize_t size = 0; (size = getdents64(listing, block.data(), block.size())) > 0;) {
    for (ssize_t at = 0; at < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(block.data() + at);
      at += entry->d_reclen;
      int number = -1;
      std::from_chars(entry->d_name, entry->d_name + std::strlen(entry->d_name), number);
      if (number >= 0 && !(has_descriptors && number == listing)) visit(number, entry->d_ino);
    }
  }
  close(listing);
}

struct ProcessStatus {
  pid_t parent = 0;
  std::uint64_t waited_ticks = 0;  // The processor time of the children that it has waited for.
  std::uint64_t born = 0;
};

/// From /proc/ID/stat; nothing if the process is gone. It allocates nothing.
std::optional<ProcessStatus> status_of(pid_t id) {
  std::array<char, 1024> text = {"/proc/"};
  std::memcpy(std::to_chars(&text[6], &text[20], id).ptr, "/stat", sizeof "/stat");
  const int file = open(text.data(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return std::nullopt;
  const ssize_t size = read(file, text.data(), text.size());
  close(file);
  if (size <= 0) return std::nullopt;
  std::string_view rest(text.data(), static_cast<std::size_t>(size));
  rest.remove_prefix(rest.rfind(')') + 2);  // The second field is a name, which may have spaces.
  std::array<std::uint64_t, 23> fields{};   // By their numbers in proc(5).
  for (std::size_t k = 3; k < fields.size(); ++k) {
    std::from_chars(rest.data(), rest.data() + rest.size(), fields[k]);
    rest.remove_prefix(rest.find(' ') + 1);
  }
  return ProcessStatus{static_cast<pid_t>(fields[4]), fields[16] + fields[17], fields[22]};
}

/// A file of /proc/ID; empty if the process is gone.
std::string proc_file(pid_t id, const char* name) {
  std::ostringstream text;
  text << std::ifstream("/proc/" + std::to_string(id) + "/" + name).rdbuf();
  return text.str();
}

/// The number after `key` in such a file, or 0.
std::uint64_t kilobytes_in(const std::string& text, const std::string& key) {
  const std::size_t at = text.find("\n" + key);
  return at == std::string::npos ? 0 : std::strtoull(&text[at + 1 + key.size()], nullptr, 10);
}

bool has_children() {
  siginfo_t ignored;
  return waitid(P_ALL, 0, &ignored, WEXITED | WNOHANG | WNOWAIT | __WALL) == 0;
}

}  // namespace

ProcessTree::ProcessTree(std::uint64_t memory_mb)
    : memory_mb_(memory_mb), most_kilobytes_(memory_mb << 10) {
  for_each_number_in("/proc", false, [&](pid_t id, ino_t inode) { seen_[id] = inode; });
}

void ProcessTree::set_root(pid_t root) {
  root_ = root;
  is_own_ = root == getpid();
  listed_at_ = now();
  members_ = {{root, status_of(root).value_or(ProcessStatus()).born}};
}

double ProcessTree::core_seconds() {
  if (is_own_ && !has_children()) {  // The usual case, which must take well under a microsecond.
    for (; members_.size() > 1; members_.pop_back()) ended_seconds_ += members_.back().own_seconds;
    const double ended = std::max(seconds_of_waited_children(), ended_seconds_);
    return total_ = std::max(total_, seconds_on(CLOCK_PROCESS_CPUTIME_ID) + ended);
  }
  if (now() - listed_at_ > kRelistSeconds) find_new_members();
  static const auto ticks_per_second = static_cast<double>(sysconf(_SC_CLK_TCK));
  double live = 0;
  double waited = 0;
  // A parent is read before its children, so a child that it waits for meanwhile counts only once.
  std::erase_if(members_, [&](Member& member) {
    const std::optional<ProcessStatus> status = status_of(member.id);
    clockid_t clock = 0;
    if (!status || status->born != member.born || clock_getcpuclockid(member.id, &clock) != 0) {
      ended_seconds_ += member.own_seconds;
      return true;
    }
    live += member.own_seconds = std::max(member.own_seconds, seconds_on(clock));
    waited += static_cast<double>(status->waited_ticks) / ticks_per_second;
    return false;
  });
  // Both tell of the ended processes, and both fall short: one by rounding, and one by sampling.
  return total_ = std::max(total_, live + std::max(waited, ended_seconds_));
}

void ProcessTree::note_exit(pid_t id) {
  if (id != root_ && is_member(id).value_or(false)) core_seconds();
  memory_fault();
}

void ProcessTree::allow_for_this_process() {
  if (memory_mb_ > 0) most_kilobytes_ += kilobytes_in(proc_file(getpid(), "status"), "VmRSS:");
}

// One process counts with its peak, so that a burst between two readings is seen too.
const std::string& ProcessTree::memory_fault() {
  if (memory_mb_ == 0 || !memory_fault_.empty()) return memory_fault_;
  std::uint64_t peak = 0;
  std::uint64_t resident = 0;
  std::vector<pid_t> counted;
  for (const Member& member : members_) {
    const std::string status = proc_file(member.id, "status");
    if (status.starts_with(std::string("Name:\t") + kKeepersName)) continue;
    peak = std::max(peak, kilobytes_in(status, "VmHWM:"));
    resident += kilobytes_in(status, "VmRSS:");
    counted.push_back(member.id);
  }
  // Pages that processes share count once, which takes longer to read.
  std::uint64_t shares = 0;
  for (const pid_t id : counted)
    shares += resident > most_kilobytes_ ? kilobytes_in(proc_file(id, "smaps_rollup"), "Pss:") : 0;
  if (std::max(peak, shares) > most_kilobytes_)
    memory_fault_ = "out of memory: it passed its limit of " + std::to_string(memory_mb_) + " MB";
  return memory_fault_;
}

void ProcessTree::find_new_members() {
  std::map<pid_t, ino_t> listed;
  for_each_number_in("/proc", false, [&](pid_t id, ino_t inode) {
    const auto before = seen_.find(id);
    if ((before != seen_.end() && before->second == inode) || is_member(id).has_value())
      listed.emplace_hint(listed.end(), id, inode);
  });
  seen_ = std::move(listed);
  listed_at_ = now();
}

/// Adds a new member, after its ancestors. Nothing if one of those ended while they were followed.
std::optional<bool> ProcessTree::is_member(pid_t id) {
  if (id <= 1 && id != root_) return false;
  const std::optional<ProcessStatus> status = status_of(id);
  if (!status) return std::nullopt;
  const auto is_it = [&](const Member& m) { return m.id == id && m.born == status->born; };
  if (std::any_of(members_.begin(), members_.end(), is_it)) return true;
  const std::optional<bool> has_member_as_parent = is_member(status->parent);
  if (has_member_as_parent.value_or(false)) members_.push_back({id, status->born});
  return has_member_as_parent;
}

void adopt_orphans() {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
}

// The group comes last and all at once, so that what its handlers start is spared.
void ask_descendants_to_end(pid_t group) {
  const pid_t self = getpid();
  for_each_number_in("/proc", false, [&](pid_t id, ino_t /*inode*/) {
    if (id == self || getpgid(id) == group) return;
    pid_t ancestor = id;
    while (ancestor > 1 && ancestor != self)
      ancestor = status_of(ancestor).value_or(ProcessStatus()).parent;
    if (ancestor == self) kill(id, SIGTERM);
  });
  kill(-group, SIGTERM);
}

// The children of a killed child come to this process, and are killed in the next round.
void end_descendants() {
  const pid_t self = getpid();
  while (has_children()) {
    bool has_killed = false;
    for_each_number_in("/proc", false, [&](pid_t id, ino_t /*inode*/) {
      if (status_of(id).value_or(ProcessStatus()).parent != self || kill(id, SIGKILL) != 0) return;
      has_killed = true;
    });
    if (!has_killed) return;  // What is left belongs to another user.
    waitpid(-1, nullptr, __WALL);
    while (waitpid(-1, nullptr, __WALL | WNOHANG) > 0) continue;
  }
}

void close_all_but(int descriptor) {
  for_each_number_in("/proc/self/fd", true, [&](int other, ino_t /*inode*/) {
    if (other != descriptor) close(other);
  });
}

}  // namespace vlr
