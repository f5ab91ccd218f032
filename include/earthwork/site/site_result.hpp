#pragma once

#include <earthwork/design/free_form_design.hpp>
#include <earthwork/haul/estimate.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/site/site_job.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/cartogram.hpp>
#include <earthwork/volume/layer_cut.hpp>
#include <earthwork/volume/pad.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// The earthwork of one terrace, field or stage. The accounts of each kind add up to the site's.
struct site_account {
    std::string name{};
    volumes total{};
    std::vector<double> cut_by_layer{};  ///< In the order of `site_result::layers`.
    topsoil_account topsoil{};

    double topsoil_cost = 0;
    double excavation_cost = 0;
    double placing_cost = 0;
    /// Of carrying its cut away, and of bringing its fill from pits and from extra spoil.
    double haul_cost = 0;
    double hauled = 0;     ///< The bank volume of that haul.
    double haul_work = 0;  ///< Its volume times distance.

    /// 0 if nothing moves.
    [[nodiscard]] double mean_haul() const { return hauled > 0 ? haul_work / hauled : 0; }

    /// Without what pits and tips charge, import and export, finishing, walls and mark-ups.
    [[nodiscard]] double cost() const {
        return topsoil_cost + excavation_cost + placing_cost + haul_cost;
    }
};

/// One terrace as it was placed, and its earthwork.
struct terrace_account {
    site_account account{};    ///< Its side slopes included.
    earthwork::plane plane{};  ///< About the anchor, so `z0` is the finished level.
    double face_area = 0;      ///< Of its side slopes.
};

/// The side slopes round a plane. They are part of the site's totals.
struct plane_slope_account {
    volumes total{};  ///< Exact, between the ground and the design as finished.
    double face_area = 0;
};

/// How good a chosen design is known to be.
struct design_evidence {
    /// No design under the constraints is better, within the residual or within the job's gap.
    bool proven = false;
    std::string reason{};                ///< One sentence: how it is proven, or why it is not.
    std::vector<std::string> binding{};  ///< The equations, and the limits that hold it back.

    /// For a proven `volume` or `squares`, as in `plane_design`.
    std::optional<double> residual{};

    /// For `haul` or `cost`, where there is a bound. The proof holds each cell's soil at the middle
    /// of the cell; so measured, this design comes to `upper_bound` and none to less than
    /// `lower_bound`. The gap is between those two, and says nothing of `achieved`.
    std::optional<double> gap{};
    double lower_bound = 0;
    double upper_bound = 0;

    /// For `haul` and `cost`: the work, or the estimate's direct cost, of the design of least
    /// volume. This design's is never more. Nothing if the stages keep that one from using its
    /// soil.
    std::optional<double> at_least_volume{};
    std::size_t haul_solves = 0;  ///< How many plans were made, the last one included.

    /// For `haul` and `cost`: the work, or the direct cost, as the result gives it, with the soil
    /// at its centres of gravity.
    std::optional<double> achieved{};
    bool forced = false;  ///< Nothing was left to choose, so nothing was searched.
};

/// All that is known of a site, from `plan_site`. Volumes and the cartogram's heights are of
/// subsoil: from the stripped ground to the underside of the new topsoil.
struct site_result {
    site_job job{};  ///< As given. Its surfaces and regions are shared, not copied.

    surface design{};  ///< As finished: a plane, a TIN with slopes or terraces, or the one given.
    std::vector<polyline> daylight{};  ///< The limit of the works, for terraces and slopes.
    double wall_area = 0;              ///< Of the vertical steps between terraces.
    std::optional<design_evidence> evidence{};  ///< Nothing for a finished design.

    volumes total{};
    cartogram cells{};
    std::vector<layer_cut> layers{};  ///< At least one.
    balance_sheet balance{};

    /// A route's end in a cell has that cell's index in `cells`. A cell that fields share has
    /// routes for each part. Its warnings are among the site's.
    haul_plan haul{};
    std::optional<cost_estimate> estimate{};  ///< Nothing if the job has no prices.

    std::vector<terrace_account> terraces{};  ///< In the job's order.
    /// In the job's order, and then "elsewhere" if work lies in none. Empty if the job has none.
    std::vector<site_account> fields{};
    std::vector<site_account> stages{};  ///< In order. Empty unless there are several.

    std::vector<std::string> assumptions{};  ///< Sentences that a reader of the figures needs.
    std::vector<warning> warnings{};

    wall_faces walls{};                       ///< Round the terraces and between them.
    std::vector<wall_faces> terrace_walls{};  ///< A step belongs to its upper terrace.

    std::optional<earthwork::plane> plane{};  ///< The one chosen, with or without slopes.
    std::optional<plane_slope_account> plane_slopes{};

    /// For a job with `grading`. The evidence then has this one's bounds, for any aim, and the
    /// terraces' accounts are of what lies within their outlines.
    std::optional<free_form_design> free_form{};
};

}  // namespace earthwork
