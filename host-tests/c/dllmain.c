/* A mod that calls libgxt from its DllMain gets an error, and does not hang. Built as that DLL, and as its game. */
#include <stdio.h>
#include <windows.h>

#include "gxt.h"

#ifdef AS_MOD
BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, void *reserved) {
  if (reason == DLL_PROCESS_ATTACH) puts(gxt_make_key() ? "a key" : gxt_last_error());
  if (reason == DLL_PROCESS_ATTACH) gxt_start();
  fflush(stdout);
  return TRUE;
}
#else
int main(void) { return !LoadLibraryA("mod.dll") || !gxt_make_key(); }
#endif
