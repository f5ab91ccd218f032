#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>
#include <earthwork/volume/detail/cartogram/cell_sums.hpp>
#include <earthwork/volume/detail/grid/aligned.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>
#include <earthwork/volume/method_options.hpp>

#include <vector>

namespace earthwork::detail {

/// Whether a grid's own cells are those asked for.
[[nodiscard]] inline bool has_cells(const grid_layout& layout, std::optional<double> cell) {
    const auto same = [&](double size) { return std::abs(size - *cell) <= same_size * size; };
    return !cell || (layout.column_offsets.empty() && layout.row_offsets.empty() &&
                     same(layout.spacing.x) && same(layout.spacing.y));
}

/// The `aligned_pair`, if it needs no sampling to give such cells.
[[nodiscard]] inline std::optional<grid_pair> pair_as_given(const surface& ground,
                                                            const surface& design,
                                                            std::optional<double> cell) {
    const std::optional<grid_pair> pair = aligned_pair(ground, design);
    return pair && has_cells(pair->layout(), cell) ? pair : std::nullopt;
}

/// Any two surfaces as the grid methods need them: heights at common nodes, the cells that the site
/// covers whole, and the exact volumes of each.
class method_site {
public:
    /// @throws invalid_input if there is no grid and no cell size, or no whole cell.
    method_site(surface ground, surface design, const method_options& options)
        : ground_(std::move(ground)), design_(std::move(design)), boundary_(options.boundary) {
        const grid_view* const lead =
            ground_.as_grid() != nullptr ? ground_.as_grid() : design_.as_grid();
        if (lead == nullptr && !options.cell) {
            throw invalid_input("neither surface is a grid, so a grid method needs a cell size");
        }
        const bool given = pair_as_given(ground_, design_, options.cell).has_value();
        if (given && !boundary_) {
            layout_ = lead->layout();
            runs_ = runs_filling({0, 0, layout_.columns - 1, layout_.rows - 1});
            return;
        }
        const pieces site(ground_, design_, options.boundary);
        if (site.bounds().size().x <= 0 || site.bounds().size().y <= 0) {
            throw invalid_input("the ground, the design and the boundary have no area in common");
        }
        if (lead != nullptr && has_cells(lead->layout(), options.cell)) {
            layout_ = lead->layout();
        } else if (lead != nullptr) {
            layout_ = cells_over(site, options.cell, lead->layout().node(0, 0),
                                 lead->layout().rotation, formula_cell_cost);
            start_at_first_node(lead->layout());
        } else {
            layout_ = cells_over(site, options.cell, std::nullopt, 0, formula_cell_cost);
        }
        if (given) {
            const grid_boundary inside(*boundary_, layout_);
            runs_ = tile_cover(inside, inside.window()).whole_cells();
        } else {
            sum_exactly(site, options.run);
            ground_ = at_nodes(ground_);
            design_ = at_nodes(design_);
            runs_ = runs_filling({0, 0, layout_.columns - 1, layout_.rows - 1});
        }
        require_a_whole_cell(options.run);
    }

    /// It must not outlive this.
    [[nodiscard]] grid_pair nodes() const {
        const auto heights = [&](const surface& shape) {
            return shape.as_grid() != nullptr ? node_heights(*shape.as_grid())
                                              : node_heights(*shape.as_plane(), layout_);
        };
        return {heights(ground_), heights(design_)};
    }

    [[nodiscard]] const grid_layout& layout() const { return layout_; }

    /// Whether the surfaces are aligned grids taken as they are, so that the vector loop applies.
    [[nodiscard]] bool as_given() const { return exact_.empty(); }

    /// The area of the boundary or the extent, as `cut_fill` has it. Not if `as_given`.
    [[nodiscard]] double asked_area() const { return total_.area + total_.missing_area; }

    /// Exact, with the parts of cells.
    [[nodiscard]] volumes total(const execution& run) const {
        return as_given() ? *aligned_cut_fill(ground_, design_, boundary_, run) : total_;
    }

    /// Whether a cell counts. `heights` are its own.
    [[nodiscard]] bool whole(const method::cell& heights, std::size_t column,
                             std::size_t row) const {
        return counts(heights, column, row) && (!as_given() || in_a_run(column, row));
    }

    /// Of a whole cell.
    [[nodiscard]] volumes exact(const method::cell& heights, std::size_t column,
                                std::size_t row) const {
        return as_given() ? method::triangles{}(heights) : exact_[index(column, row)];
    }

