#include "instances/tables/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <numeric>

namespace vlr {
namespace {

constexpr std::uint32_t kFirstOther = 1 << 27;

void check_count(std::size_t count, const Lines& lines) {
  if (count <= kMaxVariables) return;
  lines.fail(fmt::format("more vertices than the limit of {}", kMaxVariables));
}

}  // namespace

std::string plain_label(std::string_view field) {
  std::string label;
  for (std::size_t at = 0; at < field.size(); at += field.substr(at).starts_with("\"\"") ? 2 : 1) {
    label += field[at];
  }
  return label;
}

std::uint32_t Labels::code_of(std::string_view label, const Lines& lines) {
  if (label.ends_with(".0") && parse_number(label)) label.remove_suffix(2);
  std::uint32_t number = kFirstOther;
  if (std::from_chars(label.begin(), label.end(), number).ptr == label.end() &&
      number < kFirstOther && (label[0] != '0' || label.size() == 1)) {
    if (number / 64 >= small_numbers_.size()) small_numbers_.resize(number / 64 + 1);
    small_numbers_[number / 64] |= std::uint64_t{1} << number % 64;
    return number;
  }
  const auto [entry, is_new] = codes_.try_emplace(label, kFirstOther + others_.size());
  if (is_new) others_.push_back(label);
  check_count(others_.size(), lines);
  return entry->second;
}

void Labels::give_to(Reading& reading, const Lines& lines) {
  codes_ = {};
  std::vector<std::uint32_t> before = {0};
  for (const std::uint64_t word : small_numbers_)
    before.push_back(before.back() + std::popcount(word));
  reading.variables = before.back() + others_.size();
  check_count(reading.variables, lines);

  // The small numbers in their order, and then the others in theirs.
  for (Term& term : reading.terms) {
    for (std::uint32_t* end : {&term.i, &term.j}) {
      const std::uint64_t below = (std::uint64_t{1} << *end % 64) - 1;
      *end = *end >= kFirstOther
                 ? before.back() + (*end - kFirstOther)
                 : before[*end / 64] + std::popcount(small_numbers_[*end / 64] & below);
    }
  }
  reading.labels.reserve(reading.variables);
  for (std::size_t word = 0; word < small_numbers_.size(); ++word) {
    for (std::uint64_t bits = small_numbers_[word]; bits != 0; bits &= bits - 1) {
      reading.labels.push_back(std::to_string(64 * word + std::countr_zero(bits)));
    }
  }
  for (const std::string_view label : others_) reading.labels.push_back(plain_label(label));
  if (!others_.empty()) reorder(reading);
}

void Labels::reorder(Reading& reading) {
  std::vector<std::uint32_t> order;
  std::vector<bool> is_seen(reading.variables);
  for (const Term& term : reading.terms) {
    for (const std::uint32_t end : {term.i, term.j}) {
      if (!is_seen[end]) order.push_back(end);
      is_seen[end] = true;
    }
  }
  std::vector<std::int64_t> numbers;
  for (const std::string& label : reading.labels) {
    const std::optional<Number> number = parse_number(label);
    if (!number || number->index() != 0) break;
    numbers.push_back(std::get<0>(*number));
  }
  if (numbers.size() == order.size()) {
    std::stable_sort(order.begin(), order.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return numbers[a] < numbers[b]; });
  }
  if (std::is_sorted(order.begin(), order.end())) return;
  std::vector<std::uint32_t> renamed(order.size());
  std::vector<std::string> labels;
  for (const std::uint32_t old : order) {
    renamed[old] = static_cast<std::uint32_t>(labels.size());
    labels.push_back(std::move(reading.labels[old]));
  }
  reading.labels = std::move(labels);
  for (Term& term : reading.terms) term = {renamed[term.i], renamed[term.j], term.weight};
}

}  // namespace vlr
