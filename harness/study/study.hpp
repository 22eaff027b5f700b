#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/study/config.hpp"
#include "vlr/bound.hpp"
#include "vlr/random.hpp"

namespace vlr {

/// What a study records of an instance, so that a report need not read it again.
struct InstanceFacts {
  std::string digest;
  std::size_t variables = 0;
  std::size_t terms = 0;
  Sense sense = Sense::kMaximize;
  std::uint64_t runs = 0;  ///< The number of runs that each variant has on it.
  bool is_quadratic = true;
  bool is_black_box = false;
  bool has_constraints = false;
  /// An optimum that was proved here. It is sought only if neither the config nor a publication
  /// gives a best-known value.
  std::optional<ProvedOptimum> optimum;
};

struct Shard {
  std::size_t index = 1;  ///< From 1.
  std::size_t count = 1;
  bool operator==(const Shard&) const = default;
};

/// A config whose instances have been read: everything that decides the results.
struct Study {
  Config config;
  std::vector<InstanceFacts> facts;  ///< One for each of `config.instances`.
  std::optional<Shard> shard;
  std::string random_stream = kRandomStream;
  /// Whether its timed runs were charged as in format version 1, where a batch of k runs had k
  /// times the budget. Only a stored study can have this, and it then takes no new runs.
  bool has_old_accounting = false;

  /// Whether each run in a lane is charged one lane of a full batch, however many runs there are.
  [[nodiscard]] bool charges_lanes() const {
    return config.budget.is_timed() && !has_old_accounting;
  }
};

/// One run of a study. Rows are stored in this order.
struct RunKey {
  std::size_t instance = 0;
  std::size_t variant = 0;
  std::uint64_t run = 0;                            ///< From 1.
  auto operator<=>(const RunKey&) const = default;  // NOLINT(modernize-use-nullptr): not a pointer.
};

Study describe_study(const Config& config, const std::vector<Instance>& instances);

/// A run's seed: a hash of the study's seed, the instance's digest, the variant's name (unless
/// seeds are paired) and the run's number. With plain seeds it is the study's seed counted up. The
/// seed of an outside program or a Python function has at most 31 bits, which any generator takes.
std::uint64_t run_seed(const Study& study, const RunKey& key);

/// The user's best-known value, or else the published or the planted one.
std::optional<Number> best_known_value(const Study& study, std::size_t instance);
/// The value at which a run ends early, if the study has it do so.
std::optional<Number> stopping_value(const Study& study, std::size_t instance);
/// The published best value of a built-in instance in its own sense.
std::optional<std::int64_t> best_known_cut(const Study& study, std::size_t instance);
bool is_as_published(const Study& study, std::size_t instance);

/// A run's name in messages, such as "G37, VLR, run 3".
std::string run_name(const Study& study, const RunKey& key);

/// Why runs of `asked` cannot join those of `stored`, in words; empty if they can.
std::vector<std::string> differences(const Study& stored, const Study& asked);
/// A digest of each instance and each variant, with the settings that they are run under.
std::vector<std::string> subjects_of(const Study& study);
/// `asked`, with the present digest of each file that the stored runs of its variants opened.
Study with_present_files(const Study& stored, Study asked);
/// The study without the named variants, as if they had never been run.
Study without_variants(Study study, const std::vector<std::string>& names);
/// The study with the instances, variants and runs of both, which must have no differences.
Study unite(const Study& stored, const Study& asked);

}  // namespace vlr
