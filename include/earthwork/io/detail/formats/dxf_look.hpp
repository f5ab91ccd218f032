#pragma once

// What a CAD program shows on opening a drawing: the extents in its header, its active viewport,
// and the colour of each layer, which is negative for one that is switched off.

#include <earthwork/core/box.hpp>
#include <earthwork/io/detail/formats/dxf_entities.hpp>
#include <earthwork/io/detail/text/words.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The line that starts at `at`, which moves on to the next.
[[nodiscard]] inline std::string_view take_dxf_line(std::string_view drawing, std::size_t& at) {
    const std::size_t end = (std::min)(drawing.find('\n', at), drawing.size());
    const std::string_view line = drawing.substr(at, end - at);
    at = (std::min)(end + 1, drawing.size());
    return trimmed(line.substr(0, line.find('\r')));
}

/// What a drawing's header and tables must know of a layer.
struct dxf_layer_facts {
    std::string name;
    int colour;
    bool in_first_view;
    box bounds{};
    box heights{};  ///< As x.
    std::size_t entities = 0;

    explicit dxf_layer_facts(const map_layer& layer)
        : name(dxf_layer_name(layer)),
          colour(layer.switched_on ? layer.colour : -layer.colour),
          in_first_view(layer.in_first_view) {
        for (const map_feature& feature : layer.features) {
            if (const box own = bounds_of(feature); !own.empty()) {
                bounds.extend(own);
                entities += dxf_entity_count(feature);
                heights.extend(point2{feature.heights.empty() ? 0 : feature.heights.front(), 0});
                for (const double z : feature.heights) {
                    heights.extend(point2{z, 0});
                }
            }
        }
        if (const std::optional<tin>& mesh = layer.faces) {
            bounds.extend(mesh->bounds());
            entities += mesh->faces().size();
            for (const face& corners : mesh->faces()) {
                for (const std::uint32_t corner : corners) {
                    heights.extend(point2{mesh->vertices()[corner].z, 0});
                }
            }
        }
    }
};

class dxf_look {
public:
    explicit dxf_look(const std::vector<dxf_layer_facts>& layers) {
        box all;
        box view;
        box heights;
        for (const dxf_layer_facts& layer : layers) {
            all.extend(layer.bounds);
            view.extend(layer.in_first_view ? layer.bounds : box{});
            heights.extend(layer.heights);
            values_.emplace(text("LAYER ", trimmed(layer.name), " 62"), layer.colour);
        }
        if (!all.empty()) {
            set_corner("$EXTMIN", {all.low.x, all.low.y, heights.low.x});
            set_corner("$EXTMAX", {all.high.x, all.high.y, heights.high.x});
            set_view(view.empty() ? all : view);
        }
    }

    /// @param head All that comes before a drawing's entities.
    [[nodiscard]] std::string applied_to(std::string_view head) const {
        std::string out;
        std::string_view record;
        std::string owner;
        for (std::size_t at = 0; at < head.size();) {
            const std::size_t start = at;
            const std::string_view code = take_dxf_line(head, at);
            const std::size_t second_line = at;
            const std::string_view value = take_dxf_line(head, at);
            if (code == "0" || code == "9") {
                owner = record = value;
            } else if (code == "2" && record == "LAYER") {
                owner = text("LAYER ", value);
            }
            if (const auto own = values_.find(text(owner, ' ', code)); own != values_.end()) {
                out += head.substr(start, second_line - start);
                append_exact(out, own->second);
                out += '\n';
            } else {
                out += head.substr(start, at - start);
            }
        }
        return out;
    }

private:
    void set_corner(std::string_view variable, const point3& corner) {
        values_[text(variable, " 10")] = corner.x;
        values_[text(variable, " 20")] = corner.y;
        values_[text(variable, " 30")] = corner.z;
    }

    void set_view(const box& view) {
        constexpr double aspect = 1.4;  // Narrower than most windows, which then show more.
        constexpr double margin = 1.08;
        const double height = margin * (std::max)(view.size().y, view.size().x / aspect);
        values_["VPORT 12"] = view.centre().x;
        values_["VPORT 22"] = view.centre().y;
        values_["VPORT 40"] = height > 0 ? height : 1;
        values_["VPORT 41"] = aspect;
    }

    std::map<std::string, double> values_;  ///< By the variable or record, and the group's code.
};

}  // namespace earthwork::detail
