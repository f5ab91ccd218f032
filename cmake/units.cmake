# earthwork_add_units(include_folder unit...): the static library behind earthwork::compiled, for a
# source tree and for an installed package alike. It takes the flags of the project that it stands
# in, and is built only if it is linked. No export names it, so it is never installed.
function(earthwork_add_units folder)
  list(TRANSFORM ARGN PREPEND "${folder}/" OUTPUT_VARIABLE sources)
  add_library(earthwork_units STATIC EXCLUDE_FROM_ALL ${sources})
  target_compile_definitions(earthwork_units PRIVATE EARTHWORK_COMPILED)
  target_link_libraries(earthwork_units PRIVATE earthwork::earthwork)
  set_target_properties(earthwork_units PROPERTIES
    POSITION_INDEPENDENT_CODE ON
    UNITY_BUILD OFF
    CXX_SCAN_FOR_MODULES OFF)
  # Or GCC would inline none of the compiled functions in position-independent code.
  target_compile_options(earthwork_units PRIVATE
    $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endfunction()
