#pragma once

#include <string>

namespace vlr::analysis {

/// "3e9" for a round count of a million or more, and every digit otherwise.
std::string count_text(double count);

/// Every digit that the value needs.
std::string exact_text(double value);
/// `decimals` places, or four significant digits where that would show too little or too much.
std::string fixed_text(double value, int decimals);
/// The same, with a sign.
std::string signed_text(double value, int decimals);
/// A p-value, to two significant digits.
std::string p_text(double p);

}  // namespace vlr::analysis
