#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/strip_topsoil.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

namespace strip_topsoil_test {

using support::relative;

TEST_CASE("topsoil is reported apart, and the subsoil is graded under it") {
    const ew::grid ground = support::mulin_site();
    const auto site = ew::strip_topsoil(ground, ew::level{0}, {.stripped = 0.3, .replaced = 0.1});
    const auto lifted = ew::cut_fill(ground, ew::level{0.2});
    CHECK(site.total.cut == relative(lifted.cut));
    CHECK(site.total.fill == relative(lifted.fill));
    CHECK(site.topsoil.stripped.value == relative(90000));
    CHECK(site.topsoil.surplus().value == relative(60000));
}

TEST_CASE("topsoil goes back on the lawns alone") {
    const ew::grid ground = support::mulin_site();
    const ew::region lawn{{30, 40}, {420, 110}, {250, 230}, {130, 560}};
    const auto site = ew::strip_topsoil(
        ground, ew::level{0}, {.stripped = 0.3, .replaced = 0.1, .replaced_within = lawn});
    const auto cut_to = [&](double z, const std::optional<ew::region>& boundary) {
        return ew::cut_fill(ground, ew::level{z}, {.boundary = boundary}).cut;
    };
    CHECK(site.total.cut == relative(cut_to(0.3, {}) - cut_to(0.3, lawn) + cut_to(0.2, lawn)));
    CHECK(site.total.area == relative(300000));
    CHECK(site.topsoil.replaced.value == relative(0.1 * lawn.area()));
}

TEST_CASE("a depth of topsoil below zero is refused") {
    CHECK(support::message_of([] {
              return ew::strip_topsoil(support::mulin_site(), ew::level{0}, {.stripped = -0.2});
          }) == support::mentions{"topsoil stripped"});
}

}  // namespace strip_topsoil_test
