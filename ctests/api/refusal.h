/* Checks of a refusal: its status, the words of its message, and the NULL that it leaves. */
#ifndef REFUSAL_H
#define REFUSAL_H

#include <string.h>

#include "../support.h"

static stc_error error;

static void check_refusal(int32_t status, int32_t expected, const char *words, const char *file,
                          int line) {
  check_at(status == expected && error.status == status, stc_status_name(status), file, line);
  check_at(strstr(error.message, words) != NULL, error.message, file, line);
}

#define REFUSED(call, kind, words) check_refusal(call, STC_ERROR_##kind, words, __FILE__, __LINE__)

/* Calls `function` with an out-pointer to `type` that holds rubbish, and an error. */
#define REFUSED_TO_MAKE(type, kind, words, function, ...)       \
  do {                                                          \
    type *made = (void *)&error;                                \
    REFUSED(function(__VA_ARGS__, &made, &error), kind, words); \
    CHECK(made == NULL);                                        \
    CHECK(function(__VA_ARGS__, &made, NULL) == error.status);  \
  } while (0)

#define IDS(...) ((const int32_t[]){__VA_ARGS__})
#define INTEGERS(...) ((const int64_t[]){__VA_ARGS__})
#define REALS(...) ((const double[]){__VA_ARGS__})

#endif
