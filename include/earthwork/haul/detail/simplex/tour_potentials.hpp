#pragma once

// Node potentials under the subtree moves of the network simplex method: an Euler tour of the tree,
// held in a square-root decomposition. The slices always partition the tour, and a node's potential
// is its own part plus its slice's shift.

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The potentials of a spanning tree's nodes, such that moving a subtree and shifting all of its
/// potentials takes about the square root of the tree's size.
///
/// A walk round the tree is a ring of stops: one for each node, and two for each arc, going down
/// and coming up. A subtree is the stretch between its arc's two stops, wherever its root is. The
/// ring is a list of slices of an array, each with a shift for all of its nodes. Moves cut the
/// slices ever finer, until it pays to lay the array out afresh.
class tour_potentials {
public:
    /// Nodes are stops 0 up to `nodes`. An arc has two of the later stops, `s` and `s ^ 1`.
    [[nodiscard]] static std::uint32_t arc_stop(std::uint32_t nodes, std::uint32_t arc) {
        return nodes + nodes % 2 + 2 * arc;
    }

    /// @param ring The stops in the order of the walk, from the root.
    tour_potentials(std::vector<std::uint32_t> ring, std::vector<double> potentials)
        : ring_(std::move(ring)),
          own_(std::move(potentials)),
          slice_of_(3 * own_.size() + 1),
          position_(slice_of_.size()),
          slice_length_(8 + static_cast<std::uint32_t>(4 * std::sqrt(own_.size()))) {
        slice_evenly();
    }

    [[nodiscard]] double operator[](std::uint32_t node) const {
        return own_[node] + links_[slice_of_[node]].shift;
    }

    /// Hangs the subtree below the stop `down` from `parent`, by its node `top`, and adds `shift`
    /// to its potentials. `down` then leads to `top`.
    void move(std::uint32_t down, std::uint32_t top, std::uint32_t parent, double shift) {
        const std::uint32_t up = down ^ 1U;
        for (const std::uint32_t stop : {down, up, parent}) {
            cut(slice_of_[stop], position_[stop] + 1);
        }
        for (const std::uint32_t stop : {down, up, top}) {
            cut(slice_of_[stop], position_[stop]);
        }
        const std::uint32_t opening = slice_of_[down];
        const std::uint32_t closing = slice_of_[up];
        const std::uint32_t first = links_[opening].next;
        const std::uint32_t last = links_[closing].previous;
        shift_slices(first, last, shift);
        join(links_[opening].previous, links_[closing].next);
        join(last, first);
        join(links_[slice_of_[top]].previous, closing);
        join(opening, slice_of_[top]);
        join(closing, links_[slice_of_[parent]].next);
        join(slice_of_[parent], opening);
        if (steps_ > ring_.size()) {
            lay_out();
        }
    }

private:
    struct slice_link {
        double shift;
        std::uint32_t next;
        std::uint32_t previous;
    };
    struct slice_span {
        std::uint32_t begin;
        std::uint32_t end;
    };

    void join(std::uint32_t before, std::uint32_t after) {
        links_[before].next = after;
        links_[after].previous = before;
    }

    /// Works inwards from both ends, so that two loads are under way at once.
    void shift_slices(std::uint32_t first, std::uint32_t last, double shift) {
        for (; first != last; first = links_[first].next) {
            links_[last].shift += shift;
            last = links_[last].previous;
            if (first == last) {
                break;
            }
            links_[first].shift += shift;
            steps_ += 2;
        }
        links_[first].shift += shift;
        steps_ += 2;
    }

    /// The shorter part becomes a new slice.
    void cut(std::uint32_t slice, std::uint32_t at) {
        const auto [begin, end] = spans_[slice];
        assert(begin <= at && at <= end);
        if (at == begin || at == end) {
            return;
        }
        const auto added = static_cast<std::uint32_t>(links_.size());
        const slice_link link = links_[slice];
        const bool front = at - begin < end - at;
        const slice_span part = front ? slice_span{begin, at} : slice_span{at, end};
        spans_[slice] = front ? slice_span{at, end} : slice_span{begin, at};
        spans_.push_back(part);
        links_.push_back(link);
        join(front ? link.previous : slice, added);
        join(added, front ? slice : link.next);
        for (std::uint32_t k = part.begin; k < part.end; ++k) {
            slice_of_[ring_[k]] = added;
        }
    }

    void lay_out() {
        for (std::uint32_t node = 0; node < own_.size(); ++node) {
            own_[node] = (*this)[node];
        }
        spare_.clear();
        for (std::uint32_t slice = slice_of_[ring_.front()]; spare_.size() < ring_.size();
             slice = links_[slice].next) {
            spare_.insert(spare_.end(), ring_.begin() + spans_[slice].begin,
                          ring_.begin() + spans_[slice].end);
        }
        assert(spare_.size() == ring_.size());
        ring_.swap(spare_);
        slice_evenly();
    }

    void slice_evenly() {
        const auto stops = static_cast<std::uint32_t>(ring_.size());
        const std::uint32_t count = (stops + slice_length_ - 1) / slice_length_;
        links_.clear();
        spans_.clear();
        for (std::uint32_t slice = 0; slice < count; ++slice) {
            const slice_span part{slice * slice_length_,
                                  (std::min)(stops, (slice + 1) * slice_length_)};
            links_.push_back({0, (slice + 1) % count, (slice + count - 1) % count});
            spans_.push_back(part);
            for (std::uint32_t k = part.begin; k < part.end; ++k) {
                slice_of_[ring_[k]] = slice;
                position_[ring_[k]] = k;
            }
        }
        steps_ = 0;
    }

    std::vector<std::uint32_t> ring_;
    std::vector<std::uint32_t> spare_;
    std::vector<double> own_;  ///< By node: its potential less its slice's shift.
    std::vector<std::uint32_t> slice_of_;
    std::vector<std::uint32_t> position_;
    std::vector<slice_link> links_;
    std::vector<slice_span> spans_;
    std::uint32_t slice_length_ = 0;
    std::size_t steps_ = 0;  ///< From slice to slice, since the array was laid out.
};

}  // namespace earthwork::detail
