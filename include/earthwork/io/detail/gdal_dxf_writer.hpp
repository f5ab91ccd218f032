#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/io/detail/gdal_writer.hpp>

#include <fstream>
#include <iterator>
#include <string>
#include <vector>

namespace earthwork::detail {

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

/// GDAL's own header says inches. This writes a copy with the right unit, and returns its path.
[[nodiscard]] inline std::string dxf_header_for(const gdal_output& out,
                                                std::optional<length_unit> unit) {
    std::ifstream in(path_of(gdal_text(CPLFindFile("gdal", "header.dxf"))), std::ios::binary);
    std::string header(std::istreambuf_iterator<char>(in), {});
    std::size_t value = header.find("$INSUNITS");
    if (value == std::string::npos) {
        out.file().fail("GDAL's header.dxf is not installed");
    }
    value = header.find('\n', header.find('\n', value) + 1) + 1;
    constexpr std::array codes{"6", "2", "21"};
    header.replace(value, header.find_first_of("\r\n", value) - value,
                   unit ? codes.at(static_cast<std::size_t>(*unit)) : "0");
    const std::filesystem::path copy = out.file().draft() += ".header";
    write_file(copy, header);
    return gdal_path(copy);
}

inline void write_cad_layer(const gdal_output& out, OGRLayerH entities, const map_layer& layer) {
    const std::string name = dxf_text(layer.name, "<>/\\\":;?*|=',`{}^");
    const auto add = [&](gdal_geometry geometry, const std::string& style) {
        const gdal_feature entity(OGR_F_Create(OGR_L_GetLayerDefn(entities)));
        OGR_F_SetFieldString(entity.get(), OGR_F_GetFieldIndex(entity.get(), "Layer"),
                             name.c_str());
        OGR_F_SetGeometryDirectly(entity.get(), geometry.release());
        if (!style.empty()) {
            OGR_F_SetStyleString(entity.get(), style.c_str());
        }
        out.check(OGR_L_CreateFeature(entities, entity.get()) == OGRERR_NONE);
    };
    for (const map_feature& feature : layer.features) {
        gdal_geometry whole = gdal_geometry_of(feature);
        if (OGR_G_IsEmpty(whole.get()) != 0) {
            continue;
        }
        OGREnvelope extent;
        OGR_G_GetEnvelope(whole.get(), &extent);
        if (const auto* part = std::get_if<polygon>(&feature.shape)) {
            add(gdal_line(wkbLineString, part->outline, true), "");
            for (const polyline& hole : part->holes) {
                add(gdal_line(wkbLineString, hole, true), "");
            }
        } else {
            add(std::move(whole), "");
        }
        if (!feature.label.empty()) {
            const box bounds{{extent.MinX, extent.MinY}, {extent.MaxX, extent.MaxY}};
            add(gdal_line(wkbPoint, {bounds.centre()}),
                text("LABEL(t:\"", dxf_text(feature.label, "\\{}^\""), "\",s:", layer.label_height,
                     "g,p:5)"));
        }
    }
}

inline void write_dxf(const std::filesystem::path& path, const std::vector<map_layer>& layers,
                      const write_options& options) {
    gdal_output out(path, options);
    const std::string header = "HEADER=" + dxf_header_for(out, options.coordinates.unit);
    GDALDatasetH dataset = out.create("DXF", {}, {header.c_str()});
    OGRLayerH entities = GDALDatasetCreateLayer(dataset, "entities", nullptr, wkbUnknown, nullptr);
    out.check(entities != nullptr);
    for (const map_layer& layer : layers) {
        write_cad_layer(out, entities, layer);
    }
    out.close();
    out.file().commit_with_prj(options.coordinates.crs.empty() ? "" : wkt_of(out.crs()), options);
}

}  // namespace earthwork::detail
