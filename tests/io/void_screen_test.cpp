#include <earthwork/io/detail/checks/voids.hpp>

#include "support/check.hpp"

#include <vector>

namespace void_screen_test {

TEST_CASE("heights screened in runs give what they give one by one") {
    constexpr float nan = std::numeric_limits<float>::quiet_NaN();
    for (std::size_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        support::dice dice(seed);
        const double middle = seed % 2 == 0 ? 0 : 50;
        std::vector<float> heights(4000);
        for (float& z : heights) {
            z = static_cast<float>(middle + dice.uniform(-1, 1));
        }
        for (const float mark : {-9999.0F, nan, 0.0F, -32768.0F}) {
            std::fill_n(&heights[dice.below(3000)], dice.below(2) * dice.below(900), mark);
            heights[dice.below(heights.size())] = dice.below(2) == 0 ? mark : 50.0F;
        }
        std::vector<float> singly = heights;
        ew::detail::void_screen runs(-9999, std::nullopt);
        ew::detail::void_screen each = runs;
        runs.pass(std::span(heights));
        for (float& z : singly) {
            each.pass(std::span(&z, 1));
        }
        CHECK(std::ranges::equal(heights, singly, [](float a, float b) {
            return a == b || (std::isnan(a) && std::isnan(b));
        }));
        CHECK(runs.count() == each.count());
        CHECK(runs.stray_zeros() == each.stray_zeros());
        CHECK(runs.span().lowest == each.span().lowest);
        CHECK(runs.span().highest == each.span().highest);
        CHECK(runs.fault("node").has_value() == each.fault("node").has_value());
    }
}

}  // namespace void_screen_test
