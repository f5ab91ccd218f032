#pragma once

#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/transport_plan.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace support {

/// The most that a small table can move and its least cost, by successive shortest paths: a method
/// that has nothing in common with the library's.
class shortest_path_transport {
public:
    explicit shortest_path_transport(const earthwork::transport_table& table)
        : start_(table.supply.size() + table.demand.size()) {
        const std::size_t sources = table.supply.size();
        for (std::size_t i = 0; i < sources; ++i) {
            add(start_, i, table.supply[i], 0);
            for (std::size_t j = 0; j < table.demand.size(); ++j) {
                if (table.cost(i, j) != earthwork::forbidden) {
                    add(i, sources + j, table.supply[i], table.cost(i, j));
                }
            }
        }
        for (std::size_t j = 0; j < table.demand.size(); ++j) {
            add(sources + j, start_ + 1, table.demand[j], 0);
        }
        while (augment()) {
        }
    }

    double moved = 0;
    double cost = 0;

private:
    struct pipe {
        std::size_t from;
        std::size_t to;
        double room;
        double cost;
    };

    void add(std::size_t from, std::size_t to, double room, double unit_cost) {
        pipes_.push_back({from, to, room, unit_cost});
        pipes_.push_back({to, from, 0, -unit_cost});
    }

    bool augment() {
        std::vector<double> distance(start_ + 2, earthwork::forbidden);
        std::vector<std::size_t> via(distance.size());
        distance[start_] = 0;
        for (bool changed = true; changed;) {
            changed = false;
            for (std::size_t k = 0; k < pipes_.size(); ++k) {
                const pipe& p = pipes_[k];
                if (p.room > 1e-12 && distance[p.from] + p.cost < distance[p.to] - 1e-11) {
                    distance[p.to] = distance[p.from] + p.cost;
                    via[p.to] = k;
                    changed = true;
                }
            }
        }
        if (distance.back() == earthwork::forbidden) {
            return false;
        }
        double volume = earthwork::forbidden;
        for (std::size_t at = start_ + 1; at != start_; at = pipes_[via[at]].from) {
            volume = std::min(volume, pipes_[via[at]].room);
        }
        for (std::size_t at = start_ + 1; at != start_; at = pipes_[via[at]].from) {
            pipes_[via[at]].room -= volume;
            pipes_[via[at] ^ 1U].room += volume;
        }
        moved += volume;
        cost += volume * distance.back();
        return true;
    }

    std::size_t start_;
    std::vector<pipe> pipes_;
};

/// Every cost of a problem, written out.
template <class Policy>
[[nodiscard]] earthwork::transport_table table_of(const earthwork::transport_points& points,
                                                  const Policy& policy) {
    earthwork::transport_table table;
    for (const earthwork::transport_point& source : points.sources) {
        table.supply.push_back(source.volume);
        for (const earthwork::transport_point& sink : points.sinks) {
            table.costs.push_back(policy(source.place, sink.place));
        }
    }
    for (const earthwork::transport_point& sink : points.sinks) {
        table.demand.push_back(sink.volume);
    }
    return table;
}

}  // namespace support
