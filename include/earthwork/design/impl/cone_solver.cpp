// A unit of earthwork::compiled.

#include <earthwork/design/impl/cone_solver.ipp>
