#pragma once

#include <earthwork/io/detail/formats/landxml_parser.hpp>
#include <earthwork/io/read.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE void read_with_pugixml(std::string_view all, const file_request& request,
                                        file_content& content) {
    landxml_parser(all, request, content).parse();
}

}  // namespace earthwork::detail
