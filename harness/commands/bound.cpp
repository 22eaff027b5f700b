#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "analysis/output/number_text.hpp"
#include "harness/commands/command.hpp"
#include "harness/commands/terminal/signals.hpp"
#include "harness/system/clock.hpp"

namespace vlr {
namespace {

Json or_null(const std::optional<Number>& number) {
  return number ? json_number(*number) : Json();
}

void explain(const Bound& bound, const Model& model) {
  fmt::print(stderr, "{}Proved: no value is {} {} (method: {})\n",
             bound.is_proved ? "" : "An estimate, on the safe side: the dual was not checked. ",
             model.sense() == Sense::kMinimize ? "below" : "above",
             to_text(bound.limit.value_or(bound.proved_value)), bound.method);
  if (bound.end != Bound::End::kSolved && bound.relaxation) {
    fmt::print(stderr, "The relaxation is not solved; it could give {} at best\n",
               *bound.relaxation);
  }
}

int run_bound(const Arguments& arguments) {
  double began = now();
  const double seconds = arguments.seconds("seconds").value_or(kDefaultBoundSeconds);
  const Source source = arguments.source();
  const Instance instance = load_instance(source);
  describe_instance(source.location, instance);
  const Model& model = instance.model();
  catch_interrupts();
  const StopOnInterrupt stop;
  const Bound bound = vlr::bound(model, {seconds_after_reading(seconds, began), stop.token(),
                                         arguments.has("relaxation-only")});
  fmt::print(stderr, "Stopped ({}) after {}\n", end_name(bound.end),
             analysis::duration_text(now() - began));
  if (arguments.has("json")) {
    Json object = bound_json(bound);
    object.update({{"stop_reason", end_name(bound.end)},
                   {"seconds", json_seconds(now() - began)},
                   {"problem", problem_name(model.objective())},
                   {"sense", sense_name(model.sense())},
                   {"variables", model.variables()}});
    fmt::print("{}\n", json_text(object));
  } else {
    explain(bound, model);
    fmt::print("{}", bound_line(bound));
  }
  return bound.end == Bound::End::kInterrupted ? 130 : 0;
}

}  // namespace

std::string bound_line(const Bound& bound) {
  return fmt::format("bound {} ({})\n", bound.value + 0.0, bound.is_proved ? "proved" : "estimate");
}

Json bound_json(const Bound& bound) {
  return {{"bound", json_number(bound.value)},
          {"proved", bound.is_proved},
          {"proved_bound", json_number(bound.proved_value)},
          {"limit", or_null(bound.limit)},
          {"relaxation", or_null(bound.relaxation)},
          {"bound_method", bound.method}};
}

Command bound_command() {
  return {
      "bound",
      "INSTANCE",
      "Say how good any solution can be, from its structure or the semidefinite relaxation",
      1,
      1,
      with_source_options(
          {{"seconds", "S", "time limit (default: 60); the bound is valid even if this ends it"},
           {"relaxation-only", "", "leave the structure aside"},
           {"json", "", "print one JSON object instead"}}),
      run_bound};
}

}  // namespace vlr
