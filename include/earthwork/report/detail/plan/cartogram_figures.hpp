#pragma once

#include <earthwork/report/detail/plan/plan_frame.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <array>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The grid and the figures of a cartogram. Cells too small for their figures are summed in blocks.
class cartogram_figures {
public:
    cartogram_figures(const cartogram& cells, const plan_frame& frame, shown_unit unit)
        : cells_(cells), frame_(frame), unit_(std::move(unit)) {
        const double cell =
            frame.scale() * (std::min)(cells.layout.spacing.x, cells.layout.spacing.y);
        do {
            block_ =
                block_ < 5
                    ? block_ + 1
                    : static_cast<std::size_t>(round_size_from(static_cast<double>(block_ + 1)));
            side_ = cell * static_cast<double>(block_);
        } while (side_ < 38 || !sum_blocks());
    }

    void draw_grid(drawing_sheet& sheet) const {
        std::string lines;
        for (std::size_t row = 0; row < rows_; ++row) {
            for (std::size_t column = 0; column < columns_; ++column) {
                if (sums_[row * columns_ + column].area > 0) {
                    lines += path_data(block_box(column, row));
                }
            }
        }
        sheet.canvas.stroke(lines, {"#808080", 0.5});
        const point2 cell = cells_.layout.spacing;
        sheet.note(
            text("Cells are ", short_figure(cell.x), " × ", sheet.units.size(cell.y),
                 block_ > 1 ? text(", summed here in blocks of ", block_, " × ", block_) : "",
                 ". The lower left corner is at ", place_figure(cells_.layout.origin), '.'));
    }

    void reserve_volumes(drawing_sheet& sheet) const {
        each_volume([&](point2 at, double volume) {
            const box room = text_box(at, figure(volume), volume_font(black_ink));
            sheet.canvas.reserve({room.low - point2{0, 1.5}, room.high + point2{0, 1.5}});
        });
    }

    void write_volumes(drawing_sheet& sheet) const {
        each_volume([&](point2 at, double volume) {
            sheet.canvas.write(at, figure(volume),
                               volume_font(volume < 0 ? sheet.cut.ink : sheet.fill.ink));
        });
    }

    void write_nodes(drawing_sheet& sheet) const {
        const double size = std::clamp(side_ / 8.5, 7.0, 10.0);
        double widest = 0;
        for (std::size_t row = 0; row <= rows_; ++row) {
            for (std::size_t column = 0; column <= columns_; ++column) {
                const cartogram_node& heights = node(column, row);
                widest =
                    (std::max)(widest, text_width(fixed_figure(heights.design, 2) +
                                                      signed_figure(heights.working_height(), 2),
                                                  {.size = size}));
            }
        }
        const auto stride = static_cast<std::size_t>(std::ceil((widest + 9) / side_));
        for (std::size_t row = 0; row <= rows_; row += stride) {
            for (std::size_t column = 0; column <= columns_; column += stride) {
                write_node(sheet, corner_at(column, row), node(column, row), size);
            }
        }
        sheet.key("", draw_node_key, 150);
    }

    /// The numbers of the columns above and of the rows at the left, as the tables count them.
    void write_numbers(drawing_sheet& sheet) const {
        const auto numbers = [&](std::size_t i, std::size_t count) {
            const std::size_t last = (std::min)((i + 1) * block_, count);
            return i * block_ + 1 == last ? text(last) : text(i * block_ + 1, "–", last);
        };
        const box& paper = frame_.paper();
        for (std::size_t column = 0; column < columns_; ++column) {
            sheet.canvas.label({figure_box(column, 0).centre().x, paper.low.y - 17},
                               numbers(column, cells_.columns()),
                               {8, text_anchor::middle, grey_ink});
        }
        for (std::size_t row = 0; row < rows_; ++row) {
            sheet.canvas.label({paper.low.x - 14, block_box(0, row).centre().y + 3},
                               numbers(row, cells_.rows()), {8, text_anchor::end, grey_ink});
        }
    }

    /// Each column's cut, fill and running sum underneath it, and the site's at the right.
    void write_column_totals(drawing_sheet& sheet) const {
        const double top = frame_.paper().high.y + 20;
        const std::vector<double> running = running_sums(column_sums_, cells_.total);
        const std::size_t lines = running.empty() ? 2 : 3;
        for (std::size_t line = 0; line < lines; ++line) {
            const double y = top + 17 * static_cast<double>(line);
            const auto entry = [&](double left, double right, const std::string& words, bool bold) {
                const box room{{left, y}, {right, y + 17}};
                sheet.canvas.stroke(path_data(room), {grey_ink, 0.6});
                write_fitted(sheet, room, words,
                             {total_size_, text_anchor::middle, ink_of_total(sheet, line), bold});
            };
            const double left = frame_.paper().low.x;
            double right = left;
            entry(left - 34, left, std::array{"Cut", "Fill", "Σ"}.at(line), true);
            for (std::size_t column = 0; column < columns_; ++column) {
                const double from = corner_at(column, 0).x;
                right = (std::max)(corner_at(column + 1, 0).x, from + widest_total_);
                entry(from, right, figure(total_on(line, column_sums_, running, column)), false);
            }
            if (line < 2) {
                entry(right, (std::min)(right + 72, sheet.width - 2),
                      figure(line == 0 ? -cells_.total.cut : cells_.total.fill), true);
            }
        }
        sheet.bottom = top + 17 * static_cast<double>(lines);
        if (!running.empty()) {
            sheet.note(
                "Σ is Kutinov's running sum, from the left and from the foot, with the fill scaled "
                "to the cut.");
        }
    }

