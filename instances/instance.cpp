#include "instances/instance.hpp"

#include <utility>

#include "instances/builtin/gset.hpp"
#include "instances/builtin/palubeckis.hpp"
#include "instances/builtin/problem_kinds.hpp"
#include "instances/formats/formats.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/number.hpp"
#include "vlr/constrained_model.hpp"
#include "vlr/large_vectors.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"

namespace vlr {
namespace {

Reading built_in_reading(std::string_view name) {
  if (is_generated_name(name)) return {.format = "generated", .problem = generate_problem(name)};
  if (const DenseRecipe* recipe = find_palubeckis(name)) {
    const std::size_t n = recipe->variables;
    Reading reading = {.format = "mqlib-qubo", .objective = Objective::kBinary, .variables = n};
    reserve_large(reading.terms, n * (n + 1) / 2);
    for_each_entry(*recipe, [&](std::uint32_t i, std::uint32_t j, int entry) {
      reading.terms.push_back({i, j, i == j ? entry : 2 * entry});
    });
    return reading;
  }
  const EdgeList graph = make_gset(name);
  Reading reading = {.format = "gset", .variables = graph.vertices};
  reserve_large(reading.terms, graph.edges.size());
  for (const Edge& edge : graph.edges) reading.terms.push_back({edge.u, edge.v, edge.weight});
  return reading;
}

std::shared_ptr<const AnyProblem> problem_of(Reading& reading) {
  if (reading.problem) return reading.problem;
  return std::make_shared<Model>(
      Model(reading.objective, std::move(reading.terms), reading.offset, reading.variables)
          .with_sense(reading.sense));
}

/// Throws InputError if it cannot have that sense.
std::shared_ptr<const AnyProblem> with_sense(std::shared_ptr<const AnyProblem> problem,
                                             std::optional<Sense> sense, std::string_view name) {
  if (!sense || sense == problem->sense()) return problem;
  if (const auto* model = dynamic_cast<const Model*>(problem.get()))
    return std::make_shared<Model>(model->with_sense(*sense));
  if (const auto* polynomial = dynamic_cast<const Polynomial*>(problem.get()))
    return std::make_shared<Polynomial>(polynomial->with_sense(*sense));
  if (const auto* constrained = dynamic_cast<const ConstrainedModel*>(problem.get()))
    return std::make_shared<ConstrainedModel>(constrained->with_sense(*sense));
  throw InputError(name, fmt::format("a problem of the kind {} has only one sense, which is to {}",
                                     problem->kind(), sense_name(problem->sense())));
}

Instance built_in_instance(const Source& source) {
  const std::string& name = source.location;
  Reading reading = built_in_reading(name);
  const auto problem = problem_of(reading);
  ReadOptions others = source.options;
  if (others.format == reading.format) others.format.clear();
  if (others.problem && problem_name(*others.problem) == problem->kind()) others.problem.reset();
  if (others != ReadOptions()) {
    throw InputError(name,
                     fmt::format("this is a built-in instance; for a file, write ./{}", name));
  }
  return {with_sense(problem, source.sense, name), reading.format};
}

}  // namespace

Instance::Instance(Reading reading) : reading_(std::move(reading)) {
  reading_.problem = problem_of(reading_);
  const auto* model = dynamic_cast<const Model*>(&problem());
  if (model == nullptr) return;
  std::size_t repeats = 0;
  std::pair<std::uint32_t, std::uint32_t> last = {1, 0};
  model->for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& /*weight*/) {
    if (std::exchange(last, {i, j}) == std::pair(i, j)) ++repeats;
  });
  if (repeats > 0) {
    reading_.details.push_back(fmt::format("{} repeated entries were added to the first", repeats));
  }
}

const Model& Instance::model() const {
  if (const Model* model = problem().quadratic()) return *model;
  if (problem().has_constraints())
    throw InputError("this needs a quadratic problem without constraints, and this one has some");
  throw InputError(fmt::format("this needs a quadratic problem, and this one of the kind {} is not",
                               problem().kind()));
}

