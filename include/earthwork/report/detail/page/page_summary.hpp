#pragma once

#include <earthwork/report/detail/page/headline_tiles.hpp>
#include <earthwork/report/detail/page/site_tables.hpp>

#include <array>
#include <string>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline std::string percent_figure(double share) {
    return short_figure(100 * share, 3) + "%";
}

/// A relative gap up to this is rounding: the plan is called optimal.
inline constexpr double gap_noise = 1e-9;

/// A gap or a residual to two digits, rounded up so that it stays a bound.
[[nodiscard]] inline std::string bound_figure(double share) {
    if (!(share > gap_noise)) {
        return "0.0000001%";
    }
    const double unit = std::pow(10.0, std::floor(std::log10(100 * share)) - 1);
    constexpr double digit_noise = 1e-9;  // A round figure must not go up by its own rounding.
    return short_figure(std::ceil(100 * share / unit - digit_noise) * unit, 9) + "%";
}

[[nodiscard]] inline std::string_view aim_words(site_aim aim) {
    constexpr std::array<std::string_view, 5> words{
        "the least cut and fill", "the least squared working height", "the least haul work",
        "the least cost", "the least variable weights"};
    return words.at(static_cast<std::size_t>(aim));
}

[[nodiscard]] inline std::string fall_words(const plane& flat) {
    constexpr std::array<std::string_view, 8> points{"north", "north-east", "east", "south-east",
                                                     "south", "south-west", "west", "north-west"};
    const auto nearest =
        static_cast<std::size_t>(std::lround(flat.fall_azimuth() / 45)) % points.size();
    return text(fixed_figure(100 * flat.slope(), 2), "% to the ", points.at(nearest));
}

/// Null unless the design is a plane, with or without slopes.
[[nodiscard]] inline const plane* graded_plane(const site_result& result) {
    return result.plane ? &*result.plane : result.design.as_plane();
}

/// The page's first part, in plain words.
class page_summary {
public:
    page_summary(const site_result& result, const report_options& options)
        : result_(result), tables_(result, options), units_{options.coordinates.unit} {}

    [[nodiscard]] std::string html() const {
        return html_text("p",
                         design_words() + soil_words() + wall_words() + haul_words() + cost_words(),
                         "lead") +
               tiles();
    }

private:
    [[nodiscard]] std::string design_words() const {
        std::string words = "The design is a finished surface";
        if (const plane* flat = graded_plane(result_)) {
            constexpr double level_slope = 5e-7;  // Half a millimetre in a kilometre.
            words = flat->slope() < level_slope
                        ? text("The site is graded level at ", fixed_figure(flat->z0, 3), ' ',
                               units_.length())
                        : "The site is graded to a plane that falls " + fall_words(*flat);
            words += result_.plane_slopes ? ", with side slopes" : "";
        } else if (result_.free_form) {
            words = "The site is graded to a free surface";
        } else if (!result_.terraces.empty()) {
            words = "The site is graded as " + counted(result_.terraces.size(), "terrace");
        }
        if (!result_.evidence) {
            return words + ", as given.";
        }
        const design_evidence& evidence = *result_.evidence;
        if (evidence.forced) {
            return words + ", as its constraints require.";
        }
        const std::string_view bounded =
            result_.free_form ? " and proven best on its mesh."
                              : " and proven best with the soil at the middles of the cells.";
        const std::string_view proven = evidence.gap ? bounded : " and proven best.";
        return text(words, ", chosen for ", aim_words(result_.job.aim),
                    evidence.proven ? proven : ", though not proven best.");
    }

    [[nodiscard]] std::string wall_words() const {
        const wall_faces& walls = result_.walls;
        return walls.area() > 0 ? text(" It needs walls with a face of ", units_.area(walls.area()),
                                       ", up to ", units_.length(walls.height), " high.")
                                : "";
    }

