#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/measure/estimate_survey_errors.hpp>
#include <earthwork/measure/uncertainty.hpp>
#include <earthwork/terrain/named_region.hpp>
#include <earthwork/volume/volumes.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// For `measure_change`.
struct change_options {
    std::optional<region> boundary{};   ///< Of the whole. Without one, all that both cover.
    std::vector<named_region> parts{};  ///< Each is measured by itself too.
    /// The limit of detection: a place counts in full where the surveys differ by more.
    double threshold = 0;
    survey_errors errors{};  ///< As far as they are known.
    /// Ground that has not moved. Errors that are left at 0 are estimated from it, and its bias
    /// counts as a systematic error unless it is removed.
    std::optional<region> stable{};
    bool remove_bias = false;  ///< Lowers the later survey by the stable ground's bias.
    execution run{};
};

/// The change in one area. Cut is ground that has gone, and fill is ground that has come.
struct measured_change {
    std::string name{};  ///< Empty for the whole.
    volumes total{};
    /// Beyond the threshold, with the area of that. Its net is biased: take the net from `total`.
    volumes detected{};
    volume_uncertainty uncertainty{};  ///< Of the net of `total`.
};

/// What has moved and how far to trust it, from `measure_change`.
struct change_result {
    measured_change whole{};
    std::vector<measured_change> parts{};
    std::optional<stable_ground> stable{};
    survey_errors errors{};  ///< As they were used.
    std::vector<warning> warnings{};

    // What was measured.
    surface before{};
    surface after{};  ///< Less any bias that was removed.
    change_options options{};
};

/// What has moved between two surveys, exactly: nothing is resampled, and the threshold's own
/// contour is followed through each facet. Random errors are those of the coarser survey's nodes.
/// @throws invalid_input for a threshold below 0, `remove_bias` without stable ground, or as
/// `cut_fill`, `uncertainty_of` and `estimate_survey_errors` do.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE change_result measure_change(const surface& before,
                                                            const surface& after,
                                                            const change_options& options = {});

/// The area whose change in height lies from one value up to another.
struct change_band {
    double from = 0;
    double to = 0;
    double area = 0;
};

/// The whole area in up to about 25 bands of a round width, from 100,000 evenly spread places. The
/// first and the last band reach on to the extremes of those. No change lies in the middle of a
/// band.
[[nodiscard]] EARTHWORK_INLINE std::vector<change_band> change_histogram(
    const change_result& change);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/measure/impl/measure_change.ipp>
#endif
