#pragma once

// Outlines from loose lines, drawn in any order and direction: the faces of a planar graph, traced
// by its rotation system. Lines are its edges, and ends that meet are its nodes. A line with one
// face on both sides is a bridge, and closes nothing. Without those, the one anticlockwise face of
// each connected part is its outline. Invariant: `next_` is a permutation of the living ends.

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/terrain/detail/polygon/rings.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Between two ends of lines.
struct line_gap {
    point2 from{};
    point2 to{};
    double width = 0;
};

struct joined_lines {
    enum class fate : std::uint8_t { open, outline, divides, repeats };

    std::vector<polyline> rings{};
    std::vector<fate> fates{};  ///< Of each line.
    std::size_t gaps_closed = 0;
    line_gap widest_closed{};
    std::optional<line_gap> left_open{};  ///< The narrowest, for the length of its lines.
    bool nearly_closed = false;           ///< That gap alone keeps an outline open.
};

/// The widest gap to close: `widest_gap`, unless the lines are so small that it would change their
/// shape.
[[nodiscard]] inline double gap_to_close(std::span<const polyline> lines, double widest_gap) {
    box all;
    for (const polyline& line : lines) {
        std::ranges::for_each(line, [&](point2 p) { all.extend(p); });
    }
    constexpr double gap_share = 1e-3;  // Of their span. It moves an area by about as much.
    return (std::min)(widest_gap, gap_share * (all.size().x + all.size().y));
}

/// End 2i is the start of line i and end 2i + 1 its finish. An end also stands for the walk along
/// its line that starts there.
class line_joiner {
public:
    /// @param lines Each of two places or more. They must outlive it.
    line_joiner(std::span<const polyline> lines, double widest_gap)
        : lines_(lines), node_(2 * lines.size(), none), next_(node_), free_(node_.size()) {
        box all;
        for (const polyline& line : lines) {
            box& own = bounds_.emplace_back();
            std::ranges::for_each(line, [&](point2 p) { own.extend(p); });
            all.extend(own);
        }
        constexpr double rounding_share = 1e-9;  // Of the span: ends that were snapped together.
        widest_gap_ = gap_to_close(lines, widest_gap);
        rounding_ = rounding_share * span_of(all) +
                    coordinate_rounding * (std::abs(all.low.x) + std::abs(all.low.y));
        out_.fates.resize(lines.size());
    }

    [[nodiscard]] joined_lines join() && {
        if (lines_.empty()) {
            return {};
        }
        index_ = box_tree(node_.size(), [&](std::size_t e) { return box{place(e), place(e)}; });
        meet_ends();
        close_gaps();
        order_ends();
        drop_repeats();
        const std::vector<std::size_t> faces = faces_of(fate::open);
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            if (faces[2 * i] != faces[2 * i + 1]) {
                out_.fates[i] = fate::divides;
            }
        }
        take_outlines();
        find_open_gap();
        return std::move(out_);
    }

