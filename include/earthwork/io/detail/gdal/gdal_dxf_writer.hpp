#pragma once

// GDAL writes the frame of a drawing, with its tables of layers and styles, round a sample of each
// layer. The entities themselves then take the samples' place, and the frame gets its colours and
// its view. It is made in memory, since the driver does not report a write that fails.

#include <earthwork/core/box.hpp>
#include <earthwork/io/detail/formats/dxf_entities.hpp>
#include <earthwork/io/detail/formats/dxf_look.hpp>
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

/// The text of the drawing with only the samples: a line across each layer that has anything.
[[nodiscard]] inline std::string dxf_frame(gdal_output& out,
                                           const std::vector<dxf_layer_facts>& facts,
                                           std::optional<length_unit> unit) {
    // The samples take the last of the entities' handles, so that the tables get those beyond.
    std::size_t first_sample = first_dxf_handle;
    for (const dxf_layer_facts& layer : facts) {
        first_sample += layer.entities > 0 ? layer.entities - 1 : 0;
    }
    const gdal_memory_file own_header("header.dxf", dxf_header_for(out, unit));
    const gdal_memory_file frame("frame.dxf");
    const std::string header = "HEADER=" + own_header.path();
    const std::string handle = text("FIRST_ENTITY=", first_sample);
    GDALDatasetH dataset = out.create("DXF", {}, {header.c_str(), handle.c_str()}, frame.path());
    OGRLayerH entities = GDALDatasetCreateLayer(dataset, "entities", nullptr, wkbUnknown, nullptr);
    out.check(entities != nullptr);
    for (const dxf_layer_facts& layer : facts) {
        if (layer.entities > 0) {
            const gdal_feature sample(OGR_F_Create(OGR_L_GetLayerDefn(entities)));
            OGR_F_SetFieldString(sample.get(), OGR_F_GetFieldIndex(sample.get(), "Layer"),
                                 layer.name.c_str());
            OGR_F_SetGeometryDirectly(
                sample.get(),
                gdal_line(wkbLineString, {layer.bounds.low, layer.bounds.high}).release());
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
    std::string_view before;
    std::size_t at = 0;
    for (bool section = false; at < drawing.size();) {
        const std::size_t start = at;
        const std::string_view code = take_dxf_line(drawing, at);
        const std::string_view value = take_dxf_line(drawing, at);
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
        features += layer.features.size() + (layer.faces ? layer.faces->faces().size() : 0);
    }
    write_progress meter(options.run, path, features);
    gdal_output out(path, options);
    const std::vector<dxf_layer_facts> facts(layers.begin(), layers.end());
    const std::string frame = dxf_frame(out, facts, options.coordinates.unit);
    const auto [before, after] = round_dxf_entities(frame);
    if (before.empty()) {
        out.file().fail("GDAL wrote no section for the entities");
    }
    checked_stream file(out.file().draft(), path);
    file.write(dxf_look(facts).applied_to(before));
    dxf_entities entities;
    const auto pass_on = [&] {
        if (entities.written().size() > std::size_t{1} << 18U) {
            file.write(entities.written());
            entities.clear();
        }
        meter.advance();
    };
    for (const map_layer& layer : layers) {
        entities.start_layer(layer);
        for (const map_feature& feature : layer.features) {
            entities.add(feature);
            pass_on();
        }
        if (const std::optional<tin>& mesh = layer.faces) {
            for (const face& corners : mesh->faces()) {
                entities.add(*mesh, corners);
                pass_on();
            }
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
