#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vlr::analysis {

/// One entry of a table. Its text is always plain: each renderer escapes it.
struct Entry {
  std::string text;
  bool bold = false;
  bool bracketed = false;
};

/// An entry for a number that may be absent, with `decimals` places or, without them, exactly.
Entry number(std::optional<double> value, std::optional<int> decimals = std::nullopt);

struct Column {
  enum Kind { kNumber, kText, kProse };
  std::string name;
  Kind kind = kNumber;
  std::string group;  ///< A heading over neighbouring columns.
};

struct Table {
  std::string file;  ///< Without an extension.
  std::string title;
  std::vector<Column> columns;
  std::vector<std::vector<Entry>> rows;
  std::vector<std::string> notes;
};

template <class Item>
void extend(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

std::string to_terminal(const Table& table);
/// Values only: no marks, title or notes.
std::string to_csv(const Table& table);
std::string to_markdown(const Table& table);
/// A fragment that needs only the booktabs package.
std::string to_latex(const Table& table);
std::string to_html(const Table& table);

}  // namespace vlr::analysis
