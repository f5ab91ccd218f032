#pragma once

// The ENTITIES section of a DXF drawing: points, polylines and labels, in the groups that GDAL's
// driver gives them. That driver takes some 15 µs an entity, as it parses a style for each label
// and reads its whole output back line by line.

#include <earthwork/io/detail/formats/feature_bounds.hpp>
#include <earthwork/io/detail/text/escape.hpp>

#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>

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

/// How many entities `dxf_entities::add` makes of a feature that lies somewhere.
[[nodiscard]] inline std::size_t dxf_entity_count(const map_feature& feature) {
    const auto* part = std::get_if<polygon>(&feature.shape);
    return 1 + (part != nullptr ? part->holes.size() : 0) + (feature.label.empty() ? 0 : 1);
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
        if (const auto* place = std::get_if<point2>(&feature.shape)) {
            start_entity("POINT", "AcDbPoint");
            add_place(*place);
        } else if (const auto* line = std::get_if<polyline>(&feature.shape)) {
            add_line(*line, false);
        } else {
            const auto& part = std::get<polygon>(feature.shape);
            add_line(part.outline, true);
            for (const polyline& hole : part.holes) {
                add_line(hole, true);
            }
        }
        if (!feature.label.empty()) {
            add_label(feature.label, bounds.centre());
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

    [[nodiscard]] static std::string hexadecimal(std::size_t value) {
        std::array<char, 16> digits{};
        return {digits.data(),
                std::to_chars(digits.data(), digits.data() + digits.size(), value, 16).ptr};
    }

    void start_entity(std::string_view kind, std::string_view subclass) {
        std::string handle = hexadecimal(handle_++);
        for (char& digit : handle) {
            digit = digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
        }
        add_group("  0", kind);
        add_group("  5", handle);
        add_group("100", "AcDbEntity");
        add_group("  8", layer_);
        add_group("100", subclass);
    }

    void add_line(const polyline& places, bool closed) {
        const bool returns = closed && !places.empty() && places.front() != places.back();
        start_entity("LWPOLYLINE", "AcDbPolyline");
        add_group(" 70", "0");
        add_group(" 90", std::to_string(places.size() + (returns ? 1 : 0)));
        for (const point2 place : places) {
            add_place(place);
        }
        if (returns) {
            add_place(places.front());
        }
    }

    /// In Latin-1, with other characters by their numbers, and spaces at which no line breaks.
    [[nodiscard]] static std::string mtext_of(std::string_view label) {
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
            if (letter == ' ') {
                out += "\\~";
            } else if (letter > 0xff) {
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

    void add_label(std::string_view label, point2 centre) {
        start_entity("MTEXT", "AcDbMText");
        add_group(" 40", label_height_);
        add_group(" 71", "5");  // Attached at its middle.
        add_group("  1", mtext_of(label));
        add_group("  7", "AutoTextStyle-1");  // GDAL's name for the first style that it defines.
        add_place(centre);
    }

    std::string out_;
    std::string layer_;
    std::string label_height_;
    std::size_t handle_ = first_dxf_handle;
};

}  // namespace earthwork::detail
