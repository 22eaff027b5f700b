#include "instances/reading/meaning.hpp"

#include "instances/reading/ambiguity.hpp"
#include "instances/reading/declarations.hpp"

namespace vlr {
namespace {

/// What the format, a comment or the user says that the file means.
std::optional<Objective> given_problem(const Listing& listing, const Declarations& declared,
                                       const Input& input) {
  std::optional<Objective> stated;
  if (listing.layout == Layout::kTerms) stated = listing.objective;
  if (declared.problem && (!stated || declared.problem->value != Objective::kCut)) {
    stated = declared.problem->value;
  }
  const std::optional<Objective> asked = input.options.problem;
  if (!stated || !asked || stated == asked) return stated ? stated : asked;
  input.fail(declared.problem ? declared.problem->line : 1,
             "this {} file says that its problem is {}, not --problem {}", listing.format,
             problem_name(*stated), problem_name(*asked));
}

[[noreturn]] void refuse_as_no_graph(std::string_view sign, std::size_t line,
                                     const Listing& listing, const Input& input) {
  std::vector<Choice> choices = {
      {"problem", "qubo", "or ising (minimised, every entry counted once)"},
      {"problem", "maxcut", "(loops are ignored)"}};
  if (listing.format == "gset") {
    choices.push_back({"format", "mqlib-qubo",
                       "(maximised) or biqmac-qubo (minimised) for half of a symmetric matrix"});
  }
  throw Ambiguity(input.document.name(), line,
                  fmt::format("{}, so this may be a QUBO or an Ising model and not a graph", sign),
                  choices);
}

/// With no word on the problem, a file is a graph unless it shows a sign of something else.
void require_a_graph(const Listing& listing, const Declarations& declared, const Input& input) {
  if (listing.is_graph || (!input.options.format.empty() && !listing.is_dense)) return;
  for (std::size_t k = 0; k < listing.terms.size() && listing.has_weights; ++k) {
    const Term& term = listing.terms[k];
    if (term.i == term.j && !is_zero(term.weight))
      refuse_as_no_graph("a diagonal term", listing.line_of(k), listing, input);
    if (listing.is_dense && to_double(term.weight) < 0)
      refuse_as_no_graph("a negative entry", listing.line_of(k), listing, input);
  }
  if (declared.offset && !is_zero(declared.offset->value))
    refuse_as_no_graph("an offset", declared.offset->line, listing, input);
}

void read_as_graph(Listing& listing, bool is_assumed, const Input& input) {
  const auto above = [](const Term& term) { return term.i < term.j; };
  const auto below = [](const Term& term) { return term.i > term.j; };
  if (is_assumed && listing.is_dense && listing.layout == Layout::kMatrix &&
      std::ranges::count_if(listing.terms, above) != std::ranges::count_if(listing.terms, below)) {
    refuse_as_no_graph("the matrix is not symmetric", listing.line_of(0), listing, input);
  }
  settle_mirrors(listing, input);
  if (const auto loops = std::erase_if(listing.terms, [](const Term& t) { return t.i == t.j; })) {
    listing.warnings.push_back(fmt::format("{} loops were ignored, as no cut has them", loops));
  }
}

/// The sum of w x_i x_j over the entries, which is x'Qx.
void read_as_quadratic_form(Listing& listing, const Input& input) {
  settle_mirrors(listing, input);
  for (Term& term : listing.terms) {
    if (listing.layout == Layout::kHalfMatrix && term.i != term.j) {
      term.weight = times(term.weight, 2);
    }
  }
  if (listing.layout != Layout::kTerms || listing.adds_repeats) merge_terms(listing.terms);
}

/// The comments that can declare nothing: those after data, and those with a format's own mark.
std::vector<Comment> remarks_of(const std::string& format, Document& document) {
  const bool are_lines = is_among(format, " mps opb wcnf poly ");
  const std::string_view marks = format == "lp" ? "\\" : are_lines ? "*c" : "#%/";
  const char line_mark = is_among(format, " mps opb ") ? '*' : 'c';
  std::vector<Comment> remarks;
  if (is_among(format, " npy dimod-json ") || !document.has_passed_one_of(marks)) return remarks;
  Lines lines(document);
  for (lines.separate_by('\n'); lines.next();) {
    std::size_t at = lines[0].starts_with(line_mark) && are_lines ? 0 : SIZE_MAX;
    for (const char mark : are_lines ? "" : marks) at = std::min(at, lines[0].find(mark));
    if (at == SIZE_MAX || (at > 0 && format != "lp" && !is_blank(lines[0][at - 1]))) continue;
    const std::string text(lines[0].substr(at, 4096));
    // The readers have taken the constants that GLPK, SCIP and RustSAT give in this way.
    const bool is_of_opb = contains(text, "Obj. ") || contains(text, "previous objective");
    if (format == "opb" ? !is_of_opb : !text.starts_with("\\* constant term = "))
      remarks.push_back({lines.number(), text});
  }
  return remarks;
}

/// A comment or a title may mean a constant, a scale or a sense that would otherwise be lost.
void refuse_hints(const Listing& listing, const Declarations& declared, const Input& input) {
  std::vector<Hint> hints = declared.hints;
  std::vector<Comment> remarks = remarks_of(listing.format, input.document);
  if (listing.problem) std::ranges::copy(input.document.comments(), std::back_inserter(remarks));
  const bool states_its_sense = is_among(listing.format, " lp mps opb wcnf ");
  for (const Comment& remark : remarks) {
    for (Hint& hint : hints_in(remark)) {
      // Among rows and clauses, a "shift" is most often one of work or of bits.
      const bool is_idle =
          hint.sense || (contains(lower_case(remark.text), "shift") && !hint.names_the_objective);
      if (!states_its_sense || !is_idle) hints.push_back(std::move(hint));
    }
  }
  Lines title(input.document);
  if (!listing.problem && listing.line_of(0) > 1 && title.next() &&
      title.number() < listing.line_of(0) && !declared.lines.contains(title.number())) {
    for (Hint& hint : hints_in({title.number(), " " + std::string(title.text().substr(0, 4096))}))
      hints.push_back(std::move(hint));
  }
  for (const auto& [comment, sense, names_the_objective, is_sure] : hints) {
    // A graph's comments are about many things, such as the "constant degree" of its generator.
    if (!listing.problem && listing.objective == Objective::kCut && !names_the_objective) continue;
    if (sense ? input.sense || declared.sense || sense == listing.sense
              : declared.offset && !is_sure)
      continue;
    throw Ambiguity(
        input.document.name(), comment.line,
        excerpt(trim(comment.text)) +
            (sense ? " may state the sense, which --minimize or --maximize settles"
             : listing.problem
                 ? " may state a constant or a scale, which belongs in the objective"
                 : " may state a constant or a scale, as `# offset=V` or `# scale=V` would"),
        {only_a_remark()});
  }
}

/// The value is the scale times the sum of the offset and the terms, as in QUBOTools and BQPJSON.
void apply_declarations(Listing& listing, const Declarations& declared, const Input& input) {
  if (declared.sense) listing.sense = declared.sense->value;
  if (!input.options.has_comments) refuse_hints(listing, declared, input);
  const bool are_meant = listing.objective != Objective::kCut || declared.problem;
  const auto take = [&](const auto& declaration, auto& place, Number plain, const char* what) {
    if (declaration && are_meant) place = declaration->value;
    if (!declaration || are_meant || declaration->value == plain || input.options.has_comments)
      return;
    throw Ambiguity(input.document.name(), declaration->line,
                    fmt::format("this {} may or may not be that of the cut's value, which a line "
                                "`# vlr-problem: maxcut` would declare",
                                what),
                    {only_a_remark()});
  };
  take(declared.offset, listing.offset, 0, "offset");
  take(declared.scale, listing.scale, 1, "scale");
  if (!is_zero(listing.offset)) listing.details.push_back("offset " + to_text(listing.offset));
  if (!listing.scale || listing.scale == Number(1)) return;
  if (is_zero(*listing.scale)) {
    input.fail(declared.scale ? declared.scale->line : 1,
               "a scale of 0 leaves no problem to solve");
  }
  listing.details.push_back("scale " + to_text(*listing.scale));
  listing.offset = times(listing.offset, *listing.scale);
  for (Term& term : listing.terms) term.weight = times(term.weight, *listing.scale);
}

}  // namespace

Reading meaning_of(Listing listing, const Input& input) {
  if (listing.problem) {
    listing.sense = listing.problem->sense();
    if (!input.options.has_comments) refuse_hints(listing, {}, input);
    return std::move(static_cast<Reading&>(listing));
  }
  const Declarations declared = declarations_of(input.document);
  const std::optional<Objective> given = given_problem(listing, declared, input);
  if (!given) require_a_graph(listing, declared, input);
  listing.objective = given.value_or(Objective::kCut);
  if (listing.layout != Layout::kTerms) listing.sense = usual_sense(listing.objective);
  listing.objective == Objective::kCut ? read_as_graph(listing, !given, input)
                                       : read_as_quadratic_form(listing, input);
  apply_declarations(listing, declared, input);
  return std::move(static_cast<Reading&>(listing));
}

}  // namespace vlr
