#include "instances/old_readings.hpp"

#include <algorithm>

#include "instances/formats/formats.hpp"
#include "instances/reading/mirrors.hpp"
#include "instances/tables/labels.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

std::optional<std::size_t> old_column(const Lines& lines,
                                      std::initializer_list<std::string_view> names) {
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (std::find(names.begin(), names.end(), lower_case(lines[i])) != names.end()) return i;
  }
  return std::nullopt;
}

Number old_weight(const Lines& lines, std::size_t column) {
  if (!lines[column].empty()) return lines.weight(lines[column]);
  for (const std::string_view key : {"'weight'", "\"weight\""}) {
    const std::size_t at = lines.attributes().find(key);
    if (at == std::string_view::npos) continue;
    std::string_view value = trim(lines.attributes().substr(at + key.size()));
    if (!value.starts_with(':')) continue;
    value = value.substr(1, value.find_first_of(",})") - 1);
    return lines.weight(trim(value.substr(value.find('(') + 1)));
  }
  return 1;
}

/// The digest tells which separator it chose, and how many lines it took for headings.
Reading old_edge_list(Document& document, char separator, int headings) {
  Lines lines(document);
  lines.separate_by(separator);
  for (int k = 0; k < headings; ++k) lines.next();
  auto from = old_column(lines, {"source", "from", "src", "node1", "vertex1", "tail"});
  auto to = old_column(lines, {"target", "to", "dst", "dest", "node2", "vertex2", "head"});
  std::size_t weight = 2;
  if (from && to) {
    weight = old_column(lines, {"weight", "w", "value", "cost"})
                 .value_or(lines.size() == 3 ? 3 - *from - *to : 2);
  } else {
    from = 0;
    to = 1;
  }
  Reading reading = {.format = "edgelist"};
  Labels labels;
  while (lines.next()) {
    if (lines[*from].empty() || lines[*to].empty()) lines.fail("an end is missing");
    reading.terms.push_back({labels.code_of(lines[*from], lines), labels.code_of(lines[*to], lines),
                             old_weight(lines, weight)});
  }
  labels.give_to(reading, lines);
  return reading;
}

/// Today's reader, without the meaning that is now given to what it finds.
Reading old_reading(Document& document, std::string_view format) {
  const ReadOptions options = {.format = std::string(format)};
  Listing listing = find_format(format).read({document, options});
  if (listing.layout == Layout::kMatrix) {
    std::erase_if(listing.terms, [](const Term& term) { return term.i == term.j; });
    settle_mirrors(listing, {document, options});
  }
  return std::move(static_cast<Reading&>(listing));
}

}  // namespace

std::optional<Instance> load_as_it_was_read(const Source& source, Edition edition,
                                            const std::string& digest) {
  std::optional<Instance> found;
  if (edition == Edition::kCurrent) return found;
  const auto attempt = [&](auto read) {
    if (found) return;
    try {
      Document document(Stream::open(source.location), edition);
      Reading reading = read(document);
      reading.sense = source.sense.value_or(reading.sense);
      Instance instance(std::move(reading));
      if (instance.digest() == digest) found = std::move(instance);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): then it was another reading.
    } catch (const std::invalid_argument&) {  // NOLINT(bugprone-empty-catch)
    }
  };
  attempt([&](Document& document) { return read_problem({document, source.options}); });
  if (edition != Edition::kFirst) return found;
  for (const std::string_view format :
       {"gset", "mtx", "dimod-coo", "qbsolv", "dimacs", "mqlib-qubo", "biqmac-qubo"}) {
    attempt([&](Document& document) { return old_reading(document, format); });
  }
  for (const char separator : {' ', ',', '\t', ';'}) {
    for (const int headings : {0, 1, 2}) {
      attempt([&](Document& document) { return old_edge_list(document, separator, headings); });
    }
  }
  return found;
}

}  // namespace vlr
