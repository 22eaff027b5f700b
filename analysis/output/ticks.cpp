#include "analysis/output/ticks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/escaping.hpp"
#include "analysis/output/number_text.hpp"

namespace vlr::analysis {
namespace {

using Ticks = std::vector<Extent::Tick>;

constexpr std::size_t kMostTicks = 8;

/// Without the digits of rounding, and without zeros at the end of the mantissa.
std::string scientific(double value) {
  std::string text = fmt::format("{:.13e}", value);
  const std::size_t end = text.find('e');
  const std::size_t kept = text.find_last_not_of('.', text.find_last_not_of('0', end - 1)) + 1;
  return text.erase(kept, end - kept);
}

/// Places the ticks of one axis, whose ends are known.
struct Ruler {
  double from;
  double to;
  bool is_log;
  bool is_horizontal;
  double length;

  [[nodiscard]] double place(double at) const {
    return length *
           (is_log ? std::log(at / from) / std::log(to / from) : (at - from) / (to - from));
  }

  /// Those in the range that have `space` ems between them, with the earlier ones preferred.
  [[nodiscard]] Ticks thinned(const Ticks& ticks, double space) const {
    const auto half = [&](const Extent::Tick& tick) {
      return is_horizontal && !tick.label.empty() ? drawn_width(tick.label) / 2 : 0.5;
    };
    Ticks kept;
    for (const Extent::Tick& tick : ticks) {
      const auto collides = [&](const Extent::Tick& other) {
        return std::abs(place(tick.at) - place(other.at)) < half(tick) + half(other) + space;
      };
      if (has(tick.at) && std::ranges::none_of(kept, collides)) kept.push_back(tick);
    }
    return kept;
  }

  [[nodiscard]] bool has(double at) const { return place(at) > -1e-6 && place(at) < length + 1e-6; }

  /// Sets of round numbers in the range, the finest first.
  [[nodiscard]] std::vector<Ticks> candidates() const {
    std::vector<Ticks> sets;
    const auto add = [&](double least, double most, const auto& tick_at) {
      Ticks& ticks = sets.emplace_back();
      for (int k = 0; k <= std::min(std::ceil(most) - std::floor(least), 100.0); ++k) {
        if (const double at = tick_at(std::floor(least) + k); has(at)) ticks.push_back({at + 0.0});
      }
    };
    if (is_log && to > 6 * from) {
      const double first = std::log10(from);
      const double last = std::log10(to);
      const auto one_two_five = [](double k) {
        const double decade = std::floor(k / 3);
        return (1 + std::pow(k - 3 * decade, 2)) * std::pow(10, decade);
      };
      if (last - first < 2.5) add(3 * first - 1, 3 * last + 1, one_two_five);
      for (const double stride : {1, 2, 3, 5, 10, 20, 50, 100})
        add(first / stride, last / stride, [&](double k) { return std::pow(10, k * stride); });
      return sets;
    }
    const double unit = std::pow(10, std::floor(std::log10(to - from)) - 1);
    for (const double step : {unit, 2 * unit, 5 * unit, 10 * unit, 20 * unit, 50 * unit})
      add(from / step, to / step, [&](double k) { return k * step; });
    return sets;
  }

  [[nodiscard]] Ticks round_ticks() const {
    Ticks ticks;
    for (const Ticks& set : candidates()) {
      if (set.size() < 2) break;
      ticks = thinned(labelled(set), 0.9);
      if (ticks.size() == set.size() && set.size() <= kMostTicks) break;
    }
    return ticks;
  }
};

/// `values` are those that the panel draws along the axis.
Extent fitted(const Axis& axis, const Extent& own, std::vector<double> values, bool is_horizontal,
              double length) {
  const bool is_log = axis.scale == Axis::kLogarithmic;
  std::erase_if(values,
                [&](double value) { return !std::isfinite(value) || (is_log && value <= 0); });
  if (values.empty()) values = {1};
  const auto [least, most] = std::ranges::minmax(values);
  const double size = std::max(std::abs(least), std::abs(most));
  const bool is_one_value = most - least <= 1e-12 * size;
  const double margin = is_one_value    ? (size == 0 ? 1 : size / 100)
                        : is_horizontal ? 0
                                        : (most - least) / 25;
  Extent extent = !is_log        ? Extent{least - margin, most + margin}
                  : is_one_value ? Extent{least / 2, most * 2}
                                 : log_extent(least, most);
  const double from = own.from.value_or(axis.extent.from.value_or(extent.from.value_or(0)));
  const double to = own.to.value_or(axis.extent.to.value_or(extent.to.value_or(1)));
  const Ruler ruler = {from, to, is_log, is_horizontal, length};
  Ticks given = own.ticks.empty() ? axis.extent.ticks : own.ticks;
  std::stable_partition(given.begin(), given.end(),
                        [](const auto& tick) { return !tick.label.empty(); });
  given = labelled(given);
  for (std::size_t k = 1; k <= axis.names.size(); ++k) given.push_back({static_cast<double>(k)});
  return {from, to,
          given.empty() ? ruler.round_ticks()
                        : ruler.thinned(given, is_horizontal && axis.names.empty() ? 0.6 : 0.05)};
}

}  // namespace

double drawn_width(std::string_view text) {
  return 1.22 * printed_width(text);
}

Ticks labelled(Ticks ticks) {
  bool has_an_extreme = false;
  bool are_short = true;
  const bool are_powers = std::ranges::all_of(ticks, [](const Extent::Tick& tick) {
    return !tick.label.empty() || scientific(tick.at).starts_with("1e");
  });
  for (const auto& [at, label] : ticks) {
    if (!label.empty() || at == 0) continue;
    has_an_extreme |= std::abs(at) >= (are_powers ? 1e3 : 1e5) || std::abs(at) < 1e-3;
    are_short &= scientific(std::abs(at)).find('e') <= 3;
  }
  for (auto& [at, label] : ticks) {
    if (!label.empty()) continue;
    const bool is_plain = at == 0 || (std::abs(at) >= 1 && std::abs(at) < 100);
    label = with_powers(has_an_extreme && are_short && !is_plain ? scientific(at)
                                                                 : fmt::format("{:.14g}", at));
    if (at < 0) label.replace(0, 1, "−");
  }
  return ticks;
}

Extent x_extent(const Figure& figure, const Panel& panel, double length) {
  std::vector<double> values;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) values.push_back(point.x);
  }
  return fitted(figure.x, panel.x, values, true, length);
}

Extent y_extent(const Figure& figure, const Panel& panel, double length) {
  std::vector<double> values(figure.has_zero_line ? 1 : 0);
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) {
      values.push_back(point.y);
      if (series.has_bars() || panel.shows_band(series))
        values.insert(values.end(), {point.low, point.high});
    }
  }
  return fitted(figure.y, panel.y, values, false, length);
}

}  // namespace vlr::analysis
