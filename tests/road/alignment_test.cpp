#include <earthwork/terrain/alignment.hpp>
#include <earthwork/terrain/vertical_alignment.hpp>

#include "support/random_roads.hpp"

namespace alignment_test {

using support::mentions;
using support::message_of;
using support::route;
using support::within;

TEST_CASE("a clothoid of length 100 from straight to a radius of 300 ends where the tables say") {
    const ew::alignment_point end = route({0, 0}, 90).spiral(100, 0, -1.0 / 300).done().at(100);
    CHECK(end.place.x == within(99.7225792178, 1e-10));
    CHECK(end.place.y == within(5.5445423656, 1e-10));
    CHECK(end.azimuth == within(90 - 30 / std::numbers::pi, 1e-12));
    CHECK(end.curvature == within(-1.0 / 300, 1e-15));
}

TEST_CASE("a clothoid gives Fresnel's integrals, and one between two arcs is a part of it") {
    // C(2) and S(2), after a whole turn.
    const ew::alignment whole = route({0, 0}, 90).spiral(2, 0, -2 * std::numbers::pi).done();
    CHECK(whole.at(2).place.x == within(0.4882534060753408, 1e-12));
    CHECK(whole.at(2).place.y == within(0.3434156783636982, 1e-12));
    const ew::alignment_point from = whole.at(0.7);
    const ew::alignment part =
        route(from.place, from.azimuth).spiral(1.3, from.curvature, -2 * std::numbers::pi).done();
    CHECK(part.at(1.3).place.x == within(0.4882534060753408, 1e-12));
    CHECK(part.at(1.3).place.y == within(0.3434156783636982, 1e-12));
}

TEST_CASE("a station and an offset are found again from their place") {
    const ew::alignment line = route({512'000, 6'204'000}, 30)
                                   .line(50)
                                   .spiral(40, 0, 0.02)
                                   .arc(50, 100)
                                   .spiral(30, 0.02, 0.01)
                                   .arc(100, -60)
                                   .done({-75});
    support::dice roll(3);
    for (int i = 0; i < 300; ++i) {
        const ew::station_offset given{roll.uniform(-90, line.last_station() + 15),
                                       roll.uniform(-20, 20)};
        const ew::station_offset found = line.locate(line.place(given));
        CHECK(found.station == within(given.station, 1e-7));
        CHECK(found.offset == within(given.offset, 1e-7));
    }
}

TEST_CASE("no point of a hairpin is nearer a place than the one that is found") {
    const ew::alignment line =
        route({}, 0).line(60).arc(10, 190).line(50).corner(-80).line(20).done();
    support::dice roll(4);
    for (int i = 0; i < 40; ++i) {
        const ew::point2 p{roll.uniform(-20, 40), roll.uniform(0, 90)};
        const ew::station_offset found = line.locate(p);
        double least = HUGE_VAL;
        for (int k = 0; k <= 2000; ++k) {
            const ew::point2 q = line.at(line.length() * k / 2000).place;
            least = std::min(least, std::hypot(p.x - q.x, p.y - q.y));
        }
        if (found.station > 0 && found.station < line.length()) {
            CHECK(std::abs(found.offset) == within(least - 0.02, 0.02 + 1e-9));
        }
    }
}

TEST_CASE("station equations skip stations and repeat them") {
    const ew::alignment line = route({}, 0).line(300).done({1000, {{1100, 1150}, {1200, 1230}}});
    CHECK(line.posted_station(1099) == 1099);
    CHECK(line.posted_station(1100) == 1150);
    CHECK(line.posted_station(1300) == 1330);
    CHECK(line.running_station(1160) == 1110);
    CHECK(line.running_station(1100) == 1100);
    CHECK(message_of([&] { return line.running_station(1120); }) == mentions{"skips"});
    CHECK(message_of([&] { return line.running_station(1240); }) == mentions{"twice"});
}

TEST_CASE("an alignment refuses what is no line") {
    using elements = std::vector<ew::alignment_element>;
    CHECK(message_of([] { return ew::alignment(elements{}); }) == mentions{"at least one"});
    CHECK(message_of([] {
              return ew::alignment(elements{{{0, 0}, 0, 0}});
          }) == mentions{"no length"});
    CHECK(message_of([] {
              return ew::alignment(elements{{{0, 0}, 0, 50, 250, 250}});
          }) == mentions{"one over the radius"});
    CHECK(message_of([] {
              return ew::alignment(elements{{{0, 0}, 0, 9}, {{5, 9}, 0, 9}});
          }) == mentions{"element 1"});
    CHECK(message_of([] {
              return route({}, 0).line(9).done({0, {{10, 20}}});
          }) == mentions{"equation"});
    CHECK(message_of([] { return ew::make_alignment({{1, 1}, {1, 1}}); }) == mentions{"distinct"});
}

TEST_CASE("vertical curves are parabolas and circles") {
    const ew::vertical_alignment crest({{0, 10}, {100, 14, 40, 40}, {200, 12}});
    CHECK(crest.height(100) == within(14 - 0.06 * 80 / 8, 1e-12));
    CHECK(crest.height(80) == within(13.2 - 0.06 * 20 * 20 / 160, 1e-12));
    CHECK(crest.height(250) == within(11, 1e-12));

    const ew::vertical_alignment uneven({{0, 10}, {100, 14, 60, 20}, {200, 12}});
    CHECK(uneven.height(100) == within(14 - 0.06 * 60 * 20 / 160, 1e-12));
    CHECK(uneven.height(100.001) - uneven.height(100) ==
          within(uneven.height(100) - uneven.height(99.999), 1e-8));

    for (const double sense : {1.0, -1.0}) {
        // Grades of -3/4 and 5/12 touch the circle of radius 65 about the origin.
        const ew::vertical_alignment round({{-100, sense * -6.25},
                                            {-65.0 / 7, sense * -520 / 7, 0, 0, 65},
                                            {100, sense * (500 - 845) / 12}});
        for (const double x : {-38.0, -20.0, -5.0, 24.0}) {
            CHECK(round.height(x) == within(-sense * std::sqrt(65 * 65 - x * x), 1e-11));
        }
    }
    CHECK(message_of([] {
              return ew::vertical_alignment({{0, 0}, {10, 1, 15, 15}, {50, 0}});
          }) == mentions{"between stations 0 and 10"});
}

}  // namespace alignment_test
