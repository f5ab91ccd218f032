#include "support/public.hpp"
#include "support/workspace.hpp"

namespace measure_names_test {

using support::are;
using support::relative;

TEST_CASE("public names: least squares") {
    static_assert(ew::fit_basis<ew::basis::line> && ew::fit_basis<ew::basis::quadric> &&
                  !ew::fit_basis<int>);
    static_assert(ew::range_of_observations<ew::profile> &&
                  ew::range_of_numbers<std::vector<float>>);
    const ew::least_squares_options options{
        .through = {{0, 0, 1}},
        .constraints = {ew::linear_constraint{.factors = {0, 0, 1}, .value = 0}},
        .origin = ew::point2{}};
    const ew::least_squares_fit<ew::basis::plane> fit =
        ew::least_squares({{1, 0, 2}, {1, 1, 4}}, {1, 1}, ew::basis::plane{}, options);
    const ew::adjustment& found = fit;
    are<std::vector<double>>(found.coefficients, found.residuals, found.cofactors[0],
                             found.covariance[0]);
    are<double>(found.unit_weight_error, fit.height(fit.origin), fit.terms({})[0]);
    CHECK(found.redundancy == 1);
    CHECK(fit.as_plane().slope_x == relative(2));
    CHECK(fit.height_error({1, 0}) == relative(1));
    const ew::rank_deficient fault("short", 1, {2});
    CHECK(fault.rank() + fault.open_terms().size() == 2);
}

TEST_CASE("public names: piles") {
    const support::workspace folder;
    const ew::outlines_file file = ew::read_outlines(
        folder.write("a.csv", "x,y\n0,0\n60,0\n60,40\n0,40\n"), {.unit = ew::length_unit::metre});
    const ew::named_region& site = file.outlines.at(0);
    CHECK(site.outline.area() == file.boundary.area());
    are<std::string>(site.name, file.summary.file);
    const ew::piles_result survey = ew::measure_piles(
        support::public_ramp(), file.outlines,
        ew::pile_options{.base = ew::pile_base::mean,
                         .toe_overrides = {ew::toe_override{.within = ew::box{{90, 0}, {99, 9}},
                                                            .heights = ew::level{0}}},
                         .skip_shared_toe = true,
                         .touching = 0.1,
                         .density = 2,
                         .compare_bases = true,
                         .run = {}});
    const ew::pile& p = survey.piles.at(0);
    const ew::pile_toe& toe = p.toe;
    const ew::pile_volume& other = p.by_base.at(static_cast<std::size_t>(ew::pile_base::lowest));
    are<double>(p.below, p.area, p.missing_area, p.height, *p.weight, other.volume, other.below,
                p.outline.area());
    are<double>(toe.length, toe.missing, toe.skipped, toe.given, toe.lowest, toe.highest, toe.mean,
                toe.roughness);
    are<ew::surface>(survey.ground, *p.base);
    are<ew::pile_base>(ew::pile_base::plane, ew::pile_base::triangulated, ew::pile_base::highest);
    CHECK(p.volume == relative(support::public_wedge));
    CHECK((toe.unused.empty() && survey.warnings.size() == 1 && survey.options.compare_bases &&
           p.name == "1"));
    CHECK(ew::pile_table(survey).columns.back() == "volume_" + std::string(ew::pile_base_names[4]));
    CHECK(ew::write_pile_report(folder.path("out"), survey).size() == 3);

    const std::vector<ew::volumes> parts =
        ew::cut_fill_by_outline(survey.ground, *p.base, file.outlines);
    CHECK(ew::outline_table(file.outlines, parts).rows.size() == 1);
    CHECK(ew::open_job(folder.write("g.csv", "x,y,z\n0,0,1\n60,0,1\n0,40,1\n"),
                       {.unit = ew::length_unit::metre})
              .add_outlines(folder.path("a.csv"), {.unit = ew::length_unit::metre})
              .outlines.size() == 1);
}

TEST_CASE("public names: change") {
    const ew::survey_errors errors{.random = 0.1, .correlated = 0.1, .range = 5, .systematic = 0.1};
    const ew::change_result change =
        ew::measure_change(support::public_ramp(), ew::level{10},
                           ew::change_options{.boundary = support::public_site,
                                              .parts = {{"All", support::public_site}},
                                              .threshold = 0.5,
                                              .errors = errors,
                                              .stable = {},
                                              .remove_bias = false,
                                              .run = {}});
    const ew::measured_change& part = change.parts.at(0);
    const ew::volume_uncertainty& doubt = part.uncertainty;
    are<double>(doubt.random, doubt.correlated, doubt.systematic, doubt.margin_95(),
                change.errors.range);
    are<ew::surface>(change.before, change.after);
    CHECK(change.whole.total.cut == relative(support::public_wedge));
    CHECK(part.detected.area == relative(1200));
    CHECK((part.name == "All" && !change.stable && change.warnings.empty() &&
           change.options.boundary));
    CHECK(ew::uncertainty_of(change.before, change.after, errors).net == relative(doubt.net));
    CHECK(ew::uncertainty_of(2400, 100, errors).systematic == relative(240));
    const ew::change_band band = ew::change_histogram(change).at(0);
    are<double>(band.from, band.to, band.area);
    CHECK(ew::change_table(change).rows.size() == 2);
    const support::workspace folder;
    CHECK(ew::write_change_report(folder.path("out"), change).size() == 5);

    const ew::grid flat(std::vector<double>(100, 1), {.columns = 10, .rows = 10});
    const ew::stable_ground stable =
        ew::estimate_survey_errors(flat, ew::level{3}, support::public_site);
    are<double>(stable.area, stable.spread, stable.errors.random);
    CHECK(stable.bias == relative(2));
    CHECK(stable.warnings.empty());
}

TEST_CASE("public names: storage") {
    const ew::grid pit(std::vector<double>{3, 3, 3, 3, 0, 3, 3, 3, 3}, {.columns = 3, .rows = 3});
    const ew::storage_result pond = ew::measure_storage(
        pit, {1, 1}, ew::storage_options{.step = 1, .levels = {0.5}, .volumes = {1}, .run = {}});
    const ew::storage_stage& top = pond.stages.back();
    are<double>(top.level, top.area, pond.area, pond.bottom.z, pond.spill.z, pond.deepest.z,
                pond.place.x);
    are<ew::surface>(pond.ground);
    CHECK(top.volume == pond.capacity);
    CHECK((pond.spills_at_edge && pond.shore.size() == 1 && pond.warnings.size() == 1));
    CHECK(ew::storage_table(pond).rows.size() == 6);
    const support::workspace folder;
    CHECK(ew::write_storage_report(folder.path("out"), pond).size() == 4);
}

}  // namespace measure_names_test
