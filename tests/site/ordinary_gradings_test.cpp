// EARTHWORK_TEST_GRADINGS=500 makes this a long run, and EARTHWORK_TEST_SEED moves it.

#include <earthwork/site/plan_site.hpp>
#include <earthwork/volume/cut_by_layer.hpp>

#include "support/free_form_audit.hpp"
#include "support/random_gradings.hpp"
#include "support/setting.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace ordinary_gradings_test {

using support::setting;
using support::within;

struct outcomes {
    int proven = 0;
    int unproven = 0;
    int refused = 0;
};

/// Lifts one named limit, as far as a job can be without it.
void lift(ew::site_job& job, const std::string& name) {
    ew::free_form_layout& layout = *job.grading;
    const auto is_of = [&](const auto& item) { return name.ends_with(" of " + item.name); };
    layout.max_slope = name == "max_slope" ? 1e3 : layout.max_slope;
    layout.max_bend = name == "max_bend" ? std::nullopt : layout.max_bend;
    layout.tie = layout.tie && name != "tie";
    job.balance = job.balance && name != "balance";
    job.aim = job.balance ? job.aim : ew::site_aim::volume;
    std::erase_if(layout.zones, is_of);
    std::erase_if(layout.swales, is_of);
    std::erase_if(layout.steps, [&](const ew::terrace_step& step) {
        return name == "step from " + step.upper + " to " + step.lower;
    });
    for (ew::terrace& pad : layout.terraces) {
        pad = is_of(pad) ? ew::terrace{pad.name, pad.outline, pad.fall} : pad;
    }
    if (name.starts_with("through")) {
        layout.through.clear();
    }
}

void check_levels(const ew::site_result& site) {
    const ew::free_form_layout& layout = *site.job.grading;
    const auto level_of = [&](const std::string& name) {
        return site.terraces.at(std::stoul(name.substr(name.find(' ')))).plane.z0;
    };
    for (const ew::terrace& pad : layout.terraces) {
        const double level = level_of(pad.name);
        CHECK(level == within(pad.level.value_or(level), 1e-6));
        CHECK(level ==
              within(std::clamp(level, pad.level_limits.low, pad.level_limits.high), 1e-6));
    }
    for (const ew::terrace_step& step : layout.steps) {
        CHECK(std::abs(level_of(step.upper) - level_of(step.lower)) <= step.height.high + 1e-6);
    }
}

void check_design(const ew::site_result& site) {
    const ew::site_job& job = site.job;
    const ew::free_form_design& design = *site.free_form;
    CHECK(support::fault_in_grading(job.ground, site.design, *job.grading) == "");
    check_levels(site);
    CHECK(design.lower_bound <= design.upper_bound);

    const ew::layered_volumes soil =
        ew::cut_by_layer(job.ground, site.design, job.strata, {.topsoil = job.topsoil});
    double surplus = soil.total.cut - soil.unfit.value - soil.total.fill / job.loosening;
    for (const double volume : design.brought) {
        surplus += volume;
    }
    for (const double volume : design.sent) {
        surplus -= volume;
    }
    const double rounding = 1e-8 * (soil.total.cut + soil.total.fill) + 1e-10 * soil.total.area;
    CHECK((!job.balance || std::abs(surplus) <= rounding));
    if (job.method.exact()) {
        CHECK(site.total.cut == within(soil.total.cut, rounding));
        CHECK(site.total.fill == within(soil.total.fill, rounding));
    }
}

/// A job that is refused must name limits whose lifting ends that clash, though maybe not the next.
void check_job(ew::site_job job, outcomes& seen) {
    std::vector<std::string> last;
    for (int tries = 0; tries < 6; ++tries) {
        try {
            const ew::site_result site = ew::plan_site(job);
            check_design(site);
            ++(site.evidence->proven ? seen.proven : seen.unproven);
            const bool convex = job.loosening == 1 && job.strata.tops.empty();
            CHECK((site.evidence->proven || !convex));
            return;
        } catch (const ew::grading_clash& clash) {
            INFO(std::string(clash.what()));
            REQUIRE(clash.places().size() == clash.constraints().size());
            REQUIRE(clash.constraints() != last);
            last = clash.constraints();
            seen.refused += tries == 0 ? 1 : 0;
            for (const std::string& name : last) {
                lift(job, name);
            }
        }
    }
    FAIL_CHECK("it is still refused");
}

TEST_CASE("an ordinary free surface keeps its limits and balances, or its clash is named") {
    constexpr std::uint64_t slice = 12;
    const std::uint64_t count = setting("EARTHWORK_TEST_GRADINGS", slice);
    const std::uint64_t first = setting("EARTHWORK_TEST_SEED", 0);
    outcomes seen;
    for (std::uint64_t seed = first; seed < first + count; ++seed) {
        CAPTURE(seed);
        const double across = seed % 25 == 24 ? 0 : 30;
        CHECK_NOTHROW(
            check_job(support::random_grading(seed, count == slice ? 16 : across).job(), seen));
    }
    if (count == slice) {
        CHECK(seen.proven > 0);
    } else {
        MESSAGE(seen.proven, " proven, ", seen.unproven, " unproven; ", seen.refused,
                " refused at first");
    }
}

}  // namespace ordinary_gradings_test
