#include "paper/lanes/batch.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

#include "vlr/large_vectors.hpp"

namespace vlr::lanes {
namespace {

constexpr std::uint64_t bit(std::size_t lane) {
  return std::uint64_t{1} << lane;
}

template <class Visit>
void for_each_lane(std::uint64_t lanes, Visit visit) {
  for (; lanes != 0; lanes &= lanes - 1) visit(static_cast<std::size_t>(std::countr_zero(lanes)));
}

}  // namespace

void insert_lane(const Bits& bits, std::size_t lane, std::uint64_t* words, WorkLimit work_limit) {
  for (std::size_t v = 0; v < bits.size(); ++v) {
    work_limit.count();
    words[v] |= static_cast<std::uint64_t>(bits[v]) << lane;
  }
}

// For each eight lanes, an edge's weight is added to the pattern of the lanes that cut it.
PerLane<std::int64_t> cuts_of_lanes(const Graph& graph, const std::uint64_t* words,
                                    std::size_t count, WorkLimit work_limit) {
  std::vector<std::array<std::int64_t, 256>> by_pattern((count + 7) / 8);
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    work_limit.count();
    std::uint64_t cutting = words[u] ^ words[v];
    for (auto& weights : by_pattern) {
      weights[cutting & 0xff] += weight;
      cutting >>= 8;
    }
  });
  PerLane<std::int64_t> cuts{};
  for (std::size_t lane = 0; lane < count; ++lane) {
    for (std::size_t pattern = 0; pattern < 256; ++pattern) {
      if ((pattern >> lane % 8 & 1) != 0) cuts[lane] += by_pattern[lane / 8][pattern];
    }
  }
  return cuts;
}

Batch::Batch(const Graph& graph, Kernel kernel, bool tests_local_optima, WorkLimit work_limit)
    : sweeper_(*sweeper_for(kernel)),
      work_limit_(work_limit),
      layout_(graph, tests_local_optima, sweeper_.row_words, sweeper_.reads_tables, work_limit),
      key_(graph.size()) {}

void Batch::load(std::vector<RunState> runs, bool y_is_region) {
  assert(!runs.empty() && runs.size() <= sweeper_.lanes);
  const Graph& graph = layout_.graph;
  const std::size_t n = graph.size();
  runs_ = std::move(runs);
  y_is_region_ = y_is_region;
  evaluations_ = runs_[0].result.evaluations;
  increment_ = runs_[0].memory.increment();
  best_is_y_ = moved_ = 0;

  lanes_.count = size();
  assign_zeros(lanes_.sides, n, work_limit_);
  assign_zeros(lanes_.flips, n, work_limit_);
  if (layout_.has_rows())
    assign_zeros(lanes_.rows, (layout_.has_literals ? 2 * n + 1 : n) * sweeper_.row_words,
                 work_limit_);
  if (layout_.split) assign_zeros(lanes_.half_counts, n * sweeper_.lanes, work_limit_);
  assign_zeros(y_, n, work_limit_);

  Streams& streams = lanes_.streams;
  for (std::size_t lane = 0; lane < size(); ++lane) {
    const RunState& run = runs_[lane];
    insert_lane(run.x, lane, lanes_.sides.data(), work_limit_);
    insert_lane(y_is_region ? run.y : run.result.solution, lane, y_.data(), work_limit_);
    threshold_[lane] = run.threshold;
    y_value_[lane] = y_is_region ? run.y_value : run.result.best;
    for (std::size_t i = 0; i < 4; ++i) {
      streams.states[streams.origin ^ 1][i][Streams::slot(lane)] = run.random.state[i];
    }
  }
  value_ = cuts_of_lanes(graph, lanes_.sides.data(), size(), work_limit_);
  sweeper_.refill(streams);
  streams.used = runs_[0].random.halves_used;
  sweeper_.refresh(layout_, lanes_, 0, n, evaluations_ % n, work_limit_);
}

std::vector<RunState>& Batch::store() {
  if (moved_ != 0) rebuild_y(0);
  const Streams& streams = lanes_.streams;
  for (std::size_t lane = 0; lane < size(); ++lane) {
    RunState& run = runs_[lane];
    run.result = result(lane);
    run.threshold = threshold_[lane];
    sweeper_.extract(lanes_.sides.data(), lane, run.x);
    if (y_is_region_) {
      sweeper_.extract(y_.data(), lane, run.y);
      run.y_value = y_value_[lane];
    }
    run.random.halves_used = 0;
    for (std::size_t i = 0; i < 4; ++i) {
      run.random.state[i] = streams.states[streams.origin][i][Streams::slot(lane)];
    }
    for (std::size_t i = 0; i < streams.used; ++i) run.random.draw();
  }
  return runs_;
}

RunResult Batch::result(std::size_t lane) const {
  RunResult result = runs_[lane].result;
  if ((best_is_y_ & bit(lane)) != 0) sweeper_.extract(y_.data(), lane, result.solution);
  result.evaluations = evaluations_;
  result.climbs = runs_[lane].memory.climbs();
  result.revisits = runs_[lane].memory.revisits();
  return result;
}

