#include "harness/study/plan.hpp"

#include <algorithm>
#include <tuple>

namespace vlr {
namespace {

constexpr std::size_t kWidestBatch = 64;
// With this many rounds of jobs, taking the longest first leaves only a short tail.
constexpr std::size_t kEnoughRounds = 4;

bool can_take_a_lane(const Variant& variant) {
  return !variant.is_outside() && !is_cooperative(variant) && !variant.is_scalar &&
         !find_algorithm(variant.algorithm).is_scalar;
}

/// The estimated time of a batch of `size` runs of the job's cell, for each unit of its budget.
double batch_cost_per_unit(const Study& study, const Job& job, std::size_t size) {
  const Config& config = study.config;
  if (config.budget.kind == BudgetKind::kSeconds) return 1;
  if (config.budget.kind == BudgetKind::kCoreSeconds) {
    const bool is_full = study.charges_lanes() && takes_a_lane(study, job);
    return static_cast<double>(is_full ? kWidestBatch : size);
  }
  // A visit to a vertex costs about as much as reading 28 neighbours, plus its own neighbours.
  // Lanes are nearly free: a half-empty batch saves about a quarter.
  const InstanceFacts& facts = study.facts[job.instance];
  const double degree =
      2.0 * static_cast<double>(facts.terms) / static_cast<double>(facts.variables + 1);
  const Variant& variant = config.variants[job.variant];
  if (is_cooperative(variant)) return (4 + degree) / kWidestBatch;
  const double visit = size > kWidestBatch / 2 ? 28 : 18;
  return (visit + degree) * (variant.algorithm == "vlh" ? 1.2 : 1);
}

double batch_cost(const Study& study, const Job& job, std::size_t size) {
  const Config& config = study.config;
  return batch_cost_per_unit(study, job, size) *
         (config.budget_of(job.instance).amount() / config.budget_of(0).amount());
}

struct Cell {
  Job runs;
  std::size_t batches = 1;

  [[nodiscard]] std::size_t batch_size() const {
    return (runs.runs.size() + batches - 1) / batches;
  }
};

std::vector<Cell> group_by_cell(const Study& study, const std::vector<RunKey>& runs,
                                std::size_t lanes) {
  std::vector<Cell> cells;
  for (const RunKey& key : runs) {
    if (cells.empty() || cells.back().runs.instance != key.instance ||
        cells.back().runs.variant != key.variant) {
      cells.push_back({{key.instance, key.variant, {}}});
    }
    Cell& cell = cells.back();
    cell.runs.runs.push_back(key.run);
    const std::size_t width = takes_a_lane(study, cell.runs) ? lanes : 1;
    cell.batches = (cell.runs.runs.size() + width - 1) / width;
  }
  return cells;
}

/// Splits the cell with the longest batches, until the jobs fill whole rounds.
void split_for(const Study& study, std::size_t workers, std::vector<Cell>& cells) {
  std::size_t jobs = 0;
  for (const Cell& cell : cells) jobs += cell.batches;
  const auto urgency = [&](const Cell& cell) {
    const std::size_t size = cell.batch_size();
    return std::tuple(size > 1, batch_cost(study, cell.runs, size), size);
  };
  for (; jobs % workers != 0 && jobs < kEnoughRounds * workers; ++jobs) {
    Cell& longest =
        *std::max_element(cells.begin(), cells.end(),
                          [&](const Cell& a, const Cell& b) { return urgency(a) < urgency(b); });
    if (longest.batch_size() == 1) return;
    ++longest.batches;
  }
}

}  // namespace

bool is_cooperative(const Variant& variant) {
  return !variant.is_outside() && find_algorithm(variant.algorithm).cooperative;
}

bool takes_a_lane(const Study& study, const Job& job) {
  return can_take_a_lane(study.config.variants[job.variant]) &&
         study.facts[job.instance].is_quadratic;
}

bool shares_batches(const Study& study) {
  const std::vector<Variant>& variants = study.config.variants;
  return study.has_old_accounting && std::any_of(variants.begin(), variants.end(), can_take_a_lane);
}

bool runs_alone(const Study& study, const Variant& variant) {
  return is_cooperative(variant) && study.config.budget.kind != BudgetKind::kCoreSeconds;
}

std::uint64_t runs_of(const Study& study, std::size_t instance, std::size_t variant) {
  const std::uint64_t runs = study.facts[instance].runs;
  const std::uint64_t batch = study.config.kept_batch;
  const bool keeps_spares =
      batch > 1 && study.charges_lanes() && takes_a_lane(study, {instance, variant});
  return keeps_spares ? (runs + batch - 1) / batch * batch : runs;
}

double job_cost(const Study& study, const Job& job) {
  return batch_cost(study, job, job.runs.size());
}

std::vector<Job> plan_jobs(const Study& study, const std::vector<RunKey>& runs, std::size_t lanes,
                           std::size_t workers) {
  std::vector<Cell> cells = group_by_cell(study, runs, lanes);
  // A timed batch is always filled, so half of one would take as long as the whole. Format version
  // 1 did split timed batches, and its shards must still be found complete when they are merged.
  if (!study.charges_lanes()) split_for(study, workers, cells);
  std::vector<Job> jobs;
  for (const Cell& cell : cells) {
    const std::vector<std::uint64_t>& all = cell.runs.runs;
    const auto start = [&](std::size_t batch) {
      return all.begin() + static_cast<std::ptrdiff_t>(batch * all.size() / cell.batches);
    };
    for (std::size_t batch = 0; batch < cell.batches; ++batch) {
      jobs.push_back({cell.runs.instance, cell.runs.variant, {start(batch), start(batch + 1)}});
    }
  }
  std::stable_sort(jobs.begin(), jobs.end(), [&](const Job& a, const Job& b) {
    return job_cost(study, a) > job_cost(study, b);
  });
  return jobs;
}

std::vector<RunKey> planned_runs(const Study& study) {
  std::vector<RunKey> all;
  for (std::size_t instance = 0; instance < study.facts.size(); ++instance) {
    for (std::size_t variant = 0; variant < study.config.variants.size(); ++variant) {
      const std::uint64_t runs = runs_of(study, instance, variant);
      for (std::uint64_t run = 1; run <= runs; ++run) all.push_back({instance, variant, run});
    }
  }
  if (!study.shard) return all;

  // Stored shards are checked against this division, so it is part of the result format.
  std::vector<RunKey> share;
  std::vector<double> loads(study.shard->count);
  for (const Job& job : plan_jobs(study, all, kWidestBatch, loads.size())) {
    const auto lightest = std::min_element(loads.begin(), loads.end());
    *lightest += job_cost(study, job);
    if (static_cast<std::size_t>(lightest - loads.begin()) + 1 != study.shard->index) continue;
    for (std::size_t lane = 0; lane < job.runs.size(); ++lane) share.push_back(job.key(lane));
  }
  std::sort(share.begin(), share.end());
  return share;
}

}  // namespace vlr
