// A unit of earthwork::compiled.

#include <earthwork/measure/impl/estimate_survey_errors.ipp>
#include <earthwork/measure/impl/measure_change.ipp>
#include <earthwork/measure/impl/measure_piles.ipp>
#include <earthwork/measure/impl/uncertainty.ipp>
