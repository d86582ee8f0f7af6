/* Has a program on Linux see the disk of a Mac: it ignores letter case, takes no path of 1,024 bytes,
   and has no /proc/self/fdinfo. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { LIMIT = 1024 };

/* Spells each part of a path as the disk does. Null if the path cannot be had. */
static const char *resolve(const char *path, char *spelt) {
  errno = strlen(path) >= LIMIT ? ENAMETOOLONG : ENOENT;
  if (errno == ENAMETOOLONG || strstr(path, "/proc/self/fdinfo") == path) return NULL;
  strcpy(spelt, path);
  for (char *part = spelt; *part && access(spelt, F_OK) != 0; part += strcspn(part, "/")) {
    part += strspn(part, "/");
    size_t length = strcspn(part, "/");
    char first = *part;
    *part = 0;
    DIR *folder = opendir(part == spelt ? "." : spelt);
    *part = first;
    if (!folder) break;
    for (struct dirent *entry; (entry = readdir(folder));)
      if (strlen(entry->d_name) == length && !strncasecmp(entry->d_name, part, length)) memcpy(part, entry->d_name, length);
    closedir(folder);
  }
  return spelt;
}

/* Each takes its arguments as words. Another name in C keeps it clear of the headers' declarations. */
#define WRAP(name, failure, ...)                                         \
  long own_##name(long, long, long, long, long) __asm__(#name);          \
  long own_##name(long a, long b, long c, long d, long e) {              \
    long *paths[] = {__VA_ARGS__};                                       \
    char spelt[2][LIMIT];                                                \
    for (size_t index = 0; index < sizeof paths / sizeof *paths; index++) \
      if (*paths[index] && !(*paths[index] = (long)resolve((char *)*paths[index], spelt[index]))) return failure; \
    return ((long (*)(long, long, long, long, long))dlsym(RTLD_NEXT, #name))(a, b, c, d, e); \
  }
WRAP(open64, -1, &a)
WRAP(fopen, 0, &a)
WRAP(fopen64, 0, &a)
WRAP(freopen, 0, &a)
WRAP(freopen64, 0, &a)
WRAP(mkdir, -1, &a)
WRAP(chmod, -1, &a)
WRAP(remove, -1, &a)
WRAP(rename, -1, &a, &b)
WRAP(symlink, -1, &b)
WRAP(statx, -1, &b)
