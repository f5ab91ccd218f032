#include <earthwork/terrain/surface.hpp>

#include "support/check.hpp"

#include <array>

namespace grid_test {

struct raster {
    std::array<float, 4> pixels;
};

}  // namespace grid_test

template <>
struct earthwork::grid_traits<grid_test::raster> {
    static grid_view view(const grid_test::raster& r) {
        return {r.pixels, {.columns = 2, .rows = 2}};
    }
};

namespace grid_test {

using support::mentions;
using support::message_of;

static_assert(ew::grid_like<raster> && ew::grid_like<ew::grid> && !ew::grid_like<ew::tin>);
static_assert(!std::constructible_from<ew::grid_view, std::vector<double>, ew::grid_layout>,
              "a view of a temporary would dangle");
static_assert(!std::constructible_from<ew::grid_view, std::vector<int>&, ew::grid_layout>);

TEST_CASE("a view reads the caller's memory in place, by its strides and row order") {
    std::vector<float> memory{1, 0, 2, 0, 0, 3, 0, -9999.9F};
    const ew::grid_view view(memory, {.columns = 2, .rows = 2},
                             {.order = ew::row_order::north_first,
                              .column_stride = 2,
                              .row_stride = 5,
                              .no_data = -9999.9});
    CHECK(view.height(0, 0) == 3);
    CHECK(view.height(1, 1) == 2);
    CHECK(std::isnan(view.height(1, 0)));
    memory[0] = 7;
    CHECK(view.height(0, 1) == 7);
}

TEST_CASE("the caller's raster type is a surface through its trait") {
    const raster own{{1, 2, 3, 4}};
    CHECK(ew::surface(own).as_grid()->height(0, 1) == 3);
}

TEST_CASE("a surface keeps an owning grid alive") {
    const ew::surface kept = ew::grid(std::vector{1.0, 2.0, 3.0, 4.0}, {.columns = 2, .rows = 2});
    CHECK(kept.as_grid()->height(1, 1) == 4);
}

TEST_CASE("a layout that is no grid, or that outruns its heights, is refused") {
    const std::vector<double> heights(6);
    const auto refusal = [&](const ew::grid_layout& layout) {
        return message_of([&] { return ew::grid_view(heights, layout); });
    };
    CHECK(refusal({.columns = 3, .rows = 3}) == mentions{"needs 9 heights, but has 6"});
    CHECK(refusal({.columns = 1, .rows = 3}) == mentions{"columns of nodes, not 1"});
    CHECK(refusal({.columns = 2, .rows = 3, .spacing = {1, 0}}) == mentions{"between rows"});
    CHECK(refusal({.columns = 2, .rows = 3, .row_offsets = {0, 2, 2}}) == mentions{"offset 2"});
}

}  // namespace grid_test
