#pragma once

// The fields of a GIS layer, and which of them holds its heights.

#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/shapes/drawn_layer.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline std::string field_name(OGRLayerH layer, int field) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    return field < 0 ? "" : gdal_text(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, field)));
}

/// The field whose name best says `role`, as a heading would; -1 if there is none.
[[nodiscard]] inline int field_for(OGRLayerH layer, char role) {
    int best = -1;
    int rank = 0;
    for (int i = 0; i < OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer)); ++i) {
        const column_heading heading = read_field_name(field_name(layer, i));
        if (heading.role == role && heading.rank > rank) {
            best = i;
            rank = heading.rank;
        }
    }
    return best;
}

[[nodiscard]] inline std::string field_text(OGRFeatureH feature, int field) {
    return field < 0 ? "" : gdal_text(OGR_F_GetFieldAsString(feature, field));
}

[[nodiscard]] inline std::optional<double> field_number(OGRFeatureH feature, int field) {
    const std::string words = field_text(feature, field);
    if (!words.empty() && OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field)) == OFTReal) {
        return OGR_F_GetFieldAsDouble(feature, field);
    }
    return to_field_number(words);
}

/// The field that names outlines: one such as `name`, or else one such as `id`; -1 if there is
/// none.
[[nodiscard]] inline int outline_name_field(OGRLayerH layer) {
    for (const std::string_view keys : {"name pilename stockpilename label title nom nombre nazwa",
                                        "pile stockpile pileid pileno parcel lot zone"}) {
        for (int i = 0; i < OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer)); ++i) {
            if (is_one_of(word_key(field_name(layer, i)), keys)) {
                return i;
            }
        }
    }
    return field_for(layer, 'p');
}

/// That of the second field where the first is empty.
[[nodiscard]] inline std::string first_field_text(OGRFeatureH feature, int first, int second) {
    return field_text(feature, field_text(feature, first).empty() ? second : first);
}

/// The field of a layer's heights, and one that says otherwise with as good a name; -1 for none.
struct height_fields {
    int chosen = -1;
    int rival = -1;
};

/// Of the fields with the best name for a height, one that is empty or 0 throughout gives way.
[[nodiscard]] inline height_fields find_height_fields(OGRLayerH layer) {
    const int best = field_for(layer, 'z');
    const int rank = read_field_name(field_name(layer, best)).rank;
    std::vector<int> fields{best};
    for (int i = 0; best >= 0 && i < OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer)); ++i) {
        const std::string name = field_name(layer, i);
        const column_heading heading = read_field_name(name);
        if (i != best && ((heading.role == 'z' && heading.rank == rank && !heading.unit) ||
                          is_one_of(word_key(name), "design proposed"))) {
            fields.push_back(i);
        }
    }
    if (fields.size() == 1) {
        return {best};
    }
    std::vector<std::vector<double>> values(fields.size());
    OGR_L_ResetReading(layer);
    while (const gdal_feature feature{OGR_L_GetNextFeature(layer)}) {
        for (std::size_t k = 0; k < fields.size(); ++k) {
            values[k].push_back(field_number(feature.get(), fields[k]).value_or(0));
        }
    }
    height_fields found{best};
    const std::vector<double>* chosen = nullptr;
    for (std::size_t k = 0; k < fields.size(); ++k) {
        if (std::ranges::all_of(values[k], [](double z) { return z == 0; })) {
            continue;
        }
        if (chosen == nullptr) {
            chosen = &values[k];
            found.chosen = fields[k];
        } else if (!std::ranges::equal(*chosen, values[k], heights_agree)) {
            found.rival = fields[k];
        }
    }
    return found;
}

}  // namespace earthwork::detail
