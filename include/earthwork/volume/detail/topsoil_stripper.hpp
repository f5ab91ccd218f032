#pragma once

#include <earthwork/terrain/detail/region_clipper.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/detail/panel_overlay.hpp>
#include <earthwork/volume/topsoil.hpp>

#include <optional>

namespace earthwork::detail {

inline void check(const topsoil_depths& depths) {
    require_not_negative(depths.stripped, "the depth of topsoil stripped");
    require_not_negative(depths.replaced, "the depth of topsoil replaced");
}

/// Takes the topsoil out of pieces. Each block of work makes its own. The depths must have passed
/// `check`, and must outlive it.
class topsoil_stripper {
public:
    topsoil_stripper(const topsoil_depths& depths, point2 origin) : depths_(&depths) {
        if (depths.replaced_within) {
            lawns_.emplace(*depths.replaced_within, origin);
        }
    }

    /// Visits the piece as subsoil, from the stripped ground to the underside of the new topsoil,
    /// and adds its topsoil to the account. The piece may be changed.
    void split(piece& whole, topsoil_account& account, piece_visitor visit) {
        const auto lower = [&](piece& part, double replaced) {
            for (corner& c : part) {
                c.ground -= depths_->stripped;
                c.design -= replaced;
            }
            const double area = area_of(part);
            account.stripped.value += area * depths_->stripped;
            account.replaced.value += area * replaced;
            visit(part);
        };
        if (!lawns_) {
            lower(whole, depths_->replaced);
            return;
        }
        split_by_cover(
            whole,
            [&](part_visitor inside) {
                piece all = whole;
                lawns_->split(all, [&](piece& part) { inside(part, facet{}); });
            },
            [&](piece& part, const facet&) { lower(part, depths_->replaced); },
            [&](piece& rest) { lower(rest, 0); });
    }

private:
    const topsoil_depths* depths_;
    std::optional<region_clipper> lawns_;
};

}  // namespace earthwork::detail
