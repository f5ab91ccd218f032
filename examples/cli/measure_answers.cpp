#include "measure_answers.hpp"

namespace cli {

ew::report_options start_report(answer& out, const inputs& site, const shared_options& shared) {
    const ew::write_options& how =
        out.start_output(ew::path_from_utf8(shared.out), site.writing(shared.run()));
    return {.coordinates = how.coordinates,
            .inputs = site.files(),
            .colours = shared.colours,
            .run = how.run,
            .transaction = how.transaction};
}

json part_json(const std::string& name, const ew::volumes& part) {
    return {{"name", name},      {"cut", part.cut},   {"fill", part.fill},
            {"net", part.net()}, {"area", part.area}, {"missing_area", part.missing_area}};
}

std::vector<std::string> part_row(const std::string& name, const ew::volumes& part) {
    return {name, figure(part.cut, 2), figure(part.fill, 2), figure(part.net(), 2),
            figure(part.area, 2)};
}

std::vector<std::string> part_headings(const answer& out) {
    return {"Part", "Cut, " + out.unit(3), "Fill, " + out.unit(3), "Net, " + out.unit(3),
            "Area, " + out.unit(2)};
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
        out.warn(joined("thinning may move the net by up to ", figure(tolerance * area, 2), ' ',
                        out.unit(3), ", and no uncertainty shown holds that; for small changes, ",
                        "do not thin"));
    }
}

void add_uncertainty(answer& out, double net, const ew::volume_uncertainty& doubt) {
    out.data()["uncertainty"] = uncertainty_json(doubt);
    if (doubt.net == 0) {
        return;
    }
    out.blank_row();
    out.row("Net at 95%, from", figure(net - doubt.margin_95(), 2), out.unit(3));
    out.row("to", figure(net + doubt.margin_95(), 2), out.unit(3));
    out.row("One standard deviation", figure(doubt.net, 2), out.unit(3));
    out.row("  random", figure(doubt.random, 2), out.unit(3));
    out.row("  correlated", figure(doubt.correlated, 2), out.unit(3));
    out.row("  systematic", figure(doubt.systematic, 2), out.unit(3));
}

}  // namespace cli
