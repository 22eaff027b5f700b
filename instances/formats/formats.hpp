#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "instances/reading/listing.hpp"
#include "instances/text/output.hpp"

namespace vlr {

/// A model to be written, in a form that its format holds. No two terms have the same ends.
struct Draft {
  const Model& model;
  const std::vector<std::string>& labels;  ///< Perhaps none.
  std::vector<std::string> typed_labels;   ///< The same as JSON, or none.
};

using Detector = bool(const Input&);
using Reader = Listing(const Input&);
using ModelWriter = void(const Draft&, Output&);
using ProblemWriter = bool(const AnyProblem&, Output*);

struct Writer {
  enum Holds { kGraph, kQubo, kQuboOrIsing, kAnyProblem };
  enum Keeps { kNoOffset, kOffsetInAComment, kOffset };

  ModelWriter* write = nullptr;
  Holds holds = kAnyProblem;
  Keeps keeps = kNoOffset;
  /// Without one, it is the usual sense of the problem.
  std::optional<Sense> sense;
  bool is_detected = true;  ///< Else reading it back may take flags.
  bool has_either_sense = false;
};

struct Format {
  std::string_view name;
  std::string_view help;
  /// Does the file say that it has this format? Null if it never does.
  Detector* has_mark;
  /// Failing any mark: do its rows have this shape? Throws InputError if they also have another.
  Detector* has_shape;
  Reader* read;
  Writer writer;
  /// For a problem of clauses, products or rows, which `writer` cannot take: does it hold this
  /// problem, as it is but for its sense? If so, and there is an output, it writes it.
  ProblemWriter* write_problem = nullptr;

  [[nodiscard]] bool is_written() const {
    return writer.write != nullptr || write_problem != nullptr;
  }
};

std::span<const Format> formats();
/// Throws InputError if there is none of that name.
const Format& find_format(std::string_view name);

/// Reads a problem in the named format, or, without a name, in the one that the content shows.
/// Throws InputError.
Reading read_problem(const Input& input);

}  // namespace vlr
