#include "support/public.hpp"

#include <concepts>
#include <string>

namespace evidence_names_test {

template <class Design>
concept says_if_proven = std::same_as<decltype(Design::proven), bool> &&
                         std::same_as<decltype(Design::unproven_reason), std::string>;

static_assert(says_if_proven<ew::plane_design> && says_if_proven<ew::terrace_design> &&
              says_if_proven<ew::grade_line_design>);

TEST_CASE("a slope is read from its words") {
    CHECK(ew::parse_slope("4H:1V") == 0.25);
}

}  // namespace evidence_names_test