    [[nodiscard]] std::string soil_words() const {
        double brought = result_.haul.imported;
        double taken = result_.haul.exported;
        for (const pit_use& pit : result_.haul.borrow_pits) {
            brought += pit.volume;
        }
        for (const pit_use& tip : result_.haul.spoil_tips) {
            taken += tip.volume;
        }
        std::string words = text(" It takes ", units_.volume(result_.total.cut), " of cut and ",
                                 units_.volume(result_.total.fill), " of fill.");
        if (result_.balance.extra_spoil.value > 0) {
            words += text(" Foundations and trenches give another ",
                          units_.volume(result_.balance.extra_spoil.value), '.');
        }
        if (!result_.cells.method.empty()) {
            words += text(" These volumes are by the method ", result_.cells.method, '.');
        }
        if (result_.balance.extra_fill.value > 0) {
            words += text(" Floors and roads take another ",
                          units_.volume(result_.balance.extra_fill.value), " of fill.");
        }
        if (result_.job.loosening != 1) {
            words += text(" Soil makes ", short_figure(result_.job.loosening),
                          " times its bank volume as fill.");
        }
        if (brought > tables_.speck()) {
            words +=
                text(" The site lacks ", units_.volume(brought), ", which must be brought in.");
        }
        if (taken > tables_.speck()) {
            words += text(" Of the soil dug, ", units_.volume(taken), " must be taken away.");
        }
        if ((std::max)(brought, taken) <= tables_.speck()) {
            words += result_.job.topsoil.stripped + result_.job.topsoil.replaced > 0
                         ? " The subsoil balances on the site."
                         : " The soil balances: none is brought in or taken away.";
        }
        if (const double stripped = result_.balance.topsoil.stripped.value; stripped > 0) {
            words += text(" Besides this, ", units_.volume(stripped), " of topsoil is stripped.");
        }
        return words;
    }

    [[nodiscard]] std::string haul_words() const {
        if (result_.haul.routes.empty()) {
            return {};
        }
        return text(" The haul plan moves ", units_.volume(result_.haul.volume),
                    " over a mean distance of ", units_.length(result_.haul.mean_distance), '.');
    }

    [[nodiscard]] std::string cost_words() const {
        if (!result_.estimate) {
            return {};
        }
        const bool whole = result_.estimate->warnings.empty() &&
                           (result_.job.prices.wall || result_.walls.area() == 0);
        return text(" The work is estimated at ", tables_.money(result_.estimate->total),
                    whole ? "." : ", without what has no price.");
    }

    [[nodiscard]] std::string tiles() const {
        const double area = result_.total.area;
        const bool metric = units_.unit == length_unit::metre;
        std::vector<headline_tile> all{
            volume_tile(units_, "Cut", result_.total.cut, "in the bank"),
            volume_tile(units_, "Fill", result_.total.fill, "as placed"),
            {"Area", units_.area(area),
             units_.unit
                 ? unit_words::with(area / (metric ? 10'000 : 43'560), metric ? "ha" : "acres")
                 : "in plan"}};
        if (!result_.haul.routes.empty()) {
            all.push_back({"Mean haul", units_.length(result_.haul.mean_distance),
                           count_figure(result_.haul.routes.size(), "route")});
        }
        if (const auto& bill = result_.estimate) {
            all.push_back({"Estimate", tables_.money(bill->total),
                           bill->total > bill->direct ? "with mark-ups" : "direct cost"});
        }
        return headline_tiles(all);
    }

    const site_result& result_;
    site_tables tables_;
    unit_words units_;
};

