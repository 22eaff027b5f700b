#include "instances/tables/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>

#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

constexpr std::uint32_t kFirstOther = 1 << 27;

void check_count(std::size_t count, const Lines& lines) {
  if (count <= kMaxVariables) return;
  lines.fail(fmt::format("more vertices than the limit of {}", kMaxVariables));
}

/// The same for labels that a reader would take for one: it ignores case, a final full stop, wide
/// forms of letters, and how an accent is encoded.
std::string look_of(std::string_view label) {
  if (label.ends_with('.')) label.remove_suffix(1);
  std::string look;
  for (std::size_t at = 0; at < label.size(); ++at) {
    const std::string_view rest = label.substr(at);
    const auto byte = static_cast<unsigned char>(rest[0]);
    if (rest.size() > 2 && (rest.starts_with("\xef\xbc") || rest.starts_with("\xef\xbd"))) {
      look += static_cast<char>((rest[2] & 0x3f) + (rest[1] == '\xbc' ? 0x20 : 0x60));
      at += 2;
    } else if ((byte >= 0xc3 && byte <= 0xc5) || (byte == 0xcc && !look.empty())) {
      if (byte == 0xcc) look.pop_back();  // A combining accent, on the letter before.
      look += '\xc3';
      ++at;
    } else {
      look += rest[0];
    }
  }
  return lower_case(look);
}

void warn_of_lookalikes(const std::vector<std::string_view>& labels, Reading& reading) {
  std::vector<std::pair<std::size_t, std::string_view>> looks;
  looks.reserve(labels.size());
  for (const std::string_view label : labels)
    looks.emplace_back(std::hash<std::string>()(look_of(label)), label);
  std::sort(looks.begin(), looks.end());
  const auto twin = std::adjacent_find(looks.begin(), looks.end(),
                                       [](auto& a, auto& b) { return a.first == b.first; });
  if (twin == looks.end()) return;
  reading.warnings.push_back(fmt::format("the labels {} and {} look alike, but are two variables",
                                         excerpt(twin->second), excerpt(std::next(twin)->second)));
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
  if (label.size() > 2 && label.ends_with(".0") && parse_number(label)) label.remove_suffix(2);
  std::uint32_t number = kFirstOther;
  const char* end = std::from_chars(label.begin(), label.end(), number).ptr;
  if (end != label.end()) {
    const bool is_real = *end == '.' || label.find('+', 1) != std::string_view::npos;  // 1.00e+00
    number = static_cast<std::uint32_t>(std::min<std::uint64_t>(
        is_real ? parse_count(label).value_or(kFirstOther) : kFirstOther, kFirstOther));
  } else if (label[0] == '0' && label.size() > 1) {
    number = kFirstOther;
  }
  if (number < kFirstOther) {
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
  warn_of_lookalikes(others_, reading);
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
