#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "vlr/archive.hpp"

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
    for (std::size_t i = 0; i < size_; ++i) text[i] = (*this)[i] ? '1' : '0';
    return text;
  }

  bool operator==(const Bits&) const = default;
  void transfer(Archive& archive) { archive(size_, words_); }

 private:
  std::size_t size_ = 0;
  std::vector<std::uint64_t> words_;
};

}  // namespace vlr
