#pragma once

// KML, from the tree of GDAL's XML parser. Of GDAL's two KML drivers, one drops the altitude mode,
// and the other needs libkml, which a build of GDAL may lack.

#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/shapes/drawn_layer.hpp>
#include <earthwork/io/detail/shapes/take_layers.hpp>

#include <cpl_minixml.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Each folder is a layer. The tree must outlive it.
class kml_reader {
public:
    explicit kml_reader(file_content& content) : content_(content) {}

    void read(const CPLXMLNode* top, const file_request& request) && {
        read_folder(top, "KML", 0);
        std::erase_if(layers_, [](const drawn_layer& layer) {
            return layer.shapes.empty() && layer.passed.count_left_out() == 0;
        });
        if (absolute_ && request.kind != wanted::boundary) {
            content_.height_unit = length_unit::metre;
        }
        std::string_view advice;
        if (links_ > 0) {
            advice =
                "it links to other files or servers, which are not opened; save what it "
                "shows as one file";
        } else if (clamped_ && request.kind != wanted::boundary) {
            advice =
                "its altitudes are clamped or relative to the ground, and only those whose "
                "altitudeMode is absolute are heights";
        }
        content_.left_out("network link", "other files and servers are not opened", links_);
        take_layers(std::move(layers_), request, content_, advice);
        if (links_ > 0) {
            content_.warn(0, text(advice));
        }
    }

private:
    /// Without its namespace's prefix. Empty for anything but an element.
    [[nodiscard]] static std::string_view tag_of(const CPLXMLNode* node) {
        const std::string_view name = node->eType == CXT_Element ? node->pszValue : "";
        return name.substr(name.find(':') + 1);
    }

    [[nodiscard]] static std::vector<const CPLXMLNode*> children(const CPLXMLNode* node,
                                                                 std::string_view tags) {
        std::vector<const CPLXMLNode*> found;
        for (const CPLXMLNode* one = node->psChild; one != nullptr; one = one->psNext) {
            if (is_one_of(tag_of(one), tags)) {
                found.push_back(one);
            }
        }
        return found;
    }

    /// A comment or a CDATA section cuts a text in pieces.
    [[nodiscard]] static std::string words_of(const CPLXMLNode* node) {
        std::string all;
        for (const CPLXMLNode* one = node->psChild; one != nullptr; one = one->psNext) {
            if (one->eType == CXT_Text) {
                (all += ' ') += one->pszValue;
            }
        }
        return std::string(trimmed(all));
    }

    [[nodiscard]] static std::string words_in(const CPLXMLNode* node, std::string_view tag) {
        const std::vector<const CPLXMLNode*> found = children(node, tag);
        return found.empty() ? "" : words_of(found[0]);
    }

    void check_depth(int depth) const {
        if (depth > most_nesting) {
            content_.fail(0, text("its elements nest deeper than the limit of ", most_nesting));
        }
    }

    void read_folder(const CPLXMLNode* folder, const std::string& outer_name, int depth) {
        check_depth(depth);
        const std::string own_name = words_in(folder, "name");
        const std::string& name = own_name.empty() ? outer_name : own_name;
        const std::size_t layer = layers_.size();
        layers_.push_back({.name = name, .crs = "EPSG:4326"});
        for (const CPLXMLNode* one = folder->psChild; one != nullptr; one = one->psNext) {
            const std::string_view tag = tag_of(one);
            if (tag == "Document" || tag == "Folder") {
                read_folder(one, name, depth + 1);
            } else if (tag == "Placemark") {
                read_placemark(one, layers_[layer]);
            } else if (tag == "NetworkLink") {
                ++links_;
            } else if (tag.ends_with("Overlay") || tag == "Tour") {
                content_.left_out("overlay or tour", "not geometry");
            }
        }
    }

    /// Of a placemark's data, the name and value of that which best says a height.
    struct height_field {
        std::string name{};
        std::optional<double> value{};
        int rank = 0;

        void consider(const CPLXMLNode* datum, std::string_view words) {
            const std::string own = gdal_text(CPLGetXMLValue(datum, "name", ""));
            if (const column_heading heading = read_field_name(own);
                heading.role == 'z' && heading.rank > rank) {
                *this = {own, to_field_number(words), heading.rank};
            }
        }
    };