    /// The same for each row, at its right (Mulin 1974, figures 38 and 39).
    void write_row_totals(drawing_sheet& sheet) const {
        const std::vector<double> running = running_sums(row_sums_, cells_.total);
        const std::size_t lines = running.empty() ? 2 : 3;
        const double left = (std::min)(frame_.paper().high.x + 40, sheet.width - 56);
        for (std::size_t row = 0; row < rows_; ++row) {
            const box block = block_box(0, row);
            // The last block may be a sliver, which then reaches up beyond it.
            const box room{{left, (std::min)(block.low.y, block.high.y - 33)},
                           {left + 54, block.high.y}};
            sheet.canvas.stroke(path_data(room), {grey_ink, 0.6});
            const double pitch = (std::min)(13.0, (room.size().y - 2) / 3);
            for (std::size_t line = 0; line < lines; ++line) {
                const double y = room.centre().y + pitch * (static_cast<double>(line) -
                                                            static_cast<double>(lines) / 2);
                write_fitted(
                    sheet, {{left, y}, {room.high.x, y + pitch}},
                    (line == 2 ? "Σ " : "") + figure(total_on(line, row_sums_, running, row)),
                    {(std::min)(size_, pitch - 2), text_anchor::middle, ink_of_total(sheet, line)});
            }
        }
    }

private:
    static constexpr double total_padding = 4;  ///< Beside a total in its box, both sides together.

    /// Of fill less cut, with the fill scaled to the cut so that they end at zero. Their sum times
    /// the spacing, over the cut, is the mean haul along that axis. None without both.
    [[nodiscard]] static std::vector<double> running_sums(const std::vector<volumes>& sums,
                                                          const volumes& total) {
        std::vector<double> running;
        double sum = 0;
        for (std::size_t i = 0; i < sums.size() && total.cut > 0 && total.fill > 0; ++i) {
            sum += sums[i].fill / total.fill * total.cut - sums[i].cut;
            running.push_back(sum);
        }
        return running;
    }

    /// @param line 0 for the cut, 1 for the fill and 2 for the running sum.
    [[nodiscard]] static double total_on(std::size_t line, const std::vector<volumes>& sums,
                                         const std::vector<double>& running, std::size_t i) {
        if (line == 2) {
            return running[i];
        }
        return line == 0 ? -sums[i].cut : sums[i].fill;
    }

    [[nodiscard]] static std::string_view ink_of_total(const drawing_sheet& sheet,
                                                       std::size_t line) {
        return std::array{sheet.cut.ink, sheet.fill.ink, black_ink}.at(line);
    }

    static void write_fitted(drawing_sheet& sheet, const box& room, const std::string& words,
                             svg_font font) {
        font.size *= (std::min)(1.0, (room.size().x - total_padding) / text_width(words, font));
        sheet.canvas.write(room.centre() + point2{0, font.size / 3}, words, font);
    }

    /// Visits each cut, below zero, and each fill that does not round to nothing.
    template <class Visit>
    void each_volume(const Visit& visit) const {
        for (std::size_t i = 0; i < sums_.size(); ++i) {
            const bool cut = shows(sums_[i].cut);
            const bool fill = shows(sums_[i].fill);
            const point2 at =
                figure_box(i % columns_, i / columns_).centre() + point2{0, size_ / 3};
            const point2 apart{0, cut && fill ? 0.55 * size_ : 0};
            if (cut) {
                visit(at - apart, -sums_[i].cut);
            }
            if (fill) {
                visit(at + apart, sums_[i].fill);
            }
        }
    }

