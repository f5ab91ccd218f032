#include <earthwork/volume/cut_fill.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

using support::relative;

TEST_CASE("Mulin's site has his volumes, with each rule for the diagonals") {
    const ew::region all(ew::box{{0, 0}, {500, 600}});
    const auto check = [&](ew::diagonal rule, double cut, double fill) {
        for (const auto& boundary : {std::optional<ew::region>(), std::optional(all)}) {
            const auto total =
                ew::cut_fill(support::mulin_site(rule), ew::level{0}, {.boundary = boundary});
            CHECK(total.cut == relative(cut));
            CHECK(total.fill == relative(fill));
            CHECK(total.area == relative(300000));
            CHECK(total.missing_area == 0);
        }
    };
    check(ew::diagonal::along_contours, 151211.0043, 159377.6709);
    check(ew::diagonal::rising, 151720.4848, 161303.8181);
    check(ew::diagonal::falling, 146128.1106, 159294.7773);
}
