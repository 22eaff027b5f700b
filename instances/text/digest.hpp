#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct evp_md_ctx_st;

namespace vlr {

/// SHA-256 of text given in pieces.
class Digest {
 public:
  Digest();
  Digest& add(std::string_view bytes);
  /// Ends the digest and gives it as 64 hexadecimal digits.
  std::string hex();

 private:
  std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> context_;
};

inline std::string sha256(std::string_view bytes) {
  return Digest().add(bytes).hex();
}

/// Of its bytes as they are. Throws InputError.
std::string file_digest(const std::filesystem::path& path);

}  // namespace vlr
