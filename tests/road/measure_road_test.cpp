#include <earthwork/io/read_alignment.hpp>
#include <earthwork/road/measure_road.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/hills.hpp"
#include "support/random_roads.hpp"

namespace measure_road_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::route;
using support::within;

std::string words_of(const std::vector<ew::warning>& warnings) {
    std::string all;
    for (const ew::warning& doubt : warnings) {
        all += doubt.message + '\n';
    }
    return all;
}

TEST_CASE("a stretch holds what a boundary between its section lines does") {
    const ew::tin ground = support::hills(1);
    const ew::tin design = support::hills(2);
    const ew::alignment line = route({10, 30}, 70).line(30).spiral(30, 0, 0.004).arc(250, 8).done();
    const ew::road_volumes road = ew::measure_road(ground, design, line, {.interval = 20});
    REQUIRE(road.stretches.size() == 5);
    for (const auto& [from, to, cut, fill] : road.stretches) {
        const ew::volumes own =
            ew::cut_fill(ground, design,
                         {ew::region{line.place({from, -120}), line.place({from, 120}),
                                     line.place({to, 120}), line.place({to, -120})}});
        CHECK(cut == within(own.cut, 1e-7));
        CHECK(fill == within(own.fill, 1e-7));
    }
    CHECK(road.total.cut == relative(ew::cut_fill(ground, design).cut));
    CHECK(road.before_start.area > 100);
    CHECK(words_of(road.warnings) == mentions{"after the end"});
}

TEST_CASE("where section lines cross, each place goes to the nearest station") {
    const ew::tin ground = support::hills(3);
    for (const ew::alignment& line :
         {route({10, 30}, 90).line(80).arc(12, -180).line(70).done({-35}),
          route({60, 20}, 90).arc(25, -360).done()}) {
        const ew::road_volumes road =
            ew::measure_road(ground, ew::level{0}, line, {.interval = 40});
        std::vector<double> sampled(road.stretches.size());
        for (int i = 0; i < 240 * 180; ++i) {
            const int row = i / 240;
            const ew::point2 p{0.5 * (i % 240) + 0.25, 0.5 * row + 0.25};
            const double station = line.locate(p).station;
            for (std::size_t k = 0; k < sampled.size(); ++k) {
                const bool own =
                    road.stretches[k].from <= station && station < road.stretches[k].to;
                sampled[k] += own ? 0.25 * ew::height_at(ground, p).value_or(0) : 0;
            }
        }
        for (std::size_t k = 0; k < sampled.size(); ++k) {
            CHECK(road.stretches[k].cut == relative(sampled[k], 0.01));
        }
        CHECK(road.total.cut == relative(ew::cut_fill(ground, ew::level{0}).cut));
        CHECK(words_of(road.warnings) == mentions{"another part of the road is nearer"});
    }
}

TEST_CASE("a section on a corner of a line runs along the mitre") {
    const ew::alignment line = ew::make_alignment({{20, 20}, {70, 20}, {70, 70}});
    const ew::road_volumes road =
        ew::measure_road(support::hills(3), ew::level{0}, line, {.interval = 50});
    CHECK(road.sections[1].azimuth == relative(45));
    CHECK(road.sections[1].area.width > 20 * std::numbers::sqrt2 + 40);
}

TEST_CASE("the layers of the stretches add up to those of the site, on any number of threads") {
    const ew::tin ground = support::hills(4);
    const ew::strata soils{{{"loam"}, {"clay", 0, false}, {"rock"}},
                           {{.layer = 1, .depth = 0.5}, {2, support::hills(5), 1}}};
    const ew::alignment line = route({-5, 40}, 90).line(130).done();
    const auto measure = [&](unsigned threads) {
        return ew::measure_road(ground, ew::level{50}, line,
                                {.interval = 10, .strata = soils, .run = {threads}});
    };
    const ew::road_volumes road = measure(1);
    const ew::layered_volumes whole = ew::cut_by_layer(ground, ew::level{50}, soils);
    for (std::size_t k = 0; k < 3; ++k) {
        double sum = 0;
        for (const double cut : road.layers[k].by_stretch) {
            sum += cut;
        }
        CHECK(sum == relative(whole.layers[k].cut));
        CHECK(road.layers[k].by_stretch == measure(3).layers[k].by_stretch);
    }
    CHECK(ew::road_mass_curve(road).points.back().height ==
          relative(-whole.total.net() - whole.unfit.value));
}

TEST_CASE("sections stand at round posted stations, and at each equation") {
    const ew::alignment line = route({5, 40}, 90).line(100).done({-15, {{30, 1005}}});
    std::vector<double> posted;
    for (const ew::road_section& section :
         ew::measure_road(support::hills(1), ew::level{50}, line, {20, {7}}).sections) {
        posted.push_back(line.posted_station(section.station));
    }
    CHECK(posted == std::vector<double>{-15, 0, 7, 20, 1005, 1020, 1040, 1060});
}

TEST_CASE("a road's bad options are refused") {
    const auto refusal = [](const ew::surface& ground, const ew::road_options& options) {
        return message_of([&] {
            return ew::measure_road(ground, ew::level{0}, route({}, 45).line(50).done(), options);
        });
    };
    CHECK(refusal(ew::level{1}, {}) == mentions{"no edge"});
    CHECK(refusal(support::hills(1), {0}) == mentions{"interval"});
    CHECK(refusal(support::hills(1), {1e-9}) == mentions{"million"});
    CHECK(refusal(support::hills(1), {.stations = {51}}) == mentions{"off the line"});
}

#if defined(EARTHWORK_WITH_LANDXML)
TEST_CASE("the M3 road has its known sections, and its stretches add up" *
          support::real_surveys{}) {
    const auto file = [](const std::string& name) {
        return support::real_data("landxml/m3_" + name + ".xml");
    };
    const ew::road_volumes road = ew::measure_road(
        ew::read_surface(file("ground")).surface, ew::read_surface(file("road")).surface,
        ew::read_alignment(file("centre_line")).alignment, {.interval = 20});
    for (const auto& [station, x, y, cut, fill] :
         {std::array{100.0, 21'530'282.931, 6'782'650.693, 2.019, 4.774},
          std::array{400.0, 21'530'507.864, 6'782'845.662, 1.478, 5.964},
          std::array{900.0, 21'530'932.948, 6'783'059.698, 2.167, 7.023},
          std::array{1100.0, 21'531'122.814, 6'783'114.551, 9.682, 0.460}}) {
        const ew::road_section& section = road.sections.at(static_cast<std::size_t>(station) / 20);
        CHECK(section.station == station);
        CHECK(section.centre.x == within(x, 1e-3));
        CHECK(section.centre.y == within(y, 1e-3));
        CHECK(section.area.cut == within(cut, 2e-3));
        CHECK(section.area.fill == within(fill, 2e-3));
    }
    ew::volumes sum;
    for (const ew::stretch& part : road.stretches) {
        sum += {part.cut, part.fill};
    }
    CHECK(sum.cut == within(4066.18, 0.005));
    CHECK(sum.fill == within(6786.82, 0.005));
}
#endif

}  // namespace measure_road_test
