#pragma once

#include <earthwork/site/plan_site.hpp>

#include "support/check.hpp"
#include "support/hills.hpp"
#include "support/surveys.hpp"

#include <cmath>
#include <vector>

namespace support {

inline constexpr ew::point2 built_corner{512'000, 6'204'000};

/// One site for each kind of design, at map coordinates. Each has its kind for a name.
[[nodiscard]] inline const std::vector<ew::site_result>& built_sites() {
    static const std::vector<ew::site_result> sites = [] {
        const ew::tin ground = hills(7, built_corner);
        const auto moved = [](ew::polyline ring) {
            for (ew::point2& p : ring) {
                p = p + built_corner;
            }
            return ring;
        };
        const auto block = [](ew::point2 low, ew::point2 high) {
            return ew::region(ew::box{built_corner + low, built_corner + high});
        };
        const ew::region ell(moved({{15, 15}, {100, 15}, {100, 35}, {55, 35}, {55, 75}, {15, 75}}));
        const ew::region holed(
            ew::polygon{moved({{15, 15}, {105, 20}, {70, 45}, {100, 75}, {15, 75}}),
                        {moved({{25, 30}, {25, 60}, {55, 45}})}});
        const ew::terrace low{"Low", block({20, 20}, {60, 60})};
        const ew::terrace high{"High", block({60, 30}, {100, 70})};
        const ew::side_slopes slopes{1, 0.5};
        const ew::grid lattice = surveyed(
            {.columns = 9,
             .rows = 7,
             .spacing = {12, 12},
             .origin = built_corner + ew::point2{8, 8}},
            [](ew::point2 p) { return 51 + 0.3 * std::sin(p.x / 17) + 0.4 * std::cos(p.y / 23); });
        std::vector<ew::site_job> jobs{
            {.name = "plane"},
            {.name = "plane with a hole", .boundary = holed},
            {.name = "plane with slopes", .boundary = holed, .plane_slopes = slopes},
            {.name = "walls", .design = ew::terrace_layout{{{low}, {high}}}},
            {.name = "slopes",
             .design = ew::terrace_layout{{{{"Ell", ell}, slopes},
                                           {{"Pad", block({62, 42}, {100, 75})}, slopes}}}},
            {.name = "free",
             .boundary = block({2, 2}, {118, 88}),
             .grading = ew::free_form_layout{.spacing = 6, .terraces = {low}}},
            {.name = "given", .boundary = ell, .design = hills(3, built_corner)},
            {.name = "grid", .design = lattice}};
        std::vector<ew::site_result> all;
        for (ew::site_job& job : jobs) {
            job.ground = ground;
            job.cell = 10;
            all.push_back(ew::plan_site(job));
        }
        return all;
    }();
    return sites;
}

}  // namespace support
