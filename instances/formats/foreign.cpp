// The kinds of file that people bring, and that are no instance that we read.

#include "instances/formats/each_format.hpp"

namespace vlr {
namespace {

using namespace std::string_view_literals;

struct Kind {
  std::string_view opening;
  std::string_view name;
  std::string_view advice;
  std::string_view mark;  ///< Its first lines hold this too.
};

constexpr std::string_view kAsEdgeList =
    "load it in networkx, and save it with nx.write_edgelist(G, 'graph.txt')";
constexpr std::string_view kAsMatrix = "save the matrix with numpy.save or scipy.io.mmwrite";
constexpr std::string_view kAsCsv = "save the table as CSV";
constexpr std::string_view kAsJson = "save it with json.dump(bqm.to_serializable(), file)";

/// By their first bytes.
constexpr std::array kBinaries = {
    Kind{"\xd0\xcf\x11\xe0", "an Excel workbook", kAsCsv},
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

constexpr std::string_view kAsLines =
    "write a line `u v weight` for each entry, or use numpy.savetxt";
constexpr std::string_view kAsRawFile = "download the raw file, not the page that shows it";
constexpr std::string_view kAsSecond =
    "the instance comes first, as in `vlr verify INSTANCE SOLUTION`";

/// By their first line of data, in lower case.
constexpr std::array kTexts = {
    Kind{"<", "GraphML", kAsEdgeList, "<graphml"},
    Kind{"<", "GEXF", "export its edge table from Gephi as CSV", "<gexf"},
    Kind{"<", "an Excel workbook", kAsCsv, "<workbook"},
    Kind{"<", "an HTML page", kAsRawFile, "<html"},
    Kind{"<!doctype html", "an HTML page", kAsRawFile},
    Kind{"<?xml", "XML", kAsEdgeList},
    Kind{"version ", "a Git LFS pointer", "fetch the file itself with `git lfs pull`", "\noid "},
    Kind{">>graph6<<", "graph6", kAsEdgeList},
    Kind{">>sparse6<<", "graph6", kAsEdgeList},
    Kind{"", "an adjacency list of networkx", kAsEdgeList, "\n# gmt "},
    Kind{"*", "a Pajek network", kAsEdgeList, "*vertices"},
    Kind{"graph", "GML", kAsEdgeList, "[\n"},
    Kind{"creator", "GML", kAsEdgeList, "[\n"},
    Kind{"graph", "Graphviz's DOT", kAsEdgeList, "{\n"},
    Kind{"digraph", "Graphviz's DOT", kAsEdgeList, "{\n"},
    Kind{"[[", "an array as Python prints it", kAsLines},
    Kind{"[(", "a list as Python prints it", kAsLines},
    Kind{"[{", "a list as Python prints it", kAsLines},
    Kind{"array(", "an array as Python prints it", kAsLines},
};

/// Sides alone: in one string, in one row or in one column.
bool is_a_list_of_sides(Lines lines) {
  const std::size_t width = lines.size();
  std::size_t digits = 0;
  std::size_t rows = 0;
  do {
    if (!has_only(lines.text(), "01+-.,;[] \t") ||
        (++rows > 1 && (width > 1 || lines.size() > 1))) {
      return false;
    }
    digits += width > 1 ? width : lines[0].size();
  } while (rows < 1000 && lines.next());
  return width == 1 ? digits > 2 : width > 3;
}

/// A name, three letters for the kind of problem, and a sense.
bool is_qplib(Lines lines) {
  return lines.next() && lines[0].size() == 3 && contains("LDCQ", lines[0].substr(0, 1)) &&
         lines.next() && (lower_case(lines[0]) == "minimize" || lower_case(lines[0]) == "maximize");
}

[[noreturn]] void refuse(const Kind& kind, const Input& input) {
  input.fail(1, "this is {}, which vlr does not read as an instance; {}", kind.name, kind.advice);
}

}  // namespace

void refuse_foreign_bytes(const Input& input) {
  for (const Kind& kind : kBinaries) {
    if (input.document.start().starts_with(kind.opening)) refuse(kind, input);
  }
}

void refuse_foreign_text(const Input& input) {
  const std::string head = lower_case(trim(input.document.head()));
  if (head.starts_with('{')) {
    // A model's labels and notes may be any words.
    if (contains(head, "\"binaryquadraticmodel\"") || contains(head, "\"linear_") ||
        contains(head, "\"variable_ids\""))
      return;
    if (contains(head, "\"solution\"") || contains(head, "\"sampleset\""))
      refuse({"", "a solution", kAsSecond}, input);
    if (contains(head, "\"nodes\"")) refuse({"", "a graph in JSON", kAsEdgeList}, input);
    if (trim(std::string_view(head).substr(1)).starts_with('"')) return;
    refuse({"", "a dictionary as Python prints it", kAsLines}, input);
  }
  Lines lines(input.document);
  if (!head.starts_with('<') && !lines.next()) return;
  const std::string first = head.starts_with('<') ? head : lower_case(trim(lines.text()));
  for (const Kind& kind : kTexts) {
    if (first.starts_with(kind.opening) && contains(head.substr(0, 2000), kind.mark))
      refuse(kind, input);
  }
  if (lines.size() == 0) return;
  if (is_qplib(lines)) refuse({"", "a QPLIB file", "have a solver write it as LP or MPS"}, input);
  Lines rest = lines;
  const bool has_one_line = !rest.next() || rest[0] == "solution";
  if ((has_one_line && is_among(lines[0], " value solution ") && lines.size() <= 2) ||
      is_a_list_of_sides(lines))
    refuse({"", "a solution", kAsSecond}, input);
}

}  // namespace vlr
