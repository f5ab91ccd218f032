#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/overlay/facets.hpp>
#include <earthwork/terrain/detail/polygon/region_clipper.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// The facets of one surface inside a boundary, as pieces. Both must outlive it.
class surface_parts {
public:
    /// @throws invalid_input for a level or a plane without a boundary.
    surface_parts(const surface& shape, const std::optional<region>& boundary)
        : shape_(&shape), boundary_(boundary ? &*boundary : nullptr) {
        if (!boundary && !shape.bounds()) {
            throw invalid_input("a level or a plane has no end, so it needs a boundary");
        }
        const box bounds = boundary ? boundary->bounds() : *shape.bounds();
        origin_ = bounds.low;
        window_ = {{}, bounds.size()};
    }

    /// Of the pieces' coordinates.
    [[nodiscard]] point2 origin() const { return origin_; }

    /// One `Result` for each block of pieces, gathered by `add(result, piece)`.
    template <class Result, class Add>
    [[nodiscard]] std::vector<Result> gather(const execution& run, std::string_view stage,
                                             const Add& add) const {
        const std::size_t blocks = facets(*shape_, origin_).block_count();
        return map_blocks(blocks, run, stage, [&](std::size_t block) {
            Result result{};
            for_each(block, [&](const piece& part) { add(result, part); });
            return result;
        });
    }

private:
    void for_each(std::size_t block, piece_visitor visit) const {
        const facets all(*shape_, origin_);
        if (boundary_ == nullptr) {
            all.for_each(block, window_, visit);
        } else {
            region_clipper clipper(*boundary_, origin_);
            all.for_each(block, window_, [&](piece& whole) { clipper.split(whole, visit); });
        }
    }

    const surface* shape_;
    const region* boundary_;
    point2 origin_;
    box window_;
};

}  // namespace earthwork::detail
