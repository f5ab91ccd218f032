#pragma once

#include <earthwork/io/detail/reading/assemble.hpp>
#include <earthwork/io/outlines_file.hpp>

#include <map>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The polygons of a file that has been placed, gathered by the feature that each came from.
[[nodiscard]] inline std::vector<named_region> outlines_by_feature(const file_content& content) {
    std::map<std::size_t, std::pair<std::string, std::vector<polygon>>> features;
    for (std::size_t i = 0; i < content.polygons.size(); ++i) {
        const outline_source source =
            i < content.outline_sources.size() ? content.outline_sources[i] : outline_source{i};
        auto& [name, polygons] = features[source.order];
        name = source.name;
        polygons.push_back(content.polygons[i]);
    }
    std::vector<named_region> outlines;
    for (auto& entry : features) {
        auto& [name, polygons] = entry.second;
        file_content one{.polygons = std::move(polygons)};
        outlines.push_back({name.empty() ? text(outlines.size() + 1) : name, united_region(one)});
    }
    return outlines;
}

[[nodiscard]] inline outlines_file assemble_outlines(file_content content,
                                                     const read_options& options,
                                                     const optional_formats& formats) {
    place_outlines(content, options, formats);
    std::vector<named_region> outlines =
        made_from(content, [&] { return outlines_by_feature(content); });
    const std::size_t notes = content.summary.notes.size();
    boundary_file whole = united_boundary(std::move(content));
    if (outlines.size() > 1 && whole.summary.notes.size() > notes) {
        whole.summary.notes.back() += " for the whole; listed singly, each counts what they share";
    }
    return {std::move(outlines), whole.boundary, std::move(whole.summary)};
}

}  // namespace earthwork::detail
