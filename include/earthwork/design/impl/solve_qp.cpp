// A unit of earthwork::compiled, and the only one that parses Eigen's sparse solver.

#include <earthwork/design/impl/solve_qp.ipp>
