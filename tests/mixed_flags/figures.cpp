// Compiled twice, with different -m flags and with FIGURES naming each copy's function.
#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/grid_cut_fill.hpp>
#include <earthwork/volume/make_cartogram.hpp>
#include <earthwork/volume/method/simpson.hpp>
#include <earthwork/volume/method/triangles.hpp>

#include "figures.hpp"

namespace ew = earthwork;

std::vector<double> FIGURES(const std::vector<double>& heights, std::size_t side) {
    const ew::grid_view nodes(heights, {.columns = side, .rows = side, .origin = {1e6, 1e7}});
    std::vector<ew::point3> survey;
    for (std::size_t i = 0; i < heights.size(); ++i) {
        const ew::point2 at = nodes.layout().node(i % side, i / side);
        survey.push_back({at.x, at.y, heights[i]});
    }
    const ew::tin ground = ew::triangulate(survey);
    const ew::box site = ground.bounds();
    const ew::terrace_design design =
        ew::fit_terraces(ground, {{"west", ew::box{site.low, {site.centre().x, site.high.y}}},
                                  {"east", ew::box{{site.centre().x, site.low.y}, site.high}}});
    const ew::cartogram cells = ew::make_cartogram(ground, ew::level{0}, {.cell = 4});
    return {ew::cut_fill(nodes, ew::level{0}, ew::method::triangles{}).cut,
            ew::cut_fill(nodes, ew::level{0}, ew::method::simpson{}).fill, cells.total.cut,
            design.total.fill, ew::plan_haul(cells).work};
}
