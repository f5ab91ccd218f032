#pragma once

#include <earthwork/haul/detail/places/haul_rates.hpp>
#include <earthwork/site/detail/works/site_memory.hpp>
#include <earthwork/site/site_job.hpp>
#include <earthwork/terrain/detail/polygon/overlap.hpp>
#include <earthwork/volume/detail/cartogram/assemble_cartogram.hpp>
#include <earthwork/volume/detail/cartogram/cell_formula.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/detail/soil/strata_splitter.hpp>
#include <earthwork/volume/detail/soil/topsoil_stripper.hpp>

#include <algorithm>
#include <cmath>
#include <variant>

namespace earthwork::detail {

/// A plane's options may not say what the job says for itself.
inline void check_constraints_only(const plane_options& given) {
    const plane_options plain;
    const auto refuse_if = [](bool set, std::string_view name, std::string_view instead) {
        if (set) {
            throw invalid_input(
                text("in a site job the plane's ", name, " is not used: set the job's ", instead));
        }
    };
    refuse_if(given.loosening != plain.loosening, "loosening", "loosening");
    refuse_if(given.extra_spoil != plain.extra_spoil, "extra_spoil", "extra_spoil");
    refuse_if(given.imported != plain.imported, "imported", "imported");
    refuse_if(given.exported != plain.exported, "exported", "exported");
    refuse_if(given.balance != plain.balance, "balance", "balance");
    refuse_if(given.aim != plain.aim, "aim", "aim");
    refuse_if(given.cut_price != plain.cut_price, "cut_price", "strata");
    refuse_if(given.fill_price != plain.fill_price, "fill_price", "prices");
    refuse_if(given.boundary.has_value(), "boundary", "boundary");
}

inline void check_fields(const std::vector<site_field>& fields) {
    for (std::size_t i = 0; i < fields.size(); ++i) {
        if (fields[i].name.empty()) {
            throw invalid_input(text("field ", i, " has no name"), {.elements = {i}});
        }
        for (std::size_t j = 0; j < i; ++j) {
            if (fields[i].name == fields[j].name) {
                throw invalid_input(text("two fields are called ", fields[i].name),
                                    {.elements = {j, i}});
            }
            refuse_overlap(fields[j].outline, fields[i].outline,
                           text("fields ", fields[j].name, " and ", fields[i].name), {j, i});
        }
    }
}

/// Refuses what the kind of design, or the aim, has no use for.
inline void check_design_options(const site_job& job) {
    const bool terraces = std::holds_alternative<terrace_layout>(job.design);
    const auto refuse_if = [](bool wrong, const char* message) {
        if (wrong) {
            throw invalid_input(message);
        }
    };
    require_not_negative(job.tolerance, "the tolerance");
    refuse_if(job.tolerance > 0 && !terraces, "only terraces take a tolerance");
    refuse_if(job.tolerance > 0 && (job.aim == site_aim::haul || job.aim == site_aim::cost),
              "least haul and least cost take no tolerance: give a borrow pit or a spoil tip for "
              "what need not balance on the site");
    refuse_if(
        job.aim == site_aim::variable_weights && std::holds_alternative<plane_options>(job.design),
        "a plane cannot aim at variable weights: choose volume, squares, haul or cost");
    refuse_if(job.step_weight && job.aim != site_aim::variable_weights,
              "step_weight counts only with the aim variable_weights");
    if (job.plane_slopes) {
        check(*job.plane_slopes);
        refuse_if(!std::holds_alternative<plane_options>(job.design),
                  "plane_slopes are for a plane that is to be chosen; terraces have their own");
        refuse_if(!job.boundary,
                  "side slopes round a plane need a boundary, which is the plane's edge");
    }
}

/// Refuses before the work a price by weight for soil that has no density.
inline void check_densities(const site_job& job) {
    estimate_quantities soils;
    for (const soil_layer& layer : job.strata.layers) {
        soils.layers.push_back(
            {.name = layer.name, .haul_factor = layer.haul_factor, .density = layer.density});
    }
    const haul_plan none;
    const haul_rates rates(none, job.prices, soils);
    const bool weighed = hauls_by_weight(job.prices) || job.prices.exported_per_weight;
    for (std::size_t i = 0; weighed && i < rates.elsewhere(); ++i) {
        static_cast<void>(rates.density(i));
    }
    if (job.prices.imported_per_weight ||
        (weighed && !(job.borrow_pits.empty() && job.extra_spoil.empty()))) {
        static_cast<void>(rates.density(rates.elsewhere()));
    }
}

inline void check(const site_job& job) {
    require_positive(job.loosening, "loosening");
    require_not_negative(job.imported, "imported");
    require_not_negative(job.exported, "exported");
    require_positive(job.gap, "the gap");
    for (const spoil_source& source : job.extra_spoil) {
        require_not_negative(source.volume, text("the volume of extra spoil \"", source.name, '"'));
        require_finite(source.place.x + source.place.y,
                       text("the place of extra spoil \"", source.name, '"'));
    }
    for (const fill_demand& demand : job.extra_fill) {
        require_not_negative(demand.volume, text("the volume of extra fill \"", demand.name, '"'));
        require_finite(demand.place.x + demand.place.y,
                       text("the place of extra fill \"", demand.name, '"'));
    }
    if (job.haul_policy && !job.obstacles.empty()) {
        throw invalid_input(
            "a job takes obstacles or a haul_policy, not both: let the policy call "
            "haul_cost::around");
    }
    require_positive(job.metres_per_unit, "metres_per_unit");
    check_method(job.method);
    check_design_options(job);
    check_densities(job);
    check(job.topsoil);
    check(job.strata);
    check_fields(job.fields);
    static_cast<void>(make_estimate({}, job.prices));  // Refuses a bad price before the work.

    if (std::holds_alternative<surface>(job.design)) {
        return;
    }
    if (const auto* flat = std::get_if<plane_options>(&job.design)) {
        check_constraints_only(*flat);
    } else if (job.aim == site_aim::squares) {
        throw invalid_input("terraces cannot aim at least squares: choose volume, haul or cost");
    }
    if (!job.balance && (job.aim == site_aim::haul || job.aim == site_aim::cost)) {
        throw invalid_input(
            "least haul and least cost need the balance: leave `balance` on, and let a borrow pit "
            "or a spoil tip serve what need not balance on the site");
    }
}

[[nodiscard]] inline bool has_prices(const site_job& job) {
    const estimate_prices& p = job.prices;
    const auto priced = [](const auto& item) { return item.price != 0; };
    return !p.haul.empty() || p.imported || p.exported || p.wall || p.imported_per_weight ||
           p.exported_per_weight ||
           p.placing + p.topsoil_stripped + p.topsoil_replaced + p.face_finishing > 0 ||
           std::ranges::any_of(job.strata.layers, priced) ||
           std::ranges::any_of(job.borrow_pits, priced) ||
           std::ranges::any_of(job.spoil_tips, priced);
}

/// What the design covers before any side slopes.
[[nodiscard]] inline box extent_of(const site_job& job) {
    box extent;
    if (const auto* layout = std::get_if<terrace_layout>(&job.design)) {
        if (layout->terraces.empty()) {
            throw invalid_input("there are no terraces");
        }
        for (const site_terrace& one : layout->terraces) {
            extent.extend(one.terrace.outline.bounds());
        }
        return extent;
    }
    const auto* finished = std::get_if<surface>(&job.design);
    extent = pieces(job.ground, finished != nullptr ? *finished : surface(), job.boundary).bounds();
    if (extent.size().x <= 0 || extent.size().y <= 0) {
        refuse_empty_site();
    }
    return extent;
}

/// The job checked, with a layer, a haul band, cells and a haul policy where it gave none.
[[nodiscard]] inline site_job prepared_job(site_job job) {
    if (job.strata.layers.empty()) {
        job.strata.layers.push_back({.name = "soil"});
    }
    if (job.strata.layers.size() == 1 && !job.prices.density) {
        job.prices.density = job.strata.layers[0].density;
    }
    check(job);
    if (job.prices.wall && job.boundary && !job.plane_slopes &&
        std::holds_alternative<plane_options>(job.design)) {
        job.plane_slopes = side_slopes{HUGE_VAL, HUGE_VAL};  // Walls, which are then measured.
    }
    if (!job.haul_policy) {
        job.haul_policy =
            job.obstacles.empty() ? any_cost() : any_cost(haul_cost::around(job.obstacles));
    }
    if (job.aim == site_aim::cost && !has_prices(job) &&
        !std::holds_alternative<surface>(job.design)) {
        throw invalid_input("the design of least cost needs prices");
    }
    if (job.prices.haul.empty()) {
        job.prices.haul.push_back({.machine = "haul"});
    }
    const box extent = extent_of(job);
    require_site_memory(job, site_cell_cost);
    job.cell = cells_over(extent, job.cell, job.origin, job.rotation).spacing.x;
    job.origin = job.origin.value_or(extent.low);
    return job;
}

}  // namespace earthwork::detail
