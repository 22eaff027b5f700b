#include "analysis/paper/published.hpp"

#include <fmt/format.h>

#include "analysis/output/csv.hpp"
#include "embedded/published.hpp"

namespace vlr::analysis {
namespace {

std::vector<PublishedRow> parse_table(std::string_view text) {
  const std::vector<std::string_view> lines = split_lines(text);
  const std::vector<std::string> columns = split_csv(lines[0]).value();
  std::vector<PublishedRow> rows(lines.size() - 1);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const std::vector<std::string> fields = split_csv(lines[row + 1]).value();
    for (std::size_t i = 0; i < columns.size(); ++i) rows[row].fields[columns[i]] = fields.at(i);
  }
  return rows;
}

}  // namespace

const std::string& PublishedRow::text(std::string_view column) const {
  return fields.at(std::string(column));
}

std::optional<double> PublishedRow::operator[](std::string_view column) const {
  return value_in(text(column));
}

double PublishedRow::average_at(double d_factor) const {
  return (*this)[fmt::format("avg_d_{}", d_factor)].value();
}

const std::vector<PublishedRow>& published(std::string_view table) {
  static const auto tables = [] {
    std::map<std::string_view, std::vector<PublishedRow>> all;
    for (const auto& file : embedded::published) all[file.name] = parse_table(file.text);
    return all;
  }();
  return tables.at(table);
}

const PublishedRow* published(std::string_view table, const Instance& instance) {
  for (const PublishedRow& row : published(table)) {
    if (instance.is_gset && row.text("instance") == instance.name) return &row;
  }
  return nullptr;
}

std::optional<std::size_t> paper_variant(const Study& study, std::string_view algorithm,
                                         double d_factor, double list_size, bool is_scalar) {
  const decltype(Variant::parameters) wanted = {
      {"d_factor", d_factor}, {"escape_growth", 1}, {"list_size", list_size}};
  for (std::size_t i = 0; i < study.variants.size(); ++i) {
    const Variant& variant = study.variants[i];
    if (variant.algorithm == algorithm && variant.parameters == wanted &&
        variant.is_scalar == is_scalar)
      return i;
  }
  return std::nullopt;
}

}  // namespace vlr::analysis
