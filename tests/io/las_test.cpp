#include <earthwork/io/job_files.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/files.hpp"
#include "support/las_files.hpp"

#include <algorithm>

namespace las_test {

using support::geo_keys;
using support::las_file;
using support::mentions;
using support::notes_of;
using support::points_in;
using support::refusal_of;
using support::warnings_of;
using support::within;

std::vector<ew::point3> corners() {
    return {{499'990.5, 4'000'000, 90.25},
            {500'030, 3'999'980.75, 101},
            {500'030, 4'000'040, 102.5},
            {499'990.5, 4'000'040, 103}};
}

std::vector<support::cloud_point> of_class(unsigned kind) {
    std::vector<support::cloud_point> all;
    for (const ew::point3& p : corners()) {
        all.push_back({p, kind});
    }
    return all;
}

/// The corners, with a point of each other class before them and after.
las_file mixed(unsigned kind, const std::vector<unsigned>& others) {
    las_file file{.points = of_class(kind), .minor = 4, .format = 6};
    for (const unsigned other : others) {
        file.points.insert(file.points.begin(), {{500'000.0 + other, 4'000'010, 101}, other});
        file.points.push_back({{500'000.0 + other, 4'000'020, 101}, other});
    }
    return file;
}

ew::point_file with_records(std::vector<support::cloud_record> records,
                            const ew::read_options& options = {}) {
    return points_in(las_file{.points = of_class(2), .records = std::move(records)}.bytes(),
                     options);
}

TEST_CASE("each version of LAS is read in each of its point formats") {
    constexpr std::array last_format{1U, 1U, 3U, 5U, 10U};
    for (unsigned minor = 0; minor <= 4; ++minor) {
        for (unsigned format = 0; format <= last_format.at(minor); ++format) {
            INFO("1.", minor, " format ", format);
            las_file file = mixed(2, {1, 5, 7});
            file.minor = minor;
            file.format = format;
            file.extra_bytes = format % 3;
            if (minor > 0) {
                file.points.push_back({{500'001, 4'000'001, 0}, 2, true});
            }
            const ew::point_file read = points_in(file.bytes());
            CHECK(read.points == corners());
            CHECK(read.summary.format == "LAS");
            CHECK(warnings_of(read.summary) == "");
            std::size_t accounted = 0;
            for (const ew::account_entry& entry : read.summary.account) {
                accounted += entry.count;
            }
            CHECK(accounted == file.points.size());
        }
    }
}

TEST_CASE("a cloud says which classes it leaves out, and takes those that are asked for") {
    las_file file = mixed(2, {7, 9, 34});
    file.points.push_back({{500'001, 4'000'001, 0}, 9, true});
    const std::string notes = notes_of(points_in(file.bytes()).summary);
    CHECK(notes == mentions{"left out 2 points of class 7 (low noise)"});
    CHECK(notes == mentions{"left out 2 points of class 34: not ground"});
    CHECK(notes == mentions{"left out 1 point marked as withheld"});
    CHECK(points_in(file.bytes(), {.classes = {2, 9}}).points.size() == 6);
    CHECK(points_in(file.bytes(), {.likely_classes = {7, 34}}).points.size() == 4);
    CHECK(warnings_of(points_in(file.bytes(), {.classes = {2, 6}}).summary) ==
          mentions{"names 6, but no point has that class"});
    CHECK(refusal_of(file.bytes(), {.classes = {6}}) == mentions{"classes = {2,7,9,34}"});
    CHECK(refusal_of(file.bytes(), {.classes = {256}}) == mentions{"from 0 to 255"});
    CHECK(warnings_of(points_in(mixed(2, {11}).bytes()).summary) == mentions{"classes = {2,11}"});

    const std::string table = "0,0,1\n10,0,2\n0,10,3\n";
    CHECK(warnings_of(points_in(table, {.classes = {2}}).summary) == mentions{"picks nothing"});
    CHECK(warnings_of(points_in(table, {.likely_classes = {2}}).summary) == "");
}

TEST_CASE("model key points are ground only in the formats that have that class") {
    las_file file = mixed(2, {8});
    CHECK(points_in(file.bytes()).points.size() == 4);
    file.format = 1;
    CHECK(points_in(file.bytes()).points.size() == 6);
}

TEST_CASE("an unclassified cloud is read without its noise, and draws a warning") {
    const std::string bytes = mixed(0, {7, 18, 6}).bytes();
    const ew::point_file read = points_in(bytes);
    CHECK(read.points == corners());
    CHECK(warnings_of(read.summary) == mentions{"it is unclassified"});
    CHECK(warnings_of(points_in(bytes, {.classes = {0}}).summary) == "");
    CHECK(refusal_of(mixed(6, {}).bytes()) == mentions{"no point of the ground"});
}

TEST_CASE("a cloud's points keep their numbers when one is left out") {
    const ew::point_file read = points_in(mixed(2, {1}).bytes(), {.leave_out = {"point:2"}});
    CHECK(read.names == std::vector<std::string>{"point:1", "point:3", "point:4"});
}

TEST_CASE("GeoTIFF keys give a cloud its CRS, and its heights their unit and datum") {
    constexpr double survey_foot = 1200.0 / 3937;
    const auto feet = with_records(
        {geo_keys({{1024, 1}, {3072, 32610}, {3076, 9001}, {4096, 5703}, {4099, 9003}})});
    CHECK(feet.summary.coordinates.crs == "EPSG:32610");
    CHECK(feet.summary.coordinates.unit == ew::length_unit::metre);
    CHECK(feet.summary.coordinates.height_datum == "NAVD88");
    CHECK(feet.points[1].z == support::relative(101 * survey_foot));
    CHECK(warnings_of(feet.summary) == "");

    const auto by_system = with_records({geo_keys({{3076, 9001}, {4096, 6360}})});
    CHECK(by_system.points[1].z == support::relative(101 * survey_foot));
    CHECK(warnings_of(by_system.summary) == mentions{"heights in usft but its plan in m"});

    const auto plan_only = with_records({geo_keys({{3076, 9002}})});
    CHECK(plan_only.summary.coordinates.unit == ew::length_unit::foot);
    CHECK(plan_only.points == corners());

    CHECK(with_records({geo_keys({{3076, 9001}, {4099, 9002}})},
                       {.assume = {.height_unit = ew::length_unit::metre}})
              .points == corners());
    CHECK(warnings_of(with_records({geo_keys({{3076, 9001}, {4099, 9014}})}).summary) ==
          mentions{"EPSG:9014"});
    CHECK(warnings_of(with_records({geo_keys({{3072, 32767}, {3076, 9001}})}).summary) ==
          mentions{"given by parameters"});
    CHECK(support::message_of([] {
              return with_records({geo_keys({{1024, 2}, {2048, 4326}})});
          }) == mentions{"degrees of longitude"});
    CHECK(support::message_of([] {
              return with_records({geo_keys({{1024, 3}})});
          }) == mentions{"earth's centre"});
}

TEST_CASE("a cloud's WKT may follow its points, or stand in a file beside it") {
    const std::string wkt =
        R"(COMPD_CS["site",LOCAL_CS["grid",LOCAL_DATUM["pegs",0],UNIT["metre",1]],)"
        R"(VERT_CS["level",VERT_DATUM["Site datum",2005],UNIT["foot",0.3048]]])";
    las_file file = mixed(2, {});
    const support::workspace folder;
    static_cast<void>(folder.write("cloud.prj", wkt));
    CHECK(ew::read_points(folder.write("cloud.las", file.bytes())).points[1].z ==
          support::relative(101 * 0.3048));

    file.records = {geo_keys({{3072, 2227}, {4099, 9001}})};
    file.extended_records = {{2112, wkt + '\0'}};
    const ew::point_file read = points_in(file.bytes());
    CHECK(read.points.size() == 4);
    CHECK(read.points[1].z == support::relative(101 * 0.3048));
    CHECK(with_records({{2112, "''"}}).summary.warnings.empty());
}

TEST_CASE("a cloud that is cut short anywhere is refused") {
    las_file file = mixed(2, {1});
    file.records = {geo_keys({{3076, 9001}})};
    file.extended_records = {{2112, "''"}};
    const std::string whole = file.bytes();
    for (std::size_t size = 4; size < whole.size(); size += 7) {
        CHECK(refusal_of(whole.substr(0, size)) == mentions{"cut short"});
    }
}

TEST_CASE("a damaged LAS header is named") {
    const auto with = [](std::size_t at, const std::string& bytes) {
        return las_file{.points = of_class(2)}.bytes().replace(at, bytes.size(), bytes);
    };
    using support::bytes_of;
    CHECK(refusal_of(with(24, "\2")) == mentions{"LAS 2.2"});
    CHECK(refusal_of(with(104, "\13")) == mentions{"point format 11"});
    CHECK(refusal_of(with(104, "\3")) == mentions{"format 3 needs 34"});
    CHECK(refusal_of(with(96, bytes_of(100, 4))) == mentions{"start at byte 100"});
    CHECK(refusal_of(with(107, bytes_of(4'000'000'000, 4))) == mentions{"has room for 4;"});
    CHECK(refusal_of(with(107, bytes_of(0, 4))) == mentions{"may not have finished"});
    CHECK(refusal_of(with(139, bytes_of(0, 8))) == mentions{"gives y the scale 0"});
    CHECK(warnings_of(points_in(with(107, "\3")).summary) == mentions{"has room for 4;"});
    CHECK(warnings_of(points_in(with(131, support::bytes_of_real(1e5))).summary) ==
          mentions{"the extent that its header states"});
    CHECK_THROWS_AS(static_cast<void>(support::boundary_in(with(0, "L"))), ew::wrong_kind_of_file);
}

TEST_CASE("reading a cloud can be cancelled") {
    const ew::execution stop{.on_progress = [](const ew::progress&) { return false; }};
    CHECK_THROWS_AS(static_cast<void>(points_in(mixed(2, {}).bytes(), {.run = stop})),
                    ew::cancelled);
}

TEST_CASE("real clouds give the volumes of SciPy's triangulation" * support::real_surveys{}) {
    ew::job_files job = ew::open_job(support::real_data("clouds/bmx_track_2010.las"));
    const ew::surface_source later =
        job.add_surface(support::real_data("clouds/bmx_track_2023.las"));
    const ew::volumes track = ew::cut_fill(*job.ground().as_surface(), *later.as_surface());
    CHECK(track.area == within(1002.8149, 1e-4));
    CHECK(track.cut == within(48.4085, 1e-4));
    CHECK(track.fill == within(475.5697, 1e-4));

    const ew::surface_file park = ew::read_surface(support::real_data("clouds/warsaw.las"));
    CHECK(park.summary.points == 1381);
    CHECK(ew::cut_fill(park.surface, ew::level{85}).cut == within(79.6578, 1e-4));
    CHECK(ew::cut_fill(park.surface, ew::level{85}).fill == within(42.6499, 1e-4));
}

// PDAL wrote these: a lattice of 20 by 20 points at (500000 + i, 4000000 + j), 100 + i / 4 + j / 8
// high. The class is 5 where i + j is a multiple of 7, and else 2. Row 19 is withheld.
constexpr std::array packed_lattices{"lattice_1_2.laz", "lattice_1_4.laz", "lattice.copc.laz"};

std::string packed(const std::string& name) {
    return support::content_of(EARTHWORK_SOURCE_DIR "/tests/io/clouds/" + name);
}

#ifdef EARTHWORK_WITH_LAZ

TEST_CASE("LAZ and COPC are unpacked, with their classes and CRS") {
    std::vector<ew::point3> ground;
    for (int i = 0; i < 20; ++i) {
        for (int j = 0; j < 19; ++j) {
            if ((i + j) % 7 != 0) {
                ground.push_back({500'000.0 + i, 4'000'000.0 + j, 100 + i / 4.0 + j / 8.0});
            }
        }
    }
    for (const std::string name : packed_lattices) {
        INFO(name);
        ew::point_file read = points_in(packed(name));
        std::ranges::sort(read.points, {}, [](const ew::point3& p) { return std::pair(p.x, p.y); });
        CHECK(read.points == ground);
        CHECK(read.summary.format == (name.ends_with(".copc.laz") ? "COPC" : "LAZ"));
        CHECK(read.summary.coordinates.unit == ew::length_unit::metre);
        CHECK(notes_of(read.summary) == mentions{"20 points marked as withheld"});
        const std::string whole = packed(name);
        CHECK(refusal_of(whole.substr(0, whole.size() - 100)) == mentions{"cut short"});
    }
}

TEST_CASE("a real LAZ gives the volumes of SciPy's triangulation" * support::real_surveys{}) {
    const ew::surface_file street = ew::read_surface(support::real_data("clouds/dutch_street.laz"));
    CHECK(street.summary.points == 18'392);
    CHECK(ew::cut_fill(street.surface, ew::level{0}).cut == within(609.1800, 1e-4));
    CHECK(ew::cut_fill(street.surface, ew::level{0}).fill == within(13.3614, 1e-4));
}

#else

TEST_CASE("without LASzip, LAZ and COPC are refused with advice") {
    for (const std::string name : packed_lattices) {
        CHECK(refusal_of(packed(name)) == mentions{"earthwork::laz, or convert it to LAS"});
    }
}

#endif

}  // namespace las_test
