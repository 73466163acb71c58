// Keeps something open until its standard input ends, as an editor or an engine would.
//
//     hold FILE SHARING   FILE_SHARE_ flags as a number. At the end it prints the size of what it holds.
//     hold --desktop      Wine's desktop, which is slow to start again.
#define WIN32_LEAN_AND_MEAN
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

int wmain(int count, wchar_t **arguments) {
    HANDLE file = NULL;
    if (count == 3)
        file = CreateFileW(arguments[1], GENERIC_READ, wcstoul(arguments[2], NULL, 10), NULL, OPEN_EXISTING,
                           0, NULL);
    else
        GetDesktopWindow();
    if (file == INVALID_HANDLE_VALUE)
        return EXIT_FAILURE;
    puts("holding");
    fflush(stdout);
    while (getchar() != EOF)
        continue;
    printf("%lu\n", GetFileSize(file, NULL));
    return EXIT_SUCCESS;
}
