#pragma once

#include <earthwork/report/detail/sampling/row_heights.hpp>
#include <earthwork/report/detail/sampling/working_height_reader.hpp>

#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

/// What `working_height_reader` gives at the nodes of an upright raster, found run by run. Threads
/// may share it. The surfaces must outlive it.
class working_height_rows {
public:
    working_height_rows(const surface& ground, const surface& design,
                        const std::optional<region>& boundary, const topsoil_depths& topsoil,
                        const grid_layout& raster)
        : ground_(ground, raster),
          design_(design, raster),
          boundary_(laid_over(boundary, raster)),
          lawns_(laid_over(topsoil.replaced_within, raster)),
          stripped_(topsoil.stripped),
          replaced_(topsoil.replaced),
          columns_(raster.columns) {}

    /// Sets the rows from `south` up to `north` among all the raster's `heights`. Nodes off the
    /// site may be left as they are.
    void read(std::size_t south, std::size_t north, std::span<double> heights) const {
        const std::vector<cell_run> site =
            design_.within_reach(ground_.within_reach(runs_in(boundary_, south, north)));
        const std::vector<cell_run> lawns = common_runs(site, runs_in(lawns_, south, north));
        auto lawn = lawns.begin();
        std::vector<double> ground(columns_);
        for (const cell_run& run : site) {
            const std::span<double> row = heights.subspan(run.row * columns_, columns_);
            ground_.read(run, ground);
            design_.read(run, row);
            for (; lawn != lawns.end() && lawn->row == run.row && lawn->end <= run.end; ++lawn) {
                for (std::size_t i = lawn->first; i < lawn->end; ++i) {
                    row[i] -= replaced_;
                }
            }
            for (std::size_t i = run.first; i < run.end; ++i) {
                row[i] = shown_working_height(ground[i] - stripped_, row[i]);
            }
        }
    }

private:
    struct laid_region {
        region area;
        node_runs nodes;
    };

    [[nodiscard]] static std::optional<laid_region> laid_over(const std::optional<region>& area,
                                                              const grid_layout& raster) {
        if (!area) {
            return std::nullopt;
        }
        return laid_region{*area, {outline_edges(*area), raster}};
    }

    /// Whole rows if there is no region.
    [[nodiscard]] std::vector<cell_run> runs_in(const std::optional<laid_region>& laid,
                                                std::size_t south, std::size_t north) const {
        if (laid) {
            const region& area = laid->area;
            return laid->nodes.in_rows(south, north,
                                       [&](point2 place) { return area.contains(place); });
        }
        std::vector<cell_run> rows;
        for (std::size_t row = south; row < north; ++row) {
            rows.push_back({row, 0, columns_});
        }
        return rows;
    }

    row_heights ground_;
    row_heights design_;
    std::optional<laid_region> boundary_;
    std::optional<laid_region> lawns_;
    double stripped_;
    double replaced_;
    std::size_t columns_;
};

}  // namespace earthwork::detail
