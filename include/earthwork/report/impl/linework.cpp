// A unit of earthwork::compiled.

#include <earthwork/report/impl/design_layers.ipp>
#include <earthwork/report/impl/grading_plan.ipp>
#include <earthwork/report/impl/make_linework.ipp>
