// A unit of earthwork::compiled.

#include <earthwork/site/impl/compare_estimates.ipp>
#include <earthwork/site/impl/plan_site.ipp>
#include <earthwork/site/impl/site_works.ipp>
#include <earthwork/site/impl/works_by_method.ipp>
