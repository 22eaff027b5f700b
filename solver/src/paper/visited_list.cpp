#include "vlr/visited_list.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <stdexcept>

#include "vlr/random.hpp"

namespace vlr {
namespace {

constexpr std::size_t kMaxRoots = 32768;

std::uint64_t digest_of(std::span<const std::uint64_t> key) {
  std::uint64_t digest = 0;
  for (const std::uint64_t word : key) digest = std::rotl(digest ^ word, 29) * 0x9e3779b97f4a7c15;
  return split_mix(digest);
}

std::uint32_t first_difference(std::span<const std::uint64_t> a, std::span<const std::uint64_t> b) {
  const auto [in_a, in_b] = std::mismatch(a.begin(), a.end(), b.begin());
  assert(in_a != a.end());
  return static_cast<std::uint32_t>((in_a - a.begin()) * 64 + std::countr_zero(*in_a ^ *in_b));
}

}  // namespace

VisitedList::VisitedList(std::size_t key_bits, std::size_t capacity, std::uint64_t digest_mask)
    : key_words_((key_bits + 63) / 64), capacity_(capacity), digest_mask_(digest_mask) {
  if (capacity < 1 || capacity >= kLeaf) {
    throw std::invalid_argument("a visited list holds from 1 to 2^31 - 1 entries");
  }
}

std::int64_t& VisitedList::enroll(const Bits& key) {
  assert(key.words().size() == key_words_);
  if (roots_.empty()) roots_.assign(std::bit_ceil(std::min(4 * capacity_, kMaxRoots)), kEmpty);
  const std::uint64_t digest = digest_of(key.words()) & digest_mask_;
  if (const Link leaf = nearest_leaf(digest, key.words()); leaf != kEmpty) {
    Entry& entry = entries_[leaf & ~kLeaf];
    const Key stored = stored_key(leaf & ~kLeaf);
    if (entry.digest == digest && std::equal(stored.begin(), stored.end(), key.words().begin())) {
      return entry.escape_count;
    }
  }
  const std::size_t entry = make_room();
  entries_[entry] = {0, digest};
  std::copy(key.words().begin(), key.words().end(), keys_.data() + entry * key_words_);
  link(entry);
  // The lists of a batch are far larger than the cache, so ask early for what the next eviction
  // reads.
  if (entries_.size() == capacity_) {
    __builtin_prefetch(&root(entries_[oldest_].digest));
    __builtin_prefetch(keys_.data() + oldest_ * key_words_);
  }
  return entries_[entry].escape_count;
}

void VisitedList::transfer(Serialiser& serialiser) {
  serialiser(key_words_, capacity_, digest_mask_, oldest_, roots_, forks_, spare_forks_, entries_,
             keys_);
}

VisitedList::Key VisitedList::stored_key(std::size_t entry) const {
  return {keys_.data() + entry * key_words_, key_words_};
}

VisitedList::Link& VisitedList::root(std::uint64_t digest) {
  return roots_[digest & (roots_.size() - 1)];
}

VisitedList::Link& VisitedList::child(Link fork, std::uint64_t digest, Key key) {
  Fork& node = forks_[fork];
  const std::uint64_t word = node.bit < 64 ? digest : key[node.bit / 64 - 1];
  return ((word >> (node.bit % 64)) & 1) != 0 ? node.one : node.zero;
}

VisitedList::Link VisitedList::nearest_leaf(std::uint64_t digest, Key key) {
  Link at = root(digest);
  while (at < kLeaf) at = child(at, digest, key);
  return at;
}

std::size_t VisitedList::make_room() {
  if (entries_.size() < capacity_) {
    if (entries_.size() == entries_.capacity()) {
      // Grow in few steps, and never past what a full list needs.
      const std::size_t room = std::min(capacity_, std::max<std::size_t>(16, entries_.size() * 8));
      entries_.reserve(room);
      keys_.reserve(room * key_words_);
    }
    entries_.emplace_back();
    keys_.resize(keys_.size() + key_words_);
    return entries_.size() - 1;
  }
  const std::size_t entry = oldest_;
  oldest_ = (oldest_ + 1) % capacity_;
  unlink(entry);
  return entry;
}

void VisitedList::link(std::size_t entry) {
  const Key key = stored_key(entry);
  const std::uint64_t digest = entries_[entry].digest;
  const Link leaf = static_cast<Link>(entry) | kLeaf;
  const Link nearest = nearest_leaf(digest, key);
  if (nearest == kEmpty) {
    root(digest) = leaf;
    return;
  }
  if (spare_forks_.empty()) {
    spare_forks_.push_back(static_cast<Link>(forks_.size()));
    forks_.emplace_back();
  }
  const Link fork = spare_forks_.back();
  spare_forks_.pop_back();

  const std::uint64_t unlike = digest ^ entries_[nearest & ~kLeaf].digest;
  const std::uint32_t bit = unlike != 0 ? static_cast<std::uint32_t>(std::countr_zero(unlike))
                                        : 64 + first_difference(key, stored_key(nearest & ~kLeaf));
  Link* place = &root(digest);
  while (*place < kLeaf && forks_[*place].bit < bit) place = &child(*place, digest, key);
  forks_[fork] = {bit, *place, *place};
  child(fork, digest, key) = leaf;
  *place = fork;
}

void VisitedList::unlink(std::size_t entry) {
  const Key key = stored_key(entry);
  const std::uint64_t digest = entries_[entry].digest;
  Link* place = &root(digest);
  if (*place >= kLeaf) {
    *place = kEmpty;
    return;
  }
  while (child(*place, digest, key) < kLeaf) place = &child(*place, digest, key);
  const Fork& parent = forks_[*place];
  spare_forks_.push_back(*place);
  *place = parent.zero == (entry | kLeaf) ? parent.one : parent.zero;
}

}  // namespace vlr
