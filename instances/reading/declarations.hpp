#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <vector>

#include "instances/text/document.hpp"
#include "vlr/model.hpp"

namespace vlr {

template <class Value>
struct Declared {
  Value value;
  std::size_t line;
};

/// A comment that speaks of a constant, a scale or a sense, but in words that declare none.
struct Hint {
  Comment comment;
  std::optional<Sense> sense;  ///< None if it speaks of a constant or a scale.
  bool names_the_objective = false;
  bool is_sure = false;  ///< It would be a declaration, if its value were one plain number.
};

/// What comments say of the problem, as in `# offset=10`, `c scale : 2.0` or `# vartype=SPIN`.
struct Declarations {
  std::optional<Declared<Objective>> problem;
  std::optional<Declared<Sense>> sense;
  std::optional<Declared<Number>> offset;
  std::optional<Declared<Number>> scale;
  bool has_objective_offset = false;  ///< The offset has the name that QOBLIB gives it.
  std::set<std::size_t> lines;        ///< Of the comments that declare these.
  std::vector<Hint> hints;
};

/// From the comments that have been passed so far. Throws InputError if two disagree.
Declarations declarations_of(const Document& document);

/// The hints in a line of prose, such as a title.
std::vector<Hint> hints_in(const Comment& comment);

}  // namespace vlr
