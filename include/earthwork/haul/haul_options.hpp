#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/point.hpp>

#include <limits>
#include <string>
#include <vector>

namespace earthwork {

/// A cell, or any other part of a site, with its earthwork.
struct haul_place {
    double cut = 0;        ///< In the bank, the unfit part included.
    double fill = 0;       ///< As placed. It takes `fill / loosening` from the bank.
    point3 cut_centre{};   ///< Centre of gravity.
    point3 fill_centre{};  ///< Centre of gravity.
    double unfit = 0;      ///< The part of the cut that may go only to spoil.
    unsigned stage = 0;    ///< Its fill may take cut from this stage or a later one.
};

/// A place that sells soil.
struct borrow_pit {
    std::string name{};
    point3 place{};
    double capacity = std::numeric_limits<double>::infinity();  ///< Bank volume.
    double price = 0;  ///< Per bank volume, without the haul.
};

/// A place that takes soil.
struct spoil_tip {
    std::string name{};
    point3 place{};
    double capacity = std::numeric_limits<double>::infinity();  ///< Bank volume.
    double price = 0;  ///< Per bank volume, without the haul.
};

/// For `plan_haul`.
struct haul_options {
    double loosening = 1;  ///< The volume of fill that one unit of bank volume makes.
    double gap = 0;        ///< Stop at this proven relative gap. 0 asks for the optimum.
    double price = 1;      ///< Of carrying a unit of bank volume a unit of distance. Above zero.
    std::vector<borrow_pit> borrow_pits{};
    std::vector<spoil_tip> spoil_tips{};
    bool marginals = false;  ///< Whether to find `haul_plan::marginals`.
    execution run{};         ///< Cancelling returns a feasible plan with its true gap.
};

}  // namespace earthwork
