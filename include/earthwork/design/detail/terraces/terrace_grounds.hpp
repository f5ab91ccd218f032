#pragma once

#include <earthwork/design/detail/ground/pad_earthwork.hpp>
#include <earthwork/design/detail/ground/prepared_ground.hpp>
#include <earthwork/design/terrace.hpp>

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// The ground under each terrace.
class terrace_grounds {
public:
    terrace_grounds(const surface& ground, std::span<const terrace> terraces, const execution& run)
        : grounds_(terraces.size()), run_(&run) {
        const std::vector<box> boxes = bunch_bounds(ground);
        for_each_terrace("ground", [&](std::size_t i, const execution& inner) {
            grounds_[i].emplace(ground, terraces[i].outline, boxes, inner);
            if (!(grounds_[i]->moments().weight > 0)) {
                throw invalid_input(
                    text("there is no ground under terrace ", terraces[i].name),
                    {.elements = {i}, .place = terraces[i].outline.bounds().centre()});
            }
        });
    }

    [[nodiscard]] double area(std::size_t i) const { return grounds_[i]->moments().weight; }

    /// How far a plane must rise for its cut to equal its fill.
    [[nodiscard]] double lift_to_mean(std::size_t i, const plane& design) const {
        return corner_under(seen_from(design, grounds_[i]->origin()),
                            grounds_[i]->moments().central().origin)
            .depth;
    }

    [[nodiscard]] std::vector<part_earthwork> measure(const std::vector<plane>& planes) const {
        std::vector<part_earthwork> parts(planes.size());
        for_each_terrace("volumes", [&](std::size_t i, const execution& inner) {
            const prepared_ground& ground = *grounds_[i];
            const auto cut_under = [&](const plane& design) {
                return ground.cut_under(design, inner);
            };
            parts[i] =
                pad_ground{ground.origin(), ground.moments().central(), cut_under}.earthwork_under(
                    planes[i], 1);
        });
        return parts;
    }

private:
    /// Many terraces share the threads out, and a few each take them all.
    void for_each_terrace(std::string_view stage,
                          function_ref<void(std::size_t, const execution&)> work) const {
        const execution alone{.threads = 1};
        if (grounds_.size() >= 16) {
            for_each_block(grounds_.size(), *run_, stage, [&](std::size_t i) { work(i, alone); });
            return;
        }
        for (std::size_t i = 0; i < grounds_.size(); ++i) {
            work(i, *run_);
        }
    }

    std::vector<std::optional<prepared_ground>> grounds_;
    const execution* run_;
};

}  // namespace earthwork::detail
