#include "left_out.hpp"

namespace cli {

void add_left_out(answer& out, const inputs& site, const ew::volumes_with_unmatched& found,
                  double outside_cells) {
    out.add_left_out(site.boundary() ? found.total.missing_area : outside_cells, found.unmatched);
    const ew::surface* design = site.design_source().as_surface();
    const bool level = design != nullptr && design->as_plane() != nullptr;
    constexpr double shown = 0.005;  // Less is printed as zero.
    if (level && !site.boundary() && found.total.missing_area - outside_cells >= shown &&
        site.has_grid()) {
        out.note(
            "the raster has pixels without heights, which are in none of the volumes; "
            "--boundary gives their area on the site");
    }
}

void add_left_out(answer& out, const inputs& site, const ew::volumes& exact,
                  const ew::execution& run) {
    const ew::unmatched_areas unmatched =
        ew::measure_unmatched(site.ground(), site.design(), exact, {site.boundary(), run});
    add_left_out(out, site, {exact, unmatched}, 0.0);
}

}  // namespace cli
