#pragma once

#include <cstdint>
#include <string_view>

#include "instances/formats/reading.hpp"
#include "instances/text/lines.hpp"

namespace vlr {

/// What the readers share: sizes, indices and weights are checked here, as the lines go by.
class ReadingBuilder {
 public:
  /// Failures name the current line of `lines`.
  ReadingBuilder(const Lines& lines, Objective objective, Sense sense, std::uint64_t first_index);

  /// Takes the sizes from the current line, a header. Nothing is allocated on their word.
  void expect(std::uint64_t variables, std::uint64_t terms);

  /// The term `i j [w]` that starts at field `from` of the current line. Every line must agree
  /// with the first on whether there is a weight, so that a line cut short is noticed.
  Term read_term(std::size_t from = 0);
  /// Adds a term, `times` over. In a cut a loop is dropped, with a warning.
  void add(Term term, int times = 1);

  Reading& reading() { return reading_; }
  /// Checks the count against the header.
  Reading finish();

 private:
  std::uint32_t read_index(std::size_t field);
  void check_total(const Number& weight, int times);

  const Lines& lines_;
  Reading reading_;
  std::uint64_t first_index_;
  std::size_t header_line_ = 0;
  std::uint64_t promised_ = kMaxTerms;
  std::uint64_t added_ = 0;
  std::size_t fields_ = 0;
  std::uint64_t loops_ = 0;
  std::uint64_t whole_total_ = 0;
  double real_total_ = 0;
};

}  // namespace vlr
