#pragma once

#include <earthwork/io/detail/reading/settle_plan.hpp>

#include <optional>
#include <string>

namespace earthwork::detail {

/// What the heights of a file mean.
struct height_labels {
    std::optional<scaled_unit> unit{};  ///< Nothing if they go with a plan of no stated unit.
    bool stated = false;                ///< The unit is the file's or the caller's, not a guess.
    std::string datum{};
    bool depths = false;
};

/// The name of a datum that may be given as the code of a vertical CRS. Empty if it names none.
[[nodiscard]] inline std::string datum_of_label(const std::string& label,
                                                const optional_formats& formats) {
    const std::string key = word_key(label);
    const std::string code = key.starts_with("epsg") ? key.substr(4) : key;
    if (!code.empty() && code.find_first_not_of("0123456789") == std::string::npos) {
        if (std::string named = describe_crs("EPSG:" + code, formats).heights.datum;
            !named.empty()) {
            return named;
        }
    }
    return names_a_datum(label) ? plain_text(trimmed(label)) : "";
}

/// For a file with no datum in a job on an ellipsoid, where designs and levelled surveys seldom
/// are.
[[nodiscard]] inline hinted_text unstated_datum_doubt(const std::string& ellipsoid) {
    return hinted("it states no datum, so its heights are taken to be above ", in_quotes(ellipsoid),
                  ", which lies up to 100 m from sea level; ", hint("assume.datum"), " sets it");
}

/// The one place where heights get their unit, datum and sense. Readers only record what they
/// meet. For each of the three an override comes first, then the file's own label, then its CRS,
/// and then the caller's options for a file that says nothing. Labels that disagree draw a warning.
class height_settlement {
public:
    /// @param job What the CRS of `options.into` says.
    height_settlement(file_content& content, const read_options& options,
                      const optional_formats& formats, const plan_labels& plan,
                      const crs_facts& job)
        : content_(content),
          options_(options),
          formats_(formats),
          plan_(plan),
          job_(job),
          of_crs_(plan.facts.heights) {}

    /// @param job_unit What the file will be converted to, if that is known yet.
    [[nodiscard]] height_labels settle(std::optional<length_unit> job_unit) {
        if (!content_.height_doubt.empty() && !unit_given()) {
            content_.warn(
                0, hinted(content_.height_doubt, "; if they are heights, ", hint("height_unit"),
                          " and ", hint("height_scale"), " say in what unit"));
        }
        height_labels labels{.unit = stated_unit()};
        labels.stated = labels.unit || plan_.own_unit || options_.assume.unit;
        labels.unit = labels.unit ? labels.unit : unstated_unit(job_unit);
        labels.datum = datum();
        labels.depths = depths(labels.datum);
        return labels;
    }

private:
    [[nodiscard]] bool unit_given() const {
        return options_.height_unit || options_.assume.height_unit || options_.height_scale != 1;
    }

    /// By a heading, a band or LandXML's `elevationUnit`.
    [[nodiscard]] std::optional<scaled_unit> own_unit() const {
        if (!content_.height_unit) {
            return std::nullopt;
        }
        const std::optional<length_unit> beside = options_.height_unit ? options_.height_unit
                                                  : plan_.unit         ? plan_.unit->unit
                                                                       : options_.unit;
        const bool surveyed = content_.either_foot && content_.height_unit == length_unit::foot &&
                              beside == length_unit::us_survey_foot;
        return scaled_unit{surveyed ? *beside : *content_.height_unit, content_.height_scale};
    }

    [[nodiscard]] std::optional<scaled_unit> stated_unit() {
        const std::optional<scaled_unit> label = labelled_unit();
        if (const std::optional<length_unit> assumed = options_.assume.height_unit) {
            return scaled_unit{*assumed};
        }
        if (!options_.height_unit) {
            return label;
        }
        if (!label) {
            return scaled_unit{*options_.height_unit,
                               options_.assume.unit ? 1 : content_.height_scale};
        }
        if (label->unit != options_.height_unit) {
            content_.warn(0, hinted("it states heights in ", label->words(),
                                    ", which stands against ", hint("height_unit"), "; ",
                                    hint("assume.height_unit", unit_symbol(*options_.height_unit)),
                                    " overrides it"));
        }
        return label;
    }

