// What goes into the reading of an instance file, and what comes out.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "instances/text/document.hpp"
#include "vlr/model.hpp"
#include "vlr/terms.hpp"

namespace vlr {

/// In the order of Objective.
inline constexpr std::array<std::string_view, 3> kProblemNames = {"maxcut", "qubo", "ising"};

inline std::string_view problem_name(Objective objective) {
  return kProblemNames.at(static_cast<std::size_t>(objective));
}

inline Sense usual_sense(Objective objective) {
  return objective == Objective::kCut ? Sense::kMaximize : Sense::kMinimize;
}

/// What the user says of a file. Each is a flag and a key of a config.
struct ReadOptions {
  std::string format;  ///< Empty to detect it.
  std::optional<Objective> problem;
  std::vector<std::string> columns;  ///< Two ends and perhaps a weight: names, or places from 1.
  std::optional<bool> has_header;
  std::optional<bool> adds_both_ways;   ///< Or do (u, v) and (v, u) count as one edge?
  std::optional<std::uint64_t> pick;    ///< Of several problems, from 1.
  std::optional<bool> has_comments;     ///< Or are `#`, `%` and `//` text like any other?
  std::optional<bool> halves_brackets;  ///< Of an LP file's objective, if no `/ 2` follows them.
  /// The weight of an edge or a cell that has none, where others have one.
  std::optional<Number> missing;

  [[nodiscard]] bool is_for_a_graph() const { return !problem || *problem == Objective::kCut; }
  bool operator==(const ReadOptions&) const = default;
};

struct Input {
  Document& document;
  const ReadOptions& options;
  std::optional<Sense> sense;  ///< The user's, so that comments need not settle it.

  /// Throws an InputError that names the file and that line.
  template <class... Values>
  [[noreturn]] void fail(std::size_t line, fmt::format_string<Values...> cause,
                         Values&&... values) const {
    throw InputError(document.name(), line, fmt::format(cause, std::forward<Values>(values)...));
  }
};

struct Reading {
  std::string format;
  Objective objective = Objective::kCut;
  Sense sense = Sense::kMaximize;
  std::size_t variables = 0;
  std::vector<Term> terms;
  Number offset = 0;
  std::vector<std::string> labels;  ///< One a variable, if the file names them.
  /// The same as JSON, if the file gives them types: 1, "1" and [0, 1].
  std::vector<std::string> typed_labels;
  std::vector<std::string> left_out;  ///< The names of the file's variables that have no bit.
  std::vector<std::string> details;   ///< For the line that says what was read.
  std::vector<std::string> warnings;  ///< Only of what cannot change the answer.
  /// A problem of clauses, products or rows, in place of the objective, the sense and the terms.
  std::shared_ptr<const AnyProblem> problem;
};

}  // namespace vlr
