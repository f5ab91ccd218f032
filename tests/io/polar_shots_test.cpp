#include "support/files.hpp"

#include <numbers>

namespace polar_shots_test {

using ew::detail::text;
using support::mentions;
using support::points_in;
using support::refusal_of;
using support::replaced;
using support::warnings_of;

void check_near(const std::vector<ew::point3>& found, const std::vector<ew::point3>& wanted) {
    REQUIRE(found.size() == wanted.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
        CHECK(std::hypot(found[i].x - wanted[i].x, found[i].y - wanted[i].y,
                         found[i].z - wanted[i].z) < 1e-4);
    }
}

/// Whole thousandths of a second, as degrees, minutes and seconds with these marks after the first
/// two.
std::string sexagesimal(double degrees, const std::string& first, const std::string& second,
                        const std::string& point) {
    const long long all = std::llround(degrees * 3'600'000);
    const auto padded = [](long long n, long long limit) { return text(n + limit).substr(1); };
    return text(all / 3'600'000, first, padded(all / 60'000 % 60, 100), second,
                padded(all / 1000 % 60, 100), point, padded(all % 1000, 1000));
}

/// Two stations, the second shot from the first, with the readings worked back from the points.
template <class Spell>
std::string field_book(const std::vector<ew::point3>& ground, const Spell& spell) {
    const ew::point3 start{1000, 2000, 50};
    const auto sight = [&](ew::point3 from, double hi, double zero, ew::point3 to, bool turned) {
        constexpr double degrees = 180 / std::numbers::pi;
        const double run = std::hypot(to.x - from.x, to.y - from.y);
        const double rise = to.z + 1.8 - from.z - hi;
        const double circle = std::atan2(to.x - from.x, to.y - from.y) * degrees - zero + 720;
        const double zenith = std::atan2(run, rise) * degrees;
        return text(spell(std::fmod(circle + (turned ? 180 : 0), 360)), ',',
                    spell(turned ? 360 - zenith : zenith), ',', std::hypot(run, rise));
    };
    std::string all =
        "Job 7\nStation,HI,Point,Hz,V,SD,HT,East,North,Height\n,,A,,,,,1000,2000,50\n";
    all += "A,1.55,B," + sight(start, 1.55, 33, {900, 2100, 49}, false) + ",1.8\n";
    for (std::size_t i = 0; i < ground.size(); ++i) {
        if (i == 3) {
            all += "2,1.4,A," + sight(ground[2], 1.4, 250, start, true) + '\n';
        }
        all += text(",,", i, ',',
                    i < 3 ? sight(start, 1.55, 33, ground[i], i == 1)
                          : sight(ground[2], 1.4, 250, ground[i], false),
                    '\n');
    }
    return all + ",,B," + sight(ground[2], 1.4, 250, {900, 2100, 49}, false) +
           "\n,,B,,,,,900,2100,49\n";
}

TEST_CASE("polar shots from two stations give back their points, in every notation") {
    const std::vector<ew::point3> ground{
        {1030, 2010, 51}, {980, 1960, 48.5}, {1060, 2080, 53}, {1100, 2070, 55}, {1050, 2120, 52}};
    const auto check = [&](const std::string& all, const ew::read_options& options = {}) {
        INFO(all);
        const ew::point_file read = points_in(all, options);
        check_near(read.points, ground);
        CHECK(read.names.back() == "4");
        CHECK(read.summary.format == "polar shots");
        CHECK(warnings_of(read.summary) == "");
    };
    const std::string degrees = field_book(ground, [](double a) { return text(a); });
    const std::string gon = field_book(ground, [](double a) { return text(a / 0.9); });
    check(degrees, {.angles = ew::angle_unit::degrees});
    check(replaced(degrees, "Hz,V", "hz_deg,zenith_deg"));
    check(replaced(gon, "Hz,V", "Hz (gon),V [gon]"));
    check(replaced(replaced(gon, ",", ";"), ".", ","), {.angles = ew::angle_unit::gon});
    check(field_book(ground, [](double a) { return sexagesimal(a, ".", "", ""); }),
          {.angles = ew::angle_unit::dms});
    check(field_book(ground, [](double a) { return sexagesimal(a, "-", "-", "."); }));
    check(field_book(ground, [](double a) { return sexagesimal(a, " ", " ", "."); }));
    check(field_book(ground, [](double a) { return sexagesimal(a, "\xc2\xb0", "'", ".") + '"'; }));

    CHECK(refusal_of(degrees) == mentions{"site:4: the horizontal angle 282 may be in degrees"});
    CHECK(refusal_of(replaced(gon, "Hz,", "Hz (gon),"), {.angles = ew::angle_unit::degrees}) ==
          mentions{"another unit"});
    CHECK(warnings_of(points_in(degrees, {.angles = ew::angle_unit::gon}).summary) ==
          mentions{"in degrees they would be level"});
    CHECK(warnings_of(points_in(replaced(degrees, "900,2100,49", "900,2100,49.3"),
                                {.angles = ew::angle_unit::degrees})
                          .summary) == mentions{"misses the known point \"B\""});
}

TEST_CASE("shots may have azimuths, level distances, inclinations or rises") {
    const auto shot = [](const std::string& headings, const std::string& rows,
                         const ew::read_options& options = {.angles = ew::angle_unit::degrees}) {
        return points_in("station,point,hi,ht,x,y,z," + headings + "\nS,,1.5,2,10,20,30\n" + rows,
                         options)
            .points;
    };
    check_near(shot("azimuth,hd,dh", ",1,,,,,,90,40,3\n"), {{50, 20, 32.5}});
    check_near(shot("azimuth,sd,dh", ",1,,,,,,180,5,-3\n"), {{10, 16, 26.5}});
    check_near(shot("azimuth,hd,inclination", ",1,,,,,,270,4,-45\n"), {{6, 20, 25.5}});
    check_near(shot("azimuth,hz,sd,v", ",mast,,,,,,90,10\n,1,,,,,,,100,7,90\n"), {{10, 13, 29.5}});
    // At a kilometre the ground falls away by 0.87 / (2 * 6.371) m.
    check_near(shot("azimuth (deg),sd (m),v", ",1,,,,,,0,1000,90\n", {}), {{10, 1020, 29.5683}});
}

TEST_CASE("a field book that leaves something open is refused, with its line") {
    const auto refusal = [](const std::string& rows) {
        return refusal_of("station,hi,point,hz (gon),v,sd,ht,e,n,z\n,,A,,,,,0,0,9\n,,B,,,,,0,50\n" +
                          rows);
    };
    CHECK(refusal_of("station,hi,point,hz (deg),inclination (%),sd,ht,e,n,z\n,,A,,,,,0,0,9\n"
                     ",,B,,,,,0,50,9\nA,1.5,B,0,2,50,1.5\nA,1.5,1,20,7,30,2\n") ==
          mentions{"column 5 is not in degrees or gon"});
    CHECK(refusal("C,1.5,B,0\n") == mentions{"site:4: the station \"C\" has no place"});
    CHECK(refusal("B,1.5,A,0\n") == mentions{"the station \"B\" has no height"});
    CHECK(refusal("A,1.5,1,20,100,30,2\n") == mentions{"must orient it"});
    CHECK(refusal("A,1.5,A,0\n") == mentions{"gives no direction"});
    CHECK(refusal("A,,B,0\n,,1,20,100,30,2\n") ==
          mentions{"site:5: the station \"A\" has no instr"});
    CHECK(refusal("A,1.5,B,0\n,,1,20,100,30\n") == mentions{"no target height"});
    CHECK(refusal("A,1.5,B,0\n,,1,20,,30,2\n") == mentions{"zenith angle is missing"});
    CHECK(refusal("A,1.5,B,0\n,,1,,100,30,2\n") == mentions{"horizontal angle is missing"});
    CHECK(refusal("A,1.5,B,0\n,,1,20,2.5,30,2\n") == mentions{"`inclination`"});
    CHECK(refusal("A,1.5,B,0\n,,1,420,100,30,2\n") == mentions{"full circle of 400"});
    CHECK(refusal("A,1.5,B,0\n,,1,20-61-00,100,30,2\n") == mentions{"not an angle"});
    CHECK(refusal("A,1.5,B,0\n,,1,20,100,-30,2\n") == mentions{"site:5: the slope distance"});
    CHECK(refusal(",,A,,,,,1,0,9\nA,1.5,B,0\n") == mentions{"other coordinates"});
    CHECK(refusal("A,1.5,B,0\n") == mentions{"no shot at a new point"});
}

TEST_CASE("an export with coordinates beside every shot is read by those") {
    const ew::point_file read = points_in(
        "station,point,hz,v,sd,east,north,height\nA,1,10,90,5,100,200,7\nA,2,20,90,6,110,205,8\n");
    CHECK(read.points == std::vector<ew::point3>{{100, 200, 7}, {110, 205, 8}});
    CHECK(points_in("x,y,z,station,angle,slope\n100,200,7\n110,205,8\n").points == read.points);
}

}  // namespace polar_shots_test
