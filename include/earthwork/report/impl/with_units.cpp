// A unit of earthwork::compiled.

#include <earthwork/report/impl/with_units.ipp>