private:
    using fate = joined_lines::fate;
    static constexpr std::size_t none = ~std::size_t{0};

    [[nodiscard]] static double span_of(const box& b) { return b.size().x + b.size().y; }
    [[nodiscard]] static double apart(point2 a, point2 b) { return std::sqrt(dot(a - b, a - b)); }

    /// The corner `step` along the walk from an end.
    [[nodiscard]] point2 place(std::size_t end, std::size_t step = 0) const {
        const polyline& line = lines_[end / 2];
        return line[end % 2 == 0 ? step : line.size() - 1 - step];
    }

    /// Calls `visit(other, distance)` for the ends within reach of one.
    template <class Visit>
    void ends_around(std::size_t end, double reach, const Visit& visit) const {
        const point2 at = place(end);
        index_.search_in({at - point2{reach, reach}, at + point2{reach, reach}},
                         [&](std::size_t other) {
                             const double distance = apart(at, place(other));
                             if (distance <= reach && out_.fates[other / 2] != fate::repeats) {
                                 visit(other, distance);
                             }
                         });
    }

    void meet_ends() {
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            out_.fates[i] = span_of(bounds_[i]) <= rounding_ ? fate::repeats : fate::open;
        }
        for (std::size_t end = 0; end < node_.size(); ++end) {
            if (node_[end] != none || out_.fates[end / 2] == fate::repeats) {
                continue;
            }
            std::size_t met = 0;
            ends_around(end, rounding_, [&](std::size_t other, double) {
                node_[other] = node_[other] == none ? end : node_[other];
                ++met;
            });
            free_[end] = met == 1;
        }
    }

    /// A free end moves to the nearest other free end, or else to the nearest node.
    void close_gaps() {
        for (std::size_t end = node_.size(); end-- > 0;) {
            if (!free_[end]) {
                continue;
            }
            const bool tiny = span_of(bounds_[end / 2]) <= 4 * widest_gap_;
            std::size_t best = none;
            std::pair<bool, double> least{true, HUGE_VAL};
            ends_around(end, widest_gap_, [&](std::size_t other, double distance) {
                const std::pair<bool, double> rank{!free_[other], distance};
                if (node_[other] != end && (!tiny || node_[other] != node_[end ^ 1U]) &&
                    rank < least) {
                    least = rank;
                    best = other;
                }
            });
            if (best != none) {
                node_[end] = node_[best];
                free_[end] = false;
                free_[best] = false;
                ++out_.gaps_closed;
                if (least.second > out_.widest_closed.width) {
                    out_.widest_closed = {place(best), place(end), least.second};
                }
            }
        }
    }

    /// By node, and anticlockwise about each.
    void order_ends() {
        for (std::size_t end = 0; end < node_.size(); ++end) {
            if (node_[end] == none) {
                continue;
            }
            std::size_t step = 1;
            while (step + 1 < lines_[end / 2].size() &&
                   apart(place(end, step), place(end)) <= rounding_) {
                ++step;
            }
            const point2 way = place(end, step) - place(end);
            spokes_.push_back({node_[end], std::atan2(way.y, way.x), end});
        }
        std::sort(spokes_.begin(), spokes_.end(), [](const spoke& a, const spoke& b) {
            if (a.node != b.node) {
                return a.node < b.node;
            }
            return a.angle != b.angle ? a.angle < b.angle : a.end < b.end;
        });
    }

    void drop_repeats() {
        for (std::size_t i = 1; i < spokes_.size(); ++i) {
            const std::size_t a = spokes_[i - 1].end;
            const std::size_t b = spokes_[i].end;
            const box& one = bounds_[a / 2];
            const box& other = bounds_[b / 2];
            // In radians: twins differ by rounding, and two sides of an outline by far more.
            constexpr double same_way = 1e-6;
            if (a / 2 != b / 2 && node_[a] == node_[b] && node_[a ^ 1U] == node_[b ^ 1U] &&
                spokes_[i].angle - spokes_[i - 1].angle < same_way &&
                apart(one.low, other.low) + apart(one.high, other.high) <= widest_gap_) {
                out_.fates[(std::max)(a, b) / 2] = fate::repeats;
            }
        }
    }

    /// Links the lines of one fate so that each walk turns as far right as it can. Returns for each
    /// end the first end of the face on its right.
    std::vector<std::size_t> faces_of(fate living) {
        std::size_t first = none;
        std::size_t last = none;
        for (const spoke& next : spokes_) {
            if (out_.fates[next.end / 2] != living) {
                continue;
            }
            if (last != none && node_[last] == next.node) {
                next_[last ^ 1U] = next.end;
            } else {
                first = next.end;
            }
            last = next.end;
            next_[last ^ 1U] = first;
        }
        std::vector<std::size_t> faces(node_.size(), none);
        for (std::size_t start = 0; start < faces.size(); ++start) {
            for (std::size_t end = start; out_.fates[end / 2] == living && faces[end] == none;
                 end = next_[end]) {
                faces[end] = start;
            }
        }
        return faces;
    }

    /// From node up to node. Where an end has moved, corners that it has passed are dropped.
    void add_walk(std::size_t end, polyline& ring) const {
        const point2 from = place(node_[end]);
        const point2 to = place(node_[end ^ 1U]);
        const double start_moved = apart(from, place(end));
        const double finish_moved = apart(to, place(end ^ 1U));
        ring.push_back(from);
        for (std::size_t step = 1; step + 1 < lines_[end / 2].size(); ++step) {
            const point2 p = place(end, step);
            if (apart(p, place(end)) > 2 * start_moved &&
                apart(p, place(end ^ 1U)) > 2 * finish_moved) {
                ring.push_back(p);
            }
        }
    }

    void take_outlines() {
        const std::vector<std::size_t> faces = faces_of(fate::divides);
        for (std::size_t start = 0; start < faces.size(); ++start) {
            if (faces[start] != start) {
                continue;
            }
            polyline ring;
            std::vector<std::size_t> walked;
            for (std::size_t end = start; walked.empty() || end != start; end = next_[end]) {
                add_walk(end, ring);
                walked.push_back(end / 2);
            }
            if (signed_area(ring) > widest_gap_ * widest_gap_) {
                ring.push_back(ring.front());
                out_.rings.push_back(std::move(ring));
                std::ranges::for_each(walked, [&](auto i) { out_.fates[i] = fate::outline; });
            }
        }
    }

    void find_open_gap() {
        const std::vector<std::size_t> chain = faces_of(fate::open);
        std::vector<double> lengths(chain.size());
        std::vector<std::size_t> loose;
        for (std::size_t end = 0; end < chain.size(); ++end) {
            if (chain[end] == none) {
                continue;
            }
            for (std::size_t step = 1; step < lines_[end / 2].size(); ++step) {
                lengths[chain[end]] += apart(place(end, step - 1), place(end, step)) / 2;
            }
            if (free_[end]) {
                loose.push_back(end);
            }
        }
        const box_tree index(loose.size(), [&](std::size_t i) {
            return box{place(loose[i]), place(loose[i])};
        });
        // A gap under this share of a chain's length was meant to be shut.
        constexpr double meant_shut = 0.05;
        std::pair<bool, double> least{true, HUGE_VAL};
        for (const std::size_t end : loose) {
            double squared = HUGE_VAL;
            std::size_t other = end;
            index.search_outwards(place(end), squared, [&](std::size_t i) {
                const point2 way = place(loose[i]) - place(end);
                if (loose[i] != end && dot(way, way) < squared) {
                    squared = dot(way, way);
                    other = loose[i];
                }
            });
            const double share = std::sqrt(squared) / lengths[chain[end]];
            const std::pair rank(chain[other] != chain[end] || share > meant_shut, share);
            if (rank < least) {
                least = rank;
                out_.left_open = {place(end), place(other), std::sqrt(squared)};
                out_.nearly_closed = !rank.first;
            }
        }
    }

    struct spoke {
        std::size_t node;
        double angle;
        std::size_t end;
    };

    std::span<const polyline> lines_;
    std::vector<box> bounds_;
    double widest_gap_ = 0;
    double rounding_ = 0;
    box_tree index_;
    std::vector<std::size_t> node_;  ///< For each end, the end whose place it takes.
    std::vector<std::size_t> next_;
    std::vector<bool> free_;  ///< Whether an end meets no other.
    std::vector<spoke> spokes_;
    joined_lines out_;
};

}  // namespace earthwork::detail
