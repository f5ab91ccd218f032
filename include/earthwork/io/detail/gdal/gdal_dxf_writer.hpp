#pragma once

// GDAL writes the frame of a drawing, with its tables of layers and styles, round a sample of each
// layer. The entities themselves then take the samples' place. The frame is made in memory, since
// the driver does not report a write that fails.

#include <earthwork/core/box.hpp>
#include <earthwork/io/detail/formats/dxf_entities.hpp>
#include <earthwork/io/detail/gdal/gdal_memory_file.hpp>
#include <earthwork/io/detail/gdal/gdal_writer.hpp>
#include <earthwork/io/detail/writing/checked_stream.hpp>

#include <cpl_vsi.h>

#include <cstdint>
#include <fstream>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// GDAL's own header says inches. This is a copy with the right unit.
[[nodiscard]] inline std::string dxf_header_for(const gdal_output& out,
                                                std::optional<length_unit> unit) {
    std::ifstream in(path_of(gdal_text(CPLFindFile("gdal", "header.dxf"))), std::ios::binary);
    std::string header{std::istreambuf_iterator<char>(in), {}};
    std::size_t value = header.find("$INSUNITS");
    if (value == std::string::npos) {
        out.file().fail("GDAL's header.dxf is not installed");
    }
    value = header.find('\n', header.find('\n', value) + 1) + 1;
    constexpr std::array codes{"6", "2", "21"};
    header.replace(value, header.find_first_of("\r\n", value) - value,
                   unit ? codes.at(static_cast<std::size_t>(*unit)) : "0");
    return header;
}

/// What the frame must know of a layer.
struct dxf_layer_facts {
    std::string name;
    box bounds{};
    bool labelled = false;
    std::size_t entities = 0;

    explicit dxf_layer_facts(const map_layer& layer) : name(dxf_layer_name(layer)) {
        for (const map_feature& feature : layer.features) {
            if (const box own = bounds_of(feature); !own.empty()) {
                bounds.extend(own);
                labelled = labelled || !feature.label.empty();
                entities += dxf_entity_count(feature);
            }
        }
    }

    /// A line across its bounds, and a label if it has any.
    [[nodiscard]] std::size_t samples() const { return entities == 0 ? 0 : (labelled ? 2 : 1); }
};

/// The text of the drawing with only the samples.
[[nodiscard]] inline std::string dxf_frame(gdal_output& out, const std::vector<map_layer>& layers,
                                           std::optional<length_unit> unit) {
    const std::vector<dxf_layer_facts> facts(layers.begin(), layers.end());
    // The samples take the last of the entities' handles, so that the tables get those beyond.
    std::size_t first_sample = first_dxf_handle;
    for (const dxf_layer_facts& layer : facts) {
        first_sample += layer.entities - layer.samples();
    }
    const gdal_memory_file own_header("header.dxf", dxf_header_for(out, unit));
    const gdal_memory_file frame("frame.dxf");
    const std::string header = "HEADER=" + own_header.path();
    const std::string handle = text("FIRST_ENTITY=", first_sample);
    GDALDatasetH dataset = out.create("DXF", {}, {header.c_str(), handle.c_str()}, frame.path());
    OGRLayerH entities = GDALDatasetCreateLayer(dataset, "entities", nullptr, wkbUnknown, nullptr);
    out.check(entities != nullptr);
    for (const dxf_layer_facts& layer : facts) {
        for (std::size_t i = 0; i < layer.samples(); ++i) {
            const gdal_feature sample(OGR_F_Create(OGR_L_GetLayerDefn(entities)));
            OGR_F_SetFieldString(sample.get(), OGR_F_GetFieldIndex(sample.get(), "Layer"),
                                 layer.name.c_str());
            gdal_geometry shape =
                i == 0 ? gdal_line(wkbLineString, {layer.bounds.low, layer.bounds.high})
                       : gdal_line(wkbPoint, {layer.bounds.low});
            OGR_F_SetGeometryDirectly(sample.get(), shape.release());
            if (i == 1) {
                OGR_F_SetStyleString(sample.get(), R"(LABEL(t:"a",s:1g,p:5))");
            }
            out.check(OGR_L_CreateFeature(entities, sample.get()) == OGRERR_NONE);
        }
    }
    out.close();
    return frame.content();
}

/// What comes before a drawing's entities and what comes after; both empty if it has no section
/// for them. It goes group by group, since a layer may have any name.
[[nodiscard]] inline std::pair<std::string_view, std::string_view> round_dxf_entities(
    std::string_view drawing) {
    std::size_t at = 0;
    const auto next_line = [&] {
        const std::size_t end = (std::min)(drawing.find('\n', at), drawing.size());
        const std::string_view line = drawing.substr(at, end - at);
        at = (std::min)(end + 1, drawing.size());
        return trimmed(line.substr(0, line.find('\r')));
    };
    std::string_view before;
    for (bool section = false; at < drawing.size();) {
        const std::size_t start = at;
        const std::string_view code = next_line();
        const std::string_view value = next_line();
        if (section && value == "ENTITIES") {
            before = drawing.substr(0, at);
        } else if (!before.empty() && code == "0" && value == "ENDSEC") {
            return {before, drawing.substr(start)};
        }
        section = code == "0" && value == "SECTION";
    }
    return {};
}

inline void write_dxf(const std::filesystem::path& path, const std::vector<map_layer>& layers,
                      const write_options& options) {
    std::size_t features = 0;
    for (const map_layer& layer : layers) {
        features += layer.features.size();
    }
    write_progress meter(options.run, path, features);
    gdal_output out(path, options);
    const std::string frame = dxf_frame(out, layers, options.coordinates.unit);
    const auto [before, after] = round_dxf_entities(frame);
    if (before.empty()) {
        out.file().fail("GDAL wrote no section for the entities");
    }
    checked_stream file(out.file().draft(), path);
    file.write(before);
    dxf_entities entities;
    for (const map_layer& layer : layers) {
        entities.start_layer(layer);
        for (const map_feature& feature : layer.features) {
            entities.add(feature);
            if (entities.written().size() > std::size_t{1} << 18U) {
                file.write(entities.written());
                entities.clear();
            }
            meter.advance();
        }
    }
    file.write(entities.written());
    file.write(after);
    file.close();
    out.file().finish(options.coordinates.crs.empty() && options.coordinates.height_datum.empty()
                          ? ""
                          : wkt_of(out.crs()));
}

}  // namespace earthwork::detail
