#include "instances/formats/reading_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "instances/text/input_error.hpp"

namespace vlr {

ReadingBuilder::ReadingBuilder(const Lines& lines, Objective objective, Sense sense,
                               std::uint64_t first_index)
    : lines_(lines), first_index_(first_index) {
  reading_.objective = objective;
  reading_.sense = sense;
}

void ReadingBuilder::expect(std::uint64_t variables, std::uint64_t terms) {
  if (variables > kMaxVariables || terms > kMaxTerms) {
    lines_.fail(fmt::format("the header promises {} vertices and {} edges; the limit is {} and {}",
                            variables, terms, kMaxVariables, kMaxTerms));
  }
  reading_.variables = variables;
  // A header may lie, but an entry takes at least four bytes of the file.
  reading_.terms.reserve(std::min<std::uint64_t>(terms, lines_.unread_bytes() / 4 + 1));
  promised_ = terms;
  header_line_ = lines_.number();
}

std::uint32_t ReadingBuilder::read_index(std::size_t field) {
  const std::uint64_t index = lines_.count(field, "an index");
  const std::uint64_t size = header_line_ > 0 ? reading_.variables : kMaxVariables;
  if (index < first_index_ || index - first_index_ >= size) {
    const char* hint = index < first_index_ ? "; the file seems to count from 0, and this format "
                                              "counts from 1 (--format edgelist takes any labels)"
                       : first_index_ == 0 && index == size ? "; this format counts from 0"
                                                            : "";
    lines_.fail(fmt::format("the index {} is out of range: there are {}{} from {} on{}", index,
                            header_line_ > 0 ? "" : "at most ", size, first_index_, hint));
  }
  reading_.variables = std::max<std::size_t>(reading_.variables, index - first_index_ + 1);
  return static_cast<std::uint32_t>(index - first_index_);
}

Term ReadingBuilder::read_term(std::size_t from) {
  const std::size_t fields = lines_.size() - from;
  if (fields < 2 || fields > 3 || !lines_.attributes().empty()) {
    lines_.fail(fmt::format("expected two indices and a weight, found {}", excerpt(lines_.text())));
  }
  Term term = {read_index(from), read_index(from + 1),
               fields == 3 ? lines_.weight(lines_[from + 2]) : Number(std::int64_t{1})};
  if (fields_ == 0) fields_ = fields;
  if (fields != fields_) {
    lines_.fail(fields == 2 ? "the weight is missing, but earlier lines have one; is it cut short?"
                            : "this line has a weight, but earlier lines have none");
  }
  return term;
}

void ReadingBuilder::check_total(const Number& weight, int times) {
  constexpr auto kMost = static_cast<std::uint64_t>(std::numeric_limits<std::int64_t>::max());
  for (int i = 0; i < times; ++i) {
    if (const auto* whole = std::get_if<std::int64_t>(&weight)) {
      const auto bits = static_cast<std::uint64_t>(*whole);
      whole_total_ += *whole < 0 ? 0 - bits : bits;
    } else {
      real_total_ += std::abs(std::get<double>(weight));
    }
    if (whole_total_ > kMost || real_total_ > std::numeric_limits<double>::max() / 8) {
      lines_.fail("the sum of the weights up to here would overflow; scale them down");
    }
  }
}

void ReadingBuilder::add(Term term, int times) {
  if (++added_ > promised_) {
    lines_.fail(header_line_ > 0
                    ? fmt::format("more entries than the {} that the header on line {} promises",
                                  promised_, header_line_)
                    : fmt::format("more entries than the limit of {}", kMaxTerms));
  }
  if (reading_.objective == Objective::kCut && term.i == term.j) {
    ++loops_;
    return;
  }
  check_total(term.weight, times);
  std::visit([&](auto& weight) { weight *= times; }, term.weight);
  reading_.terms.push_back(term);
}

Reading ReadingBuilder::finish() {
  if (header_line_ > 0 && added_ != promised_) {
    lines_.fail(fmt::format(
        "the file ends after {} entries, but the header on line {} promises {}; is it cut short?",
        added_, header_line_, promised_));
  }
  if (loops_ > 0) {
    reading_.warnings.push_back(fmt::format("{} loops were ignored, as no cut has them", loops_));
  }
  return std::move(reading_);
}

}  // namespace vlr
