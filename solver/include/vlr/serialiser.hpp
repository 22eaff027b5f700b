#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <utility>

namespace vlr {

/// Copies the state of a search to bytes or back. A type lists its fields once, in
/// `void transfer(Serialiser&)`, and that one list serves both directions. The bytes are meant for
/// the same build of the program: they are a checkpoint, not a file format.
class Serialiser {
 public:
  /// A serialiser that saves, by handing its bytes to `sink` piece by piece.
  explicit Serialiser(std::function<void(std::string_view)> sink) : sink_(std::move(sink)) {}
  /// A serialiser that loads from `bytes`, which must outlive it.
  explicit Serialiser(std::string_view bytes) : unread_(bytes) {}

  [[nodiscard]] bool is_loading() const { return !sink_; }

  template <class... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }

 private:
  template <class T>
  void field(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      raw(&value, sizeof value);
    } else if constexpr (requires { value.transfer(*this); }) {
      value.transfer(*this);
    } else {
      sequence(value);
    }
  }

  template <class Sequence>
  void sequence(Sequence& values) {
    using Item = typename Sequence::value_type;
    std::uint64_t size = values.size();
    field(size);
    if (is_loading()) {
      require(size);
      values.resize(size);
    }
    if constexpr (std::is_trivially_copyable_v<Item>) {
      raw(values.data(), size * sizeof(Item));
    } else {
      for (Item& item : values) field(item);
    }
  }

  void raw(void* data, std::size_t size) {
    if (size == 0) return;
    if (is_loading()) {
      require(size);
      std::memcpy(data, unread_.data(), size);
      unread_.remove_prefix(size);
    } else {
      sink_({static_cast<const char*>(data), size});
    }
  }

  void require(std::size_t size) const {
    if (size > unread_.size()) throw std::runtime_error("the saved state is cut short");
  }

  std::function<void(std::string_view)> sink_;
  std::string_view unread_;
};

}  // namespace vlr
