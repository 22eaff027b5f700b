#pragma once

#include <nlohmann/json.hpp>

#include "instances/text/stream.hpp"

namespace vlr {

/// A large JSON text, parsed from a stream. Unlike a plain tree it needs no memory to be destroyed,
/// so it can be given up when memory runs out. Throws InputError.
class JsonTree {
 public:
  explicit JsonTree(Stream& text);
  JsonTree(const JsonTree&) = delete;
  ~JsonTree();  // NOLINT(bugprone-exception-escape): it only empties lists and objects.

  [[nodiscard]] const nlohmann::json& root() const { return root_; }

 private:
  nlohmann::json root_;
};

}  // namespace vlr
