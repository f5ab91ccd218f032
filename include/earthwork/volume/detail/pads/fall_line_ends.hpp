#pragma once

// Where each fall line of a sector first meets an obstacle: a visibility problem, solved as the
// lower envelope of the obstacles' near edges. Invariant: the spans cover the lines from 0 to 1 in
// order, and each is straight in plan. Obstacles are given as areas, so a line that slips between
// two edges by rounding is stopped by the next.

#include <earthwork/volume/detail/pads/pad_site.hpp>
#include <earthwork/volume/detail/pads/slope_sector.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// The ends of the fall lines of one sector at a time. The site and the sector must outlive it.
class fall_line_ends {
public:
    explicit fall_line_ends(const pad_site& site)
        : tolerance_(site.length_tolerance), touch_(site.touch()), least_run_(site.least_step()) {}

    /// With every line open, as far as a run.
    void start(const slope_sector& sector, double run) {
        sector_ = &sector;
        spans_.assign(1, {0, 1, 0, 0, true});
        extend(run);
    }

    /// Carries the open lines on to a longer run.
    void extend(double run) {
        slack_ = tolerance_ / sector_->width(run);
        for (line_span& span : spans_) {
            if (span.open) {
                span.first_run = span.last_run = run;
            }
        }
    }

    /// Ends the lines that enter a convex obstacle, which may be a mere segment, once `settle` is
    /// called.
    void block(const piece& obstacle) {
        line_end before = end_at(obstacle[obstacle.size() - 1].place());
        line_span all{1, 0, 0, 0};
        bool at_apex = false;
        for (const corner& c : obstacle) {
            const line_end here = end_at(c.place());
            if (is_apex(here.run)) {
                at_apex = true;
            } else {
                all.first = (std::min)(all.first, here.line);
                all.last = (std::max)(all.last, here.line);
                if (!is_apex(before.run) && here.line < before.line) {
                    waiting_.push_back({here.line, before.line, here.run, before.run});
                }
            }
            before = here;
        }
        if (at_apex) {
            stop_at(all);
        }
    }

    /// Ends the lines that cross an anticlockwise edge of an obstacle. Edges that are likely to
    /// be the nearest go first this way, so that most others change nothing.
    void stop_at(point2 from, point2 to) {
        const line_end last = end_at(from);
        const line_end first = end_at(to);
        if (!is_apex(first.run) && !is_apex(last.run)) {
            stop_at({first.line, last.line, first.run, last.run});
        }
    }

    void settle() {
        for (const line_span& edge : waiting_) {
            stop_at(edge);
        }
        waiting_.clear();
    }

    /// From the first line that is still open to the last.
    [[nodiscard]] std::optional<sector_band> open_lines() const {
        return band_of([](const line_span& span) { return span.open; });
    }

    /// The least band that holds all the lines from their feet to their ends.
    [[nodiscard]] std::optional<sector_band> swept() const {
        const std::optional<sector_band> band =
            band_of([&](const line_span& span) { return span.longest() > touch_; });
        return band && band->to > least_run_ ? band : std::nullopt;
    }

    /// Calls `visit(chain)` for each stretch of the pad's edge whose lines have a length, with its
    /// first foot, the corners among their ends, and its last foot. The visitor may change the
    /// chain.
    template <class Visit>
    void for_each_chain(const Visit& visit) const {
        polyline chain;
        line_end last{0, 0};
        const auto reach = [&](line_end end) {
            end.run = end.run > touch_ ? end.run : 0;
            if (end.run > 0 && chain.empty()) {
                chain.push_back(sector_->place(last.line, 0));
            }
            if (!chain.empty()) {
                add_corner(chain, sector_->place(end.line, end.run));
            }
            if (end.run == 0 && !chain.empty()) {
                visit(chain);
                chain.clear();
            }
            last = end;
        };
        for (std::size_t i = 0; i < spans_.size(); ++i) {
            if (!is_hairline(i)) {
                reach({spans_[i].first, spans_[i].first_run});
                reach({spans_[i].last, spans_[i].last_run});
            }
        }
        reach({last.line, 0});
    }

private:
    struct line_end {
        double line;
        double run;
    };

    /// Neighbouring lines that end on one straight segment.
    struct line_span {
        double first;
        double last;
        double first_run;
        double last_run;
        bool open = false;  ///< They have met nothing so far.

        [[nodiscard]] double longest() const { return (std::max)(first_run, last_run); }
    };

    [[nodiscard]] bool is_apex(double run) const {
        return sector_->is_wedge() && run <= least_run_;
    }

    [[nodiscard]] line_end end_at(point2 place) const {
        const double run = (std::max)(sector_->run_of(place), 0.0);
        const double width = sector_->width(run);
        const double offset = sector_->offset_of(place);
        if (offset <= tolerance_) {
            return {0, run};
        }
        return {offset < width - tolerance_ ? offset / width : 1, run};
    }

