#pragma once

// What a LAS file says of its CRS, as well-known text or as the keys of GeoTIFF. It is only
// recorded here: `settle_plan` and `height_settlement` weigh it.

#include <earthwork/io/detail/las/las_header.hpp>
#include <earthwork/io/detail/reading/settle_plan.hpp>
#include <earthwork/io/detail/text/encoding.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace earthwork::detail {

class las_crs_reader {
public:
    las_crs_reader(const las_header& header, const read_options& options,
                   const optional_formats& formats, file_content& content)
        : header_(header), options_(options), formats_(formats), content_(content) {}

    /// The header says which of the two counts, but many a file has only the other.
    void read() {
        std::string wkt = as_wkt(header_.wkt);
        if (!header_.prefers_wkt && code(projected_key)) {
            wkt.clear();
        }
        if (wkt.empty()) {
            take_plan();
        } else {
            content_.summary.coordinates.crs = wkt;
        }
        if (!facts_of_wkt(content_.summary.coordinates.crs).heights.metres) {
            take_heights();
        }
    }

private:
    static constexpr unsigned model_key = 1024;
    static constexpr unsigned geographic_key = 2048;
    static constexpr unsigned projected_key = 3072;
    static constexpr unsigned plan_unit_key = 3076;
    static constexpr unsigned plan_unit_size_key = 3077;
    static constexpr unsigned vertical_key = 4096;
    static constexpr unsigned vertical_datum_key = 4098;
    static constexpr unsigned height_unit_key = 4099;
    static constexpr unsigned user_defined = 32767;

    /// Empty for a record such as `''`, which some programs write for no CRS.
    [[nodiscard]] static std::string as_wkt(std::string_view record) {
        const std::string words = decode_text(std::string(before_nul(record))).utf8;
        return words.find('[') != std::string::npos ? std::string(trimmed(words)) : "";
    }

    /// A key's value, or its index in the record that `location` names.
    [[nodiscard]] std::optional<unsigned> value(unsigned key, unsigned location = 0) const {
        const std::string_view keys = header_.geo_keys;
        for (std::size_t at = 8; at + 8 <= keys.size(); at += 8) {
            if (las_number<std::uint16_t>(keys, at) == key &&
                las_number<std::uint16_t>(keys, at + 2) == location) {
                return las_number<std::uint16_t>(keys, at + 6);
            }
        }
        return std::nullopt;
    }

    /// A number of the EPSG's.
    [[nodiscard]] std::optional<unsigned> code(unsigned key) const {
        const unsigned number = value(key).value_or(0);
        return number > 0 && number < user_defined ? std::optional(number) : std::nullopt;
    }

    [[nodiscard]] std::optional<scaled_unit> unit(unsigned key) const {
        switch (code(key).value_or(0)) {
            case 9001: return scaled_unit{length_unit::metre};
            case 9002: return scaled_unit{length_unit::foot};
            case 9003: return scaled_unit{length_unit::us_survey_foot};
            case 1025: return scaled_unit{length_unit::metre, 0.001};
            case 1033: return scaled_unit{length_unit::metre, 0.01};
            default: break;
        }
        const std::size_t at = std::size_t{8} * value(plan_unit_size_key, 34736).value_or(0xffff);
        if (key == plan_unit_key && at + 8 <= header_.geo_doubles.size()) {
            const auto metres = las_number<double>(header_.geo_doubles, at);
            if (metres > 1 / largest_coordinate && metres < largest_coordinate) {
                return unit_of_length(metres);
            }
        }
        return std::nullopt;
    }

    void take_plan() {
        constexpr unsigned geographic = 2;
        constexpr unsigned geocentric = 3;
        coordinate_system& system = content_.summary.coordinates;
        if (value(model_key) == geocentric && options_.assume.crs.empty()) {
            content_.fail(0,
                          "its coordinates count from the earth's centre; export it in a "
                          "projected system");
        }
        if (value(model_key) == geographic && !code(projected_key)) {
            content_.in_degrees = true;
            system.crs = code(geographic_key) ? text("EPSG:", *code(geographic_key)) : "";
            return;
        }
        if (const std::optional<scaled_unit> plan = unit(plan_unit_key)) {
            system.unit = plan->unit;
            content_.plan_scale = plan->scale;
        } else if (code(plan_unit_key) && !options_.assume.unit) {
            content_.warn(0, hinted("the unit of its plan, EPSG:", *code(plan_unit_key),
                                    ", is not known; ", hint("assume.unit"), " gives one"));
        }
        constexpr std::string_view esri = "ESRI PE String = ";
        const std::string_view words = header_.geo_words;
        if (code(projected_key)) {
            system.crs = text("EPSG:", *code(projected_key));
        } else if (const std::size_t at = words.find(esri); at != std::string_view::npos) {
            system.crs =
                as_wkt(words.substr(at + esri.size(), words.find('|', at) - at - esri.size()));
        } else if (value(projected_key) == user_defined && options_.assume.crs.empty()) {
            content_.warn(0, hinted("its projection is given by parameters, which are not read; ",
                                    hint("assume.crs", "EPSG:n"), " names it"));
        }
    }

    /// GeoTIFF 1.0 had its own numbers for vertical systems, and the commonest of the EPSG's should
    /// not need GDAL.
    [[nodiscard]] height_facts heights_of(unsigned number) const {
        const double survey_foot = metres_in(length_unit::us_survey_foot);
        switch (number) {
            case 5102: return {.datum = "NGVD29"};
            case 5103: return {.datum = "NAVD88"};
            case 5702: return {survey_foot, "NGVD29"};
            case 5703: return {1, "NAVD88"};
            case 6360: return {survey_foot, "NAVD88"};
            case 8228: return {metres_in(length_unit::foot), "NAVD88"};
            default: break;
        }
        if (number > 5000 && number <= 5033) {
            return {.datum = "ellipsoid"};
        }
        return describe_crs(text("EPSG:", number), formats_).heights;
    }

    /// The key of the unit stands: surveys in feet commonly name their datum by its system in
    /// metres.
    void take_heights() {
        const std::optional<unsigned> system = code(vertical_key);
        const std::optional<unsigned> number = system ? system : code(vertical_datum_key);
        const height_facts facts = number ? heights_of(*number) : height_facts{};
        std::optional<scaled_unit> own = unit(height_unit_key);
        if (!own && facts.metres && !code(height_unit_key)) {
            own = unit_of_length(*facts.metres);
            content_.height_unit_unasked = true;
        }
        if (own) {
            content_.height_unit = own->unit;
            content_.height_scale = own->scale;
        } else if (code(height_unit_key) || (system && facts.datum.empty())) {
            content_.height_doubt = text("the unit of its heights is given as EPSG:",
                                         code(height_unit_key).value_or(system.value_or(0)),
                                         ", which is not known here");
        }
        content_.summary.coordinates.height_datum = facts.datum;
        content_.depths = facts.depths;
    }

    const las_header& header_;
    const read_options& options_;
    const optional_formats& formats_;
    file_content& content_;
};

}  // namespace earthwork::detail
