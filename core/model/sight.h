// What rays from a model's surface find: how open it is, and how thick.
#ifndef SCNTEX_MODEL_SIGHT_H
#define SCNTEX_MODEL_SIGHT_H

#include "model/net.h"

// Each makes a net, and returns a value for each of its points. Release both, the net also after a failure.
float *scntex_model_occlusion(const scntex_shell *shell, double distance, scntex_net *net,
                              const scntex_effort *effort, scntex_error *error);
float *scntex_model_thickness(const scntex_shell *shell, scntex_net *net, const scntex_effort *effort,
                              scntex_error *error);

#endif
