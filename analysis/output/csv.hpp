#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vlr::analysis {

/// Someone's text as a CSV field. Text that a spreadsheet would run as a formula gets an
/// apostrophe in front, and so does text that starts with one, so that `csv_text_of` can undo it.
std::string csv_text(std::string_view text);
/// The text that `csv_text` was given, from a field that `split_csv` returned.
std::string csv_text_of(std::string_view field);

/// The fields of one line, unquoted; nothing if a quote is left open.
std::optional<std::vector<std::string>> split_csv(std::string_view line);
/// The lines of a text, without their ends. The last need not have one.
std::vector<std::string_view> split_lines(std::string_view text);

}  // namespace vlr::analysis
