#include "window/input.h"

#include "window/commands.h"
#include "window/panel.h"

#include <math.h>

static const double fine_sliding = 0.1, doublings_per_notch = 0.25, points_per_notch = 40,
                    points_per_arrow = 20;

void cli_input_update_hover(cli_input *input) {
    cli_ui *ui = input->ui;
    const cli_region region = cli_ui_region_at(ui, input->x, input->y);
    ui->session->needs_drawing |= !cli_same_region(region, ui->hovered);
    ui->hovered = region;
}

static void drag_picture(const cli_input *input, double right, double down) {
    if (input->mods & GLFW_MOD_CONTROL)
        cli_turn_light(input->ui, right);
    else if (input->button != GLFW_MOUSE_BUTTON_LEFT || input->mods & GLFW_MOD_SHIFT)
        cli_pan(input->ui, right, down);
    else
        cli_orbit(input->ui, right, down);
}

// GLFW's screen coordinates are pixels on some systems and points on others.
static void on_move(GLFWwindow *window, double x, double y) {
    cli_input *input = glfwGetWindowUserPointer(window);
    cli_ui *ui = input->ui;
    int width;
    glfwGetWindowSize(window, &width, NULL);
    const double points = width > 0 ? ui->window.width / (double)width : 1;
    const double right = x * points - input->x, down = y * points - input->y;
    input->x += right;
    input->y += down;
    if (ui->held.action == CLI_ACTION_PICTURE) {
        drag_picture(input, right, down);
    } else if (ui->held.action == CLI_ACTION_SLIDE) {
        input->knob += right * (input->mods & GLFW_MOD_SHIFT ? fine_sliding : 1);
        cli_panel_slide(ui, ui->held, input->knob);
    }
    cli_input_update_hover(input);
}

static void press(cli_input *input, cli_region region) {
    cli_ui *ui = input->ui;
    const scntex_param *param = cli_panel_param(ui, region);
    if (input->button != GLFW_MOUSE_BUTTON_LEFT && region.action != CLI_ACTION_PICTURE) {
        if (param)
            cli_session_untune(ui->session, param);
        return;
    }
    ui->held = region;
    if (region.action == CLI_ACTION_COMMAND)
        cli_run_command(ui, region.part);
    else if (region.action != CLI_ACTION_SLIDE)
        cli_panel_press(ui, region);
    else if (input->mods & GLFW_MOD_SHIFT)
        input->knob = cli_panel_knob(ui, region);
    else
        cli_panel_slide(ui, region, input->knob = input->x);
}

static void on_button(GLFWwindow *window, int button, int action, int mods) {
    cli_input *input = glfwGetWindowUserPointer(window);
    cli_ui *ui = input->ui;
    ui->session->needs_drawing = true;
    if (action == GLFW_RELEASE && button == input->button)
        ui->held = (cli_region){0};
    if (action != GLFW_PRESS || ui->held.action != CLI_ACTION_NONE)
        return;
    input->button = button;
    input->mods = mods;
    press(input, cli_ui_region_at(ui, input->x, input->y));
}

static void on_scroll(GLFWwindow *window, double across, double up) {
    (void)across;
    cli_input *input = glfwGetWindowUserPointer(window);
    cli_ui *ui = input->ui;
    if (ui->hovered.action == CLI_ACTION_PICTURE) {
        cli_zoom(ui, up * doublings_per_notch, input->x, input->y);
    } else if (ui->hovered.action >= CLI_ACTION_PANEL) {
        const double wanted = ui->panel.scroll - up * points_per_notch;
        ui->panel.scroll = (float)fmax(fmin(wanted, ui->panel.scroll_limit), 0);
        ui->session->needs_drawing = true;
    }
}

static void on_character(GLFWwindow *window, unsigned character) {
    const cli_input *input = glfwGetWindowUserPointer(window);
    cli_run_command(input->ui, character);
}

// Only keys that type nothing.
static void on_key(GLFWwindow *window, int key, int scancode, int action, int mods) {
    (void)scancode;
    cli_ui *ui = ((cli_input *)glfwGetWindowUserPointer(window))->ui;
    const int right = (key == GLFW_KEY_RIGHT) - (key == GLFW_KEY_LEFT),
              down = (key == GLFW_KEY_DOWN) - (key == GLFW_KEY_UP);
    if (action != GLFW_RELEASE && (right || down))
        cli_orbit(ui, right * points_per_arrow, down * points_per_arrow);
    if (action != GLFW_PRESS)
        return;
    if (key == GLFW_KEY_TAB && !(mods & GLFW_MOD_ALT))
        cli_run_command(ui, '\t');
    if (key == GLFW_KEY_F1 || (key == GLFW_KEY_ESCAPE && ui->shows_help))
        cli_run_command(ui, 'h');
}

static void on_damage(GLFWwindow *window) {
    const cli_input *input = glfwGetWindowUserPointer(window);
    input->ui->session->needs_drawing = true;
}

static void on_enter(GLFWwindow *window, int entered) {
    cli_input *input = glfwGetWindowUserPointer(window);
    if (!entered && input->ui->held.action == CLI_ACTION_NONE) {
        input->x = input->y = -1;
        cli_input_update_hover(input);
    }
}

void cli_input_attach(cli_input *input, GLFWwindow *window) {
    input->x = input->y = -1;
    glfwSetWindowUserPointer(window, input);
    glfwSetCursorPosCallback(window, on_move);
    glfwSetCursorEnterCallback(window, on_enter);
    glfwSetMouseButtonCallback(window, on_button);
    glfwSetScrollCallback(window, on_scroll);
    glfwSetCharCallback(window, on_character);
    glfwSetKeyCallback(window, on_key);
    glfwSetWindowRefreshCallback(window, on_damage);
}
