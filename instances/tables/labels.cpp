#include "instances/tables/labels.hpp"

#include <bit>
#include <map>

#include "instances/reading/ambiguity.hpp"

namespace vlr {
namespace {

constexpr std::uint32_t kFirstOther = 1 << 27;

void check_count(std::size_t count, const Lines& lines) {
  if (count <= kMaxVariables) return;
  lines.fail("more vertices than the limit of {}", kMaxVariables);
}

/// Are its accents, or a kana's voicing marks, characters of their own? And the label with `?` for
/// each letter outside ASCII, which both spellings share.
std::pair<bool, std::string> outline_of(std::string_view label) {
  std::pair<bool, std::string> outline;
  for (; !label.empty(); label.remove_prefix(1)) {
    const auto byte = static_cast<unsigned char>(label[0]);
    const bool is_a_mark =
        byte == 0xcc || label.starts_with("\u3099") || label.starts_with("\u309a");
    if (is_a_mark && !outline.second.empty()) outline.second.pop_back();
    if (byte < 0x80 || byte >= 0xc0) outline.second += byte < 0x80 ? label[0] : '?';
    outline.first |= is_a_mark;
  }
  return outline;
}

void reorder(Reading& reading) {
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

}  // namespace

std::string plain_label(std::string_view field) {
  std::string label;
  for (std::size_t at = 0; at < field.size(); at += field.substr(at).starts_with("\"\"") ? 2 : 1) {
    label += field[at];
  }
  return label;
}

bool is_a_plain_name(std::string_view label) {
  const auto is_lower_case = [](unsigned char c) { return c >= 'a'; };
  return parse_count(label) ||
         (!has_one_of(label, "*>@()^-") && std::ranges::any_of(label, is_lower_case));
}

void refuse_mixed_accents(const Listing& listing, const std::string& file) {
  std::map<std::pair<bool, std::string>, std::string_view> seen;
  for (std::uint32_t i = 0; i < listing.labels.size(); ++i) {
    const std::string& label = listing.labels[i];
    if (std::ranges::all_of(label, [](unsigned char c) { return c < 0x80; })) continue;
    const auto [is_apart, outline] = seen.emplace(outline_of(label), label).first->first;
    const auto twin = seen.find({!is_apart, outline});
    if (twin == seen.end()) continue;
    const auto has_it = [i](const Term& term) { return term.i == i || term.j == i; };
    const auto term = std::ranges::find_if(listing.terms, has_it) - listing.terms.begin();
    throw Ambiguity(file, listing.line_of(static_cast<std::size_t>(term)),
                    fmt::format("{} and {} may be one label whose accents are encoded in two ways, "
                                "which Unicode's form NFC would unite",
                                excerpt(label), excerpt(twin->second)),
                    {{"format", listing.format, "if they are two"}});
  }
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
  check_count(others_.names().size(), lines);
  return kFirstOther + others_.insert(label).first;
}

void Labels::give_to(Reading& reading, const Lines& lines) {
  std::vector<std::uint32_t> before = {0};
  for (const std::uint64_t word : small_numbers_)
    before.push_back(before.back() + std::popcount(word));
  reading.variables = before.back() + others_.names().size();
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
  for (const std::string_view label : others_.names()) reading.labels.push_back(plain_label(label));
  if (!others_.names().empty()) reorder(reading);
}

}  // namespace vlr
