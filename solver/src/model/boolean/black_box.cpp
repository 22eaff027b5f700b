#include "vlr/black_box.hpp"

#include <cmath>
#include <exception>

#include "model/boolean/call_space.hpp"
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

BlackBox::BlackBox(Function function, std::size_t variables, Sense sense, std::string identity)
    : function_(std::move(function)),
      variables_(variables),
      sense_(sense),
      identity_(std::move(identity)) {
  require_few_variables(variables);
  if (!function_) throw std::invalid_argument("a black box needs a function");
}

double BlackBox::call(const Bits& solution) const {
  double value = 0;
  try {
    value = function_(solution);
  } catch (const std::exception& error) {
    std::throw_with_nested(BlackBoxError("failed (" + std::string(error.what()) + ")", solution));
  } catch (...) {
    std::throw_with_nested(BlackBoxError("failed", solution));
  }
  if (std::isfinite(value)) return value + 0.0;
  throw BlackBoxError(std::isnan(value) ? "gave NaN" : "gave an infinite value", solution);
}

Number BlackBox::value(const Bits& solution) const {
  require_size(solution);
  return whole_if_it_is(call(solution));
}

void BlackBox::spell(const Spell& line) const {
  line("black box " + identity_, {static_cast<int>(sense_), static_cast<std::int64_t>(variables_)});
}

std::unique_ptr<SearchSpace> BlackBox::search_space(
    const InterruptCheck& /*interrupt_check*/) const {
  return std::make_unique<boolean::CallSpace>(*this);
}

}  // namespace vlr
