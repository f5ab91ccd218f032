#include <earthwork/io/read.hpp>

#include "support/methods.hpp"

namespace real_grids_test {

using support::within;

/// The figures were computed with SciPy and exact prisms, and are given to four decimals.
template <class Method>
void check(const std::string& name, ew::diagonal rule, double level, Method formula,
           const ew::volumes& expected) {
    const auto file = support::real_data(name);
    const ew::surface ground = ew::read_surface(file, {.diagonals = rule}).surface;
    for (const auto path : support::vector_paths()) {
        CAPTURE(path);
        const ew::volumes total = ew::detail::sum_grid(
            ew::detail::pair_of(*ground.as_grid(), ew::level{level}), formula, {{}, path});
        CHECK(total.cut == within(expected.cut, 5e-5));
        CHECK(total.fill == within(expected.fill, 5e-5));
        CHECK(total.area == expected.area);
    }
}

TEST_CASE("Maungawhau by triangles along either diagonal, and by pixels" *
          support::real_surveys{}) {
    const std::string name = "grids/volcano_maungawhau.asc";
    using enum ew::diagonal;
    check(name, rising, 130, ew::method::triangles{}, {5899203.9736, 5426153.9736, 516000});
    check(name, falling, 130, ew::method::triangles{}, {5899002.3846, 5426052.3846, 516000});
    check(name, rising, 130, ew::method::pixels{}, {5906500, 5806800, 530700});
}

TEST_CASE("the West Bijou gully, most of whose grid is missing" * support::real_surveys{}) {
    check("grids/west_bijou_gully.asc", ew::diagonal::rising, 1705, ew::method::triangles{},
          {66863.8786, 36872.2303, 8676});
}

}  // namespace real_grids_test
