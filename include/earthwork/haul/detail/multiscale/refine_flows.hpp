#pragma once

// From a plan between clusters to one between their members, by the north-west corner rule on each
// cluster and each flow, with the members in order across the line of haul. Volume is conserved
// exactly, and flows without a cycle stay without one.

#include <earthwork/haul/detail/multiscale/clusters.hpp>
#include <earthwork/haul/detail/pricing/pair_pricing.hpp>
#include <earthwork/haul/detail/simplex/flow_index.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

namespace earthwork::detail {

/// A volume of a terminal or of a flow, and how far to the left it lies.
struct haul_parcel {
    double offset;
    std::uint32_t owner;
    std::int64_t volume;
};

/// Deals two equal totals against each other from right to left, which crosses no routes and closes
/// no cycle. Calls `match(owner in a, owner in b, volume)`.
template <class Match>
void deal_parcels(std::span<haul_parcel> a, std::span<haul_parcel> b, const Match& match) {
    for (const std::span<haul_parcel> parcels : {a, b}) {
        std::sort(parcels.begin(), parcels.end(), [](const haul_parcel& p, const haul_parcel& q) {
            return std::tie(p.offset, p.owner) < std::tie(q.offset, q.owner);
        });
    }
    for (std::size_t i = 0, j = 0; i < a.size() && j < b.size();) {
        const std::int64_t volume = (std::min)(a[i].volume, b[j].volume);
        match(a[i].owner, b[j].owner, volume);
        a[i].volume -= volume;
        b[j].volume -= volume;
        i += a[i].volume == 0 ? 1U : 0U;
        j += b[j].volume == 0 ? 1U : 0U;
    }
}

/// Shares out the flows between clusters among their members. A forest stays a forest, so the
/// result can start the simplex method.
class flow_refiner {
public:
    flow_refiner(const clustered_terminals& coarse, std::span<const haul_flow> flows,
                 const terminal_set& fine)
        : coarse_(&coarse), fine_(&fine), flows_(flows), shares_of_(2 * flows.size()) {
        const flow_index index(coarse.ends, flows);
        shares_.reserve(fine.all.size() + 2 * flows.size());
        for (std::uint32_t node = 0; node < coarse.ends.size(); ++node) {
            share_out(node, index.at(node));
        }
        for (const std::uint32_t k : index.at(coarse.ends.outside())) {
            const auto at = static_cast<std::uint32_t>(shares_.size());
            shares_of_[2 * k + (flows[k].arc.tail == coarse.ends.outside() ? 0 : 1)] = {at, at + 1};
            shares_.push_back({0, fine.outside(), flows[k].volume});
        }
    }

    [[nodiscard]] std::vector<haul_flow> flows(const pair_costs& costs) && {
        std::vector<haul_flow> refined;
        refined.reserve(fine_->size());
        const auto part = [&](terminal_run run) {
            return std::span(shares_).subspan(run.first, run.size());
        };
        const auto add = [&](std::uint32_t tail, std::uint32_t head, std::int64_t volume) {
            const bool left_over = tail == fine_->outside() || head == fine_->outside();
            refined.push_back(
                {left_over ? haul_arc{tail, head, forbidden} : costs.arc(*fine_, tail, head),
                 volume});
        };
        for (std::size_t k = 0; k < flows_.size(); ++k) {
            deal_parcels(part(shares_of_[2 * k]), part(shares_of_[2 * k + 1]), add);
        }
        return refined;
    }

private:
    /// A unit vector from a cluster to the other end of one of its flows.
    [[nodiscard]] point2 heading(std::uint32_t node, std::uint32_t flow) const {
        const haul_arc& arc = flows_[flow].arc;
        const std::uint32_t other = arc.tail == node ? arc.head : arc.tail;
        const terminal_set& ends = coarse_->ends;
        return other == ends.outside()
                   ? point2{}
                   : haul_cost::straight_line::gradient(ends[node].place, ends[other].place);
    }

    void share_out(std::uint32_t node, std::span<const std::uint32_t> flows) {
        const bool source = node < coarse_->ends.sources;
        const auto offset = [&](std::uint32_t member) {
            return to_point2((*fine_)[member].place) - to_point2(coarse_->ends[node].place);
        };
        point2 mean;
        for (const std::uint32_t k : flows) {
            mean = mean + static_cast<double>(flows_[k].volume) * heading(node, k);
        }
        routes_.clear();
        for (const std::uint32_t k : flows) {
            routes_.push_back({cross(mean, heading(node, k)), k, flows_[k].volume});
        }
        members_.clear();
        for (std::uint32_t i = coarse_->members[node].first; i < coarse_->members[node].last; ++i) {
            members_.push_back({cross(mean, offset(i)), i, (*fine_)[i].volume});
        }
        deal_parcels(routes_, members_, [&](std::uint32_t k, std::uint32_t i, std::int64_t volume) {
            terminal_run& run = shares_of_[2 * k + (source ? 0 : 1)];
            const auto at = static_cast<std::uint32_t>(shares_.size());
            run = {run.size() == 0 ? at : run.first, at + 1};
            shares_.push_back({(source ? 1 : -1) * cross(heading(node, k), offset(i)), i, volume});
        });
    }

    const clustered_terminals* coarse_;
    const terminal_set* fine_;
    std::span<const haul_flow> flows_;
    std::vector<haul_parcel> shares_;
    std::vector<terminal_run> shares_of_;  ///< For each flow, those of its tail and of its head.
    std::vector<haul_parcel> routes_;
    std::vector<haul_parcel> members_;
};

/// Every allowed pair of members of the clusters that the arcs join.
[[nodiscard]] inline std::vector<haul_arc> refine_arcs(const clustered_terminals& coarse,
                                                       std::span<const haul_arc> arcs,
                                                       const terminal_set& fine,
                                                       const pair_costs& costs) {
    std::vector<haul_arc> refined;
    for (const haul_arc& arc : arcs) {
        if (arc.tail == coarse.ends.outside() || arc.head == coarse.ends.outside()) {
            continue;
        }
        const terminal_run tails = coarse.members[arc.tail];
        const terminal_run heads = coarse.members[arc.head];
        for (std::uint32_t tail = tails.first; tail < tails.last; ++tail) {
            for (std::uint32_t head = heads.first; head < heads.last; ++head) {
                if (const haul_arc pair = costs.arc(fine, tail, head); pair.cost != forbidden) {
                    refined.push_back(pair);
                }
            }
        }
    }
    return refined;
}

}  // namespace earthwork::detail
