#pragma once

// Carries the sectors of a slope out to daylight. Each is surveyed in bands of growing length until
// every fall line has met something. What the lines sweep is a monotone polygon on the pad's edge,
// and is cut into convex parts by ear clipping. Invariant: from the pad to any place in a part, the
// face is clear of its base all the way.

#include <earthwork/volume/detail/pads/slope_base.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Each block of work makes its own. What it is given must outlive it.
class slope_runner {
public:
    /// @param fills What cuts go through. Empty for fills.
    slope_runner(const pad_site& site, const panel_set& pads, const slope_set& fills)
        : site_(&site), ends_(site), base_(site, pads, fills, ends_) {}

    // It points into itself.
    slope_runner(const slope_runner&) = delete;
    slope_runner& operator=(const slope_runner&) = delete;
    ~slope_runner() = default;

    /// Nothing if every line ends where it starts.
    /// @throws invalid_input if the slope runs on for ever.
    [[nodiscard]] std::optional<built_sector> run(const slope_sector& sector) {
        // So long that the narrowest wedge is far wider than rounding, and yet at the pad's edge.
        const double probe = 1e5 * site_->touch();
        ends_.start(sector, probe);

        const tile_survey at_foot = base_.survey(sector, {.to = probe});
        const std::optional<sector_band> leaving = ends_.swept();
        if (!leaving) {
            return std::nullopt;
        }
        built_sector built{.sector = sector, .foot_depth = at_foot.deepest};
        // Most slopes meet the ground a little sooner or later than they would if it were level.
        const double first_run = 1.4 * at_foot.deepest / sector.source.flat.slope() + 2 * probe;
        const double clear_area =
            survey_bands(built, {leaving->first, leaving->last, 0, first_run});

        built.swept = ends_.swept().value_or(*leaving);

        double area = 0;
        ends_.for_each_chain([&](polyline& chain) { area += add_parts(built, chain); });
        const sector_band& last = bands_.back();
        if (clear_area - area > site_->touch() * (last.to + sector.width(last.to))) {
            built.cover = built.parts;  // Some of the bands are in shadow.
            return built;
        }
        for (sector_band band : bands_) {
            band.to = (std::min)(band.to, built.swept.to);
            if (band.from < band.to) {
                add_panel(built.cover, sector.outline_of(band), sector.source,
                          site_->length_tolerance);
            }
        }
        return built;
    }

private:
    /// Returns the area of the bands in which the face is not buried.
    double survey_bands(built_sector& built, sector_band band) {
        // Of the first run: ground that close to the slope's own steepness is taken to equal it.
        constexpr double endless = 1e4;
        const double longest =
            site_->ground.as_plane() != nullptr && !site_->boundary ? endless * band.to : HUGE_VAL;
        bands_.assign(1, band);
        double clear_area = 0;
        while (true) {
            ends_.extend(band.to);
            const tile_survey found = base_.survey(built.sector, band);
            clear_area += found.clear_area;
            built.deepens = built.deepens || found.deepens;
            const std::optional<sector_band> open = ends_.open_lines();
            if (!open) {
                return clear_area;
            }
            if (band.to > longest) {
                refuse_endless(built.sector, (open->first + open->last) / 2);
            }
            band = {band.first, band.last, band.to, 1.6 * band.to};
            if (2 * (open->last - open->first) < band.last - band.first) {
                band =
                    bands_.emplace_back(sector_band{open->first, open->last, band.from, band.to});
            }
            bands_.back().to = band.to;
        }
    }

    [[noreturn]] void refuse_endless(const slope_sector& sector, double line) const {
        const point2 place = site_->origin + sector.place(line, 0);
        throw invalid_input(text("the ", name_of(sector.source.kind), " slope of pad ",
                                 site_->labels[sector.source.pad], " from ", place,
                                 " never meets the ground, which is as steep as it is"),
                            {.elements = {sector.source.pad}, .place = place});
    }

    /// Any run of convex corners of such a chain is an ear. Returns the area.
    double add_parts(built_sector& built, polyline& chain) const {
        double area = 0;
        for (std::size_t before = 0; chain.size() > 2 && chain.size() != before;) {
            before = chain.size();
            std::size_t kept = 1;
            piece ear;
            ear.add(built.sector.corner_at(chain[0]));
            for (std::size_t i = 1; i < before; ++i) {
                const point2 from = ear[ear.size() - 1].place();
                const corner here = built.sector.corner_at(chain[i]);
                ear.add(here);
                if (i + 1 < before && ear.size() < panel::most_corners &&
                    cross(chain[i] - from, chain[i + 1] - from) > 0) {
                    continue;
                }
                if (!ear.empty()) {
                    area += area_of(ear);
                    add_panel(built.parts, ear, built.sector.source, site_->length_tolerance);
                }
                chain[kept++] = chain[i];
                ear.clear();
                ear.add(here);
            }
            chain.resize(kept);
        }
        return area;
    }

    const pad_site* site_;
    fall_line_ends ends_;
    slope_base base_;

    std::vector<sector_band> bands_;  ///< Surveyed for this sector. Those of one width are joined.
};

}  // namespace earthwork::detail
