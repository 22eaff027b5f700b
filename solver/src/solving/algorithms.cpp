// Looks an algorithm up in the table of methods, checks what it is given, and starts it.
#include "vlr/algorithms.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "search/black_box_run.hpp"
#include "search/islands.hpp"
#include "search/walk.hpp"
#include "solving/methods.hpp"

namespace vlr {
namespace {

std::string text_of(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

/// Runs on a graph without vertices: there is nothing to do but count.
class EmptyRuns final : public Search {
 public:
  explicit EmptyRuns(bool proves) : proves_(proves) {}
  void advance(std::uint64_t budget, const ShouldPause& /*should_pause*/) override {
    result_.evaluations = std::max(result_.evaluations, budget);
  }
  [[nodiscard]] std::uint64_t evaluations() const override { return result_.evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override { return 0; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override { return result_; }
  [[nodiscard]] bool is_optimal() const override { return proves_; }
  void transfer(Serialiser& serialiser) override { serialiser(result_); }

 private:
  bool proves_;
  RunResult result_;
};

template <class Test>
std::string names_of(Test test) {
  std::string names;
  for (const Method& method : methods()) {
    if (test(method)) names.append(names.empty() ? "" : ", ").append(method.algorithm.name);
  }
  return names;
}

const Method& find_method(std::string_view name) {
  for (const Method& method : methods()) {
    if (method.algorithm.name == name) return method;
  }
  throw std::invalid_argument("there is no algorithm '" + std::string(name) + "'; there are " +
                              names_of([](const Method& /*method*/) { return true; }));
}

void check_suits(const Method& method, const SearchContext& context) {
  if (method.suits(context)) return;
  const std::string_view needs =
      method.requirement.holds != nullptr ? method.requirement.text
      : method.algorithm.needs == Needs::kGraph
          ? "a quadratic problem"
          : "a formula, a polynomial or a model with rows that is not quadratic";
  throw std::invalid_argument(std::string(method.algorithm.name) + " needs " + std::string(needs) +
                              "; this one can be searched by " +
                              names_of([&](const Method& other) { return other.suits(context); }));
}

/// The parameters of the context are not yet resolved.
std::unique_ptr<Search> start_checked(std::string_view name, SearchContext context) {
  const Method& method = find_method(name);
  const Algorithm& algorithm = method.algorithm;
  context.parameters = algorithm.resolve(context.parameters);
  choose_kernel(kernel_name(context.kernel));  // Throws if this processor lacks it.
  if (context.seeds.empty() || context.seeds.size() > algorithm.batch_size(context.kernel)) {
    throw std::invalid_argument("a search on this kernel takes from 1 to " +
                                std::to_string(algorithm.batch_size(context.kernel)) + " seeds");
  }
  check_suits(method, context);
  if (context.escape) algorithm.check_takes_a_rule(context.parameters);
  if (context.graph != nullptr && context.size() == 0)
    return std::make_unique<EmptyRuns>(algorithm.proves);
  // An algorithm that proves is a portfolio, which meters each of its members.
  if (!context.is_black_box() || algorithm.proves) return method.start_alone(context);
  return start_on_black_box(
      context, metered([&method](const SearchContext& own) { return method.start_alone(own); }));
}

}  // namespace

bool Method::suits(const SearchContext& context) const {
  if (algorithm.needs == Needs::kGraph && context.graph == nullptr) return false;
  if (algorithm.needs == Needs::kTerms && table_of(context) == nullptr) return false;
  return requirement.holds == nullptr || requirement.holds(context);
}

std::unique_ptr<Search> Method::start_alone(const SearchContext& context) const {
  return start ? start(context) : start_islands(context, make);
}

const std::vector<Algorithm>& algorithms() {
  static const std::vector<Algorithm> all = [] {
    std::vector<Algorithm> rows;
    for (const Method& method : methods()) rows.push_back(method.algorithm);
    return rows;
  }();
  return all;
}

const Algorithm& find_algorithm(std::string_view name) {
  return algorithms()[static_cast<std::size_t>(&find_method(name) - methods().data())];
}

void Parameter::check(double value) const {
  if (value >= least && value <= most && (!whole || value == std::floor(value))) return;
  throw std::invalid_argument(std::string(name) + " must be a " + (whole ? "whole " : "") +
                              "number from " + text_of(least) + " to " + text_of(most) + ", not " +
                              text_of(value));
}

Parameters Algorithm::resolve(const Parameters& given) const {
  Parameters all;
  for (const Parameter& parameter : parameters) {
    const auto found = given.find(parameter.name);
    const double value = found == given.end() ? parameter.fallback : found->second;
    // A default may lie outside the bounds, to stand for "not given".
    if (value != parameter.fallback) parameter.check(value);
    all.emplace(parameter.name, value);
  }
  for (const auto& [key, value] : given) {
    if (!all.contains(key)) {
      throw std::invalid_argument(std::string(name) + " has no parameter '" + key + "'");
    }
  }
  return all;
}

void Algorithm::check_fits(const AnyProblem& problem) const {
  if (needs == Needs::kGainsAndFlips || (needs == Needs::kGraph && problem.quadratic() != nullptr))
    return;
  const std::shared_ptr<const SearchSpace> space = problem.kept_search_space({});
  const Graph* graph = space->as_graph();
  check_suits(find_method(name), {graph, graph == nullptr ? space.get() : nullptr});
}

void Algorithm::check_takes_a_rule(const Parameters& given) const {
  if (!climbs) {
    throw std::invalid_argument(
        std::string(name) + " takes no escape rule; those that do are " +
        names_of([](const Method& method) { return method.algorithm.climbs; }));
  }
  if (resolve(given).at("escape_growth") != 1)
    throw std::invalid_argument("an escape rule takes the place of escape_growth; give only one");
}

std::unique_ptr<Search> start_search(const Graph& graph, std::string_view algorithm,
                                     std::span<const std::uint64_t> seeds,
                                     const Parameters& parameters, Kernel kernel) {
  return start_hosted_search({}, graph, algorithm, seeds, parameters, kernel);
}

std::unique_ptr<Search> start_hosted_search(const Host& host, const Graph& graph,
                                            std::string_view algorithm,
                                            std::span<const std::uint64_t> seeds,
                                            const Parameters& parameters, Kernel kernel) {
  return start_checked(algorithm, {&graph,
                                   nullptr,
                                   parameters,
                                   {seeds.begin(), seeds.end()},
                                   kernel,
                                   std::make_shared<Host>(host)});
}

std::unique_ptr<Search> start_search_in(const SearchSpace& space, const Host& host,
                                        std::string_view algorithm,
                                        std::span<const std::uint64_t> seeds,
                                        const Parameters& parameters, Kernel kernel,
                                        const EscapeRule& escape) {
  const Graph* graph = space.as_graph();
  return start_checked(algorithm, {.graph = graph,
                                   .space = graph != nullptr ? nullptr : &space,
                                   .parameters = parameters,
                                   .seeds = {seeds.begin(), seeds.end()},
                                   .kernel = graph != nullptr ? kernel : Kernel::kScalar,
                                   .host = std::make_shared<Host>(host),
                                   .encoding = &space,
                                   .escape = escape});
}

}  // namespace vlr
