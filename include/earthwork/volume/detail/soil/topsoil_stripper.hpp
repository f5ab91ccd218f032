#pragma once

#include <earthwork/terrain/detail/polygon/region_clipper.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/detail/pads/panel_overlay.hpp>
#include <earthwork/volume/detail/tracts/tract.hpp>
#include <earthwork/volume/detail/tracts/tract_rules.hpp>
#include <earthwork/volume/topsoil.hpp>

#include <optional>

namespace earthwork::detail {

inline void check(const topsoil_depths& depths) {
    require_not_negative(depths.stripped, "the depth of topsoil stripped");
    require_not_negative(depths.replaced, "the depth of topsoil replaced");
}

/// The rules for tracts of the subsoil.
[[nodiscard]] inline tract_rules rules_under(const topsoil_depths& depths) {
    const horizon stripped{the_ground, -depths.stripped};
    tract_rules rules{.working_heights = {{{the_design, -depths.replaced}, stripped}}};
    if (depths.replaced_within) {
        rules.regions.push_back(*depths.replaced_within);
        rules.working_heights.push_back({{the_design}, stripped});
    }
    return rules;
}

/// Takes the topsoil out of pieces and tracts. Each block of work makes its own. The depths must
/// have passed `check`, and must outlive it.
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
            strip(part, replaced, account);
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

    void split(tract& whole, topsoil_account& account, function_ref<void(tract&)> visit) const {
        strip(whole, !lawns_ || lawns_->holds(whole.centre) ? depths_->replaced : 0, account);
        visit(whole);
    }

private:
    template <class Part>
    void strip(Part& part, double replaced, topsoil_account& account) const {
        lift(part, -depths_->stripped, -replaced);
        const double area = area_of(part);
        account.stripped.value += area * depths_->stripped;
        account.replaced.value += area * replaced;
    }

    const topsoil_depths* depths_;
    std::optional<region_clipper> lawns_;
};

}  // namespace earthwork::detail
