// The places in the arguments of a program's command, such as `{seed}`.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace vlr {

using PlaceValues = std::map<std::string, std::string, std::less<>>;

struct FilledArgument {
  std::string text;
  std::vector<std::string> used;     ///< The names of the places that were filled.
  std::vector<std::string> unknown;  ///< Those of the others, which stay as they are.
};

/// In one pass, so that what is put in is never read as a place. `{{name}}` becomes `{name}`. A
/// shell's `${NAME}` is no place, unless there is a value of that name.
FilledArgument fill_places(std::string_view argument, const PlaceValues& values);

/// The argument with the braces doubled around every name but those of `kept`.
std::string with_other_names_quoted(std::string_view argument, const PlaceValues& kept);

}  // namespace vlr
