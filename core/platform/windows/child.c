// Windows cannot copy a process, so the child is a new one that loads this same module: the program itself,
// or rundll32 if this is a DLL. Functions are named to it by their offsets in the module.
#include "platform/child.h"

#include "base/integers.h"
#include "base/memory.h"
#include "platform/windows/win32.h"

#include <math.h>
#include <psapi.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <wchar.h>

// The child's whole command line, when it is this program. Its standard input is the pipe.
#define CHILD_COMMAND L"scntex-child-process"

enum { PIPE_BYTES = 1 << 20 };

// It is laid over a system object, whose declared type differs.
typedef struct __attribute__((may_alias)) windows_child {
    HANDLE pipe, moved; // the event is set when a transfer ends
    HANDLE process;     // in the parent
    HANDLE job;         // the parent's ends the child when it is closed; the child's limits its memory
} windows_child;

// The first thing sent. The context follows, and the child answers with a scntex_error.
typedef struct assignment {
    uintptr_t prepare, work; // 0 for none
    size_t context_size;
} assignment;

static windows_child *system_of(const scntex_child *end) {
    return (windows_child *)&end->system;
}

static bool await_transfer(scntex_child *end, scntex_error *error) {
    while (scntex_proceed(end->observer, end->fraction, error)) {
        if (WaitForSingleObject(system_of(end)->moved, SCNTEX_CHILD_TICK_MILLISECONDS) == WAIT_OBJECT_0)
            return true;
        if (!scntex_child_bear_tick(end, error))
            return false;
    }
    return false;
}

static bool transfer(scntex_child *end, bool sending, char *data, size_t size, scntex_error *error) {
    HANDLE pipe = system_of(end)->pipe;
    for (DWORD moved = 0; size > 0; data += moved, size -= moved) {
        const DWORD piece = (DWORD)scntex_min_size(size, PIPE_BYTES);
        OVERLAPPED request = {.hEvent = system_of(end)->moved};
        if (!(sending ? WriteFile(pipe, data, piece, NULL, &request)
                      : ReadFile(pipe, data, piece, NULL, &request)) &&
            GetLastError() != ERROR_IO_PENDING)
            return scntex_child_fail_crashed(end, error);
        const bool ended = await_transfer(end, error);
        if (!ended)
            CancelIoEx(pipe, &request);
        // Even a cancelled request has the data until it is over.
        const bool done = GetOverlappedResult(pipe, &request, &moved, TRUE);
        if (!ended || !done)
            return ended && scntex_child_fail_crashed(end, error);
    }
    return true;
}

bool scntex_child_send(scntex_child *end, const void *data, size_t size, scntex_error *error) {
    return transfer(end, true, (char *)data, size, error);
}

bool scntex_child_receive(scntex_child *end, void *data, size_t size, scntex_error *error) {
    return transfer(end, false, data, size, error);
}

static bool limit_job(HANDLE job, DWORD flags, size_t bytes) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags = flags,
                                                   .ProcessMemoryLimit = bytes};
    return SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
}

void scntex_child_limit_growth(const scntex_child *self, double bytes) {
    PROCESS_MEMORY_COUNTERS memory = {0};
    const bool limited =
        bytes < (double)PTRDIFF_MAX && K32GetProcessMemoryInfo(GetCurrentProcess(), &memory, sizeof memory);
    limit_job(system_of(self)->job, limited ? JOB_OBJECT_LIMIT_PROCESS_MEMORY : 0,
              limited ? memory.PagefileUsage + (size_t)bytes : 0);
}

static _Noreturn void die(int number) {
    TerminateProcess(GetCurrentProcess(), (UINT)number);
    _exit(number);
}

static LONG WINAPI die_of_fault(EXCEPTION_POINTERS *fault) {
    (void)fault;
    die(EXIT_FAILURE);
}

// No dialog, debugger or crash report may keep the parent waiting.
static void silence_faults(void) {
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
    SetUnhandledExceptionFilter(die_of_fault);
    _set_error_mode(_OUT_TO_STDERR);
    signal(SIGABRT, _exit);
}

// The child's life. It is exported for rundll32, whose arguments it does not need.
void scntex_live_as_child(void);
void scntex_live_as_child(void) {
    silence_faults();
    scntex_child self = {.name = "the parent", .patience = INFINITY};
    *system_of(&self) = (windows_child){.pipe = GetStdHandle(STD_INPUT_HANDLE),
                                        .moved = CreateEventW(NULL, TRUE, FALSE, NULL),
                                        .job = CreateJobObjectW(NULL, NULL)};
    AssignProcessToJobObject(system_of(&self)->job, GetCurrentProcess());

    assignment task;
    void *context = scntex_child_receive(&self, &task, sizeof task, NULL)
                        ? scntex_alloc(task.context_size, 1, NULL)
                        : NULL;
    if (!context || !scntex_child_receive(&self, context, task.context_size, NULL))
        die(EXIT_FAILURE);
    const uintptr_t base = (uintptr_t)scntex_own_module();
    scntex_error error = {0};
    const bool ready =
        !task.prepare || ((bool (*)(void *, scntex_error *))(base + task.prepare))(context, &error);
    if (scntex_child_send(&self, &error, sizeof error, NULL) && ready)
        ((scntex_child_work *)(base + task.work))(&self, context);
    // What was sent is lost if the pipe closes before it is read.
    scntex_child_receive(&self, &(char){0}, 1, NULL);
    die(EXIT_SUCCESS);
}

// Runs before main, in any program that this is linked into.
__attribute__((constructor)) static void become_child_if_asked(void) {
    if (scntex_own_module() == GetModuleHandleW(NULL) && wcscmp(GetCommandLineW(), CHILD_COMMAND) == 0)
        scntex_live_as_child();
}

