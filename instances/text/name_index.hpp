#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "vlr/large_vectors.hpp"
#include "vlr/random.hpp"

namespace vlr {

/// Numbers names as they first appear. A file names a variable once for each coefficient, in no
/// order, so this is most of the time of reading it. The table is open, and holds a short name
/// itself, so a search visits memory once. The text of the names must outlive it.
class NameIndex {
 public:
  /// Its number, and whether it is new.
  std::pair<std::uint32_t, bool> insert(std::string_view name) {
    if (2 * names_.size() >= slots_.size()) grow();
    Slot& slot = slots_[place_of(name)];
    if (slot.number != kEmpty) return {slot.number, false};
    slot = {key_of(name), static_cast<std::uint32_t>(name.size()),
            static_cast<std::uint32_t>(names_.size())};
    names_.push_back(name);
    return {slot.number, true};
  }
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
    const std::uint32_t number = slots_.empty() ? kEmpty : slots_[place_of(name)].number;
    return number == kEmpty ? std::nullopt : std::optional(number);
  }
  [[nodiscard]] const std::vector<std::string_view>& names() const { return names_; }

 private:
  static constexpr std::uint32_t kEmpty = UINT32_MAX;
  struct Slot {
    std::uint64_t key = 0;  // Up to eight bytes, or else their hash.
    std::uint32_t length = 0;
    std::uint32_t number = kEmpty;
  };

  static std::uint64_t key_of(std::string_view name) {
    if (name.size() > sizeof(std::uint64_t)) return std::hash<std::string_view>()(name);
    std::uint64_t key = 0;
    for (const char c : name) key = key << 8 | static_cast<unsigned char>(c);
    return key;
  }
  [[nodiscard]] std::size_t home_of(std::uint64_t key) const {
    return split_mix(key) & (slots_.size() - 1);
  }
  [[nodiscard]] std::size_t place_of(std::string_view name) const {
    const std::uint64_t key = key_of(name);
    for (std::size_t place = home_of(key); true; place = (place + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[place];
      if (slot.number == kEmpty || (slot.key == key && slot.length == name.size() &&
                                    (name.size() <= sizeof key || names_[slot.number] == name)))
        return place;
    }
  }
  void grow() {
    const std::vector<Slot> old = std::exchange(slots_, {});
    assign_zeros(slots_, std::max<std::size_t>(64, 2 * old.size()));
    for (const Slot& slot : old) {
      if (slot.number == kEmpty) continue;
      std::size_t place = home_of(slot.key);
      while (slots_[place].number != kEmpty) place = (place + 1) & (slots_.size() - 1);
      slots_[place] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::vector<std::string_view> names_;
};

}  // namespace vlr
