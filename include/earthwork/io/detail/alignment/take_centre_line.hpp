#pragma once

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/io/detail/shapes/take_outlines.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Joins a layer's lines where just two ends meet. Each run goes the way of its first line in the
/// file. End 2i is the start of line i, and end 2i + 1 its finish.
class line_chainer {
public:
    line_chainer(const drawn_layer& layer, double widest_gap) {
        for (const drawn_shape& shape : layer.shapes) {
            if (shape.kind != shape_kind::line && shape.kind != shape_kind::outline) {
                continue;
            }
            polyline line = layer.plan_of(shape);
            line.erase(std::unique(line.begin(), line.end()), line.end());
            if (line.size() > 1) {
                lines_.push_back(std::move(line));
            }
        }
        gap_ = lines_.empty() ? 0 : gap_to_close(lines_, widest_gap);
        taken_.resize(lines_.size());
        index_ = box_tree(2 * lines_.size(), [&](std::size_t e) {
            return box{place(e), place(e)};
        });
    }

    [[nodiscard]] std::vector<polyline> runs() && {
        std::vector<polyline> all;
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            if (!taken_[i]) {
                taken_[i] = true;
                polyline run = lines_[i];
                for (const std::size_t end : {2 * i + 1, 2 * i}) {
                    extend(run, end);
                    std::ranges::reverse(run);
                }
                all.push_back(std::move(run));
            }
        }
        return all;
    }

private:
    [[nodiscard]] point2 place(std::size_t end) const {
        return end % 2 == 0 ? lines_[end / 2].front() : lines_[end / 2].back();
    }

    /// The one end of another line that is here.
    [[nodiscard]] std::optional<std::size_t> partner(std::size_t end) const {
        const box window{place(end) - point2{gap_, gap_}, place(end) + point2{gap_, gap_}};
        std::vector<std::size_t> found;
        index_.search_in(window, [&](std::size_t other) {
            if (other / 2 != end / 2 && window.contains(place(other))) {
                found.push_back(other);
            }
        });
        return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
    }

    void extend(polyline& run, std::size_t end) {
        for (auto next = partner(end); next && !taken_[*next / 2]; next = partner(*next ^ 1U)) {
            const polyline& line = lines_[*next / 2];
            taken_[*next / 2] = true;
            if (*next % 2 == 0) {
                run.insert(run.end(), line.begin() + 1, line.end());
            } else {
                run.insert(run.end(), line.rbegin() + 1, line.rend());
            }
        }
    }

    std::vector<polyline> lines_;
    std::vector<bool> taken_;
    box_tree index_;
    double gap_ = 0;
};

/// Makes one run of lines the file's points. It is named after its layer, and numbered as
/// `LAYER/2` if the layer has several.
inline void take_centre_line(std::span<const drawn_layer> layers, const file_request& request,
                             file_content& content) {
    std::vector<std::pair<const drawn_layer*, polyline>> all;
    for (const drawn_layer& layer : layers) {
        std::vector<polyline> runs = line_chainer(layer, widest_gap_for(request.options)).runs();
        for (std::size_t i = 0; i < runs.size(); ++i) {
            content.summary.names.push_back(runs.size() > 1 ? text(layer.name, '/', i + 1)
                                                            : layer.name);
            all.emplace_back(&layer, std::move(runs[i]));
        }
    }
    const auto& [layer, line] = all[pick_by_name(content, request.name, "line")];
    for (const point2 p : line) {
        content.add_point({p.x, p.y, 0});
    }
    if (content.summary.coordinates.crs.empty()) {
        content.summary.coordinates.crs = layer->crs;
    }
    content.used("line", "the centre line");
    content.left_out("other line", "not asked for", all.size() - 1);
}

}  // namespace earthwork::detail
