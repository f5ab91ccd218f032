#pragma once

#include <earthwork/volume/cartogram.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork::detail {

/// A cartogram seen along one of its axes, with cut and fill each as a share of its total. A band
/// is a row of cells across that axis, and a lane is one along it. The cartogram must outlive it.
class haul_projection {
public:
    haul_projection(const cartogram& cells, const volumes& total, bool along_rows)
        : cells_(&cells),
          total_(total),
          along_rows_(along_rows),
          cut_(along_rows ? cells.columns() : cells.rows()),
          fill_(cut_.size()) {
        for (std::size_t band = 0; band < cut_.size(); ++band) {
            for (std::size_t lane = 0; lane < lanes(); ++lane) {
                cut_[band] += cell(band, lane).cut / total.cut;
                fill_[band] += cell(band, lane).fill / total.fill;
            }
        }
    }

    /// Kutinov's a D / V: positive if soil moves towards the later bands.
    [[nodiscard]] double shift() const {
        double distance = 0;
        for (std::size_t band = 0; band < cut_.size(); ++band) {
            distance += (fill_[band] - cut_[band]) * middle(band);
        }
        return distance;
    }

    /// Mulin's a D / V. The zero line goes to the grid line at which the running balance is
    /// largest, and soil on the wrong side of that to the nearest band on the right one.
    [[nodiscard]] double straightened_shift() const {
        const double sign = shift() < 0 ? -1 : 1;
        std::size_t line = 0;
        double running = 0;
        double largest = 0;
        for (std::size_t band = 0; band + 1 < cut_.size(); ++band) {
            running += sign * (cut_[band] - fill_[band]);
            if (running > largest) {
                largest = running;
                line = band + 1;
            }
        }
        const std::vector<double>& before = sign > 0 ? cut_ : fill_;
        const std::vector<double>& after = sign > 0 ? fill_ : cut_;
        double distance = 0;
        for (std::size_t band = 0; line > 0 && band < cut_.size(); ++band) {
            distance += after[band] * middle((std::max)(band, line)) -
                        before[band] * middle((std::min)(band, line - 1));
        }
        return distance;
    }

    /// The share of the soil that lies on the wrong side of the one zero point that suits its lane.
    [[nodiscard]] double share_out_of_order() const {
        const double sign = shift() < 0 ? -1 : 1;
        double stray = 0;
        for (std::size_t lane = 0; lane < lanes(); ++lane) {
            double point_ahead = 0;   // What is stray so far, if the zero point is still to come,
            double point_behind = 0;  // and if it has been passed.
            for (std::size_t band = 0; band < cut_.size(); ++band) {
                const cartogram_cell& here = cell(band, lane);
                const double net = sign * (here.cut / total_.cut - here.fill / total_.fill);
                point_ahead += (std::max)(-net, 0.0);
                point_behind = (std::min)(point_ahead, point_behind + (std::max)(net, 0.0));
            }
            stray += point_behind;
        }
        return stray;
    }

private:
    [[nodiscard]] std::size_t lanes() const {
        return along_rows_ ? cells_->rows() : cells_->columns();
    }

    [[nodiscard]] const cartogram_cell& cell(std::size_t band, std::size_t lane) const {
        return along_rows_ ? cells_->cell(band, lane) : cells_->cell(lane, band);
    }

    [[nodiscard]] double middle(std::size_t band) const {
        const grid_layout& layout = cells_->layout;
        return along_rows_ ? (layout.column_offset(band) + layout.column_offset(band + 1)) / 2
                           : (layout.row_offset(band) + layout.row_offset(band + 1)) / 2;
    }

    const cartogram* cells_;
    volumes total_;
    bool along_rows_;
    std::vector<double> cut_;
    std::vector<double> fill_;
};

}  // namespace earthwork::detail
