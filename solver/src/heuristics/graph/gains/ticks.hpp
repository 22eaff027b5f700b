// The cost of each kind of step, in ticks. Searches count ticks instead of reading a clock, which
// makes them repeatable. A tick is about the time that `population` takes for an evaluation on a
// Gset graph, so a budget takes a like time with any cooperative algorithm. `ticks_bench` compares
// each algorithm's count with real time. A change to any of these changes results, and needs a
// revision.
#pragma once

#include <cstdint>

namespace vlr::gains {

// The table of gains.
inline constexpr std::uint64_t kTicksPerArc = 10;    ///< A neighbour's key, in the lists.
inline constexpr std::uint64_t kTicksPerVisit = 24;  ///< A key that is read at random.
inline constexpr std::uint64_t kTicksPerFlip = 120;  ///< Besides its arcs or its row.
inline constexpr std::uint64_t kTicksPerNarrowEntry =
    1;  ///< Of a matrix's row, with keys of 32 bits.
inline constexpr std::uint64_t kTicksPerWideEntry = 4;  ///< With keys of 64 bits.
// How many of these passes over the keys cost as much as adding a row.
inline constexpr std::uint64_t kScansPerRow = 2;
inline constexpr std::uint64_t kCopiesPerRow = 3;
inline constexpr std::uint64_t kFindsPerRow = 4;
inline constexpr std::uint64_t kTicksPerBucketBlock = 6;  ///< Empty words of a gain bucket.

// Annealing.
inline constexpr std::uint64_t kTicksPerSweptKey = 6;   ///< A flip that a sweep considers.
inline constexpr std::uint64_t kTicksPerThreshold = 4;  ///< A loss allowed, put into a table.
inline constexpr std::uint64_t kTicksPerPairedEdge =
    40;  ///< In a crossover, or a flip of both ends.
// An evaluation of `population` reads its vertex's links, and costs so many more besides.
inline constexpr double kLinksPerEvaluation = 4;
inline constexpr double kLinksPerTick = 40;
inline constexpr double kSetUpTicksPerLink = 300;

// Simulated bifurcation.
inline constexpr std::uint64_t kTicksPerOscillator = 4;
inline constexpr std::uint64_t kSignBytesPerTick = 2;
inline constexpr std::uint64_t kRowsPerSumOfSigns = 40;  ///< What spreading the counts is worth.

// The rivals.
inline constexpr std::uint64_t kTicksPerGradientEdge = 16;
inline constexpr std::uint64_t kTicksPerGradientVertex = 110;
inline constexpr std::uint64_t kTicksPerSortedAngle = 400;
inline constexpr std::uint64_t kTicksPerPerturbedVertex = 700;  ///< Ranked and drawn, in DDTS.
inline constexpr std::uint64_t kTicksTwoProducts = 3;           ///< In a sweep of the relaxation.
inline constexpr std::uint64_t kTicksPerRoundedEntry = 3;       ///< Of a vector, in a rounding.

}  // namespace vlr::gains
