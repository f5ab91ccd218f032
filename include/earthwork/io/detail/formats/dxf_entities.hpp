#pragma once

// The ENTITIES section of a DXF drawing: points, polylines, faces and labels. GDAL's driver takes
// some 15 µs an entity, as it parses a style for each label and reads its whole output back line by
// line.

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/io/detail/formats/feature_bounds.hpp>
#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/detail/text/number.hpp>

#include <array>
#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// Above every handle in the header and the trailer.
inline constexpr std::size_t first_dxf_handle = 0x20000;

/// With `_` for each of `special`. CAD programs read `\`, `{`, `}`, `^` and `%%` in a text as
/// formatting, and `%<` as a field to evaluate.
[[nodiscard]] inline std::string dxf_text(std::string_view name, std::string_view special) {
    std::string out = plain_text(name);
    for (std::size_t i = 0; i < out.size(); ++i) {
        if (special.find(out[i]) != std::string_view::npos ||
            (out[i] == '%' && (out[i + 1] == '%' || out[i + 1] == '<'))) {
            out[i] = '_';
        }
    }
    return out;
}

[[nodiscard]] inline std::string dxf_layer_name(const map_layer& layer) {
    return layer.name.empty() ? "0" : dxf_text(layer.name, "<>/\\\":;?*|=',`{}^");
}

/// How many handles `dxf_entities::add` takes for a feature that lies somewhere.
[[nodiscard]] inline std::size_t dxf_entity_count(const map_feature& feature) {
    const auto* part = std::get_if<polygon>(&feature.shape);
    const std::size_t vertices = feature.heights.size() > 1 ? feature.heights.size() + 1 : 0;
    return 1 + vertices + (part != nullptr ? part->holes.size() : 0) +
           (feature.label.empty() ? 0 : 1);
}

/// Turns features into text, and numbers their entities from `first_dxf_handle`.
class dxf_entities {
public:
    void start_layer(const map_layer& layer) {
        layer_ = dxf_layer_name(layer).substr(0, longest_value);
        label_height_.clear();
        append(label_height_, layer.label_height);
    }

    void add(const map_feature& feature) {
        const box bounds = bounds_of(feature);
        if (bounds.empty()) {
            return;
        }
        height_ = feature.heights.empty() ? std::nullopt : std::optional(feature.heights.front());
        if (const auto* place = std::get_if<point2>(&feature.shape)) {
            start_entity("POINT", "AcDbPoint");
            add_place(*place);
            add_height(" 30");
        } else if (const auto* part = std::get_if<polygon>(&feature.shape)) {
            add_line(part->outline, true);
            for (const polyline& hole : part->holes) {
                add_line(hole, true);
            }
        } else if (feature.heights.size() > 1) {
            add_3d_line(std::get<polyline>(feature.shape), feature.heights);
        } else {
            add_line(std::get<polyline>(feature.shape), false);
        }
        if (!feature.label.empty()) {
            add_label(feature.label, bounds.centre() + feature.label_shift, feature.label_angle);
        }
    }

    void add(const tin& mesh, const face& corners) {
        start_entity("3DFACE", "AcDbFace");
        for (std::size_t i = 0; i < 4; ++i) {
            add_corner(mesh.vertices()[corners[i < 3 ? i : 2]], static_cast<char>('0' + i));
        }
    }

    [[nodiscard]] std::string_view written() const { return out_; }

    /// Forgets the text, and numbers on.
    void clear() { out_.clear(); }

private:
    static constexpr std::size_t longest_value = 255;

    void add_group(std::string_view code, std::string_view value) {
        out_ += code;
        out_ += '\n';
        out_ += value;
        out_ += '\n';
    }

