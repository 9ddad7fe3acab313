// For programs that were written for VeriFast, whose C has these names built in and converts more
// freely. Give the compiler `-include geist/dialect.h`.
#ifndef GEIST_DIALECT_H
#define GEIST_DIALECT_H

#include <assert.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__clang__)
#pragma clang diagnostic ignored "-Wincompatible-function-pointer-types"
#pragma clang diagnostic ignored "-Wint-conversion"
#elif defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wincompatible-pointer-types"
#pragma GCC diagnostic ignored "-Wint-conversion"
#endif

#endif
