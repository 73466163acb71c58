// --doctor: what a report of a fault on this machine needs.
#ifndef SCNTEX_CLI_COMMANDS_DOCTOR_H
#define SCNTEX_CLI_COMMANDS_DOCTOR_H

#include "report/report.h"

// Fails if a check does. To have no OpenGL is no failure, unless a device was asked for.
bool cli_doctor(cli_report *report, scntex_error *error);

#endif
