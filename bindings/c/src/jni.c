/* The one entry for the Java binding. It declares what it needs of JNI itself, so that no JDK is needed to build it. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "gxt.h"
#include "system.h"

/* On 32-bit Windows a JVM calls with __stdcall, and finds the plain name. */
#if defined(_WIN32) && !defined(_WIN64) && defined(__GNUC__)
#define JNICALL __stdcall
#define PLAIN_NAME(name) __asm__("_" #name)
#elif defined(_WIN32) && !defined(_WIN64)
#define JNICALL __stdcall
#define PLAIN_NAME(name)
#else
#define JNICALL
#define PLAIN_NAME(name)
#endif

typedef void (*const *jni_env)(void);
typedef void *byte_array;

/* Places in the table of functions: the JNI specification, chapter 4. */
enum { GET_ARRAY_LENGTH = 171, NEW_BYTE_ARRAY = 176, GET_BYTE_ARRAY_REGION = 200, SET_BYTE_ARRAY_REGION = 208, EXCEPTION_CHECK = 228 };
typedef int32_t(JNICALL *get_length)(jni_env *, byte_array);
typedef byte_array(JNICALL *new_array)(jni_env *, int32_t);
typedef void(JNICALL *copy_region)(jni_env *, byte_array, int32_t start, int32_t length, char *bytes);
typedef unsigned char(JNICALL *check_exception)(jni_env *);

static void copy(jni_env *env, int direction, byte_array array, int32_t start, size_t length, char *bytes) {
  ((copy_region)(*env)[direction])(env, array, start, (int32_t)length, bytes);
  /* The bounds are right, but -Xcheck:jni wants the question asked. */
  ((check_exception)(*env)[EXCEPTION_CHECK])(env);
}

GXT_API byte_array JNICALL Java_gxt_NativeLibrary_call(jni_env *env, void *type, byte_array request)
    PLAIN_NAME(Java_gxt_NativeLibrary_call);
GXT_API void JNICALL JNI_OnUnload(void *machine, void *reserved) PLAIN_NAME(JNI_OnUnload);

/*
 * Takes an export's name, a zero and the input, as UTF-8, since JNI's own strings mangle emoji. Gives 0 and the output,
 * or 1 and the error. An empty request shuts the instance down. NULL means that memory ran out.
 */
byte_array JNICALL Java_gxt_NativeLibrary_call(jni_env *env, void *type, byte_array request) {
  (void)type;
  const size_t size = (size_t)((get_length)(*env)[GET_ARRAY_LENGTH])(env, request);
  if (size == 0) return gxt_shutdown(), request;
  char *name = calloc(size + 2, 1);
  if (!name) return NULL;
  copy(env, GET_BYTE_ARRAY_REGION, request, 0, size, name);
  char *output = gxt_call(name, name + strlen(name) + 1);
  gxt_wipe(name, size);
  free(name);

  char *text = output ? output : (char *)gxt_last_error(), has_failed = !output;
  const size_t length = strlen(text);
  byte_array reply = ((new_array)(*env)[NEW_BYTE_ARRAY])(env, (int32_t)length + 1);
  if (reply) copy(env, SET_BYTE_ARRAY_REGION, reply, 0, 1, &has_failed);
  if (reply) copy(env, SET_BYTE_ARRAY_REGION, reply, 1, length, text);
  gxt_wipe(output, length);
  gxt_free_string(output);
  return reply;
}

/* The library itself stays loaded, but a class loader that is gone should not keep its instance. */
void JNICALL JNI_OnUnload(void *machine, void *reserved) {
  (void)machine;
  (void)reserved;
  gxt_shutdown();
}
