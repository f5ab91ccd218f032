#pragma once

#include <earthwork/design/free_form_design.hpp>
#include <earthwork/project/detail/json/site_json.hpp>

namespace earthwork::detail {

/// What a free surface has beyond the usual evidence and accounts.
inline json grading_json(const free_form_design& design) {
    const auto limit = [](const binding_limit& one) -> json {
        return {{"name", one.name},
                {"easing", one.easing},
                {"saving", one.saving},
                {"x", one.place.x},
                {"y", one.place.y}};
    };
    const auto hollow = [](const closed_hollow& one) -> json {
        return {{"zone", one.zone},   {"x", one.place.x},   {"y", one.place.y},
                {"depth", one.depth}, {"level", one.level}, {"area", one.area}};
    };
    return {{"vertices", design.vertices},
            {"spacing", design.spacing},
            {"iterations", design.iterations},
            {"daylight_step", design.daylight_step},
            {"face_area", design.face_area},
            {"binding", list_json(design.binding, limit)},
            {"hollows", list_json(design.hollows, hollow)}};
}

}  // namespace earthwork::detail
