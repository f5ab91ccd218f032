#pragma once

// Priority-Flood (Barnes, Lehman and Mulla, 2014), outwards from one pit and over faces. Water
// crosses a side at its lower end, so a face is entered at the least, over all paths to it, of the
// highest crossing on the path. Invariant: faces are entered in the order of that level, and all
// that is under water in a face is connected once it has been entered, since a face is flat.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/measure/detail/storage/flood_meshes.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <queue>
#include <vector>

namespace earthwork::detail {

/// All that the water covers before it spills. Places are from the mesh's origin.
struct flooded_hollow {
    point3 bottom{};
    point3 spill{};
    bool spills_at_edge = false;
    point3 deepest{};
    point3 exit{};  ///< Where the water that spills first meets the edge of the survey.
    std::vector<std::uint32_t> faces{};  ///< In the order entered.
    std::vector<double> entries{};       ///< The level above which each is connected.
    /// For those entered below the spill, and some more: no shore above this height lies in it.
    std::vector<double> tops{};
};

/// The mesh must outlive it.
template <class Mesh>
class priority_flood {
public:
    explicit priority_flood(const Mesh& mesh) : mesh_(&mesh), entered_(mesh.size()) {}

    [[nodiscard]] flooded_hollow from(std::uint32_t f, const execution& run) && {
        found_.bottom = (std::ranges::min)(mesh_->corners(f), {}, &point3::z);
        while (step_down(f)) {
        }
        found_.spill = found_.deepest = lowest_ = found_.bottom;
        enter(f);
        // The list of faces is also the queue of those whose sides are still to be tried.
        for (std::size_t next = 0;
             exit_.z > found_.spill.z && (next < found_.faces.size() || rise()); ++next) {
            constexpr std::size_t between_reports = 1U << 16U;
            if (next % between_reports == 0 &&
                !may_go_on(run, {"flooding",
                                 static_cast<double>(next) / static_cast<double>(mesh_->size())})) {
                throw cancelled();
            }
            try_sides(found_.faces[next]);
        }
        if (!found_.spills_at_edge && found_.spill.z > found_.bottom.z) {
            found_.spill = last_sill();
            found_.spills_at_edge = exit_.z == found_.spill.z;
        }
        found_.exit = exit_;
        return std::move(found_);
    }

private:
    struct waiting {
        double level;
        std::uint32_t into;
        std::uint32_t from;  ///< `no_face` for a wall, whose sill is then in `walls_`.

        bool operator<(const waiting& other) const { return level > other.level; }
    };

    /// Moves the bottom down the steepest edge from it, or from the level ground round it.
    bool step_down(std::uint32_t& f) {
        const point3 here = found_.bottom;
        double steepest = 0;
        std::vector<std::uint32_t> round{f};
        entered_[f] = true;
        for (std::size_t next = 0; next < round.size(); ++next) {
            const triangle t = mesh_->corners(round[next]);
            const face beside = mesh_->beside(round[next]);
            for (std::size_t i = 0; i < 3; ++i) {
                const double fall =
                    (here.z - t[i].z) / std::hypot(t[i].x - here.x, t[i].y - here.y);
                if (fall > steepest) {
                    steepest = fall;
                    found_.bottom = t[i];
                    f = round[next];
                }
                const point3& to = t[(i + 1) % 3];
                const bool touches = t[i] == here || to == here ||
                                     (steepest == 0 && (std::min)(t[i].z, to.z) == here.z);
                if (touches && beside[i] != no_face && !entered_[beside[i]]) {
                    entered_[beside[i]] = true;
                    round.push_back(beside[i]);
                }
            }
        }
        for (const std::uint32_t seen : round) {
            entered_[seen] = false;
        }
        return steepest > 0;
    }

    void enter(std::uint32_t f) {
        entered_[f] = true;
        found_.faces.push_back(f);
        found_.entries.push_back(found_.spill.z);
    }

    void try_sides(std::uint32_t f) {
        const triangle t = mesh_->corners(f);
        const face beside = mesh_->beside(f);
        found_.tops.push_back((std::max)({t[0].z, t[1].z, t[2].z}));
        for (std::size_t i = 0; i < 3; ++i) {
            const point3& to = t[i == 2 ? 0 : i + 1];
            if (to.z < lowest_.z) {
                lowest_ = to;
            }
            if (beside[i] == no_face) {
                found_.tops.back() = HUGE_VAL;
                try_rim(t[i], to);
            } else if (!entered_[beside[i]]) {
                reach({(std::min)(t[i].z, to.z), beside[i], f});
            }
        }
    }

    void reach(const waiting& next) {
        if (next.level <= found_.spill.z) {
            enter(next.into);
        } else if (next.level < exit_.z) {
            shore_.push(next);
        }
    }

    void try_rim(const point3& a, const point3& b) {
        if ((std::min)(a.z, b.z) >= exit_.z) {
            return;
        }
        for (const rim_crossing& crossing : mesh_->beyond(a, b)) {
            if (crossing.into == no_face) {
                exit_ = crossing.sill.z < exit_.z ? crossing.sill : exit_;
            } else if (!entered_[crossing.into]) {
                walls_.push_back(crossing);
                reach({crossing.sill.z, crossing.into, no_face});
            }
        }
    }

    /// Raises the water to the lowest crossing. False if that leads off the survey.
    bool rise() {
        while (!shore_.empty() && entered_[shore_.top().into]) {
            shore_.pop();
        }
        if (shore_.empty() || exit_.z <= shore_.top().level) {
            assert(std::isfinite(exit_.z));
            found_.spill = exit_;
            found_.deepest = lowest_;
            found_.spills_at_edge = true;
            return false;
        }
        last_ = shore_.top();
        shore_.pop();
        assert(last_.level >= found_.spill.z);
        found_.deepest = last_.level > found_.spill.z ? lowest_ : found_.deepest;
        found_.spill.z = last_.level;
        enter(last_.into);
        return true;
    }

    /// Where the water last rose over: the lower end of a side, or a wall's sill.
    [[nodiscard]] point3 last_sill() const {
        if (last_.from == no_face) {
            return std::ranges::find_if(walls_,
                                        [&](const rim_crossing& wall) {
                                            return wall.into == last_.into &&
                                                   wall.sill.z == last_.level;
                                        })
                ->sill;
        }
        const triangle t = mesh_->corners(last_.from);
        const face beside = mesh_->beside(last_.from);
        const auto i =
            static_cast<std::size_t>(std::ranges::find(beside, last_.into) - beside.begin());
        return t[i].z <= t[(i + 1) % 3].z ? t[i] : t[(i + 1) % 3];
    }

    const Mesh* mesh_;
    std::vector<bool> entered_;
    std::priority_queue<waiting> shore_;
    std::vector<rim_crossing> walls_;
    waiting last_{};
    point3 lowest_{};  ///< Of the faces entered, some of which may lie beyond the spill.
    point3 exit_{0, 0, HUGE_VAL};  ///< The lowest way off the survey from the faces entered.
    flooded_hollow found_;         ///< Its spill is at the water's level so far.
};

}  // namespace earthwork::detail
