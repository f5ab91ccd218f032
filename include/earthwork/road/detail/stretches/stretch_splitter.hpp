#pragma once

// Cuts convex pieces by the cells of `station_cells`, flooding from the cell under a piece's middle
// across each side that cuts it. Invariant: no cell is visited twice for one piece.

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/road/detail/stretches/station_cells.hpp>

#include <algorithm>
#include <vector>

namespace earthwork::detail {

/// It remembers where it last looked, so each block of work makes its own. The cells must outlive
/// it.
class stretch_splitter {
public:
    using visitor = function_ref<void(std::size_t, const piece&)>;

    explicit stretch_splitter(const station_cells& cells)
        : cells_(&cells), marks_(cells.nodes().size()) {}

    /// Visits each part of a piece, from the cells' origin, with the number of its part of the
    /// road.
    void split(const piece& whole, visitor visit) {
        point2 sum;
        for (const corner& c : whole) {
            sum = sum + c.place();
        }
        last_ = cells_->nearest((1 / static_cast<double>(whole.size())) * sum, last_);
        marks_[last_] = ++round_;
        waiting_.assign(1, last_);
        while (!waiting_.empty()) {
            const station_cells::node& cell = cells_->nodes()[waiting_.back()];
            waiting_.pop_back();
            beyond_.clear();
            if (!clip_to(cell, 0, whole, visit)) {
                continue;
            }
            for (const std::size_t next : beyond_) {
                if (marks_[next] != round_) {
                    marks_[next] = round_;
                    waiting_.push_back(next);
                }
            }
        }
    }

private:
    /// A cell may have any number of sides, so a piece with more corners is halved.
    static constexpr std::size_t most_corners = 12;

    /// Whether anything is left within the sides from `first` on.
    bool clip_to(const station_cells::node& cell, std::size_t first, const piece& whole,
                 visitor visit) {
        piece rest = whole;
        piece kept;
        for (std::size_t s = first; s < cell.sides.size(); ++s) {
            const auto depth = [&](const corner& c) { return cell.sides[s].depth(c.place()); };
            if (std::ranges::all_of(rest, [&](const corner& c) { return depth(c) >= 0; })) {
                continue;
            }
            beyond_.push_back(cell.sides[s].neighbour);
            clip(rest, depth, kept);
            if (kept.empty()) {
                return false;
            }
            if (kept.size() > most_corners) {
                const bool one = clip_to(cell, s + 1, fan_of(kept, 1, kept.size() / 2 + 1), visit);
                return clip_to(cell, s + 1, fan_of(kept, kept.size() / 2, kept.size()), visit) ||
                       one;
            }
            rest = kept;
        }
        visit_cell(cell, rest, visit);
        return true;
    }

    /// The first corner, and those from `first` to before `end`.
    [[nodiscard]] static piece fan_of(const piece& whole, std::size_t first, std::size_t end) {
        piece part;
        part.add(whole[0]);
        for (std::size_t i = first; i < end; ++i) {
            part.add(whole[i]);
        }
        return part;
    }

    static void visit_cell(const station_cells::node& cell, const piece& whole, visitor visit) {
        if (cell.part_behind == cell.part_ahead) {
            visit(cell.part_ahead, whole);
            return;
        }
        piece part;
        for (const double sense : {-1.0, 1.0}) {
            clip(
                whole,
                [&](const corner& c) { return sense * dot(c.place() - cell.place, cell.ahead); },
                part);
            if (!part.empty()) {
                visit(sense < 0 ? cell.part_behind : cell.part_ahead, part);
            }
        }
    }

    const station_cells* cells_;
    std::vector<std::size_t> marks_;  ///< The round in which each cell was last met.
    std::size_t round_ = 0;
    std::size_t last_ = 0;
    std::vector<std::size_t> waiting_;
    std::vector<std::size_t> beyond_;
};

}  // namespace earthwork::detail
