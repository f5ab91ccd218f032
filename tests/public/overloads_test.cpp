#include "support/public.hpp"

#include <optional>

namespace overloads_test {

TEST_CASE("every way to write the arguments of cut_fill finds it") {
    const ew::grid ramp = support::public_ramp();
    const ew::level ten{10};
    const ew::box site = support::public_site;
    const ew::volume_options options{site};
    const ew::execution run{2};
    struct holder {
        operator ew::surface() const { return ew::level{10}; }
    };
    for (const ew::volumes& found :
         {ew::cut_fill(ramp, ten, {}), ew::cut_fill({ramp}, {ten}), ew::cut_fill(ramp, holder{}),
          ew::cut_fill(ramp, ten, {options}), ew::cut_fill(ramp, ten, {site}),
          ew::cut_fill(ramp, ten, {options.boundary}), ew::cut_fill(ramp, ten, {std::nullopt, run}),
          ew::cut_fill(ramp, ten, {{}, run}), ew::cut_fill(ramp, ten, {.run = run}),
          ew::cut_fill(ramp, ten, {.run = {2}}), ew::cut_fill(ramp, ten, {.boundary = {}}),
          ew::cut_fill(ramp, ten, {.boundary = {site}}),
          ew::cut_fill(ramp, {.z = 10}, ew::method::triangles{})}) {
        CHECK(found.cut == support::relative(support::public_wedge));
    }
}

}  // namespace overloads_test
