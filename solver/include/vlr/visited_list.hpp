#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "vlr/bits.hpp"
#include "vlr/serialiser.hpp"

namespace vlr {

/// The paper's list of visited hills or regions: exact bit strings, each with an escape count.
/// When it is full, the entry that was enrolled first goes.
///
/// It is a path-compressed binary trie (Morrison's PATRICIA): a fork names the first bit at which
/// the keys below it differ, so an entry costs its key and one fork. A run's keys are so alike
/// that a plain trie of them grows deep, so each key has its digest put in front of it, and the
/// root is wide.
class VisitedList {
 public:
  VisitedList() = default;
  /// Memory is taken as entries arrive. Throws std::invalid_argument unless 1 <= capacity < 2^31.
  /// A smaller `digest_mask` makes digests collide, which changes the speed and nothing else.
  VisitedList(std::size_t key_bits, std::size_t capacity, std::uint64_t digest_mask = UINT64_MAX);

  /// The escape count of `key`, which is enrolled with a count of 0 if it is not in the list.
  /// The reference holds until the next call.
  std::int64_t& enroll(const Bits& key);

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  void transfer(Serialiser& serialiser);

 private:
  using Link = std::uint32_t;  // A fork's index, an entry's index with kLeaf set, or kEmpty.
  static constexpr Link kLeaf = 0x80000000;
  static constexpr Link kEmpty = 0xffffffff;

  struct Fork {
    std::uint32_t bit;
    Link zero;
    Link one;
  };
  struct Entry {
    std::int64_t escape_count;
    std::uint64_t digest;
  };
  using Key = std::span<const std::uint64_t>;

  [[nodiscard]] Key stored_key(std::size_t entry) const;
  Link& root(std::uint64_t digest);
  Link& child(Link fork, std::uint64_t digest, Key key);
  Link nearest_leaf(std::uint64_t digest, Key key);
  std::size_t make_room();
  void link(std::size_t entry);
  void unlink(std::size_t entry);

  std::size_t key_words_ = 0;
  std::size_t capacity_ = 0;
  std::uint64_t digest_mask_ = UINT64_MAX;
  std::size_t oldest_ = 0;
  std::vector<Link> roots_;
  std::vector<Fork> forks_;
  std::vector<Link> spare_forks_;
  std::vector<Entry> entries_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace vlr
