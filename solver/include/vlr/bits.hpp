#pragma once

#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <vector>

#include "vlr/serialiser.hpp"

namespace vlr {

/// A solution: one bit a variable, packed into words. Bits past the end are zero.
class Bits {
 public:
  Bits() = default;
  explicit Bits(std::size_t size) : size_(size), words_((size + 63) / 64) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const std::uint64_t> words() const { return words_; }
  [[nodiscard]] std::span<std::uint64_t> words() { return words_; }

  bool operator[](std::size_t i) const {
    assert(i < size_);
    return ((words_[i / 64] >> (i % 64)) & 1) != 0;
  }
  void flip(std::size_t i) {
    assert(i < size_);
    words_[i / 64] ^= std::uint64_t{1} << (i % 64);
  }
  void set(std::size_t i, bool value) {
    words_[i / 64] ^= static_cast<std::uint64_t>((*this)[i] != value) << (i % 64);
  }

  /// One character, 0 or 1, a variable.
  [[nodiscard]] std::string to_string() const {
    std::string text(size_, '0');
    std::size_t i = 0;
    for (; std::endian::native == std::endian::little && i + 8 <= size_; i += 8) {
      // Eight at once: each byte gets all of them, keeps its own, and carries that to its top.
      const std::uint64_t own =
          (words_[i / 64] >> i % 64 & 0xff) * 0x0101010101010101 & 0x8040201008040201;
      const std::uint64_t digits =
          ((own + 0x7f7f7f7f7f7f7f7f) >> 7 & 0x0101010101010101) | 0x3030303030303030;
      std::memcpy(&text[i], &digits, sizeof digits);
    }
    for (; i < size_; ++i) text[i] = (*this)[i] ? '1' : '0';
    return text;
  }

  bool operator==(const Bits&) const = default;
  void transfer(Serialiser& serialiser) { serialiser(size_, words_); }

 private:
  std::size_t size_ = 0;
  std::vector<std::uint64_t> words_;
};

}  // namespace vlr
