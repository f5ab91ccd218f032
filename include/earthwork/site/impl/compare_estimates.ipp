#pragma once

#include <earthwork/site/compare_estimates.hpp>
#include <earthwork/site/detail/accounts/assemble_result.hpp>
#include <earthwork/site/detail/free_form/free_form_job.hpp>
#include <earthwork/site/detail/free_form/plan_free_form.hpp>
#include <earthwork/site/plan_site.hpp>
#include <earthwork/volume/named_methods.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace earthwork {
namespace detail {

[[nodiscard]] inline method_sheet exact_sheet_of(const cartogram& cells) {
    method_sheet sheet;
    for (std::size_t row = 0; row < cells.rows(); ++row) {
        for (std::size_t column = 0; column < cells.columns(); ++column) {
            if (const cartogram_cell& cell = cells.cell(column, row); cell.area > 0) {
                sheet.rows.push_back({column,
                                      row,
                                      0.5 * (cells.layout.node(column, row) +
                                             cells.layout.node(column + 1, row + 1)),
                                      {cell.cut, cell.fill, cell.area}});
            }
        }
    }
    return sheet;
}

/// Adds a method's cells to the sheet, and sums what they get wrong.
inline void enter_method(method_sheet& sheet, method_estimate& method, const cartogram& cells,
                         double loosening) {
    sheet.methods.push_back(method.name);
    for (method_sheet_row& line : sheet.rows) {
        const cartogram_cell& cell = cells.cell(line.column, line.row);
        line.found.push_back({cell.cut, cell.fill, cell.area});
        method.moved_twice += (std::max)(cell.fill - line.exact.fill, 0.0) / loosening;
        method.cut_missed += (std::max)(line.exact.cut - cell.cut, 0.0);
    }
}

}  // namespace detail

EARTHWORK_INLINE estimate_comparison compare_estimates(const site_job& job) {
    site_job prepared = detail::prepared_job(job.grading ? detail::with_kept_obstacles(job) : job);
    site_job exact = job;
    exact.method = {};
    estimate_comparison found{plan_site(exact)};
    found.sheet = detail::exact_sheet_of(found.site.cells);
    std::vector<plane> planes;
    if (found.site.plane) {
        planes.push_back(*found.site.plane);
    }
    for (const terrace_account& terrace : found.site.terraces) {
        planes.push_back(terrace.plane);
    }
    std::vector<any_method> formulas(1);
    for (const std::string_view name : method_names()) {
        formulas.emplace_back(name);
    }
    if (job.method.own()) {
        formulas.push_back(job.method);
    }
    for (const any_method& formula : formulas) {
        prepared.method = formula;
        detail::site_works works = job.grading
                                       ? detail::free_form_works(prepared, *found.site.free_form)
                                       : detail::measure_works(prepared, planes);
        detail::site_haul haul = detail::haul_works(prepared, works, detail::tariff_of(prepared),
                                                    detail::soil_at::centre_of_gravity);
        site_result site = detail::result_of(prepared, std::move(works), std::move(haul));
        method_estimate& method = found.methods.emplace_back(method_estimate{
            formula.exact() ? "exact" : formula.name(), site.total, std::move(site.haul),
            detail::has_prices(job) ? std::move(site.estimate) : std::nullopt});
        if (!formula.exact()) {
            detail::enter_method(found.sheet, method, site.cells, job.loosening);
        }
    }
    return found;
}

}  // namespace earthwork