bool Batch::sweep(std::uint64_t budget, std::int64_t temperature) {
  const std::size_t n = layout_.graph.size();
  const auto from = static_cast<std::uint32_t>(evaluations_ % n);
  const auto to = static_cast<std::uint32_t>(from + std::min(n - from, budget - evaluations_));
  stretch_.temperature = temperature;
  stretch_.to = from;
  const bool tries_short = temperature == 0 && !layout_.short_blocks.empty();
  for (auto block = (tries_short ? layout_.short_blocks : layout_.blocks).begin(); true;) {
    while (block->end <= stretch_.to) ++block;
    stretch_.from = stretch_.to;
    stretch_.to = std::min(to, block->end);
    stretch_.reach = block->reach;
    stretch_.has_short_gains = block->has_short_gains;
    // Metropolis' rule has no threshold, so the slack is counted from the current value.
    const PerLane<std::int64_t> zero = temperature > 0 ? value_ : threshold_;
    for (std::size_t lane = 0; lane < sweeper_.lanes; ++lane) {
      stretch_.slack[lane] = lane < size() ? value_[lane] - zero[lane] : kIdleSlack;
      stretch_.peak[lane] = lane < size() ? y_value_[lane] - zero[lane] : INT64_MAX;
    }
    sweeper_.sweep(layout_, lanes_, stretch_);
    for (std::size_t lane = 0; lane < size(); ++lane) {
      value_[lane] = stretch_.slack[lane] + zero[lane];
      stretch_.peak[lane] += zero[lane];
    }
    note_peaks();
    evaluations_ += stretch_.to - stretch_.from;
    if (stretch_.to == to) break;
  }
  if (moved_ != 0) rebuild_y(to);
  return to == n;
}

void Batch::note_peaks() {
  std::uint64_t beaten = 0;
  for (std::size_t lane = 0; lane < size(); ++lane) {
    beaten |= static_cast<std::uint64_t>(stretch_.peak_after[lane] != 0) << lane;
  }
  moved_ |= beaten;
  for_each_lane(beaten, [&](std::size_t lane) {
    const auto visited = static_cast<std::uint32_t>(stretch_.peak_after[lane]);
    y_value_[lane] = stretch_.peak[lane];
    y_after_[lane] = stretch_.from + visited;
    RunResult& result = runs_[lane].result;
    if (y_value_[lane] > result.best) {
      result.best = y_value_[lane];
      result.evaluations_to_best = evaluations_ + visited;
      runs_[lane].improvements.note({result.evaluations_to_best, result.best}, y_.size());
      best_is_y_ |= bit(lane);
    }
  });
}

// y is x without the flips made since y last moved. Going through the lanes in the order in which
// they last moved, one pass over the graph serves them all.
void Batch::rebuild_y(std::size_t to) {
  PerLane<std::uint64_t> order;
  std::size_t count = 0;
  for_each_lane(moved_, [&](std::size_t lane) {
    order[count++] = std::uint64_t{y_after_[lane]} * kMaxLanes + lane;
  });
  std::sort(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(count));

  std::uint64_t undone = 0;
  std::size_t from = 0;
  const auto copy_until = [&](std::size_t end) {
    sweeper_.copy(lanes_.sides.data() + from, lanes_.flips.data() + from, undone, y_.data() + from,
                  end - from, moved_);
    from = end;
  };
  for (std::size_t k = 0; k < count; ++k) {
    copy_until(order[k] / kMaxLanes);
    undone |= bit(order[k] % kMaxLanes);
  }
  copy_until(to);
  undone = 0;
  copy_until(y_.size());
  moved_ = 0;
}

std::uint64_t Batch::raise_thresholds() {
  std::uint64_t stuck = 0;
  for (std::size_t lane = 0; lane < size(); ++lane) {
    stuck |= static_cast<std::uint64_t>(value_[lane] <= threshold_[lane]) << lane;
    threshold_[lane] += increment_;
  }
  return stuck;
}

std::uint64_t Batch::local_optima(std::uint64_t candidates) {
  const std::uint64_t in_use = ~std::uint64_t{0} >> (kMaxLanes - size());
  return sweeper_.local_optima(layout_, lanes_, candidates & in_use, work_limit_);
}

void Batch::escape(std::uint64_t lanes) {
  for_each_lane(lanes, [&](std::size_t lane) {
    work_limit_.count(key_.size() / 8);
    sweeper_.extract(y_is_region_ ? y_.data() : lanes_.sides.data(), lane, key_);
    RunState& run = runs_[lane];
    run.result.evaluations = evaluations_;
    run.memory.escape(key_, y_is_region_ ? y_value_[lane] : value_[lane], threshold_[lane],
                      run.result);
    if (!y_is_region_) return;
    if ((best_is_y_ & bit(lane)) != 0) run.result.solution = key_;
    y_value_[lane] = value_[lane];
    y_after_[lane] = 0;
  });
  if (!y_is_region_) return;
  best_is_y_ &= ~lanes;
  moved_ = lanes;
}

}  // namespace vlr::lanes
