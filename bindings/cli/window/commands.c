#include "window/commands.h"

#include "inputs/load.h"

#include <math.h>
#include <string.h>

static const double radians_per_point = 0.008, light_step = 30, zoom_step = 0.5;
static const double least_zoom = -2, most_zoom = 8;
// With the highest that a model is first seen from, this reaches both poles.
static const double lowest_pitch = -2.4, highest_pitch = 1.35;

void cli_orbit(cli_ui *ui, double right, double down) {
    if (ui->session->renderer.shot.view.flat) {
        cli_pan(ui, right, down);
        return;
    }
    scntex_view *view = cli_session_change_view(ui->session);
    const double speed = radians_per_point / exp2(fmax(view->zoom, 0));
    view->yaw -= right * speed;
    view->pitch = fmin(fmax(view->pitch + down * speed, lowest_pitch), highest_pitch);
}

void cli_pan(cli_ui *ui, double right, double down) {
    scntex_view *view = cli_session_change_view(ui->session);
    const double side = fmaxf(fminf(ui->picture.width, ui->picture.height), 1) * exp2(view->zoom);
    view->pan[0] -= right / side;
    view->pan[1] += down / side;
}

void cli_turn_light(cli_ui *ui, double right) {
    cli_session_change_view(ui->session)->light += right * radians_per_point;
}

void cli_zoom(cli_ui *ui, double doublings, double x, double y) {
    const double right = x - ui->picture.width / 2, down = y - ui->picture.height / 2;
    cli_pan(ui, -right, -down);
    scntex_view *view = cli_session_change_view(ui->session);
    view->zoom = fmin(fmax(view->zoom + doublings, least_zoom), most_zoom);
    cli_pan(ui, right, down);
}

static void centre_view(scntex_view *view) {
    view->zoom = view->pan[0] = view->pan[1] = 0;
}

static void reset_view(cli_session *session) {
    const scntex_view start = cli_view(session->options);
    scntex_view *view = cli_session_change_view(session);
    centre_view(view);
    view->yaw = start.yaw;
    view->pitch = start.pitch;
    view->zoom = start.zoom;
    view->light = start.light;
}

static void toggle_flat(cli_session *session) {
    scntex_view *view = cli_session_change_view(session);
    view->flat = !view->flat;
    centre_view(view);
}

// Goes round the built-in shapes and the user's own mesh.
static void switch_shape(cli_session *session, int step) {
    const char *const *shapes = scntex_mesh_shapes(), *own = session->options->mesh;
    cli_shot *shot = &session->renderer.shot;
    int count = 0, current = -1;
    for (; shapes[count]; count++) {
        current = strcmp(shapes[count], shot->shape) == 0 ? count : current;
        own = own && strcmp(shapes[count], own) == 0 ? NULL : own;
    }
    const int last = own ? count : count - 1, moved = (current < 0 ? count : current) + step;
    const int next = moved < 0 ? last : moved > last ? 0 : moved;
    if (shot->view.flat)
        toggle_flat(session);
    else
        shot->shape = next == count ? own : shapes[next];
    cli_renderer_invalidate(&session->renderer);
}

static void show_channel(cli_session *session, size_t channel) {
    session->renderer.shot.channel = channel;
    cli_renderer_invalidate(&session->renderer);
}

static void switch_channel(cli_session *session, int step) {
    const cli_shot *shot = &session->renderer.shot;
    size_t count = SCNTEX_PREVIEW_CHANNEL_COUNT;
    while (scntex_preview_channel_name(shot->look, count))
        count++;
    show_channel(session, (shot->channel + (step > 0 ? 1 : count - 1)) % count);
}

static void toggle_displacement(cli_session *session) {
    cli_shot *shot = &session->renderer.shot;
    if (!shot->displace && cli_shot_height(shot) == SCNTEX_NO_NODE) {
        cli_session_notify(session, true, "there is nothing to displace by: the material has no height");
        return;
    }
    shot->displace = !shot->displace;
    cli_renderer_invalidate(&session->renderer);
}

static void play_from(cli_session *session, bool playing, double time) {
    if (playing && !session->animated) {
        cli_session_notify(session, false, "there is nothing to play: the material does not use tex.time");
        playing = false;
    }
    session->playing = playing;
    cli_session_set_time(session, time);
}

static void run_time_command(cli_session *session, unsigned character) {
    const double time = session->renderer.shot.view.time, frame = 1 / session->options->fps;
    switch (character) {
    case ' ': play_from(session, !session->playing, time); break;
    case ',': play_from(session, false, time - frame); break;
    case '.': play_from(session, false, time + frame); break;
    case '0': play_from(session, session->playing, 0); break;
    default: break;
    }
}

void cli_run_command(cli_ui *ui, unsigned character) {
    cli_session *session = ui->session;
    const int step = character >= 'A' && character <= 'Z' ? -1 : 1;
    session->needs_drawing = true;
    if (character >= '1' && character < '1' + SCNTEX_PREVIEW_CHANNEL_COUNT) {
        show_channel(session, character - '1');
        return;
    }
    switch (character < 128 ? scntex_ascii_lower((char)character) : 0) {
    case 'm': switch_shape(session, step); break;
    case 'c': switch_channel(session, step); break;
    case 'f': toggle_flat(session); break;
    case 'd': toggle_displacement(session); break;
    case 'l': cli_turn_light(ui, step * light_step); break;
    case '=':
    case '+': cli_zoom(ui, zoom_step, ui->picture.width / 2, ui->picture.height / 2); break;
    case '-': cli_zoom(ui, -zoom_step, ui->picture.width / 2, ui->picture.height / 2); break;
    case 'r': reset_view(session); break;
    case 's': cli_session_save_params(session); break;
    case 'e': session->wants_maps = true; break;
    case 'p': session->wants_screenshot = true; break;
    case '\t': ui->panel.hidden = !ui->panel.hidden; break;
    case '?':
    case 'h': ui->shows_help = !ui->shows_help; break;
    case 'q': ui->wants_to_quit = true; break;
    default: run_time_command(session, character);
    }
}
