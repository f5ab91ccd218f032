#include <earthwork/io/cut_fill_by_strips.hpp>
#include <earthwork/io/job_files.hpp>
#include <earthwork/volume/named_methods.hpp>
#if defined(EARTHWORK_WITH_GDAL)
#include <earthwork/io/gdal.hpp>
#endif

#include "support/files.hpp"

namespace job_files_test {

using support::mentions;
using support::message_of;
using support::relative;

constexpr const char* bare = "x,y,z\n0,0,9\n100,0,9\n100,100,9\n0,100,9\n";
constexpr const char* in_feet = "x (ft),y (ft),z (ft)\n0,0,10\n100,0,10\n100,100,10\n0,100,10\n";

TEST_CASE("every file of a job comes into the ground's unit, and must overlap it") {
    const support::workspace folder;
    ew::job_files job =
        ew::open_job(folder.write("ground", bare), {.unit = ew::length_unit::metre});
    const ew::surface_source design = job.add_surface(folder.write("design", in_feet));
    CHECK(design.as_surface()->as_tin()->area() == relative(30.48 * 30.48));
    CHECK(job.add_boundary(folder.write("limits", "x,y\n0,0\n10,0\n10,10\n")).area() == 50);
    const std::string distant = folder.write("distant", "x,y\n900,900\n990,900\n990,990\n");
    CHECK(message_of([&] { return job.add_boundary(distant); }) == mentions{"do not overlap"});

    const ew::write_options how = ew::write_options_for(job.summaries());
    CHECK(how.inputs.size() == 3);
    CHECK(how.coordinates.unit == ew::length_unit::metre);
    CHECK_THROWS_AS(ew::write_file(folder.path("design"), "", how), ew::file_error);
}

TEST_CASE("a ground that states no unit takes a later file's, unless it is to stay") {
    const support::workspace folder;
    const std::string ground = folder.write("ground", bare);
    const std::string design = folder.write("design", in_feet);
    ew::job_files job = ew::open_job(ground);
    static_cast<void>(job.add_surface(design));
    CHECK(job.coordinates().unit == ew::length_unit::foot);
    CHECK(support::warnings_of(job.summaries()[0]) == mentions{"it is taken to be in ft"});

    job = ew::open_job(ground, {}, {.ground = ew::unstated_ground::stays});
    CHECK(message_of([&] { return job.add_surface(design); }) == mentions{"states no unit, but"});
}

#if defined(EARTHWORK_WITH_GDAL)
TEST_CASE("strips add up to the volumes of the whole raster") {
    const support::workspace folder;
    const ew::grid_layout layout{.columns = 600, .rows = 1000, .origin = {1000, 2000}};
    std::vector<double> heights(layout.columns * layout.rows);
    for (std::size_t i = 0; i < heights.size(); ++i) {
        const std::size_t row = i / layout.columns;
        heights[i] = 50 + static_cast<double>(row) / 128;
    }
    const ew::grid whole(heights, layout);
    ew::write_geotiff(folder.path("ramp.tif"), whole);
    const ew::job_files job = ew::open_job(folder.path("ramp.tif"), {}, {.max_nodes_in_memory = 0});
    const ew::surface_source& ramp = job.ground();
    REQUIRE(ramp.as_strips()->strips().size() == 2);

    const ew::surface flat = ew::level{53};
    for (const char* method : {"triangles", "pixels"}) {
        const ew::volumes total = ew::cut_fill_by_strips(ramp, flat, method);
        const ew::volumes expected = ew::cut_fill_by(whole, flat, method);
        CHECK(total.cut == relative(expected.cut));
        CHECK(total.fill == relative(expected.fill));
        CHECK(total.area == relative(expected.area));
    }
    CHECK(job.summaries()[0].lowest == 50);

    // Half of this boundary lies west of the raster.
    const ew::region across(ew::polygon{{{990, 2000}, {1010, 2000}, {1010, 2384}, {990, 2384}}});
    const ew::volumes part = ew::cut_fill_by_strips(flat, ramp, "triangles", {.boundary = across});
    CHECK(part.cut == relative(10 * 384 * 1.5));
    CHECK(part.missing_area == relative(10 * 384));
    CHECK(message_of([&] {
              return ew::cut_fill_by_strips(ramp, flat, "squares", {.boundary = across});
          }) == mentions{"needs a level"});
}
#endif

}  // namespace job_files_test
