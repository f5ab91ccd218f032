# A program on the header-only form.
find_earthwork()
add_executable(plain plain.cpp)
target_link_libraries(plain PRIVATE earthwork::earthwork)
