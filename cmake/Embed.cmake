# vlr_embed(TARGET NAME FILE...) gives TARGET the header "embedded/NAME.hpp", which holds the files
# as the array vlr::embedded::NAME of {name, text}. An installed program then needs no data folder.
function(vlr_embed target name)
  set(entries "")
  foreach(path IN LISTS ARGN)
    get_filename_component(path "${path}" ABSOLUTE)
    get_filename_component(stem "${path}" NAME_WE)
    file(READ "${path}" text)
    string(APPEND entries "    {\"${stem}\", R\"embedded(${text})embedded\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  endforeach()
  file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.hpp" @ONLY CONTENT [[
#pragma once
#include <string_view>
namespace vlr::embedded {
inline constexpr struct {
  std::string_view name;
  std::string_view text;
} @name@[] = {
@entries@};
}
]])
  target_include_directories(${target} SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
endfunction()
