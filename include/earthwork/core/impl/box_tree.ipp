#pragma once

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/core/detail/index/hilbert_order.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>

#include <numeric>
#include <vector>

namespace earthwork::detail {

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE box_tree::box_tree(std::size_t count,
                                                          function_ref<box(std::size_t)> box_of)
    : tree_{.count = count} {
    if (count != 0 && !keep_runs(box_of)) {
        std::vector<point2> centres(count);
        for (std::size_t item = 0; item < count; ++item) {
            centres[item] = box_of(item).centre();
        }
        tree_.order = hilbert_order(centres);
        std::vector<box>& leaves = tree_.add_level();
        for (std::size_t i = 0; i < count; ++i) {
            leaves[i / fan].extend(box_of(tree_.order[i]));
        }
    }
    while (!tree_.is_complete()) {
        std::vector<box>& level = tree_.add_level();
        const std::vector<box>& below = tree_.levels[tree_.levels.size() - 2];
        for (std::size_t i = 0; i < below.size(); ++i) {
            level[i / fan].extend(below[i]);
        }
    }
}

/// Where items already stand beside their neighbours, each run of them makes a leaf as it is, and
/// only the leaves need sorting. False if such leaves would be loose: if their perimeters add up to
/// more than half those of the items.
EARTHWORK_INLINE bool box_tree::keep_runs(function_ref<box(std::size_t)> box_of) {
    const auto half_perimeter = [](const box& b) { return b.size().x + b.size().y; };
    std::vector<box> runs((tree_.count + fan - 1) / fan);
    double slack = 0;
    for (std::size_t item = 0; item < tree_.count; ++item) {
        const box b = box_of(item);
        slack += half_perimeter(b);
        runs[item / fan].extend(b);
    }
    for (const box& run : runs) {
        slack -= 2 * half_perimeter(run);
    }
    if (slack < 0) {
        return false;
    }
    std::vector<point2> centres(tree_.count / fan);  // A short run stays last.
    for (std::size_t run = 0; run < centres.size(); ++run) {
        centres[run] = runs[run].centre();
    }
    const std::vector<std::uint32_t> sorted = hilbert_order(centres);
    tree_.order.resize(tree_.count);
    std::vector<box>& leaves = tree_.add_level();
    for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) {
        const std::size_t run = leaf < sorted.size() ? sorted[leaf] : leaf;
        const auto [first, end] = tree_.children(0, leaf);
        leaves[leaf] = runs[run];
        std::iota(tree_.order.data() + first, tree_.order.data() + end,
                  static_cast<std::uint32_t>(run * fan));
    }
    return true;
}

}  // namespace earthwork::detail
