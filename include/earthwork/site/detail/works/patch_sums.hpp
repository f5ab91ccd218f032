#pragma once

#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/site/site_job.hpp>
#include <earthwork/volume/detail/cartogram/assemble_cartogram.hpp>
#include <earthwork/volume/detail/soil/strata_splitter.hpp>
#include <earthwork/volume/detail/soil/topsoil_stripper.hpp>

#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// An amount spread over the plan, with its first moments. If the amount is how fast something
/// grows as a design is lifted, the moments tell how fast it grows as the design is tilted.
struct lever {
    double amount = 0;
    point2 moment{};

    /// Of a piece or a tract.
    template <class Part>
    [[nodiscard]] static lever area_of(const Part& part) {
        const double area = detail::area_of(part);
        return {area, area * centre_of(part)};
    }

    lever& operator+=(const lever& other) {
        amount += other.amount;
        moment = moment + other.moment;
        return *this;
    }

    friend lever operator*(double k, const lever& l) { return {k * l.amount, k * l.moment}; }
};

/// The earthwork of a patch: what one terrace and one field have of one cell.
struct patch_sum {
    cell_sum cell;
    double unfit = 0;

    lever area;
    lever cut_area;
    lever unfit_area;  ///< Where the design lies in soil unfit for fill.
    lever dig_price;   ///< The cut area, weighed by the price of the layer that the design lies in.

    /// How fast something grows as the design rises, if it is worth so much for each unit of fit
    /// cut, of unfit cut and of fill.
    [[nodiscard]] lever rate(const marginal_cost& worth) const {
        lever sum = worth.fill * area;
        sum += -(worth.fill + worth.cut) * cut_area;
        sum += (worth.cut - worth.unfit) * unfit_area;
        return sum;
    }

    patch_sum& operator+=(const patch_sum& other) {
        cell += other.cell;
        unfit += other.unfit;
        area += other.area;
        cut_area += other.cut_area;
        unfit_area += other.unfit_area;
        dig_price += other.dig_price;
        return *this;
    }
};

/// What one terrace and one field have in common, beyond their patches.
struct parcel_sum {
    std::vector<solid> layers;
    topsoil_account topsoil{};

    parcel_sum& operator+=(const parcel_sum& other) {
        for (std::size_t i = 0; i < layers.size(); ++i) {
            layers[i] += other.layers[i];
        }
        topsoil += other.topsoil;
        return *this;
    }
};

/// What one block of a design's pieces adds up to.
struct patch_block {
    /// By cell * (fields + 1) + field. The field after the job's last is all the rest of the plan.
    touched_cells<patch_sum>::list patches;
    std::vector<parcel_sum> parcels;  ///< By field.
    zero_segments zero;
    std::vector<double> unsurveyed;  ///< By top of the strata.
};

/// Takes pieces and tracts through fields, topsoil, cells and strata. Each block of work makes its
/// own.
class patch_summer {
public:
    patch_summer(const site_job& job, const grid_layout& cells, point2 origin)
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

    void add(piece& whole) {
        if (fields_.empty()) {
            add_in_field(whole, 0);
            return;
        }
        std::size_t field = 0;
        const auto cover = [&](part_visitor inside) {
            for (field = 0; field < fields_.size(); ++field) {
                fields_[field].split(whole, [&](const piece& within) {
                    piece part = within;
                    inside(part, facet{});
                });
            }
        };
        split_by_cover(
            whole, cover, [&](piece& part, const facet&) { add_in_field(part, field); },
            [&](piece& rest) { add_in_field(rest, fields_.size()); });
    }

    [[nodiscard]] patch_block take() && {
        sums_.patches = std::move(touched_).take();
        sums_.unsurveyed = splitter_.unsurveyed();
        return std::move(sums_);
    }

private:
    /// The layers that the design lies in are those that a cut this much deeper has more of.
    static constexpr double deeper = 1e-4;

    template <class Part>
    void add_in_field(Part& whole, std::size_t field) {
        parcel_sum& parcel = sums_.parcels[field];
        stripper_.split(whole, parcel.topsoil, [&](const Part& subsoil) {
            sums_.zero.add(subsoil);
            split_by_cells(cells_, subsoil,
                           [&](const Part& part, std::size_t column, std::size_t row) {
                               const std::size_t cell = row * cells_.columns.cells + column;
                               patch_sum& patch = touched_[cell * (fields_.size() + 1) + field];
                               patch.cell.add(part, cells_, column, row);
                               patch.area += lever::area_of(part);
                               split_at_zero(
                                   part, [&](const Part& cut) { add_cut(cut, patch, parcel); },
                                   [](const Part&) {});
                           });
        });
    }

    template <class Part>
    void add_cut(const Part& cut, patch_sum& patch, parcel_sum& parcel) {
        const std::vector<soil_layer>& layers = job_->strata.layers;
        const auto lies_in = [&](std::size_t layer, const lever& share) {
            patch.dig_price += layers[layer].price * share;
            patch.unfit_area += (layers[layer].fit_for_fill ? 0.0 : 1.0) * share;
        };
        const bool layered = !job_->strata.tops.empty();
        const auto weigh = [&](std::size_t layer, const Part& body, double weight) {
            solid dug;
            add_soil(dug, body);
            lies_in(layer, weight * lever{dug.volume, to_point2(dug.moment)});
            return dug;
        };
        splitter_.split(cut, [&](std::size_t layer, const Part& body) {
            const solid dug = weigh(layer, body, layered ? -1 / deeper : 0);
            parcel.layers[layer] += dug;
            patch.unfit += layers[layer].fit_for_fill ? 0 : dug.volume;
        });

        const lever area = lever::area_of(cut);
        patch.cut_area += area;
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
    touched_cells<patch_sum> touched_;
    patch_block sums_;
};

}  // namespace earthwork::detail
