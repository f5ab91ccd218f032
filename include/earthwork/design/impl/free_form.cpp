// A unit of earthwork::compiled.

#include <earthwork/design/impl/fit_free_form.ipp>
