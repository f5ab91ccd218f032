// A unit of earthwork::compiled.

#include <earthwork/report/impl/comparison_tables.ipp>
#include <earthwork/report/impl/profile_tables.ipp>
