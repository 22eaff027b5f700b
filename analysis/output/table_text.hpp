// A table as CSV, Markdown or HTML.
#pragma once

#include <string>

#include "analysis/output/table.hpp"

namespace vlr::analysis {

/// Values only, with every digit: no marks, title or notes.
std::string to_csv(const Table& table);
std::string to_markdown(const Table& whole);
std::string to_html(const Table& whole);

}  // namespace vlr::analysis