    /// Runs `add(sum, heights, column, row)` over the whole cells, on threads, by fixed blocks.
    template <class Sum, class Add>
    [[nodiscard]] Sum sum(const execution& run, std::string_view stage, const Add& add) const {
        const grid_pair pair = nodes();
        // The cells of the runs are numbered on from one run to the next.
        std::vector<std::size_t> ends;
        ends.reserve(runs_.size());
        std::size_t cells = 0;
        for (const cell_run& each : runs_) {
            ends.push_back(cells += each.end - each.first);
        }
        constexpr std::size_t block_size = 8192;
        const auto sum_block = [&](std::size_t block) {
            Sum part{};
            std::size_t i = block * block_size;
            auto k = static_cast<std::size_t>(std::ranges::upper_bound(ends, i) - ends.begin());
            for (; i < (std::min)(cells, (block + 1) * block_size); ++i) {
                k += static_cast<std::size_t>(i == ends[k]);
                const std::size_t column = runs_[k].end - (ends[k] - i);
                const std::size_t row = runs_[k].row;
                const method::cell heights = cell_of(pair, column, row);
                if (counts(heights, column, row)) {
                    add(part, heights, column, row);
                }
            }
            return part;
        };
        Sum all{};
        for (const Sum& part : map_blocks(blocks_of(cells, block_size), run, stage, sum_block)) {
            all += part;
        }
        return all;
    }

private:
    /// Drops the cells before a turned grid's first node, which would shift Simpson's panels.
    void start_at_first_node(const grid_layout& lead) {
        const lattice lines(layout_, lead.node(0, 0));
        const auto before = [](const lattice_axis& axis) {
            const double cells = std::round(axis.offset_of({}) / axis.spacing);
            return static_cast<std::size_t>(
                std::clamp(cells, 0.0, static_cast<double>(axis.cells - 1)));
        };
        const std::size_t west = before(lines.columns);
        const std::size_t south = before(lines.rows);
        layout_.origin = layout_.node(west, south);
        layout_.columns -= west;
        layout_.rows -= south;
    }

    [[nodiscard]] std::size_t index(std::size_t column, std::size_t row) const {
        return row * (layout_.columns - 1) + column;
    }

    [[nodiscard]] bool in_a_run(std::size_t column, std::size_t row) const {
        if (!boundary_) {
            return true;
        }
        const auto found = std::ranges::partition_point(runs_, [&](const cell_run& each) {
            return each.row < row || (each.row == row && each.end <= column);
        });
        return found != runs_.end() && found->row == row && found->first <= column;
    }

    /// `whole`, for a cell of a run.
    [[nodiscard]] bool counts(const method::cell& heights, std::size_t column,
                              std::size_t row) const {
        return std::isfinite(heights.mean()) && (as_given() || covered(column, row));
    }

    [[nodiscard]] bool covered(std::size_t column, std::size_t row) const {
        const double area = (layout_.column_offset(column + 1) - layout_.column_offset(column)) *
                            (layout_.row_offset(row + 1) - layout_.row_offset(row));
        return exact_[index(column, row)].area >= tile_cover::whole_share * area;
    }

    void sum_exactly(const pieces& site, const execution& run) {
        const lattice lines(layout_, site.origin());
        const site_parts parts(site, {.cells = layout_}, run);
        const auto sum_block = [&](std::size_t block) {
            touched_cells<volumes> touched;
            volumes all;
            parts.for_each(block, [&](const auto& given) {
                add_volumes(all, given);
                split_by_cells(lines, given,
                               [&](const auto& part, std::size_t column, std::size_t row) {
                                   add_volumes(touched[index(column, row)], part);
                               });
            });
            return std::pair(std::move(touched).take(), all);
        };
        exact_.resize(lines.columns.cells * lines.rows.cells);
        for (const auto& [touched, all] : parts.map("exact cells", sum_block)) {
            for (const auto& [cell, part] : touched) {
                exact_[cell] += part;
            }
            total_ += all;
        }
        total_.missing_area = site.missing_area(total_.area);
    }

    /// The surface itself if it is a plane or has these nodes, and otherwise a grid of samples.
    [[nodiscard]] surface at_nodes(const surface& shape) const {
        const grid_view* const given = shape.as_grid();
        if (shape.as_plane() != nullptr || (given != nullptr && given->layout() == layout_)) {
            return shape;
        }
        height_reader height(shape);
        std::vector<double> heights(layout_.columns * layout_.rows);
        for (std::size_t i = 0; i < heights.size(); ++i) {
            heights[i] = height(layout_.node(i % layout_.columns, i / layout_.columns));
        }
        // Rounding can put the corner of a whole cell just off the rim. Look just inside.
        for (std::size_t i = 0; i < exact_.size(); ++i) {
            const std::size_t column = i % (layout_.columns - 1);
            const std::size_t row = i / (layout_.columns - 1);
            for (std::size_t k = 0; k < 4; ++k) {
                double& z = heights[(row + k / 2) * layout_.columns + column + k % 2];
                if (std::isnan(z) && covered(column, row)) {
                    const point2 node = layout_.node(column + k % 2, row + k / 2);
                    const point2 opposite = layout_.node(column + 1 - k % 2, row + 1 - k / 2);
                    // Twice as far in as a whole cell may fall short.
                    constexpr double inwards = 2e-7;
                    z = height(node + inwards * (opposite - node));
                }
            }
        }
        return grid(std::move(heights), layout_);
    }

    void require_a_whole_cell(const execution& run) const {
        const grid_pair pair = nodes();
        for (const auto& [row, first, end] : runs_) {
            for (std::size_t column = first; column < end; ++column) {
                if (as_given() ? std::isfinite(cell_of(pair, column, row).mean())
                               : covered(column, row)) {
                    return;
                }
            }
        }
        throw_hinted(hinted("no whole cell of ", nodes().columns().cell_size(0), " by ",
                            nodes().rows().cell_size(0), " fits in the site, whose area is ",
                            quoted_area(total(run).area), ": use smaller cells"));
    }

    surface ground_;
    surface design_;
    std::optional<region> boundary_;
    grid_layout layout_;
    std::vector<cell_run> runs_;  ///< Hold every whole cell.
    std::vector<volumes> exact_;  ///< Cell by cell; empty if the grids are taken as given.
    volumes total_;
};

}  // namespace earthwork::detail
