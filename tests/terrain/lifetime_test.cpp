// Each case reads heights after the object that brought them has gone.

#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/interpolator.hpp>

#include "support/check.hpp"

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace lifetime_test {

struct on_heap {
    std::vector<double> heights{1, 2, 3, 4};
    std::shared_ptr<int> witness{};
};

struct in_place {
    std::array<float, 4> heights{1, 2, 3, 4};
};

struct pinned {
    pinned() = default;
    pinned(pinned&&) = delete;

    std::vector<float> heights{1, 2, 3, 4};
};

template <class Raster>
struct square_traits {
    static ew::grid_view view(const Raster& r) { return {r.heights, {.columns = 2, .rows = 2}}; }
};

}  // namespace lifetime_test

template <>
struct earthwork::grid_traits<lifetime_test::on_heap>
    : lifetime_test::square_traits<lifetime_test::on_heap> {};

template <>
struct earthwork::grid_traits<lifetime_test::in_place>
    : lifetime_test::square_traits<lifetime_test::in_place> {};

template <>
struct earthwork::grid_traits<lifetime_test::pinned>
    : lifetime_test::square_traits<lifetime_test::pinned> {};

namespace lifetime_test {

ew::grid make_grid() {
    const std::vector cuts{ew::diagonal::falling};
    return {std::vector<double>{1, 2, 3, 4}, {.columns = 2, .rows = 2}, {.cell_diagonals = cuts}};
}

void check_heights(const ew::surface& ground) {
    CHECK(ew::height_at(ground, {0, 0}) == 1);
    CHECK(ew::height_at(ground, {0.5, 0.5}) == 2.5);
    CHECK(ew::height_at(ground, {1, 1}) == 4);
}

template <class Raster>
void check_temporary() {
    const ew::surface ground = Raster{};
    const ew::grid_view view = Raster{};
    const ew::interpolator reader(Raster{}, ew::interpolation::bilinear{});
    ew::surface assigned;
    assigned = Raster{};
    ew::grid_view replaced = make_grid();
    replaced = Raster{};
    check_heights(ground);
    check_heights(view);
    check_heights(assigned);
    check_heights(replaced);
    const ew::point2 middle{0.5, 0.5};
    CHECK(reader.heights_at({middle}) == std::vector{2.5});
}

TEST_CASE("a surface, a view and an interpolator keep the heights of a temporary raster") {
    check_temporary<on_heap>();
    check_temporary<const on_heap>();
    check_temporary<in_place>();
    check_temporary<pinned>();
}

TEST_CASE("a view of a grid keeps its heights and its diagonals") {
    const ew::grid_view view = make_grid();
    check_heights(view);
    CHECK(view.diagonal_of(0, 0) == ew::diagonal::falling);
}

TEST_CASE("a surface made from another's grid outlives it") {
    std::optional<ew::surface> owner = make_grid();
    const ew::surface copy = *owner->as_grid();
    owner = on_heap{};
    ew::surface assigned = *owner->as_grid();
    owner.reset();
    assigned = *assigned.as_grid();
    check_heights(copy);
    check_heights(assigned);
}

TEST_CASE("neither a named raster nor a moved one has its heights copied") {
    on_heap raster;
    const double* const heights = raster.heights.data();
    CHECK(ew::surface(raster).as_grid()->row_data<double>(0) == heights);
    CHECK(ew::grid_view(raster).row_data<double>(0) == heights);
    CHECK(ew::surface(std::move(raster)).as_grid()->row_data<double>(0) == heights);
}

TEST_CASE("a temporary raster goes with the last view of it") {
    const auto witness = std::make_shared<int>();
    std::optional<ew::grid_view> first = on_heap{.witness = witness};
    std::optional<ew::surface> second = *first;
    first.reset();
    CHECK(witness.use_count() == 2);
    second.reset();
    CHECK(witness.use_count() == 1);
}

}  // namespace lifetime_test
