#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/measure/detail/difference/sum_difference.hpp>
#include <earthwork/measure/detail/piles/bridged_area.hpp>
#include <earthwork/measure/detail/piles/toe_model.hpp>
#include <earthwork/measure/measure_piles.hpp>
#include <earthwork/volume/detail/pieces/local_pieces.hpp>

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace earthwork {

namespace detail {

/// Measures one of several piles. All that it is given must outlive it.
class pile_gauge {
public:
    pile_gauge(const surface& ground, const std::vector<named_region>& outlines, std::size_t index,
               const pile_options& options)
        : ground_(&ground),
          options_(&options),
          index_(index),
          request_{.boundary = outlines[index].outline,
                   .run = share_of(options.run, outlines.size())},
          pile_{outlines[index].name, outlines[index].outline} {
        const toe_model toe(ground, pile_.outline, zones_among(outlines), options.touching);
        pile_.toe = toe.summary();
        const pile_base* kind = std::get_if<pile_base>(&options.base);
        if (kind == nullptr) {
            pile_.base = std::get<surface>(options.base);
        } else if (toe.has_heights()) {
            pile_.base = toe.base(*kind);
        }
        measure();
        if (options.compare_bases && toe.has_heights() && pile_.area > 0) {
            compare(toe, kind);
        }
        if (kind != nullptr && pile_.area > 0) {
            doubt_toe(toe, *kind);
        }
        if (const tin* mesh = ground.as_tin()) {
            doubt_gaps(*mesh);
        }
    }

    [[nodiscard]] pile& result() { return pile_; }
    [[nodiscard]] const std::vector<warning>& warnings() const { return warnings_; }

private:
    [[nodiscard]] std::vector<toe_zone> zones_among(
        const std::vector<named_region>& outlines) const {
        const point2 margin{options_->touching, options_->touching};
        const box reach{pile_.outline.bounds().low - margin, pile_.outline.bounds().high + margin};
        std::vector<toe_zone> zones;
        for (const toe_override& stretch : options_->toe_overrides) {
            if (stretch.within.bounds().meets(reach)) {
                zones.push_back({&stretch.within, stretch.heights ? &*stretch.heights : nullptr});
            }
        }
        for (std::size_t i = 0; options_->skip_shared_toe && i < outlines.size(); ++i) {
            if (i != index_ && outlines[i].outline.bounds().meets(reach)) {
                zones.push_back({&outlines[i].outline, nullptr});
            }
        }
        return zones;
    }

    void measure() {
        request_.deepest_cut = pile_.base.has_value();
        const difference_sums sums =
            sum_difference(*ground_, pile_.base.value_or(surface()), request_);
        request_.deepest_cut = false;
        const bool known = pile_.base && sums.total.area > 0;
        pile_.volume = known ? sums.total.cut : no_height;
        pile_.below = known ? sums.total.fill : no_height;
        pile_.height = known ? (std::max)(sums.deepest_cut, 0.0) : no_height;
        pile_.area = sums.total.area;
        pile_.missing_area = sums.total.missing_area;
        if (options_->density) {
            pile_.weight = *options_->density * pile_.volume;
        }
        if (pile_.area == 0) {
            warn("has no heights inside its outline, and so no volume");
        } else if (pile_.missing_area > 0) {
            warn(hinted("has no heights on ", quoted_area(pile_.missing_area), " of its area of ",
                        quoted_area(pile_.outline.area()), ", and its volume lacks that part"));
        }
    }

    void compare(const toe_model& toe, const pile_base* chosen) {
        for (std::size_t i = 0; i < pile_base_names.size(); ++i) {
            if (const auto kind = static_cast<pile_base>(i); chosen != nullptr && kind == *chosen) {
                pile_.by_base.push_back({pile_.volume, pile_.below});
            } else {
                const volumes found = sum_difference(*ground_, toe.base(kind), request_).total;
                pile_.by_base.push_back({found.cut, found.fill});
            }
        }
    }

    void doubt_toe(const toe_model& toe, pile_base kind) {
        if (!toe.has_heights()) {
            warn(
                "has no toe with heights, and so no base and no volume; give it a level or a "
                "surface");
            return;
        }
        if (pile_.toe.missing > 0) {
            warn(hinted("has a toe that crosses a void or leaves the survey for ",
                        quoted_length(pile_.toe.missing), " of its length of ",
                        quoted_length(pile_.toe.length), "; its base is from the rest"));
        }
        if (toe.is_one_sided() && kind <= pile_base::triangulated) {
            warn(
                "has toe on one side only, which does not settle the slope of its base; give the "
                "rest its heights, or take a level");
        }
    }

    void doubt_gaps(const tin& mesh) {
        constexpr double worth_naming = 0.2;  // Of its area.
        if (const double area = bridged_area(mesh, pile_.outline);
            area > worth_naming * pile_.area) {
            warn(hinted("lies for ", quoted_area((std::min)(area, pile_.area)), " of its area of ",
                        quoted_area(pile_.area),
                        " under triangles far longer than its others; if its points are missing "
                        "there, or are in a class that was not read, its volume is too low"));
        }
    }

    void warn(const hinted_text& words) {
        warnings_.push_back(hinted("pile \"", pile_.name, "\" ", words)
                                .as_warning({{index_}, pile_.outline.bounds().centre()}));
    }

    const surface* ground_;
    const pile_options* options_;
    std::size_t index_;
    difference_request request_;
    pile pile_;
    std::vector<warning> warnings_;
};

}  // namespace detail

EARTHWORK_INLINE piles_result measure_piles(const surface& ground,
                                            const std::vector<named_region>& outlines,
                                            const pile_options& options) {
    detail::require_not_negative(options.touching, "`touching`");
    if (options.density) {
        detail::require_positive(*options.density, "the density");
    }
    std::vector<std::optional<detail::pile_gauge>> gauges(outlines.size());
    detail::for_each_block(outlines.size(), options.run, "piles",
                           [&](std::size_t i) { gauges[i].emplace(ground, outlines, i, options); });
    piles_result survey{.ground = ground, .options = options};
    for (std::optional<detail::pile_gauge>& gauge : gauges) {
        survey.piles.push_back(std::move(gauge->result()));
        survey.warnings.insert(survey.warnings.end(), gauge->warnings().begin(),
                               gauge->warnings().end());
    }
    const point2 margin{options.touching, options.touching};
    for (const toe_override& stretch : options.toe_overrides) {
        const box& own = stretch.within.bounds();
        if (std::ranges::none_of(survey.piles, [&](const pile& one) {
                return one.toe.skipped + one.toe.given > 0 &&
                       one.outline.bounds().meets({own.low - margin, own.high + margin});
            })) {
            survey.warnings.push_back(
                {detail::text("no toe passes through the polygons at ", own.centre(),
                              ", so they change no pile's base"),
                 {.place = own.centre()}});
        }
    }
    return survey;
}

}  // namespace earthwork
