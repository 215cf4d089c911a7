/*
 * Preloaded into a program under test, this gives it a computer that misbehaves. FaultyComputer.java is the other half.
 * FAULTS names a folder that holds:
 *   clock    eight bytes: what to add to the wall clock (microseconds)
 *   boot     the boot's name, and the second of CLOCK_BOOTTIME at which it is to have begun
 *   hang     while this exists, closing a terminal does not return
 *   synced/  if this exists, it gets each file's and folder's content as of its last sync, named by inode
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static int control = -1;
static int synced = -1;
static volatile int64_t *offset;
static int (*true_clock)(clockid_t, struct timespec *);

static void shut(int fd) { syscall(SYS_close, fd); }

__attribute__((constructor)) static void start(void) {
    control = openat(AT_FDCWD, getenv("FAULTS"), O_DIRECTORY | O_CLOEXEC);
    synced = openat(control, "synced", O_DIRECTORY | O_CLOEXEC);
    int clock = openat(control, "clock", O_RDONLY);
    offset = mmap(NULL, sizeof *offset, PROT_READ, MAP_SHARED, clock, 0);
    shut(clock);
}

int clock_gettime(clockid_t clock, struct timespec *time) {
    if (!true_clock) true_clock = dlsym(RTLD_NEXT, "clock_gettime");
    int status = true_clock(clock, time);
    if (clock == CLOCK_REALTIME && offset) {
        int64_t nanos = time->tv_sec * 1000000000LL + time->tv_nsec + *offset * 1000;
        time->tv_sec = nanos / 1000000000;
        time->tv_nsec = nanos % 1000000000;
    }
    return status;
}

static int pretend(int wants_uptime) {
    char name[64];
    double began = 0;
    struct timespec now;
    FILE *boot = fdopen(openat(control, "boot", O_RDONLY), "r");
    if (fscanf(boot, "%63s %lf", name, &began) != 2) abort();
    fclose(boot);
    clock_gettime(CLOCK_BOOTTIME, &now);
    int fd = memfd_create("proc", 0);
    if (wants_uptime) dprintf(fd, "%lld.%02ld 0\n", (long long) (now.tv_sec - (long long) began), now.tv_nsec / 10000000);
    else dprintf(fd, "%s\n", name);
    lseek(fd, 0, SEEK_SET);
    return fd;
}

int open64(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    if (!strcmp(path, "/proc/uptime")) return pretend(1);
    if (!strcmp(path, "/proc/sys/kernel/random/boot_id")) return pretend(0);
    return openat(AT_FDCWD, path, flags, mode);
}

int open(const char *path, int flags, ...) __attribute__((alias("open64")));

int close(int fd) {
    struct stat facts;
    int is_pseudo_terminal = !fstat(fd, &facts) && S_ISCHR(facts.st_mode) && (facts.st_rdev >> 8 & 0xFFF) == 136;
    while (is_pseudo_terminal && !faccessat(control, "hang", F_OK, 0)) {
        shut(openat(control, "hung", O_CREAT | O_WRONLY, 0600));
        usleep(100000);
    }
    return syscall(SYS_close, fd);
}

/* A second name keeps the inode's number from being given to another file. */
static void pin(int folder, const char *path, ino_t inode) {
    char name[32];
    snprintf(name, sizeof name, "pin-%lu", (unsigned long) inode);
    linkat(folder, path, synced, name, AT_SYMLINK_FOLLOW);
}

static int remember(int fd) {
    struct stat facts;
    char self[32], draft[32], name[32];
    if (synced < 0 || fstat(fd, &facts)) return 0;
    snprintf(self, sizeof self, "/proc/self/fd/%d", fd);
    snprintf(draft, sizeof draft, "draft-%ld", syscall(SYS_gettid));
    snprintf(name, sizeof name, "%lu", (unsigned long) facts.st_ino);
    int in = openat(AT_FDCWD, self, O_RDONLY);
    int out = openat(synced, draft, O_CREAT | O_TRUNC | O_WRONLY, 0600);
    if (S_ISDIR(facts.st_mode)) {
        DIR *folder = fdopendir(in);
        for (struct dirent *entry; (entry = readdir(folder));) {
            if (!strcmp(entry->d_name, ".") || !strcmp(entry->d_name, "..")) continue;
            if (entry->d_type != DT_DIR) pin(in, entry->d_name, entry->d_ino);
            dprintf(out, "%c %lu %s\n", entry->d_type == DT_DIR ? 'd' : 'f', (unsigned long) entry->d_ino, entry->d_name);
        }
        closedir(folder);
    } else {
        pin(AT_FDCWD, self, facts.st_ino);
        for (off_t done = 0; done < facts.st_size && sendfile(out, in, &done, facts.st_size - done) > 0;) {}
        shut(in);
    }
    shut(out);
    return renameat(synced, draft, synced, name);
}

int fsync(int fd) { return synced < 0 ? syscall(SYS_fsync, fd) : remember(fd); }

int fdatasync(int fd) { return fsync(fd); }

int rename(const char *from, const char *to) {
    struct stat facts, kept;
    char name[32];
    if (synced >= 0 && !stat(from, &facts) && S_ISREG(facts.st_mode)) {
        snprintf(name, sizeof name, "%lu", (unsigned long) facts.st_ino);
        if (facts.st_size != (fstatat(synced, name, &kept, 0) ? 0 : kept.st_size)) {
            int log = openat(control, "unsynced-renames", O_CREAT | O_APPEND | O_WRONLY, 0600);
            dprintf(log, "%s\n", to);
            shut(log);
        }
    }
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