    void read_placemark(const CPLXMLNode* mark, drawn_layer& layer) {
        const std::size_t before = layer.shapes.size();
        read_geometries(mark, layer, 0);
        if (layer.shapes.size() == before) {
            layer.passed.add("placemark", false, "no point, line or polygon", 0);
        }
        height_field height;
        for (const CPLXMLNode* data : children(mark, "ExtendedData")) {
            for (const CPLXMLNode* datum : children(data, "Data")) {
                height.consider(datum, words_in(datum, "value"));
            }
            for (const CPLXMLNode* schema : children(data, "SchemaData")) {
                for (const CPLXMLNode* datum : children(schema, "SimpleData")) {
                    height.consider(datum, words_of(datum));
                }
            }
        }
        layer.end_feature(before, words_in(mark, "name"));
        for (drawn_shape& shape : std::span(layer.shapes).subspan(before)) {
            if (shape.kind == shape_kind::point) {
                layer.give_name(shape, words_in(mark, "name"));
            }
            if (height.value && !shape.has_heights()) {
                layer.state_height(shape, *height.value, height.name);
            }
        }
    }

    void read_geometries(const CPLXMLNode* parent, drawn_layer& layer, int depth) {
        check_depth(depth);
        for (const CPLXMLNode* one :
             children(parent, "MultiGeometry Point LineString LinearRing Polygon")) {
            const bool absolute = words_in(one, "altitudeMode") == "absolute";
            if (tag_of(one) == "MultiGeometry") {
                read_geometries(one, layer, depth + 1);
            } else if (tag_of(one) == "Polygon") {
                read_polygon(one, absolute, layer);
            } else if (tag_of(one) == "Point") {
                add_shape(one, {"point", shape_kind::point}, absolute, layer);
            } else {
                add_shape(one, {"line", shape_kind::line}, absolute, layer);
            }
        }
    }

    void read_polygon(const CPLXMLNode* area, bool absolute, drawn_layer& layer) {
        const std::size_t before = layer.shapes.size();
        for (const auto& [tag, kind] : {std::pair("outerBoundaryIs", shape_kind::outline),
                                        std::pair("innerBoundaryIs", shape_kind::hole)}) {
            for (const CPLXMLNode* side : children(area, tag)) {
                for (const CPLXMLNode* ring : children(side, "LinearRing")) {
                    add_shape(ring, {"polygon", kind},
                              absolute || words_in(ring, "altitudeMode") == "absolute", layer);
                }
            }
            if (layer.shapes.size() == before) {
                return;
            }
        }
    }

    /// Tuples are `longitude,latitude[,altitude]`, with blanks between them and often within.
    void add_shape(const CPLXMLNode* simple, drawn_shape shape, bool absolute, drawn_layer& layer) {
        const std::string all = words_in(simple, "coordinates");
        std::vector<point3> corners;
        bool with_altitudes = true;
        for (std::string_view rest = all; !trimmed(rest).empty();) {
            const std::string_view start = trimmed(rest);
            std::array<double, 3> tuple{};
            std::size_t count = 0;
            for (bool more = true; more; more = trimmed(rest).starts_with(',') && rest != ",") {
                const std::optional<double> number = to_number(take_word(rest, ", \t\r\n"));
                if (!number || count == tuple.size()) {
                    refuse_tuple(start);
                }
                tuple[count++] = *number;
            }
            rest = rest == "," ? "" : rest;
            if (count < 2 || std::abs(tuple[0]) > 360 || std::abs(tuple[1]) > 90) {
                refuse_tuple(start);
            }
            with_altitudes = with_altitudes && count == 3;
            clamped_ = clamped_ || (!absolute && tuple[2] != 0);
            corners.push_back({tuple[0], tuple[1], absolute ? tuple[2] : 0});
        }
        if (corners.empty()) {
            return;
        }
        if (tag_of(simple) == "LinearRing" && corners.back() != corners.front()) {
            corners.push_back(corners.front());
        }
        if (shape.kind <= shape_kind::line) {
            shape.kind = corners.size() > 1 ? shape_kind::line : shape_kind::point;
        }
        shape.heights = absolute && with_altitudes ? shape_heights::drawn : shape_heights::none;
        absolute_ = absolute_ || shape.has_heights();
        layer.add(shape, corners, content_);
    }

    [[noreturn]] void refuse_tuple(std::string_view start) const {
        content_.fail(0, text("its coordinates ", in_quotes(start.substr(0, 60)),
                              " are not longitude,latitude,altitude in degrees"));
    }

    file_content& content_;
    std::vector<drawn_layer> layers_;
    std::size_t links_ = 0;
    bool absolute_ = false;  ///< Some altitudes are heights,
    bool clamped_ = false;   ///< and some are not.
};

/// @param all In UTF-8.
/// @return False, with GDAL's word on why, if it is not well formed.
inline bool read_kml(const std::string& all, const file_request& request, file_content& content) {
    const gdal_owner<CPLXMLNode*, CPLDestroyXMLNode> tree(CPLParseXMLString(all.c_str()));
    for (const CPLXMLNode* top = tree.get(); top != nullptr; top = top->psNext) {
        if (top->eType == CXT_Element && *top->pszValue != '?') {
            kml_reader(content).read(top, request);
            return true;
        }
    }
    return false;
}

}  // namespace earthwork::detail
