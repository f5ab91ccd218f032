#include <earthwork/site/detail/works/prepared_job.hpp>
#include <earthwork/site/detail/works/site_works.hpp>
#include <earthwork/site/plan_site.hpp>

#include "support/methods.hpp"
#include "support/sites.hpp"

#include <map>

namespace raster_site_test {

using support::within;

/// The same surface. With a rule for each cell it has no tracts, and is summed piece by piece.
ew::grid without_tracts(const ew::grid& nodes) {
    const ew::grid_layout& layout = nodes.layout();
    std::vector<double> heights;
    for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
        heights.push_back(nodes.height(i % layout.columns, i / layout.columns));
    }
    const std::vector rules((layout.columns - 1) * (layout.rows - 1), nodes.options().diagonals);
    return {std::move(heights), layout, {.cell_diagonals = rules}};
}

TEST_CASE("a site on a raster has the accounts and the gradients of its plain pieces") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        support::random_site random(seed);
        const ew::grid ground = random.grid(random.layout());
        const ew::site_job tuned = ew::detail::prepared_job(
            {.ground = ground,
             .boundary = random.region_or_none(),
             .design = random.surface(),
             .topsoil = {0.2, 0.1, random.region_or_none()},
             .strata = {{{"loam", 2}, {"peat", 3, false}, {"rock", 20}},
                        {{1, {}, 0.5, random.region_or_none()}, {2, random.surface(), 0.4}}},
             .fields = {{"yard", random.region()}},
             .cell = 4.3});
        ew::site_job plain = tuned;
        plain.ground = without_tracts(ground);
        const ew::detail::site_works found = ew::detail::measure_works(tuned, {});
        const ew::detail::site_works expected = ew::detail::measure_works(plain, {});

        support::check_same_volumes(found.soil.total, expected.soil.total, 1e-9);
        CHECK(found.soil.cost == within(expected.soil.cost, 1e-9 * expected.soil.total.area));
        // By cell and field.
        std::map<std::size_t, std::array<ew::detail::portion_sum, 2>> both;
        for (const std::size_t i : {0U, 1U}) {
            for (const ew::detail::site_portion& portion : (i == 0 ? found : expected).portions) {
                both[2 * portion.cell + portion.field][i] += portion.sum;
            }
        }
        for (const auto& entry : both) {
            const auto& [own, other] = entry.second;
            CHECK(own.cell.cut.volume == within(other.cell.cut.volume, 1e-8));
            CHECK(own.cell.fill.volume == within(other.cell.fill.volume, 1e-8));
            CHECK(own.unfit == within(other.unfit, 1e-8));
            CHECK(own.area.moment.x == within(other.area.moment.x, 1e-7));
            CHECK(own.cut_area.moment.y == within(other.cut_area.moment.y, 1e-7));
            // These two are differences over a tenth of a millimetre.
            CHECK(own.unfit_area.amount == within(other.unfit_area.amount, 1e-6));
            CHECK(own.dig_price.amount == within(other.dig_price.amount, 1e-5));
        }
    }
}

}  // namespace raster_site_test
