// The cost of each kind of step, in ticks. Searches count ticks instead of reading a clock, which
// makes them repeatable. A tick is about the time that `population` takes for an evaluation on a
// Gset graph, so a budget takes a like time with any cooperative algorithm. `ticks_bench` compares
// each algorithm's count with real time. A change to any of these changes results, and needs a
// revision.
#pragma once

#include <cstdint>

namespace vlr::gains {

// The table of gains.
inline constexpr std::uint64_t kTicksAnArc = 10;   ///< A neighbour's key, in the lists.
inline constexpr std::uint64_t kTicksAVisit = 24;  ///< A key that is read at random.
inline constexpr std::uint64_t kTicksAFlip = 120;  ///< Besides its arcs or its row.
inline constexpr std::uint64_t kTicksANarrowEntry =
    1;                                                ///< Of a matrix's row, with keys of 32 bits.
inline constexpr std::uint64_t kTicksAWideEntry = 4;  ///< With keys of 64 bits.
// How many of these passes over the keys cost as much as adding a row.
inline constexpr std::uint64_t kScansARow = 2;
inline constexpr std::uint64_t kCopiesARow = 3;
inline constexpr std::uint64_t kFindsARow = 4;
inline constexpr std::uint64_t kTicksABucketBlock = 6;  ///< Empty words of a gain bucket.

// Annealing.
inline constexpr std::uint64_t kTicksASweptKey = 6;     ///< A flip that a sweep considers.
inline constexpr std::uint64_t kTicksAThreshold = 4;    ///< A loss allowed, put into a table.
inline constexpr std::uint64_t kTicksAPairedEdge = 40;  ///< In a crossover, or a flip of both ends.
// An evaluation of `population` reads its vertex's links, and costs so many more besides.
inline constexpr double kLinksAnEvaluation = 4;
inline constexpr double kLinksATick = 40;
inline constexpr double kTicksToSetUpALink = 300;

// Simulated bifurcation.
inline constexpr std::uint64_t kTicksAnOscillator = 4;
inline constexpr std::uint64_t kSignBytesATick = 2;
inline constexpr std::uint64_t kRowsASumOfSigns = 40;  ///< What spreading the counts is worth.

// The rivals.
inline constexpr std::uint64_t kTicksAGradientEdge = 16;
inline constexpr std::uint64_t kTicksAGradientVertex = 110;
inline constexpr std::uint64_t kTicksASortedAngle = 400;
inline constexpr std::uint64_t kTicksAPerturbedVertex = 700;  ///< Ranked and drawn, in DDTS.
inline constexpr std::uint64_t kTicksTwoProducts = 3;         ///< In a sweep of the relaxation.
inline constexpr std::uint64_t kTicksARoundedEntry = 3;       ///< Of a vector, in a rounding.

}  // namespace vlr::gains
