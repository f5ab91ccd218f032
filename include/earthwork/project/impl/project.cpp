// A unit of earthwork::compiled.

#ifdef EARTHWORK_WITH_PROJECT
#include <earthwork/project/impl/read_project.ipp>
#include <earthwork/project/impl/result_json.ipp>
#endif