/// What a setter-out needs of a plane or of terraces. Nothing for any other design.
[[nodiscard]] inline std::string design_html(const site_result& result,
                                             const report_options& options) {
    const unit_words units{options.coordinates.unit};
    fact_list facts;
    if (const plane* flat = graded_plane(result)) {
        const bool sloping = flat->slope() > 0;
        facts.add("Height", text(fixed_figure(flat->z0, 3), ' ', units.length(),
                                 sloping ? text(" at E ", grouped_figure(flat->x0, 3), ", N ",
                                                grouped_figure(flat->y0, 3))
                                         : ""));
        if (sloping) {
            facts.add("Slope", text(signed_figure(100 * flat->slope_x, 4), "% going east, ",
                                    signed_figure(100 * flat->slope_y, 4), "% going north"));
            facts.add("Steepest fall", text(fall_words(*flat), ", azimuth ",
                                            fixed_figure(flat->fall_azimuth(), 1), "°"));
        }
    }
    if (const auto& slopes = result.plane_slopes) {
        facts.add("Side slopes", text(units.volume(slopes->total.cut), " of cut and ",
                                      units.volume(slopes->total.fill), " of fill, with a face of ",
                                      units.area(slopes->face_area)));
    }
    report_table levels = site_tables(result, options).terrace_levels();
    if (const wall_faces& walls = result.walls; walls.area() > 0) {
        levels.note = text("The walls have a face of ", units.area(walls.around),
                           " round the works and ", units.area(walls.between),
                           " at steps, which belong to the upper terrace. The highest is ",
                           units.length(walls.height), ", at E ", grouped_figure(walls.place.x, 2),
                           ", N ", grouped_figure(walls.place.y, 2), '.');
    }
    return facts.html() + html_table(levels);
}

inline void list_evidence(fact_list& facts, const site_result& result,
                          const report_options& options) {
    const unit_words units{options.coordinates.unit};
    const site_tables tables(result, options);
    const design_evidence& evidence = *result.evidence;
    const bool priced = result.job.aim == site_aim::cost;
    const auto amount = [&](double value) {
        return priced ? tables.money(value) : units.work(value);
    };
    const std::string measure = priced ? "direct cost" : "haul work";
    facts.add("Design",
              text(evidence.proven && !evidence.forced ? "Proven best. " : "", evidence.reason));
    if (evidence.forced || result.free_form) {
        return;
    }
    if (evidence.residual) {
        facts.add("Residual",
                  *evidence.residual < 1e-12
                      ? "Under 1e-12"
                      : text("Under 1e", std::floor(std::log10(*evidence.residual)) + 1));
    }
    if (evidence.gap) {
        facts.add("Proven gap",
                  text("At most ", bound_figure(*evidence.gap),
                       ". With the soil at the middles of the cells, this design comes to ",
                       amount(evidence.upper_bound), ", and none to less than ",
                       amount(evidence.lower_bound), '.'));
    }
    if (evidence.gap && evidence.achieved) {
        facts.add("Outside the proof",
                  text("The ", measure, " on this page, ", amount(*evidence.achieved),
                       ", has the soil at its centres of gravity. Another design may beat it by "
                       "more than the gap; smaller cells bring the two measures together."));
    }
    if (evidence.at_least_volume) {
        const double own = priced && result.estimate ? result.estimate->direct : result.haul.work;
        const double other = *evidence.at_least_volume;
        facts.add(
            "Saving",
            other - own <= speck_share * other
                ? text("None: the design of least volume has the same ", measure, '.')
                : text(amount(other - own), " (", fixed_figure(100 * (other - own) / other, 2),
                       "%) in ", measure, " on the design of least volume, which comes to ",
                       amount(other), '.'));
        facts.add("Haul plans tried", text(evidence.haul_solves));
    }
    std::string binding;
    for (const std::string& name : evidence.binding) {
        binding += text(binding.empty() ? "" : "; ", name);
    }
    facts.add("Constraints that bind", binding.empty() ? "None" : capitalised(binding));
}

/// How good the design and the haul are known to be.
[[nodiscard]] inline std::string evidence_html(const site_result& result,
                                               const report_options& options) {
    fact_list facts;
    if (result.evidence) {
        list_evidence(facts, result, options);
    }
    if (!result.haul.routes.empty()) {
        facts.add("Haul plan",
                  result.haul.gap <= gap_noise
                      ? "Optimal: its cost meets a lower bound that holds for every plan between "
                        "these cells."
                      : text("Within ", bound_figure(result.haul.gap),
                             " of a lower bound that holds for every plan between these cells."));
    }
    return facts.html();
}

}  // namespace earthwork::detail
