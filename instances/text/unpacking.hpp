#pragma once

#include <memory>
#include <optional>

#include "instances/text/stream.hpp"

namespace vlr {

/// What is inside gzip, xz, bzip2 or zstd, or is the one file of a zip or tar archive. Anything
/// else passes through.
///
/// The arrays of NumPy's .npz come one after another, each behind `kNamedArrayMark`, its name and a
/// line end.
class Unpacked {
 public:
  static constexpr std::string_view kNamedArrayMark = "\x93NAMED";

  explicit Unpacked(Stream packed);

  /// To be called once.
  [[nodiscard]] Stream bytes() const;
  /// If it was packed: reads up to `most` of the bytes that are left, to come to the checksums.
  void read_to_the_end(std::uint64_t most) const;

 private:
  std::string name_;
  std::shared_ptr<std::optional<Stream>> bytes_;  // Empty once it has failed.
  bool was_packed_ = false;
};

}  // namespace vlr