    [[nodiscard]] double run_on(const line_span& span, double line) const {
        if (span.first_run == span.last_run || line <= span.first) {
            return span.first_run;
        }
        if (line >= span.last) {
            return span.last_run;
        }
        const double behind = (line - span.first) * sector_->width(span.first_run);
        const double ahead = (span.last - line) * sector_->width(span.last_run);
        return span.first_run + behind / (behind + ahead) * (span.last_run - span.first_run);
    }

    [[nodiscard]] line_span part_of(const line_span& span, double first, double last) const {
        return {first, last, run_on(span, first), run_on(span, last), span.open};
    }

    /// The lines, among those that both cover, on which an edge comes before the span that stands.
    [[nodiscard]] std::optional<sector_band> gain_of(const line_span& edge,
                                                     const line_span& span) const {
        const double first = (std::max)(span.first, edge.first);
        const double last = (std::min)(span.last, edge.last);
        const line_span old = part_of(span, first, last);
        const line_span fresh = part_of(edge, first, last);
        const double at_first = old.first_run - fresh.first_run;
        const double at_last = old.last_run - fresh.last_run;
        if (at_first <= tolerance_ && at_last <= tolerance_) {
            return std::nullopt;
        }
        if (at_first >= -tolerance_ && at_last >= -tolerance_) {
            return sector_band{first, last};
        }
        // Over both widths, the difference of two runs is linear across the lines.
        const double a = at_first * sector_->width(old.last_run) * sector_->width(fresh.last_run);
        const double b = at_last * sector_->width(old.first_run) * sector_->width(fresh.first_run);
        const double crossing = first + a / (a - b) * (last - first);
        return at_first > 0 ? sector_band{first, crossing} : sector_band{crossing, last};
    }

    void stop_at(const line_span& edge) {
        if (edge.last - edge.first <= slack_) {
            return;
        }
        auto span = std::partition_point(spans_.begin(), spans_.end(), [&](const line_span& s) {
            return s.last <= edge.first + slack_;
        });
        bool follows = false;  // The span before is a part of this edge.
        for (; span != spans_.end() && span->first < edge.last - slack_; ++span) {
            const std::optional<sector_band> gain = gain_of(edge, *span);
            if (!gain) {
                follows = false;
                continue;
            }
            const line_span old = *span;
            const bool keeps_start = gain->first > old.first + slack_;
            const bool keeps_end = gain->last < old.last - slack_;
            const double last = keeps_end ? gain->last : old.last;
            if (keeps_start) {
                *span = part_of(old, old.first, gain->first);
                span = spans_.insert(span + 1, part_of(edge, gain->first, last));
            } else if (follows) {
                span = spans_.erase(span) - 1;
                *span = part_of(edge, span->first, last);
            } else {
                *span = part_of(edge, old.first, last);
            }
            if (keeps_end) {
                span = spans_.insert(span + 1, part_of(old, last, old.last));
            }
            follows = !keeps_end;
        }
    }

    /// A spike or a notch that is too narrow to be more than rounding.
    [[nodiscard]] bool is_hairline(std::size_t i) const {
        const double longest = (std::max)({spans_[i].longest(), i > 0 ? spans_[i - 1].last_run : 0,
                                           i + 1 < spans_.size() ? spans_[i + 1].first_run : 0});
        return longest > touch_ &&
               (spans_[i].last - spans_[i].first) * sector_->width(longest) <= touch_ / 4;
    }

    template <class Wanted>
    [[nodiscard]] std::optional<sector_band> band_of(const Wanted& wanted) const {
        std::optional<sector_band> band;
        for (std::size_t i = 0; i < spans_.size(); ++i) {
            if (wanted(spans_[i]) && !is_hairline(i)) {
                band = {band ? band->first : spans_[i].first, spans_[i].last, 0,
                        (std::max)(band ? band->to : 0, spans_[i].longest())};
            }
        }
        return band;
    }

    /// Takes the place of the corners before it that it makes straight.
    void add_corner(polyline& chain, point2 p) const {
        while (chain.size() > 1) {
            const point2 chord = p - chain[chain.size() - 2];
            const double bulge = cross(chain.back() - chain[chain.size() - 2], chord);
            if (bulge * bulge > tolerance_ * tolerance_ * dot(chord, chord)) {
                break;
            }
            chain.pop_back();
        }
        chain.push_back(p);
    }

    double tolerance_;
    double touch_;
    /// No slope is shorter. So close to the apex of a wedge, rounding would throw long shadows.
    double least_run_;
    double slack_ = 0;  ///< The length tolerance, as a share of the lines.
    const slope_sector* sector_ = nullptr;
    std::vector<line_span> spans_;
    std::vector<line_span> waiting_;
};

}  // namespace earthwork::detail
