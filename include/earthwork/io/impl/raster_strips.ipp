#pragma once

#include <earthwork/io/detail/reading/raster_store.hpp>
#include <earthwork/io/raster_strips.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace earthwork {

EARTHWORK_INLINE raster_strips::raster_strips(detail::file_content content,
                                              const read_options& options)
    : store_(std::make_unique<detail::raster_store>(std::move(content), options)) {}

EARTHWORK_INLINE raster_strips::raster_strips(const raster_strips& other)
    : store_(std::make_unique<detail::raster_store>(*other.store_)) {}

EARTHWORK_INLINE raster_strips::raster_strips(raster_strips&& other) noexcept = default;

EARTHWORK_INLINE raster_strips& raster_strips::operator=(raster_strips other) noexcept {
    store_ = std::move(other.store_);
    return *this;
}

EARTHWORK_INLINE raster_strips::~raster_strips() = default;

EARTHWORK_INLINE const grid_layout& raster_strips::layout() const {
    return store_->layout();
}

EARTHWORK_INLINE const coordinate_system& raster_strips::coordinates() const {
    return store_->coordinates();
}

EARTHWORK_INLINE grid raster_strips::rows(std::size_t first, std::size_t count) {
    return store_->rows(first, count);
}

EARTHWORK_INLINE grid_view raster_strips::view_rows(std::size_t first, std::size_t count) {
    return store_->view_rows(first, count);
}

EARTHWORK_INLINE std::optional<grid> raster_strips::rows_over(const box& part) {
    const std::optional<strip> found = strip_over(part);
    return found ? std::optional(rows(found->first, found->count)) : std::nullopt;
}

EARTHWORK_INLINE std::optional<raster_strips::strip> raster_strips::strip_over(
    const box& part) const {
    const point2 north = layout().node(0, layout().rows - 1) - layout().origin;
    const auto last = static_cast<double>(layout().rows - 1);
    detail::height_span reach;
    for (const double x : {part.low.x, part.high.x}) {
        for (const double y : {part.low.y, part.high.y}) {
            reach.add(last * detail::dot(point2{x, y} - layout().origin, north) /
                      detail::dot(north, north));
        }
    }
    const double from = (std::max)(0.0, std::floor(reach.lowest));
    const double to = (std::min)(last, std::ceil(reach.highest));
    if (!(from < to)) {
        return std::nullopt;
    }
    return strip{static_cast<std::size_t>(from), static_cast<std::size_t>(to - from) + 1};
}

EARTHWORK_INLINE std::vector<raster_strips::strip> raster_strips::strips(std::size_t nodes) const {
    const std::size_t step = 2 * (std::max<std::size_t>)(2, nodes / layout().columns / 2);
    std::vector<strip> all;
    std::size_t first = 0;
    for (; first + step + 4 < layout().rows; first += step) {
        all.push_back({first, step + 1});
    }
    all.push_back({first, layout().rows - first});
    if (store_->order() == row_order::north_first) {
        std::ranges::reverse(all);
    }
    return all;
}

EARTHWORK_INLINE surface_file raster_strips::read_all() && {
    return std::move(*store_).read_all();
}

EARTHWORK_INLINE file_summary raster_strips::summary() const {
    return store_->summary();
}

}  // namespace earthwork
