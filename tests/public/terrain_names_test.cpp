#include "support/public.hpp"

#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>

namespace terrain_names_test {

struct peg {
    std::array<double, 3> at;
};

struct raster {
    std::vector<float> heights;
};

struct plot {
    double side;
};

}  // namespace terrain_names_test

template <>
struct earthwork::point_traits<terrain_names_test::peg> {
    static double x(const terrain_names_test::peg& p) { return p.at[0]; }
    static double y(const terrain_names_test::peg& p) { return p.at[1]; }
    static double z(const terrain_names_test::peg& p) { return p.at[2]; }
};

template <>
struct earthwork::grid_traits<terrain_names_test::raster> {
    static grid_view view(const terrain_names_test::raster& r) {
        return {r.heights, {.columns = 2, .rows = 2}};
    }
};

template <>
struct earthwork::region_traits<terrain_names_test::plot> {
    static std::vector<polygon> polygons(const terrain_names_test::plot& p) {
        return {{.outline = {{0, 0}, {p.side, 0}, {0, p.side}}, .holes = {}}};
    }
};

namespace terrain_names_test {

using support::are;
using support::public_ramp;
using support::public_site;
using support::relative;

static_assert(EARTHWORK_VERSION_MAJOR >= 1 &&
              EARTHWORK_VERSION_MINOR + EARTHWORK_VERSION_PATCH >= 0);
static_assert(ew::point_2d<ew::point2> && ew::point_3d<peg> && ew::height_type<float>);
static_assert(ew::range_of_points_2d<ew::polyline> && ew::range_of_points_3d<ew::breakline>);
static_assert(ew::adapted_grid<raster> && ew::grid_like<ew::grid> && ew::adapted_region<plot>);
static_assert(ew::range_of_faces<std::vector<ew::face>>);
static_assert(ew::interpolation_policy<ew::interpolation::linear>);
static_assert(std::derived_from<ew::error, std::runtime_error> &&
              std::derived_from<ew::invalid_input, ew::error> &&
              std::derived_from<ew::file_error, ew::invalid_input> &&
              std::derived_from<ew::infeasible, ew::error> &&
              std::derived_from<ew::not_converged, ew::error> &&
              std::derived_from<ew::cancelled, ew::error>);

TEST_CASE("the names of points, boxes and errors") {
    const ew::point2 place = 2 * ew::point2{.x = 1, .y = 2} + ew::point2{} - ew::point2{1, 1};
    CHECK(place == ew::to_point2(peg{{1, 3, 5}}));
    CHECK(ew::point3{.x = 1, .y = 3, .z = 5} == ew::to_point3(peg{{1, 3, 5}}));
    ew::box extent{.low = place, .high = place};
    extent.extend(ew::point2{});
    extent.extend(public_site);
    CHECK((!extent.empty() && extent.contains(place) && extent.contains(public_site)));
    CHECK((extent.meets(public_site) && extent.size() == 2 * extent.centre()));

    const ew::warning doubt{.message = "why",
                            .where = ew::location{.elements = {7}, .place = place}};
    CHECK(ew::invalid_input(doubt.message, doubt.where).where().place == place);
    const ew::file_error fault("a.csv", 3, "why");
    CHECK((fault.file() == "a.csv" && fault.line() == 3));
    CHECK(ew::infeasible("why", {"balance"}).constraints().size() == 1);
    const ew::execution run{.threads = 1, .on_progress = [](const ew::progress& now) {
                                return now.stage.empty() && now.fraction > 1;
                            }};
    CHECK_THROWS_AS(static_cast<void>(ew::measure_area(public_ramp(), {.run = run})),
                    ew::cancelled);
}

TEST_CASE("the names of grids, planes and regions") {
    const ew::grid_layout layout{.columns = 2,
                                 .rows = 2,
                                 .spacing = {1, 1},
                                 .origin = {},
                                 .rotation = 0,
                                 .column_offsets = {0, 4},
                                 .row_offsets = {0, 3}};
    CHECK(layout.node(1, 1) == ew::point2{layout.column_offset(1), layout.row_offset(1)});
    CHECK((layout.area() == 12 && layout.bounds().high.x == 4));
    const std::vector<double> heights{1, 2, 3, 4};
    const std::array cuts{ew::diagonal::falling};
    const ew::grid_view nodes(heights, layout,
                              ew::grid_options{.order = ew::row_order::north_first,
                                               .column_stride = 1,
                                               .row_stride = 2,
                                               .no_data = -1,
                                               .diagonals = ew::diagonal::along_contours,
                                               .cell_diagonals = cuts});
    CHECK((nodes.layout() == layout && nodes.options().order != ew::row_order::south_first));
    CHECK((nodes.height(0, 0) == *nodes.row_data<double>(0) &&
           nodes.diagonal_of(0, 0) != ew::diagonal::rising));

    const ew::plane flat{.x0 = 0, .y0 = 0, .z0 = 1, .slope_x = 0.5, .slope_y = 0};
    CHECK((flat.height({2, 0}) == 2 && flat.slope() == 0.5));
    CHECK(flat.fall_azimuth() == relative(270));
    CHECK((ew::surface(ew::level{.z = 1}).as_plane() != nullptr && !ew::surface(flat).bounds()));
    const raster own{{1, 2, 3, 4}};
    CHECK((ew::surface(own).as_grid() != nullptr && ew::surface(nodes).as_tin() == nullptr));
    const ew::region area = plot{2};
    CHECK((area.area() == 2 && area.contains({}) && area.bounds().high.x == 2));
    CHECK(ew::region(area.polygons()).area() == ew::region(ew::polygon{area.polygons()[0]}).area());
    CHECK(ew::region{{0, 0}, {2, 0}, {0, 2}}.area() ==
          ew::region(area.polygons()[0].outline).area());
}

TEST_CASE("the names of the adapters") {
    using corner = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
    CHECK(ew::region(boost::geometry::model::box<corner>({0, 0}, {2, 3})).area() == 6);
    const Eigen::Matrix3d numbers = Eigen::Matrix3d::Identity();
    CHECK(ew::view_as_grid(numbers, {}, {}).height(1, 1) == 1);
    CHECK(ew::rows_as_points(numbers)[2] == ew::to_point3(Eigen::Vector3d(0, 0, 1)));
}

TEST_CASE("the names of TINs and interpolation") {
    const std::vector<ew::point3> survey{{0, 0, 9}, {60, 0, 11}, {60, 40, 11}, {0, 40, 9}};
    const ew::tin mesh = ew::triangulate(
        survey,
        ew::triangulation_options{.breaklines = {{survey[0], survey[2]}},
                                  .contours = {ew::contour{.height = 9, .line = {{0, 0}, {0, 40}}}},
                                  .boundary = public_site,
                                  .longest_edge = 100,
                                  .height_tolerance = 0.01,
                                  .run = {}});
    CHECK((mesh.warnings().empty() && mesh.bounds().high == public_site.high));
    CHECK(ew::make_tin(mesh.vertices(), mesh.faces()).area() == relative(mesh.area()));
    CHECK(std::ranges::count(mesh.neighbours()[0], ew::no_face) == 2);
    CHECK(*ew::height_at(mesh, {30, 20}) == relative(10));

    const ew::interpolator ground(mesh, ew::interpolation::linear{});
    const ew::interpolation_options how{.run = {}};
    CHECK(ground.heights_at({{30, 20}}, how)[0] == relative(10));
    CHECK(ground.resample(public_ramp().layout(), how).height(3, 1) == relative(10));
    CHECK(ground.warnings().empty());
    const auto middle = [](const auto& data, const auto& policy) {
        return *ew::interpolator(data, policy).height_at({30, 20});
    };
    CHECK(middle(public_ramp(), ew::interpolation::bilinear{}) == relative(10));
    CHECK(middle(survey, ew::interpolation::inverse_distance{
                             .power = 2, .neighbours = 4, .radius = 99}) == relative(10));
    CHECK(middle(survey, ew::interpolation::nearest_triangle{.radius = 99}) == relative(10));
    CHECK(ew::interpolation::linear::prepare(ew::surface(ew::level{3}))({0, 0}) == 3);
    CHECK(ew::subdivide(ground, public_site, ew::subdivision_options{.longest_edge = 40, .run = {}})
              .area() == relative(2400));
}

TEST_CASE("the names of profiles, contours, areas and polar surveys") {
    const ew::grid ground = public_ramp();
    const ew::profile line = ew::make_profile(ground, {{0, 5}, {60, 5}});
    CHECK(line.front() == ew::profile_point{.station = 0, .height = 9});
    const ew::cross_section across = ew::make_cross_sections(
        ground, {{0, 20}, {60, 20}},
        ew::cross_section_options{
            .interval = 30, .stations = {5}, .left = 5, .right = 5, .run = {}})[1];
    CHECK((across.station == 5 && across.centre.y == 20 && across.azimuth > 0 &&
           !across.ground.empty()));
    CHECK(ew::make_contours(
              ground,
              ew::contour_options{.interval = 5, .base = 0.5, .boundary = public_site, .run = {}})
              .size() == 1);
    const ew::measured_area area =
        ew::measure_area(ground, ew::area_options{.boundary = public_site, .run = {}});
    CHECK(area.plan + area.missing < area.surface);

    const ew::instrument_setup setup{.station = {},
                                     .instrument_height = 1,
                                     .backsight = {},
                                     .backsight_azimuth = 0,
                                     .backsight_reading = 0,
                                     .angles = ew::angle_unit::gon,
                                     .earth_radius = {},
                                     .refraction = 0.13};
    const ew::polar_shot shot{
        .horizontal_angle = 0, .slope_distance = 10, .zenith_angle = 100, .target_height = 1};
    CHECK(ew::reduce_shots(setup, {shot})[0].y == relative(10));
    are<ew::angle_unit>(ew::angle_unit::degrees, ew::angle_unit::dms);
}

}  // namespace terrain_names_test
