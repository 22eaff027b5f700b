// The formats that start with `n m` and go on with terms: graphs as in the Gset, and the QUBOs of
// MQLib, Biq Mac, QOBLIB and OR-Library, which give one half of a symmetric matrix.

#include "instances/formats/each_format.hpp"
#include "instances/reading/ambiguity.hpp"
#include "instances/reading/declarations.hpp"

namespace vlr {
namespace {

Lines at_header(const Input& input) {
  Lines lines(input.document);
  if (!skip_title(lines)) lines.fail("the file holds no data; expected a header `n m`");
  return lines;
}

/// From the header at `lines`. With a `next_header`, it ends at one, and puts that there.
Listing read_counted(Lines lines, std::optional<Sense> qubo_sense, Lines* next_header = nullptr) {
  if (lines.size() != 2) {
    lines.expected("a header `n m`");
  }
  ListingBuilder builder = qubo_sense ? ListingBuilder(lines, Objective::kBinary, *qubo_sense, 1)
                                      : ListingBuilder(lines, Layout::kEdges, 1);
  const std::uint64_t promised = lines.count(1, "the number of edges");
  builder.expect(lines.count(0, "the number of vertices"), promised);
  for (std::uint64_t read = 0; lines.next(); ++read) {
    if (next_header != nullptr && read == promised && lines.size() == 2) break;
    const Term term = builder.read_term();
    builder.add(term, qubo_sense && term.i != term.j ? 2 : 1);
  }
  if (next_header != nullptr) *next_header = lines;
  return builder.finish();
}

/// The first line is two whole numbers: a header `n m`, or an entry of a list?
bool is_header(const Lines& header, const ReadOptions& options) {
  constexpr std::uint64_t kEnoughRows = 1000;
  const std::uint64_t vertices = header.count(0, "the number of vertices");
  const std::uint64_t promised = header.count(1, "the number of edges");
  std::uint64_t rows = 0;
  std::uint64_t weighted = 0;
  std::uint64_t strays = 0;
  for (Lines lines = header; lines.next(); ++rows) {
    const auto i = parse_count(lines[0]);
    const auto j = parse_count(lines[1]);
    if (!i || !j || std::max(*i, *j) > vertices) ++strays;
    if (lines.size() > 2) ++weighted;
    if (rows == kEnoughRows && strays == 0 && weighted > rows) return true;
    if (rows / 2 > promised && rows > (strays > 0 ? kEnoughRows : kEnoughRows << 12)) break;
  }
  if (rows == promised) return weighted > 0 || strays * 4 < rows || rows == 0;
  if (vertices < 2 || (weighted < rows && (strays > 0 || !options.is_for_a_graph()))) return false;
  if (weighted > 0) return strays * 2 <= rows;
  if (rows == 2 * promised || promised > kMaxTerms) return true;
  throw Ambiguity(
      header,
      fmt::format("as a header this promises {} edges, but {} follow, so the file may be cut short",
                  promised, rows > promised ? "more" : std::to_string(rows)),
      {{"format", "edgelist", "if the line is an edge"}});
}

void write_header_and_terms(const Model& model, Output& output) {
  output.print("{} {}\n", model.variables(), model.term_count());
  const bool is_qubo = model.objective() == Objective::kBinary;
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    output.print("{} {} {}\n", i + 1, j + 1, to_text(is_qubo && i != j ? half_of(weight) : weight));
  });
}

}  // namespace

bool is_gset_file(const Input& input) {
  Lines lines(input.document);
  skip_title(lines);
  if (lines.size() != 2 || !lines.attributes().empty() || !parse_number(lines[0]) ||
      !parse_number(lines[1])) {
    return false;
  }
  if (parse_count(lines[0]) && parse_count(lines[1])) return is_header(lines, input.options);
  // Two numbers that are no counts: a broken header if weights follow, unless they are a field.
  return input.options.is_for_a_graph() && parse_count(lines[0]).value_or(2) > 1 &&
         (!lines.next() || lines.size() > 2);
}

bool is_qs(const Input& input) {
  Lines lines(input.document);
  return skip_title(lines) && lines.size() == 2 &&
         declarations_of(input.document).has_objective_offset;
}

bool is_orlib(const Input& input) {
  Lines lines(input.document);
  return skip_title(lines) && lines.size() == 1 && parse_count(lines[0]) && lines.next() &&
         lines.size() == 2 && lines.is_numeric() && lines.next() && lines.size() == 3;
}

Listing read_gset(const Input& input) {
  return read_counted(at_header(input), std::nullopt);
}

Listing read_mqlib_qubo(const Input& input) {
  return read_counted(at_header(input), Sense::kMaximize);
}

Listing read_biqmac_qubo(const Input& input) {
  return read_counted(at_header(input), Sense::kMinimize);
}

Listing read_orlib(const Input& input) {
  Lines lines = at_header(input);
  if (lines.size() != 1) lines.fail("expected the number of problems, alone on its line");
  const std::uint64_t count = lines.count(0, "the number of problems");
  const std::uint64_t pick = input.options.pick.value_or(count == 1 ? 1 : 0);
  if (pick == 0 || pick > count) {
    lines.fail("the file holds {0} problems; choose one with --pick, from 1 to {0}", count);
  }
  Listing picked;
  lines.next();
  for (std::uint64_t k = 1; k <= count; ++k) {
    if (lines.size() == 0) {
      lines.fail("the file ends after {} of its {} problems; is it cut short?", k - 1, count);
    }
    Listing listing = read_counted(lines, Sense::kMaximize, k < count ? &lines : nullptr);
    if (k == pick) picked = std::move(listing);
  }
  picked.details.push_back(fmt::format("number {} of {}", pick, count));
  return picked;
}

void write_counted(const Draft& draft, Output& output) {
  const Number& offset = draft.model.offset();
  if (!is_zero(offset)) output.print("# offset: {}\n", to_text(offset));
  write_header_and_terms(draft.model, output);
}

void write_qs(const Draft& draft, Output& output) {
  output.print("# ObjectiveOffset {}\n", to_text(draft.model.offset()));
  write_header_and_terms(draft.model, output);
}

}  // namespace vlr
