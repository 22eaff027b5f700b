#include "harness/runners/checkpoint.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <link.h>

#include <algorithm>

#include "harness/system/files.hpp"
#include "harness/system/interrupted.hpp"
#include "instances/text/digest.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kDigestBytes = 64;

/// The program, or the module that Python has loaded.
std::string file_with_this_code() {
  Dl_info info{};
  link_map* map = nullptr;
  dladdr1(&kDigestBytes, &info, reinterpret_cast<void**>(&map), RTLD_DL_LINKMAP);
  return map != nullptr && map->l_name[0] != '\0' ? map->l_name : "/proc/self/exe";
}

/// Only the build that wrote a checkpoint can trust its layout, and go on with the same search. A
/// commit does not tell two builds apart, so the program's own bytes do.
const std::string& build_mark() {
  static const std::string mark =
      fmt::format("vlr checkpoint {}\n", file_digest(file_with_this_code()));
  return mark;
}

template <class Items>
std::size_t index_of(const Items& items, const std::string& name) {
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const auto& item) { return item.name == name; });
  return static_cast<std::size_t>(found - items.begin());
}

}  // namespace

fs::path checkpoint_path(const fs::path& folder, const Study& study, const Job& job) {
  return folder / ".checkpoints" / sha256(run_name(study, job.key(0))).substr(0, 24);
}

void save_checkpoint(const fs::path& folder, const Study& study, const Checkpoint& checkpoint,
                     const TransferState& state, const std::function<bool()>& should_stop) {
  const fs::path path = checkpoint_path(folder, study, checkpoint.job);
  fs::create_directories(path.parent_path());
  Replacement file(path);
  Digest digest;
  std::string waiting = build_mark();
  const auto flush = [&] {
    if (should_stop()) throw Interrupted("interrupted");
    digest.add(waiting);
    file.write(waiting);
    waiting.clear();
  };
  Serialiser serialiser([&](std::string_view bytes) {
    waiting += bytes;
    if (waiting.size() > (1 << 20)) flush();
  });
  Checkpoint head = checkpoint;
  std::string instance = study.config.instances[head.job.instance].name;
  std::string variant = study.config.variants[head.job.variant].name;
  serialiser(instance, variant, head.job.runs, head.lanes, head.is_watched, head.trace_bytes);
  state(serialiser);
  flush();
  file.write(digest.hex());
  file.commit();
}

std::optional<Checkpoint> load_checkpoint(const fs::path& path, const Study& study,
                                          const TransferState& state) {
  if (!fs::exists(path)) return std::nullopt;
  const std::string bytes = read_bytes(path);
  const std::string& mark = build_mark();
  if (bytes.size() < mark.size() + kDigestBytes || !bytes.starts_with(mark)) return std::nullopt;
  const std::string_view body(bytes.data(), bytes.size() - kDigestBytes);
  if (!bytes.ends_with(sha256(body))) return std::nullopt;

  Serialiser serialiser(body.substr(mark.size()));
  Checkpoint checkpoint;
  Job& job = checkpoint.job;
  std::string instance;
  std::string variant;
  serialiser(instance, variant, job.runs, checkpoint.lanes, checkpoint.is_watched,
             checkpoint.trace_bytes);
  job.instance = index_of(study.config.instances, instance);
  job.variant = index_of(study.config.variants, variant);
  if (job.instance == study.facts.size() || job.variant == study.config.variants.size()) {
    return std::nullopt;
  }
  if (state) state(serialiser);
  return checkpoint;
}

}  // namespace vlr