// Only a named pipe can be waited on with a time limit. It has one instance, and we take its other end at
// once.
static HANDLE open_pipe(windows_child *parent) {
    static atomic_uint count;
    wchar_t name[MAX_PATH];
    swprintf(name, MAX_PATH, L"\\\\.\\pipe\\scntex-%lx-%lx-%x", GetCurrentProcessId(), GetTickCount(),
             count++);
    parent->pipe =
        CreateNamedPipeW(name, PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                         PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS, 1, PIPE_BYTES, PIPE_BYTES, 0, NULL);
    SECURITY_ATTRIBUTES inherited = {.nLength = sizeof inherited, .bInheritHandle = TRUE};
    return parent->pipe == INVALID_HANDLE_VALUE
               ? INVALID_HANDLE_VALUE
               : CreateFileW(name, GENERIC_READ | GENERIC_WRITE, 0, &inherited, OPEN_EXISTING,
                             FILE_FLAG_OVERLAPPED, NULL);
}

typedef struct launch {
    wchar_t program[SCNTEX_PATH_SIZE], command[2 * SCNTEX_PATH_SIZE];
    wchar_t folder[SCNTEX_PATH_SIZE]; // the program's, where the DLLs that ours needs may be
} launch;

static bool plan_launch(launch *plan) {
    wchar_t module[SCNTEX_PATH_SIZE];
    if (!GetModuleFileNameW(NULL, plan->program, SCNTEX_PATH_SIZE) ||
        !GetModuleFileNameW(scntex_own_module(), module, SCNTEX_PATH_SIZE))
        return false;
    if (scntex_own_module() == GetModuleHandleW(NULL)) {
        wcscpy(plan->command, CHILD_COMMAND);
        plan->folder[0] = L'\0';
        return true;
    }
    *wcsrchr(wcscpy(plan->folder, plan->program), L'\\') = L'\0';
    swprintf(plan->command, SCNTEX_COUNT_OF(plan->command), L"rundll32 \"%ls\",scntex_live_as_child", module);
    return GetSystemDirectoryW(plan->program, MAX_PATH) && wcscat(plan->program, L"\\rundll32.exe");
}

// The child inherits the one handle, and has no console, so Ctrl-C does not reach it.
static bool create_process(windows_child *parent, HANDLE pipe) {
    launch plan;
    union {
        max_align_t alignment;
        char bytes[256];
    } attributes;
    STARTUPINFOEXW start = {.StartupInfo = {.cb = sizeof start,
                                            .dwFlags = STARTF_USESTDHANDLES | STARTF_FORCEOFFFEEDBACK,
                                            .hStdInput = pipe},
                            .lpAttributeList = (void *)&attributes};
    if (!plan_launch(&plan) ||
        !InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &(SIZE_T){sizeof attributes}))
        return scntex_note_last_error();
    PROCESS_INFORMATION made = {0};
    const bool created =
        (UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, &pipe,
                                   sizeof pipe, NULL, NULL) &&
         CreateProcessW(plan.program, plan.command, NULL, NULL, TRUE,
                        DETACHED_PROCESS | EXTENDED_STARTUPINFO_PRESENT, NULL,
                        *plan.folder ? plan.folder : NULL, &start.StartupInfo, &made)) ||
        scntex_note_last_error();
    DeleteProcThreadAttributeList(start.lpAttributeList);
    if (!created)
        return false;
    parent->process = made.hProcess;
    CloseHandle(made.hThread);
    // Until it has its assignment, it ends by itself if we do.
    parent->job = CreateJobObjectW(NULL, NULL);
    limit_job(parent->job, JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE, 0);
    AssignProcessToJobObject(parent->job, made.hProcess);
    return true;
}

static void close_handles(const windows_child *parent) {
    const HANDLE handles[] = {parent->pipe, parent->moved, parent->process, parent->job};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(handles); i++)
        if (handles[i] && handles[i] != INVALID_HANDLE_VALUE)
            CloseHandle(handles[i]);
}

static bool start_process(scntex_child *child, scntex_error *error) {
    windows_child *parent = system_of(child);
    *parent = (windows_child){.moved = CreateEventW(NULL, TRUE, FALSE, NULL)};
    HANDLE pipe = parent->moved ? open_pipe(parent) : INVALID_HANDLE_VALUE;
    const bool started =
        (pipe != INVALID_HANDLE_VALUE ? create_process(parent, pipe) : scntex_note_last_error()) ||
        scntex_fail_system("start a process for", child->name, error);
    if (pipe != INVALID_HANDLE_VALUE)
        CloseHandle(pipe);
    if (!started)
        close_handles(parent);
    return started;
}

bool scntex_child_start(scntex_child *child, const scntex_child_job *job, scntex_error *error) {
    if (!start_process(child, error))
        return false;
    child->seconds_charged = 0;
    scntex_team_add_process(&child->task, (intptr_t)system_of(child)->process);

    const uintptr_t base = (uintptr_t)scntex_own_module();
    const assignment task = {job->prepare ? (uintptr_t)job->prepare - base : 0, (uintptr_t)job->work - base,
                             job->context_size};
    scntex_error answer;
    const bool ready =
        scntex_child_send(child, &task, sizeof task, error) &&
        scntex_child_send(child, job->context, job->context_size, error) &&
        scntex_child_receive(child, &answer, sizeof answer, error) &&
        (answer.status == SCNTEX_OK || scntex_fail(error, answer.status, "%s", answer.message));
    if (!ready)
        scntex_child_stop(child);
    return ready;
}

void scntex_child_stop(scntex_child *child) {
    scntex_team_remove(&child->task);
    if (TerminateProcess(system_of(child)->process, EXIT_FAILURE))
        WaitForSingleObject(system_of(child)->process, INFINITE);
    close_handles(system_of(child));
}
