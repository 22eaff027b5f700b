#pragma once

#include <bit>
#include <optional>
#include <utility>

#include "heuristics/graph/gains/gain_table.hpp"

namespace vlr::gains {

/// Gain buckets (Fiduccia and Mattheyses, 1982): the vertices of a table by their keys, as a set of
/// bits for each key. On a sparse graph with small weights, this finds the best flip far sooner
/// than a pass over all the keys.
class GainBuckets {
 public:
  using Table = GainTable<std::int32_t>;

  static bool suits(const Couplings& couplings) {
    const std::size_t size = couplings.graph.size();
    return !couplings.is_dense() && !couplings.is_wide && couplings.graph.typical_weight() <= 3 &&
           bucket_count(couplings) <= std::max<std::size_t>(512, (64 << 20) / size);
  }

  GainBuckets() = default;
  GainBuckets(const Couplings& couplings, WorkLimit work_limit)
      : shape_{static_cast<std::uint32_t>((couplings.graph.size() + 64 * kBlock - 1) /
                                          (64 * kBlock) * kBlock),
               static_cast<std::uint32_t>(bucket_count(couplings) - 1)} {
    assign_zeros(bits_, shape_.words * bucket_count(couplings), work_limit);
    assign_zeros(places_, couplings.graph.size(), work_limit);
  }

  [[nodiscard]] bool is_in_use() const { return shape_.words > 0; }

  /// Takes every key anew. No vertex may be locked.
  void fill(Table& table, WorkLimit work_limit) {
    tops_ = {};
    for (std::uint32_t v = 0; v < table.size(); ++v) {
      work_limit.count();
      bits_[places_[v]] = 0;
    }
    for (std::uint32_t v = 0; v < table.size(); ++v) {
      work_limit.count();
      if (v == table.couplings().hub) continue;
      places_[v] = shape_.place(table.keys()[v], v);
      bits_[places_[v]] |= bit(v);
      tops_.free = std::max(tops_.free, table.keys()[v]);
    }
    table.charge(kTicksPerVisit * table.size());
  }

  void update(std::uint32_t v, std::int32_t key) { update(v, key, shape_, tops_); }

  void flip(Table& table, std::uint32_t v) {
    // Copies, which can stay in registers.
    const Shape shape = shape_;
    Tops tops = tops_;
    const std::uint64_t before = table.ticks();
    table.flip_in_lists(v, [&](std::uint32_t u, std::int32_t key) { update(u, key, shape, tops); });
    update(v, table.keys()[v], shape, tops);
    tops_ = tops;
    table.charge(2 * (table.ticks() - before) + kTicksPerFlip);
  }

  /// A best free vertex, or a better locked one that gains more than `to_aspire`. Of equals it is
  /// the first, going round from the place that `draw` picks.
  std::size_t choose(Table& table, std::int64_t to_aspire, std::uint32_t draw) {
    const std::size_t start = table.pick(draw);
    std::optional<std::size_t> best;
    while (!(best = first_on(table, tops_.free, start))) --tops_.free;
    const std::int64_t least =
        std::max<std::int64_t>(to_aspire, tops_.free - Table::kBias) - Table::kBias;
    for (; tops_.locked >> 31 != 0 && static_cast<std::int32_t>(tops_.locked) > least;
         --tops_.locked) {
      if (const auto v = first_on(table, static_cast<std::int32_t>(tops_.locked), start)) return *v;
    }
    return *best;
  }

  void transfer(Serialiser& serialiser) { serialiser(bits_, places_, tops_); }

 private:
  static constexpr std::size_t kBlock = 4;  // Words that are tested together.

  struct Shape {
    std::uint32_t words = 0;  // Of a bucket.
    std::uint32_t bucket_mask = 0;

    /// The low bits of a key are those of its gain, and its top bit is the lock.
    [[nodiscard]] std::uint32_t place(std::int32_t key, std::uint32_t v) const {
      return (std::rotl(static_cast<std::uint32_t>(key), 1) & bucket_mask) * words + v / 64;
    }
  };
  /// No key is above these. Read as unsigned, locked keys lie above the others.
  struct Tops {
    std::int32_t free = 0;
    std::uint32_t locked = 0;
  };

  static std::size_t bucket_count(const Couplings& couplings) {
    return 2 * std::bit_ceil(2 * static_cast<std::size_t>(couplings.reach) + 1);
  }
  static std::uint64_t bit(std::size_t v) { return std::uint64_t{1} << (v % 64); }

  void update(std::uint32_t v, std::int32_t key, Shape shape, Tops& tops) {
    const std::uint32_t place = shape.place(key, v);
    bits_[std::exchange(places_[v], place)] ^= bit(v);
    bits_[place] ^= bit(v);
    tops.free = std::max(tops.free, key);
    tops.locked = std::max(tops.locked, static_cast<std::uint32_t>(key));
  }

  std::optional<std::size_t> first_on(Table& table, std::int32_t key, std::size_t start) const {
    const std::uint64_t* bucket = &bits_[shape_.place(key, 0)];
    if (const std::uint64_t rest = bucket[start / 64] >> (start % 64); rest != 0) {
      return start + static_cast<std::size_t>(std::countr_zero(rest));
    }
    std::size_t word = start / 64 + 1;
    while (word % kBlock != 0 && bucket[word] == 0) ++word;
    std::size_t blocks = 0;
    for (; word % kBlock == 0 && blocks * kBlock < shape_.words; word += kBlock, ++blocks) {
      if (word == shape_.words) word = 0;
      if ((bucket[word] | bucket[word + 1] | bucket[word + 2] | bucket[word + 3]) != 0) break;
    }
    table.charge(kTicksPerFlip + kTicksPerBucketBlock * blocks);
    if (blocks * kBlock == shape_.words) return std::nullopt;
    while (bucket[word] == 0) ++word;
    return 64 * word + static_cast<std::size_t>(std::countr_zero(bucket[word]));
  }

  Shape shape_;
  Tops tops_;
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint32_t> places_;  // Each vertex's word in `bits_`.
};

}  // namespace vlr::gains
