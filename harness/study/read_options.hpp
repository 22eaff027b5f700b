// The options that say how to read an instance, as flags and as the keys of a config.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "instances/reading/reading.hpp"

namespace vlr {

struct ReadOption {
  std::string_view flag;
  std::string_view key;
  std::string_view value;  ///< What the help calls it.
  std::string_view help;
  /// Throws std::invalid_argument, with what it takes.
  void (*set)(ReadOptions&, const std::string& text);
  /// Empty if it is not given.
  std::string (*get)(const ReadOptions&);
};

std::span<const ReadOption> read_options();
/// By its flag. Throws std::out_of_range if there is none.
const ReadOption& read_option_named(std::string_view flag);

/// The items of a list with commas, trimmed.
std::vector<std::string> split_list(std::string_view list);

}  // namespace vlr