    /// The unit that the file gives its heights, apart from that of its plan.
    [[nodiscard]] std::optional<scaled_unit> labelled_unit() {
        const std::optional<scaled_unit> own = own_unit();
        if (!of_crs_.metres || (of_crs_.third_axis && options_.height_unit)) {
            if (own && content_.height_unit_unasked && plan_.unit &&
                units_differ(own->metres(), plan_.unit->metres()) && !options_.height_unit) {
                doubt_unit(text("it states heights in ", own->words(), " but its plan in ",
                                plan_.unit->words(), ", so they are converted"));
            }
            return own;
        }
        const scaled_unit by_crs = unit_of_length(*of_crs_.metres);
        const bool crs_assumed =
            describe_crs(options_.assume.crs, formats_).heights.metres.has_value();
        // A CRS all in one unit that is not the file's has been dealt with for the plan.
        const bool uniform =
            plan_.facts.plan_metres && !units_differ(*plan_.facts.plan_metres, by_crs.metres());
        if (!own && uniform && options_.assume.unit && !crs_assumed) {
            return std::nullopt;
        }
        const std::optional<scaled_unit> rival = own || !plan_.own_unit ? own : plan_.unit;
        if (crs_assumed || !rival || !units_differ(rival->metres(), by_crs.metres())) {
            return own && !crs_assumed ? own : by_crs;
        }
        if (!own && options_.height_unit) {
            return std::nullopt;
        }
        if (!uniform || !plan_.unit || units_differ(rival->metres(), plan_.unit->metres())) {
            doubt_unit(text("it states ", own ? "heights" : "lengths", " in ", rival->words(),
                            ", which stands, but its CRS has heights in ", by_crs.words()));
        }
        return rival;
    }

    void doubt_unit(const std::string& doubt) {
        if (!options_.assume.height_unit) {
            content_.warn(0,
                          hinted(doubt, "; ", hint("assume.height_unit"), " says which is true"));
        }
    }

    /// Heights with no unit of their own have that of the plan, where that is a usual one.
    [[nodiscard]] std::optional<scaled_unit> unstated_unit(std::optional<length_unit> job_unit) {
        if (plan_.degrees) {
            return unit_beside_degrees(job_unit);
        }
        const double scale = options_.assume.unit ? 1 : content_.height_scale;
        if (plan_.unit && plan_.unit->scale != 1 && scale == 1) {
            doubt_guess(plan_.unit->unit, text("its plan is in ", plan_.unit->words()));
        } else if (!plan_.own_unit && !options_.assume.unit && job_.heights.metres &&
                   job_.plan_metres && units_differ(*job_.heights.metres, *job_.plan_metres)) {
            const length_unit taken =
                plan_.unit ? plan_.unit->unit
                           : options_.unit.value_or(job_unit.value_or(length_unit::metre));
            if (units_differ(*job_.heights.metres, metres_in(taken))) {
                doubt_guess(taken, text("the job's CRS has heights in ",
                                        unit_of_length(*job_.heights.metres).words()));
            }
        }
        return plan_.unit ? std::optional(scaled_unit{plan_.unit->unit, scale}) : std::nullopt;
    }

    /// Degrees leave the caller's unit to the heights. Satellite receivers give metres.
    [[nodiscard]] scaled_unit unit_beside_degrees(std::optional<length_unit> job_unit) {
        const std::optional<length_unit> given =
            options_.assume.unit ? options_.assume.unit : options_.unit;
        const length_unit taken = given.value_or(length_unit::metre);
        if (!given && job_unit && job_unit != taken) {
            doubt_guess(taken, text("the job is in ", unit_symbol(*job_unit)));
        } else if (taken != length_unit::metre && !options_.assume.unit && !content_.in_degrees &&
                   options_.assume.crs.empty()) {
            doubt_guess(taken, "a layer in degrees usually has them in m");
        }
        return {taken};
    }

    void doubt_guess(length_unit taken, const std::string& although) {
        if (!unit_given()) {
            content_.warn(
                0, hinted("it states no unit for its heights, so ", unit_symbol(taken),
                          " is taken, although ", although, "; ", hint("height_unit"), " sets it"));
        }
    }

    [[nodiscard]] std::string datum() {
        if (!options_.assume.datum.empty()) {
            return datum_of_label(options_.assume.datum, formats_);
        }
        std::string own = datum_of_label(content_.summary.coordinates.height_datum, formats_);
        if (!datums_differ(own, of_crs_.datum)) {
            return of_crs_.datum.empty() ? own : of_crs_.datum;
        }
        if (describe_crs(options_.assume.crs, formats_).heights.metres) {
            return of_crs_.datum;
        }
        content_.warn(
            0, hinted("it states heights above ", in_quotes(own),
                      ", which stands, but its CRS has them above ", in_quotes(of_crs_.datum), "; ",
                      hint("assume.datum"), " says which is true"));
        return own;
    }

    /// Charts store depths with either sign, so the mere word changes nothing.
    [[nodiscard]] bool depths(const std::string& datum) {
        if (options_.assume.sense) {
            return options_.assume.sense == height_sense::depth;
        }
        if (content_.depths || of_crs_.depths) {
            content_.note(hinted("its values are depths, and become heights of the other sign; ",
                                 hint("assume.sense", "height"), " keeps them as they are"));
            return true;
        }
        if (content_.named_depth || (job_.heights.depths && datum.empty())) {
            content_.warn(0, hinted("its values are taken as heights, although ",
                                    content_.named_depth ? "it calls them" : "the job's CRS counts",
                                    " depths; give ", hint("assume.sense", "depth"), " or ",
                                    hint("assume.sense", "height")));
        }
        return false;
    }

    file_content& content_;
    const read_options& options_;
    const optional_formats& formats_;
    const plan_labels& plan_;
    const crs_facts& job_;
    const height_facts& of_crs_;
};

}  // namespace earthwork::detail
