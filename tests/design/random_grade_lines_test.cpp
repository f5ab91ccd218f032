#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/design/separate_sections.hpp>

#include "support/random_lines.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace random_grade_lines_test {

using namespace support::random_designs;
using support::dice;
using support::within;

/// What a line comes to under the job's aim.
double aim_of(const line_job& job, const ew::grade_line& line) {
    const ew::grade_line_options& o = job.options;
    double sum = 0;
    if (o.aim == ew::grade_aim::volume) {
        const ew::volumes total = volumes_of(job.ground, o, line);
        sum = cost(o, total.cut, total.fill);
    } else if (o.aim == ew::grade_aim::squares) {
        for (const auto& [station, height] : job.ground) {
            sum += std::pow(line.height(station) - height, 2);
        }
    } else {
        std::vector<double> breaks;
        for (std::size_t v = 1; v + 1 < line.vertices.size(); ++v) {
            breaks.push_back(line.vertices[v].station);
        }
        const auto own = ew::separate_sections(job.ground, breaks);
        for (std::size_t j = 0; j < own.size(); ++j) {
            sum += 1e4 * std::pow(line.grade(j) - own[j].grade, 2);  // In per cent.
        }
    }
    return sum;
}

void check_line(const line_job& job, const ew::grade_line_design& found, dice& d) {
    const ew::grade_line_options& o = job.options;
    const line_limits limits(job.ground, o, found.line);
    const ew::volumes total = volumes_of(job.ground, o, found.line);
    const double area =
        (job.ground.back().station - job.ground.front().station) * (o.road ? o.road->width : 1);
    const double size = total.cut + total.fill + 0.02 * area;
    const double depth = size / area;
    CHECK(found.residual < 1e-6);
    CHECK(found.proven == found.unproven_reason.empty());
    CHECK(limits.violation(found.line) < slack * (1 + depth));
    CHECK(found.cut == within(total.cut, slack * size));
    CHECK(found.fill == within(total.fill, slack * size));
    CHECK(worst_imbalance(job.ground, o, found.line) <= (slack + found.residual) * size);

    const double value = aim_of(job, found.line);
    const double least =
        value - (1e-7 + found.residual) * (value + (o.aim == ew::grade_aim::volume ? size : 1));
    const bool judged_by_volume = o.sections && o.aim == ew::grade_aim::joined_sections;
    if (found.proven && job.known && !judged_by_volume) {
        CHECK(aim_of(job, job.line) >= least);
    }
    for (const double reach : {1e-3, found.proven ? 0.1 : 1e-4}) {
        for (const ew::grade_line& rival :
             rivals_of(job.ground, o, limits, found.line, reach * depth, d)) {
            CHECK(aim_of(job, rival) >= least);
        }
    }
}

/// No line is known, and none is found, that keeps even the constraints that are named. Those of
/// chosen breaks are named for one choice only, so there all are kept.
void check_refusal(const line_job& job, const ew::infeasible& refusal, dice& d) {
    const std::string message = refusal.what();
    CAPTURE(message);
    std::vector<std::string> names = refusal.constraints();
    CHECK(!names.empty());
    ew::grade_line_options o = job.options;
    if (message == support::mentions{"though another may"}) {
        // A balance in each section leaves one height free, so that two fixed heights may be kept
        // by one choice of breaks among billions.
        CHECK((!job.known || o.balance == ew::line_balance::each_section));
        return;
    }
    CHECK(!job.known);
    if (o.sections > 1U) {
        names.clear();
    } else if (std::ranges::none_of(names,
                                    [](auto& name) { return name.starts_with("balance"); })) {
        o.balance = ew::line_balance::none;
    }
    const line_limits limits(job.ground, o, job.line, names);
    for (const double reach : {0.1, 1.0, 10.0, 100.0}) {
        CHECK(rivals_of(job.ground, o, limits, job.line, reach, d).empty());
    }
}

/// To save time a search for breaks has few trials, and all that it wants if those do not do.
ew::grade_line_design fit(const line_job& job) {
    ew::grade_line_options o = job.options;
    o.max_trials = 60;
    try {
        return ew::fit_grade_line(job.ground, o);
    } catch (const ew::infeasible&) {
        if (!job.known) {
            throw;
        }
    }
    return ew::fit_grade_line(job.ground, job.options);
}

TEST_CASE("everyday grade lines end with a line that no small move beats, or a true refusal") {
    int proven = 0;
    int unproven = 0;
    int refused = 0;
    int missed = 0;
    for (const std::uint64_t seed : seeds()) {
        CAPTURE(seed);
        dice d(seed);
        const line_job job = some_line_job(d);
        try {
            const ew::grade_line_design found = fit(job);
            ++(found.proven ? proven : unproven);
            check_line(job, found, d);
        } catch (const ew::infeasible& refusal) {
            ++(job.known ? missed : refused);
            check_refusal(job, refusal, d);
        } catch (const ew::error& fault) {
            FAIL_CHECK(std::string(fault.what()));
        }
    }
    if (std::getenv("EARTHWORK_TEST_LINES") != nullptr) {
        MESSAGE(proven, " proven, ", unproven, " not proven, ", refused, " refused, ", missed,
                " whose breaks were missed");
    }
}

TEST_CASE("random least-volume grade lines agree with a brute-force search") {
    for (const std::uint64_t seed : seeds(100)) {
        CAPTURE(seed);
        dice d(seed);
        ew::profile ground;
        for (int i = 0; i <= 10; ++i) {
            ground.push_back({100.0 * i, 300 + (sometimes(d) ? 0 : d.uniform(-3, 3))});
        }
        ew::grade_line_options o{.breaks = {d.uniform(300, 700)},
                                 .grades = {0.0005, 0.004},
                                 .loosening = some_loosening(d)};
        if (seed % 2 == 0) {
            o.road = {7, {1, 0.5}};
        }
        const auto value = [&](ew::point2 grades) {
            const double back = std::clamp(grades.x, 0.0005, 0.004) * o.breaks[0];
            const double on = std::clamp(grades.y, 0.0005, 0.004) * (1000 - o.breaks[0]);
            return moved_in_balance(o, [&](double z) {
                return volumes_of(ground, o, {{{0, z - back}, {o.breaks[0], z}, {1000, z + on}}});
            });
        };
        const auto found = ew::fit_grade_line(ground, o);
        check_against_search(found.cut + found.fill, brute_force(value, {0.002, 0.002}, 0.003));
    }
}

}  // namespace random_grade_lines_test
