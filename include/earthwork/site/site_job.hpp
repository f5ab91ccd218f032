#pragma once

#include <earthwork/design/free_form_layout.hpp>
#include <earthwork/design/plane_options.hpp>
#include <earthwork/design/terrace.hpp>
#include <earthwork/haul/any_cost.hpp>
#include <earthwork/haul/around.hpp>
#include <earthwork/haul/estimate.hpp>
#include <earthwork/haul/haul_options.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/any_method.hpp>
#include <earthwork/volume/side_slope.hpp>
#include <earthwork/volume/strata.hpp>
#include <earthwork/volume/topsoil.hpp>

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace earthwork {

/// What a site's design makes least.
enum class site_aim : std::uint8_t {
    volume,            ///< Cut and fill.
    squares,           ///< The squared working height over the area. For a plane only.
    haul,              ///< Volume times distance.
    cost,              ///< Excavation, placing, haul, borrow and spoil.
    variable_weights,  ///< As in `terrace_aim`. For terraces only.
};

/// A terrace and the slopes that join it to the ground.
struct site_terrace {
    earthwork::terrace terrace;
    /// Vertical walls unless given.
    side_slopes slopes{std::numeric_limits<double>::infinity(),
                       std::numeric_limits<double>::infinity()};
};

/// Terraces whose levels are to be chosen.
struct terrace_layout {
    std::vector<site_terrace> terraces{};
    std::vector<terrace_step> steps{};
};

/// A part of the site with an account of its own. Fields may touch but not overlap.
struct site_field {
    std::string name{};
    region outline;
    unsigned stage = 0;  ///< Its fill may take cut from this stage or a later one.
};

/// Soil for the fill that is dug below the design, for foundations and trenches.
struct spoil_source {
    std::string name{};
    point2 place{};
    double volume = 0;                ///< In the bank; see `foundation_spoil`.
    std::optional<unsigned> stage{};  ///< Without one, any stage may take it.
};

/// Soil that is placed beyond the design, under floors and roads.
struct fill_demand {
    std::string name{};
    point2 place{};
    double volume = 0;                ///< As placed.
    std::optional<unsigned> stage{};  ///< Without one, any stage may supply it.
};

/// A whole site, for `plan_site`. Only the ground is needed.
struct site_job {
    std::string name{};  ///< For the report.
    surface ground{};
    std::optional<region> boundary{};  ///< Without one, all the ground.

    /// A plane or terraces to choose, or a finished design. A plane's options give its constraints
    /// alone: the aim, the prices, the balance and the boundary are the job's.
    std::variant<plane_options, terrace_layout, surface> design{};
    site_aim aim = site_aim::volume;

    /// A chosen design is in balance: fill + extra fill = loosening (cut fit for fill + extra
    /// spoil + imported - exported). Unless one of those two is stated, pits and tips make up a
    /// difference: for the aims `haul` and `cost` where that pays, and for the others where there
    /// is no other way.
    double loosening = 1;
    std::vector<spoil_source> extra_spoil{};
    double imported = 0;  ///< Bank volume.
    double exported = 0;  ///< Bank volume.
    bool balance = true;  ///< The aims `haul` and `cost` need it.

    topsoil_depths topsoil{};
    earthwork::strata strata{};  ///< Without layers, one soil that costs nothing to dig.

    std::vector<site_field> fields{};  ///< What lies in none is worked in the last stage.
    std::vector<borrow_pit> borrow_pits{};
    std::vector<spoil_tip> spoil_tips{};
    estimate_prices prices{};

    /// The cells of the cartogram and the haul, as in `cartogram_options`.
    std::optional<double> cell{};
    std::optional<point2> origin{};
    double rotation = 0;

    /// The relative gap at which the search for least haul or cost may stop, and so may the haul
    /// plan of over 20,000 cells. A smaller plan is optimal.
    double gap = 1e-3;
    execution run{};

    /// Gives the volumes of the whole cells, as in `cartogram_options`, and so the balance, the
    /// haul and the estimate. A design is chosen by its exact volumes, and then balanced by these.
    any_method method{};
    double metres_per_unit = 1;  ///< For `check_method_range` alone.

    std::vector<obstacle> obstacles{};  ///< Soil goes round them, by `haul_cost::around`.
    /// Measures the routes, in place of straight lines. It cannot be given with obstacles.
    std::optional<any_cost> haul_policy{};

    /// Carries a chosen plane out to daylight. The boundary is then the plane's edge.
    std::optional<side_slopes> plane_slopes{};
    std::vector<fill_demand> extra_fill{};

    /// For terraces, as in `terrace_options`. The aims `haul` and `cost` take no tolerance.
    double tolerance = 0;
    std::optional<double> step_weight{};

    /// Makes the design a free surface within the boundary, as by `fit_free_form`. Leave `design`
    /// as it is.
    std::optional<free_form_layout> grading{};

    /// What the works stay inside: the boundary, unless slopes run out from it.
    [[nodiscard]] std::optional<region> works_boundary() const {
        return plane_slopes ? std::nullopt : boundary;
    }
};

}  // namespace earthwork
