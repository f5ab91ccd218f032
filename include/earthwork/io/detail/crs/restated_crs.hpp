#pragma once

#include <earthwork/io/detail/reading/crs.hpp>

#include <array>
#include <string>
#include <vector>

// What we write is in one unit, with heights that count upwards. The CRS of the job may say
// otherwise, of the file that it came from, so every writer restates it here.
namespace earthwork::detail {

/// As EPSG has it.
[[nodiscard]] inline const char* unit_name(length_unit unit) {
    constexpr std::array names{"metre", "foot", "US survey foot"};
    return names.at(static_cast<std::size_t>(unit));
}

/// A GeoTIFF keeps the unit of heights only by its code.
[[nodiscard]] inline wkt_node wkt_of_unit(length_unit unit, bool version_2) {
    std::string out = text(version_2 ? "LENGTHUNIT[\"" : "UNIT[\"", unit_name(unit), "\",");
    append_exact(out, metres_in(unit));
    const int code = 9001 + static_cast<int>(unit);
    out += version_2 ? text(",ID[\"EPSG\",", code, "]]")
                     : text(R"(,AUTHORITY["EPSG",")", code, "\"]]");
    return parse_wkt(out).parts[0];
}

[[nodiscard]] inline bool is_wkt_2(const wkt_node& system) {
    return word_key(system.word).ends_with("crs");
}

/// In version 1 the false origin is in the system's unit. Version 2 gives it a unit of its own.
inline void restate_plan_unit(wkt_node& plan, length_unit unit) {
    const std::optional<double> metres = metres_of(plan);
    if (!metres || is_unit(*metres, unit)) {
        return;
    }
    std::erase_if(plan.parts, [](const wkt_node& one) { return one.is("authority id"); });
    const wkt_node fresh = wkt_of_unit(unit, is_wkt_2(plan));
    for (wkt_node& one : plan.parts) {
        const std::string key = word_key(one.value());
        if (one.is(wkt_unit)) {
            one = fresh;
        } else if (one.is("axis") && one.part(wkt_unit) != nullptr) {
            std::erase_if(one.parts, [](const wkt_node& part) { return part.is(wkt_unit); });
            one.parts.push_back(fresh);
        } else if (one.is("parameter") && one.number() &&
                   is_one_of(key, "falseeasting falsenorthing")) {
            const double shift = *one.number() * *metres / metres_in(unit);
            one.parts[1].word.clear();
            append_exact(one.parts[1].word, shift);
        }
    }
}

inline void drop_third_axis(wkt_node& plan) {
    std::erase_if(plan.parts, [](const wkt_node& one) {
        return one.is("id authority") || (one.is("axis") && word_key(one.value(1)) == "up");
    });
    for (wkt_node& one : plan.parts) {
        if (one.is("cs") && one.parts.size() > 1) {
            one.parts[1].word = "2";
        }
    }
}

/// A vertical system of heights in that unit.
/// @param former The one that it replaces, if that is on the same datum; it may have its code.
[[nodiscard]] inline wkt_node vertical_wkt(std::string datum, length_unit unit,
                                           const wkt_node* former, bool version_2) {
    std::erase(datum, '"');
    datum = datum.empty() ? "unknown" : datum;
    const std::size_t slash = datum.find(" / ");
    const wkt_node* coded = former != nullptr && is_wkt_2(*former) == version_2
                                ? former->part("vertdatum vdatum")
                                : nullptr;
    const std::string in_full = slash == std::string::npos ? datum : datum.substr(slash + 3);
    const std::string frame = coded != nullptr && (version_2 || coded->parts.size() > 1)
                                  ? coded->written()
                              : version_2 ? text("VDATUM[\"", in_full, "\"]")
                                          : text("VERT_DATUM[\"", in_full, "\",2005]");
    const std::string name = text(datum.substr(0, slash), " height (", unit_symbol(unit), ')');
    const std::string length = wkt_of_unit(unit, version_2).written();
    return parse_wkt(version_2 ? text("VERTCRS[\"", name, "\",", frame,
                                      R"(,CS[vertical,1],AXIS["height",up,)", length, "]]")
                               : text("VERT_CS[\"", name, "\",", frame, ',', length,
                                      R"(,AXIS["Gravity-related height",UP]])"))
        .parts[0];
}

/// Of a projected system. Empty if it has none, as after its unit was changed.
[[nodiscard]] inline std::string epsg_code_in(const std::string& wkt) {
    const wkt_node root = parse_wkt(wkt);
    const wkt_node* plan = root.find(wkt_projected);
    const wkt_node* id = plan != nullptr ? plan->part("authority id") : nullptr;
    return id != nullptr && word_key(id->value()) == "epsg" ? id->value(1) : "";
}

/// Without anything that it says of heights. A code stays as it is, but for a second part.
[[nodiscard]] inline std::string plan_crs(const std::string& crs) {
    const wkt_node root = parse_wkt(crs);
    const wkt_node* found = root.find(wkt_plan);
    if (found == nullptr) {
        return word_key(crs).starts_with("epsg") ? crs.substr(0, crs.find('+')) : crs;
    }
    wkt_node plan = *found;
    if (heights_of_third_axis(plan).third_axis) {
        drop_third_axis(plan);
    } else if (root.find(wkt_vertical) == nullptr) {
        return crs;
    }
    return plan.written();
}

/// Well-known text that is true of numbers in `coordinates.unit` whose heights count upwards from
/// its datum. With a unit but no text, a local system that records it; with neither, nothing.
[[nodiscard]] inline std::string restated_wkt(const coordinate_system& coordinates) {
    const wkt_node root = parse_wkt(coordinates.crs);
    const wkt_node* found = root.find(wkt_plan);
    const crs_facts facts = facts_of_wkt(coordinates.crs);
    if (found == nullptr && !coordinates.unit) {
        return {};
    }
    const length_unit unit =
        coordinates.unit.value_or(unit_of_length(facts.plan_metres.value_or(1)).unit);
    const height_facts& heights = facts.heights;
    const std::string& datum =
        coordinates.height_datum.empty() ? heights.datum : coordinates.height_datum;
    const bool same_datum = !heights.datum.empty() && !datums_differ(datum, heights.datum);
    const bool heights_true =
        heights.metres && (!coordinates.unit || is_unit(*heights.metres, unit)) &&
        !heights.depths && !heights.third_axis && (same_datum || datum.empty());
    const bool plan_true = found != nullptr && (!coordinates.unit || !facts.plan_metres ||
                                                is_unit(*facts.plan_metres, unit));
    const bool has_heights = heights.metres || !datum.empty();
    if (plan_true && (heights_true || !has_heights)) {
        return coordinates.crs;
    }

    wkt_node plan =
        found != nullptr ? *found : wkt_node{"LOCAL_CS", {{"\"Site\""}, wkt_of_unit(unit, false)}};
    if (!plan_true) {
        restate_plan_unit(plan, unit);
    }
    if (heights.third_axis) {
        drop_third_axis(plan);
    }
    if (!has_heights) {
        return plan.written();
    }
    const wkt_node* former = root.find(wkt_vertical);
    const wkt_node vertical =
        heights_true ? *former
                     : vertical_wkt(datum, unit, same_datum ? former : nullptr, is_wkt_2(plan));
    return text(is_wkt_2(plan) ? "COMPOUNDCRS[\"" : "COMPD_CS[\"", plan.value(), " + ",
                vertical.value(), "\",", plan.written(), ',', vertical.written(), ']');
}

}  // namespace earthwork::detail
