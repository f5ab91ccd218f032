#include <earthwork/report/measure_reports.hpp>

#include "measure_answers.hpp"
#include "measure_calls.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace cli {
namespace {

std::string figure_if_any(double value) {
    return std::isnan(value) ? "-" : figure(value, 2);
}

json pile_json(const ew::pile& p) {
    json one{{"name", p.name},
             {"volume", p.volume},
             {"below", p.below},
             {"area", p.area},
             {"missing_area", p.missing_area},
             {"height", p.height},
             {"toe",
              {{"length", p.toe.length},
               {"missing", p.toe.missing},
               {"skipped", p.toe.skipped},
               {"given", p.toe.given},
               {"lowest", p.toe.lowest},
               {"highest", p.toe.highest},
               {"mean", p.toe.mean},
               {"roughness", p.toe.roughness}}},
             {"bases", json::object()}};
    if (p.weight) {
        one["weight"] = *p.weight;
    }
    for (std::size_t i = 0; i < p.by_base.size(); ++i) {
        one["bases"][std::string(ew::pile_base_names.at(i))] = {{"volume", p.by_base[i].volume},
                                                                {"below", p.by_base[i].below}};
    }
    return one;
}

std::string piles_table(const ew::piles_result& survey, const answer& out) {
    const bool gaps =
        std::ranges::any_of(survey.piles, [](const ew::pile& p) { return p.missing_area > 0; });
    std::vector<std::vector<std::string>> rows;
    const auto add = [&](std::vector<std::string> row, std::string missing, std::string weight) {
        if (gaps) {
            row.push_back(std::move(missing));
        }
        if (survey.options.density) {
            row.push_back(std::move(weight));
        }
        rows.push_back(std::move(row));
    };
    add({"Pile", "Volume, " + out.volume_unit(), "Below, " + out.volume_unit(),
         "Height, " + out.unit(1), "Area, " + out.unit(2)},
        "Missing, " + out.unit(2), "Weight");
    for (const ew::pile& p : survey.piles) {
        add({p.name, figure_if_any(out.shown(p.volume)), figure_if_any(out.shown(p.below)),
             figure_if_any(p.height), figure(p.area, 2)},
            figure(p.missing_area, 2), figure_if_any(p.weight.value_or(0)));
    }
    return aligned(rows);
}

std::string bases_table(const ew::piles_result& survey, const answer& out) {
    std::vector<std::vector<std::string>> rows{{"By base, " + out.volume_unit()}};
    rows[0].insert(rows[0].end(), ew::pile_base_names.begin(), ew::pile_base_names.end());
    for (const ew::pile& p : survey.piles) {
        std::vector<std::string>& row = rows.emplace_back(1, p.name);
        for (const ew::pile_volume& other : p.by_base) {
            row.push_back(out.volume_figure(other.volume));
        }
        row.resize(1 + ew::pile_base_names.size(), "-");
    }
    return aligned(rows);
}

ew::pile_options options_of(const piles_call& call, inputs& site) {
    ew::pile_options options = call.options;
    options.run = call.shared.run();
    const double given_unit = given_volume_unit(call.shared, site.unit());
    if (options.density) {
        *options.density /= given_unit;
    }
    if (call.input.level || !call.input.design.empty()) {
        options.base = site.design();
    }
    for (const auto& [file, heights] : call.given_toes) {
        const std::optional<double> z = ew::parse_number(heights);
        options.toe_overrides.push_back(
            {site.add_region(file), z ? ew::level{*z} : site.add_surface(heights)});
    }
    for (const std::string& file : call.skipped_toes) {
        options.toe_overrides.push_back({site.add_region(file)});
    }
    return options;
}

}  // namespace

void run_piles(const piles_call& call) {
    inputs site(call.input, call.shared.run());
    const ew::pile_options options = options_of(call, site);
    check_output(call.shared, {"piles.html", "piles.svg", "piles.csv"}, site.files());
    const ew::piles_result survey = ew::measure_piles(site.ground(), site.outlines(), options);
    if (std::ranges::all_of(survey.piles, [](const ew::pile& p) { return std::isnan(p.volume); })) {
        throw ew::invalid_input(ew::with_units(survey.warnings.back(), site.unit()).message);
    }

    answer out = site.start_answer();
    out.add(survey.warnings);
    double volume = 0;
    double twice = -site.boundary()->area();
    for (const ew::pile& p : survey.piles) {
        twice += p.outline.area();
        out.data()["piles"].push_back(pile_json(p));
        volume += std::isnan(p.volume) ? 0 : p.volume;
    }
    constexpr double drafting_slip = 1e-3;  // Of the area.
    if (twice > drafting_slip * site.boundary()->area()) {
        out.warn(joined("the outlines share ", figure(twice, 2), ' ', out.unit(2),
                        ", which counts in each pile, and so more than once in the total"));
    }
    const ew::pile_base* kind = std::get_if<ew::pile_base>(&options.base);
    const std::string given = call.input.level ? "level" : "surface";
    const std::string base =
        kind != nullptr ? std::string(ew::pile_base_names.at(static_cast<std::size_t>(*kind)))
                        : given;
    out.data().update({{"volume", volume}, {"base", base}});
    out.volume_row("Volume", volume);
    if (options.density) {
        out.data()["weight"] = *options.density * volume;
        out.row("Weight", figure(*options.density * volume, 2),
                joined("at ", short_figure(*options.density / out.shown(1)), " for each ",
                       out.volume_unit()));
    }
    out.words_row("Base", base);
    out.paragraph(piles_table(survey, out));
    out.paragraph(bases_table(survey, out));
    if (!call.shared.out.empty()) {
        ew::write_pile_report(ew::path_from_utf8(call.shared.out), survey,
                              start_report(out, site, call.shared));
    }
    out.print(call.shared);
}

}  // namespace cli
