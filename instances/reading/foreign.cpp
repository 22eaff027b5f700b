#include "instances/reading/foreign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

using namespace std::string_view_literals;

struct Kind {
  std::string_view mark;
  std::string_view name;
  std::string_view advice;
};

constexpr std::string_view kAsEdgeList =
    "load it in networkx, and save it with nx.write_edgelist(G, 'graph.txt')";
constexpr std::string_view kAsMatrix = "save the matrix with numpy.save or scipy.io.mmwrite";
constexpr std::string_view kAsCsv = "save the table as CSV";
constexpr std::string_view kAsJson = "save it with json.dump(bqm.to_serializable(), file)";

/// By their first bytes.
constexpr std::array kBinaries = {
    Kind{"\xd0\xcf\x11\xe0", "an Excel workbook", "save the sheet as CSV"},
    Kind{"PAR1", "a Parquet file", kAsCsv},
    Kind{"ARROW1", "an Arrow or Feather file", kAsCsv},
    Kind{"SQLite format 3", "an SQLite database", kAsCsv},
    Kind{"\x89HDF", "an HDF5 file", kAsMatrix},
    Kind{"MATLAB ", "a MATLAB file", "save the matrix with writematrix"},
    Kind{"X\n\0\0\0"sv, "an R object", kAsCsv},
    Kind{"\x80\x04\x95", "a Python pickle", kAsMatrix},
    Kind{"\x80\x05\x95", "a Python pickle", kAsMatrix},
    Kind{"DIMODBQM", "dimod's binary form of a model", kAsJson},
    Kind{"DIMODCQM", "a constrained model of dimod",
         "pass it to vlr.solve() in Python, or save it with dimod.lp.dump(cqm, file)"},
    Kind{"%PDF-", "a PDF document", "give the file that it describes"},
    Kind{"7z\xbc\xaf", "a 7z archive", "unpack it first"},
    Kind{"Rar!\x1a", "a RAR archive", "unpack it first"},
};

/// By what their head holds, if it opens with `<`. The last is for any other.
constexpr std::array kMarkups = {
    Kind{"<graphml", "GraphML", kAsEdgeList},
    Kind{"<gexf", "GEXF", "export its edge table from Gephi as CSV"},
    Kind{"<workbook", "an Excel workbook", "save the sheet as CSV"},
    Kind{"html", "an HTML page", "download the raw file, not the page that shows it"},
    Kind{"<?xml", "XML", kAsEdgeList},
};

constexpr Kind kSolution = {"", "a solution",
                            "the instance comes first, as in `vlr verify INSTANCE SOLUTION`"};

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::optional<Kind> kind_of_json(std::string_view text) {
  // A model's labels and notes may be any words.
  for (const char* mark :
       {"\"binaryquadraticmodel\"", "\"linear_biases\"", "\"linear_terms\"", "\"variable_ids\""}) {
    if (has(text, mark)) return std::nullopt;
  }
  if (has(text, "\"solution\"") || has(text, "\"sampleset\"")) return kSolution;
  if (has(text, "\"nodes\"") || has(text, "\"links\""))
    return Kind{"", "a graph in JSON", kAsEdgeList};
  if (trim(text.substr(1)).starts_with('"')) return std::nullopt;
  return Kind{"", "a dictionary as Python prints it",
              "write a line `u v weight` for each entry, and give --problem"};
}

/// Sides alone: in one string, in one row or in one column.
bool is_a_list_of_sides(Lines lines) {
  const std::size_t width = lines.size();
  std::size_t digits = 0;
  std::size_t rows = 0;
  do {
    if (lines.text().find_first_not_of("01+-.,;[] \t") != std::string_view::npos ||
        (++rows > 1 && (width > 1 || lines.size() > 1))) {
      return false;
    }
    digits += width > 1 ? width : lines[0].size();
  } while (rows < 1000 && lines.next());
  return width == 1 ? digits > 2 : width > 3;
}

/// A name, three letters for the kind of problem, and a sense.
bool is_qplib(Lines lines) {
  return lines.next() && lines[0].size() == 3 && has("LDCQ", lines[0].substr(0, 1)) &&
         lines.next() && (lower_case(lines[0]) == "minimize" || lower_case(lines[0]) == "maximize");
}

std::optional<Kind> kind_of_lines(Document& document) {
  Lines lines(document);
  if (!lines.next()) return std::nullopt;
  const std::string_view text = trim(lines.text());
  const std::string first = lower_case(lines[0]);
  Lines rest = lines;
  const std::string second = rest.next() ? lower_case(rest[0]) : "";
  const bool is_claim = first == "value" && lines.size() == 2 && is_numeral(lines[1]);
  if ((is_claim && (second.empty() || second == "solution")) ||
      (first == "solution" && second.empty()) || is_a_list_of_sides(lines)) {
    return kSolution;
  }
  if (is_qplib(lines)) return Kind{"", "a QPLIB file", "have a solver write it as LP or MPS"};
  if (first == "version" && second == "oid") {
    return Kind{"", "a Git LFS pointer", "fetch the file itself with `git lfs pull`"};
  }
  if (text.starts_with(">>graph6<<") || text.starts_with(">>sparse6<<"))
    return Kind{"", "graph6", kAsEdgeList};
  if (has(document.head().substr(0, 1000), "\n# GMT ")) {
    return Kind{"", "an adjacency list of networkx", kAsEdgeList};
  }
  if (first.starts_with("*vertices") || first.starts_with("*network")) {
    return Kind{"", "a Pajek network", kAsEdgeList};
  }
  for (int k = 0; k < 4 && lines.size() > 0; ++k, lines.next()) {
    const std::string word = lower_case(lines[0]);
    Lines after = lines;
    if (word == "graph[" ||
        (word == "graph" && (lines[1] == "[" || (after.next() && after[0] == "[")))) {
      return Kind{"", "GML", kAsEdgeList};
    }
    if ((word == "graph" || word == "digraph" || word == "strict") && !lines.attributes().empty() &&
        !has(lines.attributes(), "}")) {
      return Kind{"", "Graphviz's DOT", kAsEdgeList};
    }
  }
  const bool is_nested = text.starts_with("[[") || text.starts_with("[(") || text == "[" ||
                         text.starts_with("[{") || text.starts_with("array(");
  if (!is_nested) return std::nullopt;
  return Kind{"", "a list or an array as Python prints it",
              "save it with numpy.savetxt, or write one edge a line"};
}

std::optional<Kind> kind_of_text(Document& document) {
  const std::string head = lower_case(trim(document.head()));
  if (head.starts_with('{')) return kind_of_json(head);
  for (const Kind& kind : kMarkups) {
    if (head.starts_with('<') && has(head.substr(0, 2000), kind.mark) && has(head, "</"))
      return kind;
  }
  for (const std::string_view opening : {"<!doctype html", "<html"}) {
    if (head.starts_with(opening)) return kMarkups[3];
  }
  return head.starts_with("<?xml") ? kMarkups[has(head, "<graphml") ? 0 : 4]
                                   : kind_of_lines(document);
}

[[noreturn]] void refuse(const Kind& kind, const Input& input) {
  throw InputError(input.document.name(), 1,
                   fmt::format("this is {}, which vlr does not read as an instance; {}", kind.name,
                               kind.advice));
}

}  // namespace

void refuse_foreign_bytes(const Input& input) {
  for (const Kind& kind : kBinaries) {
    if (input.document.start().starts_with(kind.mark)) refuse(kind, input);
  }
}

void refuse_foreign_text(const Input& input) {
  if (const std::optional<Kind> kind = kind_of_text(input.document)) refuse(*kind, input);
}

}  // namespace vlr