    void add_number(std::string_view code, double value) {
        std::array<char, 32> digits{};
        const auto last = std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                        std::chars_format::general, 15);
        add_group(code, {digits.data(), last.ptr});
    }

    void add_place(point2 place) {
        add_number(" 10", place.x);
        add_number(" 20", place.y);
    }

    void add_height(std::string_view code) {
        if (height_) {
            add_number(code, *height_);
        }
    }

    /// With the digits that read back as the same numbers, since rounding can turn a sliver over.
    void add_corner(const point3& corner, char number = '0') {
        for (char axis = '1'; const double value : {corner.x, corner.y, corner.z}) {
            out_ += {' ', axis++, number, '\n'};
            append_exact(out_, value);
            out_ += '\n';
        }
    }

    [[nodiscard]] static std::string hexadecimal(std::size_t value) {
        std::array<char, 16> digits{};
        std::string words(
            digits.data(),
            std::to_chars(digits.data(), digits.data() + digits.size(), value, 16).ptr);
        for (char& digit : words) {
            digit = digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
        }
        return words;
    }

    void start_entity(std::string_view kind, std::string_view subclass) {
        add_group("  0", kind);
        add_group("  5", hexadecimal(handle_++));
        add_group("100", "AcDbEntity");
        add_group("  8", layer_);
        if (!subclass.empty()) {
            add_group("100", subclass);
        }
    }

    void add_line(const polyline& places, bool closed) {
        const bool returns = closed && !places.empty() && places.front() != places.back();
        start_entity("LWPOLYLINE", "AcDbPolyline");
        add_group(" 70", "0");
        add_group(" 90", std::to_string(places.size() + (returns ? 1 : 0)));
        add_height(" 38");
        for (const point2 place : places) {
            add_place(place);
        }
        if (returns) {
            add_place(places.front());
        }
    }

    void add_3d_line(const polyline& places, const std::vector<double>& heights) {
        const bool closed = places.size() > 3 && places.front() == places.back() &&
                            heights.front() == heights.back();
        start_entity("POLYLINE", "AcDb3dPolyline");
        add_group(" 66", "1");
        add_corner({});
        add_group(" 70", closed ? "9" : "8");
        for (std::size_t i = 0; i + (closed ? 1 : 0) < places.size(); ++i) {
            start_entity("VERTEX", "AcDbVertex");
            add_group("100", "AcDb3dPolylineVertex");
            add_corner({places[i].x, places[i].y, heights[i]});
            add_group(" 70", "32");
        }
        start_entity("SEQEND", "");
        handle_ += closed ? 1 : 0;
    }

    /// In Latin-1, with other characters by their numbers.
    [[nodiscard]] static std::string text_of(std::string_view label) {
        const std::string words = dxf_text(label, "\\{}^\"");
        std::string out;
        for (std::size_t at = 0; at < words.size();) {
            const std::size_t length = utf8_length(std::string_view(words).substr(at));
            std::size_t letter = static_cast<unsigned char>(words[at]);
            letter &= length == 1 ? 0x7fU : 0x7fU >> length;
            for (std::size_t i = 1; i < length; ++i) {
                letter = (letter << 6U) | (static_cast<unsigned char>(words[at + i]) & 0x3fU);
            }
            at += length;
            const std::size_t before = out.size();
            if (letter > 0xff) {
                out += letter < 0x1000 ? "\\U+0" : "\\U+";
                out += hexadecimal(letter);
            } else {
                out += static_cast<char>(letter);
            }
            if (out.size() > longest_value) {
                out.resize(before);
                break;
            }
        }
        return out;
    }

    void add_label(std::string_view label, point2 centre, double angle) {
        const std::string words = text_of(label);
        // GDAL, and so QGIS, reads a letter by its number only in MTEXT.
        const bool plain = words.find('\\') == std::string::npos;
        start_entity(plain ? "TEXT" : "MTEXT", plain ? "AcDbText" : "AcDbMText");
        add_place(centre);
        add_height(" 30");
        add_group(" 40", label_height_);
        if (!plain) {
            const point2 way = turned_from_east(angle);
            add_group(" 71", "5");  // Attached at its middle.
            add_group("  1", words);
            add_number(" 11", way.x);
            add_number(" 21", way.y);
            add_number(" 31", 0);
            return;
        }
        add_group("  1", words);
        if (angle != 0) {
            add_number(" 50", angle);
        }
        add_group(" 72", "1");  // With group 73: the second place is the middle of the text.
        add_number(" 11", centre.x);
        add_number(" 21", centre.y);
        add_height(" 31");
        add_group("100", "AcDbText");
        add_group(" 73", "2");
    }

    std::string out_;
    std::string layer_;
    std::string label_height_;
    std::optional<double> height_;  ///< Of the feature in hand.
    std::size_t handle_ = first_dxf_handle;
};

}  // namespace earthwork::detail
