#include "platform/interrupt.h"

#include "platform/windows/win32.h"

#include <stdlib.h>

enum { REPEAT_MILLISECONDS = 1000 };

static atomic_bool interrupted;
static atomic_ullong caught_at;
static HANDLE event;

// Windows runs this on a new thread.
static BOOL WINAPI on_interrupt(DWORD kind) {
    unsigned long long now = GetTickCount64(), first = 0;
    if (!atomic_compare_exchange_strong(&caught_at, &first, now) && now > first + REPEAT_MILLISECONDS)
        return FALSE; // to the system's handler, which ends the process
    atomic_store(&interrupted, true);
    SetEvent(event);
    // When the console is closed, the process has some seconds left, or until this returns.
    if (kind != CTRL_C_EVENT && kind != CTRL_BREAK_EVENT)
        Sleep(INFINITE);
    return TRUE;
}

const atomic_bool *scntex_catch_interrupts(void) {
    if (!event) {
        event = CreateEventW(NULL, TRUE, FALSE, NULL);
        SetConsoleCtrlHandler(on_interrupt, TRUE);
    }
    return &interrupted;
}

HANDLE scntex_interrupt_event(void) {
    return event;
}

// They never break into a thread here.
void scntex_hold_interrupts(bool held) {
    (void)held;
}

void scntex_pass_on_interrupt(void) {
    if (atomic_load(&interrupted))
        exit((int)STATUS_CONTROL_C_EXIT);
}
