#pragma once

#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/detail/cartogram/cell_sums.hpp>
#include <earthwork/volume/topsoil.hpp>

#include <algorithm>
#include <vector>

namespace earthwork::detail {

/// An amount spread over the plan, with its first moments. If the amount is how fast something
/// grows as a design is lifted, the moments tell how fast it grows as the design is tilted.
struct first_moments {
    double amount = 0;
    point2 moment{};

    first_moments& operator+=(const first_moments& other) {
        amount += other.amount;
        moment = moment + other.moment;
        return *this;
    }

    friend first_moments operator*(double k, const first_moments& l) {
        return {k * l.amount, k * l.moment};
    }
};

/// The earthwork of a portion: what one terrace and one field have of one cell.
struct portion_sum {
    cell_sum cell;
    double unfit = 0;
    std::vector<double> layers;  ///< The cut in each. Empty if it is all in the first.

    first_moments area;
    first_moments cut_area;
    first_moments unfit_area;  ///< Where the design lies in soil unfit for fill.
    first_moments
        dig_price;  ///< The cut area, weighed by the price of the layer that the design lies in.

    [[nodiscard]] double cut_in(std::size_t layer) const {
        if (layers.empty()) {
            return layer == 0 ? cell.cut.volume : 0;
        }
        return layers[layer];
    }

    /// How fast something grows as the design rises, if it is worth so much for each unit of fit
    /// cut, of unfit cut and of fill.
    [[nodiscard]] first_moments rate(const marginal_cost& worth) const {
        first_moments sum = worth.fill * area;
        sum += -(worth.fill + worth.cut) * cut_area;
        sum += (worth.cut - worth.unfit) * unfit_area;
        return sum;
    }

    void scale_rates(double of_cut, double of_fill) {
        area = of_fill * area;
        area += (of_cut - of_fill) * cut_area;
        for (first_moments* part : {&cut_area, &unfit_area, &dig_price}) {
            *part = of_cut * *part;
        }
    }

    portion_sum& operator+=(const portion_sum& other) {
        cell += other.cell;
        unfit += other.unfit;
        layers.resize((std::max)(layers.size(), other.layers.size()));
        for (std::size_t i = 0; i < other.layers.size(); ++i) {
            layers[i] += other.layers[i];
        }
        area += other.area;
        cut_area += other.cut_area;
        unfit_area += other.unfit_area;
        dig_price += other.dig_price;
        return *this;
    }
};

/// What one terrace and one field have in common, beyond their portions.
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

}  // namespace earthwork::detail
