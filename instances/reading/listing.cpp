#include "instances/reading/listing.hpp"

#include "vlr/large_vectors.hpp"

namespace vlr {
namespace {

bool is_listed_both_ways(const std::vector<Term>& terms) {
  std::vector<std::uint64_t> arcs;
  std::vector<std::uint64_t> mirrors;
  for (const Term& term : terms) {
    arcs.push_back(std::uint64_t{term.i} << 32 | term.j);
    mirrors.push_back(std::uint64_t{term.j} << 32 | term.i);
  }
  std::sort(arcs.begin(), arcs.end());
  std::sort(mirrors.begin(), mirrors.end());
  return arcs == mirrors;
}

}  // namespace

std::size_t Listing::line_of(std::size_t term) const {
  const auto after = std::ranges::upper_bound(line_marks, std::pair(term, std::size_t{SIZE_MAX}));
  if (after == line_marks.begin()) return 1;
  const auto [first, line] = *std::prev(after);
  return is_dense ? line : line + (term - first);
}

ListingBuilder::ListingBuilder(const Lines& lines, Layout layout, std::uint64_t first_index)
    : lines_(lines), listing_{{}, layout}, first_index_(first_index) {}

ListingBuilder::ListingBuilder(const Lines& lines, Objective objective, Sense sense,
                               std::uint64_t first_index)
    : lines_(lines),
      listing_{{.objective = objective, .sense = sense}},
      first_index_(first_index) {}

void ListingBuilder::expect(std::uint64_t variables, std::uint64_t terms) {
  if (variables > kMaxVariables || terms > kMaxTerms) {
    lines_.fail("the header promises {} vertices and {} edges; the limit is {} and {}", variables,
                terms, kMaxVariables, kMaxTerms);
  }
  listing_.variables = variables;
  promised_ = terms;
  header_line_ = lines_.number();
}

std::uint32_t ListingBuilder::read_index(std::size_t field) {
  const std::uint64_t index = lines_.count(field, "an index");
  const std::uint64_t size = header_line_ > 0 ? listing_.variables : kMaxVariables;
  if (index >= size + first_index_ || size == 0) {
    lines_.fail("the index {} is out of range: there are {}{} from {} on{}", index,
                header_line_ > 0 ? "" : "at most ", size, first_index_,
                index == size && size > 0 ? "; this format counts from 0" : "");
  }
  if (index == 0 && line_with_zero_ == 0) line_with_zero_ = lines_.number();
  if (index == size && line_with_size_ == 0) line_with_size_ = lines_.number();
  if (line_with_zero_ > 0 && line_with_size_ > 0) {
    lines_.fail(
        "an index is out of range: line {} seems to count from 0, and line {} to count from 1 up "
        "to {}",
        line_with_zero_, line_with_size_, size);
  }
  if (header_line_ == 0) listing_.variables = std::max<std::size_t>(listing_.variables, index + 1);
  return static_cast<std::uint32_t>(index);
}

Term ListingBuilder::read_term(std::size_t from) {
  const std::size_t fields = lines_.size() - from;
  if (fields < 2 || fields > 3 || !lines_.attributes().empty()) {
    lines_.expected("two indices and a weight");
  }
  Term term = {read_index(from), read_index(from + 1),
               fields == 3 ? lines_.weight(lines_[from + 2]) : Number(std::int64_t{1})};
  if (fields_ == 0) fields_ = fields;
  if (fields != fields_) {
    lines_.fail(fields == 2 ? "the weight is missing, but earlier lines have one; is it cut short?"
                            : "this line has a weight, but earlier lines have none");
  }
  listing_.has_weights = fields == 3;
  return term;
}

void ListingBuilder::refuse_surplus() const {
  first_surplus_->fail(
      header_line_ > 0 ? fmt::format("more entries than the {} that the header on line {} promises",
                                     promised_, header_line_)
                       : fmt::format("more entries than the limit of {}", kMaxTerms));
}

void ListingBuilder::add(Term term, int factor) {
  std::vector<Term>& terms = listing_.terms;
  if (terms.size() == promised_) first_surplus_ = lines_;
  const bool may_be_doubled = listing_.layout == Layout::kEdges || listing_.layout == Layout::kArcs;
  if (terms.size() == std::min(promised_ * (may_be_doubled ? 2 : 1), kMaxTerms)) refuse_surplus();
  for (int i = 0; i < factor; ++i) {
    if (!totals_.add(term.weight))
      lines_.fail("the sum of the weights up to here would overflow; scale them down");
  }
  if (factor != 1) term.weight = times(term.weight, factor);

  auto& marks = listing_.line_marks;
  const std::size_t steps =
      marks.empty() || listing_.is_dense ? 0 : terms.size() - marks.back().first;
  if (marks.empty() || marks.back().second + steps != lines_.number()) {
    marks.emplace_back(terms.size(), lines_.number());
  }
  // A header is believed once a sixty-fourth of what it promises has come.
  if (header_line_ > 0 && terms.size() == promised_ / 64) reserve_large(terms, promised_);
  make_room(terms, 1);
  terms.push_back(term);
}

Listing ListingBuilder::finish() {
  std::vector<Term>& terms = listing_.terms;
  if (first_surplus_ && (terms.size() != 2 * promised_ || !is_listed_both_ways(terms))) {
    refuse_surplus();
  }
  if (header_line_ > 0 && terms.size() < promised_) {
    lines_.fail(
        "the file ends after {} entries, but the header on line {} promises {}; is it cut short?",
        terms.size(), header_line_, promised_);
  }
  if (first_index_ == 1 && line_with_zero_ > 0) {
    listing_.details.emplace_back("counted from 0");
  } else if (first_index_ == 1) {
    for (Term& term : terms) {
      --term.i;
      --term.j;
    }
  }
  return std::move(listing_);
}

}  // namespace vlr
