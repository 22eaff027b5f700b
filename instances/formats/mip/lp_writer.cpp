// Writes CPLEX's LP format. Variables are named by their numbers, so that every program reads them.
#include <unordered_set>

#include "instances/formats/each_format.hpp"
#include "instances/formats/mip/program.hpp"
#include "vlr/constrained_model.hpp"

namespace vlr {
namespace {

void write_objective(const Model& model, Output& output) {
  output.print("{}\n obj:\n", model.sense() == Sense::kMinimize ? "Minimize" : "Maximize");
  // Every variable is named here, which fixes their order.
  std::size_t named = 0;
  const auto name_up_to = [&](std::size_t end) {
    for (; named < end; ++named) output.print(" + 0 x{}\n", named);
  };
  bool has_products = false;
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    has_products |= i != j;
    if (i != j) return;
    name_up_to(i);
    output.print(" {} x{}\n", signed_text(weight), i);
    named = i + 1;
  });
  name_up_to(model.variables());
  if (!is_zero(model.offset()))
    output.print(" {} {}\n", signed_text(model.offset()), kConstantVariable);
  if (has_products) output.print(" + [\n");
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    if (i != j) output.print(" {} x{} * x{}\n", signed_text(times(weight, 2)), i, j);
  });
  if (has_products) output.print(" ] / 2\n");
  output.print("Subject To\n");
}

/// The format has no way to quote a name. Each character that some solver would misread becomes
/// `_`, and brackets become round. A name that could be a keyword or a number gets a `_` before it.
std::string title_of(std::string_view name) {
  constexpr std::size_t kLongest = 200;
  std::string title(name.substr(0, kLongest));
  for (char& c : title) {
    if (c == '[' || c == ']') c = c == '[' ? '(' : ')';
    if (std::isalnum(static_cast<unsigned char>(c)) == 0 && !contains("(),.", c)) c = '_';
  }
  if (title.empty()) return title;
  constexpr std::string_view kKeywords =
      " min max minimize maximize minimise maximise minimum maximum st st. s.t. subject such bound "
      "bounds bin binary binaries gen general generals int integer integers semi semis sos free "
      "end ";
  const std::string lower = lower_case(title);
  const bool is_safe = (std::isalpha(title[0]) != 0 || title[0] == '_') &&
                       !lower.starts_with("inf") && !lower.starts_with("nan") &&
                       !is_among(lower, kKeywords);
  return is_safe ? title : "_" + title;
}

void write_row(std::string_view title, std::span<const Coefficient> row, std::string_view relation,
               const Number& limit, Output& output) {
  constexpr std::size_t kTermsALine = 8;
  output.print(" {}{}", title, title.empty() ? "" : ":");
  for (std::size_t k = 0; k < row.size(); ++k) {
    output.print("{} {} x{}", k > 0 && k % kTermsALine == 0 ? "\n" : "", signed_text(row[k].value),
                 row[k].variable);
  }
  output.print("{} {} {}\n", row.empty() ? " 0 x0" : "", relation, to_text(limit));
}

void write_rows(const LinearRows& rows, Output& output) {
  std::unordered_set<std::string> titles;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const auto& [lower, upper] = rows.limits(row);
    const std::string number = std::to_string(row + 1);
    std::string title = title_of(rows.name(row));
    if (!title.empty() && !titles.insert(title).second) title += "~" + number;
    if (lower) write_row(title, rows[row], lower == upper ? "=" : ">=", *lower, output);
    if (lower != upper && upper)
      write_row(lower ? std::string(kUpperSideTitle) + number : title, rows[row], "<=", *upper,
                output);
    if (!lower && !upper)
      write_row(std::string(kFreeRowTitle) + number, rows[row], ">=", -1e30, output);
  }
}

void write_variables(const Model& model, Output& output) {
  if (!is_zero(model.offset())) output.print("Bounds\n {} = 1\n", kConstantVariable);
  output.print("Binary\n");
  for (std::size_t i = 0; i < model.variables(); ++i) output.print(" x{}\n", i);
  output.print("End\n");
}

}  // namespace

void write_lp(const Draft& draft, Output& output) {
  write_objective(draft.model, output);
  write_variables(draft.model, output);
}

bool write_lp_with_rows(const AnyProblem& problem, Output* output) {
  const auto* model = dynamic_cast<const ConstrainedModel*>(&problem);
  if (model == nullptr || model->objective().objective() != Objective::kBinary) return false;
  if (output == nullptr) return true;
  output->print("{}\n", kLpKeepsRows);
  write_objective(model->objective(), *output);
  write_rows(model->rows(), *output);
  write_variables(model->objective(), *output);
  return true;
}

}  // namespace vlr
