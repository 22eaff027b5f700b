#include "vlr/black_box.hpp"

#include <cmath>
#include <exception>

#include "model/black_box/call_space.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

std::string naming(const Bits& input) {
  constexpr std::size_t kMostShown = 2000;
  const std::string digits = input.to_string();
  return " at the input " + digits.substr(0, kMostShown) +
         (digits.size() > kMostShown ? "..." : "");
}

}  // namespace

BlackBoxError::BlackBoxError(const std::string& cause, const Bits& input)
    : std::runtime_error("the black box " + cause + naming(input)), input(input) {}

Number CallValue::number() const {
  const long double sum = static_cast<long double>(nearest) + rest;
  if (kind == kWhole && std::abs(sum) < 0x1p63L) return static_cast<std::int64_t>(sum);
  return whole_if_it_is(nearest);
}

BlackBox::BlackBox(Function function, std::size_t variables, Sense sense, std::string identity)
    : BlackBox(function ? [own = std::move(function)](const Bits& x) { return CallValue{own(x)}; }
                        : ExactFunction(),
               variables, sense, std::move(identity)) {}

BlackBox::BlackBox(ExactFunction function, std::size_t variables, Sense sense, std::string identity)
    : function_(std::move(function)),
      variables_(variables),
      sense_(sense),
      identity_(std::move(identity)) {
  require_few_variables(variables);
  if (!function_) throw std::invalid_argument("a black box needs a function");
}

CallValue BlackBox::exact_call(const Bits& solution) const {
  CallValue value;
  try {
    value = function_(solution);
  } catch (const std::exception& error) {
    std::throw_with_nested(BlackBoxError("failed (" + std::string(error.what()) + ")", solution));
  } catch (...) {
    std::throw_with_nested(BlackBoxError("failed", solution));
  }
  value.nearest += 0.0;
  if (std::isfinite(value.nearest)) return value;
  throw BlackBoxError(std::isnan(value.nearest) ? "gave NaN" : "gave an infinite value", solution);
}

Number BlackBox::value(const Bits& solution) const {
  require_size(solution);
  return exact_call(solution).number();
}

void BlackBox::spell(const Spell& line) const {
  line("black box " + identity_, {static_cast<int>(sense_), static_cast<std::int64_t>(variables_)});
}

std::unique_ptr<SearchSpace> BlackBox::search_space(
    const InterruptCheck& /*interrupt_check*/) const {
  return std::make_unique<boolean::CallSpace>(*this);
}

}  // namespace vlr
