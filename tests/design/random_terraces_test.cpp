#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/random_designs.hpp"

#include <algorithm>
#include <string>

namespace random_terraces_test {

using namespace support::random_designs;
using support::dice;
using support::within;

std::vector<ew::terrace> strips(std::size_t count) {
    std::vector<ew::terrace> terraces;
    const auto edge = [&](std::size_t i) {
        return 100 * static_cast<double>(i) / static_cast<double>(count);
    };
    for (std::size_t i = 0; i < count; ++i) {
        terraces.push_back({std::to_string(i),
                            ew::box{{edge(i), 0}, {edge(i + 1), 100}},
                            {},
                            ew::point2{edge(i), 0}});
    }
    return terraces;
}

ew::volumes volumes_at(const ew::grid& ground, const std::vector<ew::terrace>& terraces,
                       const std::vector<double>& levels) {
    ew::volumes total;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const ew::plane pad{0, 0, levels[i], 0, -terraces[i].fall.slope};
        total +=
            ew::cut_fill(ground, pad, {.boundary = terraces[i].outline, .run = {.threads = 1}});
    }
    return total;
}

TEST_CASE("random terraces keep every constraint and beat the levels they were built round") {
    for (const std::uint64_t seed : seeds(4)) {
        CAPTURE(seed);
        dice d(seed);
        const ew::grid ground = some_ground(d, 3 + d.below(8));
        auto terraces = strips(1 + d.below(20));
        ew::terrace_options o{
            .loosening = some_loosening(d),
            .balance = !sometimes(d),
            .tolerance = sometimes(d) ? 100.0 : 0,
            .aim = sometimes(d) ? ew::terrace_aim::variable_weights : ew::terrace_aim::volume,
            .fill_price = d.uniform(0.2, 3)};
        std::vector<double> known;
        for (ew::terrace& pad : terraces) {
            known.push_back(d.uniform(299, 301));
            pad.fall.slope = sometimes(d) ? 0.01 : 0;
            pad.level = d.below(8) == 0 ? std::optional(known.back()) : std::nullopt;
            pad.level_limits.low = sometimes(d) ? known.back() - margin(d, 1) : -HUGE_VAL;
            for (std::size_t other = 0; other + 1 < known.size(); other += 1 + d.below(12)) {
                const double step = known.back() - known[other];
                o.steps.push_back(
                    {pad.name, terraces[other].name, {step - margin(d, 2), step + margin(d, 2)}});
            }
        }
        const ew::volumes total = volumes_at(ground, terraces, known);
        make_balance(o, total.cut, total.fill);
        ew::terrace_design found;
        CHECK_NOTHROW(found = ew::fit_terraces(ground, terraces, o));
        if (found.terraces.empty()) {
            continue;
        }
        const auto level = [&](const std::string& name) {
            return found.terraces[std::stoul(name)].plane.z0;
        };
        double worst = 0;
        for (const ew::terrace_step& step : o.steps) {
            const double height = level(step.upper) - level(step.lower);
            worst = std::max({worst, step.height.low - height, height - step.height.high});
        }
        for (const ew::terrace& pad : terraces) {
            worst = std::max({worst, pad.level_limits.low - level(pad.name),
                              std::abs(pad.level.value_or(level(pad.name)) - level(pad.name))});
        }
        const double size = total.cut + total.fill;
        CHECK(found.residual < 1e-6);
        CHECK(worst < slack);
        CHECK((!o.balance || imbalance(o, found.total.cut, found.total.fill) ==
                                 within(0, o.tolerance + slack * size)));
        if (o.aim == ew::terrace_aim::volume && found.proven) {
            CHECK(cost(o, found.total.cut, found.total.fill) <=
                  cost(o, total.cut, total.fill) + 1e-7 * size);
        }
    }
}

TEST_CASE("random least-volume terraces agree with a brute-force search") {
    for (const std::uint64_t seed : seeds(100)) {
        CAPTURE(seed);
        dice d(seed);
        const ew::grid ground = some_ground(d, 3);
        const auto terraces = strips(3);
        const ew::terrace_options o{.steps = {{"0", "1", {0.1, 0.6}}, {"1", "2", {-0.3, 0.3}}},
                                    .loosening = some_loosening(d)};
        const auto value = [&](ew::point2 steps) {
            const double first = std::clamp(steps.x, 0.1, 0.6);
            const double second = std::clamp(steps.y, -0.3, 0.3);
            return moved_in_balance(o, [&](double z) {
                return volumes_at(ground, terraces, {z + first, z, z - second});
            });
        };
        const ew::volumes found = ew::fit_terraces(ground, terraces, o).total;
        check_against_search(found.cut + found.fill, brute_force(value, {0.3, 0}, 0.5));
    }
}

}  // namespace random_terraces_test
