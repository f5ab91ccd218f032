#pragma once

#include <earthwork/terrain/detail/overlay/facets.hpp>
#include <earthwork/terrain/detail/polygon/region_clipper.hpp>
#include <earthwork/volume/detail/pads/fall_line_ends.hpp>
#include <earthwork/volume/detail/pads/slope_set.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// What a tile of a sector was found to lie on.
struct tile_survey {
    double clear_area = 0;  ///< In plan: all but where the face is buried.
    double deepest = 0;     ///< Of its cut or fill.
    bool deepens = false;   ///< Somewhere the ground runs away from the face.
};

/// What ends a fall line: the ground, or for a cut any fill that stands on it; a pad; and the end
/// of the survey or the boundary. Each block of work makes its own. What it is given must outlive
/// it.
class slope_base {
public:
    slope_base(const pad_site& site, const panel_set& pads, const slope_set& fills,
               fall_line_ends& ends)
        : site_(&site),
          pads_(&pads),
          fills_(&fills),
          ends_(&ends),
          ground_(site.ground, site.origin) {
        if (site.boundary) {
            clipper_.emplace(*site.boundary, site.origin);
        }
    }

    /// Ends the sector's lines at all that they meet in a band.
    tile_survey survey(const slope_sector& sector, const sector_band& band) {
        const piece tile = sector.outline_of(band);
        sector_ = &sector;
        height_tolerance_ = site_->height_tolerance(sector.source.flat);
        found_ = {.clear_area = area_of(tile)};
        pads_->for_each_in(tile.bounds(), [&](const panel& top) {
            block_unless_sliver(claim_of(top).part_of(tile));
        });
        ends_->settle();
        if (!ends_->swept()) {
            return found_;
        }
        std::vector<panel_claim> in_fill;
        fills_->add_claims(in_fill, sector, tile);
        for (const panel_claim& claim : in_fill) {
            note_depth_in(claim, tile);
        }
        if (in_fill.empty()) {
            survey_ground(tile);
        } else {
            for_each_unclaimed(tile, std::move(in_fill), site_->length_tolerance, [&](piece& rest) {
                if (!is_sliver(rest, site_->touch())) {
                    survey_ground(rest);
                }
            });
        }
        ends_->settle();
        return found_;
    }

private:
    /// Of the fill or the cut: zero or less where the face is buried.
    [[nodiscard]] double depth(const corner& c) const {
        return sector_->sign() * c.working_height();
    }

    void note_depth_in(const panel_claim& fill, const piece& tile) {
        const auto is_deeper = [&](const corner& c) {
            return fill.lead.height(c.place()) > found_.deepest;
        };
        if (std::ranges::none_of(tile, is_deeper)) {
            return;
        }
        if (const piece under = fill.part_of(tile); !is_sliver(under, site_->touch())) {
            for (const corner& c : under) {
                found_.deepest = (std::max)(found_.deepest, fill.lead.height(c.place()));
            }
        }
    }

    void block_unless_sliver(const piece& obstacle) {
        if (!is_sliver(obstacle, site_->touch())) {
            ends_->block(obstacle);
        }
    }

    /// Visits the parts that have ground within the boundary.
    void split(piece whole, part_visitor visit) {
        if (clipper_) {
            clipper_->split(whole, [&](const piece& inside) { ground_.split(inside, visit); });
        } else {
            ground_.split(whole, visit);
        }
    }

    void survey_ground(const piece& tile) {
        const double least_area = site_->length_tolerance * length_of(tile.bounds().size());
        double covered = 0;
        split(tile, [&](piece& part, const facet& flat) {
            const double area = area_of(part);
            covered += area;
            if (area > least_area || !is_sliver(part, site_->length_tolerance)) {
                survey_facet(part, flat, area);
            }
        });
        if (area_of(tile) - covered > least_area) {
            block_gaps(tile, 0);
        }
    }

    void survey_facet(piece& part, const facet& flat, double area) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (corner& c : part) {
            const double ground = flat.height(c.place());
            c.ground = std::abs(c.design - ground) > height_tolerance_ ? ground : c.design;
            low = (std::min)(low, depth(c));
            high = (std::max)(high, depth(c));
        }
        if (high <= 0) {
            found_.clear_area -= area;
            ends_->block(part);
            return;
        }
        const point2 gradient{sector_->source.flat.slope_x, sector_->source.flat.slope_y};
        found_.deepens = found_.deepens || dot(flat.slope - gradient, gradient) > 0;
        found_.deepest = (std::max)(found_.deepest, high);
        if (low <= 0) {
            survey_daylight(part);
        }
    }

    /// A face that only touches the ground ends there too.
    void survey_daylight(const piece& part) {
        piece buried;
        clip(
            part, [&](const corner& c) { return -depth(c); }, buried);
        found_.clear_area -= area_of(buried);
        const corner* from = buried.end() - 1;
        for (const corner& to : buried) {
            if (sector_->is_wedge() && sector_->run_of(to.place()) <= site_->touch()) {
                ends_->block(part);
                return;
            }
            if ((std::min)(depth(*from), depth(to)) >= -height_tolerance_) {
                ends_->stop_at(from->place(), to.place());
            }
            from = &to;
        }
        ends_->block(buried);
    }

    /// Blocks what has no ground. A tile is halved until that is the rest of a few facets.
    void block_gaps(const piece& tile, int halvings) {
        constexpr std::size_t few_facets = 12;
        constexpr int most_halvings = 40;  // Any number of facets may meet in one place.
        double covered = 0;
        std::size_t count = 0;
        split(tile, [&](const piece& part, const facet&) {
            covered += area_of(part);
            ++count;
        });
        const box bounds = tile.bounds();
        if (area_of(tile) - covered <= site_->length_tolerance * length_of(bounds.size())) {
            return;
        }
        if (count <= few_facets || halvings == most_halvings ||
            length_of(bounds.size()) < site_->least_step()) {
            std::vector<panel> parts;
            split(tile, [&](const piece& part, const facet&) {
                add_panel(parts, part, {}, site_->length_tolerance);
            });
            const panel_set ground(std::move(parts));
            for_each_unclaimed(tile, claims_in(ground, bounds), site_->length_tolerance,
                               [&](const piece& gap) { block_unless_sliver(gap); });
            return;
        }
        // Off centre, so as not to run along the lines of a grid.
        const point2 middle = bounds.low + 0.4913713 * bounds.size();
        const point2 across = bounds.size().x > bounds.size().y ? point2{1, 0} : point2{0, 1};
        piece half;
        for (const double side : {1.0, -1.0}) {
            clip(
                tile, [&](const corner& c) { return side * dot(across, c.place() - middle); },
                half);
            block_gaps(half, halvings + 1);
        }
    }

    const pad_site* site_;
    const panel_set* pads_;
    const slope_set* fills_;
    fall_line_ends* ends_;
    facets ground_;
    std::optional<region_clipper> clipper_;
    const slope_sector* sector_ = nullptr;
    double height_tolerance_ = 0;
    tile_survey found_;
};

}  // namespace earthwork::detail
