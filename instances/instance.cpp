#include "instances/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iterator>
#include <limits>
#include <numeric>
#include <stdexcept>

#include "instances/builtin/gset.hpp"
#include "instances/formats/formats.hpp"
#include "instances/formats/model_builder.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

// The graph's weights add up to at most four times the scaled terms', which must stay in 2^60.
constexpr int kScaledBits = 57;

/// A power of ten that makes every weight whole, if a small enough one does.
std::optional<double> decimal_scale(const std::vector<Term>& terms, double total) {
  double smallest = total;
  for (const Term& term : terms) {
    if (const double size = std::abs(to_double(term.weight)); size > 0) {
      smallest = std::min(smallest, size);
    }
  }
  for (int exponent = -308; exponent <= 308; ++exponent) {
    const double scale = to_double(parse_number(fmt::format("1e{}", exponent)).value_or(0.0));
    if (smallest * scale < 0.5) continue;
    if (total * scale > 0x1p46) break;
    const auto is_whole = [&](const Term& term) {
      const double scaled = to_double(term.weight) * scale;
      return std::abs(scaled - std::round(scaled)) <= 0x1p-50 * std::abs(scaled);
    };
    if (std::all_of(terms.begin(), terms.end(), is_whole)) return scale;
  }
  return std::nullopt;
}

/// Appends edges whose cut is twice what the term adds to the objective at all zeros.
void add_doubled(Objective objective, const Term& term, std::int64_t weight, std::uint32_t anchor,
                 std::vector<Edge>& edges) {
  const bool linear = term.i == term.j;
  if (objective == Objective::kCut) {
    edges.push_back({term.i, term.j, 2 * weight});
  } else if (objective == Objective::kSpin) {
    edges.push_back(linear ? Edge{term.i, anchor, 4 * weight} : Edge{term.i, term.j, -4 * weight});
  } else {
    edges.push_back({term.i, anchor, weight});  // 2 x y = x + y - (x xor y)
    edges.push_back({term.j, anchor, weight});
    if (!linear) edges.push_back({term.i, term.j, -weight});
  }
}

Model gset_model(std::string_view name) {
  const EdgeList graph = make_gset(name);
  Model model;
  model.format = "gset";
  model.variables = graph.vertices;
  for (const Edge& edge : graph.edges) model.terms.push_back({edge.u, edge.v, edge.weight});
  sort_terms(model.terms);
  return model;
}

}  // namespace

Instance::Instance(Model model)
    : model_(std::move(model)), at_zero_(evaluate(model_, Bits(model_.variables))) {
  for (const Term& term : model_.terms) total_weight_ += std::abs(to_double(term.weight));
  is_exact_ = at_zero_.index() == 0 && total_weight_ < std::ldexp(1.0, kScaledBits);
  if (!is_exact_ && total_weight_ > 0) {
    if (const auto scale = decimal_scale(model_.terms, total_weight_)) {
      scale_ = *scale;
    } else {
      binary_exponent_ = kScaledBits - 1 - std::ilogb(total_weight_);
    }
  }

  const auto anchor = static_cast<std::uint32_t>(model_.variables);
  std::vector<Edge> edges;
  edges.reserve(model_.terms.size());
  for (const Term& term : model_.terms) {
    const std::int64_t weight =
        is_exact_ ? std::get<std::int64_t>(term.weight)
                  : std::llround(std::ldexp(to_double(term.weight) * scale_, binary_exponent_));
    add_doubled(model_.objective, term, model_.sense == Sense::kMaximize ? weight : -weight, anchor,
                edges);
  }
  divisor_ = 0;
  for (const Edge& edge : edges) divisor_ = std::gcd(divisor_, edge.weight);
  divisor_ = std::max<std::int64_t>(divisor_, 1);
  for (Edge& edge : edges) edge.weight /= divisor_;
  graph_ = Graph(anchor + (model_.objective == Objective::kCut ? 0 : 1), edges);
}

Bits Instance::solution_of(const Bits& sides) const {
  if (model_.objective == Objective::kCut) return sides;
  Bits solution(model_.variables);
  for (std::size_t i = 0; i < solution.size(); ++i) {
    solution.set(i, sides[i] != sides[model_.variables]);
  }
  return solution;
}

Number Instance::value_of(std::int64_t cut) const {
  const std::int64_t doubled = (model_.sense == Sense::kMaximize ? cut : -cut) * divisor_;
  if (is_exact_) return std::get<std::int64_t>(at_zero_) + doubled / 2;
  return to_double(at_zero_) +
         std::ldexp(static_cast<double>(doubled), -binary_exponent_ - 1) / scale_;
}

Number Instance::checked_value(const Bits& sides, std::int64_t cut) const {
  const Number value = evaluate(model_, solution_of(sides));
  const Number claimed = value_of(cut);
  const double tolerance = 1e-8 * total_weight_ + 4 * std::numeric_limits<double>::denorm_min();
  if (is_exact_ ? value != claimed : std::abs(to_double(value) - to_double(claimed)) > tolerance) {
    throw std::logic_error(fmt::format("the search claims {}, but its solution is worth {}",
                                       to_text(claimed), to_text(value)));
  }
  return value;
}

bool Instance::reaches(const Number& value, const Number& target) const {
  if (same_value(value, target)) return true;
  const bool both_whole = value.index() == 0 && target.index() == 0;
  const bool above = both_whole ? value > target : to_double(value) > to_double(target);
  return above == (model_.sense == Sense::kMaximize);
}

std::string Instance::digest() const {
  Digest digest;
  digest.add(fmt::format("{} {} {}\n", static_cast<int>(model_.objective),
                         static_cast<int>(model_.sense), model_.variables));
  std::string text;
  for (const Term& term : model_.terms) {
    if (to_double(term.weight) == 0) continue;
    fmt::format_to(std::back_inserter(text), "{} {} {}\n", term.i, term.j, to_text(term.weight));
    if (text.size() < (1 << 16)) continue;
    digest.add(text);
    text.clear();
  }
  return digest.add(text).hex();
}

std::string Instance::description() const {
  const bool is_cut = model_.objective == Objective::kCut;
  return fmt::format("format {}, {} {}, {} {}, {}", model_.format, model_.variables,
                     is_cut                                 ? "vertices"
                     : model_.objective == Objective::kSpin ? "spins"
                                                            : "variables",
                     model_.terms.size(), is_cut ? "edges" : "terms",
                     model_.sense == Sense::kMaximize ? "maximize" : "minimize");
}

Instance load_instance(const Source& source) {
  const std::string& location = source.location;
  const bool is_gset = is_gset_name(location);
  if (is_gset && !source.format.empty() && source.format != "gset") {
    throw InputError(location,
                     fmt::format("this is a Gset graph; for a file, write ./{}", location));
  }
  std::error_code ignored;
  if (!is_gset && location != "-" && !std::filesystem::exists(location, ignored)) {
    throw InputError(location, "no such file, and no Gset graph of that name");
  }
  Model model =
      is_gset ? gset_model(location) : read_model(read_text_file(location), source.format);
  if (source.sense) model.sense = *source.sense;
  return Instance(std::move(model));
}

}  // namespace vlr
