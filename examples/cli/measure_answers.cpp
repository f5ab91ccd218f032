#include "measure_answers.hpp"

namespace cli {

ew::report_options start_report(answer& out, const inputs& site, const shared_options& shared) {
    const ew::write_options& how =
        out.start_output(ew::path_from_utf8(shared.out), site.writing(shared.run()));
    return presented(shared, {.coordinates = how.coordinates,
                              .inputs = site.files(),
                              .run = how.run,
                              .transaction = how.transaction});
}

json part_json(const std::string& name, const ew::volumes& part) {
    return {{"name", name},      {"cut", part.cut},   {"fill", part.fill},
            {"net", part.net()}, {"area", part.area}, {"missing_area", part.missing_area}};
}

std::vector<std::string> part_row(const answer& out, const std::string& name,
                                  const ew::volumes& part) {
    return {name, out.volume_figure(part.cut), out.volume_figure(part.fill),
            out.volume_figure(part.net()), figure(part.area, 2)};
}

std::vector<std::string> part_headings(const answer& out) {
    return {"Part", "Cut, " + out.volume_unit(), "Fill, " + out.volume_unit(),
            "Net, " + out.volume_unit(), "Area, " + out.unit(2)};
}

json uncertainty_json(const ew::volume_uncertainty& doubt) {
    return {{"random", doubt.random},
            {"correlated", doubt.correlated},
            {"systematic", doubt.systematic},
            {"net", doubt.net},
            {"margin_95", doubt.margin_95()}};
}

void warn_of_thinning(answer& out, const input_options& input, double area) {
    const double tolerance =
        input.read.tolerance.value_or(0) + input.read_design.tolerance.value_or(0);
    if (tolerance > 0) {
        out.warn(joined("thinning may move the net by up to ", out.volume_figure(tolerance * area),
                        ' ', out.volume_unit(),
                        ", and no uncertainty shown holds that; for small changes, ",
                        "do not thin"));
    }
}

void add_uncertainty(answer& out, double net, const ew::volume_uncertainty& doubt) {
    out.data()["uncertainty"] = uncertainty_json(doubt);
    if (doubt.net == 0) {
        return;
    }
    out.blank_row();
    out.row("Net at 95%, from", out.volume_figure(net - doubt.margin_95()), out.volume_unit());
    out.row("to", out.volume_figure(net + doubt.margin_95()), out.volume_unit());
    out.row("One standard deviation", out.volume_figure(doubt.net), out.volume_unit());
    out.row("  random", out.volume_figure(doubt.random), out.volume_unit());
    out.row("  correlated", out.volume_figure(doubt.correlated), out.volume_unit());
    out.row("  systematic", out.volume_figure(doubt.systematic), out.volume_unit());
}

}  // namespace cli
