#include "instances/formats/boolean/wide_numbers.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <map>

#include "instances/text/number.hpp"
#include "instances/text/words.hpp"
#include "vlr/terms.hpp"

namespace vlr {
namespace {

using Wide = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                           boost::multiprecision::et_off>;

/// Nothing unless it is a finite number, and whole.
std::optional<Wide> wide_in(std::string_view word) {
  const double real = to_double(parse_number(word).value_or(0.5));
  if (!std::isfinite(real) || real != std::floor(real)) return std::nullopt;
  if (!is_long_whole(word)) return Wide(real);
  Wide size = 0;
  for (const char c : word) size = c >= '0' ? 10 * size + (c - '0') : size;
  return real < 0 ? -size : size;
}

std::vector<Number> split(Wide rest) {
  std::vector<Number> parts;
  while (abs(rest) > INT64_MAX) {
    const unsigned low_bits = msb(abs(rest)) - 52;  // Cut off, so that all parts have one sign.
    const Wide part = rest.sign() * (abs(rest) >> low_bits << low_bits);
    parts.emplace_back(part.convert_to<double>());
    rest -= part;
  }
  if (rest != 0 || parts.empty()) parts.emplace_back(rest.convert_to<std::int64_t>());
  return parts;
}

/// The row "the sum of `values` is at least `limit`", or is equal to it.
struct WideRow {
  std::map<std::uint32_t, Wide> values;
  Wide limit = 0;

  /// The sum of the values of that sign.
  [[nodiscard]] Wide extreme(int sign) const {
    Wide sum = 0;
    for (const auto& entry : values) sum += entry.second.sign() == sign ? entry.second : 0;
    return sum;
  }
  [[nodiscard]] bool fits() const {
    return extreme(1) - extreme(-1) < INT64_MAX && abs(limit) <= INT64_MAX;
  }

  /// Saturation and division, as in pseudo-Boolean solvers. `degree` is how far the sum must rise
  /// above its least. In an equation, any value that overshoots that alone is as good as another.
  void reduce(bool is_equation) {
    const Wide degree = limit - extreme(-1);
    const Wide most = std::max(degree + (is_equation ? 1 : 0), Wide(0));
    Wide divisor = 0;
    for (const auto& entry : values)
      divisor = abs(entry.second) < most ? gcd(divisor, abs(entry.second)) : divisor;
    divisor = is_equation || divisor == 0 ? gcd(divisor, abs(degree)) : divisor;
    divisor = std::max(divisor, Wide(1));
    const auto divided = [&](const Wide& size) { return (size + divisor - 1) / divisor; };
    for (auto& [variable, value] : values)
      value = value.sign() * divided(std::min(abs(value), most));
    limit = (degree < 0 ? -1 : divided(degree)) + extreme(-1);
  }

  /// Closes the gaps between huge and small numbers, if that leaves every comparison as it is.
  void narrow() {
    std::vector<Wide*> numbers = {&limit};
    for (auto& entry : values) numbers.push_back(&entry.second);
    std::vector<Number> parts;
    std::vector<Wide*> owners;
    for (Wide* number : numbers) {
      if (abs(*number) >> 1000 != 0) return;  // A double must hold its first part.
      for (const Number& part : split(*number)) parts.push_back(part);
      owners.resize(parts.size(), number);
    }
    const auto small = narrowed(parts);
    if (!small) return;
    for (Wide* number : numbers) *number = 0;
    for (std::size_t k = 0; k < parts.size(); ++k) *owners[k] += (*small)[k];
  }
};

}  // namespace

bool is_long_whole(std::string_view word) {
  return word.size() > 15 && word.find_first_not_of(kDecimalDigits, 1) == std::string_view::npos &&
         word[0] != '.' && std::isfinite(to_double(parse_number(word).value_or(HUGE_VAL)));
}

std::vector<Number> parts_of(std::string_view word) {
  return split(wide_in(word).value_or(0));
}

bool is_at_least(std::string_view a, std::string_view b) {
  return wide_in(a) >= wide_in(b);
}

bool add_wide_row(std::span<const WrittenTerm> terms, std::string_view relation,
                  std::string_view name, LinearRows& rows) {
  const int side = relation == "<=" ? -1 : 1;
  WideRow row;
  for (const auto& [sign, number, literal] : terms) {
    const std::optional<Wide> value = wide_in(number);
    if (!value) return false;
    if (literal <= 0) row.limit -= side * sign * *value;
    if (literal != 0)
      row.values[variable_of(literal)] += (literal < 0 ? -side : side) * sign * *value;
  }
  if (!row.fits()) row.reduce(relation == "=");
  if (!row.fits()) row.narrow();
  if (!row.fits())
    throw std::invalid_argument("the row would overflow 64 bits, and rounding would change it");
  std::vector<Coefficient> coefficients;
  for (const auto& [variable, value] : row.values)
    coefficients.push_back({variable, side * value.convert_to<std::int64_t>()});
  const Number limit = side * row.limit.convert_to<std::int64_t>();
  rows.add(coefficients, limits_for(relation, limit), name);
  return true;
}

}  // namespace vlr
