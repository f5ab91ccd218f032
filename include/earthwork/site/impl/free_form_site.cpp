// A unit of earthwork::compiled.

#include <earthwork/site/impl/plan_free_form.ipp>
