#include "support/public.hpp"

namespace volume_names_test {

using support::are;
using support::public_ramp;
using support::public_site;
using support::public_wedge;
using support::relative;

constexpr ew::level ten{10};
constexpr ew::side_slopes slopes{.cut = 1, .fill = 1};

struct own_formula {
    static constexpr bool mean_if_one_sign = true;

    ew::volumes operator()(const ew::method::cell& one) const {
        return ew::method::triangles{}(one);
    }
};

static_assert(ew::cell_method<own_formula> && ew::grid_method<ew::method::simpson>);

TEST_CASE("the names of volumes and the cartogram") {
    const ew::grid ground = public_ramp();
    ew::volumes total =
        ew::cut_fill(ground, ten, ew::volume_options{.boundary = public_site, .run = {}});
    total += ew::volumes{.cut = 0, .fill = 1, .area = 0, .missing_area = 0};
    CHECK(total.net() == relative(1));
    CHECK(ew::zero_line(ground, ew::level{10.1}, {}).size() == 1);

    const ew::cartogram sheet = ew::make_cartogram(
        ground, ten,
        ew::cartogram_options{
            .cell = 20, .origin = ew::point2{}, .rotation = 0, .boundary = public_site, .run = {}});
    CHECK((sheet.cells.size() == sheet.columns() * sheet.rows() && sheet.nodes.size() == 12));
    CHECK((sheet.layout.columns == 4 && !sheet.zero_line.empty() && sheet.total != total));
    const ew::cartogram_cell& cell = sheet.cell(0, 0);
    are<double>(cell.cut, cell.fill, cell.area);
    are<ew::point3>(cell.cut_centre, cell.fill_centre);
    const ew::cartogram_node& node = sheet.node(0, 0);
    CHECK(node.working_height() == node.design - node.ground);
}

TEST_CASE("the names of the grid methods") {
    namespace method = ew::method;
    const ew::grid ground = public_ramp();
    const auto check = [&](const auto&... formulas) {
        for (const ew::volumes& total : {ew::cut_fill(ground, ten, formulas)...}) {
            CHECK(total.cut == relative(public_wedge));
        }
    };
    check(method::triangles{}, method::squares{}, method::mean_heights{}, method::rectangles{},
          method::unrolled_perimeter{}, method::sections{.along = method::section_lines::rows},
          method::prismatoid{.along = method::section_lines::columns}, method::simpson{},
          method::bilinear{}, own_formula{});
    CHECK(ew::cut_fill(ground, ground, method::pixels{}, ew::grid_volume_options{.run = {}}).area ==
          relative(3500));
    CHECK(ew::cut_fill(ground, ground, method::squares{}, {.run = {}, .boundary = public_site})
              .area == relative(2400));
    CHECK(ew::cut_fill(ground, ew::plane{.z0 = 10}, method::squares{}).cut ==
          relative(public_wedge));
    const ew::method_options cells{.cell = 10, .boundary = public_site, .run = {}};
    CHECK(ew::cut_fill_by(ground, ten, ew::method_names()[1], cells).cut == relative(public_wedge));

    const ew::method_comparison all = ew::compare_methods(ground, ten, cells);
    const ew::compared_method& first = all.methods.front();
    const ew::compared_cell& worst = first.worst;
    const ew::spacing_error spacing = *ew::estimate_spacing_error(ground, ten, cells);
    CHECK(
        (first.name == "triangles" && all.spacing && all.warnings.empty() && all.layout.rows == 5));
    are<ew::volumes>(all.total, all.exact, first.total, worst.found, worst.exact);
    are<double>(first.cut_error, first.fill_error, worst.centre.x, worst.error(), spacing.cut,
                spacing.fill, spacing.gross);
    are<std::size_t>(worst.column, worst.row);

    const method::cell one{.corners = {1, 2, 1, 2}, .size = {2, 3}, .centre = 1};
    CHECK((one.area() == 6 && one.mean() == 1.5 && !one.mixed()));
    const ew::formula_error error = ew::squares_error(one);
    are<double>(error.volume, error.share);
    are<ew::formula_error>(ew::squares_error(ground, ten), ew::diagonal_error(one),
                           ew::end_area_error(ew::prismatoid_end{.width = 1, .height = 1}, {}, 3));
}

TEST_CASE("the names of sections and side slopes") {
    const ew::profile flat{{-20, 0}, {20, 0}};
    const ew::section_template shape{.width = 4, .slopes = slopes};
    const ew::section_area area = ew::section_areas(flat, ew::design_section(flat, 1, shape));
    CHECK(area.fill == relative(ew::section_areas(shape, 1, 0).fill));
    are<double>(area.cut, area.width, area.missing_width);
    const ew::line_volumes road =
        ew::section_volumes({ew::measured_section{.station = -20, .area = area}, {20, area}},
                            ew::section_options{.rule = ew::section_rule::end_areas});
    CHECK(road.net() == relative(ew::template_volumes(flat, {{-20, 1}, {20, 1}}, shape,
                                                      ew::template_options{.interval = 10})
                                     .fill));
    const ew::stretch part = road.stretches.front();
    are<double>(road.cut, part.from, part.to, part.cut, part.fill);
    are<ew::section_rule>(ew::section_rule::end_areas_with_pyramids);
    const ew::profiled_site site =
        ew::parallel_profiles(public_ramp(), ten,
                              ew::parallel_profile_options{.interval = 10,
                                                           .azimuth = 90,
                                                           .rule = ew::section_rule::prismoidal,
                                                           .boundary = public_site,
                                                           .run = {}});
    CHECK(site.total.cut == relative(public_wedge));
    CHECK((!site.sections.empty() && !site.stretches.empty() && road.warnings.empty()));

    const ew::slope_station edge{.station = 0, .working_height = 2, .ground_slope = 0};
    const ew::slope_section section = ew::side_slope_section(edge, slopes);
    const ew::stake_out_table table = ew::stake_out({edge, {10, 2, 0}}, slopes);
    const ew::stake_out_row& row = table.rows.back();
    CHECK(table.fill == relative(row.at.station * row.section.area));
    are<double>(section.offset, section.stake_out, section.slope_length, table.cut, table.face_area,
                row.cut, row.fill, row.face_area);

    const ew::pad yard{
        .outline = ew::box{{20, 15}, {40, 25}}, .design = ten, .slopes = slopes, .name = "yard"};
    const ew::pad_grading grading =
        ew::grade_pads(public_ramp(), {yard},
                       ew::pad_options{.corner_step = 45, .boundary = public_site, .run = {}});
    const ew::graded_pad& graded = grading.pads.front();
    CHECK((grading.meets_ground && grading.warnings.empty() && !grading.daylight.empty()));
    are<ew::tin>(grading.design, graded.design);
    are<ew::volumes>(grading.total, graded.within, graded.slopes);
    are<double>(grading.face_area, grading.wall_area, graded.cut_face_area, graded.fill_face_area);
}

TEST_CASE("the names of soil, topsoil and strata") {
    static_assert(std::same_as<ew::bank_volume, ew::soil_volume<ew::soil_state::bank>> &&
                  std::same_as<ew::loose_volume, ew::soil_volume<ew::soil_state::loose>> &&
                  std::same_as<ew::compacted_volume, ew::soil_volume<ew::soil_state::compacted>>);
    const ew::soil_factors factors = ew::swell_and_shrink{.swell = 0.25, .shrink = 0.5};
    const ew::bank_volume dug = 2 * ew::bank_volume{3} + ew::bank_volume{3} - ew::bank_volume{1};
    CHECK(ew::to_loose(dug, factors).value == 8 * factors.loose_per_bank);
    CHECK(ew::to_compacted(dug, factors).value == 8 * factors.compacted_per_bank);
    CHECK(ew::to_bank(dug, factors) >
          ew::foundation_spoil(ew::foundation{.pit = 5, .structure = 2}, {}));

    const ew::topsoil_depths depths{
        .stripped = 0.1, .replaced = 0.1, .replaced_within = public_site};
    const ew::stripped_site stripped = ew::strip_topsoil(public_ramp(), ten, depths, {});
    ew::topsoil_account topsoil{.stripped = dug, .replaced = dug};
    topsoil += stripped.topsoil;
    const ew::strata soils{
        .layers = {ew::soil_layer{.name = "clay", .price = 2, .fit_for_fill = true}},
        .tops = {ew::layer_top{.layer = 0, .top = ten, .depth = 0, .within = public_site}}};
    const ew::layered_volumes layered =
        ew::cut_by_layer(public_ramp(), ten, soils,
                         ew::strata_options{.boundary = public_site, .topsoil = depths, .run = {}});
    const ew::layer_cut& layer = layered.layers.front();
    CHECK(layered.cost == relative(2 * stripped.total.cut));
    CHECK((layer.name == "clay" && layer.fit_for_fill && layered.warnings.empty()));
    are<double>(layer.cut, layer.price, layer.centre.z, layer.cost());

    const ew::balance_sheet sheet =
        ew::make_balance_sheet(layered.total, ew::balance_options{.loosening = 1,
                                                                  .unfit = layered.unfit,
                                                                  .extra_spoil = dug,
                                                                  .topsoil = layered.topsoil});
    CHECK(sheet.spoil().value == relative(8));
    are<ew::bank_volume>(sheet.cut, sheet.extra_spoil, sheet.unfit, sheet.usable, sheet.needed,
                         sheet.borrow, sheet.surplus, sheet.topsoil.surplus());
    are<double>(sheet.fill.value, sheet.loosening, sheet.imbalance);
}

}  // namespace volume_names_test
