# A wrong type gets one quoted line that says what is needed, and no list of candidates.

if(CMAKE_CXX_COMPILER_ID MATCHES "^(GNU|Clang)$" AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME wrong_types
    COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only -DEARTHWORK_COMPILED
      -I${PROJECT_SOURCE_DIR}/include -x c++ ${CMAKE_CURRENT_SOURCE_DIR}/wrong_types/calls.txt)
  set_tests_properties(wrong_types PROPERTIES
    ENVIRONMENT LC_ALL=C
    PASS_REGULAR_EXPRESSION "Needs a range of points.*Needs a level.*Needs a grid.*Needs a range of numbers"
    FAIL_REGULAR_EXPRESSION "no matching function;ambiguous")
endif()
