#pragma once

#include <earthwork/io/detail/alignment/take_centre_line.hpp>
#include <earthwork/io/detail/shapes/choose_layers.hpp>
#include <earthwork/io/detail/shapes/take_ground.hpp>
#include <earthwork/io/detail/shapes/take_layers.hpp>
#include <earthwork/io/detail/shapes/take_outlines.hpp>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

EARTHWORK_INLINE void take_layers(std::vector<drawn_layer> all, const file_request& request,
                                  file_content& content, std::string_view advice) {
    if (request.centre_line != nullptr) {
        take_centre_line(all, request, content);
        return;
    }
    const auto refuse = [&](std::string_view lack) {
        throw wrong_kind_of_file(content.summary.file, 0,
                                 text(lack, advice.empty() ? "" : "; ", advice));
    };
    if (request.kind == wanted::profile) {
        throw wrong_kind_of_file(
            content.summary.file, 0,
            text("it is read as ", content.summary.format, ", and holds no profile"));
    }
    constexpr std::string_view no_heights =
        "nothing in it has heights, as Z or in a field such as ELEV";
    std::vector<drawn_layer> layers = layer_chooser(std::move(all), request, content).choose();
    if (layers.empty()) {
        const std::string_view lack =
            request.kind == wanted::breaklines ? "it holds no line" : no_heights;
        refuse(request.kind == wanted::boundary ? "it holds no polygon or closed line" : lack);
    }
    shape_tally tally;
    for (const drawn_layer& layer : layers) {
        if (layer.crs != layers.front().crs) {
            content.fail(0, text("layer ", in_quotes(layer.name), " is in another CRS"));
        }
        tally.add(layer.passed);
    }
    if (content.summary.coordinates.crs.empty()) {
        content.summary.coordinates.crs = layers.front().crs;
    }
    if (request.kind == wanted::boundary) {
        outline_taker(request.options, tally, content).take(layers);
    } else {
        ground_taker(request.kind, tally, content).take(layers);
        if (content.points.empty() && request.kind != wanted::breaklines) {
            refuse(text("nothing on ", in_quotes(content.summary.name), " has heights"));
        }
    }
    content.summary.skipped_rows = tally.count_left_out();
    // What became of the layers taken matters more than which were not.
    const auto passed_over = std::exchange(content.summary.account, {});
    tally.enter_in(content);
    for (const account_entry& entry : passed_over) {
        content.enter(entry);
    }
}

}  // namespace earthwork::detail
