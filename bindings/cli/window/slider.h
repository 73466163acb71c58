// Where a parameter's values lie along its sliders. A colour's are hue, saturation and value.
#ifndef SCNTEX_CLI_WINDOW_SLIDER_H
#define SCNTEX_CLI_WINDOW_SLIDER_H

#include "lua/params.h"

// From 0 to 1 for the left end to the right.
double cli_slider_share(const scntex_param *param, int part);
// On the parameter's steps, or without any rounded to a few digits.
double cli_slider_value(const scntex_param *param, int part, double share);

// Each from 0 to 1.
void cli_rgb_from_hsv(const double hsv[3], double rgb[3]);
// Leaves alone what the colour does not decide, such as the hue of a grey.
void cli_update_hsv(const double rgb[3], double hsv[3]);

#endif
