#pragma once

#include <earthwork/design/detail/free_form/check_layout.hpp>
#include <earthwork/design/detail/free_form/choose_sizing.hpp>
#include <earthwork/design/detail/free_form/describe_design.hpp>
#include <earthwork/design/detail/terraces/terrace_space.hpp>
#include <earthwork/design/fit_free_form.hpp>

#include <utility>
#include <vector>

namespace earthwork {

EARTHWORK_INLINE free_form_design fit_free_form(const surface& ground,
                                                const free_form_layout& layout,
                                                const free_form_options& options) {
    namespace ff = detail::free_form;
    free_form_options whole = options;
    if (whole.strata.layers.empty()) {
        whole.strata.layers.push_back({.name = "soil"});
    }
    if (!whole.boundary) {
        if (!ground.bounds()) {
            throw invalid_input("a level or a plane has no end, so it needs a boundary");
        }
        whole.boundary = *ground.bounds();
    }
    ff::check_options(whole);
    ff::check_layout(layout);
    const detail::design_space levels =
        layout.terraces.empty() && layout.steps.empty()
            ? detail::design_space{}
            : detail::terrace_space(layout.terraces, {.steps = layout.steps});

    ff::grading_problem problem(ground, layout, whole, levels,
                                ff::choose_sizing(ground, layout, whole, levels));
    free_form_design design = ff::describe(problem, layout, ff::grading_search(problem).run());

    std::vector<warning> doubts = ff::doubts_of(layout);
    detail::doubt_loosening(doubts, options.loosening);
    ff::doubt_cover(doubts, problem.site, layout, options.boundary);
    design.warnings.insert(design.warnings.begin(), doubts.begin(), doubts.end());
    return design;
}

}  // namespace earthwork
