#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/design/limits.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/volume/strata.hpp>
#include <earthwork/volume/topsoil.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// What a free surface makes least.
enum class free_form_aim : std::uint8_t {
    /// Cut and fill. Soil that a source or a sink handles beyond its least counts nine tenths, so
    /// they serve only for what the works have no use for.
    volume,
    cost,  ///< Digging by layer, and all of `free_form_prices` and of the sources and sinks.
};

/// Soil that comes to the works or leaves them: a pit, a tip, the spoil of foundations.
struct soil_exchange {
    std::string name{};
    std::optional<point2> place{};  ///< Without one, its haul costs nothing.
    limits volume{.low = 0};        ///< In the bank. Equal limits state it.
    double price = 0;               ///< Per bank volume, without the haul.
};

/// What `free_form_aim::cost` counts, beside the digging of each layer.
struct free_form_prices {
    double placing = 0;  ///< Per compacted volume.
    double haul = 0;     ///< Per bank volume and unit of distance.
    double loading = 0;  ///< Per bank volume that is dug or brought, however far it goes.
    double wall = 0;     ///< Per area of face.
    /// To be rid of a bank volume of unfit soil, if no sink with a place and an open limit takes
    /// it.
    double unfit = 0;
};

/// The aim, the soil and the prices of `fit_free_form`.
struct free_form_options {
    std::optional<region> boundary{};  ///< Without one, all the ground.
    free_form_aim aim = free_form_aim::volume;

    /// Balance means fill = loosening (cut fit for fill + sources - sinks), in exact volumes.
    double loosening = 1;
    bool balance = true;                   ///< Without it nothing is hauled, brought or sent.
    std::vector<soil_exchange> sources{};  ///< Of soil for the fill.
    std::vector<soil_exchange> sinks{};    ///< For cut that is left over.

    topsoil_depths topsoil{};    ///< Stripped from the works alone.
    earthwork::strata strata{};  ///< Without layers, one soil that costs nothing to dig.
    free_form_prices prices{};

    double gap = 1e-3;  ///< The relative gap at which the search may stop.
    execution run{};
};

}  // namespace earthwork
