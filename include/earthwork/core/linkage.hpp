#pragma once

// The library is header-only unless EARTHWORK_COMPILED is defined, as the CMake target
// earthwork::compiled does. The bodies in the files `*/impl/*.ipp` are then left out of the
// headers, and are compiled once, in the units `*/impl/*.cpp`. All of a program must use the same
// form.

#ifdef EARTHWORK_COMPILED
#define EARTHWORK_INLINE
#else
#define EARTHWORK_INLINE inline
#endif
