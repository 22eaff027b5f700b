// A process with all its descendants, as Linux shows them in /proc.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace vlr {

/// How often a tree is read while nothing else asks. A process whose parent ignores SIGCHLD takes
/// its time with it when it ends, and then counts as it was last seen.
inline constexpr int kSampleMilliseconds = 10;

/// The name of the process that stands between the harness and a program. Its memory is a copy of
/// the harness's, and so is the program's until that has passed exec.
inline constexpr const char* kKeepersName = "vlr keeper";

/// Adds up the processor time of a tree while it works, and watches its memory. The root must adopt
/// orphans, so that no descendant can leave the tree.
class ProcessTree {
 public:
  /// Make it before the root is forked: the processes that exist now are never looked at.
  /// With `memory_mb`, the tree may hold so many MiB of memory.
  explicit ProcessTree(std::uint64_t memory_mb = 0);
  void set_root(pid_t root);

  /// Of all threads of all its processes, whether they are alive or have ended. It never falls.
  double core_seconds();
  [[nodiscard]] double last_reading() const { return total_; }
  /// Empty unless the tree has passed its limit, as far as the last `core_seconds` knew its
  /// members.
  const std::string& memory_fault();
  /// Adds what this process holds to the limit, for a root that starts as a copy of it.
  void allow_for_this_process();
  /// Reads a process that is about to end, however young it is.
  void note_exit(pid_t id);

 private:
  struct Member {
    pid_t id = 0;
    std::uint64_t born = 0;  // Tells it from a later process with its number.
    double own_seconds = 0;
  };

  void find_new_members();
  std::optional<bool> is_member(pid_t id);

  pid_t root_ = 0;
  bool is_own_ = false;          // The root is this process.
  std::vector<Member> members_;  // Each comes after its parent.
  std::map<pid_t, ino_t> seen_;  // The last listing of /proc.
  double listed_at_ = 0;
  double ended_seconds_ = 0;  // Of the members that are gone, as they were last seen.
  double total_ = 0;
  std::uint64_t memory_mb_;
  std::uint64_t most_kilobytes_;
  std::string memory_fault_;
};

// These are safe between fork and exec.

/// From now on, a descendant whose parent ends becomes a child of this process.
void adopt_orphans();
/// Sends SIGTERM to every descendant of this process, many of which may be in that group.
void ask_descendants_to_end(pid_t group);
/// Kills every descendant of this process, which must adopt orphans, and waits for them.
void end_descendants();
/// Closes every file descriptor but that one.
void close_all_but(int descriptor);

}  // namespace vlr
