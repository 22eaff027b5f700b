// Exact two-sided permutation tests of a difference of means. They hold their level for any number
// of runs, with ties and with skew, where a t-test does not.
//
// The null distribution is counted on whole scores. Whole values of a modest range are their own
// scores. Others are put on a grid that keeps their order and their ties; that looks only at the
// pooled values, so the test stays exact. The p is twice the tail that the difference points to.
#pragma once

#include <optional>

#include "analysis/statistics/statistics.hpp"

namespace vlr::analysis {

/// With more values than this off the commonest one, counting is slow and a t-test is sound.
inline constexpr std::size_t kMostCounted = 150;

/// Over every way to deal the values to the two samples. Nothing past kMostCounted.
std::optional<double> permutation_p(Sample a, Sample b);
/// Over every way to swap the two values of each pair. Nothing past kMostCounted.
std::optional<double> paired_permutation_p(Sample a, Sample b);

}  // namespace vlr::analysis
