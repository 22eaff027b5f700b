// A table in each language but LaTeX.
#pragma once

#include <string>

#include "analysis/output/table.hpp"

namespace vlr::analysis {

std::string to_terminal(const Table& whole);
/// Values only, with every digit: no marks, title or notes.
std::string to_csv(const Table& table);
std::string to_markdown(const Table& whole);
std::string to_html(const Table& whole);

}  // namespace vlr::analysis
