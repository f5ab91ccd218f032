#pragma once

#include <earthwork/site/detail/works/portion_sum.hpp>
#include <earthwork/site/site_job.hpp>
#include <earthwork/volume/detail/cartogram/assemble_cartogram.hpp>
#include <earthwork/volume/detail/soil/strata_splitter.hpp>
#include <earthwork/volume/detail/soil/topsoil_stripper.hpp>
#include <earthwork/volume/zero_line.hpp>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// What one block of a design's pieces adds up to.
struct portion_block {
    /// By cell * (fields + 1) + field. The field after the job's last is all the rest of the plan.
    touched_cells<portion_sum>::list portions;
    std::vector<parcel_sum> parcels;  ///< By field.
    zero_segments zero;
    std::vector<double> unsurveyed;  ///< By top of the strata.
};

/// Takes pieces and tracts through fields, topsoil, cells and strata. Each block of work makes its
/// own.
class portion_summer {
public:
    portion_summer(const site_job& job, const grid_layout& cells, point2 origin)
        : job_(&job),
          cells_(cells, origin),
          stripper_(job.topsoil, origin),
          splitter_(job.strata, origin, job.topsoil.stripped),
          prober_(job.strata, origin, job.topsoil.stripped) {
        for (const site_field& field : job.fields) {
            fields_.emplace_back(field.outline, origin);
        }
        sums_.parcels.assign(fields_.size() + 1, {std::vector<solid>(job.strata.layers.size())});
    }

    /// What it tells apart.
    [[nodiscard]] static tract_rules rules_for(const site_job& job, const grid_layout& cells) {
        tract_rules rules = rules_under(job.topsoil);
        add_strata(rules, job.strata, deeper);
        rules.cells = cells;
        for (const site_field& field : job.fields) {
            rules.regions.push_back(field.outline);
        }
        return rules;
    }

    void add(tract& whole) {
        const auto field = std::ranges::find_if(
            fields_, [&](const region_clipper& outline) { return outline.holds(whole.centre); });
        add_in_field(whole, static_cast<std::size_t>(field - fields_.begin()));
    }

    /// A sliver that two fields share goes to the first.
    void add(piece& whole, std::size_t field = 0) {
        if (field == fields_.size()) {
            add_in_field(whole, field);
            return;
        }
        const auto cover = [&](part_visitor inside) {
            fields_[field].split(whole, [&](const piece& within) {
                piece part = within;
                inside(part, facet{});
            });
        };
        split_by_cover(
            whole, cover, [&](piece& part, const facet&) { add_in_field(part, field); },
            [&](piece& rest) { add(rest, field + 1); });
    }

    [[nodiscard]] portion_block take() && {
        sums_.portions = std::move(touched_).take();
        sums_.unsurveyed = splitter_.unsurveyed();
        return std::move(sums_);
    }

private:
    /// Of the area of a piece or a tract.
    template <class Part>
    [[nodiscard]] static first_moments moments_of(const Part& part) {
        const double area = area_of(part);
        return {area, area * centre_of(part)};
    }

    /// The layers that the design lies in are those that a cut this much deeper has more of. As a
    /// step of a finite difference, it is thin beside a layer and far above the rounding of
    /// heights.
    static constexpr double deeper = 1e-4;

    template <class Part>
    void add_in_field(Part& whole, std::size_t field) {
        parcel_sum& parcel = sums_.parcels[field];
        stripper_.split(whole, parcel.topsoil, [&](const Part& subsoil) {
            sums_.zero.add(subsoil);
            split_by_cells(cells_, subsoil,
                           [&](const Part& part, std::size_t column, std::size_t row) {
                               const std::size_t cell = row * cells_.columns.cells + column;
                               portion_sum& portion = touched_[cell * (fields_.size() + 1) + field];
                               portion.cell.add(part, cells_, column, row);
                               portion.area += moments_of(part);
                               split_at_zero(
                                   part, [&](const Part& cut) { add_cut(cut, portion, parcel); },
                                   [](const Part&) {});
                           });
        });
    }

    template <class Part>
    void add_cut(const Part& cut, portion_sum& portion, parcel_sum& parcel) {
        const std::vector<soil_layer>& layers = job_->strata.layers;
        const auto lies_in = [&](std::size_t layer, const first_moments& share) {
            portion.dig_price += layers[layer].price * share;
            portion.unfit_area += (layers[layer].fit_for_fill ? 0.0 : 1.0) * share;
        };
        const bool layered = !job_->strata.tops.empty();
        const auto weigh = [&](std::size_t layer, const Part& body, double weight) {
            solid dug;
            add_soil(dug, body);
            lies_in(layer, weight * first_moments{dug.volume, to_point2(dug.moment)});
            return dug;
        };
        splitter_.split(cut, [&](std::size_t layer, const Part& body) {
            const solid dug = weigh(layer, body, layered ? -1 / deeper : 0);
            parcel.layers[layer] += dug;
            if (layered) {
                portion.layers.resize(layers.size());
                portion.layers[layer] += dug.volume;
            }
            portion.unfit += layers[layer].fit_for_fill ? 0 : dug.volume;
        });

        const first_moments area = moments_of(cut);
        portion.cut_area += area;
        if (!layered) {
            lies_in(0, area);
            return;
        }
        Part further = cut;
        lift(further, 0, -deeper);
        prober_.split(further,
                      [&](std::size_t layer, const Part& body) { weigh(layer, body, 1 / deeper); });
    }

    const site_job* job_;
    lattice cells_;
    std::vector<region_clipper> fields_;
    topsoil_stripper stripper_;
    strata_splitter splitter_;
    strata_splitter prober_;  ///< Apart, so that it adds nothing to the unsurveyed areas.
    touched_cells<portion_sum> touched_;
    portion_block sums_;
};

}  // namespace earthwork::detail
