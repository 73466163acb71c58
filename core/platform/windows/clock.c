#include "platform/clock.h"

#include "platform/windows/win32.h"

double scntex_seconds(void) {
    LARGE_INTEGER count, rate;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&rate);
    return (double)count.QuadPart / (double)rate.QuadPart;
}

double scntex_rough_seconds(void) {
    return (double)GetTickCount64() / 1000;
}
