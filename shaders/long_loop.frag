#version 330 core
// Counts the steps that a loop is allowed.

uniform int steps;

out float count;

void main() {
    count = 0.0;
    for (int i = 0; i < steps; i++)
        count += 1.0;
}