    /// Sums the cells in blocks, and says whether every figure then fits its block.
    bool sum_blocks() {
        columns_ = (cells_.columns() + block_ - 1) / block_;
        rows_ = (cells_.rows() + block_ - 1) / block_;
        sums_.assign(columns_ * rows_, {});
        column_sums_.assign(columns_, {});
        row_sums_.assign(rows_, {});
        double largest = 0;
        for (std::size_t row = 0; row < cells_.rows(); ++row) {
            for (std::size_t column = 0; column < cells_.columns(); ++column) {
                const cartogram_cell& cell = cells_.cell(column, row);
                volumes& sum = sums_[row / block_ * columns_ + column / block_];
                sum += {cell.cut, cell.fill, cell.area};
                column_sums_[column / block_] += {cell.cut, cell.fill, cell.area};
                row_sums_[row / block_] += {cell.cut, cell.fill, cell.area};
                largest = (std::max)({largest, sum.cut, sum.fill});
            }
        }
        decimals_ = decimals_for(unit_.of(largest));
        const double ems = text_width(figure(largest), {.size = 1, .bold = true});
        size_ = (std::min)({12.0, 4 + side_ / 11, (side_ - 4) / ems});
        widest_ = ems * size_;
        // A column's totals have more digits than its blocks, and no more room.
        double total_ems = 1;
        const std::vector<double> running = running_sums(column_sums_, cells_.total);
        for (std::size_t i = 0; i < columns_; ++i) {
            for (std::size_t line = 0; line < (running.empty() ? 2U : 3U); ++line) {
                total_ems = (std::max)(
                    total_ems,
                    text_width(figure(total_on(line, column_sums_, running, i)), {.size = 1}));
            }
        }
        total_size_ = (std::min)({size_, 10.0, (side_ - total_padding) / total_ems});
        widest_total_ = total_ems * total_size_ + total_padding;
        return (size_ >= 7 && total_size_ >= 6.5) || sums_.size() == 1;
    }

    [[nodiscard]] std::string figure(double volume) const {
        return signed_figure(unit_.of(volume), decimals_);
    }
    [[nodiscard]] bool shows(double volume) const { return figure(volume).front() == '+'; }

    [[nodiscard]] svg_font volume_font(std::string_view colour) const {
        return {size_, text_anchor::middle, colour, true, true};
    }

    [[nodiscard]] const cartogram_node& node(std::size_t column, std::size_t row) const {
        return cells_.node((std::min)(column * block_, cells_.columns()),
                           (std::min)(row * block_, cells_.rows()));
    }

    [[nodiscard]] point2 corner_at(std::size_t column, std::size_t row) const {
        return frame_.to_paper(cells_.layout.node((std::min)(column * block_, cells_.columns()),
                                                  (std::min)(row * block_, cells_.rows())));
    }

    [[nodiscard]] box block_box(std::size_t column, std::size_t row) const {
        return {corner_at(column, row + 1), corner_at(column + 1, row)};
    }

    /// The last blocks may be slivers, whose figures then reach beyond them.
    [[nodiscard]] box figure_box(std::size_t column, std::size_t row) const {
        box room = block_box(column, row);
        room.high.x = (std::max)(room.high.x, room.low.x + (std::min)(side_, widest_ + 4));
        room.low.y = (std::min)(room.low.y, room.high.y - (row > 0 ? 2.2 * size_ : 0));
        return room;
    }

    /// All three heights, or none if they would touch another figure.
    static void write_node(drawing_sheet& sheet, point2 at, const cartogram_node& heights,
                           double size) {
        const double height = heights.working_height();
        const std::string working = signed_figure(height, 2);
        const std::string design = fixed_figure(heights.design, 2);
        const std::string ground = fixed_figure(heights.ground, 2);
        const svg_font right{.size = size, .halo = true};
        svg_font left{.size = size, .anchor = text_anchor::end, .halo = true};
        if (std::abs(height) >= 0.005) {
            left.colour = height < 0 ? sheet.cut.ink : sheet.fill.ink;
        }
        const point2 top_left = at + point2{-2.5, -2.5};
        const point2 top_right = at + point2{2.5, -2.5};
        const point2 bottom_right = at + point2{2.5, 2.5 + 0.72 * size};
        svg_canvas& canvas = sheet.canvas;
        if (!std::isnan(height) && canvas.is_free(text_box(top_left, working, left)) &&
            canvas.is_free(text_box(top_right, design, right)) &&
            canvas.is_free(text_box(bottom_right, ground, right))) {
            canvas.write(top_left, working, left);
            canvas.write(top_right, design, right);
            canvas.write(bottom_right, ground, {.size = size, .colour = grey_ink, .halo = true});
        }
    }

    static void draw_node_key(svg_canvas& canvas, const box& room) {
        const point2 at = room.centre();
        canvas.stroke(path_data(at - point2{70, 0}, at + point2{70, 0}) +
                          path_data(at - point2{0, 12}, at + point2{0, 12}),
                      {grey_ink, 0.6});
        canvas.write(at + point2{-3, -3.5}, "working height", {9, text_anchor::end});
        canvas.write(at + point2{3, -3.5}, "design height", {.size = 9});
        canvas.write(at + point2{3, 10}, "ground height", {.size = 9, .colour = grey_ink});
    }

    const cartogram& cells_;
    plan_frame frame_;
    shown_unit unit_;        ///< Of the volumes.
    std::size_t block_ = 0;  ///< Cells along a block's side.
    double side_ = 0;        ///< Of a block, in pixels.
    std::size_t columns_ = 0;
    std::size_t rows_ = 0;
    std::vector<volumes> sums_;
    std::vector<volumes> column_sums_;
    std::vector<volumes> row_sums_;
    int decimals_ = 0;
    double size_ = 0;          ///< Of the volumes' font.
    double widest_ = 0;        ///< Of the volumes' figures.
    double total_size_ = 0;    ///< Of the font of the columns' totals.
    double widest_total_ = 0;  ///< With its padding.
};

}  // namespace earthwork::detail
