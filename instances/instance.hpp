#pragma once

#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "instances/reading/reading.hpp"
#include "vlr/search_space.hpp"

namespace vlr {

/// A problem, and what its file said besides.
class Instance {
 public:
  explicit Instance(Reading reading);
  Instance(std::shared_ptr<const AnyProblem> problem, std::string format)
      : Instance(Reading{.format = std::move(format), .problem = std::move(problem)}) {}

  [[nodiscard]] const AnyProblem& problem() const { return *reading_.problem; }
  [[nodiscard]] const std::shared_ptr<const AnyProblem>& shared_problem() const {
    return reading_.problem;
  }
  /// For what works only on a quadratic problem. Throws InputError for any other.
  [[nodiscard]] const Model& model() const;
  [[nodiscard]] const std::string& format() const { return reading_.format; }
  /// One a variable, if the file names them.
  [[nodiscard]] const std::vector<std::string>& labels() const { return reading_.labels; }
  /// The same as JSON, if the file gives them types.
  [[nodiscard]] const std::vector<std::string>& typed_labels() const {
    return reading_.typed_labels;
  }
  /// The names of the file's variables that have no bit.
  [[nodiscard]] const std::vector<std::string>& left_out() const { return reading_.left_out; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return reading_.warnings; }

  /// For those who drive a Search themselves. It is made on first use, from any thread.
  [[nodiscard]] const SearchSpace& space() const;
  /// Throws as `model` does.
  [[nodiscard]] const Graph& graph() const;

  /// Gives back the memory of a large one, which nobody may be using.
  void forget_large_space() const;
  [[nodiscard]] bool is_large() const { return reading_.problem->term_count() > 1'000'000; }

  /// SHA-256 of the problem itself: the same however the file was ordered, spelt or packed.
  [[nodiscard]] std::string digest() const;
  /// Format, size, sense and problem, and the columns, offset and scale that were taken.
  [[nodiscard]] std::string description() const;

 private:
  struct LazySpace {
    std::mutex mutex;
    std::unique_ptr<SearchSpace> space;
  };

  Reading reading_;  // Its terms have become its problem.
  std::shared_ptr<LazySpace> lazy_ = std::make_shared<LazySpace>();
};

/// Where a problem comes from, and how to read it.
struct Source {
  std::string location;  ///< A built-in name, a path, or "-".
  ReadOptions options;
  std::optional<Sense> sense;
};

bool is_built_in(std::string_view name);
/// The same for a name that the user wrote. A file in `directory` comes first, except for the Gset.
bool names_a_built_in(std::string_view name, const std::filesystem::path& directory);

/// Both throw InputError.
Instance load_instance(const Source& source);
Instance read_instance(Stream bytes, const ReadOptions& options = {},
                       std::optional<Sense> sense = {});

inline std::string_view sense_name(Sense sense) {
  return sense == Sense::kMinimize ? "minimize" : "maximize";
}
/// Format, size, sense and problem, in words.
std::string describe_problem(std::string_view format, const AnyProblem& problem);
/// The names of the first few broken constraints.
std::string broken_text(const AnyProblem& problem, const std::vector<std::size_t>& broken);

}  // namespace vlr
