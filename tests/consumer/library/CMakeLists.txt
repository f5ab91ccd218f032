# A library on the compiled form, static and shared, which is installed for others to use.
find_earthwork()
find_earthwork(compiled ${COMPONENTS})
list(TRANSFORM COMPONENTS PREPEND earthwork:: OUTPUT_VARIABLE components)

foreach(kind static shared)
  string(TOUPPER ${kind} type)
  add_library(site_${kind} ${type} site.cpp)
  add_library(site::${kind} ALIAS site_${kind})
  set_target_properties(site_${kind} PROPERTIES EXPORT_NAME ${kind})
  target_link_libraries(site_${kind} PRIVATE earthwork::compiled ${components})
  install(TARGETS site_${kind} EXPORT site)
endforeach()
install(EXPORT site NAMESPACE site:: DESTINATION share)
