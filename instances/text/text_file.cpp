#include "instances/text/text_file.hpp"

#include "instances/text/decoding.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/unpacking.hpp"

namespace vlr {
namespace {

TextFile whole_text(Stream bytes) {
  constexpr std::uint64_t kMostText = 1 << 29;
  Stream text = decoded(Unpacked(std::move(bytes)).bytes());
  return within_memory(text.name(), [&] { return TextFile{text.name(), text.rest(kMostText)}; });
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  return Stream::open(path).rest();
}

TextFile decode(std::string name, std::string bytes) {
  return whole_text(Stream::of(std::move(name), std::move(bytes)));
}

TextFile read_text_file(const std::filesystem::path& path) {
  return whole_text(Stream::open(path));
}

}  // namespace vlr
