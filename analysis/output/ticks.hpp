// The range and the ticks of an axis, chosen here so that they suit the room of any medium.
#pragma once

#include "analysis/output/figure.hpp"

namespace vlr::analysis {

/// About how wide a text is in a figure's sans-serif font, in ems.
double drawn_width(std::string_view text);

/// Gives each tick without a label its number. Very large and very small ones are written as 2×10⁹.
std::vector<Extent::Tick> labelled(std::vector<Extent::Tick> ticks);

/// An axis of one panel, with both of its ends and with labelled ticks that do not collide in a
/// `length` of so many ems. An axis with names gets ticks without labels, at the names that fit.
Extent x_extent(const Figure& figure, const Panel& panel, double length);
Extent y_extent(const Figure& figure, const Panel& panel, double length);

}  // namespace vlr::analysis
