#ifndef GXT_INSTANCE_H
#define GXT_INSTANCE_H

/* The output of an export, which the caller frees. NULL on failure. */
char *gxt_instance_call(const char *name, const char *input);

/* Sets this thread's error, and returns NULL. */
char *gxt_fail(const char *format, ...);
void gxt_clear_error(void);

#endif
