// Marks what a shared build of the library exports. Everything else in it is hidden.
#pragma once

#if defined(__GNUC__)
#define REXAM_API __attribute__((visibility("default")))
#else
#define REXAM_API
#endif
