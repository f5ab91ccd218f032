#include <earthwork/io/job_files.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/files.hpp"

namespace thinned_files_test {

using support::mentions;
using support::surface_in;
using support::warnings_of;

/// Named points on a gentle bowl, without those of its north-east quarter if it has a bay.
std::string bowl(bool bay = false) {
    std::string all = "name,x,y,z\n";
    for (int i = 0; i <= 40; ++i) {
        for (int j = 0; j <= (bay && i > 15 ? 15 : 40); ++j) {
            all += ew::detail::text('P', i, '_', j, ',', i, ',', j, ',',
                                    50 + (i * i + j * j) / 1024.0, '\n');
        }
    }
    return all;
}

TEST_CASE("a file is thinned in the unit of the result, and its points keep their names") {
    const ew::read_options feet{.unit = ew::length_unit::foot, .into = {ew::length_unit::metre}};
    ew::read_options thinned = feet;
    thinned.tolerance = 0.01;
    const ew::surface_file thin = surface_in(bowl(), thinned);
    double worst = 0;
    for (const ew::point3& p : support::points_in(bowl(), feet).points) {
        worst = std::max(worst, std::abs(*ew::height_at(thin.surface, ew::to_point2(p)) - p.z));
    }
    CHECK(worst == support::within(0.0075, 0.0025));
    CHECK(thin.summary.points == 41 * 41);
    CHECK(warnings_of(thin.summary) == "");
    CHECK(support::notes_of(thin.summary) == mentions{"1681 heights are thinned to"});

    const ew::point_file kept = support::points_in(bowl(), thinned);
    CHECK(std::ranges::equal(kept.points, thin.surface.as_tin()->vertices()));
    CHECK(kept.names.back() == "P40_40");
}

TEST_CASE("thinning hides neither a blunder nor a bay") {
    const auto spiked = surface_in(bowl() + "wrong,20.5,20.5,70\n", {.tolerance = 0.05});
    CHECK(warnings_of(spiked.summary) == mentions{"site:1683: point \"wrong\""});
    const ew::file_summary bay = surface_in(bowl(true), {.tolerance = 0.05}).summary;
    CHECK(warnings_of(bay) == mentions{"is not surveyed but bridged"});
    CHECK(surface_in(bowl(true), {.longest_edge = 2, .tolerance = 0.05}).surface.as_tin()->area() ==
          support::relative(1600 - 625 + 0.5));
}

TEST_CASE("thinning keeps a file's breaklines, and leaves its own faces alone") {
    const support::workspace folder;
    const ew::surface_file lined =
        ew::read_surface(folder.write("bowl.csv", bowl()),
                         {.breaklines = folder.write("lines", "P1_2 P38_33\n"), .tolerance = 1});
    CHECK(ew::height_at(lined.surface, {19.5, 17.5}).value_or(0) ==
          support::relative(50 + (5 + 38 * 38 + 33 * 33) / 2048.0));
    const auto mesh = surface_in("v 0 0 0\nv 9 0 0\nv 0 9 1\nf 1 2 3\n", {.tolerance = 1});
    CHECK(warnings_of(mesh.summary) == mentions{"triangles of its own"});
    CHECK(support::refusal_of(bowl(), {.tolerance = -1}) == mentions{"must be above zero"});
}

TEST_CASE("a real raster with voids is thinned on the same area" * support::real_surveys{}) {
    const auto file = support::real_data("grids/west_bijou_gully.asc");
    const ew::surface thin = ew::read_surface(file, {.tolerance = 0.1}).surface;
    const ew::volumes total = ew::cut_fill(thin, ew::level{1705});
    CHECK(thin.as_tin() != nullptr);
    CHECK(total.area == support::relative(8676));
    CHECK(total.cut == support::within(66'863.8786, 0.01 * 8676));
}

}  // namespace thinned_files_test
