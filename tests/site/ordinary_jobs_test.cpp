// EARTHWORK_TEST_SITES and EARTHWORK_TEST_SEED make this a long run, on up to 100 lots.

#include <earthwork/io/read.hpp>
#include <earthwork/site/plan_site.hpp>
#include <earthwork/volume/strip_topsoil.hpp>

#include "support/fall_lines.hpp"
#include "support/random_jobs.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <vector>

namespace ordinary_jobs_test {

using support::relative;
using support::within;

using support::setting;

struct outcomes {
    int proven = 0;
    int unproven = 0;
    int unbalanced = 0;
    int refused = 0;
    int moves = 0;
};

std::size_t lot_called(const std::string& name) {
    return std::stoul(name.substr(name.find(' ')));
}

/// Bellman and Ford: the steps and limits clash if lowering the highest levels never ends.
bool levels_clash(const ew::terrace_layout& layout) {
    std::vector<double> highest;
    highest.reserve(layout.terraces.size());
    for (const auto& [lot, slopes] : layout.terraces) {
        highest.push_back(lot.level.value_or(lot.level_limits.high));
    }
    for (std::size_t round = 0; round < highest.size(); ++round) {
        for (const ew::terrace_step& step : layout.steps) {
            double& upper = highest[lot_called(step.upper)];
            double& lower = highest[lot_called(step.lower)];
            upper = std::min(upper, lower + step.height.high);
            lower = std::min(lower, upper - step.height.low);
        }
    }
    return std::ranges::any_of(layout.terraces, [&](const ew::site_terrace& one) {
        const ew::terrace& lot = one.terrace;
        return highest[lot_called(lot.name)] < lot.level.value_or(lot.level_limits.low);
    });
}

double worst_violation(const ew::terrace_layout& layout, const ew::site_result& site) {
    double worst = 0;
    const auto hold = [&](double value, ew::limits range) {
        worst = std::max({worst, range.low - value, value - range.high});
    };
    const auto level = [&](const std::string& name) {
        return site.terraces[lot_called(name)].plane.z0;
    };
    for (const auto& [lot, slopes] : layout.terraces) {
        hold(level(lot.name), lot.level ? ew::limits{*lot.level, *lot.level} : lot.level_limits);
    }
    for (const ew::terrace_step& step : layout.steps) {
        hold(level(step.upper) - level(step.lower), step.height);
    }
    return worst;
}

std::vector<ew::pad> pads_of(const ew::terrace_layout& layout, const ew::site_result& site) {
    std::vector<ew::pad> pads;
    pads.reserve(layout.terraces.size());
    for (const auto& [lot, slopes] : layout.terraces) {
        pads.push_back({lot.outline, site.terraces[pads.size()].plane, slopes});
    }
    return pads;
}

double pit_volume(const std::vector<ew::pit_use>& uses) {
    return uses.empty() ? 0 : uses[0].volume;
}

void check_accounts(const ew::site_result& site) {
    const ew::site_job& job = site.job;
    const double slack = 1e-7 * (site.total.cut + site.total.fill) + 1e-8 * site.total.area;
    const ew::volumes again =
        ew::strip_topsoil(job.ground, site.design, job.topsoil, {.boundary = job.works_boundary()})
            .total;
    if (job.method.exact()) {
        CHECK(site.total.cut == within(again.cut, slack));
        CHECK(site.total.fill == within(again.fill, slack));
    }
    double layered = 0;
    for (const ew::layer_cut& layer : site.layers) {
        layered += layer.cut;
    }
    CHECK(layered == within(site.total.cut, slack));
    std::array<ew::volumes, 2> sums{};
    double walls = 0;
    for (std::size_t i = 0; i < site.terraces.size(); ++i) {
        sums[0] += site.terraces[i].account.total;
        walls += site.terrace_walls[i].area();
    }
    for (const ew::site_account& field : site.fields) {
        sums[1] += field.total;
    }
    for (const ew::volumes& sum : sums) {
        CHECK((sum.area == 0 || sum.net() == within(site.total.net(), slack)));
    }
    CHECK((site.plane || walls == relative(site.walls.area())));

    const double came = site.haul.imported + pit_volume(site.haul.borrow_pits);
    const double went = site.haul.exported + pit_volume(site.haul.spoil_tips);
    CHECK((site.total.fill + site.balance.extra_fill.value) / job.loosening ==
          within(site.total.cut + site.balance.extra_spoil.value + came - went, slack));
    double billed = 0;
    for (const ew::estimate_item& item : site.estimate->items) {
        billed += item.quantity * item.price;
    }
    CHECK(billed == relative(site.estimate->direct));
}

/// Each route is as long as its way.
void check_ways(const ew::site_result& site) {
    double worst = 0;
    for (std::size_t i = 0; i < site.haul.routes.size(); ++i) {
        const ew::polyline way = site.haul.way(i);
        double length = 0;
        for (std::size_t k = 1; k < way.size(); ++k) {
            length += std::hypot(way[k].x - way[k - 1].x, way[k].y - way[k - 1].y);
        }
        worst = std::max(worst, std::abs(length - site.haul.routes[i].distance));
    }
    CHECK(worst <= 1e-7);
}

/// Beyond what the job states, and what its pit and tip can serve.
bool is_unbalanced(const ew::site_result& site) {
    const ew::site_job& job = site.job;
    const double lacking =
        site.balance.needed.value - site.balance.usable.value - job.imported + job.exported;
    const bool stated = job.imported + job.exported > 0;
    const double pit = stated || job.borrow_pits.empty() ? 0 : job.borrow_pits[0].capacity;
    const double tip = stated || job.spoil_tips.empty() ? 0 : job.spoil_tips[0].capacity;
    const double slack = 1e-7 * (site.total.cut + site.total.fill) + 1e-8 * site.total.area;
    return lacking > pit + slack || lacking < -tip - slack;
}

void check_evidence(const ew::site_result& site) {
    const ew::design_evidence& evidence = *site.evidence;
    CAPTURE(evidence.reason);
    CHECK(evidence.reason != support::mentions{"failed"});
    if (evidence.proven && evidence.gap) {
        CHECK(*evidence.gap <= site.job.gap);
    }
    if (evidence.at_least_volume) {
        CHECK(*evidence.achieved <= *evidence.at_least_volume * (1 + 1e-9));
    }
    if (is_unbalanced(site)) {
        CHECK_FALSE(evidence.proven);
        CHECK((evidence.forced || std::ranges::any_of(site.warnings, [](const ew::warning& one) {
                   return one.message.starts_with("no level") ||
                          one.message.starts_with("no plane") ||
                          one.message == support::mentions{"none near it does"};
               })));
    }
}

/// Fixes every free level but one near where it is, and lets that one restore the balance.
bool small_move_is_no_better(const ew::site_result& site, support::dice& roll) {
    ew::site_job job = site.job;
    auto& layout = std::get<ew::terrace_layout>(job.design);
    const std::size_t free = roll.below(layout.terraces.size());
    const std::size_t moved = roll.below(layout.terraces.size());
    for (std::size_t i = 0; i < layout.terraces.size(); ++i) {
        ew::terrace& lot = layout.terraces[i].terrace;
        if (i != free && !lot.level) {
            const double move = i == moved || layout.steps.empty() ? roll.uniform(-0.05, 0.05) : 0;
            lot.level = std::clamp(site.terraces[i].plane.z0 + move, lot.level_limits.low,
                                   lot.level_limits.high);
        }
    }
    ew::site_result other;
    try {
        other = ew::plan_site(job);
    } catch (const ew::infeasible&) {
        return false;
    }
    if (site.evidence->gap && other.evidence->gap) {
        CHECK(other.evidence->upper_bound >= site.evidence->lower_bound * (1 - 1e-7));
        return true;
    }
    const auto lacking = [](const ew::site_result& one) {
        return (one.balance.needed - one.balance.usable).value;
    };
    const double volume = site.total.cut + site.total.fill;
    if (job.aim == ew::site_aim::volume && lacking(other) == within(lacking(site), 1e-7 * volume)) {
        CHECK(other.total.cut + other.total.fill >= volume * (1 - 1e-6));
        return true;
    }
    return false;
}

void check_job(support::random_job made, outcomes& seen) {
    const auto* layout = std::get_if<ew::terrace_layout>(&made.job().design);
    if (layout != nullptr && levels_clash(*layout)) {
        CHECK(support::message_of<ew::infeasible>([&] { return ew::plan_site(made.job()); }) ==
              support::mentions{"cannot all hold"});
        ++seen.refused;
        return;
    }
    ew::site_result site;
    CHECK_NOTHROW(site = ew::plan_site(made.job()));
    if (!site.evidence) {
        return;
    }
    check_accounts(site);
    check_ways(site);
    check_evidence(site);
    ++(is_unbalanced(site) ? seen.unbalanced
                           : (site.evidence->proven ? seen.proven : seen.unproven));
    if (layout != nullptr) {
        CHECK(worst_violation(*layout, site) <= 1e-5);
        CHECK(support::fault_in_slopes(*site.design.as_tin(), site.job.ground,
                                       pads_of(*layout, site), made.roll(), 30) == "");
        if (site.evidence->proven && !site.evidence->forced) {
            seen.moves += small_move_is_no_better(site, made.roll()) ? 1 : 0;
        }
    }
}

void check_jobs(std::uint64_t slice, const std::vector<support::surveyed_ground>& surveys) {
    const std::uint64_t count = setting("EARTHWORK_TEST_SITES", slice);
    const std::uint64_t first = setting("EARTHWORK_TEST_SEED", 0);
    outcomes seen;
    for (std::uint64_t seed = first; seed < first + count; ++seed) {
        CAPTURE(seed);
        check_job({seed, count == slice ? 16U : 100U,
                   surveys.empty() ? nullptr : &surveys[seed % surveys.size()]},
                  seen);
    }
    if (count == slice) {
        CHECK(std::min({seen.proven, seen.unproven, seen.moves}) > 0);
    } else {
        MESSAGE(seen.proven, " proven, ", seen.unproven, " unproven, ", seen.unbalanced,
                " unbalanced, ", seen.refused, " refused; ", seen.moves, " moves compared");
    }
}

TEST_CASE("an ordinary job on generated ground gets a design, or a true refusal") {
    check_jobs(30, {});
}

TEST_CASE("a search that starts at a smooth minimum closes its bound") {
    outcomes seen;
    check_job({2326, 100, nullptr}, seen);
    CHECK(seen.unproven == 1);
}

TEST_CASE("an ordinary job on real ground gets a design, or a true refusal" *
          support::real_surveys{}) {
    std::vector<support::surveyed_ground> surveys;
    for (const std::string name : {"volcano_maungawhau", "landslide_before"}) {
        const ew::surface ground =
            ew::read_surface(support::real_data("grids/" + name + ".asc")).surface;
        const ew::box all = ground.as_grid()->layout().bounds();
        surveys.push_back({ground, {all.low + 0.1 * all.size(), all.high - 0.1 * all.size()}});
    }
    surveys.push_back({ew::read_surface(support::real_data("points/independence_park_pnezd_ft.asc"),
                                        {.leave_out = {"379"}})
                           .surface,
                       {{1'454'650, 538'530}, {1'455'190, 538'860}}});
    check_jobs(12, surveys);
}

}  // namespace ordinary_jobs_test
