// What the writers share.
#include "instances/formats/each_format.hpp"

namespace vlr {

void declare_problem(const Model& model, char comment_mark, Output& output) {
  output.print("{} vlr-problem: {}\n", comment_mark, problem_name(model.objective()));
  if (is_zero(model.offset())) return;
  output.print("{} offset: {}\n", comment_mark, to_text(model.offset()));
}

void write_triples(const Model& model, std::string (*spell)(const Number&), Output& output) {
  std::vector<bool> is_named(model.variables());
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    output.print("{} {} {}\n", i, j, spell(weight));
    is_named[i] = is_named[j] = true;
  });
  for (std::size_t i = 0; i < is_named.size(); ++i) {
    if (!is_named[i]) output.print("{0} {0} 0\n", i);
  }
}

std::vector<std::vector<std::pair<std::uint32_t, Number>>> rows_of(const Model& model) {
  std::vector<std::vector<std::pair<std::uint32_t, Number>>> rows(model.variables());
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    rows[i].emplace_back(j, weight);
    if (i != j) rows[j].emplace_back(i, weight);
  });
  return rows;
}

void for_each_cell(const Model& model, const std::function<void(const Number&, bool)>& visit) {
  constexpr std::size_t kMostRows = 30'000;
  const std::size_t n = model.variables();
  if (n == 0 || n > kMostRows) {
    throw InputError(fmt::format(
        "a dense matrix has from 1 to {} rows, and this would have {}; --to mtx has no such limit",
        kMostRows, n));
  }
  const auto rows = rows_of(model);
  for (std::size_t i = 0; i < n; ++i) {
    auto entry = rows[i].begin();
    for (std::size_t j = 0; j < n; ++j) {
      const Number weight = entry != rows[i].end() && entry->first == j ? (entry++)->second : 0;
      visit(j >= i || model.objective() == Objective::kCut ? weight : 0, j + 1 == n);
    }
  }
}

}  // namespace vlr
