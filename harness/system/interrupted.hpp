#pragma once

#include <stdexcept>

namespace vlr {

/// Work was left because its caller asked it to stop. The program then ends with exit status 130.
class Interrupted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace vlr
