// Moved to platform/. Include this instead; this file is about to go.
#include "platform/watcher.h"
#define cli_watcher scntex_watcher
#define cli_watcher_create scntex_watcher_create
#define cli_watcher_destroy scntex_watcher_destroy
#include <time.h>
#define cli_watcher_now() ((struct timespec){.tv_sec = scntex_watcher_now()})
#define cli_watcher_follow(w, r, x, s, e) scntex_watcher_follow(w, r, x, (s).tv_sec, e)
#define cli_watcher_expect scntex_watcher_expect