const SearchSpace& Instance::space() const {
  const std::lock_guard guard(lazy_->mutex);
  if (!lazy_->space) lazy_->space = problem().search_space({});
  return *lazy_->space;
}

const Graph& Instance::graph() const {
  static_cast<void>(model());
  return *space().as_graph();
}

void Instance::forget_large_space() const {
  const std::lock_guard guard(lazy_->mutex);
  if (is_large()) lazy_->space.reset();
}

std::string Instance::digest() const {
  Digest digest;
  std::string text;
  problem().spell([&](std::string_view word, std::initializer_list<Number> numbers) {
    text += word;
    bool is_first = word.empty();
    for (const Number& number : numbers) {
      if (!std::exchange(is_first, false)) text += ' ';
      const auto* whole = std::get_if<std::int64_t>(&number);
      whole != nullptr ? text.append(fmt::format_int(*whole).c_str())
                       : text.append(to_text(number));
    }
    text += '\n';
    if (text.size() < (1 << 16)) return;
    digest.add(text);
    text.clear();
  });
  return digest.add(text).hex();
}

std::string Instance::description() const {
  std::string text = describe_problem(reading_.format, problem());
  for (const std::string& detail : reading_.details) text += "; " + detail;
  return text;
}

std::string describe_problem(std::string_view format, const AnyProblem& problem) {
  const std::string_view kind = problem.kind();
  std::string terms =
      fmt::format("{} {}", problem.term_count(), kind == "maxcut" ? "edges" : "terms");
  if (const auto* formula = dynamic_cast<const MaxSat*>(&problem))
    terms =
        fmt::format("{} soft and {} hard clauses", formula->soft().size(), formula->hard().size());
  if (const auto* model = dynamic_cast<const ConstrainedModel*>(&problem)) {
    terms = fmt::format("{} terms, {} rows with {} nonzeros", model->objective().term_count(),
                        model->rows().size(), model->rows().nonzeros());
  }
  return fmt::format("format {}, {} {}, {}, {}; problem {}", format, problem.variables(),
                     kind == "maxcut"  ? "vertices"
                     : kind == "ising" ? "spins"
                                       : "variables",
                     terms, sense_name(problem.sense()), kind);
}

std::string broken_text(const AnyProblem& problem, const std::vector<std::size_t>& broken) {
  constexpr std::size_t kMostNamed = 10;
  std::string text;
  for (std::size_t k = 0; k < std::min(broken.size(), kMostNamed); ++k)
    text += (k == 0 ? "" : ", ") + problem.constraint_name(broken[k]);
  return broken.size() > kMostNamed
             ? fmt::format("{} and {} more", text, broken.size() - kMostNamed)
             : text;
}

Instance read_instance(Stream bytes, const ReadOptions& options, std::optional<Sense> sense) {
  const std::string name = bytes.name();
  return within_memory(name, [&] {
    Reading reading = [&] {
      Document document(std::move(bytes));
      return read_problem({document, options, sense});
    }();
    reading.sense = sense.value_or(reading.sense);
    if (reading.problem) reading.problem = with_sense(reading.problem, sense, name);
    try {
      return Instance(std::move(reading));
    } catch (const std::invalid_argument& error) {
      throw InputError(name, error.what());
    }
  });
}

bool is_built_in(std::string_view name) {
  return is_gset_name(name) || name == kK2000 || find_palubeckis(name) != nullptr ||
         is_generated_name(name);
}

bool names_a_built_in(std::string_view name, const std::filesystem::path& directory) {
  std::error_code ignored;
  return is_gset_name(name) ||
         (is_built_in(name) && !std::filesystem::exists(directory / name, ignored));
}

Instance load_instance(const Source& source) {
  const std::string& location = source.location;
  if (is_built_in(location)) return built_in_instance(source);
  if (std::error_code ignored; location != "-" && !std::filesystem::exists(location, ignored)) {
    throw InputError(location, "no such file, and no built-in instance of that name");
  }
  return read_instance(Stream::open(location), source.options, source.sense);
}

}  // namespace vlr
