#include "core/threads/cpu_quota.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

namespace vlr {
namespace {

bool lists_cpu(const std::string& controllers) {
  return ("," + controllers + ",").find(",cpu,") != std::string::npos;
}

/// Lines are `id:controllers:path`, with no controllers for version 2.
std::optional<std::string> own_group(const std::string& root, bool is_version2) {
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    if (is_version2 ? controllers.empty() : lists_cpu(controllers)) return path;
  }
  return std::nullopt;
}

/// No limit is "max" in version 2, and -1 in version 1.
double quota_of(const std::string& group, bool is_version2) {
  double quota = 0;
  double period = 0;
  if (is_version2) {
    std::ifstream(group + "/cpu.max") >> quota >> period;
  } else {
    std::ifstream(group + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(group + "/cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : HUGE_VAL;
}

}  // namespace

std::optional<double> cpu_quota(const std::string& root) {
  double least = HUGE_VAL;
  std::ifstream mounts(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    std::string skipped, mounted_group, mount_point, type, options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> mounted_group >> mount_point;
    std::istringstream(line.substr(dash + 3)) >> type >> skipped >> options;
    const bool is_version2 = type == "cgroup2";
    if (!is_version2 && !lists_cpu(options)) continue;
    // A container sees its own group at the mount point, under a path from the host's root.
    std::string path = own_group(root, is_version2).value_or("");
    if (mounted_group != "/") {
      path = path.starts_with(mounted_group) ? path.substr(mounted_group.size()) : "";
    }
    for (path += '/'; path.find('/') != std::string::npos;) {
      path.erase(path.rfind('/'));
      least = std::min(least, quota_of(root + mount_point + path, is_version2));
    }
  }
  return std::isinf(least) ? std::nullopt : std::optional(least);
}

}  // namespace vlr
