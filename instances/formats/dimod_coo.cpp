#include <algorithm>
#include <array>
#include <charconv>

#include "instances/formats/each_format.hpp"
#include "instances/reading/writing.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

/// "binary" or "spin", or whatever else a `vartype` comment in the file's head says; or nothing.
std::string declared_vartype(Document& document) {
  const std::string head = lower_case(document.head());
  const std::size_t at = head.find("vartype");
  if (at == std::string::npos || head.find('#', head.rfind('\n', at) + 1) > at) return "";
  std::string line = head.substr(at, head.find('\n', at) - at);
  for (const char* known : {"binary", "spin"}) {
    if (contains(line, known)) return known;
  }
  return line;
}

/// No count would show a lost term, so a line that ends in a weight is never taken for a title.
bool to_first_term(Lines& lines) {
  Lines first = lines;
  return first.next() && first.size() == 3 && is_numeral(first[2]) ? lines.next()
                                                                   : skip_title(lines);
}

/// dimod passes over a line whose weight has an exponent, in silence.
std::string without_exponent(const Number& weight) {
  if (weight.index() == 0) return to_text(weight);
  std::array<char, 400> text{};
  return {text.data(),
          std::to_chars(text.begin(), text.end(), to_double(weight), std::chars_format::fixed).ptr};
}

}  // namespace

// Above labels or a matrix, the comment only says what the problem is.
bool is_dimod_coo(const Input& input) {
  if (declared_vartype(input.document).empty()) return false;
  Lines lines(input.document);
  return !to_first_term(lines) ||
         (lines.size() <= 3 && parse_count(lines[0]) && parse_count(lines[1]));
}

Listing read_dimod_coo(const Input& input) {
  std::string vartype = declared_vartype(input.document);
  if (vartype.empty() && !input.options.is_for_a_graph()) {
    vartype = input.options.problem == Objective::kSpin ? "spin" : "binary";
  }
  if (vartype != "binary" && vartype != "spin") {
    input.fail(1, "expected `# vartype=BINARY` or `# vartype=SPIN`");
  }
  Lines lines(input.document);
  ListingBuilder builder(lines, vartype == "spin" ? Objective::kSpin : Objective::kBinary,
                         Sense::kMinimize);
  for (bool more = to_first_term(lines); more; more = lines.next()) {
    if (lines.size() == 2)
      lines.fail("expected `i j w`, but the weight is missing; is it cut short?");
    builder.add(builder.read_term());
  }
  return builder.finish();
}

void write_dimod_coo(const Draft& draft, Output& output) {
  const Model& model = draft.model;
  output.print("# vartype={}\n", model.objective() == Objective::kSpin ? "SPIN" : "BINARY");
  if (!is_zero(model.offset())) output.print("# offset={}\n", to_text(model.offset()));
  write_triples(model, without_exponent, output);
}

}  // namespace vlr
