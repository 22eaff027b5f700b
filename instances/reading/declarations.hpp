#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "instances/text/document.hpp"
#include "vlr/model.hpp"

namespace vlr {

template <class Value>
struct Declared {
  Value value;
  std::size_t line;
};

/// What comments say of the problem, as in `# offset=10`, `c scale : 2.0` or `# vartype=SPIN`.
struct Declarations {
  std::optional<Declared<Objective>> problem;
  std::optional<Declared<Sense>> sense;
  std::optional<Declared<Number>> offset;
  std::optional<Declared<Number>> scale;
  bool has_objective_offset = false;  ///< The offset has the name that QOBLIB gives it.
  std::set<std::size_t> lines;        ///< Of the comments that declare these.
  std::vector<std::string> warnings;  ///< Of comments that may mean one, but were not understood.
};

/// From the comments that have been passed so far. Throws InputError if two disagree.
Declarations declarations_of(const Document& document);

}  // namespace vlr
